//! The range of a slice that a method uses, as its other arguments tell it.

use std::ops::Range;

use crate::types::Primitive;

/// What a method does with its range of an array.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Usage {
    /// It reads it. Some classes keep such an array, so it is never reused.
    Reads,
    Fills,
    /// It fills the start of it, and returns how many elements that is.
    FillsSome,
}

/// How long a range is. Each number is the position of an argument.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extent {
    /// To the array's end.
    Rest,
    /// The same, but the receiver can tell how much of that it needs.
    Needed,
    Length(usize),
    /// Up to an index in the array.
    End(usize),
    /// As long as another range, from and to these.
    Between(usize, usize),
}

/// One slice of a call, and the positions of the arguments that give its range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub array: usize,
    pub kind: Primitive,
    pub usage: Usage,
    pub offset: Option<usize>,
    pub extent: Extent,
}

impl Span {
    /// A range to be filled is copied in up to this size, so that a throw loses nothing.
    pub const MAX_COPIED_BYTES: usize = 64 << 10;
    /// So many elements cost less to copy than it costs to ask how many are [needed](Extent::Needed).
    pub const NOT_WORTH_ASKING: usize = 1 << 10;

    /// The range in a slice of `length`, or `None` if it is not within it. Java then gets the whole
    /// slice, and says so in its own words.
    #[inline(always)]
    pub fn locate(&self, length: usize, number: impl Fn(usize) -> i64) -> Option<Range<usize>> {
        let (length, start) = (i32::try_from(length).ok()?.into(), self.offset.map_or(0, &number));
        let end = match self.extent {
            Extent::Rest | Extent::Needed => length,
            Extent::Length(count) => start.checked_add(number(count))?,
            Extent::End(end) => number(end),
            Extent::Between(from, to) => {
                start.checked_add(number(to).checked_sub(number(from))?)?
            }
        };
        (0 <= start && start <= end && end <= length).then_some(start as usize..end as usize)
    }

    /// The elements that cross for `range`. Some methods refuse an empty array but not an empty range.
    #[inline(always)]
    pub fn crossing(range: Range<usize>, length: usize) -> Range<usize> {
        if range.is_empty() { range.start..length.min(range.end + 1) } else { range }
    }

    /// Changes the arguments, for a range of `count` that now starts at `start`.
    #[inline(always)]
    pub fn move_to(&self, start: usize, count: usize, mut set: impl FnMut(usize, i32)) {
        if let Some(offset) = self.offset {
            set(offset, start as i32);
        }
        if let Extent::End(end) = self.extent {
            set(end, (start + count) as i32);
        }
    }

    /// Whether the range ends where the array does, which therefore must not be longer.
    #[inline(always)]
    pub fn is_open_ended(&self) -> bool {
        matches!(self.extent, Extent::Rest | Extent::Needed)
    }

    #[inline(always)]
    pub fn bytes(&self, elements: usize) -> usize {
        elements * (self.kind.bits() as usize / 8)
    }

    /// The positions of the arguments that give the range.
    pub(in crate::vm) fn numbers(&self) -> impl Iterator<Item = usize> {
        let (first, second) = match self.extent {
            Extent::Rest | Extent::Needed => (None, None),
            Extent::Length(position) | Extent::End(position) => (Some(position), None),
            Extent::Between(from, to) => (Some(from), Some(to)),
        };
        [self.offset, first, second].into_iter().flatten()
    }
}
