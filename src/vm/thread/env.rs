//! The current thread's door to JNI.

use jni::sys::JNIEnv;

use crate::error::{Error, Result, error};
use crate::vm::{Exception, Local, attach};

/// Proof that the current thread is attached and has no pending exception. It is not `Send`.
#[derive(Debug)]
pub struct Env {
    raw: *mut JNIEnv,
    /// Set when the thread is already ending, so that nothing else would detach it.
    detach_on_drop: bool,
}

impl Env {
    /// # Safety
    ///
    /// `raw` is the current thread's, which stays attached while the result lives.
    #[inline]
    pub(in crate::vm) unsafe fn from_raw(raw: *mut JNIEnv, detach_on_drop: bool) -> Self {
        Self { raw, detach_on_drop }
    }

    /// # Safety
    ///
    /// The JVM has just called a native method with `raw`, and the result does not outlive that call.
    #[inline]
    pub(in crate::vm) unsafe fn of_native_method(raw: *mut JNIEnv) -> Self {
        // SAFETY: a thread cannot detach while it has Java frames.
        unsafe { Self::from_raw(raw, false) }
    }

    #[inline]
    pub(in crate::vm) fn raw(&self) -> *mut JNIEnv {
        self.raw
    }

    #[inline]
    pub(in crate::vm) fn is_throwing(&self) -> bool {
        // SAFETY: ExceptionCheck needs only an attached thread.
        unsafe { jni!(self, ExceptionCheck) }
    }

    /// Turns a pending exception into an error, and clears it.
    #[inline]
    pub(in crate::vm) fn check(&self) -> Result<()> {
        if self.is_throwing() { Err(self.failure()) } else { Ok(()) }
    }

    /// The error for a JNI function that has reported failure.
    #[cold]
    pub(in crate::vm) fn failure(&self) -> Error {
        // SAFETY: both functions may be called with an exception pending, and the first returns a
        // new local reference or null.
        let thrown = unsafe {
            let thrown = Local::adopt(self, jni!(self, ExceptionOccurred));
            jni!(self, ExceptionClear);
            thrown
        };
        match thrown {
            Some(throwable) => Exception::error(throwable),
            None => error!(Jvm, "the JVM has no memory left for another reference"),
        }
    }

    /// Runs `action`, which must not throw, on an `Env` that may have an exception pending.
    pub(in crate::vm) fn setting_exception_aside(&self, action: impl FnOnce()) {
        // SAFETY: the first two functions may be called with an exception pending, and what is
        // thrown again is the throwable that was.
        unsafe {
            let pending = Local::adopt(self, jni!(self, ExceptionOccurred));
            jni!(self, ExceptionClear);
            action();
            if let Some(throwable) = pending {
                let _ = jni!(self, Throw, throwable.raw());
            }
        }
    }

    /// Makes room for `count` more local references. JNI promises only 16 unasked.
    pub fn reserve_locals(&self, count: usize) -> Result<()> {
        // SAFETY: the capacity is not negative.
        let status =
            unsafe { jni!(self, EnsureLocalCapacity, count.try_into().unwrap_or(i32::MAX)) };
        if status == 0 { Ok(()) } else { Err(self.failure()) }
    }
}

impl Drop for Env {
    #[inline]
    fn drop(&mut self) {
        if self.detach_on_drop {
            // SAFETY: this `Env` attached the thread, and all that borrowed from it is gone.
            unsafe { attach::detach() }
        }
    }
}
