//! The object behind a public handle, shared between the handle's clones.

use std::cell::Cell;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ops::Deref;
use std::ptr::NonNull;

use crate::sync::HandleCount;
use crate::vm::{ClassRef, Env, Global, Reference};

#[derive(Debug)]
pub struct Instance {
    global: Global,
    handles: HandleCount,
}

impl Deref for Instance {
    type Target = Reference;

    #[inline]
    fn deref(&self) -> &Reference {
        &self.global
    }
}

/// An `Arc<Instance>` in effect. Most results are dropped before the next and never cloned, and for
/// those this takes no allocation and no atomic write, which would add a sixth to the call.
pub struct Handle(NonNull<Instance>);

// SAFETY: this is a counted reference to an `Instance`, which is `Send` and `Sync`.
unsafe impl Send for Handle {}
// SAFETY: as for `Send`.
unsafe impl Sync for Handle {}

type Memory = Box<MaybeUninit<Instance>>;

/// The memory of the last few instances that a thread has dropped.
struct Spares {
    count: Cell<usize>,
    memory: [Cell<Option<Memory>>; 8],
}

thread_local! {
    static SPARES: Spares =
        const { Spares { count: Cell::new(0), memory: [const { Cell::new(None) }; 8] } };
}

impl Spares {
    #[inline(always)]
    fn take(&self) -> Option<Memory> {
        self.count.set(self.count.get().checked_sub(1)?);
        self.memory.get(self.count.get())?.take()
    }

    #[inline(always)]
    fn keep(&self, memory: Memory) {
        if let Some(place) = self.memory.get(self.count.get()) {
            self.count.set(self.count.get() + 1);
            place.set(Some(memory));
        }
    }
}

impl From<Global> for Handle {
    #[inline(always)]
    fn from(global: Global) -> Self {
        // With no drop to run if the allocation panics, the compiler can keep `global` in registers.
        let global = ManuallyDrop::new(global);
        let memory = SPARES.try_with(Spares::take).ok().flatten().unwrap_or_else(Box::new_uninit);
        let global = ManuallyDrop::into_inner(global);
        let instance = Instance { global, handles: HandleCount::one() };
        Self(NonNull::from(Box::leak(memory).write(instance)))
    }
}

impl Handle {
    /// Gives the object another static class, if it is of that class and this is its only handle.
    #[inline]
    pub fn cast_in_place(&mut self, env: &Env, class: &ClassRef) -> bool {
        // SAFETY: nothing else refers to the instance, and this handle is borrowed mutably.
        self.handles.is_alone() && unsafe { self.0.as_mut() }.global.cast_in_place(env, class)
    }

    /// A handle to an object that is to live for good. Its clones are not counted.
    pub fn permanent(global: Global) -> Self {
        let instance = Instance { global, handles: HandleCount::uncounted() };
        Self(NonNull::from(Box::leak(Box::new(instance))))
    }
}

impl Deref for Handle {
    type Target = Instance;

    #[inline(always)]
    fn deref(&self) -> &Instance {
        // SAFETY: the instance lives until its last handle drops.
        unsafe { self.0.as_ref() }
    }
}

impl Clone for Handle {
    #[inline]
    fn clone(&self) -> Self {
        self.handles.add();
        Self(self.0)
    }
}

impl Drop for Handle {
    #[inline]
    fn drop(&mut self) {
        if !self.handles.remove_is_last() {
            return;
        }
        // SAFETY: this was the last handle, and the memory came from such a box.
        let memory = unsafe {
            self.0.drop_in_place();
            Box::from_raw(self.0.as_ptr().cast::<MaybeUninit<Instance>>())
        };
        let _ = SPARES.try_with(|spares| spares.keep(memory));
    }
}

impl std::fmt::Debug for Handle {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.global.fmt(f)
    }
}
