//! Commons Digester's own rules, where Java code adds one that the engine must run itself.
//!
//! These let a document name a class or a property, which the allow-list has to judge, or they swap
//! the digester's rules. All others, and every subclass, run as the Java that they are.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::digester::{TOMCAT, package_of};
use crate::digester::beans::Unknown;
use crate::digester::engine::Rule;
use crate::digester::rules::create::ClassChoice;
use crate::digester::rules::plugin::AttributeName;
use crate::digester::rules::*;
use crate::error::Result;
use crate::{Class, FromJava, Object, Value};

/// The engine's rule that does what this one would.
pub fn equivalent(rule: &Object) -> Result<Option<Arc<dyn Rule>>> {
    let (class, fields) = (rule.class()?, Fields(rule));
    let (package, name) = package_of(&class).unwrap_or_default();
    Ok(Some(match name {
        // Tomcat has its own ways to find setters and to convert text.
        "CallMethodRule" | "SetPropertiesRule" if package == TOMCAT => return Ok(None),
        "ObjectCreateRule" => Arc::new(object_create(fields)?),
        "FactoryCreateRule" if fields.get::<Object>("creationFactory")?.is_none() => {
            let rule = FactoryCreate::of(fields.class_choice()?, None);
            Arc::new(if fields.flag("ignoreCreateExceptions")? {
                rule.ignore_exceptions()
            } else {
                rule
            })
        }
        "CallMethodRule" => Arc::new(call_method(fields)?),
        "SetPropertiesRule" => Arc::new(set_properties(fields)?),
        "SetPropertyRule" => {
            Arc::new(SetProperty::new(&fields.text("name")?, &fields.text("value")?))
        }
        "BeanPropertySetterRule" => Arc::new(
            match (
                fields.get::<String>("propertyNameFromAttribute")?,
                fields.get::<String>("propertyName")?,
            ) {
                (Some(attribute), _) => BeanPropertySetter::from_attribute(&attribute),
                (None, Some(property)) => BeanPropertySetter::named(&property),
                (None, None) => BeanPropertySetter::new(),
            },
        ),
        "SetNestedPropertiesRule" => {
            let rule = SetNestedProperties::new()
                .with_aliases(fields.aliases("elementNames")?)
                .trimming(fields.flag("trimData")?);
            Arc::new(if fields.flag("allowUnknownChildElements")? {
                rule.allow_unknown()
            } else {
                rule
            })
        }
        "plugins.PluginDeclarationRule" => Arc::new(PluginDeclaration::new()),
        "plugins.PluginCreateRule" => Arc::new(plugin_create(fields)?),
        _ => return Ok(None),
    }))
}

/// A rule's settings. They have no getters, and differ a little between versions.
#[derive(Clone, Copy)]
pub struct Fields<'a>(pub &'a Object);

impl Fields<'_> {
    /// `None` if the field is null, or this version lacks it.
    pub fn get<T: FromJava>(self, name: &str) -> Result<Option<T>> {
        self.0
            .class()?
            .lookup()
            .private()
            .find_field(name)?
            .map_or(Ok(None), |field| field.get(self.0))
    }

    fn flag(self, name: &str) -> Result<bool> {
        self.get(name).map(Option::unwrap_or_default)
    }

    fn text(self, name: &str) -> Result<String> {
        self.get(name).map(Option::unwrap_or_default)
    }

    fn type_names(self, name: &str) -> Result<Vec<String>> {
        let types: Vec<Option<Class>> = self.get(name)?.unwrap_or_default();
        Ok(types.iter().flatten().map(|class| class.name().into()).collect())
    }

    fn aliases(self, name: &str) -> Result<Aliases> {
        Ok(self.get::<BTreeMap<_, _>>(name)?.into_iter().flatten().collect())
    }

    fn class_choice(self) -> Result<ClassChoice> {
        Ok(ClassChoice { default: self.get("className")?, attribute: self.get("attributeName")? })
    }
}

fn object_create(fields: Fields<'_>) -> Result<ObjectCreate> {
    let defaults: Option<Vec<Value>> = fields.get("defaultConstructorArguments")?;
    Ok(ObjectCreate::of(fields.class_choice()?)
        .param_types(fields.type_names("constructorArgumentTypes")?)
        .default_values(defaults.unwrap_or_default()))
}

fn call_method(fields: Fields<'_>) -> Result<CallMethod> {
    let offset: i32 = fields.get("targetOffset")?.unwrap_or(0);
    let rule = CallMethod::new(&fields.text("methodName")?).target_offset(offset as isize);
    let rule = if fields.flag("useExactMatch")? { rule.exact() } else { rule };
    let types =
        fields.get("paramClassNames")?.map_or_else(|| fields.type_names("paramTypes"), Ok)?;
    Ok(match (fields.get::<usize>("paramCount")?.unwrap_or(0), types.first()) {
        (0, None) => rule,
        (0, Some(type_name)) => rule.body_as(type_name),
        (count, _) => rule.param_types(&types).collecting(count),
    })
}

fn set_properties(fields: Fields<'_>) -> Result<SetProperties> {
    let mut aliases = fields.aliases("aliases")?;
    // Before version 3 they are two arrays, where the first of a name wins.
    let names = |field| fields.get::<Vec<Option<String>>>(field).map(Option::unwrap_or_default);
    let properties = names("propertyNames")?;
    for (at, attribute) in names("attributeNames")?.into_iter().enumerate().rev() {
        aliases.extend(attribute.map(|name| (name, properties.get(at).cloned().flatten())));
    }
    let is_strict = fields.get("ignoreMissingProperty")? == Some(false);
    Ok(SetProperties::new().with_aliases(aliases).at_unknown(if is_strict {
        Unknown::FailUnlessFake
    } else {
        Unknown::Warn
    }))
}

fn plugin_create(fields: Fields<'_>) -> Result<PluginCreate> {
    let base: Option<Class> = fields.get("baseClass")?;
    let mut rule = PluginCreate::new(base.as_ref().map_or("java.lang.Object", Class::name));
    if let Some(default) = fields.get::<Object>("defaultPlugin")? {
        rule = rule.default_class(&Fields(&default).text("pluginClassName")?);
        rule.default_loader = Fields(&default).get("ruleLoader")?;
    }
    for (field, attribute) in
        [("pluginClassAttr", &mut rule.class_attribute), ("pluginIdAttr", &mut rule.id_attribute)]
    {
        if let Some(name) = fields.get(field)? {
            *attribute = AttributeName { namespace: fields.get(&format!("{field}Ns"))?, name };
        }
    }
    Ok(rule)
}
