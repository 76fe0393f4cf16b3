//! A Java publisher as a Rust stream.

use std::fmt;
use std::marker::PhantomData;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use futures_core::Stream;

use super::mailbox::Mailbox;
use crate::convert::{AutoClose, FromJava};
use crate::error::{Result, error};
use crate::handle::{Object, Value};
use crate::vm::{Env, Operand, Outcome, helper};

/// The items of a `Flow.Publisher` or an `org.reactivestreams.Publisher`, as a [`Stream`].
///
/// Asking for it as a result subscribes. It requests only what its buffer of 256 items has room for,
/// and cancels when it is dropped. A publisher's failure comes after the items before it, and ends the
/// stream. An item that does not convert is an error too, but the stream goes on.
///
/// ```
/// use futures_util::StreamExt;
/// use jcall::{Value, java, task::Subscription};
///
/// # tokio::runtime::Runtime::new()?.block_on(async {
/// let publisher = java!(java::util::concurrent::SubmissionPublisher::new())?;
/// let mut fruit: Subscription<String> = Value::from(publisher.clone()).to()?;
/// java! { publisher.submit("pear"); publisher.close(); }?;
/// assert_eq!(fruit.next().await.transpose()?.as_deref(), Some("pear"));
/// assert!(fruit.next().await.is_none());
/// # Ok::<(), jcall::Error>(())
/// # })?;
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// A publisher with no threads of its own makes its items on the thread that subscribes or polls. If
/// that can block, give it some, as Reactor's `subscribeOn` does.
pub struct Subscription<T> {
    /// `None` once the stream has ended.
    subscriber: Option<AutoClose>,
    /// The items stay in Java, which fills this only to wake the task.
    wakes: Arc<Mailbox<Value>>,
    item: PhantomData<fn() -> T>,
}

impl<T: FromJava> FromJava for Subscription<T> {
    fn from_java(value: Value) -> Result<Self> {
        let (env, publisher, wakes) = (&Env::current()?, Object::from_java(value)?, Mailbox::new());
        let operands = [Operand::Instance(&publisher.0), Operand::Local(wakes.peer(env)?)];
        match helper!(BufferingSubscriber::subscribe).call_static(env, operands)? {
            Outcome::Null => Err(error!(Conversion, "{} is not a Publisher", publisher.class()?)),
            subscriber => {
                let subscriber = Some(AutoClose::from_outcome(env, subscriber)?);
                Ok(Self { subscriber, wakes, item: PhantomData })
            }
        }
    }
}

impl<T: FromJava> Stream for Subscription<T> {
    type Item = Result<T>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Result<T>>> {
        let Some(subscriber) = &self.subscriber else { return Poll::Ready(None) };
        // The waker is in place before the buffer is seen to be empty.
        while self.wakes.poll_take(context).is_ready() {}
        let failure = match next(subscriber) {
            Ok(Poll::Pending) => return Poll::Pending,
            Ok(Poll::Ready(Some(item))) => return Poll::Ready(Some(item)),
            ended => ended.err(),
        };
        self.subscriber = None;
        Poll::Ready(failure.map(Err))
    }
}

/// The outer error is the publisher's, and the inner one is that of an item's conversion.
fn next<T: FromJava>(subscriber: &Object) -> Result<Poll<Option<Result<T>>>> {
    let env = &Env::current()?;
    Ok(match helper!(BufferingSubscriber::poll).call(env, &subscriber.0, [])? {
        Outcome::Null => {
            let answer = helper!(BufferingSubscriber::isExhausted).call(env, &subscriber.0, [])?;
            if answer.bits() != 0 { Poll::Ready(None) } else { Poll::Pending }
        }
        item => Poll::Ready(Some(T::from_outcome(env, item))),
    })
}

impl<T> fmt::Debug for Subscription<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subscription").finish_non_exhaustive()
    }
}
