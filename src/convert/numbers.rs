//! Rust's numbers, `bool` and `char` as Java's primitives.

use std::fmt::Display;
use std::mem::ManuallyDrop;

use super::{FromJava, Takes, ToJava, misfit, via_outcome};
use crate::error::{Error, Result, error};
use crate::handle::{Class, Jvm, Value};
use crate::types::{Primitive, Scalar};
use crate::vm::jni_type::{self, JniType};
use crate::vm::{Env, Operand, Outcome, Raw};

const WRAPPERS: &[&str] = &["java.lang.Number", "java.lang.Character", "java.lang.Boolean"];

/// The bits of `outcome` as a `kind`, by unboxing and widening.
#[inline(always)]
fn bits_as(env: &Env, outcome: Outcome<'_>, kind: Primitive, wanted: &str) -> Result<i64> {
    // A scalar owns nothing, and to drop an outcome is a call.
    let outcome = ManuallyDrop::new(outcome);
    match *outcome {
        Outcome::Scalar(value) if value.kind() == kind => Ok(value.bits()),
        _ => converted_bits(env, ManuallyDrop::into_inner(outcome), kind, wanted),
    }
}

#[inline(never)]
fn converted_bits(env: &Env, outcome: Outcome<'_>, kind: Primitive, wanted: &str) -> Result<i64> {
    let value = match &outcome {
        Outcome::Scalar(value) => Some(*value),
        Outcome::Object(object) => env.unboxed(object)?,
        _ => None,
    };
    value
        .and_then(|value| value.widen(kind))
        .map(Scalar::bits)
        .ok_or_else(|| misfit(env, &outcome, wanted))
}

#[cold]
fn out_of_range(value: impl Display, from: &str, to: &str) -> Error {
    error!(Conversion, "the {from} {value} is out of range for {to}")
}

/// A type that is a Java primitive of this `$kind`.
macro_rules! primitive {
    ($rust:ty, $kind:ident, $takes:ident, $raw:expr, $to_scalar:expr, $from_bits:expr) => {
        impl ToJava for $rust {
            const IS_PLAIN: bool = true;
            const RAW_TO_JAVA: Option<Raw<Self>> = $raw;

            #[inline]
            fn to_java(&self, _: &Jvm) -> Result<Value> {
                $to_scalar(*self).map(Value::from_scalar)
            }

            fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
                Ok(Some(Class(jvm.0.primitive(Primitive::$kind).clone())))
            }

            #[inline(always)]
            fn operand<'a>(&'a self, _: &'a Env) -> Result<Operand<'a>> {
                $to_scalar(*self).map(Operand::Scalar)
            }

            fn jni_result() -> impl JniType {
                jni_type::$kind::ZERO
            }
        }

        impl FromJava for $rust {
            const TAKES: Takes = Takes::$takes.only(WRAPPERS);
            const RAW_FROM_JAVA: Option<Raw<Self>> = $raw;

            fn from_java(value: Value) -> Result<Self> {
                via_outcome(&value)
            }

            #[inline(always)]
            fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
                bits_as(env, outcome, Primitive::$kind, stringify!($rust)).and_then($from_bits)
            }

            fn jni_parameter() -> impl JniType {
                jni_type::$kind::ZERO
            }
        }
    };
}

/// A type whose slices cross as one copy of their memory.
macro_rules! same_bits {
    ($rust:ty, $kind:ident, $java:ty, $from_bits:expr) => {
        primitive!(
            $rust,
            $kind,
            VALUES_BY_TYPE,
            Some(Raw::NUMBER),
            |value: $rust| Ok(Scalar::from(value as $java)),
            |bits: i64| Ok($from_bits(bits))
        );
    };
}

same_bits!(i8, Byte, i8, |bits| bits as i8);
same_bits!(i16, Short, i16, |bits| bits as i16);
same_bits!(u16, Char, u16, |bits| bits as u16);
same_bits!(i32, Int, i32, |bits| bits as i32);
same_bits!(i64, Long, i64, |bits| bits);
same_bits!(f32, Float, f32, |bits| f32::from_bits(bits as u32));
same_bits!(f64, Double, f64, |bits| f64::from_bits(bits as u64));
same_bits!(u8, Byte, i8, |bits| bits as u8);

primitive!(
    bool,
    Boolean,
    VALUES_BY_TYPE,
    Some(Raw::BOOLEAN),
    |value: bool| Ok(Scalar::from(value)),
    |bits| Ok(bits != 0)
);

/// An unsigned type, which goes to Java as `$java` and is read from any integer in its range.
macro_rules! unsigned {
    ($($rust:ty => $kind:ident, $java:ty;)*) => {$(
        impl ToJava for $rust {
            const IS_PLAIN: bool = true;

            fn to_java(&self, jvm: &Jvm) -> Result<Value> {
                <$java>::try_from(*self).map_err(|_| out_of_range(self, stringify!($rust), Primitive::$kind.name()))?.to_java(jvm)
            }

            fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
                <$java>::java_class(jvm)
            }

            #[inline(always)]
            fn operand<'a>(&'a self, _: &'a Env) -> Result<Operand<'a>> {
                let value = <$java>::try_from(*self).map_err(|_| out_of_range(self, stringify!($rust), Primitive::$kind.name()))?;
                Ok(Operand::Scalar(value.into()))
            }

            fn jni_result() -> impl JniType {
                jni_type::$kind::ZERO
            }
        }

        impl FromJava for $rust {
            const TAKES: Takes = Takes::SOME_VALUES.only(WRAPPERS);

            fn from_java(value: Value) -> Result<Self> {
                via_outcome(&value)
            }

            #[inline(always)]
            fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
                let outcome = ManuallyDrop::new(outcome);
                let (bits, kind) = match *outcome {
                    Outcome::Scalar(value) if value.kind().widens_to(Primitive::Long) => (value.bits(), value.kind().name()),
                    _ => (converted_bits(env, ManuallyDrop::into_inner(outcome), Primitive::Long, stringify!($rust))?, "number"),
                };
                Self::try_from(bits).map_err(|_| out_of_range(bits, kind, stringify!($rust)))
            }

            fn jni_parameter() -> impl JniType {
                jni_type::$kind::ZERO
            }
        }
    )*};
}

unsigned! {
    usize => Int, i32;
    u32 => Long, i64;
    u64 => Long, i64;
}

fn char_to_scalar(value: char) -> Result<Scalar> {
    let too_wide = |_| {
        error!(
            Conversion,
            "the char U+{:X} does not fit a Java char; pass it as a string",
            u32::from(value)
        )
    };
    u16::try_from(value).map(Scalar::from).map_err(too_wide)
}

fn char_from_bits(bits: i64) -> Result<char> {
    let surrogate = || {
        error!(
            Conversion,
            "the Java char U+{bits:X} is a surrogate, which does not fit a Rust char; ask for u16"
        )
    };
    char::from_u32(bits as u32).ok_or_else(surrogate)
}

primitive!(char, Char, SOME_VALUES, None, char_to_scalar, char_from_bits);
