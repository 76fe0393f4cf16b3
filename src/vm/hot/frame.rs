//! One call through a stub. `java/jcall/handles/Frame.java` is the other side.
//!
//! A frame is pairs of words. The first pair starts with the wish. The second is the receiver's, if there
//! is one, and then each argument has a pair: a primitive's bits, a slot or an address; and for a reference
//! a header, with its kind in the low byte and any length above that.

use std::mem::MaybeUninit;

use super::Entry;
use super::slots::Mailbox;
use crate::error::Result;
use crate::types::{Primitive, Scalar, Type, TypeKey};
use crate::vm::{Env, Exception, Instance, MAX_PLAIN, Operand, Outcome, Wish};

const NULL: i64 = 0;
const SLOT: i64 = 1;
const ASCII: i64 = 2;
const UTF_8: i64 = 3;
const BYTES: i64 = 4;
const BYTES_TO_READ_BACK: i64 = 5;
/// Past this, copying is all the cost, and JNI copies as fast.
const LONGEST_COPY: usize = 1 << 16;

/// A wish is one of these, or the address of a buffer for text.
const WISH_VALUE: i64 = 0;
const WISH_VALUE_OR_RECEIVER: i64 = 1;

/// The answer is a primitive's bits, or one of these. An unlikely `long` or `double` may equal
/// `THROWN`, and then the mailbox is empty.
const THROWN: i64 = 0x7ff4_6a63_616c_6c21;
const IN_MAILBOX: i64 = 1;
/// Plus the length. With no text wished for, this says that the result is the receiver.
const EMPTY_TEXT: i64 = 2;

/// What a call must know of its method.
#[derive(Clone, Copy)]
pub struct Signature<'m> {
    pub parameters: &'m [(TypeKey, Type)],
    /// `Void`, a primitive, or any reference type.
    pub result: &'m Type,
}

/// Makes the call, or gives `None`, having done nothing, if it has to go through JNI.
///
/// # Safety
///
/// `entry` is the stub of a method with this signature, which has a receiver just if one is given.
/// There is an operand for each parameter, and for a primitive one a word of that type.
#[inline(always)]
pub unsafe fn call<'e>(
    env: &'e Env,
    entry: Entry,
    signature: Signature<'_>,
    receiver: Option<&Instance>,
    operands: &mut [Operand<'_>],
    words: &[i64],
    wish: &mut Wish<'_>,
) -> Option<Result<Outcome<'e>>> {
    let mut frame = [MaybeUninit::<[i64; 2]>::uninit(); 2 + MAX_PLAIN];
    if let Some(receiver) = receiver {
        frame[1].write(in_slot(env, receiver)?);
    }
    for (index, operand) in operands.iter_mut().enumerate() {
        frame[2 + index].write(match operand {
            Operand::Scalar(_) => [words[index], 0],
            Operand::Null(_) => [0, NULL],
            Operand::Instance(instance) => in_slot(env, instance)?,
            Operand::Text(text) => text_in_memory(text)?,
            Operand::Bytes(bytes) => in_memory(bytes.as_ptr(), bytes.len(), BYTES)?,
            Operand::BytesMut(bytes)
                if signature.parameters[index].0 == TypeKey::array(Primitive::Byte) =>
            {
                in_memory(bytes.as_mut_ptr(), bytes.len(), BYTES_TO_READ_BACK)?
            }
            _ => return None,
        });
    }
    let wished = match wish {
        Wish::Text(buffer) => buffer.as_mut_ptr().expose_provenance() as i64,
        _ if receiver.is_some_and(|receiver| !receiver.is_cast()) => WISH_VALUE_OR_RECEIVER,
        _ => WISH_VALUE,
    };
    frame[0].write([wished, 0]);
    let mailbox = Mailbox::here()?;

    // SAFETY: the thread is attached, with stack to spare. The frame has a pair for each parameter,
    // whose memory stays borrowed, and the stub casts each reference and catches every throw.
    let answer = unsafe { entry(frame.as_ptr().expose_provenance() as i64, mailbox.slot as i32) };
    if answer == THROWN
        && let Some(throwable) = mailbox.take(env)
    {
        return Some(Err(Exception::error(throwable)));
    }
    Some(Ok(match (signature.result, answer) {
        (Type::Primitive(kind), _) => Outcome::Scalar(Scalar::from_normal_bits(*kind, answer)),
        (Type::Void, _) => Outcome::Void,
        (_, NULL) => Outcome::Null,
        (_, IN_MAILBOX) => mailbox.take(env).into(),
        _ => {
            *wish = match std::mem::replace(wish, Wish::Value) {
                // SAFETY: the stub wrote this many bytes of ASCII, no more than the buffer holds.
                Wish::Text(buffer) => Wish::GotText(unsafe {
                    str::from_utf8_unchecked(std::slice::from_raw_parts(
                        buffer.as_ptr().cast(),
                        (answer - EMPTY_TEXT) as usize,
                    ))
                }),
                _ => Wish::GotReceiver,
            };
            Outcome::Void
        }
    }))
}

#[inline(never)]
fn text_in_memory(text: &str) -> Option<[i64; 2]> {
    let is_ascii = text.len() <= LONGEST_COPY && text.is_ascii();
    in_memory(text.as_ptr(), text.len(), if is_ascii { ASCII } else { UTF_8 })
}

#[inline(always)]
fn in_slot(env: &Env, instance: &Instance) -> Option<[i64; 2]> {
    Some([instance.lease().slot(env, instance)?.into(), SLOT])
}

#[inline(always)]
fn in_memory(start: *const u8, length: usize, kind: i64) -> Option<[i64; 2]> {
    (length <= LONGEST_COPY)
        .then(|| [start.expose_provenance() as i64, (length as i64) << 8 | kind])
}
