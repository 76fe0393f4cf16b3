//! A value on its way from Java.

use crate::error::{Result, error};
use crate::types::Scalar;
use crate::vm::{Env, Local};

/// What a call or a read gave.
#[derive(Debug)]
pub enum Outcome<'e> {
    Void,
    Scalar(Scalar),
    Null,
    Object(Local<'e>),
}

impl<'e> Outcome<'e> {
    pub fn into_local(self) -> Option<Local<'e>> {
        if let Self::Object(local) = self { Some(local) } else { None }
    }

    /// The object, for a method that never returns null.
    pub fn expect_local(self) -> Result<Local<'e>> {
        self.into_local()
            .ok_or_else(|| error!(Conversion, "null does not fit where an object is needed"))
    }

    /// The bits of a primitive result, or zero.
    pub fn bits(&self) -> i64 {
        if let Self::Scalar(value) = self { value.bits() } else { 0 }
    }

    /// A `String` result, read lossily.
    pub fn text(&self, env: &Env) -> Result<Option<String>> {
        let Self::Object(local) = self else { return Ok(None) };
        Ok(env.read_string(local)?.map(|text| text.lossy()))
    }
}

impl<'e> From<Option<Local<'e>>> for Outcome<'e> {
    #[inline(always)]
    fn from(local: Option<Local<'e>>) -> Self {
        if let Some(local) = local { Self::Object(local) } else { Self::Null }
    }
}
