//! The elements of a Java sequence, which cross a chunk at a time as [`super::packed`] describes.

use super::nesting::Level;
use super::packed::{NULL, OBJECT, TEXT};
use super::{FromJava, misfit};
use crate::error::{Error, Result, error};
use crate::types::{Primitive, Scalar};
use crate::vm::{ArrayRef, Env, KnownMethod, Local, Operand, Outcome};

// The parts of a chunk, as Packer.java lays it out.
const BYTES: usize = 0;
const CHARS: usize = 1;
const PACKER: usize = 2;
const FIRST_OBJECT: usize = 3;

/// One value that Java has packed. A scalar was a box there.
#[derive(Debug)]
pub(crate) enum Element<'a, 'e> {
    Null,
    Scalar(Scalar),
    Text(&'a [u16]),
    Object(Local<'e>),
}

impl Element<'_, '_> {
    #[inline(always)]
    pub fn convert<T: FromJava>(self, env: &Env) -> Result<T> {
        match self {
            Self::Null => T::from_outcome(env, Outcome::Null),
            // The second try only makes the error name the class that Java had.
            Self::Scalar(value) => T::from_outcome(env, Outcome::Scalar(value))
                .or_else(|_| T::from_outcome(env, Outcome::Object(env.boxed(value)?))),
            Self::Text(units) => T::from_units(env, units),
            Self::Object(object) => T::from_outcome(env, Outcome::Object(object)),
        }
    }
}

/// Drains a Java iterator.
pub(crate) struct Elements<'e> {
    env: &'e Env,
    chunk: Local<'e>,
    bytes: Vec<u8>,
    chars: Vec<u16>,
    next_byte: usize,
    next_char: usize,
    next_object: usize,
    _level: Level,
}

impl<'e> Elements<'e> {
    /// `by_value` says whether boxes and strings may cross without their objects, at even positions
    /// and at odd ones.
    pub fn new(env: &'e Env, iterator: Local<'e>, by_value: [bool; 2]) -> Result<Self> {
        static FIRST: KnownMethod = KnownMethod::of_class(
            "jcall.transfer.Packer",
            "first",
            "(Ljava/util/Iterator;I)[Ljava/lang/Object;",
        );
        let _level = Level::enter(env)?;
        let by_value = i32::from(by_value[0]) | i32::from(by_value[1]) << 1;
        let operands = [Operand::Local(iterator), Operand::Scalar(by_value.into())];
        let chunk = FIRST.call_static(env, operands)?.expect_local()?;
        let (bytes, chars) = (Vec::new(), Vec::new());
        let mut new =
            Self { env, chunk, bytes, chars, next_byte: 0, next_char: 0, next_object: 0, _level };
        new.open_chunk().map(|()| new)
    }

    #[inline(always)]
    pub fn next(&mut self) -> Result<Option<Element<'_, 'e>>> {
        if self.next_byte == self.bytes.len() && !self.fetch()? {
            return Ok(None);
        }
        let tag = self.bytes[self.next_byte];
        self.next_byte += 1;
        Ok(Some(match tag {
            NULL => Element::Null,
            OBJECT => {
                self.next_object += 1;
                Element::Object(self.part(self.next_object - 1)?.to_local(self.env)?)
            }
            TEXT => {
                let start = self.next_char;
                self.next_char += self.bits()? as usize;
                Element::Text(self.chars.get(start..self.next_char).ok_or_else(malformed)?)
            }
            _ => {
                let kind = *Primitive::ALL.get(usize::from(tag)).ok_or_else(malformed)?;
                Element::Scalar(Scalar::from_normal_bits(kind, self.bits()?))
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
        ArrayRef::expect(self.env, &self.chunk)?.get(index)?.ok_or_else(malformed)
    }

    /// Takes the next chunk, unless there are no more values.
    #[inline(never)]
    fn fetch(&mut self) -> Result<bool> {
        static NEXT: KnownMethod =
            KnownMethod::of_object("jcall.transfer.Packer", "next", "()[Ljava/lang/Object;");
        let Some(packer) = ArrayRef::expect(self.env, &self.chunk)?.get(PACKER)? else {
            return Ok(false);
        };
        let chunk = NEXT.call(self.env, &packer, [])?.expect_local()?;
        drop(packer);
        self.chunk = chunk;
        self.open_chunk().map(|()| !self.bytes.is_empty())
    }

    fn open_chunk(&mut self) -> Result<()> {
        let (env, chunk) = (self.env, ArrayRef::expect(self.env, &self.chunk)?);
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
        (self.next_byte, self.next_char, self.next_object) = (0, 0, FIRST_OBJECT);
        Ok(())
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
        const fn helper(name: &'static str) -> KnownMethod {
            KnownMethod::of_class(
                "jcall.transfer.Iterators",
                name,
                "(Ljava/lang/Object;)Ljava/util/Iterator;",
            )
        }
        static HELPERS: [KnownMethod; 2] = [helper("of"), helper("ofKeysAndValues")];
        let iterator = match source {
            Outcome::Object(object) => {
                HELPERS[self as usize].call_static(env, [Operand::Borrowed(object)])?.into_local()
            }
            _ => None,
        };
        iterator.ok_or_else(|| misfit(env, source, wanted))
    }
}
