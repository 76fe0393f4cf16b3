//! The user's choice of when stubs are used.

use std::sync::atomic::{AtomicU8, Ordering};

use super::maker;
use crate::error::{Result, error, excerpt};

/// When a hot call enters Java through an upcall stub, on Java 22 and later. A stub costs less than
/// half of what JNI does, and the results are the same.
///
/// [`Jvm::set_stubs`](crate::Jvm::set_stubs) chooses, as does the environment variable
/// `JCALL_STUBS` with `hot`, `off` or `always`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stubs {
    /// Once the call has been made 10,000 times. Another thread makes the stub.
    #[default]
    Hot,
    /// Never: a hot call enters through JNI, as it does before Java 22.
    Off,
    /// Every call is hot from the first, which waits for that, on any Java. This is for tests.
    Always,
}

static POLICY: AtomicU8 = AtomicU8::new(Stubs::Hot as u8);

impl Stubs {
    pub(crate) fn apply(self) {
        POLICY.store(self as u8, Ordering::Relaxed);
    }

    #[inline(always)]
    pub(super) fn is_in_force(self) -> bool {
        POLICY.load(Ordering::Relaxed) == self as u8
    }

    pub(in crate::vm) fn from_environment() -> Result<Self> {
        match std::env::var_os("JCALL_STUBS").unwrap_or_default().to_string_lossy().as_ref() {
            "" | "hot" => Ok(Self::Hot),
            "off" => Ok(Self::Off),
            "always" => Ok(Self::Always),
            other => Err(error!(
                Jvm,
                "JCALL_STUBS is `{}`; it must be hot, off or always",
                excerpt(other)
            )),
        }
    }

    /// How many stubs this process has made. There are at most 512.
    pub fn count() -> usize {
        maker::stubs_made()
    }
}
