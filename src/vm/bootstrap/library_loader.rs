//! The class loader that this library belongs to, where Java has loaded it.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::Result;
use crate::vm::{Env, Local, helper};

/// Java keeps the loader, weakly. This saves every other program the question.
static HAS_ONE: AtomicBool = AtomicBool::new(false);

helper!(Callers::libraryLoader is "()Ljava/lang/ClassLoader;");

impl Env {
    /// Notes the loader of the class that is calling `System.load` on this thread.
    pub(in crate::vm) fn note_library_loader(&self) -> Result<()> {
        let is_own = helper!(Callers::noteLibraryLoader).call_static(self, [])?.bits() != 0;
        HAS_ONE.store(is_own, Ordering::Release);
        Ok(())
    }

    /// That loader, unless it is the system loader or has been collected.
    pub fn library_loader(&self) -> Result<Option<Local<'_>>> {
        if !HAS_ONE.load(Ordering::Acquire) {
            return Ok(None);
        }
        Ok(helper!(Callers::libraryLoader).call_static(self, [])?.into_local())
    }
}
