//! The elements of a Java sequence, which cross a chunk at a time as [`super::chunk`] describes.

use super::chunk::{Chunk, malformed};
use super::nesting::Level;
use super::{FromJava, misfit};
use crate::error::Result;
use crate::vm::shared::Packer::{BY_VALUE, KEEPS_OBJECT};
use crate::vm::shared::Tag::{NULL, OBJECT, TEXT};
use crate::vm::{ArrayRef, Chars, Env, Local, Operand, Outcome, Reference, helper};

/// Drains a Java iterator. Finish with each element before asking for the next, since the source
/// may then refill the same object. If it reads a stream, that is closed at the end or at the drop.
pub(crate) struct Elements<'e> {
    env: &'e Env,
    iterator: Local<'e>,
    /// `None` if there are no elements at all.
    parts: Option<Local<'e>>,
    /// `None` once the source has ended.
    packer: Option<Local<'e>>,
    chunk: Chunk,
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
    /// For elements that become an `Even` and an `Odd` in turn.
    pub fn of<Even: FromJava, Odd: FromJava>(env: &'e Env, iterator: Local<'e>) -> Result<Self> {
        fn use_of<T: FromJava>() -> i32 {
            (i32::from(T::TAKES.values) * BY_VALUE)
                | (i32::from(T::TAKES.any_object) * KEEPS_OBJECT)
        }
        let _level = Level::enter(env).inspect_err(|_| abandon(&iterator))?;
        let mut new =
            Self { env, iterator, parts: None, packer: None, chunk: Chunk::default(), _level };
        let [even, odd] =
            [use_of::<Even>(), use_of::<Odd>()].map(|flags| Operand::Scalar(flags.into()));
        let chunk = helper!(Packer::firstChunk)
            .call_static(env, [Operand::Borrowed(&new.iterator), even, odd]);
        chunk
            .and_then(|chunk| chunk.into_local().map_or(Ok(()), |chunk| new.open(chunk)))
            .inspect_err(|_| abandon(&new.iterator))?;
        Ok(new)
    }

    #[inline(always)]
    pub fn next(&mut self) -> Result<Option<Outcome<'_>>> {
        let token = match self.chunk.next() {
            Some(token) => token,
            None => match self.fetch()? {
                Fetched::End => return Ok(None),
                Fetched::Single(object) => return Ok(Some(Outcome::Object(object))),
                Fetched::Chunk => self.chunk.next().ok_or_else(malformed)?,
            },
        };
        Ok(Some(match token.tag {
            NULL => Outcome::Null,
            OBJECT => Outcome::Object(self.object(token.bits as usize)?.to_local(self.env)?),
            TEXT => Outcome::Chars(Chars::Utf16(
                self.chunk.chars.get(token.range()).ok_or_else(malformed)?,
            )),
            _ => Outcome::Unboxed(token.scalar().ok_or_else(malformed)?),
        }))
    }

    fn object(&self, index: usize) -> Result<Local<'_>> {
        let parts = self.parts.as_ref().ok_or_else(malformed)?;
        ArrayRef::expect(self.env, parts)?.get(index)?.ok_or_else(malformed)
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

    fn open(&mut self, parts: Local<'e>) -> Result<()> {
        self.packer = self.chunk.load(self.env, &parts)?;
        self.parts = Some(parts);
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
