//! What a rule passes to Java.

use crate::error::Result;
use crate::vm::{Env, Operand};
use crate::{Jvm, ToJava, Value};

/// An argument. Text becomes a Java string only for the length of the call.
pub(super) enum Argument<'a> {
    Text(&'a str),
    Value(Value),
}

impl Argument<'_> {
    pub fn into_value(self, jvm: &Jvm) -> Result<Value> {
        match self {
            Self::Text(text) => jvm.value(text),
            Self::Value(value) => Ok(value),
        }
    }
}

impl ToJava for Argument<'_> {
    fn to_java(&self, jvm: &Jvm) -> Result<Value> {
        match self {
            Self::Text(text) => jvm.value(text),
            Self::Value(value) => Ok(value.clone()),
        }
    }

    #[inline]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        match self {
            Self::Text(text) => Ok(Operand::Text(text)),
            Self::Value(value) => value.operand(env),
        }
    }
}
