//! Notices when a thread that other code attached is new to us, or has been attached anew.
//!
//! The address of its `JNIEnv` does not tell, since the next attachment often gets the same one.
//! Its `Thread` object does, because each attachment has its own.

use std::cell::{Cell, RefCell};
use std::ptr::null_mut;
use std::sync::Arc;

use jni::sys::JNIEnv;
use parking_lot::Mutex;

use super::{exit, hotspot, stack};
use crate::error::Result;
use crate::vm::bootstrap::methods::BootstrapMethods;
use crate::vm::{Env, Global};

/// Every thread's `WATCHED`. A thread that has ended is detached, so the next newcomer releases it.
static ALL_WATCHED: Mutex<Vec<Arc<Global>>> = Mutex::new(Vec::new());

thread_local! {
    static LAST_SEEN: Cell<*mut JNIEnv> = const { Cell::new(null_mut()) };
    /// The `Thread` of that attachment.
    static WATCHED: RefCell<Option<Arc<Global>>> = const { RefCell::new(None) };
}

#[inline]
pub(super) fn has_seen(raw: *mut JNIEnv) -> bool {
    LAST_SEEN.get() == raw
}

/// Does for a new attachment what is done for our own.
#[inline]
pub(super) fn prepare(env: &Env) {
    // SAFETY: only a `Thread` is watched.
    let has_ended = |thread: &Arc<Global>| unsafe { !hotspot::is_attached(env, thread) };
    let is_new = !has_seen(env.raw())
        || WATCHED.try_with(|watched| watched.borrow().as_ref().is_some_and(has_ended)) == Ok(true);
    if is_new {
        prepare_new(env);
    }
}

#[cold]
fn prepare_new(env: &Env) {
    stack::forget_extent();
    exit::watch();
    env.provide_context_loader();
    // While the JVM starts, or is short of memory, the next call tries again.
    let Ok(thread) = thread_to_watch(env) else { return };
    LAST_SEEN.set(env.raw());
    let _ = WATCHED.try_with(|watched| watched.replace(thread.clone()));
    let mut all = ALL_WATCHED.lock();
    all.retain(|thread| Arc::strong_count(thread) > 1);
    all.extend(thread);
}

/// A thread with a context loader of its owner's choice is left out: to hold it would keep that
/// loader from being unloaded. A virtual thread runs on one that Java never detaches.
fn thread_to_watch(env: &Env) -> Result<Option<Arc<Global>>> {
    let bootstrap = BootstrapMethods::ready()?;
    let thread = bootstrap.current_thread(env)?;
    let loader = bootstrap.context_loader(env)?;
    let has_ours = loader.is_some_and(|loader| loader.is_same(env, &bootstrap.system_loader));
    // SAFETY: this is a `Thread`.
    let is_watchable = has_ours && unsafe { hotspot::is_attached(env, &thread) };
    is_watchable.then(|| thread.into_global().map(Arc::new)).transpose()
}
