//! The Rust types of results and fields.

use super::bound::{Bound, downcast, with_static_class};
use crate::convert::{FromJava, Null, Takes};
use crate::error::Result;
use crate::handle::{Class, Object, Value};
use crate::vm::{Env, Outcome};

/// What a binding can return: `()`, a primitive, `String`, a bound type, [`Object`], [`Value`],
/// [`Null`], a [`Both`](super::Both), or a `Vec` or an `Option` of these.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a typed binding cannot return `{Self}`",
    note = "ask for a primitive, `String`, a bound type, `Object`, `Value`, or a `Vec` of these"
)]
pub trait Output: Sealed {}

impl<T: Sealed> Output for T {}

/// A call or a read of a field that is yet to be made.
pub trait Source: Sized {
    fn take<R: FromJava>(self) -> Result<R>;

    /// For a reader that gives the object a static type itself.
    #[inline(always)]
    fn take_uncast(self) -> Result<OrNull<Object>> {
        self.take()
    }
}

/// Converts as an `Option` does, but leaves out of line only what could be an `Optional`. So a result
/// that is not null costs what it does by name.
#[derive(Debug)]
pub struct OrNull<T>(Option<T>);

impl<T: FromJava> FromJava for OrNull<T> {
    const TAKES: Takes = T::TAKES;

    #[inline(always)]
    fn from_java(value: Value) -> Result<Self> {
        Ok(Self(match value {
            Value::Object(_) if T::TAKES.any_object => Some(T::from_java(value)?),
            _ => FromJava::from_java(value)?,
        }))
    }

    #[inline(always)]
    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        Ok(Self(match outcome {
            Outcome::Null => None,
            Outcome::Object(_) if !T::TAKES.any_object => FromJava::from_outcome(env, outcome)?,
            _ => Some(T::from_outcome(env, outcome)?),
        }))
    }
}

pub trait Sealed: FromJava {
    /// Whether it holds handles whose Rust type does not tell their Java type.
    const IS_UNTYPED: bool = false;

    /// `None` for null.
    #[inline(always)]
    fn read(source: impl Source) -> Result<Option<Self>> {
        Ok(source.take::<OrNull<Self>>()?.0)
    }

    /// Whether it stands for null.
    #[inline(always)]
    fn is_null(&self) -> bool {
        false
    }

    /// Gives the handles inside their declared types, where that of the whole is `class`.
    fn declared(self, _: &Class) -> Result<Self> {
        Ok(self)
    }
}

macro_rules! as_by_name {
    ($($rust:ty),*) => {$(impl Sealed for $rust {})*};
}
as_by_name!(bool, i8, u8, i16, char, u16, i32, i64, f32, f64, String, Value);

impl Sealed for () {
    #[inline(always)]
    fn read(source: impl Source) -> Result<Option<()>> {
        source.take().map(Some)
    }
}

impl Sealed for Null {
    fn read(source: impl Source) -> Result<Option<Self>> {
        source.take().map(Some)
    }

    fn is_null(&self) -> bool {
        true
    }
}

impl Sealed for Object {
    const IS_UNTYPED: bool = true;

    fn declared(self, class: &Class) -> Result<Self> {
        with_static_class(self, class)
    }
}

impl<T: Bound + FromJava> Sealed for T {
    #[inline(always)]
    fn read(source: impl Source) -> Result<Option<Self>> {
        match source.take_uncast()?.0 {
            Some(object) => Ok(Some(downcast(object)?)),
            None => Ok(None),
        }
    }
}

impl<T: Sealed> Sealed for Option<T> {
    const IS_UNTYPED: bool = T::IS_UNTYPED;

    #[inline(always)]
    fn read(source: impl Source) -> Result<Option<Self>> {
        Ok(Some(T::read(source)?.filter(|value| !value.is_null())))
    }

    #[inline(always)]
    fn is_null(&self) -> bool {
        self.is_none()
    }

    fn declared(self, class: &Class) -> Result<Self> {
        self.map(|value| value.declared(class)).transpose()
    }
}

impl<T: Sealed> Sealed for Vec<T> {
    const IS_UNTYPED: bool = T::IS_UNTYPED;

    #[inline(always)]
    fn read(source: impl Source) -> Result<Option<Self>> {
        if !T::IS_UNTYPED {
            return source.take();
        }
        let elements = |array: Object| array.to::<Self>()?.declared(&array.static_class()?);
        source.take::<Option<Object>>()?.map(elements).transpose()
    }

    fn declared(self, class: &Class) -> Result<Self> {
        let Some(component) = class.component()? else { return Ok(self) };
        self.into_iter().map(|item| item.declared(&component)).collect()
    }
}
