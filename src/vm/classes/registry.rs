//! Gives each class, which is a name and a loader, its one [`Mirror`].

use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use dashmap::DashMap;

use super::intrinsics::Intrinsics;
use super::mirror::{ClassHint, Facts};
use super::{ClassRef, Env, Global, Local, Mirror, Reference};
use crate::error::Result;
use crate::types::{ClassType, Form, Primitive, Type, TypeKey};

/// By the identity hash of the `Class` object. No Java code runs while a shard is locked.
static BY_HASH: LazyLock<DashMap<i32, Vec<Arc<Mirror>>>> = LazyLock::new(DashMap::new);
static BY_KEY: LazyLock<DashMap<TypeKey, Arc<Mirror>>> = LazyLock::new(DashMap::new);

/// The class last seen among the results of each origin.
static HINTS: [ClassHint; 256] = [const { ClassHint::empty() }; 256];

/// How many more collectable classes may be recorded before unloaded ones are swept out.
static UNTIL_SWEEP: AtomicUsize = AtomicUsize::new(MIN_SWEEP_INTERVAL);
const MIN_SWEEP_INTERVAL: usize = 128;

/// The run-time class of `object`.
pub(super) fn class_of(env: &Env, object: &Reference, origin: u8) -> Result<ClassRef> {
    let hint = &HINTS[usize::from(origin)];
    let guess = match hint.get() {
        Some(guess) if guess.facts().is_exact && object.is_instance_of(env, &guess) => {
            return Ok(guess);
        }
        guess => guess.filter(|guess| !guess.facts().is_exact),
    };
    // SAFETY: the object is live, and the function returns a new local reference.
    let class = unsafe { Local::expect(env, jni!(env, GetObjectClass, object.raw())) }?;
    if let Some(guess) = guess.filter(|guess| guess.object().is_same(env, &class)) {
        return Ok(guess);
    }
    // SAFETY: GetObjectClass returns a `Class`.
    unsafe { mirror(env, &class) }.inspect(|class| hint.offer(class))
}

/// The class with this key, if it is still loaded.
pub(super) fn find(env: &Env, key: TypeKey) -> Option<ClassRef> {
    // SAFETY: the record is in the registry.
    unsafe { BY_KEY.get(&key)?.pin(env) }
}

/// The record of `class`, made now if it has none.
///
/// # Safety
///
/// `class` is a `java.lang.Class`.
pub(super) unsafe fn mirror(env: &Env, class: &Reference) -> Result<ClassRef> {
    let intrinsics = Intrinsics::ready()?;
    let hash = intrinsics.identity_hash(env, class)?;
    let search = |bucket: &[Arc<Mirror>]| {
        // SAFETY: `class` is live, and a bucket's records are in the registry.
        unsafe { bucket.iter().find(|mirror| mirror.records(env, class.raw()))?.pin(env) }
    };
    if let Some(found) = BY_HASH.get(&hash).and_then(|bucket| search(&bucket)) {
        return Ok(found);
    }

    // SAFETY: the caller's promise, and the facts are read from this class.
    let new = unsafe {
        let (facts, is_permanent) = describe(env, intrinsics, class)?;
        Mirror::new(env, class, facts, is_permanent)?
    };
    if !new.is_permanent() && UNTIL_SWEEP.fetch_sub(1, Ordering::Relaxed) == 1 {
        sweep(env);
    }
    let mut bucket = BY_HASH.entry(hash).or_default();
    if let Some(found) = search(&bucket) {
        new.release(env);
        return Ok(found);
    }
    let new = Arc::new(new);
    BY_KEY.insert(new.key(), Arc::clone(&new));
    bucket.push(new);
    search(&bucket).ok_or_else(|| env.failure())
}

/// Frees the records of unloaded classes, and with them their caches.
fn sweep(env: &Env) {
    let mut unloaded = Vec::new();
    BY_HASH.retain(|_, bucket| {
        // SAFETY: null is allowed.
        let is_gone = |mirror: &mut Arc<Mirror>| unsafe { mirror.records(env, null_mut()) };
        unloaded.extend(bucket.extract_if(.., is_gone));
        !bucket.is_empty()
    });
    for mirror in unloaded {
        BY_KEY.remove(&mirror.key());
        if let Some(mirror) = Arc::into_inner(mirror) {
            mirror.release(env);
        }
    }
    // Sweeping after as many new classes as there are live ones keeps the cost linear.
    UNTIL_SWEEP.store(BY_KEY.len().max(MIN_SWEEP_INTERVAL), Ordering::Relaxed);
}

/// The facts of `class`, and whether it is permanent.
///
/// # Safety
///
/// `class` is a `java.lang.Class`.
unsafe fn describe(env: &Env, intrinsics: &Intrinsics, class: &Reference) -> Result<(Facts, bool)> {
    // SAFETY: the caller's promise.
    let about = unsafe { intrinsics.about(env, class) }?;
    // SAFETY: a class's superclass, component and interfaces are classes.
    let related = |class: Global| unsafe { mirror(env, &class) };
    let superclass = about.superclass.map(related).transpose()?;
    let component = about.component.map(related).transpose()?;
    let interfaces: Vec<ClassRef> =
        about.interfaces.into_iter().map(related).collect::<Result<_>>()?;

    let ty = match Primitive::from_name(&about.name) {
        Some(kind) if about.is_primitive => Type::Primitive(kind),
        _ if about.is_primitive => Type::Void,
        _ => Type::Class(Arc::new(ClassType {
            key: TypeKey::fixed(&about.name)
                .filter(|_| about.is_jdk)
                .unwrap_or_else(TypeKey::fresh),
            name: about.name.as_str().into(),
            canonical_name: about.canonical_name.as_ref().unwrap_or(&about.name).as_str().into(),
            form: match &component {
                Some(component) => Form::Array(component.ty().clone()),
                None if about.modifiers.is_interface() => Form::Interface,
                None => Form::Class,
            },
            ancestors: ancestors(superclass.iter().chain(&interfaces)),
        })),
    };
    let facts = Facts {
        ty,
        modifiers: about.modifiers,
        superclass: superclass.as_ref().map(ClassRef::link),
        interfaces: interfaces.iter().map(ClassRef::link).collect(),
        is_jdk: about.is_jdk,
        is_exact: component
            .as_ref()
            .map_or(about.modifiers.is_final(), |class| class.facts().is_exact),
        component: component.as_ref().map(ClassRef::link),
    };
    // A hidden class, which has a slash in its name, can be unloaded before its loader.
    Ok((facts, about.has_permanent_loader && !about.name.contains('/')))
}

fn ancestors<'a>(parents: impl Iterator<Item = &'a ClassRef>) -> Box<[TypeKey]> {
    let mut keys = vec![TypeKey::OBJECT];
    for parent in parents.filter_map(|parent| parent.ty().class()) {
        keys.push(parent.key);
        keys.extend(&parent.ancestors);
    }
    keys.sort_unstable();
    keys.dedup();
    keys.into()
}
