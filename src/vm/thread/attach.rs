//! Attaches threads when they first need Java, and detaches them when they end.

use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};

use jni::sys::{JNI_OK, JNI_VERSION_1_8, JNIEnv, JavaVM, JavaVMAttachArgs};

use crate::error::{Result, error};
use crate::vm::bootstrap::methods::BootstrapMethods;
use crate::vm::values::string::modified_utf8;
use crate::vm::{Env, stack};

/// HotSpot reserves about 96 KiB of a thread's stack, and can crash on attaching one with less.
const MIN_STACK_BYTES: usize = 128 << 10;

static VM: AtomicPtr<JavaVM> = AtomicPtr::new(null_mut());
static SHUT_DOWN: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// Set only while we own the attachment: another owner could end it without telling us.
    static OWN: Cell<*mut JNIEnv> = const { Cell::new(null_mut()) };
    /// The last attachment by another owner whose context class loader we looked at.
    static SEEN: Cell<*mut JNIEnv> = const { Cell::new(null_mut()) };
    static DETACH_AT_EXIT: DetachAtExit = const { DetachAtExit };
}

struct DetachAtExit;

impl Drop for DetachAtExit {
    fn drop(&mut self) {
        if !OWN.replace(null_mut()).is_null() {
            // SAFETY: we attached this thread, and its stack has no `Env` left that will be used.
            unsafe { detach() }
        }
    }
}

/// # Safety
///
/// `vm` is the process's JVM.
pub(in crate::vm) unsafe fn set_vm(vm: *mut JavaVM) {
    VM.store(vm, Ordering::Release);
}

pub(in crate::vm) fn vm() -> *mut JavaVM {
    VM.load(Ordering::Acquire)
}

/// Makes every later call an error. References can still be released.
pub(in crate::vm) fn refuse_calls() {
    SHUT_DOWN.store(true, Ordering::Relaxed);
}

/// # Safety
///
/// The thread is attached, and no `Env` or local reference of it is used again.
pub(in crate::vm) unsafe fn detach() {
    let vm = vm();
    // SAFETY: an attached thread implies that `VM` is set.
    unsafe { ((**vm).v1_4.DetachCurrentThread)(vm) };
}

impl Env {
    /// The current thread's `Env`. The thread is attached as a daemon if it has to be.
    #[inline]
    pub fn current() -> Result<Self> {
        let own = OWN.get();
        if own.is_null() || SHUT_DOWN.load(Ordering::Relaxed) {
            return Self::find_or_attach();
        }
        // SAFETY: `OWN` is set only while this thread is attached.
        Ok(unsafe { Self::from_raw(own, false) })
    }

    #[inline(never)]
    fn find_or_attach() -> Result<Self> {
        if SHUT_DOWN.load(Ordering::Relaxed) {
            return Err(error!(Jvm, "the JVM has been shut down"));
        }
        let Some(env) = Self::of_attached_thread() else { return Self::attach() };
        if env.is_throwing() {
            return Err(error!(
                Jvm,
                "other JNI code has left a Java exception pending on this thread"
            ));
        }
        if SEEN.replace(env.raw()) != env.raw() {
            env.provide_context_loader();
        }
        Ok(env)
    }

    /// An `Env` that may have an exception pending, and so is only for releasing references.
    #[inline]
    pub(in crate::vm) fn for_release() -> Result<Self> {
        let own = OWN.get();
        if own.is_null() {
            return Self::of_attached_thread().map_or_else(Self::attach, Ok);
        }
        // SAFETY: `OWN` is set only while this thread is attached.
        Ok(unsafe { Self::from_raw(own, false) })
    }

    fn of_attached_thread() -> Option<Self> {
        let (vm, mut raw) = (vm(), null_mut::<c_void>());
        // SAFETY: `vm` is the running JVM, and GetEnv succeeds only on an attached thread, whose
        // owner is further up this stack.
        unsafe {
            let attached =
                !vm.is_null() && ((**vm).v1_4.GetEnv)(vm, &mut raw, JNI_VERSION_1_8) == JNI_OK;
            attached.then(|| Self::from_raw(raw.cast(), false))
        }
    }

    #[cold]
    fn attach() -> Result<Self> {
        let vm = vm();
        if vm.is_null() {
            return Err(error!(Jvm, "no JVM is running; start one with Jvm::shared()"));
        }
        if let Some(left) = stack::remaining().filter(|&left| left < MIN_STACK_BYTES) {
            let (left, needed) = (left >> 10, MIN_STACK_BYTES >> 10);
            return Err(error!(
                Limit,
                "this thread has {left} KiB of stack left, and Java needs {needed} KiB"
            ));
        }
        let is_ending = DETACH_AT_EXIT.try_with(|_| ()).is_err();
        let thread = (!is_ending).then(std::thread::current);
        let name = thread.as_ref().and_then(|thread| thread.name()).map(modified_utf8);
        let mut arguments = JavaVMAttachArgs {
            version: JNI_VERSION_1_8,
            name: name.as_ref().map_or(null_mut(), |name| name.as_ptr().cast_mut().cast()),
            group: null_mut(),
        };
        let mut raw = null_mut::<c_void>();
        // SAFETY: `vm` is the running JVM, and the name outlives the call.
        let status = unsafe {
            ((**vm).v1_4.AttachCurrentThreadAsDaemon)(vm, &mut raw, (&raw mut arguments).cast())
        };
        if status != JNI_OK {
            return Err(error!(
                Jvm,
                "the JVM refused to attach this thread (JNI status {status}); its heap may be full"
            ));
        }
        if !is_ending {
            OWN.set(raw.cast());
        }
        // SAFETY: the thread stays attached until it ends, or else until this `Env` drops.
        let env = unsafe { Self::from_raw(raw.cast(), is_ending) };
        env.provide_context_loader();
        Ok(env)
    }

    /// A native thread has no context class loader, and `ServiceLoader` and its like need one.
    pub(in crate::vm) fn provide_context_loader(&self) {
        if let Some(bootstrap) = BootstrapMethods::get() {
            // A thread that forbids this can still make calls.
            let _ = bootstrap.provide_context_loader(self);
        }
    }
}
