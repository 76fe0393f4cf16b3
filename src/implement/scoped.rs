//! A closure that borrows, as an argument of one call.

use std::cell::RefCell;
use std::fmt;
use std::marker::PhantomData;

use parking_lot::ReentrantMutex;

use super::function;
use super::handler::{Handler, JavaFnMut};
use crate::convert::{ToJava, via_operand};
use crate::error::Result;
use crate::handle::{Class, Jvm, Value};
use crate::types::ClosureShape;
use crate::vm::callback::{BorrowingBody, MethodInfo, Upcall, lend_body};
use crate::vm::{ClassRef, Env, Operand, Outcome, PendingClosure};

/// A [`closure`](crate::closure) that may borrow and change local variables, since it works only
/// until the call that it is passed to returns.
///
/// ```
/// # use jcall::{java, scoped_closure};
/// let mut seen = Vec::new();
/// java!("pear\nfig".lines().forEach(scoped_closure(|word: String| Ok(seen.push(word))));)?;
/// assert_eq!(seen, ["pear", "fig"]);
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// Java's threads take turns in it, and the call does not return while one is still there. Java gets
/// an `IllegalStateException` if it calls the closure later, or from within the closure itself.
pub fn scoped_closure<Signature, F: JavaFnMut<Signature>>(
    closure: F,
) -> ScopedClosure<Signature, F> {
    ScopedClosure(ReentrantMutex::new(RefCell::new(closure)), PhantomData)
}

/// An argument made by [`scoped_closure`].
// It is not boxed, since a destructor would keep its borrows open to the end of the block.
pub struct ScopedClosure<Signature, F>(ReentrantMutex<RefCell<F>>, PhantomData<fn() -> Signature>);

impl<Signature, F: JavaFnMut<Signature>> BorrowingBody for ScopedClosure<Signature, F> {
    fn call<'e>(&self, method: &MethodInfo, upcall: &mut Upcall<'e>) -> Result<Outcome<'e>> {
        let turn = self.0.lock();
        let Ok(mut closure) = turn.try_borrow_mut() else {
            return Err(upcall.env.exception(
                "java.lang.IllegalStateException",
                "a scoped closure was called from within itself, which only a jcall::closure can be",
            ));
        };
        closure.serve(&mut (method, upcall))
    }
}

impl<Signature, F: JavaFnMut<Signature>> PendingClosure for ScopedClosure<Signature, F> {
    fn shape(&self) -> ClosureShape {
        F::TYPE.shape()
    }

    // The operand has the loan, and not `self`, which its owner could leak.
    fn implement(&self, interface: ClassRef) -> Result<Operand<'_>> {
        let (loan, body) = lend_body(self);
        let object = function::instantiate(&Class(interface), &Handler { ty: F::TYPE, body })?;
        Ok(Operand::Lent(object, loan))
    }
}

impl<Signature, F: JavaFnMut<Signature>> ToJava for ScopedClosure<Signature, F> {
    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn operand<'a>(&'a self, _: &'a Env) -> Result<Operand<'a>> {
        Ok(Operand::Closure(self))
    }
}

impl<Signature, F> fmt::Debug for ScopedClosure<Signature, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ScopedClosure").finish_non_exhaustive()
    }
}
