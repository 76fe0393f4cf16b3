//! A Rust future as a Java one.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::{Pin, pin};
use std::task::Poll;

use crate::convert::{Null, ToJava};
use crate::error::{Error, Result, error};
use crate::handle::{Jvm, Object};
use crate::logging::fallback;
use crate::vm::{Env, callback};

/// Gives a `CompletableFuture`, and the work that completes it with the result of `future`. Spawn or
/// await the work on any executor.
///
/// ```
/// use jcall::{java, task};
///
/// # let runtime = tokio::runtime::Runtime::new()?;
/// # let _within = runtime.enter();
/// let (future, work) = task::promise(async { Ok("pear") })?;
/// tokio::spawn(work);
/// assert_eq!(java!(future.get() as String)?, "pear");
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// - The value is anything that Java can be given, or `()` for null.
/// - An error or a panic is the Java future's failure, and so is dropping the work before its end.
/// - If Java cancels or completes its future first, the work ends and drops `future`.
/// - Stages that depend on the Java future run within the work, unless they are `…Async`.
///
/// # Errors
///
/// Those of [`Jvm::shared`].
pub fn promise<T: Promised>(
    future: impl Future<Output = Result<T>>,
) -> Result<(Object, impl Future<Output = ()>)> {
    let promise = Jvm::shared()?.class("java.util.concurrent.CompletableFuture")?.construct(())?;
    let (mut ended_by_java, pending) =
        (promise.completion::<()>()?, FailOnDrop(Some(promise.clone())));
    let work = async move {
        let (mut future, mut pending) = (pin!(future), pending);
        poll_fn(|context| {
            let Some(promise) = &pending.0 else { return Poll::Ready(()) };
            if Pin::new(&mut ended_by_java).poll(context).is_pending() {
                let step = || future.as_mut().poll(context).map(|result| result?.complete(promise));
                let step = catch_unwind(AssertUnwindSafe(step)).map_err(callback::panic_error);
                if let Err(error) =
                    std::task::ready!(step.unwrap_or_else(|panic| Err(panic).into()))
                {
                    fail(promise, &error);
                }
            }
            pending.0 = None;
            Poll::Ready(())
        })
        .await;
    };
    Ok((promise, work))
}

/// Fails the Java future, if it still has it when it is dropped.
struct FailOnDrop(Option<Object>);

impl Drop for FailOnDrop {
    fn drop(&mut self) {
        if let Some(promise) = &self.0 {
            fail(
                promise,
                &error!(Other, "the Rust work behind this future was dropped before its end"),
            );
        }
    }
}

fn fail(promise: &Object, error: &Error) {
    let failed = Env::current()
        .and_then(|env| Object::from_local(callback::to_throwable(&env, error)?))
        .and_then(|throwable| promise.call::<()>("completeExceptionally", &throwable));
    if let Err(why) = failed {
        fallback!(in background, Warn, "a promise could not be failed with `{error}`: {why}");
    }
}

/// What a promise may give.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither `()` nor a `jcall::ToJava` value")]
pub trait Promised {
    fn complete(&self, promise: &Object) -> Result<()>;
}

impl Promised for () {
    fn complete(&self, promise: &Object) -> Result<()> {
        Null.complete(promise)
    }
}

impl<T: ToJava> Promised for T {
    fn complete(&self, promise: &Object) -> Result<()> {
        promise.call("complete", (self,))
    }
}
