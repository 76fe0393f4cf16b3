//! The least upper bound of erased types (JLS 4.10.4).

use std::cmp::Reverse;

use super::{memoized, supertypes};
use crate::error::Result;
use crate::types::{Type, TypeKey};
use crate::vm::{ClassRef, Env};

/// The most specific types that all of `types` are subtypes of, the erasure first.
///
/// A type is a list of classes here: one, or the bounds of an intersection, or none for `null`.
pub fn least_upper_bound(env: &Env, types: &[&[ClassRef]]) -> Result<Vec<ClassRef>> {
    let types: Vec<&[ClassRef]> = types.iter().copied().filter(|ty| !ty.is_empty()).collect();
    let Some(&first) = types.first() else { return Ok(Vec::new()) };
    let holds_references =
        |class: &ClassRef| class.ty().component().is_some_and(Type::is_reference);
    if types.iter().copied().flatten().all(holds_references) {
        let components_of = |arrays: &&[ClassRef]| {
            let links = arrays.iter().filter_map(|array| array.info().component.as_ref());
            links.map(|link| link.class(env)).collect()
        };
        let components: Vec<Vec<ClassRef>> =
            types.iter().map(components_of).collect::<Result<_>>()?;
        let bounds = least_upper_bound(env, &Vec::from_iter(components.iter().map(Vec::as_slice)))?;
        return bounds.iter().map(|bound| bound.array_class(env)).collect();
    }
    let is_below = |bounds: &[ClassRef], above: &ClassRef| {
        bounds.iter().any(|bound| bound.ty().is_subtype_of(above.ty()))
    };
    let mut least: Vec<ClassRef> = Vec::new();
    for bound in first {
        for above in supertypes(env, bound)? {
            if types.iter().all(|ty| is_below(ty, &above)) && !is_below(&least, &above) {
                least.retain(|known| !above.ty().is_subtype_of(known.ty()));
                least.push(above);
            }
        }
    }
    Ok(in_javac_order(env, least))
}

/// The parts of an intersection type: a class first, then the deepest interface, and `Object` last.
pub(super) fn in_javac_order(env: &Env, mut bounds: Vec<ClassRef>) -> Vec<ClassRef> {
    bounds.sort_by_cached_key(|bound| {
        let is_object = bound.key() == TypeKey::OBJECT;
        (is_object, bound.ty().is_interface(), Reverse(rank(env, bound)), bound.name().to_owned())
    });
    bounds
}

/// The length of the longest way up from a class to `Object`.
fn rank(env: &Env, class: &ClassRef) -> usize {
    let count = |env: &Env, class: &ClassRef| {
        let parents = class.info().superclass.iter().chain(&class.info().interfaces);
        let mut parents = parents.filter(|parent| parent.key() != TypeKey::OBJECT);
        parents.try_fold(1, |most, parent| Ok(most.max(1 + rank(env, &parent.class(env)?))))
    };
    // A loaded class keeps its supertypes loaded, so this cannot fail.
    memoized(env, class, count).map_or(1, |rank| *rank)
}
