//! A `Rule` of Commons Digester as a rule of the engine.

use super::digester::{JavaDigester, ancestor, package_of, refuse_transcript};
use super::sax::sax_attributes;
use super::tomcat::PropertySetting;
use crate::digester::engine::{Context, Rule};
use crate::digester::xml::Element;
use crate::error::{Result, error};
use crate::{Arguments, Field, Object};

type AfterCall = fn(&mut Context) -> Result<()>;

pub struct JavaRule {
    /// Cast to `Rule`, since its own class is often not public.
    rule: Object,
    class_name: String,
    wants_body: bool,
    /// The `SetRootRule` of versions 1 and 2 reads this field of the digester, and not `getRoot`.
    root_field: Option<(Field, Object)>,
    /// For a subclass of a rule that creates objects, the attribute that may name their class.
    class_attribute: Option<String>,
    property_setting: Option<PropertySetting>,
    after_call: AfterCall,
}

impl JavaRule {
    pub fn new(java: &JavaDigester, rule: &Object, after_call: AfterCall) -> Result<Self> {
        let (class, base) = (rule.class()?, java.class("Rule")?);
        let mut wants_body = false;
        for method in class.lookup().methods_named("body")? {
            wants_body |= method.declaring_class()? != base;
        }
        let reads_root = ancestor(&class, &["SetRootRule"])?.is_some();
        let root_field =
            reads_root.then(|| java.base.lookup().private().field("root")).transpose()?;
        let class_attribute = match ancestor(&class, &["ObjectCreateRule", "FactoryCreateRule"])? {
            Some((creating, _)) => {
                let field = creating.lookup().private().find_field("attributeName")?;
                field.map_or(Ok(None), |field| field.get(rule))?
            }
            None => None,
        };
        let class_name = package_of(&class).map_or(class.name(), |(_, name)| name).into();
        let root_field = root_field.map(|field| (field, java.object.clone()));
        Ok(Self {
            rule: rule.cast(&base)?,
            class_name,
            wants_body,
            root_field,
            class_attribute,
            property_setting: PropertySetting::of(java, rule)?,
            after_call,
        })
    }

    fn call(&self, context: &mut Context, name: &str, arguments: impl Arguments) -> Result<()> {
        refuse_transcript(context)?;
        if let Some((field, digester)) = &self.root_field {
            field.set(digester, context.root()?)?;
        }
        context.lend(|| self.rule.call::<()>(name, arguments))?;
        if name != "begin" && context.request.is_some() {
            return Err(error!(Inaccessible, "a custom content handler can be set only in begin"));
        }
        (self.after_call)(context)
    }
}

impl Rule for JavaRule {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        if let Some(name) = self.class_attribute.as_ref().and_then(|name| element.attribute(name))
            && context.allow_list(true).is_some()
        {
            context.constructible(name, true)?;
        }
        if let Some(setting) = &self.property_setting {
            setting.check(context, element)?;
        }
        let attributes = sax_attributes(context, element)?;
        self.call(
            context,
            "begin",
            (element.namespace().unwrap_or_default(), element.name(), attributes),
        )
    }

    fn body(&self, context: &mut Context, element: &Element, text: &str) -> Result<()> {
        self.call(context, "body", (element.namespace().unwrap_or_default(), element.name(), text))
    }

    fn end(&self, context: &mut Context, element: &Element) -> Result<()> {
        self.call(context, "end", (element.namespace().unwrap_or_default(), element.name()))
    }

    fn finish(&self, context: &mut Context) -> Result<()> {
        self.call(context, "finish", ())
    }

    fn wants_body(&self) -> bool {
        self.wants_body
    }

    fn describe(&self) -> String {
        self.class_name.clone()
    }
}
