//! The classes that edition 2 binds without being asked.

use std::collections::BTreeSet;

use super::classes::{Classes, Library};
use super::generics::{View, class_of, class_signature, visit};
use super::members::Members;
use crate::class::supertypes;
use crate::error::Result;
use crate::handle::Class;
use crate::types::generic::Generic;
use crate::vm::Env;

/// What a `for` loop can walk. The first type argument of each is its element.
pub const SEQUENCES: [&str; 4] = [
    "java.lang.Iterable",
    "java.util.Iterator",
    "java.util.Enumeration",
    "java.util.stream.BaseStream",
];

const MAPS: [&str; 2] = ["java.util.Map", "java.util.Map$Entry"];

/// Whether it is one of the JDK's collections, iterators, streams or optionals.
pub fn is_container(class: &Class) -> Result<bool> {
    let name = class.name();
    if !name.starts_with("java.util.") {
        return Ok(name == SEQUENCES[0]);
    }
    let above = supertypes(&Env::current()?, &class.0)?;
    let is_root = |name: &str| SEQUENCES.contains(&name) || MAPS.contains(&name);
    Ok(name.starts_with("java.util.Optional") || above.iter().any(|class| is_root(class.name())))
}

/// Adds the containers that members name, and the bounds of each variable that has several.
pub fn add(library: &mut Library, classes: &mut Classes) -> Result<()> {
    let mut unread: Vec<Class> = classes.values().cloned().collect();
    let mut tried = BTreeSet::new();
    while let Some(class) = unread.pop() {
        for (name, is_bound) in named_by(library, &class)? {
            if classes.contains_key(&name) || !tried.insert((name.clone(), is_bound)) {
                continue;
            }
            if let Some(class) = library.bindable(&name)?
                && (is_bound || is_container(&class)?)
            {
                classes.insert(name, class.clone());
                unread.push(class);
            }
        }
    }
    Ok(())
}

/// The classes that may have to come along, each with whether it is one of several bounds.
fn named_by(library: &mut Library, class: &Class) -> Result<BTreeSet<(String, bool)>> {
    let (view, members) = (View::of(library, class)?, Members::of(library, class)?);
    let methods = members.functions.iter().flat_map(|function| &function.forms);
    let declarations = (methods.map(|form| &form.overload.declaration))
        .chain(members.fields.iter().map(|(field, _)| &field.entry.declaration));

    let mut variables = class_signature(library, class.name())?.type_parameters;
    let mut named = BTreeSet::new();
    for declaration in declarations {
        let member = view.member(library, declaration)?;
        for ty in member.parameters.iter().chain([&member.result]) {
            visit(ty, &mut |ty| {
                let name = class_of(ty).map(|(name, _)| name);
                let may_contain =
                    |name: &String| name.starts_with("java.util.") || name == SEQUENCES[0];
                named.extend(name.filter(may_contain).map(|name| (name, false)));
            });
        }
        let result = member.result;
        variables.extend(
            member.variables.into_iter().filter(|it| result == Generic::Variable(it.name.clone())),
        );
    }
    for variable in variables {
        let mut bounds =
            Vec::from_iter(variable.bounds.iter().filter_map(class_of).map(|(name, _)| name));
        bounds.retain(|name| name != "java.lang.Object");
        if let [first, second, ..] = &bounds[..] {
            named.extend([first, second].map(|name| (name.clone(), true)));
        }
    }
    Ok(named)
}
