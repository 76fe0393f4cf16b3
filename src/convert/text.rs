//! Strings.

use super::{FromJava, Takes, ToJava, misfit, via_operand, via_outcome};
use crate::error::Result;
use crate::handle::{Class, Jvm, Value};
use crate::vm::{Env, Operand, Outcome, Text};

/// A `String` result in which each lone surrogate becomes U+FFFD. A plain `String` refuses one.
///
/// ```
/// # use jcall::{Jvm, Lossy};
/// let crab = Jvm::shared()?.object("🦀")?;
/// assert!(crab.call::<String>("substring", 1).is_err());
/// let Lossy(half) = crab.call("substring", 1)?;
/// assert_eq!(half, "\u{FFFD}");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lossy(pub String);

/// A Java `String` as its UTF-16 units, lone surrogates included, in either direction.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Utf16(pub Vec<u16>);

impl ToJava for str {
    const IS_PLAIN: bool = true;

    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        Ok(Some(Class(jvm.0.string.clone())))
    }

    #[inline(always)]
    fn operand<'a>(&'a self, _: &'a Env) -> Result<Operand<'a>> {
        Ok(Operand::Text(self))
    }
}

impl ToJava for Utf16 {
    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        str::java_class(jvm)
    }

    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        env.raw_string_from_utf16(&self.0).map(Operand::Local)
    }
}

#[inline(always)]
fn text_of(env: &Env, outcome: Outcome<'_>) -> Result<Text> {
    let text = match &outcome {
        Outcome::Chars(chars) => Some(chars.to_text()),
        Outcome::Object(object) => env.read_string(object)?,
        _ => None,
    };
    text.ok_or_else(|| misfit(env, &outcome, "String"))
}

macro_rules! texts {
    ($($rust:ty => $from_text:expr;)*) => {$(
        impl FromJava for $rust {
            const TAKES: Takes = Takes::SOME_VALUES.only(&["java.lang.String"]);

            fn from_java(value: Value) -> Result<Self> {
                via_outcome(&value)
            }

            #[inline]
            fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
                text_of(env, outcome).and_then($from_text)
            }
        }
    )*};
}

texts! {
    String => Text::exact;
    Lossy => |text| Ok(Lossy(text.lossy()));
    Utf16 => |text| Ok(Utf16(text.into_utf16()));
}
