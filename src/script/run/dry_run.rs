//! Finds the type of an operand that is not to run.
//!
//! `true ? 1 : Math.random()` is a `double`, and javac refuses `false && 1`. So a skipped operand
//! goes through the interpreter too, which then calls, makes and assigns nothing. A zero or a null
//! of the right type stands in for each result.

use std::mem::{replace, take};

use super::Interpreter;
use super::typed::{Source, Typed, is_exact};
use crate::error::{Error, ErrorKind, Result};
use crate::types::{Scalar, Type};
use crate::vm::Runtime;
use crate::{Class, Value};

impl Interpreter<'_> {
    /// Evaluates an operand, in a dry run unless it `is_reached`.
    pub(super) fn run_if(
        &mut self,
        is_reached: bool,
        operand: impl FnOnce(&mut Self) -> Result<Typed>,
    ) -> Result<Typed> {
        if is_reached {
            return operand(self);
        }
        let was_dry_run = replace(&mut self.is_dry_run, true);
        let typed = self.allowing_for_guesses(operand);
        self.is_dry_run = was_dry_run;
        typed
    }

    /// A real run goes by run-time classes, so `list.get(0).length()` may be right although
    /// `Object` has no `length`. Such an error leaves the type unknown.
    pub(super) fn allowing_for_guesses(
        &mut self,
        expression: impl FnOnce(&mut Self) -> Result<Typed>,
    ) -> Result<Typed> {
        let had_guessed = take(&mut self.has_guessed);
        let typed = match expression(self) {
            Err(error)
                if self.has_guessed
                    && !matches!(error.kind(), ErrorKind::Limit | ErrorKind::Jvm) =>
            {
                unknown()?
            }
            typed => typed?,
        };
        self.has_guessed = had_guessed;
        self.note_guess(&typed)?;
        Ok(typed)
    }

    pub(super) fn note_guess(&mut self, typed: &Typed) -> Result<()> {
        if self.is_dry_run && !self.has_guessed {
            self.has_guessed = match typed.source {
                Source::Plain | Source::Constant | Source::Bounded { .. } => false,
                Source::Erased => true,
                _ => typed.declared_type()?.is_none_or(|class| !is_exact(&class)),
            };
        }
        Ok(())
    }

    /// The outcome of a conversion to `class` that failed. In a dry run, it cannot throw.
    #[cold]
    pub(super) fn instead_of(&self, error: Error, class: &Class) -> Result<Value> {
        match error.kind() {
            ErrorKind::Exception if self.is_dry_run => Ok(stand_in(class)),
            _ => Err(error),
        }
    }

    /// The value as a variable, field or element of type `class` would hold it.
    pub(super) fn convert(&self, typed: &Typed, class: &Class) -> Result<Value> {
        typed.assigned_to(class).or_else(|error| self.instead_of(error, class))
    }
}

pub fn stand_in(class: &Class) -> Value {
    match class.0.ty() {
        Type::Void => Value::Void,
        Type::Primitive(kind) => Value::from_scalar(Scalar::from_bits(*kind, 0)),
        _ => class.null(),
    }
}

pub fn unknown() -> Result<Typed> {
    Ok(Typed { value: Class(Runtime::ready()?.object.clone()).null(), source: Source::Erased })
}
