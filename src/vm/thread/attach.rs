//! Attaches threads when they first need Java, and detaches them when they end.

use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};

use jni::sys::{JNI_OK, JNI_VERSION_1_8, JNIEnv, JavaVM, JavaVMAttachArgs};

use super::env::OnDrop;
use super::{exit, foreign_thread, hotspot, jni_guard};
use crate::error::{Result, error};
use crate::logging::fallback;
use crate::vm::bootstrap::methods::BootstrapMethods;
use crate::vm::values::string::modified_utf8;
use crate::vm::{Env, stack};

/// HotSpot reserves about 96 KiB of a thread's stack, and can crash on attaching one with less.
const MIN_STACK_BYTES: usize = 128 << 10;

static VM: AtomicPtr<JavaVM> = AtomicPtr::new(null_mut());
static SHUT_DOWN: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// Set only while nobody else can end the attachment: it is ours, or Java is calling us.
    pub(super) static CURRENT: Cell<*mut JNIEnv> = const { Cell::new(null_mut()) };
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
    hotspot::suspect_every_thread();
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
        let raw = CURRENT.get();
        // SAFETY: `CURRENT` is set only while this thread is attached.
        unsafe {
            if raw.is_null() || hotspot::may_be_throwing(raw) {
                return Self::find_or_attach();
            }
            Ok(Self::from_raw(raw, OnDrop::Nothing))
        }
    }

    #[cold]
    fn find_or_attach() -> Result<Self> {
        if SHUT_DOWN.load(Ordering::Relaxed) {
            return Err(error!(Jvm, "the JVM has been shut down"));
        }
        let Some(env) = Self::if_attached() else { return Self::attach() };
        if env.has_foreign_exception() {
            return Err(error!(
                Jvm,
                "other JNI code has left a Java exception pending on this thread"
            ));
        }
        if CURRENT.get().is_null() {
            foreign_thread::prepare(&env);
            // SAFETY: the jni crate is the one owner that safe code can ask to detach the thread.
            unsafe {
                if jni_guard::forbid_detach(env.raw()) {
                    return Ok(Self::from_raw(env.raw(), OnDrop::AllowDetach));
                }
            }
        }
        Ok(env)
    }

    /// An `Env` that may have an exception pending, and so is only for releasing references. No code
    /// of the user's may run while it lives.
    #[inline]
    pub(in crate::vm) fn for_release() -> Result<Self> {
        Self::if_attached().map_or_else(Self::attach, Ok)
    }

    /// As [`Self::for_release`], but it attaches no thread.
    #[inline]
    pub(in crate::vm) fn if_attached() -> Option<Self> {
        let current = CURRENT.get();
        let raw = if current.is_null() { ask_for_env()? } else { current };
        // SAFETY: the thread is attached, and only code of the user's could change that.
        Some(unsafe { Self::from_raw(raw, OnDrop::Nothing) })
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
        let thread = exit::watch().then(std::thread::current);
        let name = thread.as_ref().and_then(|thread| thread.name()).map(modified_utf8);
        let mut arguments = JavaVMAttachArgs {
            version: JNI_VERSION_1_8,
            name: name.as_ref().map_or(null_mut(), |name| name.as_ptr().cast_mut().cast()),
            group: null_mut(),
        };
        let mut raw = null_mut::<c_void>();
        // SAFETY: `vm` is the running JVM, and the name outlives the call.
        let status = stack::while_attaching(|| unsafe {
            ((**vm).v1_4.AttachCurrentThreadAsDaemon)(vm, &mut raw, (&raw mut arguments).cast())
        });
        if status != JNI_OK {
            return Err(error!(
                Jvm,
                "the JVM refused to attach this thread (JNI status {status}); its heap may be full"
            ));
        }
        let is_ending = !exit::detach_at_end();
        if !is_ending {
            CURRENT.set(raw.cast());
        }
        let on_drop = if is_ending { OnDrop::Detach } else { OnDrop::Nothing };
        // SAFETY: the thread stays attached until it ends, or else until this `Env` drops.
        let env = unsafe { Self::from_raw(raw.cast(), on_drop) };
        env.provide_context_loader();
        Ok(env)
    }

    /// A native thread has no context class loader, and `ServiceLoader` and its like need one.
    pub(in crate::vm) fn provide_context_loader(&self) {
        // A thread that forbids this can still make calls.
        if let Some(Err(_)) = BootstrapMethods::get().map(|it| it.provide_context_loader(self)) {
            fallback!(once, Warn, "a thread could not be given a context class loader");
        }
    }
}

#[inline(never)]
fn ask_for_env() -> Option<*mut JNIEnv> {
    let (vm, mut raw) = (vm(), null_mut::<c_void>());
    // SAFETY: `vm` is the running JVM.
    let is_attached =
        !vm.is_null() && unsafe { ((**vm).v1_4.GetEnv)(vm, &mut raw, JNI_VERSION_1_8) } == JNI_OK;
    is_attached.then_some(raw.cast())
}
