//! Creates the JVM, on a thread of its own as the `java` launcher does.
//!
//! The thread that creates a JVM is not a daemon, needs a large stack, and is lost if the start
//! aborts. None of that should be true of a user's thread.

use std::ffi::CString;
use std::ptr::null_mut;
use std::sync::mpsc;

use jni::sys::{JNI_OK, JNI_VERSION_1_8, JavaVMInitArgs, JavaVMOption};

use super::hooks::{self, Printed};
use super::library::CreateJavaVm;
use crate::error::{Error, Result, error};
use crate::vm::attach;

const STACK_BYTES: usize = 8 << 20;

pub(super) fn create(entry: CreateJavaVm, options: Vec<CString>) -> Result<()> {
    let (report, outcome) = mpsc::channel();
    let on_abort = {
        let report = report.clone();
        move |printed: Printed| drop(report.send(Err(failure("it aborted", &printed))))
    };
    let run = move || {
        let (status, printed) =
            hooks::watch(on_abort, || with_utf8_names(|| call(entry, &options)));
        let _ = report.send(match status {
            JNI_OK => {
                printed.release();
                Ok(())
            }
            _ => Err(failure(&format!("JNI status {status}"), &printed)),
        });
    };
    std::thread::Builder::new().name("jcall-start".into()).stack_size(STACK_BYTES).spawn(run)?;
    outcome.recv().unwrap_or_else(|_| Err(error!(Jvm, "the JVM failed to start: its thread ended")))
}

fn failure(otherwise: &str, printed: &Printed) -> Error {
    let text = printed.text();
    error!(Jvm, "the JVM failed to start: {}", if text.is_empty() { otherwise } else { &text })
}

fn call(entry: CreateJavaVm, options: &[CString]) -> i32 {
    let mut all = hooks::options();
    all.extend(options.iter().map(|option| JavaVMOption {
        optionString: option.as_ptr().cast_mut(),
        extraInfo: null_mut(),
    }));
    let mut arguments = JavaVMInitArgs {
        version: JNI_VERSION_1_8,
        nOptions: all.len() as i32,
        options: all.as_mut_ptr(),
        ignoreUnrecognized: false,
    };
    let (mut vm, mut env) = (null_mut(), null_mut());
    // SAFETY: the options outlive the call. On success this thread is attached, and has no `Env`.
    unsafe {
        let status = entry(&mut vm, &mut env, (&raw mut arguments).cast());
        if status == JNI_OK {
            attach::set_vm(vm);
            attach::detach();
        }
        status
    }
}

/// Under the C locale, as in most containers and cron jobs, the JVM could open only files with
/// ASCII names. It reads the encoding once, on this thread, so only this thread's locale changes.
#[cfg(target_os = "linux")]
fn with_utf8_names<T>(create: impl FnOnce() -> T) -> T {
    if has_own_locale() {
        return create();
    }
    // SAFETY: the locale is used only if it was made, and freed once it is no longer in use.
    unsafe {
        let utf8 = libc::newlocale(libc::LC_CTYPE_MASK, c"C.UTF-8".as_ptr(), null_mut());
        if utf8.is_null() {
            return create();
        }
        let before = libc::uselocale(utf8);
        let created = create();
        libc::uselocale(before);
        libc::freelocale(utf8);
        created
    }
}

/// Whether the environment names a locale other than C, and one that is installed.
#[cfg(target_os = "linux")]
fn has_own_locale() -> bool {
    let mut names = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(std::env::var_os);
    if names.find(|name| !name.is_empty()).is_none_or(|name| name == "C" || name == "POSIX") {
        return false;
    }
    // SAFETY: the empty name asks for the environment's locale, which is freed only if it was made.
    unsafe {
        let own = libc::newlocale(libc::LC_ALL_MASK, c"".as_ptr(), null_mut());
        if !own.is_null() {
            libc::freelocale(own);
        }
        !own.is_null()
    }
}

#[cfg(not(target_os = "linux"))]
fn with_utf8_names<T>(create: impl FnOnce() -> T) -> T {
    create()
}
