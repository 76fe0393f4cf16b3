//! Rust errors and panics as Java exceptions, and back.

use std::any::Any;
use std::ffi::CStr;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::java_owned::{self, JavaOwned};
use crate::error::{Error, ErrorKind, Result, error};
use crate::vm::{Env, Local, Operand, Reference, Runtime, helper};

/// The throwable that `error` began as, or else a new `jcall.RustException` that holds it.
pub fn to_throwable<'e>(env: &'e Env, error: &Error) -> Result<Local<'e>> {
    if let Some(exception) = error.exception().filter(|_| error.kind() == ErrorKind::Exception) {
        return exception.instance().to_local(env);
    }
    let throwable = helper!(RustException::new)
        .call_static(env, [Operand::Text(&error.to_string())])?
        .expect_local()?;
    let id = java_owned::hold(env, &throwable, JavaOwned::Error(error.clone()))?;
    helper!(RustException::setId).call(env, &throwable, [Operand::Scalar(id.into())])?;
    Ok(throwable)
}

/// The error that [`to_throwable`] made this throwable for, if it did.
pub fn rust_error(env: &Env, throwable: &Reference) -> Result<Option<Error>> {
    let id = helper!(RustException::idOf).call_static(env, [Operand::Borrowed(throwable)])?.bits();
    Ok(if let Some(JavaOwned::Error(error)) = java_owned::get(id) { Some(error) } else { None })
}

/// An error with the text of a caught panic.
#[cold]
pub fn panic_error(payload: Box<dyn Any + Send>) -> Error {
    let text = payload.downcast_ref::<&str>().copied();
    let text = text.or_else(|| payload.downcast_ref::<String>().map(String::as_str));
    let error = error!(Other, "Rust panicked: {}", text.unwrap_or("the payload is not text"));
    drop_quietly(payload);
    error
}

/// Drops a user's value where a panic has nowhere to go. The panic hook has reported it already.
pub(super) fn drop_quietly<T>(value: T) {
    if let Err(payload) = catch_unwind(AssertUnwindSafe(|| drop(value))) {
        // A payload's own destructor may panic too, and so on without end.
        catch_unwind(AssertUnwindSafe(|| drop(payload))).unwrap_or_else(std::mem::forget);
    }
}

/// Leaves an exception pending, so the caller must go straight back to Java.
#[cold]
pub(in crate::vm) fn raise(env: &Env, error: Error) {
    // A user's error runs the user's code, when it is shown and when it is dropped.
    let throwable = catch_unwind(AssertUnwindSafe(|| to_throwable(env, &error)))
        .unwrap_or_else(|payload| to_throwable(env, &panic_error(payload)));
    drop_quietly(error);
    // With no heap or stack left for our own exception, the JVM's complaint about that serves.
    let complaint = |failure: Error| failure.exception()?.instance().to_local(env).ok();
    let throwable = throwable.map_or_else(complaint, Some).filter(|throwable| {
        Runtime::get().is_some_and(|runtime| throwable.is_instance_of(env, &runtime.throwable))
    });
    match throwable {
        // SAFETY: the object was just checked to be a `Throwable`.
        Some(throwable) => unsafe {
            jni!(env, Throw, throwable.raw());
        },
        None => raise_new(env, c"java/lang/OutOfMemoryError", c"no room to report a Rust error"),
    }
}

/// As [`raise`], for a throwable class of the JDK. If that fails, the failure is left pending.
#[cold]
pub(super) fn raise_new(env: &Env, class: &'static CStr, message: &'static CStr) {
    // SAFETY: both strings are ASCII, and the class, if it is found, is a `Throwable`.
    unsafe {
        if let Some(class) = Local::adopt(env, jni!(env, FindClass, class.as_ptr())) {
            jni!(env, ThrowNew, class.raw(), message.as_ptr());
        }
    }
}

impl Env {
    /// Leaves `error` pending as an exception, after which this `Env` is of no more use.
    pub fn raise(self, error: Error) {
        raise(&self, error);
    }
}
