//! Many values in one crossing from Java. Chunk.java writes them.
//!
//! A value is one 64-bit word, with a tag of Tag.java in its lowest byte and the value above that. The
//! bits of a `long` or `double` fill a second word. A text is a range of the UTF-16 that crosses beside
//! the words, and an object is an index in the array that holds both. The first word says how much of
//! the words and of the UTF-16 is in use.

use std::ops::Range;

use crate::error::{Error, Result, error};
use crate::types::{Primitive, Scalar};
use crate::vm::shared::Chunk::{CHARS, LENGTH_BITS, TAG_BITS, WORDS, WRITER};
use crate::vm::shared::Tag::{DOUBLE, LONG};
use crate::vm::{ArrayRef, Env, Local, Reference};

/// One value, or the start or end of one that has parts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub tag: u8,
    pub bits: i64,
}

impl Token {
    #[inline(always)]
    pub fn scalar(self) -> Option<Scalar> {
        Some(Scalar::from_normal_bits(*Primitive::ALL.get(usize::from(self.tag))?, self.bits))
    }

    /// Where its text is.
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        let start = (self.bits >> LENGTH_BITS) as usize;
        start..start + (self.bits & ((1 << LENGTH_BITS) - 1)) as usize
    }
}

#[derive(Debug, Default)]
pub(crate) struct Chunk {
    words: Vec<i64>,
    pub chars: Vec<u16>,
    next: usize,
}

impl Chunk {
    /// Copies what Java has handed over, and gives its writer unless that has no more to say.
    pub fn load<'e>(&mut self, env: &'e Env, parts: &Reference) -> Result<Option<Local<'e>>> {
        let parts = ArrayRef::expect(env, parts)?;
        let (words, mut counts) = (parts.get(WORDS as usize)?.ok_or_else(malformed)?, [0i64]);
        let words = ArrayRef::expect(env, &words)?;
        words.read(0, &mut counts)?;
        self.words.resize(counts[0] as u32 as usize, 0);
        self.chars.resize((counts[0] >> 32) as usize, 0);
        self.next = self.words.len();
        words.read(0, &mut self.words)?;
        if !self.chars.is_empty() {
            let chars = parts.get(CHARS as usize)?.ok_or_else(malformed)?;
            ArrayRef::expect(env, &chars)?.read(0, &mut self.chars)?;
        }
        self.next = 1;
        parts.get(WRITER as usize)?.map(|writer| writer.to_local(env)).transpose()
    }

    #[cfg(feature = "serde")]
    pub fn is_spent(&self) -> bool {
        self.next >= self.words.len()
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<Token> {
        let word = self.word()?;
        let tag = word as u8;
        Some(Token {
            tag,
            bits: if let LONG | DOUBLE = tag { self.word()? } else { word >> TAG_BITS },
        })
    }

    #[inline(always)]
    fn word(&mut self) -> Option<i64> {
        let word = *self.words.get(self.next)?;
        self.next += 1;
        Some(word)
    }
}

#[cold]
pub(crate) fn malformed() -> Error {
    error!(Jvm, "a helper has packed values wrongly")
}
