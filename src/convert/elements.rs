//! The elements of a Java sequence, which cross a chunk at a time as [`super::packed`] describes.

use super::nesting::Level;
use super::{FromJava, misfit};
use crate::error::{Error, Result, error};
use crate::types::{Primitive, Scalar};
use crate::vm::shared::Packer::{self, BY_VALUE, KEEPS_OBJECT};
use crate::vm::shared::Tag::{NULL, OBJECT, TEXT};
use crate::vm::{ArrayRef, Chars, Env, Local, Operand, Outcome, Reference, helper};

// The parts of a chunk, as Packer.java lays it out.
const BYTES: usize = Packer::BYTES as usize;
const CHARS: usize = Packer::CHARS as usize;
const PACKER: usize = Packer::PACKER as usize;
const FIRST_OBJECT: usize = PACKER + 1;

/// Drains a Java iterator. Finish with each element before asking for the next, since the source
/// may then refill the same object. If it reads a stream, that is closed at the end or at the drop.
pub(crate) struct Elements<'e> {
    env: &'e Env,
    iterator: Local<'e>,
    /// `None` if there are no elements at all.
    chunk: Option<Local<'e>>,
    /// `None` once the source has ended.
    packer: Option<Local<'e>>,
    bytes: Vec<u8>,
    chars: Vec<u16>,
    next_byte: usize,
    next_char: usize,
    next_object: usize,
    _level: Level,
}

/// What follows a chunk.
enum Fetched<'e> {
    End,
    Chunk,
    /// An element that might change, and so has crossed alone.
    Single(Local<'e>),
}

impl<'e> Elements<'e> {
    /// `by_value` says whether boxes and strings may cross without their objects, at even positions
    /// and at odd ones.
    #[cfg(feature = "serde")]
    pub fn new(env: &'e Env, iterator: Local<'e>, by_value: [bool; 2]) -> Result<Self> {
        Self::start(env, iterator, by_value.map(|by_value| if by_value { BY_VALUE } else { 0 }))
    }

    /// For elements that become an `Even` and an `Odd` in turn.
    pub fn of<Even: FromJava, Odd: FromJava>(env: &'e Env, iterator: Local<'e>) -> Result<Self> {
        fn use_of<T: FromJava>() -> i32 {
            (i32::from(T::TAKES.values) * BY_VALUE)
                | (i32::from(T::TAKES.any_object) * KEEPS_OBJECT)
        }
        Self::start(env, iterator, [use_of::<Even>(), use_of::<Odd>()])
    }

    fn start(env: &'e Env, iterator: Local<'e>, uses: [i32; 2]) -> Result<Self> {
        let _level = Level::enter(env).inspect_err(|_| abandon(&iterator))?;
        let mut new = Self {
            env,
            iterator,
            chunk: None,
            packer: None,
            bytes: Vec::new(),
            chars: Vec::new(),
            next_byte: 0,
            next_char: 0,
            next_object: 0,
            _level,
        };
        let [even, odd] = uses.map(|flags| Operand::Scalar(flags.into()));
        let chunk = helper!(Packer::firstChunk)
            .call_static(env, [Operand::Borrowed(&new.iterator), even, odd]);
        chunk
            .and_then(|chunk| chunk.into_local().map_or(Ok(()), |chunk| new.open(chunk)))
            .inspect_err(|_| abandon(&new.iterator))?;
        Ok(new)
    }

    #[inline(always)]
    pub fn next(&mut self) -> Result<Option<Outcome<'_>>> {
        if self.next_byte == self.bytes.len() {
            match self.fetch()? {
                Fetched::End => return Ok(None),
                Fetched::Single(object) => return Ok(Some(Outcome::Object(object))),
                Fetched::Chunk => {}
            }
        }
        let tag = self.bytes[self.next_byte];
        self.next_byte += 1;
        Ok(Some(match tag {
            NULL => Outcome::Null,
            OBJECT => {
                self.next_object += 1;
                Outcome::Object(self.part(self.next_object - 1)?.to_local(self.env)?)
            }
            TEXT => {
                let start = self.next_char;
                self.next_char += self.bits()? as usize;
                Outcome::Chars(Chars::Utf16(
                    self.chars.get(start..self.next_char).ok_or_else(malformed)?,
                ))
            }
            _ => {
                let kind = *Primitive::ALL.get(usize::from(tag)).ok_or_else(malformed)?;
                Outcome::Unboxed(Scalar::from_normal_bits(kind, self.bits()?))
            }
        }))
    }

    #[inline(always)]
    fn bits(&mut self) -> Result<i64> {
        let bits = self.bytes[self.next_byte..].first_chunk().ok_or_else(malformed)?;
        self.next_byte += bits.len();
        Ok(i64::from_le_bytes(*bits))
    }

    fn part(&self, index: usize) -> Result<Local<'_>> {
        let chunk = self.chunk.as_ref().ok_or_else(malformed)?;
        ArrayRef::expect(self.env, chunk)?.get(index)?.ok_or_else(malformed)
    }

    #[inline(never)]
    fn fetch(&mut self) -> Result<Fetched<'e>> {
        let (env, Some(packer)) = (self.env, &self.packer) else { return Ok(Fetched::End) };
        let Some(next) = helper!(Packer::advance).call(env, packer, [])?.into_local() else {
            self.packer = None;
            return Ok(Fetched::End);
        };
        if !next.is_same(env, packer) {
            return Ok(Fetched::Single(next));
        }
        let chunk = helper!(Packer::nextChunk).call(env, packer, [])?.expect_local()?;
        self.open(chunk).map(|()| Fetched::Chunk)
    }

    fn open(&mut self, chunk: Local<'e>) -> Result<()> {
        self.read(ArrayRef::expect(self.env, &chunk)?)?;
        self.chunk = Some(chunk);
        (self.next_byte, self.next_char, self.next_object) = (0, 0, FIRST_OBJECT);
        Ok(())
    }

    fn read(&mut self, chunk: ArrayRef<'_>) -> Result<()> {
        let env = self.env;
        let (bytes, mut counts) = (chunk.get(BYTES)?.ok_or_else(malformed)?, [0; 8]);
        let bytes = ArrayRef::expect(env, &bytes)?;
        bytes.read(0, &mut counts)?;
        let counts = u64::from_le_bytes(counts);
        self.bytes.resize(counts as u32 as usize, 0);
        self.chars.resize((counts >> 32) as usize, 0);
        bytes.read(8, &mut self.bytes)?;
        if !self.chars.is_empty() {
            ArrayRef::expect(env, &*chunk.get(CHARS)?.ok_or_else(malformed)?)?
                .read(0, &mut self.chars)?;
        }
        self.packer = chunk.get(PACKER)?.map(|packer| packer.to_local(env)).transpose()?;
        Ok(())
    }
}

impl Drop for Elements<'_> {
    fn drop(&mut self) {
        if self.packer.is_some() {
            abandon(&self.iterator);
        }
    }
}

/// Closes the stream behind an iterator that will not be read to its end.
#[cold]
fn abandon(iterator: &Reference) {
    // The error that ended the conversion matters more than a failure to close.
    if let Ok(env) = Env::current() {
        let _ = helper!(Iterators::abandon).call_static(&env, [Operand::Borrowed(iterator)]);
    }
}

#[cold]
fn malformed() -> Error {
    error!(Jvm, "a helper has packed values wrongly")
}

/// Which of a thing's parts to walk.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Walk {
    /// Those of an Iterable, Iterator, Enumeration, Stream or array; or a Map's entries.
    Elements,
    KeysAndValues,
}

impl Walk {
    /// A `java.util.Iterator`, or the error that `source` does not fit `wanted`.
    pub fn over<'e>(self, env: &'e Env, source: &Outcome<'_>, wanted: &str) -> Result<Local<'e>> {
        let helper = [helper!(Iterators::of), helper!(Iterators::ofKeysAndValues)][self as usize];
        let iterator = match source {
            Outcome::Object(object) => {
                helper.call_static(env, [Operand::Borrowed(object)])?.into_local()
            }
            _ => None,
        };
        iterator.ok_or_else(|| misfit(env, source, wanted))
    }
}
