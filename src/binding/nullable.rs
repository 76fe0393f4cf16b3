//! Null results, which are errors until the caller says that it expects them.

use std::cell::Cell;
use std::panic::Location;
use std::ptr;

use crate::error::{Error, ErrorKind, Result};

/// Turns the error for a null result of a [typed binding](crate::guide::bindings) into `None`.
///
/// ```
/// use jcall::{Nullable, Object, Result, binding};
///
/// // As `jcall bind java.util.HashMap` writes it, without the check of the argument.
/// fn get(map: &Object, key: &str) -> Result<Object> {
///     binding::call(map, "get", key)
/// }
///
/// let map = jcall::Jvm::shared()?.class("java.util.HashMap")?.construct(())?;
/// assert!(get(&map, "absent").is_err());
/// assert!(get(&map, "absent").nullable()?.is_none());
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// A call by name has no need of this: ask it for an `Option`. This trait is sealed.
pub trait Nullable<T>: Sealed {
    /// `None` if the method or field gave null, and `Some` of any other result.
    ///
    /// # Errors
    ///
    /// Every other error stays: an exception, or a null among the elements of an array.
    fn nullable(self) -> Result<Option<T>>;
}

pub trait Sealed {}

impl<T> Sealed for Result<T> {}

impl<T> Nullable<T> for Result<T> {
    #[inline]
    fn nullable(self) -> Result<Option<T>> {
        match self {
            Err(error) if is_null_result(&error) => Ok(None),
            result => result.map(Some),
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("{0} gave null; call `nullable` on the result to get an Option")]
struct NullResult(&'static str);

thread_local! {
    /// A loop over `map.get` would otherwise spend a fifth of its time on allocating this error.
    static LAST: Cell<Option<(&'static str, &'static Location<'static>, Error)>> = const { Cell::new(None) };
}

pub(super) fn null_result(member: &'static str, location: &'static Location<'static>) -> Error {
    let error = match LAST.try_with(Cell::take) {
        Ok(Some((last, place, error))) if ptr::eq(last, member) && ptr::eq(place, location) => {
            error
        }
        _ => Error::wrap(ErrorKind::Conversion, NullResult(member)).at(location),
    };
    let _ = LAST.try_with(|last| last.set(Some((member, location, error.clone()))));
    error
}

/// An error that only wraps a null result is that of another call, such as one that made an argument.
fn is_null_result(error: &Error) -> bool {
    error.downcast_ref::<NullResult>().is_some() && error.downcast_ref::<Error>().is_none()
}
