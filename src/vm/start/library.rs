//! The JVM's shared library and its entry points.

use std::ffi::c_void;
use std::path::Path;
use std::ptr::null_mut;

use jni::sys::{JNI_OK, JNI_VERSION_1_8, JNI_VERSION_10, JNI_VERSION_21, JavaVM, JavaVMInitArgs};
use libloading::Library;

use super::locate::library_name;
use crate::error::{Result, error};

pub(super) type CreateJavaVm =
    unsafe extern "system" fn(*mut *mut JavaVM, *mut *mut c_void, *mut c_void) -> i32;
type GetCreatedJavaVms = unsafe extern "system" fn(*mut *mut JavaVM, i32, *mut i32) -> i32;
type GetDefaultInitArgs = unsafe extern "system" fn(*mut JavaVMInitArgs) -> i32;

/// A JVM that other code in this process has created.
pub(super) struct OtherVm {
    pub vm: *mut JavaVM,
    /// `None` if there is no way to tell.
    pub has_started: Option<bool>,
}

pub(super) fn other_vm() -> Option<OtherVm> {
    loaded_libraries().into_iter().find_map(|library| {
        let (mut vm, mut count) = (null_mut(), 0);
        // SAFETY: this is the function's type in the JNI specification, with room for one JVM.
        let status = unsafe {
            library.get::<GetCreatedJavaVms>(b"JNI_GetCreatedJavaVMs\0").ok()?(
                &mut vm, 1, &mut count,
            )
        };
        (status == JNI_OK && count > 0).then(|| {
            let mut env = null_mut();
            // SAFETY: this is the JVM, and `GetEnv` may be called on any thread and during the start.
            let is_attached =
                unsafe { ((**vm).v1_4.GetEnv)(vm, &mut env, JNI_VERSION_1_8) } == JNI_OK;
            let is_certain = is_attached || !lists_a_starting_vm(&library);
            OtherVm { vm, has_started: if is_certain { Some(true) } else { has_periodic_thread() } }
        })
    })
}

/// Before Java 21, HotSpot lists a JVM from the beginning of its start, when a thread that attached
/// could crash it (JDK-8308341). Those before Java 10 do too, but are refused anyway.
fn lists_a_starting_vm(library: &Library) -> bool {
    // SAFETY: the first symbol is never read. The second has its type in the JNI specification, and
    // for these versions it only says whether they are supported.
    unsafe {
        let is_hotspot = library.get::<*const c_void>(b"gHotSpotVMStructs\0").is_ok();
        let ask = library.get::<GetDefaultInitArgs>(b"JNI_GetDefaultJavaVMInitArgs\0");
        let supports = |version| {
            let mut arguments = JavaVMInitArgs {
                version,
                nOptions: 0,
                options: null_mut(),
                ignoreUnrecognized: false,
            };
            ask.as_ref().is_ok_and(|ask| ask(&mut arguments) == JNI_OK)
        };
        is_hotspot && supports(JNI_VERSION_10) && !supports(JNI_VERSION_21)
    }
}

/// Whether the thread runs that those versions start last. Only Linux lists a process's threads as files.
fn has_periodic_thread() -> Option<bool> {
    let mut threads =
        std::fs::read_dir("/proc/self/task").ok().filter(|_| cfg!(target_os = "linux"))?.flatten();
    Some(threads.any(|thread| {
        std::fs::read(thread.path().join("comm")).is_ok_and(|name| name.starts_with(b"VM Periodic"))
    }))
}

#[cfg(unix)]
fn loaded_libraries() -> Vec<Library> {
    use libloading::os::unix;
    // A library loaded with RTLD_LOCAL, as the jni crate does it, is found only by its name.
    let by_name =
        [library_name(), format!("@rpath/{}", library_name())].into_iter().filter_map(|name| {
            // SAFETY: RTLD_NOLOAD loads nothing, so no initializer runs.
            unsafe { unix::Library::open(Some(name), libc::RTLD_NOLOAD | libc::RTLD_LAZY) }.ok()
        });
    by_name.chain([unix::Library::this()]).map(Library::from).collect()
}

#[cfg(windows)]
fn loaded_libraries() -> Vec<Library> {
    libloading::os::windows::Library::open_already_loaded(library_name())
        .into_iter()
        .map(Library::from)
        .collect()
}

/// Loads the library for the rest of the process's life.
pub(super) fn load(path: &Path) -> Result<CreateJavaVm> {
    let failed =
        |why: libloading::Error| error!(Jvm, "cannot load the JVM at {}: {why}", path.display());
    // SAFETY: the file is a Java installation's JVM, whose initializers are safe to run.
    let library = Box::leak(Box::new(unsafe { open(path) }.map_err(failed)?));
    // SAFETY: this is the function's type in the JNI specification, and the library stays loaded.
    unsafe { library.get::<CreateJavaVm>(b"JNI_CreateJavaVM\0") }
        .map(|function| *function)
        .map_err(failed)
}

#[cfg(unix)]
unsafe fn open(path: &Path) -> Result<Library, libloading::Error> {
    // SAFETY: the caller's promise. The JDK's other libraries look for its symbols globally.
    unsafe { libloading::os::unix::Library::open(Some(path), libc::RTLD_LAZY | libc::RTLD_GLOBAL) }
        .map(Library::from)
}

#[cfg(windows)]
unsafe fn open(path: &Path) -> Result<Library, libloading::Error> {
    // The JVM needs the C runtime that ships one folder up, which Windows would not search.
    for name in ["vcruntime140.dll", "vcruntime140_1.dll", "msvcp140.dll"] {
        // SAFETY: the caller's promise covers the installation's own libraries.
        std::mem::forget(
            path.parent().and_then(Path::parent).map(|bin| unsafe { Library::new(bin.join(name)) }),
        );
    }
    // SAFETY: the caller's promise.
    unsafe { Library::new(path) }
}
