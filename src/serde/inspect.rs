//! What a Java value is to serde, one level at a time.

use super::model;
use super::printed::{Form, Printed};
use crate::convert::elements::{Elements, Walk};
use crate::convert::{FromJava, ToJava};
use crate::error::Result;
use crate::types::Scalar;
use crate::vm::shared::Inspector::{MAP, NUMBER, SEQUENCE, TEXT, TEXT_OR_BEAN, WRAPPER};
use crate::vm::{ArrayRef, Env, Local, Operand, Outcome, Reference, helper};

pub(super) enum Seen<'a> {
    Null,
    Scalar(Scalar),
    Text(String),
    Printed(Printed<'a>),
    Sequence(Local<'a>),
    Map(Local<'a>),
    Bean(Local<'a>),
}

impl<'a> Seen<'a> {
    pub fn of_outcome(env: &'a Env, outcome: Outcome<'a>) -> Result<Self> {
        let object = match outcome {
            Outcome::Void | Outcome::Null => return Ok(Self::Null),
            Outcome::Scalar(value) | Outcome::Unboxed(value) => return Ok(Self::Scalar(value)),
            Outcome::Chars(chars) => return chars.to_text().exact().map(Self::Text),
            Outcome::Handle(handle) => handle.to_local(env)?,
            Outcome::Object(object) => object,
        };
        if let Some(text) = env.read_string(&object)? {
            return Ok(Self::Text(text.exact()?));
        }
        if let Some(value) = env.unboxed(&object)? {
            return Ok(Self::Scalar(value));
        }
        let printed = |object: Local<'a>, form| -> Result<Self> {
            let text = helper!(Inspector::text).call_static(env, [Operand::Borrowed(&object)])?;
            Ok(Self::Printed(Printed { text: String::from_outcome(env, text)?, object, form }))
        };
        let form =
            helper!(Inspector::formOf).call_static(env, [Operand::Borrowed(&object)])?.bits();
        Ok(match form as i32 {
            WRAPPER => Self::of_outcome(
                env,
                helper!(Inspector::unwrap).call_static(env, [Operand::Local(object)])?,
            )?,
            NUMBER => printed(object, Form::Number)?,
            TEXT => printed(object, Form::Text)?,
            TEXT_OR_BEAN => printed(object, Form::TextOrBean)?,
            SEQUENCE => Self::Sequence(object),
            MAP => Self::Map(object),
            _ => Self::Bean(object),
        })
    }

    /// Its text, if it has one and is not a number.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Printed(printed) if printed.form != Form::Number => Some(&printed.text),
            _ => None,
        }
    }

    /// The object, if a struct can read its properties.
    pub fn bean(&self) -> Option<&Local<'a>> {
        match self {
            Self::Bean(object) | Self::Printed(Printed { object, form: Form::TextOrBean, .. }) => {
                Some(object)
            }
            _ => None,
        }
    }
}

/// The values directly inside another. Those of a map or bean are keys and values in turn.
pub(super) enum Parts<'a> {
    Packed(&'a Env, Elements<'a>),
    /// An array of primitives, and the next index.
    Primitives(&'a Env, Local<'a>, usize),
}

impl<'a> Parts<'a> {
    pub fn of_sequence(env: &'a Env, sequence: Local<'a>) -> Result<Self> {
        if ArrayRef::new(env, &sequence)?.is_some_and(|array| array.kind().is_some()) {
            return Ok(Self::Primitives(env, sequence, 0));
        }
        Self::packed(env, Walk::Elements.over(env, &Outcome::Object(sequence), "a sequence")?)
    }

    pub fn of_map(env: &'a Env, map: Local<'a>) -> Result<Self> {
        Self::packed(env, Walk::KeysAndValues.over(env, &Outcome::Object(map), "a map")?)
    }

    /// The properties that have the `wanted` names, or else all.
    pub fn of_bean(env: &'a Env, bean: &Reference, wanted: Option<&[&str]>) -> Result<Self> {
        model::connect(env)?;
        let wanted = wanted.map(|names| names.join("\0"));
        let found = helper!(Inspector::properties)
            .call_static(env, [Operand::Borrowed(bean), wanted.operand(env)?])?;
        Self::packed(env, found.expect_local()?)
    }

    /// A record's components. Any other bean has none.
    pub fn of_record(env: &'a Env, bean: &Reference) -> Result<Option<Self>> {
        model::connect(env)?;
        let components = helper!(Inspector::components)
            .call_static(env, [Operand::Borrowed(bean)])?
            .into_local();
        components.map(|components| Self::packed(env, components)).transpose()
    }

    fn packed(env: &'a Env, iterator: Local<'a>) -> Result<Self> {
        Ok(Self::Packed(env, Elements::new(env, iterator, [true; 2])?))
    }

    pub fn next(&mut self) -> Result<Option<Seen<'_>>> {
        match self {
            Self::Packed(env, elements) => {
                elements.next()?.map(|element| Seen::of_outcome(env, element)).transpose()
            }
            Self::Primitives(env, array, index) => {
                let array = ArrayRef::expect(env, array)?;
                let element = (*index < array.len()).then(|| array.load(*index)).transpose()?;
                *index += 1;
                element.map(|element| Seen::of_outcome(env, element)).transpose()
            }
        }
    }
}
