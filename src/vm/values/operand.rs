//! An argument on its way to Java.

use std::fmt;
use std::sync::Arc;

use jni::sys::jvalue;

use crate::error::{Result, error};
use crate::types::{ClosureShape, ClosureType, Primitive, Scalar, Type, TypeKey};
use crate::vm::{ArrayRef, ClassRef, Env, Handle, Instance, Local, Reference, Runtime};

/// Rust memory that takes back what Java wrote into its copy.
pub trait CopyBack {
    fn copy_back(&mut self, env: &Env, array: &Reference) -> Result<()>;
}

/// A closure, which becomes an object only once resolution has chosen its interface.
pub trait PendingClosure {
    fn shape(&self) -> ClosureShape;
    fn implement(&self, interface: ClassRef) -> Result<Handle>;
}

/// One argument. Text and bytes stay in Rust as long as they can, since a stub reads them there.
pub enum Operand<'a> {
    Scalar(Scalar),
    /// Of the null type, or of this class.
    Null(Option<ClassRef>),
    Text(&'a str),
    Bytes(&'a [u8]),
    BytesMut(&'a mut [u8]),
    Instance(&'a Instance),
    Shared(Handle),
    Borrowed(&'a Reference),
    Local(Local<'a>),
    /// `BytesMut`, once copied to Java.
    CopiedBytes(CopiedBytes<'a>),
    /// An array, and the Rust memory that it is a copy of.
    Copied(Local<'a>, &'a mut dyn CopyBack),
    Closure(&'a dyn PendingClosure),
}

/// A `byte[]` and the slice of the same length that it was made from.
#[derive(Debug)]
pub struct CopiedBytes<'a>(Local<'a>, &'a mut [u8]);

impl<'a> Operand<'a> {
    /// The most that one call may have. Each can hold a local reference, and HotSpot allows 65,536.
    pub const MAX_COUNT: usize = 60_000;

    /// The reference that this operand already is, if it is one.
    #[inline(always)]
    pub fn reference(&self) -> Option<&Reference> {
        match self {
            Self::Instance(instance) => Some(instance),
            Self::Shared(instance) => Some(instance),
            Self::Borrowed(reference) => Some(reference),
            Self::Local(local)
            | Self::Copied(local, _)
            | Self::CopiedBytes(CopiedBytes(local, _)) => Some(local),
            _ => None,
        }
    }

    /// The static class of a reference or typed null.
    #[inline(always)]
    pub fn class(&self, env: &Env) -> Result<Option<&ClassRef>> {
        match self {
            Self::Null(class) => Ok(class.as_ref()),
            Self::Text(_) => Ok(Some(&Runtime::ready()?.string)),
            Self::Bytes(_) | Self::BytesMut(_) => {
                Ok(Some(Runtime::ready()?.array_of(Primitive::Byte)))
            }
            _ => self.reference().map(|reference| reference.static_class(env)).transpose(),
        }
    }

    /// The key of [`Self::static_type`].
    #[inline(always)]
    pub fn key(&self, env: &Env) -> Result<TypeKey> {
        Ok(match self {
            Self::Scalar(value) => TypeKey::primitive(value.kind()),
            Self::Text(_) => TypeKey::STRING,
            Self::Bytes(_) | Self::BytesMut(_) => TypeKey::array(Primitive::Byte),
            Self::Closure(closure) => TypeKey::closure(closure.shape()),
            _ => self.class(env)?.map_or(TypeKey::NULL, |class| class.key()),
        })
    }

    /// The type that overload resolution goes by. A closure's has no targets yet.
    pub fn static_type(&self, env: &Env) -> Result<Type> {
        Ok(match self {
            Self::Scalar(value) => Type::Primitive(value.kind()),
            Self::Closure(closure) => {
                Type::Closure(Arc::new(ClosureType { shape: closure.shape(), targets: Vec::new() }))
            }
            _ => self.class(env)?.map_or(Type::Null, |class| class.ty().clone()),
        })
    }

    /// Whether JNI may be given this, unconverted, for a `parameter` whose key is `key`.
    #[inline(always)]
    pub(in crate::vm) fn passes_as(
        &self,
        env: &Env,
        key: TypeKey,
        parameter: &Type,
    ) -> Result<bool> {
        Ok(match self {
            Self::Scalar(value) => key == TypeKey::primitive(value.kind()),
            Self::Closure(_) => false,
            _ if key == TypeKey::OBJECT || key == self.key(env)? => true,
            _ => self.class(env)?.map_or(parameter.is_reference(), |class| {
                class.ty().is_reference() && class.ty().is_subtype_of(parameter)
            }),
        })
    }

    /// Copies text and bytes to Java.
    #[inline(always)]
    pub fn materialize(&mut self, env: &'a Env) -> Result<()> {
        match self {
            Self::Text(text) => *self = Self::Local(env.new_string(text)?),
            Self::Bytes(bytes) => *self = Self::Local(env.array_from(bytes)?),
            Self::BytesMut(bytes) => {
                *self =
                    Self::CopiedBytes(CopiedBytes(env.array_from(bytes)?, std::mem::take(bytes)))
            }
            _ => {}
        }
        Ok(())
    }

    /// This operand as a reference or null, boxing a primitive.
    pub fn as_object(&mut self, env: &'a Env) -> Result<Option<&Reference>> {
        match self {
            Self::Scalar(value) => *self = Self::Local(env.boxed(*value)?),
            Self::Closure(_) => {
                return Err(error!(
                    Conversion,
                    "a closure can only be passed for a functional interface"
                ));
            }
            _ => self.materialize(env)?,
        }
        Ok(self.reference())
    }

    #[inline(always)]
    pub(in crate::vm) fn jvalue(&mut self, env: &'a Env) -> Result<jvalue> {
        if let Self::Scalar(value) = self {
            return Ok(to_jvalue(*value));
        }
        self.materialize(env)?;
        Ok(jvalue { l: self.reference().map_or(std::ptr::null_mut(), Reference::raw) })
    }

    /// Gives a `&mut` slice what Java has written into its copy.
    #[inline(always)]
    pub fn copy_back(&mut self, env: &Env) -> Result<()> {
        match self {
            Self::Copied(array, memory) => memory.copy_back(env, array),
            Self::CopiedBytes(CopiedBytes(array, bytes)) => {
                // SAFETY: only `materialize` makes this pair, from a `byte[]` of this length.
                unsafe { ArrayRef::of_bytes(env, array, bytes.len()) }.read(0, bytes)
            }
            _ => Ok(()),
        }
    }
}

impl<'a> From<&'a ClassRef> for Operand<'a> {
    fn from(class: &'a ClassRef) -> Self {
        Self::Borrowed(class.object())
    }
}

impl<'a> From<Option<&'a Reference>> for Operand<'a> {
    fn from(reference: Option<&'a Reference>) -> Self {
        reference.map_or(Self::Null(None), Self::Borrowed)
    }
}

impl fmt::Debug for Operand<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Operand").finish_non_exhaustive()
    }
}

/// How far up a `jvalue`'s 64 bits the member for `kind` lies.
#[inline]
fn shift(kind: Primitive) -> u32 {
    if cfg!(target_endian = "big") { 64 - kind.bits() } else { 0 }
}

#[inline]
pub(in crate::vm) fn to_jvalue(value: Scalar) -> jvalue {
    jvalue { j: value.bits() << shift(value.kind()) }
}

/// # Safety
///
/// All 64 bits of `value` are initialized.
pub(in crate::vm) unsafe fn from_jvalue(kind: Primitive, value: jvalue) -> Scalar {
    // SAFETY: the caller's promise.
    Scalar::from_bits(kind, unsafe { value.j } >> shift(kind))
}
