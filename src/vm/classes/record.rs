//! Our record of a loaded class, and the two ways to hold one.
//!
//! A class of the JVM's own loaders is permanent, and a handle to it is a bare pointer. Any other
//! is unloadable: its record holds it weakly, and strongly only while a [`ClassRef`] exists.
//! Caches hold [`WeakClass`]s and `Type`s, so they never keep a loader alive.

use std::fmt;
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::ptr::{NonNull, null_mut};
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering};

use jni::sys::jclass;
use parking_lot::Mutex;

use crate::error::{Result, error};
use crate::types::{Modifiers, Type, TypeKey};
use crate::vm::classes::caches::ClassCaches;
use crate::vm::{Env, Global, Reference, registry};

/// What is known of a class as soon as it is first seen.
#[derive(Debug)]
pub struct ClassInfo {
    pub ty: Type,
    pub modifiers: Modifiers,
    pub superclass: Option<WeakClass>,
    pub interfaces: Box<[WeakClass]>,
    pub component: Option<WeakClass>,
    /// Whether the bootstrap or platform loader defined it.
    pub is_jdk: bool,
    /// Whether a value of this type can be of no other class.
    pub is_exact: bool,
}

/// The one record of a class. The registry frees it once the class is unloaded.
pub struct ClassRecord {
    key: TypeKey,
    is_permanent: bool,
    /// Weak unless the class is permanent, so it is lent out only through a `ClassRef`.
    object: Reference,
    /// How many `ClassRef`s there are. It leaves and reaches zero only under `strong`'s lock.
    pins: AtomicUsize,
    strong: Mutex<Option<Global>>,
    /// Apart from the other caches, so that a hot call finds its own at the first try.
    call_caches: ClassCaches,
    caches: ClassCaches,
    info: ClassInfo,
}

// SAFETY: `object` is a global or weak global reference, valid on every thread.
unsafe impl Send for ClassRecord {}
// SAFETY: as for `Send`.
unsafe impl Sync for ClassRecord {}

impl ClassRecord {
    /// # Safety
    ///
    /// `class` is a `Class`, `info` is true of it, and a permanent class is never unloaded.
    pub(in crate::vm) unsafe fn new(
        env: &Env,
        class: &Reference,
        info: ClassInfo,
        is_permanent: bool,
    ) -> Result<Self> {
        // SAFETY: `class` is live, and the new reference is deleted only by `Self::release`.
        let object = unsafe {
            Reference::from_raw(match is_permanent {
                true => jni!(env, NewGlobalRef, class.raw()),
                false => jni!(env, NewWeakGlobalRef, class.raw()),
            })
        };
        Ok(Self {
            key: info.ty.key(),
            is_permanent,
            object: object.ok_or_else(|| env.failure())?,
            pins: AtomicUsize::new(0),
            strong: Mutex::new(None),
            call_caches: ClassCaches::default(),
            caches: ClassCaches::default(),
            info,
        })
    }

    /// Whether this records `class`. Null asks whether the class has been unloaded.
    ///
    /// # Safety
    ///
    /// `class` is live or null.
    pub(in crate::vm) unsafe fn records(&self, env: &Env, class: jclass) -> bool {
        // SAFETY: IsSameObject accepts a weak reference whose object is gone.
        unsafe { jni!(env, IsSameObject, self.object.raw(), class) }
    }

    /// Deletes the JNI reference of a record that nothing refers to.
    pub(in crate::vm) fn release(self, env: &Env) {
        // SAFETY: `Self::new` made the reference, of this kind, and `self` is its last user.
        unsafe {
            match self.is_permanent {
                true => jni!(env, DeleteGlobalRef, self.object.raw()),
                false => jni!(env, DeleteWeakGlobalRef, self.object.raw()),
            }
        }
    }

    /// Takes hold of the class, unless it has been unloaded.
    ///
    /// # Safety
    ///
    /// This record is in the registry, which keeps it in place until the class is unloaded.
    #[inline(always)]
    pub(in crate::vm) unsafe fn pin(&self, env: &Env) -> Option<ClassRef> {
        (self.is_permanent || self.count_pin(env)).then(|| ClassRef(NonNull::from(self)))
    }

    #[inline(never)]
    fn count_pin(&self, env: &Env) -> bool {
        let unless_first = |pins: usize| (pins > 0).then(|| pins + 1);
        if self.pins.fetch_update(Ordering::Acquire, Ordering::Relaxed, unless_first).is_ok() {
            return true;
        }
        let mut strong = self.strong.lock();
        // SAFETY: the weak reference lives as long as `self`.
        *strong = strong.take().or_else(|| unsafe { Global::from_weak(env, self.object.raw()) });
        self.pins.fetch_add(usize::from(strong.is_some()), Ordering::Release);
        strong.is_some()
    }

    #[inline(never)]
    fn unpin(&self) -> Option<Global> {
        let unless_last = |pins: usize| (pins > 1).then(|| pins - 1);
        if self.pins.fetch_update(Ordering::Release, Ordering::Relaxed, unless_last).is_ok() {
            return None;
        }
        let mut strong = self.strong.lock();
        strong.take_if(|_| self.pins.fetch_sub(1, Ordering::AcqRel) == 1)
    }

    #[inline]
    pub fn key(&self) -> TypeKey {
        self.key
    }

    #[inline]
    pub fn ty(&self) -> &Type {
        &self.info.ty
    }

    #[inline]
    pub fn info(&self) -> &ClassInfo {
        &self.info
    }

    pub fn name(&self) -> &str {
        self.info.ty.name()
    }

    #[inline]
    pub fn is_permanent(&self) -> bool {
        self.is_permanent
    }

    /// A cache of a layer above, which dies with the class. Unless the class is permanent, it must
    /// not hold a `ClassRef` or an object, which could keep the class loaded.
    #[inline]
    pub fn cache<T: Default + Send + Sync + 'static>(&self) -> &T {
        self.caches.get()
    }

    /// [`Self::cache`], for the few that every hot call or field access reads.
    #[inline(always)]
    pub fn call_cache<T: Default + Send + Sync + 'static>(&self) -> &T {
        self.call_caches.get()
    }
}

impl fmt::Debug for ClassRecord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A class, kept loaded.
#[repr(transparent)]
pub struct ClassRef(NonNull<ClassRecord>);

// SAFETY: this is a shared reference to a `ClassRecord`, which is `Sync`, with an atomic count.
unsafe impl Send for ClassRef {}
// SAFETY: as for `Send`.
unsafe impl Sync for ClassRef {}

impl ClassRef {
    /// The `java.lang.Class` object.
    #[inline]
    pub fn object(&self) -> &Reference {
        &self.object
    }

    #[inline]
    pub(in crate::vm) fn raw(&self) -> jclass {
        self.object.raw()
    }

    pub fn downgrade(&self) -> WeakClass {
        WeakClass { key: self.key, permanent: self.is_permanent.then(|| self.clone()) }
    }
}

impl Deref for ClassRef {
    type Target = ClassRecord;

    #[inline]
    fn deref(&self) -> &ClassRecord {
        // SAFETY: we keep the class loaded, and the registry keeps the record that long.
        unsafe { self.0.as_ref() }
    }
}

impl Clone for ClassRef {
    #[inline]
    fn clone(&self) -> Self {
        if !self.is_permanent {
            self.pins.fetch_add(1, Ordering::Relaxed);
        }
        Self(self.0)
    }
}

impl Drop for ClassRef {
    #[inline]
    fn drop(&mut self) {
        if !self.is_permanent {
            // The record may be freed once this reference goes, so it goes last.
            drop(self.unpin());
        }
    }
}

impl PartialEq for ClassRef {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl fmt::Debug for ClassRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        ClassRecord::fmt(self, f)
    }
}

/// A class, not kept loaded.
#[derive(Clone, Debug)]
pub struct WeakClass {
    key: TypeKey,
    permanent: Option<ClassRef>,
}

impl WeakClass {
    #[inline]
    pub fn class(&self, env: &Env) -> Result<ClassRef> {
        let class = self.permanent.clone().or_else(|| registry::find(env, self.key));
        class.ok_or_else(|| error!(ClassNotFound, "the class has been unloaded"))
    }

    pub fn key(&self) -> TypeKey {
        self.key
    }
}

/// An `Option<ClassRef>` that can be filled once through a shared reference. Every returned object has
/// one, and a `OnceLock` would cost three times as much.
pub(in crate::vm) struct ClassCell(AtomicPtr<ClassRecord>);

impl ClassCell {
    #[inline]
    pub(in crate::vm) fn new(class: Option<ClassRef>) -> Self {
        let class = ManuallyDrop::new(class);
        Self(AtomicPtr::new(if let Some(class) = &*class { class.0.as_ptr() } else { null_mut() }))
    }

    #[inline]
    pub(in crate::vm) fn get(&self) -> Option<&ClassRef> {
        // SAFETY: a `ClassRef` is a transparent pointer, and a full cell is never written again.
        (!self.0.load(Ordering::Acquire).is_null()).then(|| unsafe { self.full() })
    }

    /// The class in the cell, which is `class` unless another thread came first.
    #[inline]
    pub(in crate::vm) fn fill(&self, class: ClassRef) -> &ClassRef {
        if self
            .0
            .compare_exchange(null_mut(), class.0.as_ptr(), Ordering::AcqRel, Ordering::Acquire)
            .is_ok()
        {
            std::mem::forget(class);
        }
        // SAFETY: the cell is full now.
        unsafe { self.full() }
    }

    /// # Safety
    ///
    /// This thread has seen the cell full.
    #[inline]
    unsafe fn full(&self) -> &ClassRef {
        // SAFETY: the layouts agree, and nothing writes to a full cell.
        unsafe { &*self.0.as_ptr().cast::<ClassRef>() }
    }
}

impl Drop for ClassCell {
    #[inline]
    fn drop(&mut self) {
        drop(NonNull::new(*self.0.get_mut()).map(ClassRef));
    }
}

/// A place for a permanent class that threads overwrite freely.
pub(in crate::vm) struct ClassHint(AtomicPtr<ClassRecord>);

impl ClassHint {
    pub(in crate::vm) const fn empty() -> Self {
        Self(AtomicPtr::new(null_mut()))
    }

    #[inline]
    pub(in crate::vm) fn get(&self) -> Option<ClassRef> {
        // Only permanent classes are stored, and those are not counted.
        NonNull::new(self.0.load(Ordering::Acquire)).map(ClassRef)
    }

    pub(in crate::vm) fn offer(&self, class: &ClassRef) {
        if class.is_permanent {
            self.0.store(class.0.as_ptr(), Ordering::Release);
        }
    }
}
