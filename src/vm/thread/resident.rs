//! Keeps our code in memory once Java can call it.
//!
//! The JVM unloads a native library with the class loader that loaded it, but our helper classes
//! and their cleaner thread outlive that loader. In an executable this changes nothing.

use crate::error::{Error, Result};

/// Starts a thread that nobody joins, and so may outlive that loader too.
pub fn spawn_thread(name: &str, run: impl FnOnce() + Send + 'static) -> Result<()> {
    keep_this_library_loaded();
    // As much as a closure has on one of Java's threads.
    let thread = std::thread::Builder::new().name(name.into()).stack_size(8 << 20);
    let failure = |error| Error::from(error).context(format!("cannot start the thread {name}"));
    thread.spawn(run).map(drop).map_err(failure)
}

#[cfg(unix)]
pub(in crate::vm) fn keep_this_library_loaded() {
    let mut about = std::mem::MaybeUninit::uninit();
    // SAFETY: `about` is read only after `dladdr` has filled it. RTLD_NOLOAD loads nothing, and
    // only counts one more user of the library, which never leaves.
    unsafe {
        if libc::dladdr(keep_this_library_loaded as *const _, about.as_mut_ptr()) != 0 {
            libc::dlopen(about.assume_init().dli_fname, libc::RTLD_LAZY | libc::RTLD_NOLOAD);
        }
    }
}

#[cfg(windows)]
pub(in crate::vm) fn keep_this_library_loaded() {
    use std::ffi::c_void;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, address: *const c_void, module: *mut *mut c_void) -> i32;
    }
    const PIN: u32 = 1;
    const FROM_ADDRESS: u32 = 4;
    let (address, mut module) = (keep_this_library_loaded as *const c_void, std::ptr::null_mut());
    // SAFETY: the address is within this module, and the function writes only the handle.
    unsafe { GetModuleHandleExW(PIN | FROM_ADDRESS, address, &mut module) };
}
