//! Makes an object with a constructor.

use super::owned;
use crate::digester::beans::NamedCall;
use crate::digester::engine::{Context, Item, Param, Rule};
use crate::digester::xml::Element;
use crate::error::{Result, error};
use crate::types::CONSTRUCTOR;
use crate::{Class, Value};

/// Makes an object and pushes it at the start tag, and pops it at the end tag.
///
/// ```
/// use jcall::digester::{CallParam, Digester, Document, ObjectCreate, Rules};
///
/// let rules = Rules::new()
///     .on("locale", ObjectCreate::new("java.util.Locale").param_types(["String", "String"]))
///     .on("locale", CallParam::attribute(0, "language"))
///     .on("locale/country", CallParam::body(1));
/// let xml = "<locale language='pt'><country>BR</country></locale>";
/// let locale: jcall::Object = Digester::new(rules)?.parse(Document::text(xml))?;
/// assert_eq!(locale.to_string(), "pt_BR");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct ObjectCreate {
    class: ClassChoice,
    constructor: NamedCall,
    defaults: Vec<DefaultParam>,
}

#[derive(Debug)]
enum DefaultParam {
    Text(String),
    Value(Value),
}

/// A class that the rule names, or that an attribute names instead.
#[derive(Debug, Default)]
pub(super) struct ClassChoice {
    pub default: Option<String>,
    pub attribute: Option<String>,
}

impl ClassChoice {
    /// The class, which is checked for being one that a document may construct.
    pub fn choose(&self, context: &mut Context, element: &Element) -> Result<Class> {
        let attribute = self.attribute.as_deref();
        match (attribute.and_then(|name| element.attribute(name)), &self.default) {
            (Some(name), _) => context.constructible(name, true),
            (None, Some(name)) => context.constructible(name, false),
            (None, None) => Err(error!(
                NoMatch,
                "the attribute {} must name a class",
                attribute.unwrap_or_default()
            )),
        }
    }

    pub fn describe(&self, rule: &str) -> String {
        self.default.as_ref().map_or(rule.into(), |class| format!("{rule} {class}"))
    }
}

impl ObjectCreate {
    /// Makes an instance of this class.
    pub fn new(class: &str) -> Self {
        Self::of(ClassChoice { default: Some(class.into()), attribute: None })
    }

    /// Makes an instance of the class that this attribute names, and fails where it is absent.
    pub fn from_attribute(name: &str) -> Self {
        Self::of(ClassChoice { default: None, attribute: Some(name.into()) })
    }

    pub(super) fn of(class: ClassChoice) -> Self {
        Self { class, constructor: NamedCall::new(CONSTRUCTOR), defaults: Vec::new() }
    }

    /// Lets an element name another class in this attribute, subject to the allow-list.
    pub fn class_attribute(mut self, name: &str) -> Self {
        self.class.attribute = Some(name.into());
        self
    }

    /// Uses the constructor for these types, with arguments from [`CallParam`](super::CallParam)
    /// rules at this element or below it.
    ///
    /// The object is then made at the end tag, and what the built-in rules do with it until then
    /// waits for that. A rule of your own that takes it from the stack has it made at once.
    pub fn param_types(mut self, types: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.constructor.types = owned(types);
        self
    }

    /// The constructor's arguments, as text, where no rule sets them.
    pub fn default_params(mut self, params: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.defaults = owned(params).into_iter().map(DefaultParam::Text).collect();
        self
    }

    pub(super) fn default_values(self, values: Vec<Value>) -> Self {
        Self { defaults: values.into_iter().map(DefaultParam::Value).collect(), ..self }
    }

    fn count(&self) -> usize {
        self.constructor.types.len().max(self.defaults.len())
    }
}

impl Rule for ObjectCreate {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        let class = self.class.choose(context, element)?;
        if self.count() == 0 {
            let object = context.instantiate(&class, &self.constructor, &[])?;
            return context.push_value(object);
        }
        let mut params: Vec<_> = self
            .defaults
            .iter()
            .map(|default| match default {
                DefaultParam::Text(text) => Param::Text(text.clone().into()),
                DefaultParam::Value(value) => Param::Item(Item::Value(value.clone())),
            })
            .collect();
        params.resize(self.count(), Param::Unset);
        let constructor = self.constructor.clone();
        context.push_deferred(params, move |context, params| {
            context.instantiate(&class, &constructor, params)
        });
        Ok(())
    }

    fn end(&self, context: &mut Context, _: &Element) -> Result<()> {
        context.pop_if_any()?;
        if self.count() > 0 { context.take_params().map(drop) } else { Ok(()) }
    }

    fn wants_body(&self) -> bool {
        false
    }

    fn describe(&self) -> String {
        self.class.describe("object-create")
    }
}
