//! Many calls of primitives through one adapter, with the loop on Java's side.

use jni::sys::jvalue;

use super::adapter::ResultKind;
use super::frame::{ARGUMENTS, CallSlots, ENTERED, RECEIVER, REPLY};
use super::{Adapter, Shape};
use crate::error::Result;
use crate::types::Scalar;
use crate::vm::{Env, Operand, OperandList, Outcome, Target, shared};

/// The word of the first frame in which Java tells how many calls have returned.
const ROWS_DONE: usize = shared::Frame::ROWS_DONE as usize;
/// How many rows cross together. More would only push each other out of the processor's cache.
const MAX_ROWS: usize = 512;

/// A run of frames for one adapter and receiver.
pub struct Rows<'a> {
    env: &'a Env,
    adapter: &'a Adapter,
    receiver: i64,
    frame_words: usize,
    words: Vec<i64>,
    _receiver_slot: CallSlots,
}

impl<'a> Rows<'a> {
    /// `None` unless the result is a primitive or `void`.
    pub fn new(env: &'a Env, adapter: &'a Adapter, target: Target<'a>) -> Option<Self> {
        let mut slots = CallSlots::default();
        let receiver = adapter.receiver(env, target, &mut slots)?;
        let frame_words = ARGUMENTS + 2 * adapter.shape.forms().count();
        (adapter.result != ResultKind::Reference).then(|| {
            let words = Vec::with_capacity(MAX_ROWS * frame_words);
            Self { env, adapter, receiver, frame_words, words, _receiver_slot: slots }
        })
    }

    /// Adds a row, unless there is no room or it is not of the adapter's primitives.
    #[inline(always)]
    pub fn push<'o>(&mut self, operands: &mut impl OperandList<'o>) -> bool {
        let start = self.words.len();
        if start == MAX_ROWS * self.frame_words || Shape::of(operands) != self.adapter.shape {
            return false;
        }
        let mut head = [0; ARGUMENTS];
        head[RECEIVER] = self.receiver;
        self.words.extend_from_slice(&head);
        let pushed = operands.try_each(|_, operand| {
            let Operand::Scalar(value) = operand else { return None };
            self.words.extend_from_slice(&[value.bits(), 0]);
            Some(())
        });
        if pushed.is_none() {
            self.words.truncate(start);
        }
        pushed.is_some()
    }

    /// Makes the calls that were added, up to one that throws, and gives each result to `take`.
    /// It gives `false` if the adapter itself failed, which leaves the other rows to be called cold.
    #[inline]
    pub fn run(&mut self, mut take: impl FnMut(Outcome<'a>) -> Result<()>) -> Result<bool> {
        let count = self.words.len() / self.frame_words;
        if count == 0 {
            return Ok(true);
        }
        let arguments = [
            jvalue { j: self.words.as_mut_ptr().expose_provenance() as i64 },
            jvalue { i: (self.frame_words * size_of::<i64>()) as i32 },
            jvalue { i: count as i32 },
        ];
        let Adapter { class, call_each, result, .. } = *self.adapter;
        // SAFETY: the borrowed target keeps the adapter loaded. Each frame is of its shape, and holds
        // no address.
        unsafe { jni!(self.env, CallStaticVoidMethodA, class, call_each, arguments.as_ptr()) };
        let thrown = self.env.check();
        let mut frames = self.words.chunks_exact(self.frame_words);
        let taken = frames.by_ref().take(self.words[ROWS_DONE] as usize).try_for_each(|frame| {
            take(match result {
                ResultKind::Primitive(kind) => {
                    Outcome::Scalar(Scalar::from_normal_bits(kind, frame[REPLY]))
                }
                _ => Outcome::Void,
            })
        });
        let is_unmade = frames.next().is_some_and(|frame| frame[ENTERED] == 0);
        self.words.clear();
        taken.and(if is_unmade { Ok(false) } else { thrown.map(|()| true) })
    }
}
