//! Closures of every arity as C functions.

use std::any::type_name;
use std::marker::PhantomData;

use crate::convert::{FromJava, Takes};
use crate::error::Result;
use crate::handle::{Class, Jvm};
use crate::implement::{Returned, Serve, This};
use crate::vm::Outcome;
use crate::vm::callback::JavaCall;
use crate::vm::native::{Entry, JniSignature, NativeBody};

/// A closure that can be a native method: a [`JavaFn`](crate::JavaFn) that captures nothing.
///
/// This trait is sealed. `Signature` only tells the arities apart, and is always inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a closure that can be a native method",
    note = "write the type of each parameter and return a `jcall::Result`: `|text: String| Ok(text.len())`",
    note = "it takes up to 12 parameters, and `jcall::This` before them if it wants the object"
)]
pub trait NativeFn<Signature>: sealed::Sealed<Signature> {}

impl<Signature, F: sealed::Sealed<Signature>> NativeFn<Signature> for F {}

pub(super) mod sealed {
    pub trait Sealed<Signature> {
        fn into_function(self) -> super::Function;
    }
}

/// A closure, and what its Rust type says about the methods that it fits.
#[derive(Clone, Debug)]
pub struct Function {
    /// `None` if it captures something.
    pub(super) entry: Option<Entry>,
    pub(super) takes_this: bool,
    /// The name of each one's type, and what that is made from.
    pub(super) parameters: Vec<(&'static str, Takes)>,
    pub(super) result_name: &'static str,
    pub(super) result_class: fn(&Jvm) -> Result<Option<Class>>,
}

struct Body<F, Signature>(F, PhantomData<fn() -> Signature>);

impl<F: Send + Sync + 'static, Signature: 'static> NativeBody for Body<F, Signature>
where
    for<'f> &'f F: Serve<Signature>,
{
    #[inline(always)]
    fn call<'e>(&self, call: &mut impl JavaCall<'e>) -> Result<Outcome<'e>> {
        Serve::serve(&mut &self.0, call)
    }
}

macro_rules! native_fn {
    ($marker:ty, [$($this:ty)?] $($parameter:ident)*) => {
        impl<Closure, R, $($parameter),*> sealed::Sealed<$marker> for Closure
        where
            Closure: Fn($($this,)? $($parameter),*) -> Result<R> + Send + Sync + 'static,
            R: Returned + 'static,
            $($parameter: FromJava + 'static),*
        {
            fn into_function(self) -> Function {
                let body = Body::<_, fn($($this,)? $($parameter),*) -> R>(self, PhantomData);
                Function {
                    entry: (R::jni_result(), $($parameter::jni_parameter(),)*).entry(body),
                    takes_this: !stringify!($($this)?).is_empty(),
                    parameters: vec![$((type_name::<$parameter>(), $parameter::TAKES)),*],
                    result_name: type_name::<R>(),
                    result_class: R::java_class,
                }
            }
        }
    };
}

macro_rules! arities {
    ([$($done:ident)*] $next:ident $($later:ident)*) => {
        arities!([$($done)*]);
        arities!([$($done)* $next] $($later)*);
    };
    ([$($done:ident)*]) => {
        native_fn!(fn($($done),*) -> R, [] $($done)*);
        native_fn!((This, fn($($done),*) -> R), [This] $($done)*);
    };
}
arities!([] A B C D E F G H I J K L);
