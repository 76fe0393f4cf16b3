//! A closure's `io::Error` as the checked exception that Java's callers catch.

use std::io;

use crate::call::Method;
use crate::class::{Overload, namesakes};
use crate::error::{Error, ErrorKind, Result};
use crate::handle::Class;
use crate::io::{exception_class, exception_holding};
use crate::vm::Env;
use crate::vm::callback::{JavaCall, MethodInfo};

/// An `IOException` for an `io::Error`, if `method` may throw one. Any other error stays as it is.
#[cold]
#[inline(never)]
pub(super) fn as_declared<'e>(call: &impl JavaCall<'e>, error: Error) -> Error {
    with_declared_class(call.env(), &|| call.method(), error)
}

fn with_declared_class<'m>(
    env: &Env,
    method: &dyn Fn() -> Result<&'m MethodInfo>,
    error: Error,
) -> Error {
    let cause = error.downcast_ref::<io::Error>().filter(|_| error.kind() != ErrorKind::Exception);
    let Some(class) = cause.map(|cause| exception_class(cause.kind())) else { return error };
    if let Err(left_pending) = env.check_foreign() {
        return left_pending;
    }
    match method().and_then(|method| may_throw(env, method, class)) {
        Ok(true) => exception_holding(env, class, &error),
        // Whatever kept the `throws` clause from being read, the closure's error matters more.
        Ok(false) | Err(_) => error,
    }
}

/// An override may throw only what each method that it overrides may throw (JLS 8.4.8.3).
fn may_throw(env: &Env, method: &MethodInfo, exception: &str) -> Result<bool> {
    let (parent, exception) = (Class::of_weak(&method.parent)?, env.load_class(exception, None)?);
    for declaration in namesakes(env, &parent.0, &method.name)? {
        let modifiers = declaration.modifiers;
        let is_relevant = match method.is_native {
            true => declaration.holder.key() == method.parent.key(),
            false => !(modifiers.is_private() || modifiers.is_static()),
        };
        if !is_relevant || declaration.parameter_descriptor() != &*method.parameter_descriptor {
            continue;
        }
        let overridden = Method::new(&parent, Overload::new(env, &parent.0, &declaration)?.into());
        let allows = |declared: &Class| exception.ty().is_subtype_of(declared.0.ty());
        if !overridden.exception_types()?.iter().any(allows) {
            return Ok(false);
        }
    }
    Ok(true)
}
