//! The public methods that Java source cannot call and a pin can: those that a compiler made.

use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::RwLock;

use super::method_map::{Overloads, declarations};
use super::{Overload, Scope, overloads, supertypes};
use crate::error::Result;
use crate::vm::{ClassRef, Env};

#[derive(Default)]
struct Known(RwLock<HashMap<Box<str>, Overloads>>);

/// The synthetic methods called `name` that do a job of their own, as Kotlin's `greet$default`
/// does. A bridge counts only where it leads to a method of another name.
pub(super) fn listed(env: &Env, class: &ClassRef, name: &str) -> Result<Vec<Arc<Overload>>> {
    let members = overloads(env, class, name, false)?;
    let is_listed = |other: &&Arc<Overload>| {
        let has_a_target = members.iter().any(|member| member.erased.len() == other.erased.len());
        other.modifiers.is_synthetic() && !(other.modifiers.is_bridge() && has_a_target)
    };
    Ok(non_members(env, class, name)?.iter().filter(is_listed).cloned().collect())
}

/// A method for each descriptor under `name` that the JVM would link and no member has: synthetic
/// methods, bridges, and what the members override.
pub(super) fn non_members(env: &Env, class: &ClassRef, name: &str) -> Result<Overloads> {
    let known = &class.cache::<Known>().0;
    if let Some(found) = known.read().get(name) {
        return Ok(Arc::clone(found));
    }
    let (family, members) = (supertypes(env, class)?, overloads(env, class, name, false)?);
    let mut found = Vec::<Overload>::new();
    for declaration in declarations(env, class, &family, name)? {
        let mut seen = members.iter().map(Arc::as_ref).chain(&found);
        if !seen.any(|other| other.declaration.descriptor == declaration.descriptor)
            && Scope::default().can_use(env, &declaration, &family)?
        {
            found.push(Overload::new(env, class, &declaration)?);
        }
    }
    Overload::mark_lookalikes(&mut found, &members);
    let found: Overloads = found.into_iter().map(Arc::new).collect();
    if found.is_empty() {
        return Ok(found);
    }
    Ok(Arc::clone(known.write().entry(name.into()).or_insert(found)))
}
