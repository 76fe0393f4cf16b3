//! Closures of every arity behind one type.

use std::fmt;
use std::mem::ManuallyDrop;
use std::sync::Arc;

use super::This;
use super::checked::as_declared;
use super::parameters::Parameters;
use crate::convert::{FromJava, ToJava, assign};
use crate::error::{Error, Result};
use crate::handle::{Class, Jvm, Object, Value};
use crate::types::{ClosureShape, Type, TypeKey};
use crate::vm::callback::{Body, JavaCall, MethodInfo};
use crate::vm::jni_type::JniType;
use crate::vm::{Env, Operand, Outcome};

/// A closure that Java can call: `Fn(A, B, …) -> jcall::Result<R>`, with up to 12 parameters.
///
/// Each parameter is [`FromJava`], and needs its type written. The result is [`ToJava`] or `()`.
/// Before its parameters it may take [`This`], the object that it is a method of.
///
/// The closure is `Send + Sync + 'static`, since Java may keep it and call it from any thread, and
/// it is `Fn` since it may be entered again before it returns.
///
/// This trait is sealed. `Signature` only tells the arities apart, and is always inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a closure that Java can call",
    note = "write the type of each parameter and return a `jcall::Result`: `|text: String| Ok(text.len())`",
    note = "the closure must be `Fn + Send + Sync + 'static`; keep changing state in a `Mutex` or an atomic",
    note = "`jcall::scoped_closure` takes one that borrows or is `FnMut`, for the length of one call"
)]
pub trait JavaFn<Signature>: sealed::Sealed<Signature> {}

impl<Signature, F: sealed::Sealed<Signature>> JavaFn<Signature> for F {}

/// A closure for [`scoped_closure`](crate::scoped_closure): a [`JavaFn`] that may borrow, and need
/// only be `FnMut + Send`.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a closure that Java can call",
    note = "write the type of each parameter and return a `jcall::Result`: `|text: String| Ok(text.len())`"
)]
pub trait JavaFnMut<Signature>: sealed::Serve<Signature> + Send {}

impl<Signature, F: sealed::Serve<Signature> + Send> JavaFnMut<Signature> for F {}

pub(super) mod sealed {
    use super::{Handler, HandlerType, JavaCall, Outcome, Result};

    pub trait Sealed<Signature> {
        fn into_handler(self) -> Handler;
    }

    pub trait Serve<Signature> {
        const TYPE: HandlerType;

        /// Converts the arguments, calls the closure, and converts its result.
        fn serve<'e>(&mut self, call: &mut impl JavaCall<'e>) -> Result<Outcome<'e>>;
    }
}

#[derive(Clone)]
pub struct Handler {
    pub(super) ty: HandlerType,
    pub(super) body: Arc<Body>,
}

/// What the Rust type of a closure says about the methods that it fits.
#[derive(Clone, Copy, Debug)]
pub struct HandlerType {
    /// Not counting a `This`.
    pub(super) arity: u8,
    /// The Java type of what it returns, where the Rust type says.
    result: fn(&Jvm) -> Result<Option<Class>>,
}

impl HandlerType {
    #[inline]
    pub(super) fn result_class(self) -> Result<Option<Class>> {
        (self.result)(&Jvm::ready()?)
    }

    pub(super) fn shape(self) -> ClosureShape {
        let class = self.result_class().ok().flatten();
        let is_telling = |class: &Class| class.is_primitive() || class.0.key() == TypeKey::STRING;
        let result = class.filter(is_telling).map_or(TypeKey::NULL, |class| class.0.key());
        ClosureShape { arity: self.arity, result }
    }
}

impl fmt::Debug for Handler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "closure/{}", self.ty.arity)
    }
}

/// What a closure may return.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither `()` nor a `jcall::ToJava` value")]
pub trait Returned {
    fn java_class(jvm: &Jvm) -> Result<Option<Class>>;
    fn outcome<'e>(&self, env: &'e Env, ty: &Type) -> Result<Outcome<'e>>;
    fn jni_result() -> impl JniType;
}

impl Returned for () {
    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        Ok(Some(Class(jvm.0.void.clone())))
    }

    #[inline]
    fn outcome<'e>(&self, _: &'e Env, _: &Type) -> Result<Outcome<'e>> {
        Ok(Outcome::Void)
    }

    fn jni_result() -> impl JniType {}
}

impl<T: ToJava> Returned for T {
    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        T::java_class(jvm)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn outcome<'e>(&self, env: &'e Env, ty: &Type) -> Result<Outcome<'e>> {
        if let Type::Void = ty {
            return Ok(Outcome::Void);
        }
        // These two own nothing, and to drop an operand is a call.
        let operand = ManuallyDrop::new(self.operand(env)?);
        match *operand {
            Operand::Scalar(value) if ty.primitive() == Some(value.kind()) => {
                Ok(Outcome::Scalar(value))
            }
            Operand::Text(text) if ty.key() == TypeKey::STRING => {
                env.new_string(text).map(Outcome::Object)
            }
            _ => assigned(env, ManuallyDrop::into_inner(operand), ty),
        }
    }

    fn jni_result() -> impl JniType {
        <T as ToJava>::jni_result()
    }
}

fn assigned<'e: 'a, 'a>(env: &'e Env, mut operand: Operand<'a>, ty: &Type) -> Result<Outcome<'e>> {
    // Anything fits `Object`, so its class need not be asked for.
    if ty.key() != TypeKey::OBJECT {
        assign(env, &mut operand, ty)?;
    }
    match operand {
        Operand::Scalar(value) if !ty.is_reference() => Ok(Outcome::Scalar(value)),
        Operand::Text(text) => env.new_string(text).map(Outcome::Object),
        _ => Ok(operand.as_object(env)?.map(|object| object.to_local(env)).transpose()?.into()),
    }
}

/// What a closure may take first.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither `jcall::This` nor a `jcall::FromJava` value"
)]
pub trait FirstParameter: Sized {
    /// How many of the Java method's arguments it stands for.
    const ARGUMENTS: usize;
    fn take<'e>(call: &mut impl JavaCall<'e>) -> Result<Self>;

    /// Takes a later parameter.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn then<'e, T: FromJava>(&mut self, call: &mut impl JavaCall<'e>, index: usize) -> Result<T> {
        parameter(call, index)
    }
}

impl<T: FromJava> FirstParameter for T {
    const ARGUMENTS: usize = 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take<'e>(call: &mut impl JavaCall<'e>) -> Result<Self> {
        parameter(call, 0)
    }
}

impl FirstParameter for This {
    const ARGUMENTS: usize = 0;

    #[inline]
    fn take<'e>(call: &mut impl JavaCall<'e>) -> Result<Self> {
        let (object, method) = (call.receiver().to_global(call.env())?, call.method()?);
        Ok(Self {
            object: Object::from_global(object),
            parent: method.parent.clone(),
            is_in_native: method.is_native,
            parameters: Parameters::default(),
        })
    }

    #[inline]
    fn then<'e, T: FromJava>(&mut self, call: &mut impl JavaCall<'e>, index: usize) -> Result<T> {
        // `Object`, `Value` and their `Option`s, which say nothing of a Java type.
        if !T::TAKES.by_type || T::TAKES.values || T::TAKES.nothing {
            return parameter(call, index);
        }
        let value: Value = parameter(call, index)?;
        if let Some(declared) = call.method()?.parameters.get(index) {
            self.parameters.add(index, declared, &value);
        }
        T::from_java(value).map_err(|error| in_part(error, Some(index), call.method()))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn parameter<'e, T: FromJava>(call: &mut impl JavaCall<'e>, index: usize) -> Result<T> {
    let given = call.argument(index)?;
    T::from_outcome(call.env(), given).map_err(|error| in_part(error, Some(index), call.method()))
}

/// Says which argument of the method an error is about. `None` is its result.
#[cold]
fn in_part(error: Error, argument: Option<usize>, method: Result<&MethodInfo>) -> Error {
    let Ok(MethodInfo { label, .. }) = method else { return error };
    error.context(match argument {
        Some(index) => format!("argument {} of {label}", index + 1),
        None => format!("the result of {label}"),
    })
}

/// A closure's parameters are `$first`, and then each `$rest` with its position among those.
macro_rules! java_fn {
    ($($first:ident $($rest:ident $index:tt)*)?) => {
        impl<Function, R, $($first, $($rest),*)?> sealed::Sealed<fn($($first, $($rest),*)?) -> R> for Function
        where
            Function: Fn($($first, $($rest),*)?) -> Result<R> + Send + Sync + 'static,
            R: Returned,
            $($first: FirstParameter, $($rest: FromJava,)*)?
        {
            fn into_handler(self) -> Handler {
                use sealed::Serve;
                Handler {
                    ty: <Self as Serve<fn($($first, $($rest),*)?) -> R>>::TYPE,
                    body: Arc::new(move |method, upcall| {
                        Serve::<fn($($first, $($rest),*)?) -> R>::serve(&mut &self, &mut (method, upcall))
                    }),
                }
            }
        }

        impl<Function, R, $($first, $($rest),*)?> sealed::Serve<fn($($first, $($rest),*)?) -> R> for Function
        where
            Function: FnMut($($first, $($rest),*)?) -> Result<R>,
            R: Returned,
            $($first: FirstParameter, $($rest: FromJava,)*)?
        {
            const TYPE: HandlerType = HandlerType {
                arity: (0 $(+ $first::ARGUMENTS + <[u8]>::len(&[$($index),*]))?) as u8,
                result: R::java_class,
            };

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(non_snake_case, reason = "each parameter is named after its type")]
            fn serve<'e>(&mut self, call: &mut impl JavaCall<'e>) -> Result<Outcome<'e>> {
                $(
                    #[allow(unused_mut, reason = "it may be the only parameter")]
                    let mut $first = $first::take(call)?;
                    $(let $rest = $first.then(call, $first::ARGUMENTS + $index)?;)*
                )?
                let returned = self($($first, $($rest),*)?).map_err(|error| as_declared(call, error))?;
                call.env().check_foreign()?;
                returned
                    .outcome(call.env(), call.result_type()?)
                    .map_err(|error| in_part(error, None, call.method()))
            }
        }
    };
}

macro_rules! arities {
    ([$($done:tt)*] $next:ident $index:tt $($rest:tt)*) => {
        java_fn!(A $($done)*);
        arities!([$($done)* $next $index] $($rest)*);
    };
    ([$($done:tt)*]) => {
        java_fn!(A $($done)*);
    };
}
java_fn!();
arities!([] B 0 C 1 D 2 E 3 F 4 G 5 H 6 I 7 J 8 K 9 L 10 M 11);
