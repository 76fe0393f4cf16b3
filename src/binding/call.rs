//! Calls by name, and fields, whose results count as their declared types.

use std::panic::Location;

use super::bound::{Bound, downcast};
use super::nullable::null_result;
use super::output::{Output, Source};
use crate::call::Unconverted;
use crate::convert::{Arguments, FromJava, ToJava};
use crate::error::{Error, ErrorKind, Result, located, locating};
use crate::handle::{Class, Object};
use crate::types::CONSTRUCTOR;

/// The function `class` of a bound type.
pub(super) type ClassOf = fn() -> Result<&'static Class>;

/// [`Object::call`], with an object result [cast](Object::cast) to the method's result type.
///
/// # Errors
///
/// As for `Object::call`. A null result is an error that [`Nullable`](crate::Nullable) takes back.
#[inline(always)]
#[track_caller]
pub fn call<R: Output>(
    receiver: &Object,
    name: &'static str,
    arguments: impl Arguments,
) -> Result<R> {
    present(name, R::read(Call(receiver, name, arguments)))
}

/// [`call`], for a static method.
#[inline(always)]
#[track_caller]
pub fn call_static<R: Output>(
    class: ClassOf,
    name: &'static str,
    arguments: impl Arguments,
) -> Result<R> {
    present(name, R::read(Call(located(class())?, name, arguments)))
}

/// [`Class::construct`], for a bound type.
#[inline(always)]
#[track_caller]
pub fn construct<T: Bound>(arguments: impl Arguments) -> Result<T> {
    located(located(T::class())?.call_static_declared(CONSTRUCTOR, arguments).and_then(downcast))
}

/// [`Object::get`], with the field's value treated as [`call`] treats a result.
#[inline]
#[track_caller]
pub fn get<R: Output>(object: &Object, name: &'static str) -> Result<R> {
    locating(|| {
        declared(name, present(name, R::read(Get(object, name)))?, || object.static_class())
    })
}

/// [`get`], for a static field.
#[inline]
#[track_caller]
pub fn get_static<R: Output>(class: ClassOf, name: &'static str) -> Result<R> {
    locating(|| declared(name, present(name, R::read(Get(class()?, name)))?, || class().cloned()))
}

/// [`Object::set`].
#[inline]
#[track_caller]
pub fn set(object: &Object, name: &'static str, value: impl ToJava) -> Result<()> {
    object.set(name, value)
}

/// [`Class::set_static`].
#[inline]
#[track_caller]
pub fn set_static(class: ClassOf, name: &'static str, value: impl ToJava) -> Result<()> {
    locating(|| class()?.set_static(name, value))
}

#[inline(always)]
fn declared<R: Output>(field: &str, value: R, owner: impl Fn() -> Result<Class>) -> Result<R> {
    if R::IS_UNTYPED { value.declared(&owner()?.field(field)?.field_type()?) } else { Ok(value) }
}

#[inline(always)]
#[track_caller]
pub(super) fn present<R>(member: &'static str, result: Result<Option<R>>) -> Result<R> {
    match result {
        Ok(Some(value)) => Ok(value),
        Ok(None) => Err(null_result(member, Location::caller())),
        Err(error) => located(Err(naming(member, error))),
    }
}

/// The other kinds of error name the member already, or are Java's own.
#[cold]
fn naming(member: &str, error: Error) -> Error {
    if error.kind() != ErrorKind::Conversion {
        return error;
    }
    let unnamed = error.downcast_ref::<Unconverted>().map(|named| named.cause.clone());
    unnamed.unwrap_or(error).context(member)
}

/// A receiver or class, a method's name, and the arguments.
struct Call<'a, On, A>(&'a On, &'static str, A);

impl<A: Arguments> Source for Call<'_, Object, A> {
    #[inline(always)]
    fn take<R: FromJava>(self) -> Result<R> {
        self.0.call_declared(self.1, self.2)
    }
}

impl<A: Arguments> Source for Call<'_, Class, A> {
    #[inline(always)]
    fn take<R: FromJava>(self) -> Result<R> {
        self.0.call_static_declared(self.1, self.2)
    }
}

/// An object or class, and a field's name.
struct Get<'a, On>(&'a On, &'static str);

impl Source for Get<'_, Object> {
    #[inline(always)]
    fn take<R: FromJava>(self) -> Result<R> {
        self.0.get(self.1)
    }
}

impl Source for Get<'_, Class> {
    #[inline(always)]
    fn take<R: FromJava>(self) -> Result<R> {
        self.0.get_static(self.1)
    }
}
