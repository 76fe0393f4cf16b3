//! What a parse has looked up already. It ends with the parse, so it pins no class loader.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};
use std::rc::Rc;

use crate::digester::bind::call::Site;
use crate::digester::bind::property_path::Setter;
use crate::digester::bind::text::Converter;
use crate::{Class, Method};

#[derive(Default)]
pub(crate) struct Memory {
    pub classes: Cache<String, Class>,
    pub converters: Cache<Class, Rc<Converter>>,
    pub setters: Cache<Class, Cache<String, Option<Rc<Setter>>>>,
    /// By the id of a call, its declared parameter types.
    pub types: Cache<u64, Rc<[Class]>>,
    /// By the id of a call and its receiver's class, the overloads chosen so far.
    pub sites: Cache<(u64, Class), Vec<Rc<Site>>>,
    /// What the allow-list has let through. No method stands for the constructors.
    pub permitted: Cache<(Class, Option<Method>), ()>,
}

/// A map that starts afresh when it is full, since a document chooses many of the keys.
pub(crate) struct Cache<K, V>(QuickMap<K, V>);

impl<K: Hash + Eq, V> Cache<K, V> {
    const CAPACITY: usize = 4096;

    #[inline]
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.0.get(key)
    }

    /// The value for `key`, which is `value` unless there was one.
    pub fn keep(&mut self, key: K, value: V) -> &mut V {
        if self.0.len() >= Self::CAPACITY {
            self.0.clear();
        }
        self.0.entry(key).or_insert(value)
    }
}

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Self(QuickMap::default())
    }
}

/// For maps of bounded size, where a document that forces collisions gains little.
pub(crate) type QuickMap<K, V> = HashMap<K, V, BuildHasherDefault<QuickHasher>>;

/// A multiplication a word. With several look-ups at each element, SipHash is a large part of a parse.
#[derive(Default)]
pub(crate) struct QuickHasher(u64);

impl Hasher for QuickHasher {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            self.write_u64(chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)));
        }
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0 ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(26);
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
