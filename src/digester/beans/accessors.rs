//! The getters and setters that take the steps of a path.

use std::rc::Rc;
use std::sync::Arc;

use super::property_path::Subscript;
use super::text::Converter;
use crate::digester::argument::Argument;
use crate::digester::engine::Context;
use crate::error::Result;
use crate::reflect::Convention;
use crate::{Class, Jvm, Method, Value};

pub(in crate::digester) struct Setter {
    pub method: Method,
    pub ty: Class,
    pub converter: Rc<Converter>,
}

impl<'a> Subscript<'a> {
    pub fn argument(self) -> Argument<'a> {
        match self {
            Self::Index(index) => Argument::Value(Value::Int(index)),
            Self::Key(key) => Argument::Text(key),
        }
    }

    fn type_name(self) -> &'static str {
        if matches!(self, Self::Index(_)) { "int" } else { "java.lang.String" }
    }
}

/// `getName(int)`, `setName(String, T)` and their like, with the parameter types.
pub(in crate::digester) fn selecting(
    class: &Class,
    verb: &str,
    name: &str,
    selector: Subscript<'_>,
    count: usize,
) -> Result<Option<(Method, Vec<Class>)>> {
    let mut letters = name.chars();
    let Some(first) = letters.next() else { return Ok(None) };
    let name = format!("{verb}{}{}", first.to_uppercase(), letters.as_str());
    for method in class.lookup().methods_named(&name)? {
        if method.parameter_count() == count && !method.modifiers().is_static() {
            let types = method.parameter_types()?;
            if types[0].name() == selector.type_name() {
                return Ok(Some((method, types)));
            }
        }
    }
    Ok(None)
}

/// The getter and the setter that BeanUtils would use. To it a map has entries, and no properties.
pub(in crate::digester) fn accessors(class: &Class, name: &str) -> Result<[Option<Method>; 2]> {
    let is_map =
        || Ok::<_, crate::Error>(class.is_subtype_of(&Jvm::shared()?.class("java.util.Map")?));
    Ok(match Convention::Introspector.property(class, name)? {
        Some(found) if !is_map()? => [&found.getter, &found.setter]
            .map(|accessor| Some(Method::new(class, Arc::clone(accessor.as_ref()?)))),
        _ => [None, None],
    })
}

impl Setter {
    pub fn find(context: &mut Context, class: &Class, name: &str) -> Result<Option<Self>> {
        let [_, Some(method)] = accessors(class, name)? else { return Ok(None) };
        let ty = Class::of_type(&method.overload().parameters[0])?;
        Ok(Some(Self { method, converter: context.converter(&ty)?, ty }))
    }
}
