//! The C function of a native method, which is made for one closure's type.

use std::any::TypeId;
use std::ffi::c_void;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ptr::NonNull;

use jni::sys::{JNIEnv, jobject};

use super::call::NativeCall;
use crate::error::Result;
use crate::types::Type;
use crate::vm::callback::{JavaCall, guarded};
use crate::vm::jni_type::{JniArgument, JniType};
use crate::vm::{Env, Outcome, Reference};

/// The Rust code of a native method.
pub trait NativeBody: Send + Sync + 'static {
    fn call<'e>(&self, call: &mut impl JavaCall<'e>) -> Result<Outcome<'e>>;
}

/// A C function that runs a [`NativeBody`].
#[derive(Clone, Debug)]
pub struct Entry {
    pub(super) function: *mut c_void,
    /// The type of the body, by which a call finds its binding.
    pub(super) body: TypeId,
    /// As [`JniType::TYPE`] has them: the result, and then each parameter.
    pub(super) types: Box<[&'static Type]>,
}

// SAFETY: the pointer is that of a function.
unsafe impl Send for Entry {}
// SAFETY: as for `Send`.
unsafe impl Sync for Entry {}

impl Entry {
    /// Whether the function can return a `declared`.
    pub fn returns(&self, declared: &Type) -> bool {
        passes_as(self.types[0], declared)
    }

    /// Whether its parameter at `position` can be a `declared`.
    pub fn takes(&self, position: usize, declared: &Type) -> bool {
        self.types.get(position + 1).is_some_and(|own| passes_as(own, declared))
    }
}

fn passes_as(own: &Type, declared: &Type) -> bool {
    if own.is_reference() { declared.is_reference() } else { own.key() == declared.key() }
}

/// A tuple of C types: the result, and then each parameter.
pub trait JniSignature {
    /// `None` if `body` holds anything, since JNI gives a function nothing to find that by.
    fn entry<Body: NativeBody>(self, body: Body) -> Option<Entry>;
}

macro_rules! signatures {
    ([$($parameter:ident)*] $next:ident $($later:ident)*) => {
        signatures!([$($parameter)*]);
        signatures!([$($parameter)* $next] $($later)*);
    };
    ([$($parameter:ident)*]) => {
        impl<R: JniType, $($parameter: JniType),*> JniSignature for (R, $($parameter,)*) {
            fn entry<Body: NativeBody>(self, body: Body) -> Option<Entry> {
                /// # Safety
                ///
                /// Only the JVM calls this, as a native method that [`register`](super::register) has bound.
                #[allow(non_snake_case, reason = "each parameter is named after its type")]
                unsafe extern "system" fn function<Body: NativeBody, R: JniType, $($parameter: JniType),*>(
                    env: *mut JNIEnv,
                    receiver: jobject,
                    $($parameter: $parameter),*
                ) -> R {
                    // SAFETY: the caller's promise, and a `Body` has been leaked.
                    unsafe { serve(PhantomData::<Body>, env, receiver, [$($parameter.into_argument()),*]) }
                }

                (size_of::<Body>() == 0).then(|| {
                    std::mem::forget(body);
                    Entry {
                        function: function::<Body, R, $($parameter),*> as *mut c_void,
                        body: TypeId::of::<Body>(),
                        types: Box::new([R::TYPE, $($parameter::TYPE),*]),
                    }
                })
            }
        }
    };
}
signatures!([] A B C D E F G H I J K L);

/// # Safety
///
/// The JVM has just called a native method with these. A `Body` has been leaked, and has no size.
#[inline(always)]
unsafe fn serve<Body: NativeBody, R: JniType, const N: usize>(
    _: PhantomData<Body>,
    env: *mut JNIEnv,
    receiver: jobject,
    arguments: [JniArgument; N],
) -> R {
    // SAFETY: the caller's promise. Any aligned address is that of a value without a size.
    let (env, receiver, body) = unsafe {
        let body = NonNull::<Body>::dangling().as_ref();
        let is_leaf = !R::TYPE.is_reference()
            && arguments.iter().all(|it| matches!(it, JniArgument::Scalar(_)));
        let env = if is_leaf { Env::of_leaf_method(env) } else { Env::of_native_method(env) };
        (env, Reference::from_raw(receiver), body)
    };
    // An argument's reference owns nothing.
    let Some(receiver) = receiver.map(ManuallyDrop::new) else { return R::ZERO };
    guarded(
        &env,
        #[inline(always)]
        || {
            // SAFETY: the caller's promise.
            let mut call = unsafe {
                NativeCall::<R, N>::new(&env, &receiver, arguments, TypeId::of::<Body>())
            };
            let outcome = body.call(&mut call)?;
            if R::TYPE.is_reference() {
                call.check_result(&outcome)?;
            }
            Ok(R::from_outcome(&env, outcome))
        },
    )
    .unwrap_or(R::ZERO)
}
