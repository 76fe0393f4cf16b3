//! The quick way to call, for operands that own nothing: primitives, text, bytes and handles.
//!
//! Everything here is inlined and takes operands by their parts, never by address. The compiler then
//! knows each one's variant, and leaves only the checks that a call of those Rust types needs.

use std::mem::{ManuallyDrop, MaybeUninit};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, Ordering};

use jni::sys::{jobject, jvalue};

use crate::error::{Error, Result};
use crate::types::{Primitive, Scalar, Type, TypeKey};
use crate::vm::invoke::method::Dispatch;
use crate::vm::stubs::{self, Signature};
use crate::vm::values::operand::to_jvalue;
use crate::vm::{ClassRef, Env, Instance, Local, MethodId, Operand, Outcome, Runtime, Target};

/// The longest tuple.
pub const MAX_PLAIN: usize = 16;

pub type TextBuffer = MaybeUninit<[u8; 256]>;

/// What the caller needs of a result that is an object. A call that grants a wish changes it to
/// one of the last two, and its outcome is void.
#[derive(Debug)]
pub enum Wish<'w> {
    Value,
    /// A short `String` need not be an object, and may be written here.
    Text(&'w mut TextBuffer),
    /// The result is this `String`.
    GotText(&'w str),
    /// The result is the receiver, as a builder's is, so it needs no reference of its own.
    GotReceiver,
}

/// Whether a method has returned its receiver every time so far.
#[derive(Debug)]
pub(in crate::vm) struct ReturnsReceiver(AtomicBool);

impl ReturnsReceiver {
    pub(in crate::vm) fn new(is_possible: bool) -> Self {
        Self(AtomicBool::new(is_possible))
    }

    #[inline(always)]
    fn again(&self, env: &Env, receiver: &Instance, result: &Local<'_>) -> bool {
        let is_likely = self.0.load(Ordering::Relaxed) && !receiver.is_cast();
        let is_same = is_likely && result.is_same(env, receiver);
        if is_likely && !is_same {
            self.0.store(false, Ordering::Relaxed);
        }
        is_same
    }
}

impl<'a> Operand<'a> {
    /// The key of a plain operand's type, with its class if it is a handle.
    #[inline(always)]
    pub fn plain_type(&self, env: &Env) -> Option<(TypeKey, Option<&'a ClassRef>)> {
        Some(match *self {
            Self::Scalar(value) => (TypeKey::primitive(value.kind()), None),
            Self::Null(None) => (TypeKey::NULL, None),
            Self::Text(_) => (TypeKey::STRING, None),
            Self::Bytes(_) | Self::BytesMut(_) => (TypeKey::array(Primitive::Byte), None),
            Self::Instance(instance) => {
                instance.class_if_learnable(env).map(|class| (class.key(), Some(class)))?
            }
            _ => return None,
        })
    }

    /// What a plain operand passes for `parameter`, or zero if that has yet to be made.
    #[inline(always)]
    fn plain_value(&self, env: &Env, (key, parameter): &(TypeKey, Type)) -> Option<i64> {
        let bits = match *self {
            Self::Scalar(value) if *key == TypeKey::primitive(value.kind()) => {
                return Some(value.bits());
            }
            Self::Scalar(value) => return widened(value, parameter),
            Self::Instance(instance) if *key == TypeKey::OBJECT => {
                return Some(instance.raw().expose_provenance() as i64);
            }
            Self::Instance(instance) => instance.raw().expose_provenance() as i64,
            _ => 0,
        };
        let (own, class) = self.plain_type(env)?;
        (own == *key || is_subtype(own, class, parameter)).then_some(bits)
    }
}

#[inline(never)]
fn widened(value: Scalar, parameter: &Type) -> Option<i64> {
    value.widen(parameter.primitive()?).map(Scalar::bits)
}

#[inline(never)]
fn is_subtype(own: TypeKey, class: Option<&ClassRef>, parameter: &Type) -> bool {
    let Some(runtime) = Runtime::get() else { return false };
    match (class, own) {
        (Some(class), _) => class.ty(),
        (_, TypeKey::NULL) => &Type::Null,
        (_, TypeKey::STRING) => runtime.string.ty(),
        _ => runtime.array_of(Primitive::Byte).ty(),
    }
    .is_subtype_of(parameter)
}

impl MethodId {
    /// Calls the method, widening primitives and reading `&mut` bytes back. Gives `None`, having
    /// done nothing, if an operand is not plain or anything does not suit the method.
    #[inline(always)]
    pub fn try_plain<'e>(
        &self,
        env: &'e Env,
        target: Target<'_>,
        operands: &mut [Operand<'_>],
        wish: &mut Wish<'_>,
    ) -> Option<Result<Outcome<'e>>> {
        let (class, receiver) = match target {
            Target::Class(class) => (class, None),
            Target::Instance(instance) => (
                instance.class_if_learnable(env)?,
                Some(instance).filter(|_| self.dispatch == Dispatch::Virtual),
            ),
            Target::Borrowed(_) => return None,
        };
        let on = self.raw_target(class, target)?;
        if operands.len() != self.parameters.len() || operands.len() > MAX_PLAIN {
            return None;
        }
        let mut words = [MaybeUninit::<i64>::uninit(); MAX_PLAIN];
        for (index, operand) in operands.iter().enumerate() {
            words[index].write(operand.plain_value(env, &self.parameters[index])?);
        }
        // SAFETY: a word has just been written for each operand.
        let words =
            unsafe { std::slice::from_raw_parts(words.as_ptr().cast::<i64>(), operands.len()) };

        let mut outcome = None;
        if let Some(entry) = self.heat.entry(env, self) {
            let result =
                if self.dispatch == Dispatch::Constructor { &self.holder } else { &self.result };
            let signature = Signature { parameters: &self.parameters, result };
            // SAFETY: the stub is this method's, and the receiver and operands were checked.
            outcome =
                unsafe { stubs::call(env, entry, signature, receiver, operands, words, wish) };
        }
        let outcome = match outcome {
            Some(outcome) => outcome,
            // SAFETY: the target and the operands were checked, and these are their words.
            None => unsafe { self.through_jni(env, on, operands, words) },
        };
        self.heat.note(outcome.is_err());
        Some(match (outcome, receiver) {
            (Ok(Outcome::Object(result)), Some(receiver))
                if matches!(wish, Wish::Value)
                    && self.returns_receiver.again(env, receiver, &result) =>
            {
                *wish = Wish::GotReceiver;
                Ok(Outcome::Void)
            }
            (Ok(outcome), _) => Ok(self.with_class(target, outcome)),
            (Err(error), _) => Err(error),
        })
    }

    /// # Safety
    ///
    /// `on` is a target for this method, and `words` are the operands' values for its parameters.
    #[inline(always)]
    unsafe fn through_jni<'e>(
        &self,
        env: &'e Env,
        on: jobject,
        operands: &mut [Operand<'_>],
        words: &[i64],
    ) -> Result<Outcome<'e>> {
        let mut values = [MaybeUninit::<jvalue>::uninit(); MAX_PLAIN];
        let mut failure = None;
        for (index, operand) in operands.iter().enumerate() {
            values[index].write(match operand {
                Operand::Scalar(_) => {
                    to_jvalue(Scalar::from_normal_bits(self.kind_for_layout(index), words[index]))
                }
                Operand::Text(text) => jvalue { l: copy_text(env, text, &mut failure) },
                Operand::Bytes(bytes) => jvalue { l: copy_bytes(env, bytes, &mut failure) },
                Operand::BytesMut(bytes) => jvalue { l: copy_bytes(env, bytes, &mut failure) },
                _ => jvalue { l: std::ptr::with_exposed_provenance_mut(words[index] as usize) },
            });
        }
        let outcome = if let Some(error) = failure {
            Err(error)
        } else {
            // SAFETY: the caller's promise, and each copy is of the type that was checked.
            unsafe { self.invoke(env, on, values.as_ptr().cast()) }
        };
        for (index, operand) in operands.iter_mut().enumerate() {
            if let Operand::Text(_) | Operand::Bytes(_) | Operand::BytesMut(_) = operand {
                // SAFETY: the value is null or the copy made above, so for bytes it is a `byte[]`
                // of their length. Any exception has been cleared.
                unsafe {
                    let copy = values[index].assume_init().l;
                    if let (Operand::BytesMut(bytes), false) = (operand, copy.is_null()) {
                        jni!(
                            env,
                            GetByteArrayRegion,
                            copy,
                            0,
                            bytes.len() as i32,
                            bytes.as_mut_ptr().cast()
                        );
                    }
                    jni!(env, DeleteLocalRef, copy);
                }
            }
        }
        outcome
    }

    /// Only on a big-endian machine does a value's place in a `jvalue` depend on its type.
    #[inline(always)]
    fn kind_for_layout(&self, index: usize) -> Primitive {
        let declared = || self.parameters.get(index)?.1.primitive();
        cfg!(target_endian = "big").then(declared).flatten().unwrap_or(Primitive::Long)
    }
}

// These stay out of line so that the loops above are small enough to unroll.
#[inline(never)]
fn copy_text(env: &Env, text: &str, failure: &mut Option<Error>) -> jobject {
    kept(env.raw_string(text), failure)
}

#[inline(never)]
fn copy_bytes(env: &Env, bytes: &[u8], failure: &mut Option<Error>) -> jobject {
    kept(env.array_from(bytes), failure)
}

/// The reference, which the caller must delete, or else null.
#[inline(always)]
fn kept(copy: Result<Local<'_>>, failure: &mut Option<Error>) -> jobject {
    match copy {
        Ok(local) => ManuallyDrop::new(local).raw(),
        Err(error) => {
            *failure = Some(error);
            null_mut()
        }
    }
}
