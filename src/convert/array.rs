//! An array that stays in the JVM.

use std::fmt;
use std::marker::PhantomData;

use super::slices::{array_in, array_of, component_of, read_slice, read_vec, write_slice};
use super::{FromJava, Takes, ToJava, via_outcome};
use crate::error::{Result, error};
use crate::handle::{Class, Jvm, Object, Value};
use crate::vm::{ArrayRef, Env, Local, Operand, Outcome};

/// A Java array that stays in the JVM, with its elements read and written as `T`.
///
/// A slice is copied for each call. Use this to reuse one array, or for a method that keeps its
/// argument. Clones are the same array. `Array<Value>` is a view of any array.
///
/// ```
/// # use jcall::{Array, Jvm, Object};
/// # let jvm = Jvm::shared()?;
/// let bytes = Array::<u8>::new(&jvm, 4)?;
/// let buffer: Object = jvm.class("java.nio.ByteBuffer")?.call_static("wrap", &bytes)?;
/// buffer.call::<()>("putInt", 0x01020304)?;
/// assert_eq!(bytes.to_vec()?, [1, 2, 3, 4]);
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// An index or range outside the array is an `ArrayIndexOutOfBoundsException`.
pub struct Array<T> {
    object: Object,
    length: usize,
    element: PhantomData<fn(T) -> T>,
}

impl<T> Array<T> {
    fn adopt(array: Local<'_>, length: usize) -> Result<Self> {
        Ok(Self { object: Object::from_local(array)?, length, element: PhantomData })
    }

    #[inline]
    fn with<R>(&self, action: impl FnOnce(&Env, ArrayRef<'_>) -> Result<R>) -> Result<R> {
        let env = Env::current()?;
        action(&env, ArrayRef::expect(&env, &self.object.0)?)
    }

    /// The number of elements, which never changes.
    pub fn len(&self) -> usize {
        self.length
    }

    /// Whether it has no elements.
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// The array as any other object.
    pub fn as_object(&self) -> &Object {
        &self.object
    }
}

impl<T: ToJava> Array<T> {
    /// A new array of zeros or nulls.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::ErrorKind::Limit) for a length that is not an `int`, or Java's `OutOfMemoryError`.
    pub fn new(jvm: &Jvm, length: usize) -> Result<Self> {
        let _ = jvm;
        Self::adopt(Env::current()?.new_array(&component_of::<T>()?, length)?, length)
    }

    /// A new array with a copy of `items`.
    ///
    /// # Errors
    ///
    /// As for [`Array::new`] and [`Array::write`].
    pub fn from_slice(jvm: &Jvm, items: &[T]) -> Result<Self> {
        Self::new(jvm, items.len()).and_then(|array| array.write(0, items).map(|()| array))
    }

    /// Stores one element.
    ///
    /// # Errors
    ///
    /// As for [`Array::write`].
    pub fn set(&self, index: usize, item: T) -> Result<()> {
        self.write(index, &[item])
    }

    /// Copies `items` into the array, from `start` on.
    ///
    /// # Errors
    ///
    /// An `ArrayIndexOutOfBoundsException` if the items run past the end, and
    /// [`Conversion`](crate::ErrorKind::Conversion) if one does not fit the array.
    #[inline]
    pub fn write(&self, start: usize, items: &[T]) -> Result<()> {
        self.with(|env, array| write_slice(env, array, start, items))
    }
}

impl<T: FromJava> Array<T> {
    /// Reads one element.
    ///
    /// # Errors
    ///
    /// As for [`Array::read`].
    pub fn get(&self, index: usize) -> Result<T> {
        self.with(|env, array| T::from_outcome(env, array.load(index)?))
    }

    /// Fills `items` from the array, from `start` on.
    ///
    /// # Errors
    ///
    /// An `ArrayIndexOutOfBoundsException` if the range runs past the end, and
    /// [`Conversion`](crate::ErrorKind::Conversion) if an element does not fit `T`.
    #[inline]
    pub fn read(&self, start: usize, items: &mut [T]) -> Result<()> {
        self.with(|env, array| read_slice(env, array, start, items))
    }

    /// Copies all the elements out.
    ///
    /// # Errors
    ///
    /// [`Conversion`](crate::ErrorKind::Conversion) if an element does not fit `T`.
    pub fn to_vec(&self) -> Result<Vec<T>> {
        self.with(read_vec)
    }
}

impl Class {
    /// A new array of this class, of zeros or nulls.
    #[doc(alias("newInstance"))]
    pub fn new_array(&self, length: usize) -> Result<Array<Value>> {
        self.array_type()?;
        Array::adopt(Env::current()?.new_array(&self.0, length)?, length)
    }

    /// A new array of this class, with each of `items` converted as an assignment would.
    ///
    /// ```
    /// # let jvm = jcall::Jvm::shared()?;
    /// let words = jvm.class("CharSequence")?.array_of(&["a", "b"])?;
    /// assert_eq!(words.as_object().class()?.name(), "java.lang.CharSequence[]");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn array_of<T: ToJava>(&self, items: &[T]) -> Result<Array<Value>> {
        self.array_type()?;
        Array::adopt(array_of(&Env::current()?, &self.0, items)?, items.len())
    }
}

impl<T: ToJava> ToJava for Array<T> {
    const IS_PLAIN: bool = true;

    fn to_java(&self, jvm: &Jvm) -> Result<Value> {
        self.object.to_java(jvm)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        T::java_class(jvm)?.map(|component| component.array_type()).transpose()
    }

    #[inline(always)]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        self.object.operand(env)
    }
}

impl<T: ToJava> FromJava for Array<T> {
    const TAKES: Takes = Takes::SOME_OBJECTS.only(&["[]"]);

    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        let length = array_in(env, &outcome, "Array")?.len();
        let array = outcome.expect_local()?;
        let class = Class(array.runtime_class(env)?);
        match Self::java_class(&Jvm::ready()?)? {
            Some(wanted) if !class.is_subtype_of(&wanted) => {
                Err(error!(Conversion, "{class} does not fit an Array that is a {wanted}"))
            }
            _ => Self::adopt(array, length),
        }
    }
}

impl<T> From<Array<T>> for Value {
    fn from(array: Array<T>) -> Self {
        Self::Object(array.object)
    }
}

impl<T> Clone for Array<T> {
    fn clone(&self) -> Self {
        Self { object: self.object.clone(), ..*self }
    }
}

impl<T> fmt::Debug for Array<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Array").field("object", &self.object).field("length", &self.length).finish()
    }
}
