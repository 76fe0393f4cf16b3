//! The cache of call sites: a plan for each class, selector and list of argument types.
//!
//! A site is stored on the newest unloadable class that it mentions, and is freed with that class.
//! If it mentions none, it is stored on the class that the call is made on.

use super::plan::{Plan, Selector};
use crate::class::with_language_hint;
use crate::error::Result;
use crate::logging::fallback;
use crate::sync::{Trie, spread};
use crate::types::TypeKey;
use crate::vm::{ClassRef, Env, MAX_HOT_ARGUMENTS, Operand, OperandList, Shape};

/// Past this many sites on one class, a new one is resolved at each call. One with many arguments
/// counts as several.
const MAX_SITES: usize = 1 << 14;

type Sites = Trie<Site, MAX_SITES>;

#[repr(C)]
struct Site {
    class: TypeKey,
    tag: u64,
    /// A `&str` and a `String` object are of one type, but need different adapters.
    shape: Shape,
    name_ends: [u64; 2],
    name: Box<str>,
    arguments: Box<[TypeKey]>,
    plan: Plan,
}

/// Everything that decides a call's plan.
#[derive(Clone, Copy)]
struct SiteKey<'a> {
    class: &'a ClassRef,
    selector: Selector<'a>,
    shape: Shape,
    arguments: &'a [TypeKey],
}

impl SiteKey<'_> {
    #[inline(always)]
    fn hash(self, owner: &ClassRef) -> u64 {
        let (name, tag) = self.selector.identity();
        // If the class is the one that holds the cache, leave it out of the hash. That saves a load.
        let class = if self.class == owner { 0 } else { self.class.key().bits() };
        let start = name.hash ^ tag.rotate_left(28) ^ class.rotate_left(20);
        spread(self.arguments.iter().fold(start, |hash, key| hash.rotate_left(11) ^ key.bits()))
    }

    /// Whether this is the key of `site`, which has the same hash. If there is only one argument, its
    /// type need not be compared: with all else equal, another type gives another hash.
    #[inline(always)]
    fn is_of(self, site: &Site) -> bool {
        let (name, tag) = self.selector.identity();
        (site.class, site.tag, site.shape) == (self.class.key(), tag, self.shape)
            && (matches!(self.selector, Selector::Pinned(..))
                || name.is(&site.name, &site.name_ends))
            && (self.arguments.len() <= 1 || self.has_arguments_of(site))
    }

    #[inline(always)]
    fn has_arguments_of(self, site: &Site) -> bool {
        site.arguments.len() == self.arguments.len()
            && self.arguments.iter().zip(&site.arguments).all(|(own, its)| own == its)
    }
}

/// Which of two classes stores a site that mentions both.
#[inline(always)]
fn cache_owner<'c>(one: &'c ClassRef, other: Option<&'c ClassRef>) -> &'c ClassRef {
    other
        .filter(|other| !other.is_permanent() && (one.is_permanent() || one.key() < other.key()))
        .unwrap_or(one)
}

#[inline(always)]
fn first_owner<'c>(class: &'c ClassRef, selector: Selector<'c>) -> &'c ClassRef {
    match selector {
        Selector::Named(..) | Selector::Narrowed(..) => class,
        Selector::Pinned(pinned, ..) => cache_owner(class, Some(&pinned.class)),
    }
}

/// The plan of a call that has been made before, if its operands own nothing and know their types.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn known_plan<'c>(
    class: &'c ClassRef,
    selector: Selector<'c>,
    operands: &mut impl OperandList<'c>,
) -> Option<&'c Plan> {
    let (mut keys, mut owner) = ([TypeKey::NULL; MAX_HOT_ARGUMENTS], first_owner(class, selector));
    operands.try_each(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |index, operand| {
            let (key, class) = operand.known_type()?;
            (*keys.get_mut(index)?, owner) = (key, cache_owner(owner, class));
            Some(())
        },
    )?;
    let arguments = &keys[..operands.as_mut().len()];
    let key = SiteKey { class, selector, shape: Shape::of(operands), arguments };
    let site = owner.call_cache::<Sites>().get(
        key.hash(owner),
        #[inline(always)]
        |site| key.is_of(site),
    )?;
    Some(&site.plan)
}

/// Keeps alive the plan that [`plan_for`] lends.
pub struct PlanOwner {
    class: ClassRef,
    uncached: Option<Box<Site>>,
}

/// The plan of any call, resolved now if it is new.
pub fn plan_for<'o>(
    env: &Env,
    class: &ClassRef,
    selector: Selector<'_>,
    operands: &mut [Operand<'_>],
    owner: &'o mut Option<PlanOwner>,
) -> Result<&'o Plan> {
    let (mut short, mut long) = ([TypeKey::NULL; MAX_HOT_ARGUMENTS], Vec::new());
    let arguments = short.get_mut(..operands.len()).unwrap_or_else(|| {
        long.resize(operands.len(), TypeKey::NULL);
        &mut long
    });
    let mut newest = first_owner(class, selector);
    let shape = Shape::of(operands);
    for (key, operand) in arguments.iter_mut().zip(&*operands) {
        (*key, newest) = (operand.key(env)?, cache_owner(newest, operand.class(env)?));
    }
    let key = SiteKey { class, selector, shape, arguments };
    let owner = owner.insert(PlanOwner { class: newest.clone(), uncached: None });
    let (sites, hash) = (owner.class.call_cache::<Sites>(), key.hash(&owner.class));
    if let Some(site) = sites.get(hash, |site| key.is_of(site)) {
        return Ok(&site.plan);
    }
    let (name, tag) = selector.identity();
    let site = Site {
        class: class.key(),
        tag,
        shape: key.shape,
        name_ends: name.ends,
        name: name.text.into(),
        arguments: key.arguments.into(),
        plan: Plan::make(env, class, selector, operands).map_err(|error| match selector {
            Selector::Named(name, scope, _) if !scope.is_probe => {
                with_language_hint(env, class, name.text, error)
            }
            _ => error,
        })?,
    };
    let weight = 1 + operands.len() / MAX_HOT_ARGUMENTS;
    let cached = sites.insert(hash, |site| key.is_of(site), site, weight);
    let site = cached.unwrap_or_else(|site| {
        let class = class.name();
        fallback!(
            once,
            Warn,
            "{class} has so many call sites that a new one is resolved at each call"
        );
        owner.uncached.insert(Box::new(site))
    });
    Ok(&site.plan)
}
