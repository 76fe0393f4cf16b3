//! Null, `Optional`, and no value at all.

use super::{ClassIn, FromJava, Takes, ToJava, via_operand, via_outcome};
use crate::error::Result;
use crate::handle::{Class, Jvm, Value};
use crate::vm::{ClassRef, Env, Operand, Outcome, Reference, helper};

/// Java's `null`, which fits any reference parameter.
///
/// For a null that has a type, pass `None::<&str>`, or use [`Class::null`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Null;

impl ToJava for Null {
    const IS_PLAIN: bool = true;

    fn to_java(&self, _: &Jvm) -> Result<Value> {
        Ok(Value::Null(None))
    }

    #[inline(always)]
    fn operand<'a>(&'a self, _: &'a Env) -> Result<Operand<'a>> {
        Ok(Operand::Null(None))
    }
}

/// The one value of `java.lang.Void`.
impl FromJava for Null {
    const TAKES: Takes = Takes::SOME_OBJECTS.or_null();

    fn from_java(value: Value) -> Result<Self> {
        match value {
            Value::Null(_) => Ok(Self),
            _ => Err(crate::error::error!(Conversion, "only null fits Null")),
        }
    }
}

impl<T: ToJava> ToJava for Option<T> {
    const SECOND_BOUND: Option<ClassIn> = T::SECOND_BOUND;

    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        let wrapped = |class: Class| {
            class.0.ty().primitive().map_or(class, |kind| Class(jvm.0.wrapper(kind).clone()))
        };
        Ok(T::java_class(jvm)?.map(wrapped))
    }

    #[inline]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        self.as_ref().map_or_else(null_of::<Self>, |value| value.operand(env).map(as_reference))
    }

    #[inline]
    fn argument<'a>(&'a mut self, env: &'a Env) -> Result<Operand<'a>> {
        self.as_mut().map_or_else(null_of::<Self>, |value| value.argument(env).map(as_reference))
    }
}

fn null_of<'a, T: ToJava>() -> Result<Operand<'a>> {
    Value::Null(T::java_class(&Jvm::ready()?)?).into_operand()
}

#[inline(always)]
fn as_reference(operand: Operand<'_>) -> Operand<'_> {
    if let Operand::Scalar(value) = operand { Operand::Boxed(value) } else { operand }
}

impl<T: FromJava> FromJava for Option<T> {
    const TAKES: Takes = T::TAKES.or_null();

    #[inline]
    fn from_java(value: Value) -> Result<Self> {
        match &value {
            Value::Null(_) => Ok(None),
            Value::Object(object) if !T::TAKES.any_object && is_optional(&object.class()?.0) => {
                via_outcome(&value)
            }
            _ => T::from_java(value).map(Some),
        }
    }

    #[inline]
    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        let mut outcome = outcome;
        // Converting to `T` needs the class too, and the reference remembers it.
        if !T::TAKES.any_object
            && let Outcome::Object(object) = &outcome
            && is_optional(object.static_class(env)?)
        {
            outcome = content(env, object)?;
        }
        if let Outcome::Null = outcome { Ok(None) } else { T::from_outcome(env, outcome).map(Some) }
    }
}

/// `Optional` or one of its three primitive forms. Only the JDK can have a class of such a name.
#[inline]
fn is_optional(class: &ClassRef) -> bool {
    class.name().starts_with("java.util.Optional") && class.ty().component().is_none()
}

fn content<'e>(env: &'e Env, optional: &Reference) -> Result<Outcome<'e>> {
    helper!(Unwrap::optional).call_static(env, [Operand::Borrowed(optional)])
}

impl FromJava for () {
    const TAKES: Takes = Takes::NOTHING;

    fn from_java(_: Value) -> Result<()> {
        Ok(())
    }

    #[inline(always)]
    fn from_outcome(_: &Env, _: Outcome<'_>) -> Result<()> {
        Ok(())
    }
}
