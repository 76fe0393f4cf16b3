//! Sets a property for each attribute, or for each child element.

use std::sync::Arc;

use crate::digester::beans::{Assignment, Unknown};
use crate::digester::engine::{Context, Request, Rule};
use crate::digester::xml::Element;
use crate::error::Result;

/// Names, and the properties that they set. A name with no property is ignored, and the last wins.
pub type Aliases = Vec<(String, Option<String>)>;

/// Which property each name stands for.
#[derive(Clone, Debug)]
struct Mapping {
    aliases: Aliases,
    unknown: Unknown,
}

impl Mapping {
    fn add(&mut self, name: &str, property: Option<&str>) {
        self.aliases.push((name.into(), property.map(String::from)));
    }

    fn assign(&self, context: &mut Context, name: &str, text: &str) -> Result<()> {
        let (property, is_from_document) = match self.aliases.iter().rfind(|alias| alias.0 == name)
        {
            Some((_, None)) => return Ok(()),
            Some((_, Some(property))) => (property.as_str(), false),
            None => (name, true),
        };
        let (text, unknown) = (Some(text), self.unknown);
        context.assign_to_top(Assignment { property, text, is_from_document, unknown })
    }
}

/// Sets a property of the top object for each attribute, at the start tag, in the order written.
///
/// An attribute with no property is passed over, with a
/// [warning](crate::digester::DigesterBuilder::on_warning).
#[derive(Debug)]
#[must_use]
pub struct SetProperties(Mapping);

impl SetProperties {
    /// Takes each attribute's name as the name of a property.
    pub fn new() -> Self {
        Self(Mapping { aliases: Vec::new(), unknown: Unknown::Warn })
    }

    /// Sends an attribute to a property of another name.
    pub fn alias(mut self, attribute: &str, property: &str) -> Self {
        self.0.add(attribute, Some(property));
        self
    }

    /// Passes over an attribute.
    pub fn ignore(mut self, attribute: &str) -> Self {
        self.0.add(attribute, None);
        self
    }

    /// Fails at an attribute that has no property, as this rule does in a rule file of Digester 3.
    pub fn deny_unknown(self) -> Self {
        self.at_unknown(Unknown::FailUnlessFake)
    }

    pub(in crate::digester) fn with_aliases(mut self, aliases: Aliases) -> Self {
        self.0.aliases = aliases;
        self
    }

    pub(in crate::digester) fn at_unknown(mut self, unknown: Unknown) -> Self {
        self.0.unknown = unknown;
        self
    }
}

impl Default for SetProperties {
    fn default() -> Self {
        Self::new()
    }
}

impl Rule for SetProperties {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        let mut attributes = element.attributes().iter();
        if attributes.len() > 0
            && context.is_null_at(0)
            && self.0.unknown.warns(&context.digester.0.settings)
        {
            context.warn("there is no object on the stack to take these attributes");
            return Ok(());
        }
        attributes
            .try_for_each(|attribute| self.0.assign(context, attribute.name(), attribute.value()))
    }

    fn wants_body(&self) -> bool {
        false
    }

    fn describe(&self) -> String {
        "set-properties".into()
    }
}

/// Sets a property of the top object for each child element, from the child's trimmed text.
///
/// It fires as the last of each child's rules, so a child that has rules of its own for making an
/// object must be [ignored](Self::ignore).
#[derive(Debug)]
#[must_use]
pub struct SetNestedProperties(Arc<AtChild>);

#[derive(Clone, Debug)]
struct AtChild {
    mapping: Mapping,
    trims: bool,
}

impl SetNestedProperties {
    /// Takes each child's name as the name of a property, and fails where there is none.
    pub fn new() -> Self {
        let mapping = Mapping { aliases: Vec::new(), unknown: Unknown::Fail };
        Self(Arc::new(AtChild { mapping, trims: true }))
    }

    /// Sends a child to a property of another name.
    pub fn alias(mut self, element: &str, property: &str) -> Self {
        self.mapping().add(element, Some(property));
        self
    }

    /// Passes over a child.
    pub fn ignore(mut self, element: &str) -> Self {
        self.mapping().add(element, None);
        self
    }

    /// Passes over every child that has no property.
    pub fn allow_unknown(mut self) -> Self {
        self.mapping().unknown = Unknown::Ignore;
        self
    }

    pub(in crate::digester) fn with_aliases(mut self, aliases: Aliases) -> Self {
        self.mapping().aliases = aliases;
        self
    }

    pub(super) fn trimming(mut self, trims: bool) -> Self {
        Arc::make_mut(&mut self.0).trims = trims;
        self
    }

    fn mapping(&mut self) -> &mut Mapping {
        &mut Arc::make_mut(&mut self.0).mapping
    }
}

impl Default for SetNestedProperties {
    fn default() -> Self {
        Self::new()
    }
}

impl Rule for SetNestedProperties {
    fn begin(&self, context: &mut Context, _: &Element) -> Result<()> {
        context.request = Some(Request::AtChildren(self.0.clone()));
        Ok(())
    }

    fn wants_body(&self) -> bool {
        false
    }

    fn describe(&self) -> String {
        self.0.describe()
    }
}

impl Rule for AtChild {
    fn end(&self, context: &mut Context, element: &Element) -> Result<()> {
        let text = if self.trims { element.trimmed_text() } else { &element.text };
        self.mapping.assign(context, element.name(), text)
    }

    fn describe(&self) -> String {
        "set-nested-properties".into()
    }
}
