//! The cache of call sites: a plan for each class, selector and list of argument types.
//!
//! Each class has a hash trie that only grows, so a warm call reads it with no lock and no write.
//! A site is kept by the youngest collectable class that it names, and dies with that class.

use std::borrow::Cow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::plan::{Plan, Selector};
use crate::error::Result;
use crate::types::TypeKey;
use crate::vm::{ClassRef, Env, MAX_PLAIN, Operand};

/// Past this many sites on one class, a new one is resolved at each call. One with many arguments
/// counts as several.
const MAX_WEIGHT: usize = 1 << 14;
const ROOT_BITS: u32 = 5;
const BRANCH_BITS: u32 = 2;

type Slot = OnceLock<Box<Site>>;

#[derive(Default)]
struct Sites {
    roots: [Slot; 1 << ROOT_BITS],
    weight: AtomicUsize,
}

#[repr(C)]
struct Site {
    /// Of all the rest. The branches are near it, since a walk reads nothing else of other sites.
    hash: u64,
    branches: [Slot; 1 << BRANCH_BITS],
    class: TypeKey,
    tag: u64,
    name_words: [u64; 2],
    name: Box<str>,
    arguments: Box<[TypeKey]>,
    plan: Plan,
}

/// Everything that decides a call's plan.
#[derive(Clone, Copy)]
struct SiteKey<'a> {
    class: &'a ClassRef,
    selector: Selector<'a>,
    arguments: &'a [TypeKey],
}

impl SiteKey<'_> {
    /// The plan, or else the empty slot at the end of this key's path, with the key's hash.
    #[inline(always)]
    fn walk(self, sites: &Sites) -> Result<&Plan, (&Slot, u64)> {
        let ((name, tag), class) = (self.selector.identity(), self.class.key());
        let start = name.words[0]
            ^ name.words[1].rotate_left(17)
            ^ tag.rotate_left(40)
            ^ class.bits().rotate_left(20);
        let mixed =
            self.arguments.iter().fold(start, |hash, key| hash.rotate_left(11) ^ key.bits());
        let hash = mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let (mut slot, mut path) =
            (&sites.roots[(hash >> (64 - ROOT_BITS)) as usize], hash << ROOT_BITS);
        while let Some(site) = slot.get() {
            if (site.hash, site.class, site.tag) == (hash, class, tag)
                && (site.name_words[0], site.name_words[1]) == (name.words[0], name.words[1])
                && (site.name.len(), site.arguments.len())
                    == (name.text.len(), self.arguments.len())
                && self.arguments.iter().zip(&site.arguments).all(|(own, its)| own == its)
                && (name.text.len() <= size_of_val(&name.words) || *site.name == *name.text)
            {
                return Ok(&site.plan);
            }
            slot = &site.branches[(path >> (64 - BRANCH_BITS)) as usize];
            path <<= BRANCH_BITS;
        }
        Err((slot, hash))
    }
}

/// Which of two classes keeps a site that names both.
#[inline(always)]
fn keeper_of<'c>(one: &'c ClassRef, other: Option<&'c ClassRef>) -> &'c ClassRef {
    other
        .filter(|other| !other.is_permanent() && (one.is_permanent() || one.key() < other.key()))
        .unwrap_or(one)
}

/// The plan of a call with plain operands, if it has been made before.
#[inline(always)]
pub fn warm_plan<'c>(
    env: &Env,
    class: &'c ClassRef,
    selector: Selector<'_>,
    operands: &[Operand<'c>],
) -> Option<&'c Plan> {
    let (mut keys, mut keeper) = ([TypeKey::NULL; MAX_PLAIN], class);
    let arguments = keys.get_mut(..operands.len())?;
    for (key, operand) in arguments.iter_mut().zip(operands) {
        let (own_key, own_class) = operand.plain_type(env)?;
        (*key, keeper) = (own_key, keeper_of(keeper, own_class));
    }
    SiteKey { class, selector, arguments }.walk(keeper.cache()).ok()
}

/// The plan of any call, resolved now if it is new. `keeper` is given the class that keeps it.
pub fn plan_for<'k>(
    env: &Env,
    class: &ClassRef,
    selector: Selector<'_>,
    operands: &[Operand<'_>],
    keeper: &'k mut Option<ClassRef>,
) -> Result<Cow<'k, Plan>> {
    let (mut short, mut long) = ([TypeKey::NULL; MAX_PLAIN], Vec::new());
    let arguments = short.get_mut(..operands.len()).unwrap_or_else(|| {
        long.resize(operands.len(), TypeKey::NULL);
        &mut long
    });
    let mut youngest = class;
    for (key, operand) in arguments.iter_mut().zip(operands) {
        (*key, youngest) = (operand.key(env)?, keeper_of(youngest, operand.class(env)?));
    }
    let (key, sites) =
        (SiteKey { class, selector, arguments }, keeper.insert(youngest.clone()).cache());
    match key.walk(sites) {
        Ok(plan) => Ok(Cow::Borrowed(plan)),
        Err(_) => Plan::make(env, class, selector, operands)
            .inspect(|plan| add(sites, key, plan))
            .map(Cow::Owned),
    }
}

#[cold]
fn add(sites: &Sites, key: SiteKey<'_>, plan: &Plan) {
    let (name, tag) = key.selector.identity();
    if sites.weight.load(Ordering::Relaxed) < MAX_WEIGHT
        && let Err((slot, hash)) = key.walk(sites)
    {
        let site = Site {
            hash,
            branches: Default::default(),
            class: key.class.key(),
            tag,
            name_words: name.words,
            name: name.text.into(),
            arguments: key.arguments.into(),
            plan: plan.clone(),
        };
        // If another thread has taken the slot, the next call adds this site further down.
        if slot.set(Box::new(site)).is_ok() {
            sites.weight.fetch_add(1 + key.arguments.len() / MAX_PLAIN, Ordering::Relaxed);
        }
    }
}
