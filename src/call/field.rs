//! The handle to one field.

use std::fmt;
use std::sync::Arc;

use super::field_access::FieldAccess;
use crate::class::FieldEntry;
use crate::convert::{FromJava, ToJava};
use crate::error::{Result, locating};
use crate::handle::{Class, Object};
use crate::types::Modifiers;
use crate::vm::{Env, Target};

/// One field. [`Class::field`] finds a public one, and a [`Lookup`](crate::Lookup) any other.
///
/// ```
/// # let jvm = jcall::Jvm::shared()?;
/// let class = jvm.class("java.io.StreamTokenizer")?;
/// let tokens = class.construct(jvm.class("java.io.StringReader")?.construct("42")?)?;
/// tokens.call::<()>("nextToken", ())?;
/// assert_eq!(class.field("nval")?.get::<f64>(&tokens)?, 42.0);
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone)]
pub struct Field {
    pub(super) owner: Class,
    pub(crate) entry: Arc<FieldEntry>,
}

impl Field {
    /// Reads it from `object`.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if the object has no such field, and
    /// [`Conversion`](crate::ErrorKind::Conversion) if its value does not fit `R`.
    #[track_caller]
    pub fn get<R: FromJava>(&self, object: &Object) -> Result<R> {
        locating(|| self.access().read(&Env::current()?, Target::Instance(&object.0)))
    }

    /// Reads a static field.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if it is not static, and otherwise as for [`Field::get`].
    #[track_caller]
    pub fn get_static<R: FromJava>(&self) -> Result<R> {
        locating(|| self.access().read(&Env::current()?, Target::Class(&self.owner.0)))
    }

    /// Writes it in `object`, converting the value as an assignment would.
    ///
    /// # Errors
    ///
    /// [`Inaccessible`](crate::ErrorKind::Inaccessible) if it is final, and
    /// [`Conversion`](crate::ErrorKind::Conversion) if the value would need a cast.
    #[track_caller]
    pub fn set(&self, object: &Object, value: impl ToJava) -> Result<()> {
        locating(|| self.access().write(&Env::current()?, Target::Instance(&object.0), &value))
    }

    /// Writes a static field.
    ///
    /// # Errors
    ///
    /// As for [`Field::set`].
    #[track_caller]
    pub fn set_static(&self, value: impl ToJava) -> Result<()> {
        locating(|| self.access().write(&Env::current()?, Target::Class(&self.owner.0), &value))
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.entry.declaration.name
    }

    /// Its modifiers.
    pub fn modifiers(&self) -> Modifiers {
        self.entry.declaration.modifiers
    }

    /// The class or interface that declares it.
    pub fn declaring_class(&self) -> Result<Class> {
        Class::of_weak(&self.entry.declaration.holder)
    }

    /// Its erased type, as the class that it was looked up on sees it.
    pub fn field_type(&self) -> Result<Class> {
        Class::of_type(&self.entry.ty)
    }

    #[inline(always)]
    fn access(&self) -> FieldAccess<'_> {
        FieldAccess { entry: &self.entry, constant: None }
    }
}

/// Writes the declaring class and the name: `java.lang.Integer.MAX_VALUE`.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.access().full_name())
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Field({self})")
    }
}
