//! `jcall.Peer`, through which the helper classes call a Rust [`Callback`].

use std::cell::Cell;
use std::ptr::null;
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use super::java_owned::{self, JavaOwned};
use super::{Callback, Upcall, entry};
use crate::error::Result;
use crate::vm::{Env, Local, Operand, Outcome, helper};

/// A `jcall.Peer`, through which a helper calls `callback`. That lives until the peer is collected.
pub fn new_peer(env: &Env, callback: Arc<dyn Callback + Send + Sync>) -> Result<Local<'_>> {
    let peer = helper!(Peer::new).call_static(env, [])?.expect_local()?;
    let id = java_owned::hold(env, &peer, JavaOwned::Callback(callback))?;
    helper!(Peer::setId).call(env, &peer, [Operand::Scalar(id.into())])?;
    Ok(peer)
}

/// A callback that a frame of this thread has lent to Java.
struct Loan<'a> {
    id: i64,
    callback: &'a dyn Callback,
    outer: *const Loan<'static>,
}

thread_local! {
    static INNERMOST: Cell<*const Loan<'static>> = const { Cell::new(null()) };
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        INNERMOST.set(self.outer);
    }
}

/// Runs `scope` with a `jcall.Peer` for a callback that may borrow and need not be `Send`. Calling
/// the peer later, or on another thread, throws.
pub fn lend<'e, T>(
    env: &'e Env,
    callback: &dyn Callback,
    scope: impl FnOnce(Local<'e>) -> Result<T>,
) -> Result<T> {
    // The numbers of what Java owns are positive.
    static NEXT_ID: AtomicI64 = AtomicI64::new(-1);
    entry::bound_peer(env)?;
    let id = NEXT_ID.fetch_sub(1, Ordering::Relaxed);
    let peer = helper!(Peer::new).call_static(env, [])?.expect_local()?;
    helper!(Peer::setId).call(env, &peer, [Operand::Scalar(id.into())])?;
    let loan = Loan { id, callback, outer: INNERMOST.get() };
    INNERMOST.set((&raw const loan).cast());
    scope(peer)
}

pub(super) fn call_lent<'e>(id: i64, upcall: &mut Upcall<'e>) -> Result<Outcome<'e>> {
    let mut next = INNERMOST.get();
    // SAFETY: a loan leaves the list before its frame ends, and that frame is further up this stack.
    while let Some(loan) = unsafe { next.as_ref() } {
        if loan.id == id {
            return loan.callback.call(upcall);
        }
        next = loan.outer;
    }
    let why = match id {
        ..0 => "Rust lent this object to one thread for one scope, and it is used outside them",
        _ => "this object has no Rust closures, which serialization cannot copy",
    };
    Err(upcall.env.exception("java.lang.IllegalStateException", why))
}
