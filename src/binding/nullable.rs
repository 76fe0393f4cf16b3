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
            Ok(value) => Ok(Some(value)),
            Err(error) => take_back(error).map(|()| None),
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("{0} gave null; call `nullable` on the result to get an Option")]
struct NullResult(&'static str);

thread_local! {
    /// The last error that was taken back, and its member. A loop over `map.get` would otherwise spend
    /// a fifth of its time on allocating one.
    static SPARE: Cell<Option<(&'static str, Error)>> = const { Cell::new(None) };
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn null_result(member: &'static str, location: &'static Location<'static>) -> Error {
    let is_here = |error: &Error| error.call_location().is_some_and(|it| ptr::eq(it, location));
    match SPARE.try_with(Cell::take) {
        Ok(Some((last, error))) if ptr::eq(last, member) && is_here(&error) => error,
        _ => new_null_result(member, location),
    }
}

#[cold]
fn new_null_result(member: &'static str, location: &'static Location<'static>) -> Error {
    Error::wrap(ErrorKind::Conversion, NullResult(member)).at(location)
}

/// An error that only wraps a null result is that of another call, such as one that made an argument.
#[inline(always)]
fn take_back(error: Error) -> Result<()> {
    let Some(&NullResult(member)) = error.own_cause() else { return Err(error) };
    let _ = SPARE.try_with(|spare| spare.set(Some((member, error))));
    Ok(())
}
