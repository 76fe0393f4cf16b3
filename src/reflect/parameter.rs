//! The parameters of a method or constructor.

use std::fmt;

use super::GenericType;
use crate::call::Method;
use crate::error::Result;
use crate::handle::{Class, Object};

/// One parameter of a method or constructor. [`Method::parameters`] lists them.
///
/// ```
/// let format = jcall::Jvm::shared()?.class("String")?.method("format(String, Object...)")?;
/// let last = format.parameters()?.last().unwrap();
/// assert!(last.is_varargs() && last.parameter_type().is_array());
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone)]
pub struct Parameter {
    name: Option<String>,
    class: Class,
    is_varargs: bool,
    /// The `java.lang.reflect.Parameter`.
    pub(super) object: Object,
}

impl Parameter {
    /// Its name, if the class was compiled with `javac -parameters`. The JDK was not.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Its erased type. Varargs are an array.
    pub fn parameter_type(&self) -> &Class {
        &self.class
    }

    /// Its type as the source wrote it.
    ///
    /// # Errors
    ///
    /// As for [`Method::type_parameters`].
    pub fn generic_type(&self) -> Result<GenericType> {
        self.object.call("getParameterizedType", ())
    }

    /// Whether it takes any number of arguments.
    pub fn is_varargs(&self) -> bool {
        self.is_varargs
    }
}

impl fmt::Debug for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Parameter({} {})", self.class, self.name().unwrap_or("_"))
    }
}

impl Method {
    /// Its parameters. An inner class's constructor has the enclosing object first.
    ///
    /// ```
    /// let string = jcall::Jvm::shared()?.class("String")?;
    /// let last = string.method("join(CharSequence, Iterable)")?.parameters()?.last().unwrap();
    /// assert_eq!(last.generic_type()?.to_string(), "java.lang.Iterable<? extends java.lang.CharSequence>");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Exception`](crate::ErrorKind::Exception) if the class of a parameter is absent.
    pub fn parameters(&self) -> Result<impl Iterator<Item = Parameter> + use<>> {
        let parameter = |object: Object| {
            let is_named: bool = object.call("isNamePresent", ())?;
            Ok(Parameter {
                name: is_named.then(|| object.call("getName", ())).transpose()?,
                class: object.call("getType", ())?,
                is_varargs: object.call("isVarArgs", ())?,
                object,
            })
        };
        let objects: Vec<Object> = self.to_object()?.call("getParameters", ())?;
        Ok(objects.into_iter().map(parameter).collect::<Result<Vec<_>>>()?.into_iter())
    }
}
