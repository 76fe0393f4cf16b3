//! Lets go of the JVM when a thread ends.

use std::cell::Cell;

use super::{attach, jni_guard};

thread_local! {
    static AT_EXIT: AtExit = const { AtExit { is_ours: Cell::new(false) } };
}

/// It holds its own state, since on some platforms every other thread-local may be gone before it.
struct AtExit {
    is_ours: Cell<bool>,
}

impl AtExit {
    fn detach_if_ours(&self) {
        #[cfg(windows)]
        if *windows::IS_WINE {
            return;
        }
        if self.is_ours.replace(false) {
            attach::CURRENT.set(std::ptr::null_mut());
            // SAFETY: we attached this thread, and its stack has no `Env` left that will be used.
            unsafe { attach::detach() }
        }
    }
}

impl Drop for AtExit {
    fn drop(&mut self) {
        // `exit` runs this in the middle of a call, and then the jni crate wants to find no guard.
        jni_guard::allow_detach();
        #[cfg(windows)]
        if windows::is_process_ending() {
            return;
        }
        self.detach_if_ours();
    }
}

/// Arranges for this thread's end to be noticed. False if it is too late for that.
pub(super) fn watch() -> bool {
    AT_EXIT.try_with(|_| ()).is_ok()
}

/// Has a thread that we have just attached detached when it ends. False if it is too late for that.
pub(super) fn detach_at_end() -> bool {
    #[cfg(windows)]
    if !windows::watch() {
        return false;
    }
    AT_EXIT.try_with(|at_exit| at_exit.is_ours.set(true)).is_ok()
}

/// Windows runs the destructors of thread-locals under its loader lock, which a new thread needs
/// too. Detaching there can wait for a safepoint that waits for a new Java thread. The callback of a
/// fiber-local slot runs earlier, without the lock.
#[cfg(windows)]
pub(super) mod windows {
    use std::cell::Cell;
    use std::ffi::{c_char, c_void};
    use std::sync::LazyLock;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn FlsAlloc(callback: extern "system" fn(*const c_void)) -> u32;
        safe fn FlsSetValue(slot: u32, value: *const c_void) -> i32;
        safe fn GetCurrentThread() -> *mut c_void;
        fn GetModuleHandleA(name: *const c_char) -> *mut c_void;
        fn GetProcAddress(module: *mut c_void, name: *const c_char) -> *mut c_void;
    }

    #[link(name = "ntdll")]
    unsafe extern "system" {
        safe fn RtlDllShutdownInProgress() -> u8;
        fn NtQueryInformationThread(
            thread: *mut c_void,
            question: i32,
            answer: *mut u32,
            length: u32,
            written: *mut u32,
        ) -> i32;
    }

    /// Wine holds a lock that new threads need during that callback too. No moment is then safe to
    /// detach at, so the JVM keeps its record of the thread.
    // SAFETY: both strings are terminated, and every process has this module.
    pub(super) static IS_WINE: LazyLock<bool> = LazyLock::new(|| unsafe {
        !GetProcAddress(GetModuleHandleA(c"ntdll.dll".as_ptr()), c"wine_get_version".as_ptr())
            .is_null()
    });

    static SLOT: LazyLock<u32> = LazyLock::new(|| {
        crate::vm::thread::resident::keep_this_library_loaded();
        // Finding this out takes the loader lock, which a thread that is ending must not wait for.
        LazyLock::force(&IS_WINE);
        FlsAlloc(on_exit)
    });

    thread_local! {
        static IS_ENDING: Cell<bool> = const { Cell::new(false) };
    }

    pub fn is_thread_ending() -> bool {
        IS_ENDING.get()
    }

    pub(super) fn watch() -> bool {
        if !IS_ENDING.get() {
            // Should this fail, the thread-local's destructor still detaches.
            FlsSetValue(*SLOT, IS_ENDING.with(|own| std::ptr::from_ref(own).cast()));
        }
        !IS_ENDING.get()
    }

    extern "system" fn on_exit(value: *const c_void) {
        // Another thread runs this if it deletes a fiber of ours.
        if IS_ENDING.with(|own| std::ptr::addr_eq(own, value)) && !is_process_ending() {
            IS_ENDING.set(true);
            let _ = super::AT_EXIT.try_with(super::AtExit::detach_if_ours);
        }
    }

    /// By then Windows has killed the JVM's threads, whatever locks they held.
    pub(super) fn is_process_ending() -> bool {
        const AM_I_LAST_THREAD: i32 = 12;
        let (thread, mut is_last) = (GetCurrentThread(), 0);
        // SAFETY: the answer to this question has four bytes, and the last pointer may be null.
        unsafe {
            NtQueryInformationThread(
                thread,
                AM_I_LAST_THREAD,
                &mut is_last,
                4,
                std::ptr::null_mut(),
            )
        };
        is_last != 0 || RtlDllShutdownInProgress() != 0
    }
}
