//! A long source, as an iterator of Rust values.

use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use serde::de::DeserializeOwned;

use super::de::{Place, Source};
use super::failure::Failure;
use super::reader::Reader;
use crate::convert::{FromJava, misfit, via_outcome};
use crate::error::Result;
use crate::handle::Value;
use crate::vm::shared::{Request, Tag};
use crate::vm::{Env, Outcome};

/// Reads the rows of a `java.sql.ResultSet` a batch at a time, in bounded memory. It needs the
/// feature `serde`.
///
/// It also reads whatever a `Vec` is read from: an `Iterable`, `Iterator`, `Enumeration`, `Stream` or
/// array, or the entries of a `Map`. Each row converts as it would in a [`Serde`](crate::Serde).
///
/// ```
/// use jcall::{Rows, java};
/// #[derive(serde::Deserialize)]
/// struct Money {
///     currency_code: String,
/// }
///
/// let all: Rows<Money> = java!(java::util::Currency::getAvailableCurrencies())?;
/// let codes = all.map(|money| Ok(money?.currency_code)).collect::<jcall::Result<Vec<_>>>()?;
/// assert!(codes.contains(&"EUR".into()));
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// A row that does not fit `T` is an error with its index, and the rows after it can still be read.
/// An exception from the source comes after the rows before it, and is the end.
///
/// A source that is `AutoCloseable` is closed when it ends or throws, or when this is dropped. Java
/// reads up to some thousands of rows ahead, so use an [`Iter`](crate::Iter) of `Serde<T>` for a source
/// that waits for its elements.
pub struct Rows<T> {
    /// `None` once the source has ended.
    reader: Option<Reader>,
    index: usize,
    row: PhantomData<fn() -> T>,
}

impl<T: DeserializeOwned> Iterator for Rows<T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        let reader = self.reader.as_mut()?;
        let row = match reader.next(1) {
            Ok(token) if token.tag == Tag::END => {
                self.reader = None;
                return None;
            }
            Ok(token) => {
                T::deserialize(Source { reader, token, place: Place { depth: 1, ..Place::ROOT } })
            }
            Err(error) => Err(Failure::from(error)),
        };
        if row.is_err() && reader.is_broken() {
            self.reader = None;
        }
        self.index += 1;
        Some(row.map_err(|failure| failure.at_index(self.index - 1).into()))
    }
}

impl<T: DeserializeOwned> FusedIterator for Rows<T> {}

impl<T> FromJava for Rows<T> {
    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        if let Outcome::Object(source) = &outcome {
            let (mut reader, token) = Reader::new(env, Outcome::Object(source.to_local(env)?))?;
            if token.tag == Tag::PENDING
                && reader.ask(Request::ROWS, &[], true)?.tag == Tag::SEQUENCE
            {
                return Ok(Self { reader: Some(reader), index: 0, row: PhantomData });
            }
        }
        Err(misfit(env, &outcome, "Rows"))
    }
}

impl<T> fmt::Debug for Rows<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rows").field("index", &self.index).finish_non_exhaustive()
    }
}
