//! Errors that cross the boundary twice.

use super::Object;
use crate::error::{Error, Result, error};
use crate::vm::{Env, Exception, Runtime, callback};

impl Error {
    /// The error that stands for a Java throwable. A closure that returns it throws that object.
    ///
    /// ```
    /// # use jcall::{Error, Jvm};
    /// # let jvm = Jvm::shared()?;
    /// let timeout = jvm.class("java.util.concurrent.TimeoutException")?;
    /// let task = jvm.class("java.util.concurrent.Callable")?.implement(move || {
    ///     Err::<i32, _>(Error::throw(&timeout.construct("too slow")?))
    /// })?;
    /// let error = task.call::<i32>("call", ()).unwrap_err();
    /// assert_eq!(error.to_string(), "java.util.concurrent.TimeoutException: too slow");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// For an object that is no `Throwable`, it is an [`ErrorKind::Conversion`](crate::ErrorKind::Conversion).
    #[doc(alias("ThrowNew"))]
    pub fn throw(throwable: &Object) -> Self {
        let checked = || -> Result<Self> {
            let env = Env::current()?;
            if !throwable.0.is_instance_of(&env, &Runtime::ready()?.throwable) {
                return Err(error!(Conversion, "{} is not a Throwable", throwable.class()?));
            }
            Ok(Exception::error_of(Object::from_global(throwable.0.to_uncast_global(&env)?).0))
        };
        checked().unwrap_or_else(|error| error)
    }
}

impl Exception {
    /// The Rust error that this exception, or one of its causes, began as.
    ///
    /// ```
    /// # use jcall::{Error, Exception, Jvm};
    /// # use std::num::ParseIntError;
    /// let parse = Jvm::shared()?
    ///     .class("java.util.function.Function")?
    ///     .implement(|text: String| text.parse::<i32>().map_err(Error::other))?;
    /// let thrown = parse.call::<i32>("apply", "x").unwrap_err();
    /// let original = thrown.exception().and_then(Exception::rust_error).unwrap();
    /// assert!(original.downcast_ref::<ParseIntError>().is_some());
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn rust_error(&self) -> Option<Error> {
        let env = Env::current().ok()?;
        (std::iter::once(self).chain(self.causes()))
            .find_map(|exception| callback::rust_error(&env, exception.instance()).ok()?)
    }
}
