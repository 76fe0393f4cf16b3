//! The object behind a public handle, shared between the handle's clones.

use std::cell::Cell;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ops::Deref;
use std::ptr::NonNull;

use crate::sync::HandleCount;
use crate::vm::{Global, Reference};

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

thread_local! {
    /// The memory of the last instance that this thread dropped.
    static SPARE: Cell<Option<Box<MaybeUninit<Instance>>>> = const { Cell::new(None) };
}

impl From<Global> for Handle {
    #[inline(always)]
    fn from(global: Global) -> Self {
        // Were it dropped on a panic here, it would be kept in memory and copied with a stall.
        let global = ManuallyDrop::new(global);
        let memory = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_else(Box::new_uninit);
        let global = ManuallyDrop::into_inner(global);
        let instance = Instance { global, handles: HandleCount::one() };
        Self(NonNull::from(Box::leak(memory).write(instance)))
    }
}

impl Handle {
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
        let _ = SPARE.try_with(|spare| spare.set(Some(memory)));
    }
}

impl std::fmt::Debug for Handle {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.global.fmt(f)
    }
}
