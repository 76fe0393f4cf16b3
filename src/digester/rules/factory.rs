//! Makes an object with a factory.

use std::collections::HashMap;
use std::fmt;

use super::create::ClassChoice;
use super::java;
use crate::digester::engine::{Context, Rule};
use crate::digester::xml::Element;
use crate::error::{ErrorKind, Result};
use crate::{Object, Value};

type Make = Box<dyn Fn(&mut Context, &Element) -> Result<Value> + Send + Sync>;

/// Has a factory make an object and pushes it at the start tag, and pops it at the end tag.
///
/// ```
/// use jcall::digester::{Digester, Document, FactoryCreate, Rules};
///
/// let rule = FactoryCreate::from_fn(|context, element| {
///     let uuid = context.class("java.util.UUID")?;
///     uuid.call_static("fromString", element.attribute("value"))
/// });
/// let digester = Digester::new(Rules::new().on("id", rule))?;
/// let id: jcall::Object = digester.parse(Document::text("<id value='0-0-0-0-7'/>"))?;
/// assert_eq!(id.call::<i64>("getLeastSignificantBits", ())?, 7);
/// # Ok::<(), jcall::Error>(())
/// ```
#[must_use]
pub struct FactoryCreate {
    class: ClassChoice,
    closure: Option<Make>,
    ignores_exceptions: bool,
}

#[derive(Default)]
struct Factories {
    /// By the rule's address and the class's name.
    instances: HashMap<(usize, String), Object>,
    /// For each open element of such a rule, whether it pushed an object.
    pushed: Vec<bool>,
}

impl FactoryCreate {
    /// Uses a Java class that has a method `createObject(org.xml.sax.Attributes)`. It need not
    /// implement any interface, and one instance of it serves the rule for a whole document. If it
    /// has Commons Digester's `setDigester`, it is given a digester that shows this parse's stacks.
    pub fn new(class: &str) -> Self {
        Self::of(ClassChoice { default: Some(class.into()), attribute: None }, None)
    }

    /// Uses the Java class that this attribute names, and fails where it is absent.
    pub fn from_attribute(name: &str) -> Self {
        Self::of(ClassChoice::default(), None).class_attribute(name)
    }

    /// Uses a closure.
    pub fn from_fn(
        make: impl Fn(&mut Context, &Element) -> Result<Value> + Send + Sync + 'static,
    ) -> Self {
        Self::of(ClassChoice::default(), Some(Box::new(make)))
    }

    pub(super) fn of(class: ClassChoice, closure: Option<Make>) -> Self {
        Self { class, closure, ignores_exceptions: false }
    }

    /// Lets an element name another factory class in this attribute, subject to the allow-list.
    pub fn class_attribute(mut self, name: &str) -> Self {
        self.class.attribute = Some(name.into());
        self
    }

    /// Where the factory fails, gives a warning and pushes nothing. A refusal by the allow-list
    /// and a `java.lang.Error` still end the parse.
    pub fn ignore_exceptions(self) -> Self {
        Self { ignores_exceptions: true, ..self }
    }

    fn make(&self, context: &mut Context, element: &Element) -> Result<Value> {
        let is_named =
            self.class.attribute.as_ref().is_some_and(|at| element.attribute(at).is_some());
        if let Some(make) = self.closure.as_ref().filter(|_| !is_named) {
            return make(context, element);
        }
        let class = self.class.choose(context, element)?;
        let key = (std::ptr::from_ref(self).addr(), class.name().to_owned());
        let factory = match context.document_state::<Factories>().instances.get(&key) {
            Some(factory) => factory.clone(),
            None => {
                let factory = context.construct(&class, &[])?;
                java::give_digester(context, &factory)?;
                context.document_state::<Factories>().instances.insert(key, factory.clone());
                factory
            }
        };
        let attributes = Value::Object(java::sax_attributes(context, element)?);
        let made = context.call(&factory, "createObject", &[attributes])?;
        java::add_pending_rules(context).map(|()| made)
    }
}

impl Rule for FactoryCreate {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        let made = self.make(context, element);
        context.document_state::<Factories>().pushed.push(made.is_ok());
        match made {
            Ok(object) => context.push_value(object),
            Err(error)
                if error.kind() == ErrorKind::Denied || error.is_thrown("java.lang.Error") =>
            {
                Err(error)
            }
            Err(error) if self.ignores_exceptions => {
                context.warn(format_args!("the factory failed: {error}"));
                Ok(())
            }
            Err(error) => Err(error),
        }
    }

    fn end(&self, context: &mut Context, _: &Element) -> Result<()> {
        match context.document_state::<Factories>().pushed.pop() {
            Some(true) => context.pop_if_any().map(drop),
            _ => Ok(()),
        }
    }

    fn wants_body(&self) -> bool {
        false
    }

    fn describe(&self) -> String {
        self.class.describe("factory-create")
    }
}

impl fmt::Debug for FactoryCreate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FactoryCreate").field("class", &self.class).finish_non_exhaustive()
    }
}
