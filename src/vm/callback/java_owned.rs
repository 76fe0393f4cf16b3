//! The Rust values that Java objects keep alive, each under a number.
//!
//! An entry has a weak JNI reference to its owner, and after each collection [`sweep`] drops the
//! entries whose owners are gone. A `Cleaner` registration for each would cost several JNI calls,
//! and leave the collector objects to copy.

use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use jni::sys::jweak;
use parking_lot::RwLock;

use super::{Callback, SharedMemory, entry, throw};
use crate::error::{Error, Result, error};
use crate::vm::{Env, KnownMethod, Operand, Reference};

// A number is, from the top: a serial, which tells a stale number from the entry that has taken its
// place; an index; and a shard.
const SHARD_BITS: u32 = 4;
const INDEX_BITS: u32 = 28;
const LAST_SERIAL: u32 = i32::MAX as u32;

/// The collector is told of the memory of so many entries at a time.
const ACCOUNTING_BATCH: u32 = 256;
/// Roughly what an entry and a small closure take.
const ENTRY_BYTES: u32 = 128;
/// A sweep looks at so many entries each time that it takes a lock.
const SWEEP_BATCH: usize = 256;

/// Each thread adds to one shard, so that threads seldom wait for each other.
static SHARDS: [Padded; 1 << SHARD_BITS] =
    [const { Padded(RwLock::new(Shard::EMPTY)) }; 1 << SHARD_BITS];

#[derive(Clone)]
pub(super) enum JavaOwned {
    Callback(Arc<dyn Callback + Send + Sync>),
    Error(Error),
    Memory(#[expect(dead_code, reason = "it is held only to be dropped")] Arc<SharedMemory>),
}

#[repr(align(128))]
struct Padded(RwLock<Shard>);

struct Shard {
    entries: Vec<Option<Entry>>,
    /// No entry before this one is vacant.
    first_vacant: usize,
    last_serial: u32,
    /// How many more entries the collector has been told of.
    accounted: u32,
}

struct Entry {
    serial: u32,
    owner: WeakOwner,
    value: JavaOwned,
}

/// It is cleared when a phantom reference would be: once nothing can reach the object again, not
/// even a finalizer.
struct WeakOwner(jweak);

// SAFETY: a weak global reference is valid on every thread.
unsafe impl Send for WeakOwner {}
// SAFETY: as for `Send`.
unsafe impl Sync for WeakOwner {}

/// Keeps `value` until Java has collected `owner`, and gives its number, which is positive.
pub(super) fn hold(env: &Env, owner: &Reference, value: JavaOwned) -> Result<i64> {
    let number = own_shard();
    let mut shard = SHARDS[number].0.write();
    if shard.accounted == 0 {
        drop(shard);
        account_for_batch(env)?;
        shard = SHARDS[number].0.write();
        shard.accounted = ACCOUNTING_BATCH;
    }
    let index = shard.vacancy()?;
    // SAFETY: the owner is live. The function runs no Java code, so the lock may be held.
    let owner = WeakOwner(unsafe { jni!(env, NewWeakGlobalRef, owner.raw()) });
    if owner.0.is_null() {
        drop(shard);
        return Err(env.failure());
    }
    let serial = shard.last_serial % LAST_SERIAL + 1;
    shard.entries[index] = Some(Entry { serial, owner, value });
    (shard.last_serial, shard.first_vacant) = (serial, index + 1);
    shard.accounted -= 1;
    Ok((i64::from(serial) << INDEX_BITS | index as i64) << SHARD_BITS | number as i64)
}

#[inline]
pub(super) fn get(id: i64) -> Option<JavaOwned> {
    let shard = SHARDS[id as usize % SHARDS.len()].0.read();
    let entry = shard.entries.get((id >> SHARD_BITS) as usize % (1 << INDEX_BITS))?.as_ref()?;
    (i64::from(entry.serial) == id >> (SHARD_BITS + INDEX_BITS)).then(|| entry.value.clone())
}

/// Drops the values whose owners have been collected. Their destructors run under no lock.
pub(super) fn sweep(env: &Env) {
    let mut unowned = Vec::new();
    for Padded(shard) in &SHARDS {
        let length = shard.read().entries.len();
        for start in (0..length).step_by(SWEEP_BATCH) {
            shard.write().take_unowned(env, start, &mut unowned);
            for Entry { owner, value, .. } in unowned.drain(..) {
                // SAFETY: the entry has left the table, and was the reference's only user.
                unsafe { jni!(env, DeleteWeakGlobalRef, owner.0) };
                throw::drop_quietly(value);
                // A destructor that used JNI by itself has nobody to throw to.
                let _ = env.check_foreign();
            }
        }
        shard.write().shrink(length);
    }
}

fn own_shard() -> usize {
    static THREADS: AtomicUsize = AtomicUsize::new(0);
    thread_local! {
        static OWN: Cell<Option<usize>> = const { Cell::new(None) };
    }
    let own = OWN.get().unwrap_or_else(|| THREADS.fetch_add(1, Ordering::Relaxed) % SHARDS.len());
    OWN.set(Some(own));
    own
}

/// The first call also starts the sweeps.
#[cold]
fn account_for_batch(env: &Env) -> Result<()> {
    static ACCOUNT_FOR: KnownMethod = KnownMethod::of_class("jcall.Peer", "accountFor", "(I)V");
    entry::bound_peer(env)?;
    let bytes = (ACCOUNTING_BATCH * ENTRY_BYTES) as i32;
    ACCOUNT_FOR.call_static(env, [Operand::Scalar(bytes.into())]).map(drop)
}

impl Shard {
    const EMPTY: Self = Self { entries: Vec::new(), first_vacant: 0, last_serial: 0, accounted: 0 };

    fn vacancy(&mut self) -> Result<usize> {
        if let Some(offset) = self.entries[self.first_vacant..].iter().position(Option::is_none) {
            return Ok(self.first_vacant + offset);
        }
        if self.entries.len() == 1 << INDEX_BITS {
            return Err(error!(Limit, "Java holds {} closures of one thread", self.entries.len()));
        }
        self.entries.push(None);
        Ok(self.entries.len() - 1)
    }

    fn take_unowned(&mut self, env: &Env, start: usize, unowned: &mut Vec<Entry>) {
        // SAFETY: IsSameObject takes a weak reference whose object is gone, and runs no Java code.
        let is_unowned =
            |it: &mut Entry| unsafe { jni!(env, IsSameObject, it.owner.0, null_mut()) };
        for (index, place) in self.entries.iter_mut().enumerate().skip(start).take(SWEEP_BATCH) {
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
