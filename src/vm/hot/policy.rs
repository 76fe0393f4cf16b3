//! The user's choice of whether calls grow hot, and of when stubs are used.

use std::sync::atomic::{AtomicBool, AtomicU8, Ordering};

use super::{conditions, stub, worker};
use crate::error::{Result, error, excerpt};
use crate::logging::fallback;
use crate::vm::Env;
use crate::vm::thread::hotspot;

/// When a hot call enters Java through an upcall stub, on Java 24 and later. A stub costs less than
/// half of what JNI does, and the results are the same.
///
/// [`Jvm::set_stubs`](crate::Jvm::set_stubs) chooses, as does the environment variable
/// `JCALL_STUBS` with `hot`, `off` or `always`. To have no hot calls at all, use
/// [`JvmBuilder::hot_calls`](crate::JvmBuilder::hot_calls).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stubs {
    /// Once the call has been made 10,000 times. Another thread then makes the stub, within a
    /// few seconds at most unless many are waiting.
    #[default]
    Hot,
    /// Never: a hot call enters through JNI, as it does before Java 24.
    Off,
    /// Every call is hot from the first, which waits for that, on any Java. This is for tests.
    Always,
}

static POLICY: AtomicU8 = AtomicU8::new(Stubs::Hot as u8);
static IS_OFF: AtomicBool = AtomicBool::new(false);

impl Stubs {
    pub(crate) fn apply(self) {
        POLICY.store(self as u8, Ordering::Relaxed);
    }

    #[inline(always)]
    pub(super) fn is_in_force(self) -> bool {
        POLICY.load(Ordering::Relaxed) == self as u8
    }

    /// How many stubs this process has made. There are at most 512.
    pub fn count() -> usize {
        stub::STUBS_MADE.load(Ordering::Relaxed)
    }
}

/// Whether every call is to stay cold.
#[inline]
pub(super) fn is_off() -> bool {
    IS_OFF.load(Ordering::Relaxed)
}

/// What the builder and the environment have chosen.
#[derive(Clone, Copy, Debug)]
pub(in crate::vm) struct Policy {
    is_off: bool,
    stubs: Stubs,
}

impl Policy {
    pub(in crate::vm) fn read(builder_is_off: bool) -> Result<Self> {
        let stubs = [("hot", Stubs::Hot), ("off", Stubs::Off), ("always", Stubs::Always)];
        Ok(Self {
            is_off: variable("JCALL_HOT", &[("on", false), ("off", true)], "on or off")?
                || builder_is_off,
            stubs: variable("JCALL_STUBS", &stubs, "hot, off or always")?,
        })
    }

    /// This must come before any thread can make a call.
    pub(in crate::vm) fn apply(self) {
        IS_OFF.store(self.is_off, Ordering::Relaxed);
        self.stubs.apply();
    }

    /// Looks into a JVM that has just become ready, unless calls are to stay cold.
    pub(in crate::vm) fn prepare(self, env: &Env) {
        if self.is_off {
            return;
        }
        if let Err(error) = hotspot::probe(env) {
            fallback!(in background, Info, "each call asks JNI for an exception, which costs more: {error}");
        }
        conditions::learn(env);
        worker::open_budget();
    }
}

/// The choice that a variable of the environment names. The first is the default.
fn variable<T: Copy>(name: &str, choices: &[(&str, T)], listed: &str) -> Result<T> {
    let value = std::env::var_os(name).unwrap_or_default();
    let value = value.to_string_lossy();
    let chosen = choices.iter().find(|(word, _)| value.is_empty() || *word == value);
    let refusal = || error!(Jvm, "{name} is `{}`; it must be {listed}", excerpt(&value));
    Ok(chosen.ok_or_else(refusal)?.1)
}
