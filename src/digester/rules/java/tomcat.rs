//! Holds Tomcat's `SetPropertiesRule`, which runs as Java, to the allow-list and the warnings.

use std::collections::BTreeMap;

use super::digester::{JavaDigester, TOMCAT, package_of};
use super::stock::Fields;
use crate::digester::engine::Context;
use crate::digester::xml::Element;
use crate::error::{Result, excerpt};
use crate::{Class, Method, Object, Value};

pub struct PropertySetting {
    digester: Object,
    excluded: BTreeMap<String, String>,
}

impl PropertySetting {
    /// `None` for any other rule.
    pub fn of(java: &JavaDigester, rule: &Object) -> Result<Option<Self>> {
        if package_of(&rule.class()?) != Some((TOMCAT, "SetPropertiesRule")) {
            return Ok(None);
        }
        let excluded = Fields(rule).get("excludes")?.unwrap_or_default();
        Ok(Some(Self { digester: java.object.clone(), excluded }))
    }

    /// Judges every method that the rule may call for this element's attributes.
    pub fn check(&self, context: &mut Context, element: &Element) -> Result<()> {
        if context.allow_list(true).is_none() && context.digester.0.settings.on_warning.is_none() {
            return Ok(());
        }
        let Value::Object(bean) = context.value_of(&context.item_or_null(0))? else {
            return Ok(());
        };
        let class = bean.class()?;
        for name in element.attributes().iter().map(|attribute| attribute.name()) {
            if self.excluded.contains_key(name)
                || context.lend(|| self.digester.call("isFakeAttribute", (&bean, name)))?
            {
                continue;
            }
            let setters = setters(&class, name)?;
            if setters.is_empty() {
                context.warn(format_args!("{class} has no property {}", excerpt(name)));
            }
            setters.iter().try_for_each(|setter| context.permit(&class, Some(setter), true))?;
        }
        Ok(())
    }
}

/// Tomcat calls `setName(String)`. Without one it tries the other overloads, and if none takes the
/// text, `setProperty(name, text)`.
fn setters(class: &Class, property: &str) -> Result<Vec<Method>> {
    let mut letters = property.chars();
    // Java's `toUpperCase` of one `char` never gives several.
    let first = letters.next().map(|it| {
        if it.to_uppercase().len() == 1 { it.to_uppercase().collect() } else { it.to_string() }
    });
    let name = format!("set{}{}", first.unwrap_or_default(), letters.as_str());
    let lookup = class.lookup();
    let mut setters: Vec<_> =
        lookup.methods_named(&name)?.filter(|it| it.parameter_count() == 1).collect();
    let takes_text =
        |it: &Method| it.parameter_types().is_ok_and(|all| all[0].name() == "java.lang.String");
    if !setters.iter().any(takes_text) {
        setters.extend(lookup.methods_named("setProperty")?.filter(|it| it.parameter_count() == 2));
    }
    Ok(setters)
}
