//! Hands out the numbers of the free slots in the table of objects.
//!
//! A thread keeps a few, which it takes with no lock. Behind those stands its shard, and behind the
//! shards one pool. So however many threads lie idle, they hold little of the table.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering::Relaxed};

use parking_lot::Mutex;

use crate::logging::fallback;
use crate::vm::shared;

/// The number of a slot. Slot 0 is always null, and stands for none.
pub(in crate::vm) type Slot = u32;

pub(in crate::vm) const SLOT_COUNT: usize = shared::Table::SLOT_COUNT as usize;
/// Handles leave this many slots free, for the objects that only pass through a call.
const KEPT_FOR_CALLS: usize = SLOT_COUNT / 8;
const MAX_PER_THREAD: u32 = 8;
/// How many slots a shard takes from the pool at once. They are neighbours, which keeps its threads
/// off the cache lines of other shards.
const BATCH: usize = 64;
const MAX_PER_SHARD: usize = 2 * BATCH;

/// What follows each slot in its list. Only the owner of a list touches its links.
static LINKS: [AtomicU32; SLOT_COUNT] = [const { AtomicU32::new(0) }; SLOT_COUNT];

/// A list of slots, linked through [`LINKS`], and so one word wide.
#[derive(Debug, Default)]
pub(in crate::vm) struct SlotList(Cell<Slot>);

impl SlotList {
    const fn new() -> Self {
        Self(Cell::new(0))
    }

    #[inline(always)]
    pub(in crate::vm) fn is_empty(&self) -> bool {
        self.0.get() == 0
    }

    /// Adds a slot that is in no other list.
    #[inline(always)]
    pub(in crate::vm) fn push(&self, slot: Slot) {
        LINKS[slot as usize].store(self.0.replace(slot), Relaxed);
    }

    #[inline(always)]
    pub(in crate::vm) fn pop(&self) -> Option<Slot> {
        (!self.is_empty()).then(|| self.0.replace(LINKS[self.0.get() as usize].load(Relaxed)))
    }
}

/// The free slots that no shard has: a list, and all from `unused` on.
struct Pool {
    returned: SlotList,
    unused: Slot,
    taken: usize,
}

static POOL: Mutex<Pool> = Mutex::new(Pool { returned: SlotList::new(), unused: 1, taken: 0 });
static IS_CROWDED: AtomicBool = AtomicBool::new(false);

impl Pool {
    fn take(&mut self) -> Option<Slot> {
        let slot = self.returned.pop().or_else(|| {
            let next = Some(self.unused).filter(|&next| (next as usize) < SLOT_COUNT)?;
            self.unused += 1;
            Some(next)
        })?;
        self.count(self.taken + 1);
        Some(slot)
    }

    fn put(&mut self, slot: Slot) {
        self.returned.push(slot);
        self.count(self.taken - 1);
    }

    fn count(&mut self, taken: usize) {
        self.taken = taken;
        let is_crowded = taken > SLOT_COUNT - KEPT_FOR_CALLS;
        if IS_CROWDED.load(Relaxed) != is_crowded {
            IS_CROWDED.store(is_crowded, Relaxed);
            fallback!(
                once,
                Info,
                "{taken} objects fill the table of hot calls, so others cost more"
            );
        }
    }
}

#[repr(align(128))]
struct Shard(Mutex<(SlotList, usize)>);

static SHARDS: [Shard; 64] = [const { Shard(Mutex::new((SlotList::new(), 0))) }; 64];

impl Shard {
    fn of_this_thread() -> &'static Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        let own = &this_thread().shard;
        let shard = own.get().unwrap_or_else(|| &SHARDS[NEXT.fetch_add(1, Relaxed) % SHARDS.len()]);
        own.set(Some(shard));
        shard
    }

    fn take(&self) -> Option<Slot> {
        let (free, count) = &mut *self.0.lock();
        if *count == 0 {
            let mut pool = POOL.lock();
            *count = (0..BATCH).map_while(|_| pool.take()).map(|slot| free.push(slot)).count();
        }
        free.pop().inspect(|_| *count -= 1)
    }

    fn put(&self, slot: Slot) {
        let (free, count) = &mut *self.0.lock();
        if *count == MAX_PER_SHARD {
            let mut pool = POOL.lock();
            (0..BATCH).map_while(|_| free.pop()).for_each(|slot| pool.put(slot));
            *count -= BATCH;
        }
        free.push(slot);
        *count += 1;
    }
}

struct ThreadSlots {
    free: SlotList,
    /// How many more `free` may have. That is none until the thread's end is sure to return them.
    room: Cell<u32>,
    shard: Cell<Option<&'static Shard>>,
    for_throw: Cell<Slot>,
}

struct ReturnAtExit;

impl Drop for ReturnAtExit {
    fn drop(&mut self) {
        let thread = this_thread();
        thread.room.set(0);
        let for_throw = Some(thread.for_throw.take()).filter(|&slot| slot != 0);
        std::iter::from_fn(|| thread.free.pop()).chain(for_throw).for_each(return_to_shard);
    }
}

thread_local! {
    static THREAD: ThreadSlots = const {
        ThreadSlots { free: SlotList::new(), room: Cell::new(0), shard: Cell::new(None), for_throw: Cell::new(0) }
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

/// Whether a handle may keep a slot for as long as it lives.
#[inline(always)]
pub(in crate::vm) fn has_room() -> bool {
    !IS_CROWDED.load(Relaxed)
}

/// A free slot, which the caller must give to [`put_back`] or to `table::release`.
#[inline(always)]
pub(in crate::vm) fn take() -> Option<Slot> {
    let thread = this_thread();
    let Some(slot) = thread.free.pop() else { return take_from_shard() };
    thread.room.set(thread.room.get() + 1);
    Some(slot)
}

#[inline(never)]
fn take_from_shard() -> Option<Slot> {
    RETURN_AT_EXIT.try_with(|_| ()).ok()?;
    this_thread().room.set(MAX_PER_THREAD);
    Shard::of_this_thread().take()
}

/// The slot through which a stub hands this thread what was thrown. It is null between calls.
#[inline(always)]
pub(in crate::vm) fn for_throw() -> Option<Slot> {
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
        0 => return_to_shard(slot),
        room => {
            thread.room.set(room - 1);
            thread.free.push(slot);
        }
    }
}

#[inline(never)]
fn return_to_shard(slot: Slot) {
    Shard::of_this_thread().put(slot);
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn idle_threads_keep_few_of_the_slots_that_they_once_held() {
        const THREADS: usize = 1000;
        let (have_dropped, may_end) = (Barrier::new(THREADS + 1), Barrier::new(THREADS + 1));
        std::thread::scope(|scope| {
            for _ in 0..THREADS {
                let hold_and_wait = || {
                    let held: Vec<Slot> = (0..200).map_while(|_| take()).collect();
                    held.into_iter().for_each(put_back);
                    have_dropped.wait();
                    may_end.wait();
                };
                let thread = std::thread::Builder::new().stack_size(256 << 10);
                thread.spawn_scoped(scope, hold_and_wait).unwrap();
            }
            have_dropped.wait();
            let taken = POOL.lock().taken;
            may_end.wait();
            assert!(taken < SLOT_COUNT / 4 && has_room(), "{taken}");
        });
    }
}
