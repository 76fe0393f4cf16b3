//! A `CompletionStage` as a Rust future.

use std::fmt;
use std::marker::PhantomData;
use std::pin::Pin;
use std::sync::{Arc, Weak};
use std::task::{Context, Poll, Waker};

use parking_lot::Mutex;

use crate::convert::FromJava;
use crate::error::{Error, Result, error};
use crate::handle::{Jvm, Object, Value};
use crate::vm::callback::{self, Callback, Upcall, slots};
use crate::vm::{Env, Operand, Outcome, helper};

impl Object {
    /// Makes a future of this `CompletionStage`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) if it is not one. A plain
    /// `java.util.concurrent.Future` is not, since it can only be waited for by blocking.
    pub fn completion<T: FromJava>(&self) -> Result<Completion<T>> {
        if !self.is_instance_of(&Jvm::ready()?.class("java.util.concurrent.CompletionStage")?)? {
            return Err(error!(Conversion, "{} is not a CompletionStage", self.class()?));
        }
        let (env, state) = (Env::current()?, Arc::default());
        let peer = callback::new_peer(&env, Arc::new(Completer(Arc::downgrade(&state))))?;
        helper!(Completer::watch)
            .call_static(&env, [Operand::Local(self.0.to_local(&env)?), Operand::Local(peer)])?;
        Ok(Completion { stage: self.clone(), state, output: PhantomData })
    }
}

/// The result of a `CompletionStage`, as a future that works on any executor and blocks no thread.
///
/// Ask for it as a result, or make one with [`Object::completion`]. A stage that fails gives its own
/// exception, not the `CompletionException` around it. Dropping the future leaves the stage running,
/// since others may be waiting for it; call `cancel` on [`stage`](Self::stage) to stop it.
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
    state: Arc<Mutex<State>>,
    output: PhantomData<fn() -> T>,
}

#[derive(Default)]
struct State {
    result: Option<Result<Value>>,
    waker: Option<Waker>,
}

impl<T> Completion<T> {
    /// The `CompletionStage`.
    pub fn stage(&self) -> &Object {
        &self.stage
    }
}

impl<T: FromJava> Future for Completion<T> {
    type Output = Result<T>;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Result<T>> {
        let mut state = self.state.lock();
        let Some(result) = state.result.clone() else {
            state.waker = Some(context.waker().clone());
            return Poll::Pending;
        };
        drop(state);
        Poll::Ready(result.and_then(T::from_java))
    }
}

/// Weak, so that a stage that never ends does not keep the waker of a future that is gone.
struct Completer(Weak<Mutex<State>>);

impl Callback for Completer {
    fn call<'e>(&self, upcall: &mut Upcall<'e>) -> Result<Outcome<'e>> {
        let Some(state) = self.0.upgrade() else { return Ok(Outcome::Void) };
        let result = upcall.take(0, None).and_then(|given| match upcall.slot {
            slots::SUCCEEDED => Value::of_outcome(given),
            _ => Err(Error::throw(&Object::from_local(given.expect_local()?)?)),
        });
        let ended = State { result: Some(result), waker: None };
        let before = std::mem::replace(&mut *state.lock(), ended);
        before.waker.into_iter().for_each(Waker::wake);
        Ok(Outcome::Void)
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
