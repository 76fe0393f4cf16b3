//! One call through an adapter. `java/jcall/hot/Frame.java` is the other side.
//!
//! A frame is a run of 64-bit words on Rust's stack: the four that are named below, and then two
//! for each argument. Those are a primitive's bits, or an object's slot, or the address and length
//! of text or a slice.

use std::mem::MaybeUninit;

use jni::sys::jvalue;

use super::adapter::ResultKind;
use super::stub::Stub;
use super::{Adapter, Heat, MAX_HOT_ARGUMENTS, Shape, Stubs};
use crate::error::{Error, Result};
use crate::types::{Primitive, Scalar};
use crate::vm::refs::slots::{self, Slot, SlotList};
use crate::vm::refs::table;
use crate::vm::shared::Frame;
use crate::vm::{
    Chars, Env, Exception, Global, Handle, Local, Operand, OperandList, Outcome, Reference, Target,
    helper, registry, stack,
};

/// Zero until the adapter has reached the method.
pub(super) const ENTERED: usize = Frame::ENTERED as usize;
/// Where a result that is an object goes.
const RESULT_SLOT: usize = Frame::RESULT_SLOT as usize;
pub(super) const RECEIVER: usize = Frame::RECEIVER as usize;
/// What Rust wants of a result that is a reference, and afterwards what Java has given.
pub(super) const REPLY: usize = Frame::REPLY as usize;
pub(super) const ARGUMENTS: usize = Frame::ARGUMENTS as usize;

/// What a stub returns after a throw. An unlikely `long` or `double` has these bits too, and then
/// the thread's slot for a throw is null.
const THROWN: i64 = Frame::THROWN;

/// Anything else that Rust wants is the address of a [`TextBuffer`].
const WANTS_NOTHING: i64 = Frame::WANTS_NOTHING as i64;
const WANTS_OBJECT: i64 = Frame::WANTS_OBJECT as i64;
const TEXT_BYTES: usize = Frame::TEXT_BYTES as usize;

/// Replies 0 to 7 mean a box, in the order of [`Primitive::ALL`]. The adapter returns its bits.
const NULL: i64 = Frame::NULL as i64;
/// The adapter returns the address of the class's record, or zero if it has not been told that.
const IN_TABLE: i64 = Frame::IN_TABLE as i64;
/// The adapter returns how many bytes it has written.
const LATIN_1: i64 = Frame::LATIN_1 as i64;
const UTF_16: i64 = Frame::UTF_16 as i64;

/// Longer slices go the cold way, which is as fast for them and knows Java's limits.
pub(super) const MAX_ELEMENTS: usize = 1 << 24;
/// So does longer text, which an adapter would copy twice in the heap.
const MAX_TEXT_BYTES: usize = 1 << 16;
/// With less stack than this, a call is cold. The adapter's own frames could overflow it after the
/// method has run, or on the way into a stub, which would end the process. HotSpot throws with about
/// 100 KiB left, or 320 KiB where pages are of 64 KiB.
const MIN_STACK: usize = if cfg!(target_arch = "x86_64") { 160 << 10 } else { 384 << 10 };

pub type TextBuffer = MaybeUninit<[u16; TEXT_BYTES / 2]>;

/// What the caller needs of a result that is a reference.
#[derive(Debug)]
pub enum ResultHint<'t> {
    Nothing,
    Object,
    /// A box or a short `String` need not be an object. The text is written here.
    Value(&'t mut TextBuffer),
}

/// A list of the slots that objects have for one call only.
#[derive(Default)]
pub(super) struct CallSlots(SlotList);

impl CallSlots {
    /// The slot of an object that a handle holds, which the handle keeps if there is room.
    #[inline(always)]
    pub(super) fn for_handle(&mut self, env: &Env, object: &Reference) -> Option<i64> {
        match object.slot() {
            0 => self.for_new_handle(env, object),
            slot => Some(slot.into()),
        }
    }

    #[inline(never)]
    fn for_new_handle(&mut self, env: &Env, object: &Reference) -> Option<i64> {
        if slots::has_room() {
            object.keep_slot(env).map(i64::from)
        } else {
            self.for_this_call(env, object)
        }
    }

    #[inline(never)]
    fn for_this_call(&mut self, env: &Env, object: &Reference) -> Option<i64> {
        table::add(env, object).inspect(|&slot| self.0.push(slot)).map(i64::from)
    }
}

impl Drop for CallSlots {
    #[inline(always)]
    fn drop(&mut self) {
        if !self.0.is_empty() {
            release_all(std::mem::take(&mut self.0));
        }
    }
}

#[inline(never)]
fn release_all(list: SlotList) {
    std::iter::from_fn(|| list.pop()).for_each(table::release);
}

#[inline(always)]
fn in_memory(start: *const u8, length: usize, most: usize) -> Option<[i64; 2]> {
    (length <= most).then(|| [start.expose_provenance() as i64, length as i64])
}

impl Adapter {
    /// The receiver's slot, if the adapter may be called on `target`.
    #[inline(always)]
    pub(super) fn receiver(
        &self,
        env: &Env,
        target: Target<'_>,
        slots: &mut CallSlots,
    ) -> Option<i64> {
        match target {
            Target::Class(class) => self.is_kept_by(class).then_some(0),
            Target::Instance(instance) if self.is_kept_by(instance.known_class()?) => {
                if self.has_receiver { slots.for_handle(env, instance) } else { Some(0) }
            }
            _ => None,
        }
    }

    /// Makes the call, and reads `&mut` slices back. Gives `None`, having called nothing, if the
    /// call has to go the cold way. `heat` is told of any failure.
    ///
    /// This is inlined, so that the compiler knows each operand's variant and leaves only the stores.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn call<'a, 't>(
        &self,
        env: &Env,
        heat: &Heat,
        target: Target<'_>,
        operands: &mut (impl OperandList<'a> + ?Sized),
        hint: ResultHint<'t>,
    ) -> Option<Result<Outcome<'t>>> {
        let stack = stack::remaining();
        if Shape::of(operands) != self.shape || stack.is_some_and(|left| left < MIN_STACK) {
            return None;
        }
        let mut frame = [MaybeUninit::<i64>::uninit(); ARGUMENTS + 2 * MAX_HOT_ARGUMENTS];
        let mut borrowed = CallSlots::default();
        frame[RECEIVER].write(self.receiver(env, target, &mut borrowed)?);
        // The limit of a slice that is narrowed is on its range.
        let (mut has_slice, longest) =
            (false, if self.spans.is_empty() { MAX_ELEMENTS } else { i32::MAX as usize });
        let mut of_slice = |start: *mut u8, length| {
            has_slice = true;
            in_memory(start, length, longest)
        };
        operands.try_each(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |index, operand| {
                let words = match operand {
                    Operand::Null(_) => return Some(()),
                    Operand::Scalar(value) | Operand::Boxed(value) => [value.bits(), 0],
                    Operand::Text(text) => in_memory(text.as_ptr(), text.len(), MAX_TEXT_BYTES)?,
                    Operand::Slice(slice) => of_slice(slice.start(), slice.len())?,
                    Operand::SliceMut(slice) => of_slice(slice.start(), slice.len())?,
                    Operand::Instance(instance) => [borrowed.for_handle(env, instance)?, 0],
                    Operand::Shared(instance) => [borrowed.for_handle(env, instance)?, 0],
                    other => [borrowed.for_this_call(env, other.reference()?)?, 0],
                };
                frame[ARGUMENTS + 2 * index].write(words[0]);
                frame[ARGUMENTS + 2 * index + 1].write(words[1]);
                Some(())
            },
        )?;
        let _array_slot = match has_slice && !self.spans.is_empty() {
            // SAFETY: the arguments have been written, and are of the adapter's shape.
            true => Some(unsafe { self.spans.narrow(&mut frame) }?),
            false => None,
        };
        let wanted = match hint {
            ResultHint::Nothing => WANTS_NOTHING,
            ResultHint::Object => WANTS_OBJECT,
            ResultHint::Value(buffer) => buffer.as_mut_ptr().expose_provenance() as i64,
        };
        let gives_object = self.result == ResultKind::Reference && wanted != WANTS_NOTHING;
        let slot = if gives_object { slots::take()? } else { 0 };
        frame[ENTERED].write(0);
        frame[RESULT_SLOT].write(slot.into());
        frame[REPLY].write(wanted);
        let frame = frame.as_mut_ptr().cast::<i64>();

        // SAFETY: the adapter is loaded. The frame is of its shape, and the memory that it points to
        // stays borrowed. The adapter casts each object, so none can be of a wrong class.
        let bits = match unsafe { self.enter(env, frame, stack.is_some()) } {
            Ok(bits) => bits,
            Err(error) => {
                // SAFETY: the word was written above.
                let has_run = unsafe { frame.add(ENTERED).read() } != 0;
                return self.failed(heat, error, has_run, slot).map(Err);
            }
        };
        if !gives_object {
            return Some(Ok(match self.result {
                ResultKind::Primitive(kind) => {
                    Outcome::Scalar(Scalar::from_normal_bits(kind, bits))
                }
                _ => Outcome::Void,
            }));
        }
        // SAFETY: the adapter has just replied so, into the buffer or the slot, which we own.
        let reply = unsafe {
            match frame.add(REPLY).read() {
                IN_TABLE => return Some(take_result(env, slot, bits).map(Outcome::Handle)),
                reply if reply == NULL || wanted == WANTS_OBJECT => Outcome::Null,
                reply => read_value(reply, bits, wanted),
            }
        };
        slots::put_back(slot);
        Some(Ok(reply))
    }

    /// # Safety
    ///
    /// The adapter is loaded, and `frame` is filled for it. If `has_stack`, [`MIN_STACK`] is left.
    #[inline]
    unsafe fn enter(&self, env: &Env, frame: *mut i64, has_stack: bool) -> Result<i64> {
        let address = frame.expose_provenance() as i64;
        // SAFETY: the caller's promise. A stub is entered by an attached thread with stack to spare,
        // and catches every throw.
        unsafe {
            match self.usable_stub(has_stack) {
                Some((stub, slot)) => match stub(address, slot as i32) {
                    THROWN => take_thrown(env, slot),
                    bits => Ok(bits),
                },
                None => {
                    let argument = jvalue { j: address };
                    let bits = jni!(env, CallStaticLongMethodA, self.class, self.call, &argument);
                    let checked =
                        if self.is_jni_checked { env.check() } else { env.check_foreign() };
                    checked.map(|()| bits)
                }
            }
        }
    }

    /// The stub, if it may be entered from here, with a slot for what it catches.
    #[inline(always)]
    fn usable_stub(&self, has_stack: bool) -> Option<(Stub, Slot)> {
        let stub = *self.stub.get().filter(|_| has_stack && !Stubs::Off.is_in_force())?;
        Some((stub, slots::for_throw()?))
    }

    /// The error of the call, or `None` if it was only the adapter's, and the call is still to be made.
    #[cold]
    fn failed(&self, heat: &Heat, error: Error, has_run: bool, result_slot: Slot) -> Option<Error> {
        if result_slot != 0 {
            table::release(result_slot);
        }
        if has_run {
            heat.note_throw()
        } else {
            heat.note_failure(self, &error)
        }
        has_run.then_some(error)
    }
}

#[cold]
fn take_thrown(env: &Env, slot: Slot) -> Result<i64> {
    // SAFETY: this is a new local reference or null.
    let thrown = unsafe { Local::adopt(env, table::fetch(env, slot)) };
    table::store(env, slot, None);
    thrown.map_or(Ok(THROWN), |throwable| Err(Exception::error(throwable)))
}

/// # Safety
///
/// An adapter has just given `reply`, of a box or text, and returned `bits`. `buffer` is the address
/// that its frame gave for text, which the caller borrows for `'t`.
#[inline(always)]
unsafe fn read_value<'t>(reply: i64, bits: i64, buffer: i64) -> Outcome<'t> {
    let (start, length) = (std::ptr::with_exposed_provenance::<u8>(buffer as usize), bits as usize);
    // SAFETY: for text, the adapter has written that many bytes to the buffer, which is aligned for
    // UTF-16. ASCII is UTF-8.
    unsafe {
        match reply {
            UTF_16 => {
                Outcome::Chars(Chars::Utf16(std::slice::from_raw_parts(start.cast(), length / 2)))
            }
            LATIN_1 => Outcome::Chars(match std::slice::from_raw_parts(start, length) {
                bytes if bytes.is_ascii() => Chars::Ascii(str::from_utf8_unchecked(bytes)),
                bytes => Chars::Latin1(bytes),
            }),
            kind => {
                Outcome::Unboxed(Scalar::from_normal_bits(Primitive::ALL[kind as usize % 8], bits))
            }
        }
    }
}

/// A handle to the object in `slot`, which stays there unless the table is crowded.
///
/// # Safety
///
/// The caller hands over the slot, which holds an object. `record` is zero, or the address that
/// [`record_class_and_make_room`] gave for that object's class.
#[inline(always)]
unsafe fn take_result(env: &Env, slot: Slot, record: i64) -> Result<Handle> {
    // SAFETY: the object keeps its class loaded, and the caller's promise.
    let handle =
        Handle::from(unsafe { Global::in_table(slot, registry::record_at(env, record as usize)) });
    if record != 0 && slots::has_room() {
        Ok(handle)
    } else {
        record_class_and_make_room(env, handle)
    }
}

/// Tells adapters of a class that is new to them, so that they can name it in their replies, and
/// takes the object out of a crowded table.
#[cold]
fn record_class_and_make_room(env: &Env, result: Handle) -> Result<Handle> {
    // If this fails, the next result of that class tries again.
    if result.known_class().is_none()
        && let Ok(class) = result.static_class(env)
    {
        let address = Operand::Scalar((registry::address_of(class) as i64).into());
        let _ = helper!(Table::setRecord).call_static(env, [class.into(), address]);
    }
    if slots::has_room() { Ok(result) } else { Ok(result.to_local(env)?.into_global()?.into()) }
}
