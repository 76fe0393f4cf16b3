//! The Rust values that Java objects keep alive, each under a number.
//!
//! An entry has a weak JNI reference to its owner, and after each collection [`sweep`] drops the
//! entries whose owners are gone. A `Cleaner` registration for each would cost several JNI calls,
//! and leave the collector objects to copy.

use std::cell::Cell;
use std::ptr::{NonNull, null_mut};
use std::sync::Arc;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering};
use std::time::Duration;

use jni::sys::_jobject;
use parking_lot::{ReentrantMutex, RwLock, RwLockWriteGuard};

use super::batch::{self, Batches};
use super::external::SharedValue;
use super::{Body, Callback, MethodInfo, SharedMemory, entry, throw};
use crate::error::{Error, Result, error};
use crate::vm::{Env, Local, Operand, Reference, helper};

// A number is, from the top: a serial, which tells a stale number from the entry that has taken its
// place; an index; and a shard.
const SHARD_BITS: u32 = 4;
const INDEX_BITS: u32 = 28;
const LAST_SERIAL: u32 = i32::MAX as u32;

/// The collector is told of the memory of so many entries at a time.
const ACCOUNTED_AT_ONCE: u32 = 512;
/// Roughly what an entry and a small closure take.
const ENTRY_BYTES: u32 = 128;
/// A sweep looks at so many entries each time that it takes a lock.
const SWEPT_AT_ONCE: usize = 256;
/// A thread waits no longer for a sweep, in case a destructor in that sweep is waiting for it.
const LONGEST_WAIT: Duration = Duration::from_millis(100);

/// Held during a sweep, whose destructors may add entries too.
static SWEEP: ReentrantMutex<()> = ReentrantMutex::new(());
/// How many more entries can be added before threads wait for the sweep in progress. Many threads
/// would otherwise add them faster than the one that sweeps can drop them.
static ALLOWANCE: AtomicIsize = AtomicIsize::new(0);

/// Each thread adds to one shard, so that threads seldom wait for each other.
static SHARDS: [Padded; 1 << SHARD_BITS] =
    [const { Padded(RwLock::new(Shard::EMPTY)) }; 1 << SHARD_BITS];

#[derive(Clone)]
pub(super) enum JavaOwned {
    Callback(Arc<dyn Callback + Send + Sync>),
    /// A callback with one method, which needs no allocation beyond its closure's.
    Function(Arc<Body>, &'static MethodInfo),
    Error(Error),
    External(SharedValue),
    Memory(#[expect(dead_code, reason = "it is held only to be dropped")] Arc<SharedMemory>),
}

#[repr(align(128))]
struct Padded(RwLock<Shard>);

pub(super) struct Shard {
    entries: Vec<Option<Entry>>,
    /// No entry before this one is vacant.
    first_vacant: usize,
    last_serial: u32,
    /// How many more entries the collector has been told of.
    accounted: u32,
    pub(super) batches: Batches,
}

pub(super) struct Entry {
    serial: u32,
    /// `None` while the owner is in a batch.
    owner: Option<WeakOwner>,
    /// `None` while the owner is a spare, or once it is closed.
    value: Option<JavaOwned>,
}

/// It is cleared when a phantom reference would be: once nothing can reach the object again, not
/// even a finalizer.
pub(super) struct WeakOwner(NonNull<_jobject>);

// SAFETY: a weak global reference is valid on every thread.
unsafe impl Send for WeakOwner {}
// SAFETY: as for `Send`.
unsafe impl Sync for WeakOwner {}

impl WeakOwner {
    pub(super) fn new(env: &Env, owner: &Reference) -> Result<Self> {
        // SAFETY: the owner is live.
        let weak = NonNull::new(unsafe { jni!(env, NewWeakGlobalRef, owner.raw()) });
        weak.map(Self).ok_or_else(|| env.failure())
    }

    fn is_collected(&self, env: &Env) -> bool {
        // SAFETY: the function takes a weak reference whose object is gone.
        unsafe { jni!(env, IsSameObject, self.0.as_ptr(), null_mut()) }
    }

    pub(super) fn upgrade<'e>(&self, env: &'e Env) -> Option<Local<'e>> {
        // SAFETY: the function gives a new local reference, or null if the object is gone.
        unsafe { Local::adopt(env, jni!(env, NewLocalRef, self.0.as_ptr())) }
    }

    pub(super) fn delete(self, env: &Env) {
        // SAFETY: this was the reference's only user.
        unsafe { jni!(env, DeleteWeakGlobalRef, self.0.as_ptr()) }
    }
}

/// Keeps `value` until Java has collected `owner`, and gives its number, which is positive.
pub(super) fn hold(env: &Env, owner: &Reference, value: JavaOwned) -> Result<i64> {
    let owner = WeakOwner::new(env, owner)?;
    match accounted_shard(env, 1) {
        Ok(mut shard) => Ok(shard.insert(Some(owner), Some(value))),
        Err(error) => {
            owner.delete(env);
            Err(error)
        }
    }
}

#[inline]
pub(super) fn get(id: i64) -> Option<JavaOwned> {
    shard_of(id).read().entry(id)?.value.clone()
}

/// The owner of this entry, unless it has been collected.
pub(super) fn owner(env: &Env, id: i64) -> Option<Local<'_>> {
    shard_of(id).read().entry(id)?.owner.as_ref()?.upgrade(env)
}

/// Takes the value of an `External`. Its entry stays, since that still leads to the owner.
pub(super) fn take_external(id: i64) -> Option<JavaOwned> {
    let mut shard = shard_of(id).write();
    shard.entry(id)?;
    let entry = shard.entries[index_of(id)].as_mut()?;
    entry.value.take_if(|value| matches!(value, JavaOwned::External(_)))
}

/// Drops the values whose owners have been collected.
pub(super) fn sweep(env: &Env) {
    let (_in_progress, mut unowned) = (SWEEP.lock(), Vec::new());
    let entries: usize = SHARDS.iter().map(|Padded(shard)| shard.read().entries.len()).sum();
    ALLOWANCE.store(entries.cast_signed() / 4, Ordering::Relaxed);
    for Padded(shard) in &SHARDS {
        let length = shard.read().entries.len();
        batch::sweep(env, shard);
        for start in (0..length).step_by(SWEPT_AT_ONCE) {
            shard.write().take_unowned(env, start, &mut unowned);
            drop_entries(env, &mut unowned);
        }
        shard.write().shrink(length);
    }
}

/// This runs users' destructors, so no shard may be locked.
pub(super) fn drop_entries(env: &Env, entries: &mut Vec<Entry>) {
    for Entry { owner, value, .. } in entries.drain(..) {
        owner.into_iter().for_each(|owner| owner.delete(env));
        throw::drop_quietly(value);
        // A destructor that used JNI by itself has nobody to throw to.
        let _ = env.check_foreign();
    }
}

#[inline]
fn shard_of(id: i64) -> &'static RwLock<Shard> {
    &SHARDS[id as usize % SHARDS.len()].0
}

fn index_of(id: i64) -> usize {
    (id >> SHARD_BITS) as usize % (1 << INDEX_BITS)
}

#[inline]
fn own_shard_number() -> usize {
    static THREADS: AtomicUsize = AtomicUsize::new(0);
    thread_local! {
        static OWN: Cell<Option<usize>> = const { Cell::new(None) };
    }
    let own = OWN.get().unwrap_or_else(|| THREADS.fetch_add(1, Ordering::Relaxed));
    OWN.set(Some(own));
    own % SHARDS.len()
}

#[inline]
pub(super) fn own_shard() -> &'static RwLock<Shard> {
    &SHARDS[own_shard_number()].0
}

/// This thread's shard, ready for `count` more entries. The first call also starts the sweeps.
pub(super) fn accounted_shard(env: &Env, count: u32) -> Result<RwLockWriteGuard<'static, Shard>> {
    let mut shard = own_shard().write();
    if shard.accounted < count {
        RwLockWriteGuard::unlocked(&mut shard, || {
            entry::bound_peer(env)?;
            if ALLOWANCE.fetch_sub(ACCOUNTED_AT_ONCE as isize, Ordering::Relaxed) < 0 {
                drop(SWEEP.try_lock_for(LONGEST_WAIT));
            }
            let bytes = (ACCOUNTED_AT_ONCE * ENTRY_BYTES) as i32;
            helper!(Peer::accountFor).call_static(env, [Operand::Scalar(bytes.into())]).map(drop)
        })?;
        shard.accounted += ACCOUNTED_AT_ONCE;
    }
    if shard.entries.len() + count as usize > 1 << INDEX_BITS {
        return Err(error!(Limit, "Java holds {} closures", shard.entries.len()));
    }
    shard.accounted -= count;
    Ok(shard)
}

impl Shard {
    const EMPTY: Self = Self {
        entries: Vec::new(),
        first_vacant: 0,
        last_serial: 0,
        accounted: 0,
        batches: Batches::EMPTY,
    };

    #[inline]
    fn entry(&self, id: i64) -> Option<&Entry> {
        let entry = self.entries.get(index_of(id))?.as_ref()?;
        (i64::from(entry.serial) == id >> (SHARD_BITS + INDEX_BITS)).then_some(entry)
    }

    /// Adds an entry to what [`accounted_shard`] gave, and returns its number.
    pub(super) fn insert(&mut self, owner: Option<WeakOwner>, value: Option<JavaOwned>) -> i64 {
        let vacancy = self.entries[self.first_vacant..].iter().position(Option::is_none);
        let index = vacancy.map_or(self.entries.len(), |offset| self.first_vacant + offset);
        let serial = self.last_serial % LAST_SERIAL + 1;
        let entry = Some(Entry { serial, owner, value });
        match self.entries.get_mut(index) {
            Some(place) => *place = entry,
            None => self.entries.push(entry),
        }
        (self.last_serial, self.first_vacant) = (serial, index + 1);
        (i64::from(serial) << INDEX_BITS | index as i64) << SHARD_BITS | own_shard_number() as i64
    }

    #[inline]
    pub(super) fn set_value(&mut self, id: i64, value: JavaOwned) {
        if let Some(Some(entry)) = self.entries.get_mut(index_of(id)) {
            entry.value = Some(value);
        }
    }

    pub(super) fn set_owner(&mut self, id: i64, owner: WeakOwner) {
        if let Some(Some(entry)) = self.entries.get_mut(index_of(id)) {
            entry.owner = Some(owner);
        }
    }

    pub(super) fn remove(&mut self, id: i64) -> Option<Entry> {
        self.first_vacant = self.first_vacant.min(index_of(id));
        self.entries.get_mut(index_of(id))?.take()
    }

    /// It asks the JVM under the lock, but that runs no Java code.
    fn take_unowned(&mut self, env: &Env, start: usize, unowned: &mut Vec<Entry>) {
        let is_unowned = |it: &mut Entry| it.owner.as_ref().is_some_and(|it| it.is_collected(env));
        for (index, place) in self.entries.iter_mut().enumerate().skip(start).take(SWEPT_AT_ONCE) {
            if let Some(entry) = place.take_if(is_unowned) {
                unowned.push(entry);
                self.first_vacant = self.first_vacant.min(index);
            }
        }
    }

    /// Gives back the memory of a burst, but keeps the room that was `needed` since the last sweep.
    fn shrink(&mut self, needed: usize) {
        let length = self.entries.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        self.entries.truncate(length);
        self.first_vacant = self.first_vacant.min(length);
        if self.entries.capacity() / 4 > needed {
            self.entries.shrink_to(needed);
        }
    }
}
