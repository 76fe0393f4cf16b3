//! The JVM's orderly end.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{Result, error};
use crate::handle::Jvm;
use crate::vm::Discovery;
use crate::vm::Env;

impl Jvm {
    /// Runs Java's shutdown hooks and deletes its `deleteOnExit` files. Every later call, on any
    /// thread, is an [`ErrorKind::Jvm`](crate::ErrorKind::Jvm), and handles can still be dropped.
    ///
    /// A program need not call this: returning from `main` ends the process at once, but runs no
    /// hook. This does not wait for Java's own threads or stop them, and a process cannot start a
    /// second JVM.
    ///
    /// ```
    /// let jvm = jcall::Jvm::shared()?;
    /// jvm.shut_down()?;
    /// assert_eq!(jvm.class("String").unwrap_err().kind(), jcall::ErrorKind::Jvm);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Jvm`](crate::ErrorKind::Jvm) if other code started the JVM, and so owns its
    /// end, or if a shutdown has begun already.
    #[doc(alias("DestroyJavaVM"))]
    pub fn shut_down(&self) -> Result<()> {
        // A hook that came here would wait for itself.
        static HAS_BEGUN: AtomicBool = AtomicBool::new(false);
        if self.discovery() == Discovery::Joined {
            return Err(error!(Jvm, "other code started this JVM, so that must shut it down"));
        }
        let env = Env::current()?;
        if HAS_BEGUN.swap(true, Ordering::Relaxed) {
            return Err(error!(Jvm, "the JVM is already shutting down"));
        }
        self.0.shut_down(&env)
    }
}
