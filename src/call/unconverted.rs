//! The error for a result that does not convert, which names the member that gave it.

use std::error::Error as StdError;
use std::fmt;
use std::sync::Arc;

use super::{Field, Method};
use crate::class::{FieldEntry, Overload};
use crate::error::{Error, ErrorKind, Result};
use crate::handle::Class;

#[derive(Debug)]
pub enum Member {
    Method(Method),
    Field(Field),
}

#[derive(Debug)]
pub struct Unconverted {
    pub member: Member,
    pub cause: Error,
}

#[cold]
#[inline(never)]
pub(super) fn in_result(error: Error, overload: &Arc<Overload>) -> Error {
    let owner = Class::of_weak(&overload.owner);
    naming(error, owner.map(|owner| Member::Method(Method::new(&owner, Arc::clone(overload)))))
}

#[cold]
#[inline(never)]
pub(super) fn in_field(error: Error, entry: &Arc<FieldEntry>) -> Error {
    let owner = Class::of_weak(&entry.declaration.holder);
    naming(error, owner.map(|owner| Member::Field(Field { owner, entry: Arc::clone(entry) })))
}

/// An exception, as from an iterator that is being read, stays as Java threw it.
fn naming(error: Error, member: Result<Member>) -> Error {
    match (error.kind(), member) {
        (kind @ (ErrorKind::Conversion | ErrorKind::Limit), Ok(member)) => {
            error.clone().reworded(kind, Unconverted { member, cause: error })
        }
        _ => error,
    }
}

/// Writes the subject of a sentence: `the result of java.util.HashMap.get(Object)`.
impl fmt::Display for Member {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(field) => write!(f, "the field {field}"),
            Self::Method(method) if method.is_constructor() => {
                write!(f, "the result of new {method:#}")
            }
            Self::Method(method) => {
                let holder = method.overload().declaration.holder_type.canonical_name();
                write!(f, "the result of {holder}.{method:#}")
            }
        }
    }
}

impl fmt::Display for Unconverted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.member, self.cause)
    }
}

impl StdError for Unconverted {
    fn source(&self) -> Option<&(dyn StdError + 'static)> {
        self.cause.source()
    }
}
