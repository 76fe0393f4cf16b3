//! Classes that a document chooses, and that bring rules of their own.

use std::collections::HashMap;
use std::sync::Arc;

use super::declaration::{Declarations, Plugin, PluginRules, scopes};
use super::java::{rules_from, rules_method};
use super::properties::SetProperties;
use crate::digester::engine::{
    Context, Entry, Request, Rule, RuleFile, RuleTable, Rules, relative,
};
use crate::digester::xml::{Attribute, Element, resource};
use crate::error::{ErrorKind, Result, error, excerpt};
use crate::{Class, Method, Object, Value};

/// Makes an object of a class that the element chooses, and hands the element to that class's rules.
///
/// The element has `plugin-class`, or the `plugin-id` of a [`PluginDeclaration`](super::PluginDeclaration). The plugin's
/// patterns are relative to the element, with the empty pattern for the element itself, and no
/// other rules fire below it. The plugin's rules are the first of these to exist:
///
/// 1. those that its declaration names;
/// 2. those given to [`Self::rules_for`];
/// 3. those that a static `addRules(Digester, String)` adds through Commons Digester's Java API. For
///    `com.shop.Card` it is looked for there, and then in `com.shop.CardRuleInfo`;
/// 4. the resource beside its class, such as `com/shop/CardRuleInfo.xml`;
/// 5. a [`SetProperties`], unless its declaration has `setprops="false"`.
///
/// ```
/// use jcall::digester::{CallMethod, Digester, Document, PluginCreate, Rules};
///
/// let lines = Rules::new().on("line", CallMethod::new("append").body());
/// let rule = PluginCreate::new("java.lang.Appendable").rules_for("java.io.StringWriter", lines);
/// let xml = "<out plugin-class='java.io.StringWriter'><line>a</line><line>b</line></out>";
/// let out: jcall::Object = Digester::new(Rules::new().on("out", rule))?.parse(Document::text(xml))?;
/// assert_eq!(out.to_string(), "ab");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct PluginCreate {
    base: String,
    default: Option<String>,
    /// A `RuleLoader` of Commons Digester, for the default class.
    pub(super) default_loader: Option<Object>,
    pub(super) class_attribute: AttributeName,
    pub(super) id_attribute: AttributeName,
    rules: Vec<(String, Rules)>,
}

#[derive(Debug)]
pub(super) struct AttributeName {
    /// With a namespace, the name is the local one.
    pub namespace: Option<String>,
    pub name: String,
}

impl AttributeName {
    fn new(name: &str) -> Self {
        Self { namespace: None, name: name.into() }
    }

    fn value_in<'e>(&self, element: &'e Element) -> Option<&'e str> {
        let Some(namespace) = self.namespace.as_deref() else {
            return element.attribute(&self.name);
        };
        let mut attributes = element.attributes().iter();
        attributes
            .find(|at| at.namespace() == Some(namespace) && at.name() == self.name)
            .map(Attribute::value)
    }
}

/// What has been found for each plugin, by the creating rule's address, the class and its declaration.
#[derive(Default)]
struct Found(HashMap<(usize, String, Option<RuleFile>, bool), FoundRules>);

#[derive(Clone)]
enum FoundRules {
    Table(Arc<RuleTable>),
    /// As in Digester, this method adds new rules at each of the plugin's elements.
    Java(Method, Option<Object>),
}

impl PluginCreate {
    /// Accepts any class that extends or implements `base_class`, subject to the allow-list.
    pub fn new(base_class: &str) -> Self {
        Self {
            base: base_class.into(),
            default: None,
            default_loader: None,
            class_attribute: AttributeName::new("plugin-class"),
            id_attribute: AttributeName::new("plugin-id"),
            rules: Vec::new(),
        }
    }

    /// The class for an element that chooses none.
    pub fn default_class(self, class: &str) -> Self {
        Self { default: Some(class.into()), ..self }
    }

    /// The attribute to read in place of `plugin-class`.
    pub fn class_attribute(self, name: &str) -> Self {
        Self { class_attribute: AttributeName::new(name), ..self }
    }

    /// The attribute to read in place of `plugin-id`.
    pub fn id_attribute(self, name: &str) -> Self {
        Self { id_attribute: AttributeName::new(name), ..self }
    }

    /// Gives one class its rules.
    pub fn rules_for(mut self, class: &str, rules: Rules) -> Self {
        self.rules.push((class.into(), rules));
        self
    }

    fn choose(&self, context: &mut Context, element: &Element) -> Result<Plugin> {
        let named = self.class_attribute.value_in(element);
        let class = match (named, self.id_attribute.value_in(element), &self.default) {
            (Some(name), ..) => context.constructible(name, true)?,
            (None, Some(id), _) => {
                let declared = scopes(context).iter().rev().find_map(|scope| scope.by_id.get(id));
                let undeclared = || error!(NoMatch, "no plugin {} is declared", excerpt(id));
                return declared.cloned().ok_or_else(undeclared);
            }
            (None, None, Some(name)) => {
                let class = context.constructible(name, false)?;
                if let Some(loader) = &self.default_loader
                    && let Some(method) = rules_method(loader.class()?.lookup(), "addRules")?
                {
                    let rules = Some(PluginRules::Java(method, Some(loader.clone())));
                    return Ok(Plugin { class, rules, sets_properties: true });
                }
                class
            }
            (None, None, None) => {
                let (class, id) = (&self.class_attribute.name, &self.id_attribute.name);
                return Err(error!(NoMatch, "the element needs the attribute {class} or {id}"));
            }
        };
        let declared =
            scopes(context).iter().rev().find_map(|scope| scope.by_class.get(class.name()));
        Ok(declared.cloned().unwrap_or(Plugin { class, rules: None, sets_properties: true }))
    }

    fn mount(&self, context: &mut Context, plugin: &Plugin) -> Result<Request> {
        let (method, receiver) = match self.rules_of(context, plugin)? {
            FoundRules::Table(table) => return Ok(Request::Mount { table, is_reused: true }),
            FoundRules::Java(method, receiver) => (method, receiver),
        };
        let mut rules = Rules::new();
        for entry in rules_from(context, &method, receiver.as_ref())? {
            match relative(context.path(), entry.pattern.as_deref().unwrap_or_default()) {
                Some(pattern) => {
                    rules.entries.push(Entry { pattern: Some(pattern.into()), ..entry })
                }
                None => {
                    context.warn(format_args!("{entry:?} is outside its plugin, so it is ignored"))
                }
            }
        }
        Ok(Request::Mount {
            table: rules.into_table(&context.digester.0.settings)?,
            is_reused: false,
        })
    }

    fn rules_of(&self, context: &mut Context, plugin: &Plugin) -> Result<FoundRules> {
        let file = match plugin.rules.clone() {
            Some(PluginRules::Java(method, receiver)) => {
                return Ok(FoundRules::Java(method, receiver));
            }
            Some(PluginRules::File(file)) => Some(file),
            None => None,
        };
        let key = (
            std::ptr::from_ref(self).addr(),
            plugin.class.name().into(),
            file,
            plugin.sets_properties,
        );
        if let Some(found) = context.document_state::<Found>().0.get(&key) {
            return Ok(found.clone());
        }
        let found = self.search(context, plugin, key.2.as_ref())?;
        context.document_state::<Found>().0.insert(key, found.clone());
        Ok(found)
    }

    fn search(
        &self,
        context: &mut Context,
        plugin: &Plugin,
        file: Option<&RuleFile>,
    ) -> Result<FoundRules> {
        let (digester, class) = (&context.digester.clone().0, &plugin.class);
        let is_named = |name: &str| name == class.name() || name == class.canonical_name();
        let beside = format!("{}RuleInfo.xml", class.name().replace('.', "/"));
        let rules = if let Some(file) = file {
            (digester.read_rule_file)(digester, file, true)?
        } else if let Some((_, rules)) = self.rules.iter().find(|(name, _)| is_named(name)) {
            rules.clone()
        } else if let Some(method) = usual_method(context, class)? {
            return Ok(FoundRules::Java(method, None));
        } else if resource(digester.settings.class_loader.as_ref(), &beside)?.is_some() {
            (digester.read_rule_file)(digester, &RuleFile::Resource(beside), false)?
        } else if plugin.sets_properties {
            let rule = SetProperties::new().ignore(&self.class_attribute.name);
            Rules::new().on("", rule.ignore(&self.id_attribute.name))
        } else {
            Rules::new()
        };
        context.expand(rules)?.into_table(&digester.settings).map(FoundRules::Table)
    }
}

/// The static `addRules` of a plugin class, or of its `RuleInfo` class.
fn usual_method(context: &mut Context, class: &Class) -> Result<Option<Method>> {
    let of = |class: &Class| rules_method(class.lookup().static_only(), "addRules");
    if let Some(method) = of(class)? {
        return Ok(Some(method));
    }
    match context.class(&format!("{}RuleInfo", class.name())) {
        Err(error) if error.kind() == ErrorKind::ClassNotFound => Ok(None),
        info => of(&info?),
    }
}

impl Rule for PluginCreate {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        let (plugin, base) = (self.choose(context, element)?, context.class(&self.base)?);
        if !plugin.class.is_subtype_of(&base) {
            let (class, base) = (plugin.class.name(), base.name());
            return Err(error!(Conversion, "the plugin class {class} is not a {base}"));
        }
        let mount = self.mount(context, &plugin)?;
        let object = context.construct(&plugin.class, &[])?;
        context.push_value(Value::Object(object))?;
        scopes(context).push(Declarations::default());
        context.request = Some(mount);
        Ok(())
    }

    fn end(&self, context: &mut Context, _: &Element) -> Result<()> {
        scopes(context).pop();
        context.pop_if_any().map(drop)
    }

    fn wants_body(&self) -> bool {
        false
    }

    fn describe(&self) -> String {
        format!("plugin-create {}", self.base)
    }
}
