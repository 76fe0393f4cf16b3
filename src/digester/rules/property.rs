//! Sets one property.

use crate::digester::beans::{Assignment, Unknown};
use crate::digester::engine::{Context, Rule};
use crate::digester::xml::Element;
use crate::error::{Result, error};

/// Sets a property of the top object from the element's trimmed text, at the end tag.
#[derive(Debug, Default)]
pub struct BeanPropertySetter {
    property: PropertyName,
}

#[derive(Debug, Default)]
enum PropertyName {
    #[default]
    OfElement,
    Named(String),
    InAttribute(String),
}

impl BeanPropertySetter {
    /// Sets the property that has the element's name.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets this property.
    pub fn named(property: &str) -> Self {
        Self { property: PropertyName::Named(property.into()) }
    }

    /// Sets the property that this attribute names, or else the one with the element's name.
    pub fn from_attribute(name: &str) -> Self {
        Self { property: PropertyName::InAttribute(name.into()) }
    }
}

impl Rule for BeanPropertySetter {
    fn end(&self, context: &mut Context, element: &Element) -> Result<()> {
        let (property, is_from_document) = match &self.property {
            PropertyName::OfElement => (element.name(), true),
            PropertyName::Named(property) => (property.as_str(), false),
            PropertyName::InAttribute(name) => {
                (element.attribute(name).unwrap_or(element.name()), true)
            }
        };
        let text = Some(element.trimmed_text());
        context.assign_to_top(Assignment {
            property,
            text,
            is_from_document,
            unknown: Unknown::Fail,
        })
    }

    fn describe(&self) -> String {
        "bean-property-setter".into()
    }
}

/// Sets a property of the top object, where one attribute has its name and another its value:
/// `<set name="port" value="80"/>`.
#[derive(Debug)]
pub struct SetProperty {
    name: String,
    value: String,
}

impl SetProperty {
    /// Takes the names of those two attributes.
    pub fn new(name_attribute: &str, value_attribute: &str) -> Self {
        Self { name: name_attribute.into(), value: value_attribute.into() }
    }
}

impl Rule for SetProperty {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        let value_of = |name: &str| {
            let found = element.attributes().iter().rfind(|attribute| attribute.name() == name);
            found.map(|attribute| attribute.value())
        };
        let Some(property) = value_of(&self.name) else {
            // Digester passes over an element that has no attributes at all.
            return match element.attributes() {
                [] => Ok(()),
                _ => Err(error!(NoMatch, "the attribute {} must name a property", self.name)),
            };
        };
        let text = value_of(&self.value);
        context.assign_to_top(Assignment {
            property,
            text,
            is_from_document: true,
            unknown: Unknown::Fail,
        })
    }

    fn wants_body(&self) -> bool {
        false
    }

    fn describe(&self) -> String {
        "set-property".into()
    }
}
