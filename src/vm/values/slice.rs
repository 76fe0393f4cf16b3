//! A slice of numbers that has yet to be copied to Java.

use std::marker::PhantomData;
use std::ops::Range;

use crate::error::Result;
use crate::types::Primitive;
use crate::vm::{ArrayRef, Env, Local, RawElement};

/// A `&[T]`, or if `IS_MUT` a `&mut [T]`, of any [`RawElement`].
#[derive(Debug)]
pub struct RawSlice<'a, const IS_MUT: bool> {
    kind: Primitive,
    start: *mut u8,
    length: usize,
    borrow: PhantomData<&'a ()>,
}

impl<'a, T: RawElement> From<&'a [T]> for RawSlice<'a, false> {
    #[inline(always)]
    fn from(items: &'a [T]) -> Self {
        let start = items.as_ptr().cast_mut().cast();
        Self { kind: T::KIND, start, length: items.len(), borrow: PhantomData }
    }
}

impl<const IS_MUT: bool> RawSlice<'_, IS_MUT> {
    /// # Safety
    ///
    /// These describe a slice of a [`RawElement`] that is borrowed for as long, and mutably if `IS_MUT`.
    #[inline(always)]
    pub(super) unsafe fn new(kind: Primitive, start: *mut u8, length: usize) -> Self {
        Self { kind, start, length, borrow: PhantomData }
    }

    #[inline(always)]
    pub fn kind(&self) -> Primitive {
        self.kind
    }

    #[inline(always)]
    pub(in crate::vm) fn start(&self) -> *mut u8 {
        self.start
    }

    #[inline(always)]
    pub(in crate::vm) fn len(&self) -> usize {
        self.length
    }

    /// The same slice, for as long as this one is borrowed.
    pub fn reborrow(&mut self) -> RawSlice<'_, IS_MUT> {
        RawSlice { borrow: PhantomData, ..*self }
    }

    /// Leaves only the elements of `range` that it has.
    pub(super) fn narrow(&mut self, range: Range<usize>) {
        let end = range.end.min(self.length);
        let start = range.start.min(end);
        self.start = self.start.wrapping_add(start * (self.kind.bits() as usize / 8));
        self.length = end - start;
    }

    /// A new array with a copy of the elements.
    #[inline]
    pub(super) fn to_array<'e>(&self, env: &'e Env) -> Result<Local<'e>> {
        let array = env.new_primitive_array(self.kind, self.length)?;
        // SAFETY: the array has just been made of this kind and length, which are the slice's.
        unsafe {
            let elements = ArrayRef::of_primitives(env, &array, self.kind, self.length);
            elements.write_raw(self.kind, 0, self.length, self.start.cast())?;
        }
        Ok(array)
    }
}

/// An array, and the `&mut` slice that it is a copy of.
#[derive(Debug)]
pub struct CopiedSlice<'a> {
    pub(super) array: Local<'a>,
    slice: RawSlice<'a, true>,
}

impl<'a> CopiedSlice<'a> {
    /// Takes the slice over, and leaves an empty one.
    #[inline]
    pub(super) fn new(env: &'a Env, slice: &mut RawSlice<'a, true>) -> Result<Self> {
        let array = slice.to_array(env)?;
        Ok(Self { array, slice: RawSlice { length: std::mem::take(&mut slice.length), ..*slice } })
    }

    #[inline]
    pub(super) fn copy_back(&mut self, env: &Env) -> Result<()> {
        let RawSlice { kind, start, length, .. } = self.slice;
        // SAFETY: the array was made of this kind and length. The slice is borrowed mutably, and any
        // bits are a valid element.
        unsafe {
            let elements = ArrayRef::of_primitives(env, &self.array, kind, length);
            elements.read_raw(kind, 0, length, start.cast())
        }
    }
}
