//! A closure as an argument, with no interface named.

use super::function;
use super::handler::{Handler, JavaFn};
use crate::convert::{ToJava, via_operand};
use crate::error::Result;
use crate::handle::{Class, Jvm, Value};
use crate::types::ClosureShape;
use crate::vm::{ClassRef, Env, Operand, PendingClosure};

/// Passes a closure for whichever functional interface the method takes, as a lambda is passed.
///
/// Its arity takes part in overload resolution, and so does its result: whether that is `()`, a
/// primitive or an object. Where no overload fits otherwise, `()` is null to an interface that
/// returns an object. All that [`Class::implement`] says of its closure holds here.
///
/// ```
/// # use jcall::{Jvm, Object, closure};
/// let words: Object = Jvm::shared()?.class("java.util.stream.Stream")?.call_static("of", ("a", "pear"))?;
/// let lengths: Vec<i32> = words.call("map", closure(|word: String| Ok(word.len())))?;
/// assert_eq!(lengths, [1, 4]);
/// # Ok::<(), jcall::Error>(())
/// ```
#[doc(alias("lambda"))]
pub fn closure<Signature>(closure: impl JavaFn<Signature>) -> Closure {
    Closure(closure.into_handler())
}

/// An argument made by [`closure`].
///
/// Each call that it is passed to gets a new Java object. For a listener that is to be removed
/// again, make one object with [`Class::implement`].
#[derive(Clone, Debug)]
pub struct Closure(Handler);

impl PendingClosure for Handler {
    fn shape(&self) -> ClosureShape {
        self.ty.shape()
    }

    fn implement(&self, interface: ClassRef) -> Result<Operand<'_>> {
        function::instantiate(&Class(interface), self).map(Operand::Shared)
    }
}

impl ToJava for Closure {
    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn operand<'a>(&'a self, _: &'a Env) -> Result<Operand<'a>> {
        Ok(Operand::Closure(&self.0))
    }
}
