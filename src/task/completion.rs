//! A Java future as a Rust one.

use std::fmt;
use std::marker::PhantomData;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};

use super::mailbox::Mailbox;
use crate::convert::{AutoClose, FromJava};
use crate::error::{Result, error};
use crate::handle::{Jvm, Object, Value};
use crate::vm::{Env, Operand, helper};

impl Object {
    /// Makes a Rust future of this `CompletionStage` or `java.util.concurrent.Future`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) if it is neither.
    pub fn completion<T: FromJava>(&self) -> Result<Completion<T>> {
        let (env, jvm, mailbox) = (&Env::current()?, Jvm::ready()?, Mailbox::new());
        let operands = || -> Result<_> {
            Ok([Operand::Local(self.0.to_local(env)?), Operand::Local(mailbox.peer(env)?)])
        };
        let watcher = if self.is_instance_of(&jvm.class("java.util.concurrent.CompletionStage")?)? {
            helper!(Completer::watch).call_static(env, operands()?)?;
            None
        } else if self.is_instance_of(&jvm.class("java.util.concurrent.Future")?)? {
            let watcher = helper!(FutureWatcher::watch).call_static(env, operands()?)?;
            Some(AutoClose::from_outcome(env, watcher)?)
        } else {
            return Err(error!(
                Conversion,
                "{} is not a CompletionStage or a Future",
                self.class()?
            ));
        };
        Ok(Completion { stage: self.clone(), mailbox, _watcher: watcher, output: PhantomData })
    }
}

/// The result of a `CompletionStage` or a plain `Future`, as a future that works on any executor and
/// blocks none of its threads.
///
/// Ask for it as a result, or make one with [`Object::completion`]. Work that fails gives its own
/// exception, not the `CompletionException` or `ExecutionException` around it. Dropping the future
/// leaves the work running, since others may be waiting for it; call `cancel` on
/// [`stage`](Self::stage) to stop it.
///
/// ```
/// # use jcall::{Completion, Jvm, closure};
/// # tokio::runtime::Runtime::new()?.block_on(async {
/// let futures = Jvm::shared()?.class("java.util.concurrent.CompletableFuture")?;
/// let answer: Completion<i32> = futures.call_static("supplyAsync", closure(|| Ok(6 * 7)))?;
/// assert_eq!(answer.await?, 42);
/// # Ok::<(), jcall::Error>(())
/// # })?;
/// # Ok::<(), jcall::Error>(())
/// ```
pub struct Completion<T> {
    stage: Object,
    mailbox: Arc<Mailbox<Value>>,
    /// What waits for a plain `Future`.
    _watcher: Option<AutoClose>,
    output: PhantomData<fn() -> T>,
}

impl<T> Completion<T> {
    /// The `CompletionStage` or `Future`.
    pub fn stage(&self) -> &Object {
        &self.stage
    }
}

impl<T: FromJava> Future for Completion<T> {
    type Output = Result<T>;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Result<T>> {
        let result = ready!(self.mailbox.poll_take(context));
        // It can be awaited again, as Java's can be asked again.
        self.mailbox.put(result.clone());
        Poll::Ready(result.and_then(T::from_java))
    }
}

impl<T: FromJava> FromJava for Completion<T> {
    fn from_java(value: Value) -> Result<Self> {
        Object::from_java(value)?.completion()
    }
}

impl<T> fmt::Debug for Completion<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Completion").field(&self.stage).finish()
    }
}
