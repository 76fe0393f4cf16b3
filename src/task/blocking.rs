//! Calls that block, on another thread.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::Pin;
use std::sync::{Arc, Weak};
use std::task::{Context, Poll};

use parking_lot::Mutex;

use super::interrupt::{Canceller, Scope, clear_flag};
use super::mailbox::Mailbox;
use super::pool::Pool;
use crate::error::Result;
use crate::vm::callback;

static THREADS: Pool = Pool::new("jcall-blocking", 512);

/// Starts `calls` on another thread, and gives a future of its result. Dropping the future interrupts
/// the calls, or keeps them from starting, so any executor's timeout or `select!` cancels them.
///
/// ```
/// use jcall::{java, task};
/// use std::time::Duration;
///
/// # tokio::runtime::Runtime::new()?.block_on(async {
/// assert_eq!(task::blocking(|| java!(Math::max(1, 2) as i32)).await?, 2);
///
/// let slow = task::blocking(|| java!(Thread::sleep(60_000);));
/// assert!(tokio::time::timeout(Duration::from_millis(50), slow).await.is_err());
/// # Ok::<(), jcall::Error>(())
/// # })?;
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// **Code that ignores interrupts runs on,** and keeps its thread. At most 512 run at once, and the
/// others wait their turn.
///
/// # Errors
///
/// Those of `calls`, and of [`Jvm::shared`](crate::Jvm::shared), which comes first. A panic becomes an
/// [`ErrorKind::Other`](crate::ErrorKind::Other).
pub fn blocking<T: Send + 'static>(
    calls: impl FnOnce() -> Result<T> + Send + 'static,
) -> Blocking<T> {
    let future = Blocking { mailbox: Mailbox::new(), interest: Arc::default() };
    let (mailbox, interest) = (Arc::downgrade(&future.mailbox), Arc::downgrade(&future.interest));
    let job = move || {
        let result = run(calls, &interest).transpose();
        // Java code often sets the flag again when it has caught an interrupt.
        clear_flag();
        if let Some((mailbox, result)) = mailbox.upgrade().zip(result) {
            mailbox.put(result);
        }
    };
    if let Err(error) = THREADS.run(job) {
        future.mailbox.put(Err(error));
    }
    future
}

/// It gives nothing if the future is gone already.
fn run<T>(calls: impl FnOnce() -> Result<T>, interest: &Weak<Interest>) -> Result<Option<T>> {
    let scope = Scope::enter()?;
    let Some(interest) = interest.upgrade() else { return Ok(None) };
    *interest.0.lock() = Some(scope.canceller());
    drop(interest);
    catch_unwind(AssertUnwindSafe(calls)).map_err(callback::panic_error)?.map(Some)
}

/// The future that [`blocking`] gives.
#[must_use = "dropping this interrupts the calls"]
pub struct Blocking<T> {
    mailbox: Arc<Mailbox<T>>,
    interest: Arc<Interest>,
}

/// Cancels the calls, if they have begun, when it is dropped.
#[derive(Default)]
struct Interest(Mutex<Option<Canceller>>);

impl Drop for Interest {
    fn drop(&mut self) {
        self.0.get_mut().take().into_iter().for_each(Canceller::cancel);
    }
}

impl<T> Future for Blocking<T> {
    type Output = Result<T>;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Result<T>> {
        let result = self.mailbox.poll_take(context);
        if result.is_ready() {
            self.interest.0.lock().take();
        }
        result
    }
}

impl<T> fmt::Debug for Blocking<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Blocking").finish_non_exhaustive()
    }
}
