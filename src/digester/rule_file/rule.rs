//! The rule that each element of a rule file stands for.
//!
//! Rule files are a stored format: what is accepted here must stay accepted, and mean the same.

use std::sync::Arc;

use super::tag::{Tag, Version};
use crate::digester::beans::Unknown;
use crate::digester::engine::Rule;
use crate::digester::rules::*;
use crate::digester::xml::trim;
use crate::error::Result;

type Read = fn(&Tag) -> Result<Arc<dyn Rule>>;

const LINK: &[&str] = &["methodname", "paramtype", "exactMatch", "fireOnBegin"];

/// Each element's name, its attributes other than `pattern`, and its reader.
pub(super) const ELEMENTS: &[(&str, &[&str], Read)] = &[
    ("object-create-rule", &["classname", "attrname", "paramtypes", "params"], object_create),
    ("factory-create-rule", &["classname", "attrname", "ignore-exceptions"], factory_create),
    ("node-create-rule", &["type"], node_create),
    (
        "call-method-rule",
        &[
            "methodname",
            "targetoffset",
            "paramcount",
            "paramtypes",
            "usingElementBodyAsArgument",
            "useExactMatch",
        ],
        call_method,
    ),
    ("call-param-rule", &["paramnumber", "attrname", "from-stack", "stack-index"], call_param),
    ("path-param-rule", &["paramnumber"], path_param),
    // Digester 1's DTD requires `param`, which nothing reads.
    ("object-param-rule", &["paramnumber", "type", "attrname", "value", "param"], object_param),
    ("bean-property-setter-rule", &["propertyname", "propertynameFromAttribute"], bean_setter),
    ("set-property-rule", &["name", "value"], set_property),
    ("set-properties-rule", &["ignore-missing-property"], set_properties),
    ("set-nested-properties-rule", &["allow-unknown-child-elements"], set_nested_properties),
    ("set-next-rule", LINK, set_next),
    ("set-top-rule", LINK, set_top),
    ("set-root-rule", LINK, set_root),
    ("plugin-declaration-rule", &[], |_| Ok(Arc::new(PluginDeclaration::new()))),
    ("plugin-create-rule", &["baseclass", "classname", "class-attr", "id-attr"], plugin_create),
];

/// Applies a builder method if there is a value for it.
trait Maybe: Sized {
    fn with<T>(self, value: Option<T>, apply: impl FnOnce(Self, T) -> Self) -> Self {
        match value {
            Some(value) => apply(self, value),
            None => self,
        }
    }

    fn when(self, condition: bool, apply: impl FnOnce(Self) -> Self) -> Self {
        if condition { apply(self) } else { self }
    }
}

impl<R: Rule> Maybe for R {}

fn object_create(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let rule = match (tag.word("classname"), tag.word("attrname")) {
        (Some(class), named) => ObjectCreate::new(class).with(named, ObjectCreate::class_attribute),
        (None, Some(attribute)) => ObjectCreate::from_attribute(attribute),
        (None, None) => return Err(tag.lacks("classname")),
    };
    let types = tag.types("paramtypes");
    let params = tag.word("params").into_iter().flat_map(|list| list.split(','));
    let params: Vec<_> = params.map(trim).collect();
    if !types.is_empty() && !params.is_empty() && types.len() != params.len() {
        return Err(tag.malformed("params", "as many values as there are paramtypes"));
    }
    Ok(Arc::new(rule.param_types(types).default_params(params)))
}

fn factory_create(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let rule = match (tag.word("classname"), tag.word("attrname")) {
        (Some(class), named) => {
            FactoryCreate::new(class).with(named, FactoryCreate::class_attribute)
        }
        (None, Some(attribute)) => FactoryCreate::from_attribute(attribute),
        (None, None) => return Err(tag.lacks("classname")),
    };
    Ok(Arc::new(rule.when(tag.flag("ignore-exceptions"), FactoryCreate::ignore_exceptions)))
}

fn node_create(tag: &Tag) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(match tag.word("type") {
        None | Some("element") => NodeCreate::element(),
        Some("fragment") => NodeCreate::fragment(),
        Some(_) => return Err(tag.malformed("type", "element or fragment")),
    }))
}

fn call_without_arguments(tag: &Tag) -> Result<CallMethod> {
    Ok(CallMethod::new(tag.required("methodname")?)
        .with(tag.number("targetoffset")?, CallMethod::target_offset)
        .when(tag.flag("useExactMatch"), CallMethod::exact))
}

fn call_method(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let rule = call_without_arguments(tag)?;
    let count = tag.number::<u8>("paramcount")?.map(usize::from);
    let takes_body = tag.flag("usingElementBodyAsArgument") || count == Some(0);
    Ok(Arc::new(match (&tag.types("paramtypes")[..], count) {
        ([], _) if takes_body => rule.body(),
        ([ty], _) if takes_body => rule.body_as(ty),
        ([], count) => rule.with(count, CallMethod::params),
        (types, Some(count)) if count != types.len() => {
            tag.warn(format!(
                "paramcount is {count}, but paramtypes has {}, and decides",
                types.len()
            ));
            let has_spares = tag.version == Version::Before3 && count > types.len();
            rule.param_types(types).with(has_spares.then_some(count), CallMethod::collecting)
        }
        (_, _) if takes_body => return Err(tag.malformed("paramtypes", "one type, for the body")),
        (types, _) => rule.param_types(types),
    }))
}

/// What the file's own version makes of a call whose `paramcount` and `paramtypes` disagree. It holds
/// only if the rest of the file bears it out, since else the plain reading was meant.
pub(super) enum OtherReading {
    /// For a call that has rules to set its arguments.
    WithParams(Arc<dyn Rule>),
    WithoutParams(Arc<dyn Rule>),
}

pub(super) fn other_reading(tag: &Tag) -> Result<Option<OtherReading>> {
    let types = tag.types("paramtypes");
    if tag.name() != "call-method-rule"
        || types.is_empty()
        || tag.word("usingElementBodyAsArgument").is_some()
    {
        return Ok(None);
    }
    let rule = call_without_arguments(tag)?;
    Ok(match (tag.version, tag.word("paramcount")) {
        (Version::Before3, None) => Some(OtherReading::WithoutParams(Arc::new(rule))),
        (Version::Since3, Some("0")) => {
            Some(OtherReading::WithParams(Arc::new(rule.param_types(types))))
        }
        _ => None,
    })
}

fn param_number(tag: &Tag) -> Result<usize> {
    tag.number("paramnumber")?.ok_or_else(|| tag.lacks("paramnumber"))
}

fn call_param(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let number = param_number(tag)?;
    let depth = tag.number("stack-index")?.or(tag.flag("from-stack").then_some(0));
    Ok(Arc::new(match (tag.word("attrname"), depth) {
        (None, None) => CallParam::body(number),
        (Some(attribute), None) => CallParam::attribute(number, attribute),
        (None, Some(depth)) => CallParam::stack(number, depth),
        (Some(attribute), Some(_)) if tag.text("from-stack").is_none() => {
            tag.warn("stack-index is ignored, since there is an attrname".into());
            CallParam::attribute(number, attribute)
        }
        (Some(_), Some(_)) => {
            return Err(tag.malformed("attrname", "left out when the value is from the stack"));
        }
    }))
}

fn path_param(tag: &Tag) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(CallParam::path(param_number(tag)?)))
}

fn object_param(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let (number, type_name) = (param_number(tag)?, tag.required("type")?);
    let rule = match tag.text("value") {
        None => CallParam::instance(number, type_name),
        text => CallParam::converted(number, type_name, text),
    };
    Ok(Arc::new(rule.with(tag.word("attrname"), CallParam::if_attribute)))
}

fn bean_setter(tag: &Tag) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(match (tag.word("propertyname"), tag.word("propertynameFromAttribute")) {
        (Some(property), _) => BeanPropertySetter::named(property),
        (None, Some(attribute)) => BeanPropertySetter::from_attribute(attribute),
        (None, None) => BeanPropertySetter::new(),
    }))
}

fn set_property(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let attribute = |name| tag.word(name).unwrap_or(name);
    Ok(Arc::new(SetProperty::new(attribute("name"), attribute("value"))))
}

fn set_properties(tag: &Tag) -> Result<Arc<dyn Rule>> {
    const FLAG: &str = "ignore-missing-property";
    let unknown = match tag.word(FLAG) {
        Some(_) if tag.flag(FLAG) => Unknown::Warn,
        Some(_) => Unknown::FailUnlessFake,
        None if tag.version == Version::Before3 => Unknown::Warn,
        None => Unknown::AsConfigured,
    };
    let mut aliases = aliases(tag);
    if tag.version == Version::Before3 {
        // There the first alias of a name wins, and not the last.
        aliases.reverse();
    }
    Ok(Arc::new(SetProperties::new().at_unknown(unknown).with_aliases(aliases)))
}

fn set_nested_properties(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let allows_unknown = tag.flag("allow-unknown-child-elements");
    let rule = SetNestedProperties::new().when(allows_unknown, SetNestedProperties::allow_unknown);
    Ok(Arc::new(rule.with_aliases(aliases(tag))))
}

fn aliases(rule: &Tag) -> Aliases {
    let alias = |tag: &Tag| {
        match tag.name() {
            "alias" => tag.takes(&["attr-name", "elem-name", "prop-name"]),
            "ignore" => tag.takes(&["attr-name", "elem-name"]),
            _ => return None,
        }
        tag.is_used.set(true);
        let Some(name) = tag.word("elem-name").or(tag.word("attr-name")) else {
            tag.warn(format!("<{}> has no attr-name or elem-name", tag.name()));
            return None;
        };
        let property = tag.word("prop-name").filter(|_| tag.name() == "alias");
        Some((name.into(), property.map(String::from)))
    };
    rule.children.iter().filter_map(alias).collect()
}

macro_rules! link_readers {
    ($($reader:ident: $rule:ident),*) => {$(
        fn $reader(tag: &Tag) -> Result<Arc<dyn Rule>> {
            let rule = $rule::new(tag.required("methodname")?)
                .with(tag.word("paramtype"), $rule::param_type)
                .when(tag.flag("exactMatch"), $rule::exact)
                .when(tag.flag("fireOnBegin"), $rule::fire_on_begin);
            Ok(Arc::new(rule))
        }
    )*};
}
link_readers!(set_next: SetNext, set_top: SetTop, set_root: SetRoot);

fn plugin_create(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let rule = PluginCreate::new(tag.required("baseclass")?)
        .with(tag.word("classname"), PluginCreate::default_class)
        .with(tag.word("class-attr"), PluginCreate::class_attribute)
        .with(tag.word("id-attr"), PluginCreate::id_attribute);
    Ok(Arc::new(rule))
}
