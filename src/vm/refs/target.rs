//! The receiver or class of a call or a field access.

use crate::error::Result;
use crate::vm::{ClassRef, Env, Instance, Reference};

/// What a method is called on.
#[derive(Clone, Copy, Debug)]
pub enum Target<'a> {
    /// For a static method or a constructor.
    Class(&'a ClassRef),
    Instance(&'a Instance),
    Borrowed(&'a Reference),
}

impl<'a> Target<'a> {
    #[inline(always)]
    pub fn receiver(self) -> Option<&'a Reference> {
        match self {
            Self::Class(_) => None,
            Self::Instance(instance) => Some(instance),
            Self::Borrowed(reference) => Some(reference),
        }
    }

    /// The class whose members this offers.
    #[inline(always)]
    pub fn class(self, env: &Env) -> Result<&'a ClassRef> {
        match self {
            Self::Class(class) => Ok(class),
            Self::Instance(instance) => instance.static_class(env),
            Self::Borrowed(reference) => reference.static_class(env),
        }
    }
}
