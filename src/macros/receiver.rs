//! What a member is used on, and what `instanceof` asks about.

use super::{hints, member_name};
use crate::convert::{Arguments, FromJava, ToJava};
use crate::error::{Error, Result, error, located};
use crate::handle::{Class, Jvm, Object, Value};
use crate::implement::This;
use crate::types::CONSTRUCTOR;
use crate::vm::Exception;

/// What a chain can start with.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a Java object, so `java!` cannot use its members",
    note = "a receiver is an `Object`, a `Value`, a `Class`, a string, or something that derefs to one",
    note = "take it out of a `Result` or an `Option` first, or make an object of a Rust value with `Jvm::object`"
)]
pub trait JavaObject {
    fn call<R: FromJava>(this: &Self, name: &str, arguments: impl Arguments) -> Result<R>;
    fn get<R: FromJava>(this: &Self, name: &str) -> Result<R>;
    fn set(this: &Self, name: &str, value: impl ToJava) -> Result<()>;
}

/// The methods have names of their own, so that Rust derefs past a wrapper's `get` or `call`. They
/// come through a bound, so that rustc shows that bound's message for any other type.
pub trait Receiver: JavaObject {
    /// `receiver.name(arguments)`
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    fn call_java_method<R: FromJava>(&self, name: &str, arguments: impl Arguments) -> Result<R> {
        located(Self::call(self, member_name(name), arguments))
    }

    /// `receiver.name`
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    fn get_java_field<R: FromJava>(&self, name: &str) -> Result<R> {
        located(Self::get(self, member_name(name)))
    }

    /// `receiver.name = value`
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    fn set_java_field(&self, name: &str, value: impl ToJava) -> Result<()> {
        located(Self::set(self, member_name(name), value))
    }
}

impl<T: JavaObject + ?Sized> Receiver for T {}

macro_rules! java_objects {
    ($($rust:ty: |$this:ident, $name:ident| $target:expr;)*) => {$(
        impl JavaObject for $rust {
            #[inline(always)]
            fn call<R: FromJava>($this: &Self, $name: &str, arguments: impl Arguments) -> Result<R> {
                $target.call($name, arguments)
            }

            #[inline(always)]
            fn get<R: FromJava>($this: &Self, $name: &str) -> Result<R> {
                $target.get($name)
            }

            #[inline(always)]
            fn set($this: &Self, $name: &str, value: impl ToJava) -> Result<()> {
                $target.set($name, value)
            }
        }
    )*};
}

java_objects! {
    Object: |object, name| object;
    This: |this, name| this;
    str: |text, name| Jvm::shared()?.object(text)?;
    Value: |value, name| match value {
        Value::Object(object) => object,
        other => return Err(no_receiver(other, None, name)),
    };
}

impl JavaObject for Class {
    #[inline(always)]
    fn call<R: FromJava>(class: &Self, name: &str, arguments: impl Arguments) -> Result<R> {
        class.call_static(name, arguments).map_err(|error| hints::in_call(error, class, name))
    }

    #[inline(always)]
    fn get<R: FromJava>(class: &Self, name: &str) -> Result<R> {
        class.get_static(name).map_err(|error| hints::in_field(error, class, name))
    }

    #[inline(always)]
    fn set(class: &Self, name: &str, value: impl ToJava) -> Result<()> {
        class.set_static(name, value)
    }
}

/// `Class::new(arguments)`
#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
pub fn construct<R: FromJava>(class: &Class, arguments: impl Arguments) -> Result<R> {
    class.call_static(CONSTRUCTOR, arguments)
}

/// `Class::class`
#[track_caller]
pub fn class_literal<R: FromJava>(class: &Class) -> Result<R> {
    located(class.to_object().and_then(|object| object.to()))
}

/// The object in the middle of a chain, which `source` gave and `member` is to be used on.
#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
pub fn next_receiver(result: Result<Value>, source: &str, member: &str) -> Result<Object> {
    match result? {
        Value::Object(object) => Ok(object),
        other => located(Err(no_receiver(&other, Some(source), member))),
    }
}

#[cold]
fn no_receiver(value: &Value, source: Option<&str>, member: &str) -> Error {
    let (kind, remedy) = match (value, value.scalar().map(|scalar| scalar.kind())) {
        (_, Some(kind)) => (
            format!("the {} ", kind.name()),
            format!("take it as {}, or box it with Jvm::object", kind.rust_name()),
        ),
        (Value::Void, _) => (String::new(), "end the statement there with `;`".into()),
        _ => (String::new(), "take it as an Option<Object> first".into()),
    };
    let subject = source.map_or("the receiver is".into(), |it| format!("{} gave", member_name(it)));
    let member = member_name(member);
    error!(Conversion, "{subject} {kind}{value}, and .{member} needs an object; {remedy}")
}

/// What can stand before `instanceof`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand before `instanceof`",
    note = "it takes an `Object`, a `Value`, an `Error`, an `Exception`, or an `Option` of one"
)]
pub trait MaybeInstance {
    fn is_instance(this: &Self, class: &Class) -> Result<bool>;
}

/// To `MaybeInstance` as [`Receiver`] is to `JavaObject`.
pub trait InstanceOf: MaybeInstance {
    /// `self instanceof class`
    #[track_caller]
    fn java_instance_of(&self, class: Result<Class>) -> Result<bool> {
        let class = class?;
        located(class.expect_reference().and_then(|_| Self::is_instance(self, &class)))
    }
}

impl<T: MaybeInstance + ?Sized> InstanceOf for T {}

macro_rules! instances {
    ($([$($generics:tt)*] $rust:ty: |$this:ident, $class:ident| $answer:expr;)*) => {$(
        impl<$($generics)*> MaybeInstance for $rust {
            fn is_instance($this: &Self, $class: &Class) -> Result<bool> {
                $answer
            }
        }
    )*};
}

instances! {
    [] Object: |object, class| object.is_instance_of(class);
    [] str: |text, class| Jvm::ready()?.object(text)?.is_instance_of(class);
    [] Value: |value, class| match value {
        Value::Void | Value::Null(_) => Ok(false),
        Value::Object(object) => object.is_instance_of(class),
        primitive => Jvm::ready()?.object(primitive)?.is_instance_of(class),
    };
    [] Exception: |exception, class| exception.throwable().is_instance_of(class);
    [] Error: |error, class| MaybeInstance::is_instance(&error.exception(), class);
    [T: MaybeInstance + ?Sized] &T: |this, class| T::is_instance(this, class);
    [T: MaybeInstance] Option<T>: |this, class| {
        this.as_ref().map_or(Ok(false), |value| T::is_instance(value, class))
    };
}
