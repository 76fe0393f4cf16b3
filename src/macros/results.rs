//! Results that stay in Java: those that a `let` holds, and those that `@` passes on.

use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::RwLock;

use super::member_name;
use crate::call::{Member, Unconverted};
use crate::convert::{FromJava, Takes};
use crate::error::{Error, ErrorKind, Result, error, located};
use crate::handle::{Class, Object, Value};
use crate::reflect::GenericType;

/// The result of a `let` that names no type.
#[derive(Debug)]
pub struct Held(Object);

/// The result of an `@` that names no type.
#[derive(Debug)]
pub struct Passed(Value);

/// How [`Held`] and [`Passed`] refuse a value. The call then adds which member gave it.
#[derive(Debug, thiserror::Error)]
#[error("{0} is not an object")]
struct NoObject(Value);

impl FromJava for Held {
    const TAKES: Takes = Object::TAKES;

    #[inline]
    fn from_java(value: Value) -> Result<Self> {
        match value {
            Value::Object(object) => Ok(Self(object)),
            other => Err(Error::wrap(ErrorKind::Conversion, NoObject(other))),
        }
    }
}

impl FromJava for Passed {
    const TAKES: Takes = Value::TAKES;

    #[inline]
    fn from_java(value: Value) -> Result<Self> {
        match value {
            Value::Null(_) | Value::Void => {
                Err(Error::wrap(ErrorKind::Conversion, NoObject(value)))
            }
            other => Ok(Self(other)),
        }
    }
}

/// `let variable = result;`
#[inline]
#[track_caller]
pub fn held(result: Result<Held>, variable: &str) -> Result<Object> {
    match result {
        Ok(Held(object)) => Ok(object),
        Err(error) => located(Err(needs_type(error, member_name(variable)))),
    }
}

#[cold]
fn needs_type(error: Error, variable: &str) -> Error {
    let Some(NoObject(value)) = error.downcast_ref() else { return error };
    let source = error.downcast_ref::<Unconverted>().map(|it| it.member.to_string());
    let source = source.as_deref().unwrap_or("an array's length");
    let (given, rust) = match (value, value.scalar()) {
        (Value::Void, _) => {
            return error!(Conversion, "{source} is void; leave out `let {variable} =`");
        }
        (_, Some(scalar)) => (scalar.kind().name(), scalar.kind().rust_name()),
        _ => ("null", "Option<Object>"),
    };
    error!(
        Conversion,
        "{source} is {given}, and a `let` with no type holds an object; write `let {variable}: {rust}`"
    )
}

/// `@result`
#[inline]
#[track_caller]
pub fn passed(result: Result<Passed>) -> Result<Value> {
    match result {
        Ok(Passed(value)) => Ok(value),
        Err(error) => located(null_or(error)),
    }
}

/// A null of the member's type, if that is what `error` stands for.
fn null_or(error: Error) -> Result<Value> {
    match (error.downcast_ref(), error.downcast_ref()) {
        (Some(NoObject(Value::Void)), Some(Unconverted { member, .. })) => {
            Err(error!(Conversion, "{member} is void, so `@` has nothing to pass"))
        }
        (Some(NoObject(_)), Some(Unconverted { member, .. })) => {
            type_of_null(member).map(Value::Null)
        }
        _ => Err(error),
    }
}

/// For each declaration, by its address, whether its type is known to be no variable.
#[derive(Default)]
struct FixedTypes(RwLock<HashMap<usize, bool>>);

/// `None` for a type variable, since javac might know a narrower type than its bound.
fn type_of_null(member: &Member) -> Result<Option<Class>> {
    let (owner, declaration, declared) = match member {
        Member::Method(method) => (
            method.owner(),
            &method.overload().declaration,
            Class::of_type(&method.seen_result()?)?,
        ),
        Member::Field(field) => {
            (field.declaring_class()?, &field.entry.declaration, field.field_type()?)
        }
    };
    let (cache, key) = (&owner.0.cache::<FixedTypes>().0, Arc::as_ptr(declaration).addr());
    let known = cache.read().get(&key).copied();
    let is_fixed = known.unwrap_or_else(|| {
        let generic = match member {
            Member::Method(method) => method.generic_result_type(),
            Member::Field(field) => field.generic_type(),
        };
        // Reflection fails if any signature of the class names an absent one.
        let is_fixed = !generic.is_ok_and(|generic| is_variable(&generic));
        cache.write().insert(key, is_fixed);
        is_fixed
    });
    Ok(is_fixed.then_some(declared))
}

fn is_variable(ty: &GenericType) -> bool {
    match ty {
        GenericType::Array(component) => is_variable(component),
        other => matches!(other, GenericType::Variable(_)),
    }
}
