//! Java objects that stand for a Rust [`Callback`].

use std::cell::Cell;
use std::ptr::null;
use std::sync::Arc;

use super::java_owned::{self, JavaOwned};
use super::{Callback, Upcall, entry};
use crate::error::Result;
use crate::types::CONSTRUCTOR;
use crate::vm::values::array::java_length;
use crate::vm::{
    ClassRef, Env, KnownMethod, Local, MethodId, Operand, Outcome, Target, WeakClass, registry,
};

static NEW_PEER: KnownMethod = KnownMethod::of_object("jcall.Peer", CONSTRUCTOR, "(J)V");

/// A `jcall.Peer`, through which a helper calls `callback`. That lives until the peer is collected.
pub fn new_peer(env: &Env, callback: Arc<dyn Callback + Send + Sync>) -> Result<Local<'_>> {
    java_owned::hold(env, JavaOwned::Callback(callback), |id| peer_for(env, id))
}

fn peer_for(env: &Env, id: i64) -> Result<Local<'_>> {
    NEW_PEER.call_static(env, [Operand::Scalar(id.into())])?.expect_local()
}

/// A generated class that declares both native methods and is constructed from a number. This does
/// not keep the class loaded.
#[derive(Debug)]
pub struct PeerClass {
    class: WeakClass,
    constructor: MethodId,
}

impl PeerClass {
    /// Defines the class in the loader of `neighbor`, or among the helpers if that is the JDK's.
    pub fn define(env: &Env, neighbor: &ClassRef, class_file: &[u8]) -> Result<Self> {
        let host = if neighbor.info().is_jdk { entry::peer_class(env)? } else { neighbor };
        let (loader, length) = (host.loader(env)?, java_length(class_file.len())?);
        let loader = loader.as_ref().map_or(std::ptr::null_mut(), |loader| loader.raw());
        // SAFETY: `loader` is a class loader and not the bootstrap one, so the JVM verifies the
        // bytes. It takes the name from them, and returns a `Class`.
        let class = unsafe {
            let class = jni!(env, DefineClass, null(), loader, class_file.as_ptr().cast(), length);
            registry::record(env, &*Local::expect(env, class)?)?
        };
        entry::bind_calls(env, &class)?;
        let constructor = MethodId::link(env, &class, CONSTRUCTOR, "(J)V", false)?;
        Ok(Self { class: class.downgrade(), constructor })
    }

    /// A new instance, which keeps `callback` until it is collected.
    pub fn instantiate<'e>(
        &self,
        env: &'e Env,
        callback: Arc<dyn Callback + Send + Sync>,
    ) -> Result<Local<'e>> {
        let class = self.class.class(env)?;
        java_owned::hold(env, JavaOwned::Callback(callback), |id| {
            let operands = &mut [Operand::Scalar(id.into())];
            self.constructor.call(env, Target::Class(&class), operands)?.expect_local()
        })
    }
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
    entry::peer_class(env)?;
    let loan = Loan { id: java_owned::fresh_id(), callback, outer: INNERMOST.get() };
    INNERMOST.set((&raw const loan).cast());
    scope(peer_for(env, loan.id)?)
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
    Err(upcall.env.exception(
        "java.lang.IllegalStateException",
        "Rust lent this object to one thread for one scope, and it is used outside them",
    ))
}
