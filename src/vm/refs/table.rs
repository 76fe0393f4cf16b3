//! The table of objects: a Java array through which hot calls pass objects by number, with no JNI
//! reference.
//!
//! A slot is free, then holds an object, and is then *released*, which only adds it to a list. The
//! thread's next call empties the slots on that list as it goes. If no call comes, the sweeper
//! thread does. So every free slot is null.

use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering};

use jni::sys::jobject;
use parking_lot::Mutex;

use super::{Global, Reference, sweeper};
use crate::error::{Result, error};
use crate::sync::{Links, SharedList};
use crate::vm::{ArrayRef, Env, Runtime};

/// The number of a slot. Slot 0 is always null, and stands for none.
pub(in crate::vm) type Slot = u32;

pub(in crate::vm) const SLOT_COUNT: usize = 131072;
/// Handles leave this many slots free, for the objects that only pass through a call.
const KEPT_FOR_CALLS: usize = SLOT_COUNT / 8;
/// How many free slots a thread takes from the pool at once, and the most that it keeps. It uses the
/// last few over and over, so the rest keep it off the cache lines of another thread's.
const BATCH: u32 = 64;
const MAX_PER_THREAD: u32 = 128;

static ARRAY: OnceLock<Global> = OnceLock::new();
static LINKS: [AtomicU32; SLOT_COUNT] = [const { AtomicU32::new(0) }; SLOT_COUNT];

/// Each thread uses one of these, and shares it only where there are many threads.
static RELEASED: [ReleasedSlots; 64] = [const {
    ReleasedSlots { list: SharedList(AtomicU32::new(0)), is_busy: AtomicBool::new(false) }
}; 64];

#[repr(align(128))]
struct ReleasedSlots {
    list: SharedList,
    /// Whether a call has taken the list since the sweeper last looked. The sweeper then leaves it,
    /// so that a busy thread goes on using the same slots.
    is_busy: AtomicBool,
}

static POOL: Mutex<Pool> = Mutex::new(Pool { returned: 0, unused: 1, taken: 0 });
static IS_CROWDED: AtomicBool = AtomicBool::new(false);

/// The free slots that no thread has: a list, and all from `unused` on.
struct Pool {
    returned: Slot,
    unused: Slot,
    taken: usize,
}

impl Pool {
    fn take(&mut self) -> Option<Slot> {
        let slot = match self.returned {
            0 if self.unused as usize == SLOT_COUNT => return None,
            0 => {
                self.unused += 1;
                self.unused - 1
            }
            slot => std::mem::replace(&mut self.returned, links().next(slot)),
        };
        self.count(self.taken + 1);
        Some(slot)
    }

    fn put(&mut self, slot: Slot) {
        self.returned = links().prepend(slot, self.returned);
        self.count(self.taken - 1);
    }

    fn count(&mut self, taken: usize) {
        self.taken = taken;
        let is_crowded = taken > SLOT_COUNT - KEPT_FOR_CALLS;
        if IS_CROWDED.load(Ordering::Relaxed) != is_crowded {
            IS_CROWDED.store(is_crowded, Ordering::Relaxed);
        }
    }
}

struct ThreadSlots {
    free: Cell<Slot>,
    /// How many more `free` may have. That is none until the thread's end is sure to return them.
    room: Cell<u32>,
    released: Cell<Option<&'static ReleasedSlots>>,
    for_throw: Cell<Slot>,
}

struct ReturnAtExit;

impl Drop for ReturnAtExit {
    fn drop(&mut self) {
        this_thread().room.set(0);
        links().drain(this_thread().free.take()).for_each(return_to_pool);
        if let slot @ 1.. = this_thread().for_throw.take() {
            return_to_pool(slot);
        }
    }
}

thread_local! {
    static THREAD: ThreadSlots = const {
        ThreadSlots { free: Cell::new(0), room: Cell::new(0), released: Cell::new(None), for_throw: Cell::new(0) }
    };
    static RETURN_AT_EXIT: ReturnAtExit = const { ReturnAtExit };
}

/// `LocalKey::with` is not inlined around a larger closure, and every hot call comes here.
#[inline(always)]
fn this_thread() -> &'static ThreadSlots {
    // SAFETY: the value has no destructor, so it lasts as long as its thread. It is not `Sync`, so
    // the reference cannot reach another.
    unsafe { &*THREAD.with(std::ptr::from_ref) }
}

#[inline(always)]
pub(in crate::vm) fn links() -> Links<'static> {
    Links(&LINKS)
}

/// Starts to use `array`, which nothing else stores in.
pub(in crate::vm) fn open(env: &Env, array: Global) -> Result<()> {
    let is_of_objects = array.runtime_class(env)? == Runtime::ready()?.object.array_class(env)?;
    if !is_of_objects || ArrayRef::expect(env, &array)?.len() != SLOT_COUNT {
        return Err(error!(Jvm, "the table of objects is not an Object[{SLOT_COUNT}]"));
    }
    sweeper::start()?;
    let _ = ARRAY.set(array);
    Ok(())
}

/// Whether there is a table yet. The first adapter opens it.
pub(in crate::vm) fn is_open() -> bool {
    ARRAY.get().is_some()
}

/// Whether a handle may keep a slot for as long as it lives.
#[inline(always)]
pub(in crate::vm) fn has_room() -> bool {
    !IS_CROWDED.load(Ordering::Relaxed)
}

/// A free slot, which the caller must give to [`put_back`] or [`release`].
#[inline(always)]
pub(in crate::vm) fn take() -> Option<Slot> {
    let thread = this_thread();
    match thread.free.get() {
        0 => take_batch(),
        slot => {
            thread.free.set(links().next(slot));
            thread.room.set(thread.room.get() + 1);
            Some(slot)
        }
    }
}

#[cold]
fn take_batch() -> Option<Slot> {
    RETURN_AT_EXIT.try_with(|_| ()).ok()?;
    let mut pool = POOL.lock();
    this_thread().room.set(MAX_PER_THREAD);
    (0..BATCH).map_while(|_| pool.take()).for_each(put_back);
    drop(pool);
    (this_thread().free.get() != 0).then(take)?
}

/// The slot through which a stub hands this thread what was thrown. It is null between calls.
#[inline(always)]
pub(in crate::vm) fn slot_for_throw() -> Option<Slot> {
    let kept = &this_thread().for_throw;
    if kept.get() == 0 {
        kept.set(take()?);
    }
    Some(kept.get())
}

/// Frees a slot that is null.
#[inline(always)]
pub(in crate::vm) fn put_back(slot: Slot) {
    let thread = this_thread();
    match thread.room.get() {
        0 => return_to_pool(slot),
        room => {
            thread.room.set(room - 1);
            thread.free.set(links().prepend(slot, thread.free.get()));
        }
    }
}

#[inline(never)]
fn return_to_pool(slot: Slot) {
    POOL.lock().put(slot);
}

/// Gives up a slot that may hold an object. This needs no JNI, so any thread can do it at any time.
#[inline]
pub(in crate::vm) fn release(slot: Slot) {
    let released = this_thread().released.get().unwrap_or_else(choose_released_list);
    released.list.push(links(), slot);
    sweeper::wake();
}

#[cold]
fn choose_released_list() -> &'static ReleasedSlots {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    let list = &RELEASED[NEXT.fetch_add(1, Ordering::Relaxed) % RELEASED.len()];
    this_thread().released.set(Some(list));
    list
}

/// The list of slots that this thread has released, for the caller to empty and put back.
#[inline(always)]
pub(in crate::vm) fn take_released() -> Slot {
    let Some(released) = this_thread().released.get() else { return 0 };
    let first = released.list.take();
    if first != 0 {
        released.is_busy.store(true, Ordering::Relaxed);
    }
    first
}

/// Empties the slots that this thread has released, as its next hot call would.
#[inline]
pub(in crate::vm) fn clear_released(env: &Env) {
    match take_released() {
        0 => {}
        first => clear(env, first),
    }
}

/// Empties the slots that idle threads have released.
pub(super) fn sweep(env: &Env) {
    let idle = RELEASED.iter().filter(|released| !released.is_busy.swap(false, Ordering::Relaxed));
    idle.for_each(|released| clear(env, released.list.take()));
}

pub(super) fn has_released() -> bool {
    RELEASED.iter().any(|released| !released.list.is_empty())
}

#[inline(never)]
fn clear(env: &Env, first: Slot) {
    for slot in links().drain(first) {
        store(env, slot, None);
        put_back(slot);
    }
}

/// Takes a slot and puts `object` in it.
pub(in crate::vm) fn add(env: &Env, object: &Reference) -> Option<Slot> {
    take().inspect(|&slot| store(env, slot, Some(object)))
}

pub(in crate::vm) fn store(env: &Env, slot: Slot, object: Option<&Reference>) {
    let Some(array) = ARRAY.get() else { return };
    let object = object.map_or(null_mut(), Reference::raw);
    // SAFETY: the array is an `Object[]` that has every slot, so the store cannot throw.
    unsafe { jni!(env, SetObjectArrayElement, array.raw(), slot as i32, object) }
}

/// A new local reference to the object in `slot`, or null.
pub(in crate::vm) fn fetch(env: &Env, slot: Slot) -> jobject {
    // SAFETY: the array is an `Object[]` that has every slot.
    ARRAY.get().map_or(null_mut(), |array| unsafe {
        jni!(env, GetObjectArrayElement, array.raw(), slot as i32)
    })
}
