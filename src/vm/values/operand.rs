//! An argument on its way to Java.

use std::fmt;
use std::sync::Arc;

use jni::sys::jvalue;

use super::Loan;
use super::slice::{CopiedSlice, RawSlice};
use crate::error::{Result, error};
use crate::types::{ClosureShape, ClosureType, Primitive, Scalar, Type, TypeKey};
use crate::vm::{ClassRef, Env, Handle, Instance, Local, RawElement, Reference, Runtime};

/// Rust memory that takes back what Java wrote into its copy.
pub trait CopyBack {
    fn copy_back(&mut self, env: &Env, array: &Reference) -> Result<()>;
}

/// A closure, which becomes an object only once resolution has chosen its interface.
pub trait PendingClosure {
    fn shape(&self) -> ClosureShape;
    fn implement(&self, interface: ClassRef) -> Result<Operand<'_>>;
}

/// One argument. Boxes, text and slices stay in Rust as long as they can, since an adapter reads
/// them there.
pub enum Operand<'a> {
    Scalar(Scalar),
    /// A primitive whose type is its wrapper class.
    Boxed(Scalar),
    /// Of the null type, or of this class.
    Null(Option<ClassRef>),
    Text(&'a str),
    Slice(RawSlice<'a, false>),
    SliceMut(RawSlice<'a, true>),
    Instance(&'a Instance),
    Shared(Handle),
    Borrowed(&'a Reference),
    Local(Local<'a>),
    /// `SliceMut`, once copied to Java.
    CopiedSlice(CopiedSlice<'a>),
    /// An array, and the Rust memory that it is a copy of.
    Copied(Local<'a>, &'a mut dyn CopyBack),
    Closure(&'a dyn PendingClosure),
    /// The object of a closure that borrows, which works for as long as this operand lives.
    Lent(Handle, Loan<'a>),
}

impl<'a> Operand<'a> {
    /// The most that one call may have. Each can hold a local reference, and HotSpot allows 65,536.
    pub const MAX_COUNT: usize = 60_000;

    #[inline(always)]
    pub fn slice<T: RawElement>(items: &'a [T]) -> Self {
        Self::Slice(items.into())
    }

    /// The length of a slice that has yet to be copied.
    pub fn slice_length(&self) -> Option<usize> {
        match self {
            Self::Slice(slice) => Some(slice.len()),
            Self::SliceMut(slice) => Some(slice.len()),
            _ => None,
        }
    }

    /// Cuts such a slice down to `range`.
    pub fn narrow(&mut self, range: std::ops::Range<usize>) {
        match self {
            Self::Slice(slice) => slice.narrow(range),
            Self::SliceMut(slice) => slice.narrow(range),
            _ => {}
        }
    }

    /// The reference that this operand already is, if it is one.
    #[inline(always)]
    pub fn reference(&self) -> Option<&Reference> {
        match self {
            Self::Instance(instance) => Some(instance),
            Self::Shared(instance) | Self::Lent(instance, _) => Some(instance),
            Self::Borrowed(reference) => Some(reference),
            Self::Local(local) | Self::Copied(local, _) => Some(local),
            Self::CopiedSlice(copied) => Some(&copied.array),
            _ => None,
        }
    }

    /// The static class of a reference or typed null.
    #[inline(always)]
    pub fn class(&self, env: &Env) -> Result<Option<&ClassRef>> {
        match self {
            Self::Null(class) => Ok(class.as_ref()),
            Self::Text(_) => Ok(Some(&Runtime::ready()?.string)),
            Self::Boxed(value) => Ok(Some(Runtime::ready()?.wrapper(value.kind()))),
            Self::Slice(slice) => Ok(Some(Runtime::ready()?.array_of(slice.kind()))),
            Self::SliceMut(slice) => Ok(Some(Runtime::ready()?.array_of(slice.kind()))),
            _ => self.reference().map(|reference| reference.static_class(env)).transpose(),
        }
    }

    /// For an operand that owns nothing, the key of its type, with its class if it is an object that
    /// knows that. It never takes the address of `self`, so the compiler can keep that in registers.
    #[inline(always)]
    pub fn known_type(&self) -> Option<(TypeKey, Option<&'a ClassRef>)> {
        let of_object =
            |object: &'a Reference| object.known_class().map(|class| (class.key(), Some(class)));
        let key = match *self {
            Self::Scalar(value) => TypeKey::primitive(value.kind()),
            Self::Boxed(value) => TypeKey::wrapper(value.kind()),
            Self::Null(None) => TypeKey::NULL,
            Self::Text(_) => TypeKey::STRING,
            Self::Slice(ref slice) => TypeKey::array(slice.kind()),
            Self::SliceMut(ref slice) => TypeKey::array(slice.kind()),
            Self::Closure(closure) => TypeKey::closure(closure.shape()),
            Self::Instance(instance) => return of_object(instance),
            Self::Borrowed(reference) => return of_object(reference),
            _ => return None,
        };
        Some((key, None))
    }

    /// The key of [`Self::static_type`].
    #[inline(always)]
    pub fn key(&self, env: &Env) -> Result<TypeKey> {
        match self.known_type() {
            Some((key, _)) => Ok(key),
            None => Ok(self.class(env)?.map_or(TypeKey::NULL, |class| class.key())),
        }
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
            _ => {
                self.class(env)?.map_or(parameter.is_reference(), |class| {
                    class.ty().is_reference() && class.ty().is_subtype_of(parameter)
                }) || self.passes_at_run_time(env, parameter)?
            }
        })
    }

    /// A value with two bounds has only the first as its static class.
    #[cold]
    fn passes_at_run_time(&self, env: &Env, parameter: &Type) -> Result<bool> {
        Ok(match self.reference() {
            Some(object) => object.runtime_class(env)?.ty().is_subtype_of(parameter),
            None => matches!(self, Self::Null(_)) && parameter.is_reference(),
        })
    }

    /// Copies a box, text or a slice to Java.
    #[inline(always)]
    pub fn materialize(&mut self, env: &'a Env) -> Result<()> {
        match self {
            Self::Text(text) => *self = Self::Local(env.new_string(text)?),
            Self::Boxed(value) => *self = Self::Local(env.boxed(*value)?),
            Self::Slice(slice) => *self = Self::Local(slice.to_array(env)?),
            Self::SliceMut(slice) => *self = Self::CopiedSlice(CopiedSlice::new(env, slice)?),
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
            Self::CopiedSlice(copied) => copied.copy_back(env),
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
