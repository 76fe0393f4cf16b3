//! Upcall stubs: on Java 22 and later, a way into a hot method that costs a third of JNI's.
//!
//! A stub is never freed and keeps its class loaded, so only permanent classes get them. Whatever a
//! stub cannot take goes through JNI, in silence.

mod frame;
mod maker;
mod slots;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU32, Ordering};

pub(super) use frame::{Signature, call};
pub(super) use slots::Lease;

use super::{Env, MethodId};

/// How many calls make a method hot. A new stub is slower than JNI until the JIT has compiled it.
const HOT_CALLS: u32 = 10_000;

/// When a method is called through an upcall stub, on Java 22 and later. Results are the same.
///
/// [`Jvm::set_stubs`](crate::Jvm::set_stubs) chooses, as does the environment variable
/// `JCALL_STUBS` with `hot`, `off` or `always`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stubs {
    /// Once it has been called 10,000 times. Another thread makes the stub.
    #[default]
    Hot,
    /// Never.
    Off,
    /// From its first call, which waits for the stub. This is for tests.
    Always,
}

static POLICY: AtomicU8 = AtomicU8::new(Stubs::Hot as u8);

impl Stubs {
    pub(crate) fn apply(self) {
        POLICY.store(self as u8, Ordering::Relaxed);
    }

    #[inline(always)]
    fn is_in_force(self) -> bool {
        POLICY.load(Ordering::Relaxed) == self as u8
    }

    pub(super) fn from_environment() -> crate::Result<Self> {
        match std::env::var_os("JCALL_STUBS").unwrap_or_default().to_string_lossy().as_ref() {
            "" | "hot" => Ok(Self::Hot),
            "off" => Ok(Self::Off),
            "always" => Ok(Self::Always),
            other => Err(crate::error::error!(
                Jvm,
                "JCALL_STUBS is `{}`; it must be hot, off or always",
                crate::error::excerpt(other)
            )),
        }
    }

    /// How many stubs this process has made. There are at most 512.
    pub fn count() -> usize {
        maker::made()
    }
}

/// A stub's C function, of the frame's address and the thread's mailbox.
pub(super) type Entry = unsafe extern "C" fn(i64, i32) -> i64;

/// Filled by the thread that makes stubs, if it can.
type Promise = OnceLock<Entry>;

/// One method's way to its stub.
#[derive(Debug, Default)]
pub(super) struct Heat {
    /// Threads may lose each other's counts. Nothing writes here once the method is hot.
    calls: AtomicU32,
    stub: OnceLock<Option<&'static Promise>>,
    /// A throw costs more through a stub, so a method that has just thrown goes through JNI.
    threw: AtomicBool,
}

impl Heat {
    /// Counts a call, and gives the stub if there is one to use.
    #[inline(always)]
    pub(super) fn entry(&self, env: &Env, method: &MethodId) -> Option<Entry> {
        match self.stub.get() {
            Some(promise) => (*promise)?.get().copied().filter(|_| self.is_worthwhile()),
            None => self.count(env, method),
        }
    }

    #[inline(always)]
    fn is_worthwhile(&self) -> bool {
        (Stubs::Hot.is_in_force() && !self.threw.load(Ordering::Relaxed))
            || Stubs::Always.is_in_force()
    }

    /// Records how a call ended. It writes only on a change, so threads share the cache line.
    #[inline(always)]
    pub(super) fn note(&self, threw: bool) {
        if self.threw.load(Ordering::Relaxed) != threw {
            self.threw.store(threw, Ordering::Relaxed);
        }
    }

    #[inline(never)]
    fn count(&self, env: &Env, method: &MethodId) -> Option<Entry> {
        let calls = self.calls.load(Ordering::Relaxed);
        if Stubs::Off.is_in_force() {
            return None;
        }
        if calls < HOT_CALLS && !Stubs::Always.is_in_force() {
            self.calls.store(calls + 1, Ordering::Relaxed);
            return None;
        }
        let promise = (*self.stub.get_or_init(|| maker::order(env, method)))?;
        if Stubs::Always.is_in_force() {
            maker::wait();
        }
        promise.get().copied()
    }
}
