//! Collects an argument for a method or a constructor.

use std::collections::HashMap;

use crate::Value;
use crate::digester::engine::{Context, Item, Param, Rule};
use crate::digester::xml::Element;
use crate::error::Result;
use crate::types::CONSTRUCTOR;

/// Sets one argument of the innermost open [`CallMethod`](super::CallMethod), or of an
/// [`ObjectCreate`](super::ObjectCreate) with parameters. Arguments are numbered from 0.
///
/// At the same element, it must be added after that rule.
#[derive(Debug)]
#[must_use]
pub struct CallParam {
    number: usize,
    source: ParamSource,
    condition: Option<String>,
}

#[derive(Debug)]
enum ParamSource {
    Body,
    Attribute(String),
    Stack(usize),
    Path,
    Constant(Value),
    Converted { type_name: String, text: Option<String> },
    Instance(String),
}

/// What [`CallParam::instance`] has made, by the rule's address.
#[derive(Default)]
struct Instances(HashMap<usize, Value>);

impl CallParam {
    /// The element's trimmed text, at the end tag. All other sources fire at the start tag.
    pub fn body(number: usize) -> Self {
        Self::of(number, ParamSource::Body)
    }

    /// An attribute's value. Where the attribute is absent, the argument is left as it was.
    pub fn attribute(number: usize, name: &str) -> Self {
        Self::of(number, ParamSource::Attribute(name.into()))
    }

    /// An object from the stack, where 0 is the top. Where there is none, or it is null, the
    /// argument is left as it was.
    pub fn stack(number: usize, depth: usize) -> Self {
        Self::of(number, ParamSource::Stack(depth))
    }

    /// The element's path.
    pub fn path(number: usize) -> Self {
        Self::of(number, ParamSource::Path)
    }

    /// The same value each time.
    pub fn constant(number: usize, value: Value) -> Self {
        Self::of(number, ParamSource::Constant(value))
    }

    /// A constant text, converted to this type. No text gives what an unset argument would be.
    pub fn converted(number: usize, type_name: &str, text: Option<&str>) -> Self {
        let (type_name, text) = (type_name.into(), text.map(String::from));
        Self::of(number, ParamSource::Converted { type_name, text })
    }

    /// An instance of this class, from its constructor without parameters. As in Digester, one
    /// instance serves the whole document. A type with no such constructor, such as `int`, gives
    /// what an unset argument would be.
    pub fn instance(number: usize, class: &str) -> Self {
        Self::of(number, ParamSource::Instance(class.into()))
    }

    /// Fires only at elements that have this attribute.
    pub fn if_attribute(self, name: &str) -> Self {
        Self { condition: Some(name.into()), ..self }
    }

    fn of(number: usize, source: ParamSource) -> Self {
        Self { number, source, condition: None }
    }

    fn fire(&self, context: &mut Context, element: &Element) -> Result<()> {
        if self.condition.as_ref().is_some_and(|name| element.attribute(name).is_none()) {
            return Ok(());
        }
        let text = |text: &str| Param::Text(text.to_owned().into());
        let param = match &self.source {
            ParamSource::Body => text(element.trimmed_text()),
            ParamSource::Attribute(name) => match element.attribute(name) {
                Some(value) => text(value),
                None => return Ok(()),
            },
            ParamSource::Stack(depth) if context.is_null_at(*depth) => return Ok(()),
            ParamSource::Stack(depth) => Param::Item(context.item(*depth)?),
            ParamSource::Path => text(context.path()),
            ParamSource::Constant(value) => Param::Item(Item::Value(value.clone())),
            ParamSource::Converted { type_name, text } => {
                let class = context.class(type_name)?;
                let argument = context.argument(text.as_deref(), &class, false)?;
                Param::Item(Item::Value(argument.into_value(context.jvm())?))
            }
            ParamSource::Instance(class) => {
                Param::Item(Item::Value(self.instance_of(context, class)?))
            }
        };
        context.put_param(self.number, param)
    }

    fn instance_of(&self, context: &mut Context, name: &str) -> Result<Value> {
        let key = std::ptr::from_ref(self).addr();
        if let Some(made) = context.document_state::<Instances>().0.get(&key) {
            return Ok(made.clone());
        }
        let class = context.class(name)?;
        let is_concrete =
            !(class.is_primitive() || class.is_array() || class.modifiers().is_abstract());
        let made = if is_concrete && class.lookup().find(CONSTRUCTOR, ())?.is_some() {
            context.permit(&class, None, false)?;
            Value::Object(context.construct(&class, &[])?)
        } else {
            context.argument(None, &class, false)?.into_value(context.jvm())?
        };
        context.document_state::<Instances>().0.insert(key, made.clone());
        Ok(made)
    }
}

impl Rule for CallParam {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        if self.wants_body() { Ok(()) } else { self.fire(context, element) }
    }

    fn end(&self, context: &mut Context, element: &Element) -> Result<()> {
        if self.wants_body() { self.fire(context, element) } else { Ok(()) }
    }

    fn wants_body(&self) -> bool {
        matches!(self.source, ParamSource::Body)
    }

    fn describe(&self) -> String {
        format!("call-param {}", self.number)
    }
}
