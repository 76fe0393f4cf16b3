//! Maps for what a parse has looked up already. They end with the parse, so they pin no class loader.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{BuildHasher, Hash, RandomState};

use rustc_hash::FxBuildHasher;

const CAPACITY: usize = 4096;

/// A map that starts afresh when it is full. Its default hash is quick and easy to make collide, so
/// a document must not be able to invent the keys that are kept.
pub struct Cache<K, V, S = FxBuildHasher>(HashMap<K, V, S>);

/// For keys that a document can invent.
pub type TextCache<V> = Cache<String, V, RandomState>;

impl<K: Hash + Eq, V, S: BuildHasher> Cache<K, V, S> {
    #[inline]
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.0.get(key)
    }

    /// The value for `key`, which is `value` unless there was one.
    pub fn keep(&mut self, key: K, value: V) -> &mut V {
        if self.0.len() >= CAPACITY {
            self.0.clear();
        }
        self.0.entry(key).or_insert(value)
    }
}

impl<K, V, S: Default> Default for Cache<K, V, S> {
    fn default() -> Self {
        Self(HashMap::default())
    }
}
