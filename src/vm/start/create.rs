//! Creates the JVM, on a thread of its own as the `java` launcher does.
//!
//! The thread that creates a JVM is not a daemon, needs a large stack, and is lost if the start
//! aborts. None of that should be true of a user's thread.

use std::ffi::CString;
use std::ptr::null_mut;
use std::sync::mpsc;

use jni::sys::{JNI_EEXIST, JNI_OK, JNI_VERSION_1_8, JavaVMInitArgs, JavaVMOption};

use super::hooks::{self, Printed};
use super::library::{self, CreateJavaVm};
use super::locate::Installation;
use super::settings::StartPlan;
use super::{launcher, locale};
use crate::error::{Error, Result, error, excerpt};
use crate::vm::attach;

const STACK_BYTES: usize = 8 << 20;

pub(super) enum Attempt {
    Created,
    /// Other code has a JVM, which may still be starting.
    Beaten,
    /// The process has had its one try.
    Failed(Error),
}

pub(super) fn create(installation: &Installation, plan: &StartPlan) -> Result<Attempt> {
    let (entry, options) = (library::load(&installation.library)?, plan.jni_options.clone());
    let (report, outcome) = mpsc::channel();
    let on_abort = {
        let report = report.clone();
        move |printed: Printed| drop(report.send(Err(("it aborted".into(), printed))))
    };
    let run = move || {
        let (status, mut printed) =
            hooks::watch(on_abort, || locale::with_utf8_names(|| call(entry, &options)));
        let _ = report.send(match status {
            JNI_OK => {
                printed.release();
                Ok(Attempt::Created)
            }
            JNI_EEXIST => Ok(Attempt::Beaten),
            _ => Err((format!("JNI status {status}"), printed)),
        });
    };
    let thread = std::thread::Builder::new().name("jcall-start".into()).stack_size(STACK_BYTES);
    let outcome = locale::keeping_process_locale(
        || thread.spawn(run).map(|_| outcome.recv()),
        |outcome| matches!(outcome, Ok(Ok(Ok(Attempt::Beaten)))),
    )?;
    let outcome = outcome.unwrap_or_else(|_| Err(("its thread ended".into(), Printed::default())));
    Ok(outcome.unwrap_or_else(|(how, printed)| {
        Attempt::Failed(failure(how, &printed, installation, plan))
    }))
}

fn failure(how: String, printed: &Printed, installation: &Installation, plan: &StartPlan) -> Error {
    let reason = Some(printed.complaint()).filter(|text| !text.trim().is_empty());
    let reason = reason.or_else(|| launcher::complaint(&installation.home, &plan.users_options));
    let is_unexplained = reason.as_ref().is_none_or(|reason| reason.contains("agent"));
    let reason = reason.unwrap_or(how);
    let mut parts: Vec<String> =
        reason.lines().map(str::trim).filter(|line| !line.is_empty()).map(String::from).collect();
    for option in plan.users_options.iter().map(|option| option.to_string_lossy()) {
        if is_unexplained && (option.starts_with("-javaagent") || option.starts_with("-agent")) {
            parts.push(format!("`{}` may have printed more", excerpt(&option)));
        }
    }
    error!(Jvm, "the JVM failed to start: {}", parts.join("; "))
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
