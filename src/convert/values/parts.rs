//! The JDK's value classes, which cross as a few integers each. Values.java is the other side.

use std::fmt::Debug;

use crate::convert::{FromJava, misfit};
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::handle::Object;
use crate::vm::{ArrayRef, Env, Helper, Local, Operand, Outcome, helper};

/// A class whose values are made of `N` integers.
pub(super) struct ValueClass<const N: usize> {
    pub name: &'static str,
    make: Helper<1>,
    split: Helper<1>,
}

macro_rules! value_classes {
    ($($(#[$attribute:meta])* $constant:ident: $name:literal, $count:literal, $make:ident, $split:ident;)*) => {$(
        $(#[$attribute])*
        pub(super) static $constant: ValueClass<$count> = ValueClass {
            name: $name,
            make: helper!(Values::$make),
            split: helper!(Values::$split),
        };
    )*};
}

value_classes! {
    /// Seconds since 1970, and nanoseconds. Java takes those with either sign, and gives them positive.
    INSTANT: "java.time.Instant", 2, makeInstant, splitInstant;
    /// Seconds and nanoseconds, likewise.
    DURATION: "java.time.Duration", 2, makeDuration, splitDuration;
    /// Year, month and day.
    #[cfg(any(feature = "chrono", feature = "jiff"))]
    LOCAL_DATE: "java.time.LocalDate", 3, makeLocalDate, splitLocalDate;
    /// Hour, minute, second and nanosecond.
    #[cfg(any(feature = "chrono", feature = "jiff"))]
    LOCAL_TIME: "java.time.LocalTime", 4, makeLocalTime, splitLocalTime;
    /// The parts of a date, and those of a time.
    #[cfg(any(feature = "chrono", feature = "jiff"))]
    LOCAL_DATE_TIME: "java.time.LocalDateTime", 7, makeLocalDateTime, splitLocalDateTime;
    /// The parts of an instant, and the offset in seconds.
    #[cfg(any(feature = "chrono", feature = "jiff"))]
    OFFSET_DATE_TIME: "java.time.OffsetDateTime", 3, makeOffsetDateTime, splitOffsetDateTime;
    /// The sign, and the high and low halves of the magnitude.
    BIG_INTEGER: "java.math.BigInteger", 3, makeBigInteger, splitBigInteger;
    /// The parts of the unscaled integer, and the scale.
    #[cfg(feature = "rust_decimal")]
    BIG_DECIMAL: "java.math.BigDecimal", 4, makeBigDecimal, splitBigDecimal;
    /// The high and low halves.
    #[cfg(feature = "uuid")]
    UUID: "java.util.UUID", 2, makeUUID, splitUUID;
}

impl<const N: usize> ValueClass<N> {
    /// The object for `value`, whose `parts` are `None` if they are out of range.
    pub fn make<'e>(
        &self,
        env: &'e Env,
        value: &impl Debug,
        parts: Option<[i64; N]>,
    ) -> Result<Local<'e>> {
        let parts =
            parts.ok_or_else(|| error!(Conversion, "{value:?} does not fit {}", self.name))?;
        let made = self.make.call_static(env, [Operand::slice(&parts)]);
        made.map_err(|error| refusal(error, value, self.name))?.expect_local()
    }

    /// Reads the Rust type called `wanted`. `join` gives `None` if that cannot hold the parts.
    pub fn read<T>(
        &self,
        env: &Env,
        outcome: &Outcome<'_>,
        wanted: &str,
        join: impl FnOnce([i64; N]) -> Option<T>,
    ) -> Result<T> {
        let boxed;
        let object = match outcome {
            Outcome::Object(object) => object,
            Outcome::Scalar(value) => {
                boxed = env.boxed(*value)?;
                &boxed
            }
            _ => return Err(misfit(env, outcome, wanted)),
        };
        let split = self.split.call_static(env, [Operand::Borrowed(object)])?.into_local();
        let split = split.ok_or_else(|| misfit(env, outcome, wanted))?;
        let (split, mut parts) = (ArrayRef::expect(env, &split)?, [0; N]);
        let class = || object.runtime_class(env);
        if split.len() != N {
            // Such a number may have millions of digits, so it is not written out.
            return Err(error!(
                Conversion,
                "the {} has too many digits for {wanted}; ask for an Object",
                class()?.name()
            ));
        }
        split.read(0, &mut parts)?;
        match join(parts) {
            Some(value) => Ok(value),
            None => Err(error!(
                Conversion,
                "the {} {} cannot be held exactly by {wanted}",
                class()?.name(),
                excerpt(
                    &Object::from_outcome(env, Outcome::Object(object.to_local(env)?))?.to_string()
                )
            )),
        }
    }
}

/// Turns java.time's complaint about a value into a failed conversion.
pub(super) fn refusal(error: Error, value: &impl Debug, class: &str) -> Error {
    if error.is_thrown("java.time.DateTimeException")
        || error.is_thrown("java.lang.ArithmeticException")
    {
        error.context_as(ErrorKind::Conversion, format!("{value:?} does not fit {class}"))
    } else {
        error
    }
}

/// Implements both conversions for each Rust type, from a function to its parts and one from them.
macro_rules! by_parts {
    ($($rust:ty as $class:ident: $split:expr, $join:expr;)*) => {$(
        const _: () = {
            use $crate::convert::values::parts::$class;
            use $crate::convert::{FromJava, ToJava, via_operand, via_outcome};
            use $crate::error::Result;
            use $crate::handle::{Class, Jvm, Value};
            use $crate::vm::{Env, Operand, Outcome};

            impl ToJava for $rust {
                fn to_java(&self, _: &Jvm) -> Result<Value> {
                    via_operand(self)
                }

                fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
                    jvm.class($class.name).map(Some)
                }

                fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
                    let split: fn(Self) -> Option<_> = $split;
                    $class.make(env, self, split(*self)).map(Operand::Local)
                }
            }

            impl FromJava for $rust {
                fn from_java(value: Value) -> Result<Self> {
                    via_outcome(&value)
                }

                fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
                    $class.read(env, &outcome, stringify!($rust), $join)
                }
            }
        };
    )*};
}
pub(super) use by_parts;
