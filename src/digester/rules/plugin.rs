//! Classes that a document chooses, and that bring rules of their own.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use super::properties::SetProperties;
use crate::digester::engine::{Context, Request, Rule, RuleFile, RuleTable, Rules};
use crate::digester::xml::{Element, resource};
use crate::error::{Result, error, excerpt};
use crate::{Class, Value};

/// Gives a plugin class an id, for later [`PluginCreate`] elements: `<plugin id="…" class="…"/>`.
///
/// The element may also have `file` or `resource`, which names the plugin's rule file, or
/// `setprops="false"`. A declaration inside a plugin's element ends with that element.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct PluginDeclaration {}

/// Makes an object of a class that the element chooses, and hands the element to that class's rules.
///
/// The element has `plugin-class`, or the `plugin-id` of a [`PluginDeclaration`]. The plugin's
/// patterns are relative to the element, with the empty pattern for the element itself, and no
/// other rules fire below it. The plugin's rules are the first of these to exist:
///
/// 1. the `file` or `resource` of its declaration;
/// 2. those given to [`Self::rules_for`];
/// 3. the resource beside its class, such as `com/shop/CardRuleInfo.xml` for `com.shop.Card`;
/// 4. a [`SetProperties`], unless its declaration has `setprops="false"`.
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
    class_attribute: String,
    id_attribute: String,
    rules: Vec<(String, Rules)>,
}

#[derive(Clone)]
struct Plugin {
    class: Class,
    file: Option<RuleFile>,
    sets_properties: bool,
}

/// What decides a plugin's rules: the creating rule's address, the class and its declaration.
type TableKey = (usize, String, Option<RuleFile>, bool);

#[derive(Default)]
struct Plugins {
    /// The declarations of the document, then those of each open plugin element.
    scopes: Vec<Declarations>,
    tables: HashMap<TableKey, Arc<RuleTable>>,
}

#[derive(Default)]
struct Declarations {
    by_id: HashMap<String, Plugin>,
    by_class: HashMap<String, Plugin>,
}

fn scopes(context: &mut Context) -> &mut Vec<Declarations> {
    let scopes = &mut context.document_state::<Plugins>().scopes;
    if scopes.is_empty() {
        scopes.push(Declarations::default());
    }
    scopes
}

impl PluginDeclaration {
    /// The rule. It has no settings.
    pub fn new() -> Self {
        Self {}
    }
}

impl Rule for PluginDeclaration {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        let required = |name| {
            element.attribute(name).ok_or_else(|| error!(Syntax, "the attribute {name} is missing"))
        };
        let (id, class) = (required("id")?, context.constructible(required("class")?, true)?);
        if let Some(name) =
            ["ruleclass", "method"].into_iter().find(|n| element.attribute(n).is_some())
        {
            return Err(error!(
                Syntax,
                "{name} adds rules through Commons Digester's Java API, which jcall does not have; \
                 name a rule file with file or resource"
            ));
        }
        let folder = Path::new(&*context.cursor.location.file).parent().unwrap_or(Path::new(""));
        let file = element.attribute("file").map(|file| RuleFile::File(folder.join(file)));
        let resource = element.attribute("resource").map(|name| RuleFile::Resource(name.into()));
        let setprops = element.attribute("setprops");
        let sets_properties = !setprops.is_some_and(|flag| flag.eq_ignore_ascii_case("false"));
        let plugin = Plugin { class, file: file.or(resource), sets_properties };
        if let Some(scope) = scopes(context).last_mut() {
            scope.by_class.insert(plugin.class.name().into(), plugin.clone());
            scope.by_id.insert(id.into(), plugin);
        }
        Ok(())
    }

    fn wants_body(&self) -> bool {
        false
    }

    fn describe(&self) -> String {
        "plugin-declaration".into()
    }
}

impl PluginCreate {
    /// Accepts any class that extends or implements `base_class`, subject to the allow-list.
    pub fn new(base_class: &str) -> Self {
        Self {
            base: base_class.into(),
            default: None,
            class_attribute: "plugin-class".into(),
            id_attribute: "plugin-id".into(),
            rules: Vec::new(),
        }
    }

    /// The class for an element that chooses none.
    pub fn default_class(self, class: &str) -> Self {
        Self { default: Some(class.into()), ..self }
    }

    /// The attribute to read in place of `plugin-class`.
    pub fn class_attribute(self, name: &str) -> Self {
        Self { class_attribute: name.into(), ..self }
    }

    /// The attribute to read in place of `plugin-id`.
    pub fn id_attribute(self, name: &str) -> Self {
        Self { id_attribute: name.into(), ..self }
    }

    /// Gives one class its rules.
    pub fn rules_for(mut self, class: &str, rules: Rules) -> Self {
        self.rules.push((class.into(), rules));
        self
    }

    fn choose(&self, context: &mut Context, element: &Element) -> Result<Plugin> {
        let named = element.attribute(&self.class_attribute);
        let class = match (named, element.attribute(&self.id_attribute), &self.default) {
            (Some(name), ..) => context.constructible(name, true)?,
            (None, Some(id), _) => {
                let declared = scopes(context).iter().rev().find_map(|scope| scope.by_id.get(id));
                let undeclared = || error!(NoMatch, "no plugin {} is declared", excerpt(id));
                return declared.cloned().ok_or_else(undeclared);
            }
            (None, None, Some(name)) => context.constructible(name, false)?,
            (None, None, None) => {
                let (class, id) = (&self.class_attribute, &self.id_attribute);
                return Err(error!(NoMatch, "the element needs the attribute {class} or {id}"));
            }
        };
        let declared =
            scopes(context).iter().rev().find_map(|scope| scope.by_class.get(class.name()));
        Ok(declared.cloned().unwrap_or(Plugin { class, file: None, sets_properties: true }))
    }

    fn table(&self, context: &mut Context, plugin: &Plugin) -> Result<Arc<RuleTable>> {
        let name = plugin.class.name().into();
        let key =
            (std::ptr::from_ref(self).addr(), name, plugin.file.clone(), plugin.sets_properties);
        if let Some(table) = context.document_state::<Plugins>().tables.get(&key) {
            return Ok(table.clone());
        }
        let rules = self.rules_of(context, plugin)?;
        let table = rules.into_table(&context.digester.0.settings)?;
        context.document_state::<Plugins>().tables.insert(key, table.clone());
        Ok(table)
    }

    fn rules_of(&self, context: &Context, plugin: &Plugin) -> Result<Rules> {
        let (digester, class) = (&context.digester.0, &plugin.class);
        let class_loader = digester.settings.class_loader.as_ref();
        let read =
            |file, is_from_document| (digester.read_rule_file)(digester, file, is_from_document);
        if let Some(file) = &plugin.file {
            return read(file, true);
        }
        let is_named = |name: &str| name == class.name() || name == class.canonical_name();
        if let Some((_, rules)) = self.rules.iter().find(|(name, _)| is_named(name)) {
            return Ok(rules.clone());
        }
        let name = format!("{}RuleInfo.xml", class.name().replace('.', "/"));
        if resource(class_loader, &name)?.is_some() {
            return read(&RuleFile::Resource(name), false);
        }
        let properties =
            SetProperties::new().ignore(&self.class_attribute).ignore(&self.id_attribute);
        Ok(if plugin.sets_properties { Rules::new().on("", properties) } else { Rules::new() })
    }
}

impl Rule for PluginCreate {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        let (plugin, base) = (self.choose(context, element)?, context.class(&self.base)?);
        if !plugin.class.is_subtype_of(&base) {
            let (class, base) = (plugin.class.name(), base.name());
            return Err(error!(Conversion, "the plugin class {class} is not a {base}"));
        }
        let table = self.table(context, &plugin)?;
        let object = context.construct(&plugin.class, &[])?;
        context.push_value(Value::Object(object))?;
        scopes(context).push(Declarations::default());
        context.request = Some(Request::Mount(table));
        Ok(())
    }

    fn end(&self, context: &mut Context, _: &Element) -> Result<()> {
        scopes(context).pop();
        context.pop().map(drop)
    }

    fn wants_body(&self) -> bool {
        false
    }

    fn describe(&self) -> String {
        format!("plugin-create {}", self.base)
    }
}
