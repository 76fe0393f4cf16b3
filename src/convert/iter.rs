//! Java's sequences as Rust iterators.

use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use super::elements::Walk;
use super::{FromJava, via_outcome};
use crate::error::Result;
use crate::handle::{Object, Value};
use crate::vm::{Env, Operand, Outcome, Runtime, helper};

impl Object {
    /// Walks any `Iterable`, `Iterator`, `Enumeration`, `Stream` or array, or the entries of a `Map`.
    ///
    /// ```
    /// # use jcall::{Jvm, Object};
    /// let all: Object = Jvm::shared()?.class("java.util.stream.LongStream")?.call_static("range", (0, i64::MAX))?;
    /// let first: Vec<i64> = all.iter()?.take(3).collect::<Result<_, _>>()?;
    /// assert_eq!(first, [0, 1, 2]);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) if it is none of these.
    pub fn iter<T: FromJava>(&self) -> Result<Iter<T>> {
        self.to()
    }
}

/// A lazy iterator over Java elements: each `next` takes exactly one. [`Object::iter`] makes one,
/// and a result can be one.
///
/// An element that does not fit `T` is an error with its index, and the walk can go on. An
/// exception ends it. To take all the elements, converting to a `Vec` is much faster.
///
/// A `Stream` is closed when its walk ends. One that is dropped half read stays open; to close that
/// too, see [`Object::auto_close`].
pub struct Iter<T> {
    /// `None` once the walk has ended.
    iterator: Option<Object>,
    /// An object that no sequence can contain.
    end: Object,
    index: usize,
    element: PhantomData<fn() -> T>,
}

impl<T: FromJava> Iter<T> {
    fn step(&mut self) -> Result<Option<T>> {
        let Some(iterator) = self.iterator.take() else { return Ok(None) };
        let env = Env::current()?;
        let operands = [Operand::Instance(&iterator.0), Operand::Instance(&self.end.0)];
        let element = helper!(Iterators::next).call_static(&env, operands)?;
        if matches!(&element, Outcome::Object(object) if object.is_same(&env, &self.end.0)) {
            return Ok(None);
        }
        self.iterator = Some(iterator);
        self.index += 1;
        let item = T::from_outcome(&env, element);
        item.map(Some).map_err(|error| error.context(format!("index {}", self.index - 1)))
    }
}

impl<T: FromJava> Iterator for Iter<T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        self.step().transpose()
    }
}

impl<T: FromJava> FusedIterator for Iter<T> {}

impl<T> FromJava for Iter<T> {
    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        Ok(Self {
            iterator: Some(Object::from_local(Walk::Elements.over(
                env,
                &outcome,
                "an iterator",
            )?)?),
            end: Object::from_local(env.new_array(&Runtime::ready()?.object, 0)?)?,
            index: 0,
            element: PhantomData,
        })
    }
}

impl<T> fmt::Debug for Iter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iter")
            .field("iterator", &self.iterator)
            .field("index", &self.index)
            .finish()
    }
}
