//! Closures of every arity behind one type.

use std::fmt;
use std::sync::Arc;

use crate::convert::{FromJava, ToJava, assign};
use crate::error::Result;
use crate::handle::{Class, Jvm};
use crate::types::{ClosureShape, Primitive, Type, TypeKey};
use crate::vm::callback::Upcall;
use crate::vm::{Env, Operand, Outcome};

/// A closure that Java can call: `Fn(A, B, …) -> jcall::Result<R>`, with up to 12 parameters.
///
/// Each parameter is [`FromJava`], and needs its type written. The result is [`ToJava`] or `()`.
/// The closure is `Send + Sync + 'static`, since Java may keep it and call it from any thread, and
/// it is `Fn` since it may be entered again before it returns.
///
/// This trait is sealed. `Signature` only tells the arities apart, and is always inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a closure that Java can call",
    note = "write the type of each parameter and return a `jcall::Result`: `|text: String| Ok(text.len())`",
    note = "the closure must be `Fn + Send + Sync + 'static`; keep changing state in a `Mutex` or an atomic"
)]
pub trait JavaFn<Signature>: sealed::Sealed<Signature> {}

impl<Signature, F: sealed::Sealed<Signature>> JavaFn<Signature> for F {}

pub(super) mod sealed {
    pub trait Sealed<Signature> {
        fn into_handler(self) -> super::Handler;
    }
}

/// What a handler must know of the method that it is called for.
#[derive(Debug)]
pub struct Slot {
    /// `Comparator.compare`, for messages.
    pub label: String,
    /// `None` for a reference.
    pub parameters: Box<[Option<Primitive>]>,
    pub result: Type,
}

type Body = dyn for<'e> Fn(&Slot, &mut Upcall<'e>) -> Result<Outcome<'e>> + Send + Sync;

#[derive(Clone)]
pub struct Handler {
    pub(super) arity: u8,
    /// The Java type of what it returns, where the Rust type says.
    pub(super) result: fn(&Jvm) -> Result<Option<Class>>,
    pub(super) body: Arc<Body>,
}

impl Handler {
    pub(super) fn shape(&self) -> ClosureShape {
        let class = Jvm::ready().and_then(|jvm| (self.result)(&jvm)).ok().flatten();
        let is_telling = |class: &Class| class.is_primitive() || class.0.key() == TypeKey::STRING;
        let result = class.filter(is_telling).map_or(TypeKey::NULL, |class| class.0.key());
        ClosureShape { arity: self.arity, result }
    }
}

impl fmt::Debug for Handler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "closure/{}", self.arity)
    }
}

/// What a closure may return.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither `()` nor a `jcall::ToJava` value")]
pub trait Returned {
    fn java_class(jvm: &Jvm) -> Result<Option<Class>>;
    fn outcome<'e>(&self, env: &'e Env, ty: &Type) -> Result<Outcome<'e>>;
}

impl Returned for () {
    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        Ok(Some(Class(jvm.0.void.clone())))
    }

    fn outcome<'e>(&self, _: &'e Env, _: &Type) -> Result<Outcome<'e>> {
        Ok(Outcome::Void)
    }
}

impl<T: ToJava> Returned for T {
    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        T::java_class(jvm)
    }

    #[inline]
    fn outcome<'e>(&self, env: &'e Env, ty: &Type) -> Result<Outcome<'e>> {
        if let Type::Void = ty {
            return Ok(Outcome::Void);
        }
        match self.operand(env)? {
            Operand::Scalar(value) if ty.primitive() == Some(value.kind()) => {
                Ok(Outcome::Scalar(value))
            }
            operand => assigned(env, operand, ty),
        }
    }
}

fn assigned<'e: 'a, 'a>(env: &'e Env, mut operand: Operand<'a>, ty: &Type) -> Result<Outcome<'e>> {
    // Anything fits `Object`, so its class need not be asked for.
    if ty.key() != TypeKey::OBJECT {
        assign(env, &mut operand, ty)?;
    }
    match operand {
        Operand::Scalar(value) if !ty.is_reference() => Ok(Outcome::Scalar(value)),
        _ => Ok(operand.as_object(env)?.map(|object| object.to_local(env)).transpose()?.into()),
    }
}

#[inline]
fn parameter<T: FromJava>(slot: &Slot, upcall: &mut Upcall<'_>, index: usize) -> Result<T> {
    let given = upcall.take(index, slot.parameters.get(index).copied().flatten())?;
    T::from_outcome(upcall.env, given)
        .map_err(|error| error.context(format!("argument {} of {}", index + 1, slot.label)))
}

macro_rules! arities {
    ([$($done:tt)*] $next:ident $last:tt $($rest:tt)*) => {
        arities!([$($done)*]);
        arities!([$($done)* $next $last] $($rest)*);
    };
    ([$($done:ident $index:tt)*]) => {
        impl<Function, R, $($done),*> sealed::Sealed<fn($($done),*) -> R> for Function
        where
            Function: Fn($($done),*) -> Result<R> + Send + Sync + 'static,
            R: Returned,
            $($done: FromJava,)*
        {
            fn into_handler(self) -> Handler {
                Handler {
                    arity: <[u8]>::len(&[$($index),*]) as u8,
                    result: R::java_class,
                    body: Arc::new(move |slot, upcall| {
                        self($(parameter(slot, upcall, $index)?),*)?
                            .outcome(upcall.env, &slot.result)
                            .map_err(|error| error.context(format!("the result of {}", slot.label)))
                    }),
                }
            }
        }
    };
}
arities!([] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
