//! The C types in which a native method takes its arguments and gives its result.

use std::mem::ManuallyDrop;
use std::ptr::null_mut;

use jni::sys::jobject;

use crate::types::{Primitive, Scalar, Type};
use crate::vm::{Env, Outcome};

/// One of JNI's ten C types.
///
/// # Safety
///
/// A C function passes it as JNI passes a value of [`Self::TYPE`].
pub unsafe trait JniType: Copy {
    /// `Type::Null` stands for every reference type.
    const TYPE: &'static Type;
    /// What a native method returns when it throws.
    const ZERO: Self;

    /// As an argument that Java has passed.
    fn into_argument(self) -> JniArgument;

    /// An outcome of another form gives zero or null, and may be leaked.
    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Self;
}

#[derive(Clone, Copy, Debug)]
pub enum JniArgument {
    Scalar(Scalar),
    Reference(jobject),
}

#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct Reference(jobject);

// SAFETY: it is a `jobject`.
unsafe impl JniType for Reference {
    const TYPE: &'static Type = &Type::Null;
    const ZERO: Self = Self(null_mut());

    #[inline(always)]
    fn into_argument(self) -> JniArgument {
        JniArgument::Reference(self.0)
    }

    /// A reference that outlives our own, for the JVM to take.
    #[inline]
    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Self {
        let Some(local) = outcome.into_local() else { return Self::ZERO };
        // A local that pins no class owns only what the JVM frees on return.
        if local.known_class().is_none_or(|class| class.is_permanent()) {
            return Self(ManuallyDrop::new(local).raw());
        }
        // SAFETY: the reference is live.
        Self(unsafe { jni!(env, NewLocalRef, local.raw()) })
    }
}

// SAFETY: a C function that returns `()` returns `void`. No Java parameter is of that type.
unsafe impl JniType for () {
    const TYPE: &'static Type = &Type::Void;
    const ZERO: Self = ();

    fn into_argument(self) -> JniArgument {
        Reference::ZERO.into_argument()
    }

    #[inline(always)]
    fn from_outcome(_: &Env, outcome: Outcome<'_>) {
        std::mem::forget(outcome);
    }
}

macro_rules! primitives {
    ($($kind:ident = $c:ty, $to_scalar:expr, $from_bits:expr;)*) => {$(
        pub type $kind = $c;

        // SAFETY: this is the type that the JNI specification gives that primitive.
        unsafe impl JniType for $c {
            const TYPE: &'static Type = &Type::Primitive(Primitive::$kind);
            const ZERO: Self = 0 as $c;

            #[inline(always)]
            fn into_argument(self) -> JniArgument {
                JniArgument::Scalar($to_scalar(self))
            }

            #[inline(always)]
            fn from_outcome(_: &Env, outcome: Outcome<'_>) -> Self {
                $from_bits(ManuallyDrop::new(outcome).bits())
            }
        }
    )*};
}

primitives! {
    // Other native code can pass any byte for a boolean, which a `bool` must never hold.
    Boolean = u8, |byte| Scalar::from(byte != 0), |bits| u8::from(bits != 0);
    Byte = i8, Scalar::from, |bits| bits as i8;
    Short = i16, Scalar::from, |bits| bits as i16;
    Char = u16, Scalar::from, |bits| bits as u16;
    Int = i32, Scalar::from, |bits| bits as i32;
    Long = i64, Scalar::from, |bits| bits;
    Float = f32, Scalar::from, |bits| f32::from_bits(bits as u32);
    Double = f64, Scalar::from, |bits| f64::from_bits(bits as u64);
}
