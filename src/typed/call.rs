//! Calls by name, and fields, whose results count as their declared types.

use super::bound::{Bound, downcast};
use super::nullable::null_result;
use super::output::{Output, Source};
use crate::call::Field;
use crate::convert::{Arguments, FromJava, ToJava};
use crate::error::{Error, ErrorKind, Result};
use crate::handle::{Class, Object, Value};

/// The function `class` of a bound type.
type ClassOf = fn() -> Result<&'static Class>;

/// [`Object::call`], with an object result [cast](Object::cast) to the method's result type.
///
/// # Errors
///
/// As for `Object::call`. A null result is an error that [`Nullable`](crate::Nullable) takes back.
#[inline(always)]
pub fn call<R: Output>(
    receiver: &Object,
    name: &'static str,
    arguments: impl Arguments,
) -> Result<R> {
    present(name, R::read(Call(receiver, name, arguments)))
}

/// [`call`], for a static method.
#[inline(always)]
pub fn call_static<R: Output>(
    class: ClassOf,
    name: &'static str,
    arguments: impl Arguments,
) -> Result<R> {
    present(name, R::read(Call(class()?, name, arguments)))
}

/// [`Class::construct`], for a bound type.
#[inline(always)]
pub fn construct<T: Bound>(arguments: impl Arguments) -> Result<T> {
    T::class()?.construct(arguments).and_then(downcast)
}

/// [`Object::get`], with the field's value treated as [`call`] treats a result.
pub fn get<R: Output>(object: &Object, name: &'static str) -> Result<R> {
    let field = object.static_class()?.field(name)?;
    present(name, R::read(declared(field.get(object)?, &field)?))
}

/// [`get`], for a static field.
pub fn get_static<R: Output>(class: ClassOf, name: &'static str) -> Result<R> {
    let field = class()?.field(name)?;
    present(name, R::read(declared(field.get_static()?, &field)?))
}

/// [`Object::set`].
pub fn set(object: &Object, name: &'static str, value: impl ToJava) -> Result<()> {
    object.set(name, value)
}

/// [`Class::set_static`].
pub fn set_static(class: ClassOf, name: &'static str, value: impl ToJava) -> Result<()> {
    class()?.set_static(name, value)
}

fn declared(value: Value, field: &Field) -> Result<Value> {
    match value {
        Value::Object(object) => object.cast(&field.field_type()?).map(Value::Object),
        other => Ok(other),
    }
}

#[inline(always)]
fn present<R>(member: &'static str, result: Result<Option<R>>) -> Result<R> {
    match result {
        Ok(Some(value)) => Ok(value),
        Ok(None) => Err(null_result(member)),
        Err(error) => Err(naming(member, error)),
    }
}

/// The other kinds of error name the member already, or are Java's own.
#[cold]
fn naming(member: &str, error: Error) -> Error {
    if error.kind() == ErrorKind::Conversion { error.context(member) } else { error }
}

/// A receiver or class, a method's name, and the arguments.
struct Call<'a, On, A>(&'a On, &'static str, A);

impl<A: Arguments> Source for Call<'_, Object, A> {
    #[inline(always)]
    fn take<R: FromJava>(mut self) -> Result<R> {
        let method = self.0.static_class()?.lookup().choose_for(self.1, &mut self.2)?;
        retyped(self.0.call(self.1, self.2)?, &method)
    }
}

impl<A: Arguments> Source for Call<'_, Class, A> {
    #[inline(always)]
    fn take<R: FromJava>(mut self) -> Result<R> {
        let method = self.0.lookup().choose_for(self.1, &mut self.2)?;
        retyped(self.0.call_static(self.1, self.2)?, &method)
    }
}

fn retyped<R: FromJava>(result: Value, method: &crate::call::Method) -> Result<R> {
    R::from_java(match result {
        Value::Object(object) => object.cast(&Class::of_type(&method.seen_result()?)?)?.into(),
        other => other,
    })
}
