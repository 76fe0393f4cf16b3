//! Tells the jni crate what this thread is doing, through that crate's stack of `AttachGuard`s.
//!
//! That crate's safe API relies on the stack. It detaches a thread only while the stack is empty,
//! and makes local references only through the `Env` of the top guard.

use std::cell::Cell;
use std::mem::ManuallyDrop;

use jni::sys::JNIEnv;
use jni::{AttachGuard, JavaVM};

thread_local! {
    /// The guard at the bottom of the stack, if that is ours. It has no destructor, so that it also
    /// serves while a thread ends.
    static BOTTOM: Cell<Option<ManuallyDrop<AttachGuard<'static>>>> = const { Cell::new(None) };
}

/// Keeps the jni crate from detaching this thread. True if that took a guard, which is then due to
/// be given to [`allow_detach`]. A guard of other code does as well, since it outlives this call.
///
/// # Safety
///
/// `raw` is the current thread's, and stays attached until then.
pub(super) unsafe fn forbid_detach(raw: *mut JNIEnv) -> bool {
    let is_needed = JavaVM::thread_attach_guard_level() == 0;
    if is_needed {
        // SAFETY: the caller's promise. The guard is never borrowed, and has none below it.
        BOTTOM.set(Some(ManuallyDrop::new(unsafe { AttachGuard::from_unowned(raw) })));
    }
    is_needed
}

pub(super) fn allow_detach() {
    // There are guards above ours only if the process is exiting from within their scope.
    if JavaVM::thread_attach_guard_level() == 1 {
        drop(BOTTOM.take().map(ManuallyDrop::into_inner));
    }
}

/// A guard for the frame of a native method, if other code holds an `Env` of an outer frame. A local
/// reference made through that one would die with this frame, so the jni crate must refuse it.
///
/// # Safety
///
/// The JVM has just called the method with `raw`, and the result stays on the stack until it returns.
#[inline(always)]
pub(super) unsafe fn for_native_frame(raw: *mut JNIEnv) -> Option<Box<AttachGuard<'static>>> {
    // The box keeps the usual case to one word, which spares it some slow copies.
    #[inline(never)]
    unsafe fn above(level: usize, raw: *mut JNIEnv) -> Option<Box<AttachGuard<'static>>> {
        let is_needed = level > 1 || !is_bottom_ours();
        // SAFETY: the caller's promise.
        is_needed.then(|| Box::new(unsafe { AttachGuard::from_unowned(raw) }))
    }
    match JavaVM::thread_attach_guard_level() {
        0 => None,
        // SAFETY: the caller's promise.
        level => unsafe { above(level, raw) },
    }
}

fn is_bottom_ours() -> bool {
    let bottom = BOTTOM.take();
    let is_ours = bottom.is_some();
    BOTTOM.set(bottom);
    is_ours
}
