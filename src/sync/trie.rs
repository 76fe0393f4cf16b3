//! A hash trie that only grows, so that a reader takes no lock and writes nothing.

use std::hash::Hasher;

use super::OnceLock;
use super::atomic::{AtomicUsize, Ordering};

const ROOT_BITS: u32 = 5;
const BRANCH_BITS: u32 = 2;
/// Only entries of one hash lie this deep, and more of them would make every walk slow.
const MAX_DEPTH: usize = 40;

type Place<T> = OnceLock<Box<Node<T>>>;

#[repr(C)]
struct Node<T> {
    /// The branches are beside it, since a walk reads nothing else of the nodes that it passes.
    hash: u64,
    branches: [Place<T>; 1 << BRANCH_BITS],
    entry: T,
}

/// A cache whose entries hold their own keys. It refuses more once they weigh `MAX_WEIGHT` together.
pub struct Trie<T, const MAX_WEIGHT: usize> {
    roots: [Place<T>; 1 << ROOT_BITS],
    weight: AtomicUsize,
}

impl<T, const MAX_WEIGHT: usize> Default for Trie<T, MAX_WEIGHT> {
    fn default() -> Self {
        Self { roots: Default::default(), weight: AtomicUsize::new(0) }
    }
}

impl<T, const MAX_WEIGHT: usize> Trie<T, MAX_WEIGHT> {
    /// The entry that `is_it`, or else the empty place at the end of the hash's path, and its depth.
    #[inline(always)]
    fn walk(&self, hash: u64, is_it: impl Fn(&T) -> bool) -> Result<&T, (&Place<T>, usize)> {
        let mut place = &self.roots[(hash >> (64 - ROOT_BITS)) as usize];
        let (mut path, mut depth) = (hash << ROOT_BITS, 0);
        while let Some(node) = place.get() {
            if node.hash == hash && is_it(&node.entry) {
                return Ok(&node.entry);
            }
            place = &node.branches[(path >> (64 - BRANCH_BITS)) as usize];
            (path, depth) = (path << BRANCH_BITS, depth + 1);
        }
        Err((place, depth))
    }

    #[inline(always)]
    pub fn get(&self, hash: u64, is_it: impl Fn(&T) -> bool) -> Option<&T> {
        self.walk(hash, is_it).ok()
    }

    /// Adds `entry`, unless one that `is_it` has come first. A full trie gives the entry back.
    #[cold]
    pub fn insert(
        &self,
        hash: u64,
        is_it: impl Fn(&T) -> bool,
        entry: T,
        weight: usize,
    ) -> Result<&T, T> {
        let mut node = Box::new(Node { hash, branches: Default::default(), entry });
        loop {
            let (place, depth) = match self.walk(hash, &is_it) {
                Ok(found) => return Ok(found),
                Err(end) => end,
            };
            if depth > MAX_DEPTH || self.weight.load(Ordering::Relaxed) >= MAX_WEIGHT {
                return Err(node.entry);
            }
            match (place.set(node), place.get()) {
                (Err(refused), _) => node = refused,
                (Ok(()), added) => {
                    self.weight.fetch_add(weight, Ordering::Relaxed);
                    return Ok(&added.expect("the place has just been filled").entry);
                }
            }
        }
    }
}

/// A hash for a [`Trie`], which for a literal the compiler works out.
#[inline(always)]
pub fn hash_text(text: &str) -> u64 {
    let mut hasher = rustc_hash::FxHasher::default();
    hasher.write(text.as_bytes());
    hasher.finish()
}

/// A hash for a [`Trie`], whose high bits depend on all of `bits`.
#[inline(always)]
pub fn spread(bits: u64) -> u64 {
    bits.wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
