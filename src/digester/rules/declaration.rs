//! The plugins that a document declares.

use std::collections::HashMap;
use std::path::Path;

use super::java::rules_method;
use crate::digester::engine::{Context, Rule, RuleFile};
use crate::digester::xml::Element;
use crate::error::{Result, error, excerpt};
use crate::{Class, Method, Object};

/// Gives a plugin class an id, for later [`PluginCreate`](super::PluginCreate) elements:
/// `<plugin id="…" class="…"/>`. A declaration inside a plugin's element ends with that element.
///
/// | another attribute | where the plugin's rules are |
/// |---|---|
/// | `file`, `resource` | in this rule file |
/// | `method` | added by this static method of the plugin, which takes Commons Digester's `Digester` and a pattern |
/// | `ruleclass` | added by such a method of this class: `addRules`, unless `method` names another |
/// | `setprops="false"` | if none are found, there are none, and not a [`SetProperties`](super::SetProperties) |
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct PluginDeclaration {}

#[derive(Clone)]
pub(super) struct Plugin {
    pub class: Class,
    /// `None` if they are to be looked for.
    pub rules: Option<PluginRules>,
    pub sets_properties: bool,
}

#[derive(Clone)]
pub(super) enum PluginRules {
    File(RuleFile),
    /// A method that adds them, and its receiver unless it is static.
    Java(Method, Option<Object>),
}

#[derive(Default)]
pub(super) struct Declarations {
    pub by_id: HashMap<String, Plugin>,
    pub by_class: HashMap<String, Plugin>,
}

/// The declarations of the document, then those of each open plugin element.
pub(super) fn scopes(context: &mut Context) -> &mut Vec<Declarations> {
    let scopes = context.document_state::<Vec<Declarations>>();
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

fn declared_rules(
    context: &mut Context,
    element: &Element,
    plugin: &Class,
) -> Result<Option<PluginRules>> {
    if let Some(file) = element.attribute("file") {
        let folder = Path::new(&*context.cursor.location.file).parent().unwrap_or(Path::new(""));
        return Ok(Some(PluginRules::File(RuleFile::File(folder.join(file)))));
    } else if let Some(name) = element.attribute("resource") {
        return Ok(Some(PluginRules::File(RuleFile::Resource(name.into()))));
    }
    let (class, name) = match (element.attribute("ruleclass"), element.attribute("method")) {
        (Some(class), name) => (context.class(class)?, name.unwrap_or("addRules")),
        (None, Some(name)) => (plugin.clone(), name),
        (None, None) => return Ok(None),
    };
    let method = rules_method(class.lookup().static_only(), name)?.ok_or_else(|| {
        error!(NoMatch, "{class} has no static method {}(Digester, String)", excerpt(name))
    })?;
    context.permit(&class, Some(&method), true)?;
    Ok(Some(PluginRules::Java(method, None)))
}

impl Rule for PluginDeclaration {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        let required = |name| {
            element.attribute(name).ok_or_else(|| error!(Syntax, "the attribute {name} is missing"))
        };
        let (id, class) = (required("id")?, context.constructible(required("class")?, true)?);
        let rules = declared_rules(context, element, &class)?;
        let setprops = element.attribute("setprops");
        let sets_properties = !setprops.is_some_and(|flag| flag.eq_ignore_ascii_case("false"));
        let plugin = Plugin { class, rules, sets_properties };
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
