//! References to Java objects, which release themselves and know their class.

use std::fmt;
use std::ops::Deref;
use std::ptr::NonNull;

use jni::sys::{_jobject, jobject};

use crate::error::Result;
use crate::vm::classes::record::ClassCell;
use crate::vm::{ClassRef, Env, registry};

const CAST: usize = usize::MAX;

/// A live reference that is not null. [`Local`] and [`Global`] own one.
pub struct Reference {
    raw: NonNull<_jobject>,
    /// Always a class that the object is an instance of: its own, unless it was cast.
    class: ClassCell,
    /// Which method returned it, roughly, or else [`CAST`]. The last result's class is a good guess at
    /// this one's. A whole word leaves no padding, whose copies would stall the processor.
    origin: usize,
}

impl Reference {
    #[inline]
    pub(in crate::vm) fn raw(&self) -> jobject {
        self.raw.as_ptr()
    }

    /// # Safety
    ///
    /// `raw` is live whenever the result is borrowed.
    #[inline]
    pub(in crate::vm) unsafe fn from_raw(raw: jobject) -> Option<Self> {
        Some(Self { raw: NonNull::new(raw)?, class: ClassCell::new(None), origin: 0 })
    }

    /// The class that overload resolution goes by: the run-time class, or that of a cast.
    #[inline]
    pub fn static_class(&self, env: &Env) -> Result<&ClassRef> {
        match self.class.get() {
            Some(class) => Ok(class),
            None => self.learn_class(env),
        }
    }

    /// [`Self::static_class`], for a caller that has a slower way on which to meet the error.
    #[inline(always)]
    pub fn class_if_learnable(&self, env: &Env) -> Option<&ClassRef> {
        if let Some(class) = self.class.get() { Some(class) } else { self.try_to_learn_class(env) }
    }

    #[inline(never)]
    fn try_to_learn_class(&self, env: &Env) -> Option<&ClassRef> {
        self.learn_class(env).ok()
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
        if self.known_class().is_some_and(|known| known.key() == class.key()) {
            return true;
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

    #[inline(always)]
    fn to_global_as(&self, env: &Env, class: ClassCell, origin: usize) -> Result<Global> {
        // SAFETY: the reference is live.
        let Some(raw) = NonNull::new(unsafe { jni!(env, NewGlobalRef, self.raw()) }) else {
            return Err(env.failure());
        };
        Ok(Global(Self { raw, class, origin }))
    }

    /// A local reference to the same object, whose static class is the object's own.
    pub fn to_local<'e>(&self, env: &'e Env) -> Result<Local<'e>> {
        // SAFETY: the reference is live, and the function returns a new local one or null.
        unsafe { Local::expect(env, jni!(env, NewLocalRef, self.raw())) }
    }
}

impl fmt::Debug for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Reference({:p})", self.raw)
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
        // The cell is empty, and dropping it would be a call.
        std::mem::forget(std::mem::replace(&mut self.reference.class, ClassCell::new(class)));
        self
    }

    #[inline(always)]
    pub(in crate::vm) fn with_origin(mut self, origin: u8) -> Self {
        self.reference.origin = origin.into();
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
        // SAFETY: we own the reference, and the borrowed `Env` keeps us on its thread.
        unsafe { jni!(self.env, DeleteLocalRef, self.raw()) }
    }
}

/// A global reference, which any thread may use or drop.
#[derive(Debug)]
pub struct Global(Reference);

// SAFETY: JNI's global references are valid on every thread, and the class cell is atomic.
unsafe impl Send for Global {}
// SAFETY: as for `Send`.
unsafe impl Sync for Global {}

impl Global {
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
        let raw = self.raw().expose_provenance();
        release(move |env| {
            // SAFETY: we own the reference, and this is allowed with an exception pending.
            unsafe { jni!(env, DeleteGlobalRef, std::ptr::with_exposed_provenance_mut(raw)) }
        });
    }
}

/// Runs `delete` on this thread or, if this one cannot be attached, on another.
#[inline]
pub(in crate::vm) fn release(delete: impl FnOnce(&Env) + Send + 'static) {
    match Env::for_release() {
        Ok(env) => delete(&env),
        Err(_) => release_elsewhere(Box::new(delete)),
    }
}

#[cold]
fn release_elsewhere(delete: Box<dyn FnOnce(&Env) + Send>) {
    let attempt = move || Env::for_release().map(|env| delete(&env)).is_ok();
    if let Ok(thread) = std::thread::Builder::new().stack_size(1 << 20).spawn(attempt) {
        let _ = thread.join();
    }
}
