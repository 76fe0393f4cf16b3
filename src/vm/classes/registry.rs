//! Gives each class, which is a name and a loader, its one [`ClassRecord`].

use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use dashmap::DashMap;

use crate::error::Result;
use crate::sync::{Trie, spread};
use crate::types::{ClassType, Form, Primitive, Type, TypeKey};
use crate::vm::bootstrap::methods::BootstrapMethods;
use crate::vm::classes::record::{ClassHint, ClassInfo};
use crate::vm::{ClassRecord, ClassRef, Env, Global, Local, Reference};

/// By the identity hash of the `Class` object. No Java code runs while a shard is locked.
static BY_HASH: LazyLock<DashMap<i32, Vec<Arc<ClassRecord>>>> = LazyLock::new(DashMap::new);
static BY_KEY: LazyLock<DashMap<TypeKey, Arc<ClassRecord>>> = LazyLock::new(DashMap::new);

/// Guesses at the class of a result. Each method has an index here, its *origin*, which others may
/// share. Its next result is most likely of the class that its last one had.
static HINTS: [ClassHint; 256] = [const { ClassHint::empty() }; 256];

/// How many more unloadable classes may be recorded before unloaded ones are swept out.
static UNTIL_SWEEP: AtomicUsize = AtomicUsize::new(MIN_SWEEP_INTERVAL);
const MIN_SWEEP_INTERVAL: usize = 128;

/// The run-time class of `object`.
pub(in crate::vm) fn class_of(env: &Env, object: &Reference, origin: u8) -> Result<ClassRef> {
    let hint = &HINTS[usize::from(origin)];
    let guess = match hint.get() {
        Some(guess) if guess.info().is_exact && object.is_instance_of(env, &guess) => {
            return Ok(guess);
        }
        guess => guess.filter(|guess| !guess.info().is_exact),
    };
    // SAFETY: the object is live, and the function returns a new local reference.
    let class = unsafe { Local::expect(env, jni!(env, GetObjectClass, object.raw())) }?;
    if let Some(guess) = guess.filter(|guess| guess.object().is_same(env, &class)) {
        return Ok(guess);
    }
    // SAFETY: GetObjectClass returns a `Class`.
    unsafe { record(env, &class) }.inspect(|class| hint.offer(class))
}

/// The class with this key, if it is still loaded.
pub(in crate::vm) fn find(env: &Env, key: TypeKey) -> Option<ClassRef> {
    /// Those that have been asked for, where they can be found with no lock.
    static PERMANENT: LazyLock<Trie<ClassRef, { usize::MAX }>> = LazyLock::new(Trie::default);
    let (hash, is_it) = (spread(key.bits()), |class: &ClassRef| class.key() == key);
    PERMANENT.get(hash, is_it).cloned().or_else(|| {
        // SAFETY: the record is in the registry.
        let class = unsafe { BY_KEY.get(&key)?.pin(env) }?;
        if class.is_permanent() {
            let _ = PERMANENT.insert(hash, is_it, class.clone(), 1);
        }
        Some(class)
    })
}

/// What [`record_at`] takes.
pub(in crate::vm) fn address_of(class: &ClassRef) -> usize {
    std::ptr::from_ref::<ClassRecord>(class).expose_provenance()
}

/// # Safety
///
/// `address` is zero, or what [`address_of`] gave for a class that is still loaded.
#[inline(always)]
pub(in crate::vm) unsafe fn record_at(env: &Env, address: usize) -> Option<ClassRef> {
    // SAFETY: the record of a loaded class is in the registry.
    unsafe { std::ptr::with_exposed_provenance::<ClassRecord>(address).as_ref()?.pin(env) }
}

/// The record of `class`, made now if it has none.
///
/// # Safety
///
/// `class` is a `java.lang.Class`.
pub(in crate::vm) unsafe fn record(env: &Env, class: &Reference) -> Result<ClassRef> {
    let bootstrap = BootstrapMethods::ready()?;
    let hash = bootstrap.identity_hash(env, class)?;
    let search = |bucket: &[Arc<ClassRecord>]| {
        // SAFETY: `class` is live, and a bucket's records are in the registry.
        unsafe { bucket.iter().find(|record| record.records(env, class.raw()))?.pin(env) }
    };
    if let Some(found) = BY_HASH.get(&hash).and_then(|bucket| search(&bucket)) {
        return Ok(found);
    }

    // SAFETY: the caller's promise, and the facts are read from this class.
    let new = unsafe {
        let (info, is_permanent) = describe(env, bootstrap, class)?;
        ClassRecord::new(env, class, info, is_permanent)?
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
        let is_gone = |record: &mut Arc<ClassRecord>| unsafe { record.records(env, null_mut()) };
        unloaded.extend(bucket.extract_if(.., is_gone));
        !bucket.is_empty()
    });
    for record in unloaded {
        BY_KEY.remove(&record.key());
        if let Some(record) = Arc::into_inner(record) {
            record.release(env);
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
unsafe fn describe(
    env: &Env,
    bootstrap: &BootstrapMethods,
    class: &Reference,
) -> Result<(ClassInfo, bool)> {
    // SAFETY: the caller's promise.
    let raw = unsafe { bootstrap.class_info(env, class) }?;
    // SAFETY: a class's superclass, component and interfaces are classes.
    let related = |class: Global| unsafe { record(env, &class) };
    let superclass = raw.superclass.map(related).transpose()?;
    let component = raw.component.map(related).transpose()?;
    let interfaces: Vec<ClassRef> =
        raw.interfaces.into_iter().map(related).collect::<Result<_>>()?;

    let ty = match Primitive::from_name(&raw.name) {
        Some(kind) if raw.is_primitive => Type::Primitive(kind),
        _ if raw.is_primitive => Type::Void,
        _ => Type::Class(Arc::new(ClassType {
            key: TypeKey::fixed(&raw.name).filter(|_| raw.is_jdk).unwrap_or_else(TypeKey::fresh),
            name: raw.name.as_str().into(),
            canonical_name: raw.canonical_name.as_ref().unwrap_or(&raw.name).as_str().into(),
            form: match &component {
                Some(component) => Form::Array(component.ty().clone()),
                None if raw.modifiers.is_interface() => Form::Interface,
                None => Form::Class,
            },
            ancestors: ancestors(superclass.iter().chain(&interfaces)),
        })),
    };
    let info = ClassInfo {
        ty,
        modifiers: raw.modifiers,
        superclass: superclass.as_ref().map(ClassRef::downgrade),
        interfaces: interfaces.iter().map(ClassRef::downgrade).collect(),
        is_jdk: raw.is_jdk,
        is_exact: component
            .as_ref()
            .map_or(raw.modifiers.is_final(), |class| class.info().is_exact),
        component: component.as_ref().map(ClassRef::downgrade),
    };
    // A hidden class, which has a slash in its name, can be unloaded before its loader.
    Ok((info, raw.has_permanent_loader && !raw.name.contains('/')))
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
