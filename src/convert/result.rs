//! The one way from an [`Outcome`] to a Rust value.

use super::FromJava;
use crate::error::Result;
use crate::handle::{Object, Value};
use crate::vm::{Env, Outcome};

/// What a Rust type needs of a Java value, which decides how cheaply that can cross.
#[derive(Clone, Copy, Debug)]
pub struct Takes {
    /// A box or a string converts by its value alone, and so may cross without its object.
    pub(crate) values: bool,
    /// The value is dropped unseen, and so need not cross at all.
    pub(crate) nothing: bool,
    /// Any object fits, so an `Optional` is one like any other.
    pub(crate) any_object: bool,
    /// A primitive that fits does so whatever its value, so no later one of its type can fail.
    pub(crate) by_type: bool,
    /// Each object that fits is of one of these classes, where `[]` is any array. Empty if that is not known.
    pub(crate) classes: &'static [&'static str],
    /// An `Optional` of what fits does too.
    pub(crate) optional: bool,
}

impl Takes {
    pub const SOME_OBJECTS: Self = Self {
        values: false,
        nothing: false,
        any_object: false,
        by_type: false,
        classes: &[],
        optional: false,
    };
    pub const ANY_OBJECT: Self = Self { any_object: true, by_type: true, ..Self::SOME_OBJECTS };
    pub const NOTHING: Self = Self { nothing: true, by_type: true, ..Self::SOME_OBJECTS };
    pub const SOME_VALUES: Self = Self { values: true, ..Self::SOME_OBJECTS };
    pub const VALUES_BY_TYPE: Self = Self { by_type: true, ..Self::SOME_VALUES };

    /// What an `Option` of the type takes.
    pub(super) const fn or_null(self) -> Self {
        Self { nothing: false, any_object: false, optional: true, ..self }
    }

    pub(crate) const fn only(self, classes: &'static [&'static str]) -> Self {
        Self { classes, ..self }
    }
}

impl Outcome<'_> {
    /// Converts any form of outcome, with the result and the error that JNI's form would give.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn convert<T: FromJava>(self, env: &Env) -> Result<T> {
        match self {
            _ if T::TAKES.nothing => T::from_outcome(env, Outcome::Void),
            Self::Handle(handle) => {
                let converted = T::from_java(Value::Object(Object(handle)));
                if T::TAKES.any_object { converted } else { env.check_foreign().and(converted) }
            }
            // The second try only makes the error name the box.
            Self::Unboxed(value) if T::TAKES.values => T::from_outcome(env, Outcome::Scalar(value))
                .or_else(|_| Outcome::Unboxed(value).convert_as_object(env)),
            Self::Unboxed(_) | Self::Chars(_) if !T::TAKES.values => self.convert_as_object(env),
            other => T::from_outcome(env, other),
        }
    }

    #[cold]
    fn convert_as_object<T: FromJava>(self, env: &Env) -> Result<T> {
        let outcome: Outcome<'_> = self;
        T::from_outcome(env, outcome.into_jni_form(env)?)
    }
}
