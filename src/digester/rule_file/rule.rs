//! The rule that each element of a rule file stands for.
//!
//! Rule files are a stored format: what is accepted here must stay accepted, and mean the same.

use std::sync::Arc;

use super::tag::Tag;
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

/// The elements that have children.
pub(super) const PARENTS: [&str; 2] = ["set-properties-rule", "set-nested-properties-rule"];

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
    Ok(Arc::new(rule.when(tag.flag("ignore-exceptions")?, FactoryCreate::ignore_exceptions)))
}

fn node_create(tag: &Tag) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(match tag.word("type") {
        None | Some("element") => NodeCreate::element(),
        Some("fragment") => NodeCreate::fragment(),
        Some(_) => return Err(tag.malformed("type", "element or fragment")),
    }))
}

fn call_method(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let rule = CallMethod::new(tag.required("methodname")?)
        .with(tag.number("targetoffset")?, CallMethod::target_offset)
        .when(tag.flag("useExactMatch")?, CallMethod::exact);
    let count = tag.number::<u8>("paramcount")?.map(usize::from);
    let takes_body = tag.flag("usingElementBodyAsArgument")? || count == Some(0);
    Ok(Arc::new(match (&tag.types("paramtypes")[..], count) {
        ([], _) if takes_body => rule.body(),
        ([ty], _) if takes_body => rule.body_as(ty),
        (_, _) if takes_body => return Err(tag.malformed("paramtypes", "one type, for the body")),
        ([], count) => rule.with(count, CallMethod::params),
        (types, count) if count.is_none_or(|count| count == types.len()) => rule.param_types(types),
        (_, _) => return Err(tag.malformed("paramtypes", "as many types as paramcount says")),
    }))
}

fn param_number(tag: &Tag) -> Result<usize> {
    tag.number("paramnumber")?.ok_or_else(|| tag.lacks("paramnumber"))
}

fn call_param(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let number = param_number(tag)?;
    let depth = tag.number("stack-index")?.or(tag.flag("from-stack")?.then_some(0));
    Ok(Arc::new(match (tag.word("attrname"), depth) {
        (None, None) => CallParam::body(number),
        (Some(attribute), None) => CallParam::attribute(number, attribute),
        (None, Some(depth)) => CallParam::stack(number, depth),
        (Some(_), Some(_)) => {
            return Err(tag.malformed("attrname", "left out when the value is from the stack"));
        }
    }))
}

fn path_param(tag: &Tag) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(CallParam::path(param_number(tag)?)))
}

fn object_param(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let rule = CallParam::converted(param_number(tag)?, tag.required("type")?, tag.text("value"));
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
    let ignores_missing = tag.flag("ignore-missing-property")?;
    let mut rule = SetProperties::new().when(!ignores_missing, SetProperties::deny_unknown);
    for child in &tag.children {
        rule = match alias(child)? {
            (name, Some(property)) => rule.alias(name, property),
            (name, None) => rule.ignore(name),
        };
    }
    Ok(Arc::new(rule))
}

fn set_nested_properties(tag: &Tag) -> Result<Arc<dyn Rule>> {
    let allows_unknown = tag.flag("allow-unknown-child-elements")?;
    let mut rule =
        SetNestedProperties::new().when(allows_unknown, SetNestedProperties::allow_unknown);
    for child in &tag.children {
        rule = match alias(child)? {
            (name, Some(property)) => rule.alias(name, property),
            (name, None) => rule.ignore(name),
        };
    }
    Ok(Arc::new(rule))
}

/// An attribute's or element's name, and the property that it sets, if any.
fn alias(tag: &Tag) -> Result<(&str, Option<&str>)> {
    match tag.name() {
        "alias" => tag.takes(&["attr-name", "elem-name", "prop-name"])?,
        "ignore" => tag.takes(&["attr-name", "elem-name"])?,
        _ => return Err(tag.misplaced(&["alias", "ignore"])),
    }
    let name = tag.word("elem-name").map_or_else(|| tag.required("attr-name"), Ok)?;
    Ok((name, tag.word("prop-name")))
}

macro_rules! link_readers {
    ($($reader:ident: $rule:ident),*) => {$(
        fn $reader(tag: &Tag) -> Result<Arc<dyn Rule>> {
            let rule = $rule::new(tag.required("methodname")?)
                .with(tag.word("paramtype"), $rule::param_type)
                .when(tag.flag("exactMatch")?, $rule::exact)
                .when(tag.flag("fireOnBegin")?, $rule::fire_on_begin);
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
