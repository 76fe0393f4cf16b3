//! Runs the crate's lock-free parts under every interleaving of a few threads, with loom. They need
//! no JVM, so their source is compiled here against loom's atomics.

#![cfg(test)]
#![allow(dead_code, reason = "the models use a part of each file")]

#[path = "../../../src/sync/count.rs"]
mod count;
mod once_lock;
#[path = "../../../src/sync/trie.rs"]
mod trie;

use loom::cell::UnsafeCell;
use loom::sync::{Arc, atomic};
use loom::thread;

use count::HandleCount;
use once_lock::OnceLock;
use trie::Trie;

/// Memory that is not atomic. Loom fails a model in which two accesses to it are not ordered.
struct Plain(UnsafeCell<u32>);

// SAFETY: loom runs one thread at a time, and reports any access that would race.
unsafe impl Sync for Plain {}

impl Plain {
    fn read(&self) -> u32 {
        // SAFETY: as for `Sync`.
        self.0.with(|value| unsafe { *value })
    }

    fn write(&self, new: u32) {
        // SAFETY: as for `Sync`.
        self.0.with_mut(|value| unsafe { *value = new });
    }
}

#[test]
fn exactly_one_handle_frees_the_value_after_every_use() {
    loom::model(|| {
        let shared = Arc::new((HandleCount::one(), Plain(UnsafeCell::new(1))));
        let use_and_drop = |(count, value): &(HandleCount, Plain)| {
            assert_eq!(value.read(), 1);
            let is_last = count.remove_is_last();
            if is_last {
                value.write(0);
            }
            usize::from(is_last)
        };
        shared.0.add();
        let other = Arc::clone(&shared);
        let cloning = thread::spawn(move || {
            other.0.add();
            let third = Arc::clone(&other);
            let third = thread::spawn(move || use_and_drop(&third));
            use_and_drop(&other) + third.join().unwrap()
        });
        assert_eq!(use_and_drop(&shared) + cloning.join().unwrap(), 1);
    });
}

#[test]
fn a_handle_that_is_alone_may_change_the_value() {
    loom::model(|| {
        let shared = Arc::new((HandleCount::one(), Plain(UnsafeCell::new(1))));
        shared.0.add();
        let other = Arc::clone(&shared);
        let reader = thread::spawn(move || (other.1.read(), other.0.remove_is_last()));
        if shared.0.is_alone() {
            shared.1.write(2);
        }
        assert_eq!(reader.join().unwrap(), (1, false));
    });
}

#[test]
fn threads_that_add_to_the_trie_agree_on_each_entry() {
    const HASH: u64 = 7;
    /// Adds an entry of this key, and says which thread's the trie has.
    fn add(trie: &Trie<(char, u8), 8>, key: char, thread: u8) -> u8 {
        let added = trie.insert(HASH, |entry| entry.0 == key, (key, thread), 1).unwrap().1;
        assert_eq!(trie.get(HASH, |entry| entry.0 == key), Some(&(key, added)));
        added
    }
    loom::model(|| {
        let trie = Arc::new(Trie::default());
        let other = Arc::clone(&trie);
        let other = thread::spawn(move || [add(&other, 'a', 1), add(&other, 'b', 1)]);
        let (b, a) = (add(&trie, 'b', 0), add(&trie, 'a', 0));
        assert_eq!(other.join().unwrap(), [a, b]);
    });
}
