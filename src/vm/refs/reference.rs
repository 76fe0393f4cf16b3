//! References to Java objects, which release themselves and know their class.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering};

use jni::sys::{_jobject, jobject};

use super::slots::Slot;
use super::table;
use crate::error::{Error, Result};
use crate::vm::classes::record::ClassCell;
use crate::vm::{ClassRef, Env, registry};

const CAST: usize = usize::MAX;
/// In the origin of a [`Local`]: it is an argument of a native method, which the JVM frees.
const ARGUMENT: usize = 1 << u8::BITS;

/// A live reference that is not null. [`Local`] and [`Global`] own one.
///
/// A global one has a JNI reference, or a slot in the [`table`], or both. Whichever it lacks is made
/// on demand, and then stays.
pub struct Reference {
    /// Null only if there is a slot.
    raw: AtomicPtr<_jobject>,
    /// Zero for none.
    slot: AtomicUsize,
    /// Always a class that the object is an instance of: its own, unless it was cast.
    class: ClassCell,
    /// An index into the registry's table of class guesses, or [`CAST`] after a cast. It fills a whole
    /// word, since copying a struct with padding is slower.
    origin: usize,
    /// A local reference is for one thread, so a borrowed one must not cross to another.
    not_sync: PhantomData<jobject>,
}

impl Reference {
    /// The JNI reference. The caller has an [`Env`].
    #[inline]
    pub(in crate::vm) fn raw(&self) -> jobject {
        let raw = self.raw.load(Ordering::Acquire);
        if raw.is_null() { self.make_raw() } else { raw }
    }

    #[inline(never)]
    fn make_raw(&self) -> jobject {
        // SAFETY: the slot holds the object while `self` lives, and `fetch` gives a new local reference.
        let make = |env: Env| unsafe {
            let local = Local::adopt(&env, table::fetch(&env, self.slot()))?;
            let new = Some(jni!(env, NewGlobalRef, local.raw())).filter(|new| !new.is_null())?;
            let raced =
                self.raw.compare_exchange(null_mut(), new, Ordering::AcqRel, Ordering::Acquire);
            Some(raced.inspect_err(|_| jni!(env, DeleteGlobalRef, new)).err().unwrap_or(new))
        };
        // The JVM refuses a reference only when `malloc` fails, which ends a Rust program too.
        let no_memory = || std::alloc::handle_alloc_error(std::alloc::Layout::new::<jobject>());
        Env::for_release().ok().and_then(make).unwrap_or_else(no_memory)
    }

    #[inline(always)]
    pub(in crate::vm) fn slot(&self) -> Slot {
        self.slot.load(Ordering::Acquire) as Slot
    }

    /// Puts the object in the table for as long as this lives. It must be a [`Global`]'s.
    pub(in crate::vm) fn keep_slot(&self, env: &Env) -> Option<Slot> {
        let new = table::add(env, self)?;
        if self.slot.compare_exchange(0, new as usize, Ordering::AcqRel, Ordering::Acquire).is_err()
        {
            table::release(new);
        }
        Some(self.slot())
    }

    /// # Safety
    ///
    /// `raw` is live whenever the result is borrowed.
    #[inline]
    pub(in crate::vm) unsafe fn from_raw(raw: jobject) -> Option<Self> {
        (!raw.is_null()).then(|| Self::new(raw, 0, ClassCell::new(None), 0))
    }

    #[inline(always)]
    fn new(raw: jobject, slot: Slot, class: ClassCell, origin: usize) -> Self {
        Self {
            raw: AtomicPtr::new(raw),
            slot: AtomicUsize::new(slot as usize),
            class,
            origin,
            not_sync: PhantomData,
        }
    }

    /// The class that overload resolution goes by: the run-time class, or that of a cast.
    #[inline]
    pub fn static_class(&self, env: &Env) -> Result<&ClassRef> {
        match self.class.get() {
            Some(class) => Ok(class),
            None => self.learn_class(env),
        }
    }

    /// [`Self::static_class`], if that needs no question to the JVM.
    #[inline]
    pub fn known_class(&self) -> Option<&ClassRef> {
        self.class.get()
    }

    #[inline(never)]
    fn learn_class(&self, env: &Env) -> Result<&ClassRef> {
        Ok(self.class.fill(registry::class_of(env, self, self.origin as u8)?))
    }

    pub fn runtime_class(&self, env: &Env) -> Result<ClassRef> {
        if self.is_cast() {
            registry::class_of(env, self, self.origin as u8)
        } else {
            self.static_class(env).cloned()
        }
    }

    #[inline]
    pub fn is_cast(&self) -> bool {
        self.origin == CAST
    }

    /// Java's `instanceof`.
    #[inline]
    pub fn is_instance_of(&self, env: &Env, class: &ClassRef) -> bool {
        match self.known_class() {
            Some(known) if known.key() == class.key() => return true,
            Some(known) if !self.is_cast() => return known.ty().is_subtype_of(class.ty()),
            _ => {}
        }
        // SAFETY: both references are live, and the second is a class that is not primitive.
        class.ty().is_reference() && unsafe { jni!(env, IsInstanceOf, self.raw(), class.raw()) }
    }

    /// Java's `==`.
    #[inline]
    pub fn is_same(&self, env: &Env, other: &Self) -> bool {
        // SAFETY: both references are live.
        unsafe { jni!(env, IsSameObject, self.raw(), other.raw()) }
    }

    /// A global reference to the same object, with the same static class.
    pub fn to_global(&self, env: &Env) -> Result<Global> {
        self.to_global_as(env, ClassCell::new(self.known_class().cloned()), self.origin)
    }

    /// A global reference whose static class is the object's own, whatever this one's is.
    pub fn to_uncast_global(&self, env: &Env) -> Result<Global> {
        self.to_global_as(env, ClassCell::new(None), 0)
    }

    /// A global reference whose static class is `class`, or `None` if the object is not of it.
    pub fn cast(&self, env: &Env, class: &ClassRef) -> Result<Option<Global>> {
        let cast = || self.to_global_as(env, ClassCell::new(Some(class.clone())), CAST);
        self.is_instance_of(env, class).then(cast).transpose()
    }

    /// What Java throws for a cast of this object to a class that it is not of.
    #[cold]
    pub fn failed_cast(&self, env: &Env, class: &ClassRef) -> Error {
        let thrown = self.runtime_class(env).map(|own| {
            let message = format!("class {} cannot be cast to class {}", own.name(), class.name());
            env.exception("java.lang.ClassCastException", &message)
        });
        thrown.unwrap_or_else(|error| error)
    }

    #[inline(always)]
    fn to_global_as(&self, env: &Env, class: ClassCell, origin: usize) -> Result<Global> {
        // SAFETY: the reference is live.
        let raw = unsafe { jni!(env, NewGlobalRef, self.raw()) };
        if raw.is_null() {
            Err(env.failure())
        } else {
            Ok(Global(Self::new(raw, 0, class, origin)))
        }
    }

    /// A local reference to the same object, whose static class is the object's own.
    pub fn to_local<'e>(&self, env: &'e Env) -> Result<Local<'e>> {
        let class = self.known_class().filter(|_| !self.is_cast()).cloned();
        // SAFETY: the reference is live, both functions return a new local one or null, and a class
        // that is not from a cast is the run-time class.
        unsafe {
            let raw = match self.slot() {
                0 => jni!(env, NewLocalRef, self.raw()),
                slot => table::fetch(env, slot),
            };
            Ok(Local::expect(env, raw)?.of_class(class))
        }
    }
}

impl fmt::Debug for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reference").field("raw", &self.raw).field("slot", &self.slot).finish()
    }
}

/// A local reference. An attached thread has no frame whose end would free one, so each is
/// deleted when it drops.
#[derive(Debug)]
pub struct Local<'e> {
    reference: Reference,
    env: &'e Env,
}

impl<'e> Local<'e> {
    /// # Safety
    ///
    /// `raw` is null, or a local reference of this thread that nothing else will delete.
    #[inline(always)]
    pub(in crate::vm) unsafe fn adopt(env: &'e Env, raw: jobject) -> Option<Self> {
        // SAFETY: the reference lives until this `Local` deletes it.
        Some(Self { reference: unsafe { Reference::from_raw(raw) }?, env })
    }

    /// One that is never deleted, which saves a call into the JVM.
    ///
    /// # Safety
    ///
    /// `raw` is an argument of a native method that runs for all of `'e`.
    #[inline(always)]
    pub(in crate::vm) unsafe fn argument(env: &'e Env, raw: jobject, origin: u8) -> Option<Self> {
        // SAFETY: the caller's promise.
        let mut reference = unsafe { Reference::from_raw(raw) }?;
        reference.origin = ARGUMENT | usize::from(origin);
        Some(Self { reference, env })
    }

    /// [`Self::adopt`], for the result of a JNI function that returns null only when it fails.
    ///
    /// # Safety
    ///
    /// As for [`Self::adopt`].
    #[inline(always)]
    pub(in crate::vm) unsafe fn expect(env: &'e Env, raw: jobject) -> Result<Self> {
        // SAFETY: the caller's promise.
        unsafe { Self::adopt(env, raw) }.ok_or_else(|| env.failure())
    }

    /// # Safety
    ///
    /// `class`, if given, is the object's run-time class, which has not been asked for yet.
    #[inline(always)]
    pub(in crate::vm) unsafe fn of_class(mut self, class: Option<ClassRef>) -> Self {
        // The old cell is empty, so forgetting it only saves a call of its `drop`.
        std::mem::forget(std::mem::replace(&mut self.reference.class, ClassCell::new(class)));
        self
    }

    #[inline(always)]
    pub(in crate::vm) fn with_origin(mut self, origin: u8) -> Self {
        self.reference.origin = self.reference.origin & ARGUMENT | usize::from(origin);
        self
    }

    #[inline(always)]
    pub fn into_global(mut self) -> Result<Global> {
        let class = std::mem::replace(&mut self.reference.class, ClassCell::new(None));
        self.to_global_as(self.env, class, self.origin)
    }
}

impl Deref for Local<'_> {
    type Target = Reference;

    #[inline]
    fn deref(&self) -> &Reference {
        &self.reference
    }
}

impl Drop for Local<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.reference.origin & ARGUMENT == 0 {
            // SAFETY: we own the reference, and the borrowed `Env` keeps us on its thread.
            unsafe { jni!(self.env, DeleteLocalRef, *self.reference.raw.get_mut()) }
        }
    }
}

/// A global reference, which any thread may use or drop.
#[derive(Debug)]
pub struct Global(Reference);

// SAFETY: global references and slots are valid on every thread, and the cells are atomic.
unsafe impl Send for Global {}
// SAFETY: as for `Send`.
unsafe impl Sync for Global {}

impl Global {
    /// # Safety
    ///
    /// The caller hands over `slot`, which holds an object. `class`, if given, is its run-time class.
    #[inline(always)]
    pub(in crate::vm) unsafe fn in_table(slot: Slot, class: Option<ClassRef>) -> Self {
        Self(Reference::new(null_mut(), slot, ClassCell::new(class), 0))
    }

    /// Makes `class` the static class, unless the object is not of it.
    #[inline]
    pub(super) fn cast_in_place(&mut self, env: &Env, class: &ClassRef) -> bool {
        // A cast to a final class changes nothing. Not marking it as cast keeps its run-time class known.
        if class.info().is_exact && self.known_class() == Some(class) {
            return true;
        }
        let is_instance = self.is_instance_of(env, class);
        if is_instance {
            (self.0.class, self.0.origin) = (ClassCell::new(Some(class.clone())), CAST);
        }
        is_instance
    }

    /// Upgrades a weak reference, unless its object is gone.
    ///
    /// # Safety
    ///
    /// `weak` has not been deleted.
    pub(in crate::vm) unsafe fn from_weak(env: &Env, weak: jobject) -> Option<Self> {
        // SAFETY: the caller's promise; the new reference lives until this `Global` drops.
        unsafe { Reference::from_raw(jni!(env, NewGlobalRef, weak)) }.map(Self)
    }
}

impl Deref for Global {
    type Target = Reference;

    #[inline]
    fn deref(&self) -> &Reference {
        &self.0
    }
}

impl Drop for Global {
    #[inline]
    fn drop(&mut self) {
        let (raw, slot) = (*self.0.raw.get_mut(), *self.0.slot.get_mut());
        if slot != 0 {
            table::release(slot as Slot);
        }
        if !raw.is_null() {
            delete_global(raw.expose_provenance());
        }
    }
}

#[inline(never)]
fn delete_global(address: usize) {
    Env::release(move |env| {
        // SAFETY: the caller owned the reference, and this is allowed with an exception pending.
        unsafe { jni!(env, DeleteGlobalRef, std::ptr::with_exposed_provenance_mut(address)) }
    });
}
