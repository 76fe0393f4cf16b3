//! Objects for closures that are made in great numbers, as in `optional.map(closure(..))` in a loop.
//!
//! Java makes them a batch at a time, straight into the hot path's table, so that one costs no JNI
//! call. The batch is an array that holds its objects and that each of them refers to, and one weak
//! reference stands for them all, since most die together. A batch that survives a collection is
//! split, so that a closure which Java keeps holds no other beyond the next collection.

use parking_lot::RwLock;

use super::java_owned::{self, JavaOwned, Shard, WeakOwner};
use crate::error::Result;
use crate::types::TypeKey;
use crate::vm::refs::{slots, table};
use crate::vm::{ArrayRef, ClassRef, Env, Global, Local, Operand, Runtime, helper};

const BATCH_SIZE: usize = 48;

/// One shard's part.
pub(super) struct Batches {
    /// Each array, and the number of each object in it.
    unsplit: Vec<(WeakOwner, Box<[i64]>)>,
    /// For each class, the objects that have no closure yet.
    spares: Vec<(TypeKey, Vec<Spare>)>,
}

struct Spare {
    id: i64,
    slot: OwnedSlot,
}

struct OwnedSlot(slots::Slot);

impl Drop for OwnedSlot {
    fn drop(&mut self) {
        table::release(self.0);
    }
}

impl Batches {
    pub(super) const EMPTY: Self = Self { unsplit: Vec::new(), spares: Vec::new() };

    #[inline]
    fn spares_of(&mut self, class: TypeKey) -> &mut Vec<Spare> {
        let index = self.spares.iter().position(|(key, _)| *key == class).unwrap_or_else(|| {
            self.spares.push((class, Vec::new()));
            self.spares.len() - 1
        });
        &mut self.spares[index].1
    }
}

/// An object of `class` that keeps `value`, or `None` if no batch can be made now. The class
/// has a constructor of a number and an owner.
#[inline]
pub(super) fn take(
    env: &Env,
    class: &ClassRef,
    value: impl FnOnce() -> JavaOwned,
) -> Option<Global> {
    loop {
        let mut shard = java_owned::own_shard().write();
        if let Some(Spare { id, slot }) = shard.batches.spares_of(class.key()).pop() {
            shard.set_value(id, value());
            let slot = std::mem::ManuallyDrop::new(slot).0;
            // SAFETY: the slot was the spare's, and `Closures.fill` put an object of this class in it.
            return Some(unsafe { Global::in_table(slot, Some(class.clone())) });
        }
        drop(shard);
        if !make_batch(env, class).unwrap_or(false) {
            return None;
        }
    }
}

#[inline(never)]
fn make_batch(env: &Env, class: &ClassRef) -> Result<bool> {
    if !(table::is_open() && slots::has_room()) {
        return Ok(false);
    }
    let mut slots = Vec::with_capacity(BATCH_SIZE);
    slots.extend((0..BATCH_SIZE).map_while(|_| slots::take().map(OwnedSlot)));
    if slots.len() < BATCH_SIZE {
        return Ok(false);
    }
    let array = env.new_array(&Runtime::ready()?.object, BATCH_SIZE)?;
    let mut shard = java_owned::accounted_shard(env, BATCH_SIZE as u32)?;
    let ids: Box<[i64]> = (0..BATCH_SIZE).map(|_| shard.insert(None, None)).collect();
    drop(shard);

    // The array is listed for the sweep only after it is filled, and also if filling it fails.
    let numbers: [i32; BATCH_SIZE] = std::array::from_fn(|index| slots[index].0 as i32);
    let (batch, ids_in_java) = (Operand::Borrowed(&array), Operand::slice(&ids));
    let filled = helper!(Closures::fill)
        .call_static(env, [class.into(), batch, ids_in_java, Operand::slice(&numbers)]);
    let owner = WeakOwner::new(env, &array)?;
    let mut shard = java_owned::own_shard().write();
    if filled.is_ok() {
        let spares = ids.iter().zip(slots).map(|(&id, slot)| Spare { id, slot });
        shard.batches.spares_of(class.key()).extend(spares);
    }
    shard.batches.unsplit.push((owner, ids));
    drop(shard);
    filled.map(|_| true)
}

/// Drops the closures of the batches that have been collected, and splits the others. The spares go
/// too, so that an interface which is no longer used holds no slots.
pub(super) fn sweep(env: &Env, shard: &RwLock<Shard>) {
    let Batches { unsplit, spares } = std::mem::replace(&mut shard.write().batches, Batches::EMPTY);
    drop(spares);
    let mut unowned = Vec::new();
    for (owner, ids) in unsplit {
        match owner.upgrade(env) {
            None => {
                let mut shard = shard.write();
                unowned.extend(ids.iter().filter_map(|&id| shard.remove(id)));
            }
            // That fails only when there is no memory, and then the closures are kept.
            Some(array) => drop(split(env, shard, &array, &ids)),
        }
        owner.delete(env);
        java_owned::drop_entries(env, &mut unowned);
    }
}

fn split(env: &Env, shard: &RwLock<Shard>, array: &Local<'_>, ids: &[i64]) -> Result<()> {
    let objects = ArrayRef::expect(env, array)?;
    for (index, &id) in ids.iter().enumerate() {
        // Where the batch could not be filled, the entry is empty and goes with the array.
        let owner = WeakOwner::new(env, objects.get(index)?.as_deref().unwrap_or(array))?;
        shard.write().set_owner(id, owner);
        objects.set(index, None)?;
    }
    Ok(())
}
