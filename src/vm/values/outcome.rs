//! A value on its way from Java.

use crate::error::{Result, error};
use crate::types::Scalar;
use crate::vm::{Env, Handle, Local, Text};

/// What a call or a read gave. JNI gives the first four forms. The others stand for an object, and come
/// from Java code of ours that had a cheaper way to hand it over.
#[derive(Debug)]
pub enum Outcome<'e> {
    Void,
    Scalar(Scalar),
    Null,
    Object(Local<'e>),
    /// An object that already has a handle.
    Handle(Handle),
    /// The value of a box.
    Unboxed(Scalar),
    /// The contents of a `String`.
    Chars(Chars<'e>),
}

/// The characters of a Java string, in memory of Rust's.
#[derive(Clone, Copy, Debug)]
pub enum Chars<'a> {
    Ascii(&'a str),
    Latin1(&'a [u8]),
    Utf16(&'a [u16]),
}

impl Chars<'_> {
    #[inline]
    pub fn to_text(self) -> Text {
        match self {
            Self::Ascii(text) => Text::Unicode(text.to_owned()),
            Self::Latin1(bytes) => Text::Unicode(bytes.iter().copied().map(char::from).collect()),
            Self::Utf16(units) => Text::from_utf16(units),
        }
    }
}

impl<'e> Outcome<'e> {
    /// The same value in one of the forms that JNI gives.
    #[cold]
    pub fn into_jni_form(self, env: &'e Env) -> Result<Self> {
        Ok(Self::Object(match self {
            Self::Handle(handle) => handle.to_local(env)?,
            Self::Unboxed(value) => env.boxed(value)?,
            Self::Chars(chars) => env.raw_string_from_utf16(&chars.to_text().into_utf16())?,
            other => return Ok(other),
        }))
    }

    pub fn into_local(self) -> Option<Local<'e>> {
        if let Self::Object(local) = self { Some(local) } else { None }
    }

    /// The object, for a method that never returns null.
    pub fn expect_local(self) -> Result<Local<'e>> {
        self.into_local()
            .ok_or_else(|| error!(Conversion, "null does not fit where an object is needed"))
    }

    /// The bits of a primitive result, or zero.
    #[inline(always)]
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
