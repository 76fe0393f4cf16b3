//! A result on its way from any thread to a future.

use std::sync::{Arc, Weak};
use std::task::{Context, Poll, Waker};

use parking_lot::Mutex;

use crate::error::{Error, Result};
use crate::handle::{Object, Value};
use crate::vm::callback::{self, Callback, Upcall, slots};
use crate::vm::{Env, Local, Outcome};

pub struct Mailbox<T>(Mutex<Contents<T>>);

struct Contents<T> {
    result: Option<Result<T>>,
    waker: Option<Waker>,
}

impl<T> Mailbox<T> {
    pub fn new() -> Arc<Self> {
        Arc::new(Self(Mutex::new(Contents { result: None, waker: None })))
    }

    pub fn put(&self, result: Result<T>) {
        let full = Contents { result: Some(result), waker: None };
        let before = std::mem::replace(&mut *self.0.lock(), full);
        before.waker.into_iter().for_each(Waker::wake);
    }

    /// Takes the result, or else has the next one wake this task.
    pub fn poll_take(&self, context: &Context<'_>) -> Poll<Result<T>> {
        let mut contents = self.0.lock();
        let Some(result) = contents.result.take() else {
            contents.waker = Some(context.waker().clone());
            return Poll::Pending;
        };
        Poll::Ready(result)
    }
}

impl Mailbox<Value> {
    /// The peer through which a `jcall.Completer` fills this.
    pub fn peer<'e>(self: &Arc<Self>, env: &'e Env) -> Result<Local<'e>> {
        callback::new_peer(env, Arc::new(Completer(Arc::downgrade(self))))
    }
}

/// Weak, so that work that never ends does not keep the waker of a future that is gone.
struct Completer(Weak<Mailbox<Value>>);

impl Callback for Completer {
    fn call<'e>(&self, upcall: &mut Upcall<'e>) -> Result<Outcome<'e>> {
        if let Some(mailbox) = self.0.upgrade() {
            mailbox.put(upcall.take(0, None).and_then(|given| match upcall.slot {
                slots::SUCCEEDED => Value::of_outcome(given),
                _ => Err(Error::throw(&Object::from_local(given.expect_local()?)?)),
            }));
        }
        Ok(Outcome::Void)
    }
}
