//! Copies slices of primitives as memory, for code that is generic over any element.

use std::marker::PhantomData;

use crate::error::Result;
use crate::types::Primitive;
use crate::vm::{ArrayRef, RawElement, RawSlice};

/// Proof that `T` is laid out as a Java primitive is. It is a [`RawElement`], or `bool`.
#[derive(Debug)]
pub struct Raw<T: ?Sized> {
    kind: Primitive,
    /// Invariant, so that the proof holds for no other type.
    element: PhantomData<*mut T>,
}

impl<T: RawElement> Raw<T> {
    pub const NUMBER: Self = Self { kind: T::KIND, element: PhantomData };
}

impl Raw<bool> {
    pub const BOOLEAN: Self = Self { kind: Primitive::Boolean, element: PhantomData };
}

impl<T> Raw<T> {
    /// Whether any bits that Java writes are a valid `T`.
    pub const fn is_number(&self) -> bool {
        !matches!(self.kind, Primitive::Boolean)
    }

    /// Whether `array` has elements of this very type.
    #[inline(always)]
    pub fn is_kind_of(&self, array: ArrayRef<'_>) -> bool {
        array.kind() == Some(self.kind)
    }

    #[inline(always)]
    pub fn slice<'a>(&self, items: &'a [T]) -> Option<RawSlice<'a, false>> {
        // SAFETY: `T` is a `RawElement` of this kind, and the slice is only read.
        self.is_number().then(|| unsafe {
            RawSlice::new(self.kind, items.as_ptr().cast_mut().cast(), items.len())
        })
    }

    #[inline(always)]
    pub fn slice_mut<'a>(&self, items: &'a mut [T]) -> Option<RawSlice<'a, true>> {
        // SAFETY: `T` is a `RawElement` of this kind.
        self.is_number()
            .then(|| unsafe { RawSlice::new(self.kind, items.as_mut_ptr().cast(), items.len()) })
    }

    #[inline]
    pub fn write(&self, array: ArrayRef<'_>, start: usize, items: &[T]) -> Result<()> {
        // SAFETY: `items` is that many values of this kind. A Rust boolean is a valid Java one.
        unsafe { array.write_raw(self.kind, start, items.len(), items.as_ptr().cast()) }
    }

    #[inline]
    pub fn read(&self, array: ArrayRef<'_>, start: usize, items: &mut [T]) -> Result<()> {
        // SAFETY: `items` has room for that many.
        unsafe { self.read_into(array, start, items.len(), items.as_mut_ptr()) }
    }

    pub fn read_vec(&self, array: ArrayRef<'_>) -> Result<Vec<T>> {
        let mut items = Vec::with_capacity(array.len());
        // SAFETY: the vector has room for that many, and then holds them.
        unsafe {
            self.read_into(array, 0, array.len(), items.as_mut_ptr())?;
            items.set_len(array.len());
        }
        Ok(items)
    }

    /// # Safety
    ///
    /// `memory` has room for `count` elements.
    #[inline]
    unsafe fn read_into(
        &self,
        array: ArrayRef<'_>,
        start: usize,
        count: usize,
        memory: *mut T,
    ) -> Result<()> {
        // SAFETY: the caller's promise. A Java boolean is a byte that need not be 0 or 1, so each is
        // made so before it can be seen as a `bool`.
        unsafe {
            array.read_raw(self.kind, start, count, memory.cast())?;
            if !self.is_number() {
                let bytes = std::slice::from_raw_parts_mut(memory.cast::<u8>(), count);
                bytes.iter_mut().for_each(|byte| *byte = u8::from(*byte != 0));
            }
        }
        Ok(())
    }
}
