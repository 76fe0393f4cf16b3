//! The current thread's access to JNI.

use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::ptr::null_mut;

use jni::AttachGuard;
use jni::sys::JNIEnv;

use super::{foreign_thread, hotspot, jni_guard};
use crate::error::{Error, Result, error};
use crate::vm::{Exception, Local, attach};

/// Proof that the current thread is attached and has no pending exception. It is not `Send`.
#[derive(Debug)]
pub struct Env {
    raw: *mut JNIEnv,
    on_drop: OnDrop,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum OnDrop {
    Nothing,
    /// The thread is already ending, so nothing else would detach it.
    Detach,
    /// The thread is attached by other code, which this `Env` has kept from detaching it.
    AllowDetach,
}

/// The [`Env`] of a native method that Java has called.
#[derive(Debug)]
pub(in crate::vm) struct NativeFrame {
    /// It has nothing to do when it drops.
    env: ManuallyDrop<Env>,
    has_set_current: bool,
    _guard: Option<Box<AttachGuard<'static>>>,
}

impl Env {
    /// # Safety
    ///
    /// `raw` is the current thread's, which stays attached while the result lives.
    #[inline]
    pub(super) unsafe fn from_raw(raw: *mut JNIEnv, on_drop: OnDrop) -> Self {
        Self { raw, on_drop }
    }

    /// # Safety
    ///
    /// The JVM has just called a native method with `raw`, and the result is a local variable of it.
    #[inline(always)]
    pub(in crate::vm) unsafe fn of_native_method(raw: *mut JNIEnv) -> NativeFrame {
        // SAFETY: the caller's promise.
        let mut frame = unsafe { Self::of_leaf_method(raw) };
        // This makes the calls of a callback as quick on Java's threads as on our own.
        if attach::CURRENT.get().is_null() && foreign_thread::has_seen(raw) {
            attach::CURRENT.set(raw);
            frame.has_set_current = true;
        }
        frame
    }

    /// For a method that is unlikely to call Java. It is quicker to enter, and such a call is slower.
    ///
    /// # Safety
    ///
    /// As for [`Self::of_native_method`].
    #[inline(always)]
    pub(in crate::vm) unsafe fn of_leaf_method(raw: *mut JNIEnv) -> NativeFrame {
        // SAFETY: the caller's promise, and a thread cannot detach while it has Java frames.
        unsafe {
            let env = ManuallyDrop::new(Self::from_raw(raw, OnDrop::Nothing));
            NativeFrame { env, has_set_current: false, _guard: jni_guard::for_native_frame(raw) }
        }
    }

    #[inline]
    pub(in crate::vm) fn raw(&self) -> *mut JNIEnv {
        self.raw
    }

    /// Whether the thread is attached only for as long as this `Env` lives.
    pub(in crate::vm) fn is_temporary(&self) -> bool {
        self.on_drop == OnDrop::Detach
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

    /// [`Self::check`], for use after code of the user's, which may have used JNI by itself. It costs
    /// one read, but `-Xcheck:jni` does not count it as the check after a call.
    #[inline(always)]
    pub fn check_foreign(&self) -> Result<()> {
        if self.has_foreign_exception() { Err(self.failure()) } else { Ok(()) }
    }

    #[inline(always)]
    pub(super) fn has_foreign_exception(&self) -> bool {
        // SAFETY: an `Env` is of the current thread, which is attached.
        (unsafe { hotspot::may_be_throwing(self.raw) }) && self.is_throwing()
    }

    /// Runs JNI code that allows no pending exception, on an `Env` that is only for releasing.
    #[inline(always)]
    pub(in crate::vm) fn with_exception_set_aside(&self, run: impl FnOnce()) {
        // SAFETY: the first two functions may be called with an exception pending, and what is thrown
        // again is the same throwable.
        unsafe {
            let mut pending = None;
            if self.has_foreign_exception() {
                pending = Local::adopt(self, jni!(self, ExceptionOccurred));
                jni!(self, ExceptionClear);
            }
            run();
            if let Some(throwable) = pending {
                jni!(self, Throw, throwable.raw());
            }
        }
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
        #[cold]
        fn let_go(on_drop: OnDrop) {
            match on_drop {
                // SAFETY: this `Env` attached the thread, and all that borrowed from it is gone.
                OnDrop::Detach => unsafe { attach::detach() },
                OnDrop::AllowDetach => jni_guard::allow_detach(),
                OnDrop::Nothing => {}
            }
        }
        if self.on_drop != OnDrop::Nothing {
            let_go(self.on_drop);
        }
    }
}

impl Deref for NativeFrame {
    type Target = Env;

    #[inline]
    fn deref(&self) -> &Env {
        &self.env
    }
}

impl Drop for NativeFrame {
    #[inline]
    fn drop(&mut self) {
        if self.has_set_current {
            attach::CURRENT.set(null_mut());
        }
    }
}
