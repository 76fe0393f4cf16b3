//! Narrows a frame's slices to the ranges that its method uses.

use std::cell::Cell;
use std::mem::MaybeUninit;

use super::frame::{ARGUMENTS, MAX_ELEMENTS};
use super::shape::Form;
use super::{MAX_HOT_ARGUMENTS, Shape};
use crate::vm::refs::slots::{self, Slot};
use crate::vm::refs::table;
use crate::vm::{Extent, Span, Usage};

/// The spans of a call, which are known to suit its shape.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Spans {
    all: Box<[Span]>,
    /// The one whose array is reused, with the first word after the frame's arguments.
    reused: Option<(Span, usize)>,
}

impl Spans {
    /// `None` unless each span is of a slice, and its range is given by primitives.
    pub(super) fn new(spans: &[Span], shape: Shape) -> Option<Self> {
        let forms: Vec<Form> = shape.forms().collect();
        let is_mut = |span: &Span| forms.get(span.array) == Some(&Form::SliceMut(span.kind));
        let suits = |span: &Span| {
            (is_mut(span) || forms.get(span.array) == Some(&Form::Slice(span.kind)))
                && span.numbers().all(|at| matches!(forms.get(at), Some(Form::Scalar(_))))
        };
        let reused = spans.iter().find(|span| span.usage != Usage::Reads && is_mut(span));
        let reused = reused.filter(|_| forms.len() < MAX_HOT_ARGUMENTS);
        let reused = reused.map(|span| (*span, ARGUMENTS + 2 * forms.len()));
        spans.iter().all(suits).then(|| Self { all: spans.into(), reused })
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// The position of the argument whose array is reused.
    pub(super) fn reused(&self) -> Option<usize> {
        self.reused.map(|(span, _)| span.array)
    }

    /// Gives `None` if the call is to be cold: its range is bad, or better not copied. If an array is
    /// reused, the two words after the arguments get its slot, and whether it may be longer.
    ///
    /// # Safety
    ///
    /// The frame holds arguments of the shape that these spans were made for.
    #[inline]
    pub(super) unsafe fn narrow(&self, frame: &mut [MaybeUninit<i64>]) -> Option<ArraySlot> {
        for span in &self.all {
            // SAFETY: the words are those of a slice or a primitive, which the caller has written.
            let word = |index: usize| unsafe { frame[index].assume_init() };
            let at = ARGUMENTS + 2 * span.array;
            let length = word(at + 1) as usize;
            let range = span.locate(length, |at| word(ARGUMENTS + 2 * at))?;
            let (count, range) = (range.len(), Span::crossing(range, length));
            let is_short = match (span.extent, span.usage) {
                (Extent::Needed, _) => count <= Span::NOT_WORTH_ASKING,
                (_, Usage::Reads) => count <= MAX_ELEMENTS,
                _ => span.bytes(count) <= Span::MAX_COPIED_BYTES,
            };
            if !is_short {
                return None;
            }
            let start = word(at) + span.bytes(range.start) as i64;
            frame[at].write(start);
            frame[at + 1].write(range.len() as i64);
            span.move_to(0, count, |at, number| _ = frame[ARGUMENTS + 2 * at].write(number.into()));
        }
        let Some((span, at)) = &self.reused else { return Some(ArraySlot(0)) };
        let slot = ArraySlot::take()?;
        frame[*at].write(slot.0.into());
        frame[at + 1].write((!span.is_open_ended()).into());
        Some(slot)
    }
}

/// The slot in which adapters keep a thread's array, or 0. A call takes it from the thread, so that
/// one within that call gets another.
pub(super) struct ArraySlot(Slot);

struct Kept(Cell<Slot>);

thread_local! {
    static KEPT: Kept = const { Kept(Cell::new(0)) };
}

impl ArraySlot {
    #[inline(always)]
    fn take() -> Option<Self> {
        match KEPT.try_with(|kept| kept.0.take()).ok()? {
            0 => slots::take().map(Self),
            slot => Some(Self(slot)),
        }
    }
}

impl Drop for ArraySlot {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0 != 0 {
            release(KEPT.try_with(|kept| kept.0.replace(self.0)).unwrap_or(self.0));
        }
    }
}

impl Drop for Kept {
    fn drop(&mut self) {
        release(self.0.get());
    }
}

#[inline(always)]
fn release(slot: Slot) {
    if slot != 0 {
        table::release(slot);
    }
}
