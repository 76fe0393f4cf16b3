//! Pairs a class's getters and setters by the JavaBeans naming rules.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use crate::class::{Overload, method_names, overloads};
use crate::error::Result;
use crate::handle::Class;
use crate::types::{Primitive, Type};
use crate::vm::{ClassRef, Env};

/// The methods of one property. It has at least one of them.
#[derive(Debug)]
pub(super) struct Accessors {
    pub name: String,
    pub ty: Type,
    pub getter: Option<Arc<Overload>>,
    pub setter: Option<Arc<Overload>>,
}

/// The class's properties, sorted by name.
pub(super) fn of(class: &Class) -> Result<&[Arc<Accessors>]> {
    #[derive(Default)]
    struct Known(OnceLock<Vec<Arc<Accessors>>>);

    let known = &class.0.cache::<Known>().0;
    if let Some(properties) = known.get() {
        return Ok(properties);
    }
    let properties = discover(&Env::current()?, class)?;
    Ok(known.get_or_init(|| properties))
}

#[derive(Default)]
struct Candidates {
    getter: Option<(Arc<Overload>, Type)>,
    setters: Vec<Arc<Overload>>,
}

fn discover(env: &Env, class: &Class) -> Result<Vec<Arc<Accessors>>> {
    let mut found = BTreeMap::<String, Candidates>::new();
    // Names come in order, so `isOpen` replaces `getOpen`, as the specification asks.
    for name in method_names(env, &class.0)? {
        let Some((prefix, property)) = split(&name) else { continue };
        for method in instance_methods(env, &class.0, &name, usize::from(prefix == "set"))? {
            let candidates = found.entry(property.clone()).or_default();
            match (prefix, method.result(env, &class.0)?) {
                ("set", _) => candidates.setters.push(method),
                ("get", Type::Void) => {}
                ("get", ty) | ("is", ty @ Type::Primitive(Primitive::Boolean)) => {
                    candidates.getter = Some((method, ty));
                }
                _ => {}
            }
        }
    }
    for component in class.record_components()? {
        for accessor in instance_methods(env, &class.0, component.name(), 0)? {
            let ty = accessor.erased_result(env)?;
            found.entry(component.name().into()).or_default().getter = Some((accessor, ty));
        }
    }
    Ok(found
        .into_iter()
        .filter_map(|(name, candidates)| candidates.pair(name))
        .map(Arc::new)
        .collect())
}

fn instance_methods(
    env: &Env,
    class: &ClassRef,
    name: &str,
    arity: usize,
) -> Result<Vec<Arc<Overload>>> {
    let fits =
        |method: &&Arc<Overload>| !method.modifiers.is_static() && method.parameters.len() == arity;
    Ok(overloads(env, class, name, false)?.iter().filter(fits).cloned().collect())
}

/// The prefix of an accessor's name, and the property: `getURL` is of `URL`, `getName` of `name`.
fn split(method: &str) -> Option<(&'static str, String)> {
    // `class` would lead from any bean to its loader, which data binding must never reach.
    let prefix = ["get", "is", "set"]
        .into_iter()
        .find(|prefix| method.starts_with(prefix) && method != "getClass")?;
    let rest = &method[prefix.len()..];
    let mut letters = rest.chars();
    let first = letters.next()?;
    let is_acronym = first.is_uppercase() && letters.as_str().starts_with(char::is_uppercase);
    Some((
        prefix,
        if is_acronym {
            rest.into()
        } else {
            first.to_lowercase().take(1).chain(letters).collect()
        },
    ))
}

impl Candidates {
    /// Of overloaded setters it takes the one of the getter's type, or else of a related type.
    fn pair(self, name: String) -> Option<Accessors> {
        let Some((getter, ty)) = self.getter else {
            let setter = self.setters.into_iter().next()?;
            let ty = setter.parameters[0].clone();
            return Some(Accessors { name, ty, getter: None, setter: Some(setter) });
        };
        let is_related = |taken: &Type| {
            ty.is_reference() && (taken.is_subtype_of(&ty) || ty.is_subtype_of(taken))
        };
        let exact = self.setters.iter().find(|setter| setter.parameters[0] == ty);
        let setter = exact
            .or_else(|| self.setters.iter().find(|setter| is_related(&setter.parameters[0])))
            .cloned();
        Some(Accessors { name, ty, getter: Some(getter), setter })
    }
}
