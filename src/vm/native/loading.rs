//! The JVM's call of `JNI_OnLoad`.

use std::ptr::null_mut;

use jni::sys::{JNI_ERR, JNI_OK, JNI_VERSION_1_8, JavaVM};

use crate::error::{Error, Result};
use crate::vm::Env;
use crate::vm::callback::guarded;
use crate::vm::thread::resident;
use crate::vm::values::string::modified_utf8;

/// Runs a closure when Java loads this library, as `JNI_OnLoad`. Write it once in a `cdylib`.
///
/// ```
/// jcall::on_load!(|jvm| {
///     jvm.class("com.acme.Words")?.natives().method("shout", |word: String| Ok(word.to_uppercase())).register()
/// });
/// ```
///
/// `System.load` throws the closure's error or panic, as a native method would. From here on, every Rust
/// thread finds classes through the loader of the class that called it. See the
/// [guide](crate::guide::natives).
#[macro_export]
#[doc(alias = "JNI_OnLoad")]
macro_rules! on_load {
    ($closure:expr $(,)?) => {
        const _: () = {
            #[unsafe(no_mangle)]
            extern "system" fn JNI_OnLoad(
                vm: $crate::__private::LoadingVm,
                _: *mut ::core::ffi::c_void,
            ) -> ::core::primitive::i32 {
                $crate::__private::on_load(vm, $closure)
            }
        };
    };
}

/// The first argument of `JNI_OnLoad`. Only the JVM can make one.
#[derive(Debug)]
#[repr(transparent)]
pub struct LoadingVm(*mut JavaVM);

impl LoadingVm {
    /// Joins the JVM and runs `action`, whose failure `System.load` throws. It gives what
    /// `JNI_OnLoad` returns.
    pub fn load<T>(self, join: fn() -> Result<T>, action: impl FnOnce(T) -> Result<()>) -> i32 {
        // Even a failure leaves Java an object that calls us.
        resident::keep_this_library_loaded();
        let mut raw = null_mut();
        // SAFETY: the pointer is the running JVM.
        if unsafe { ((**self.0).v1_4.GetEnv)(self.0, &mut raw, JNI_VERSION_1_8) } != JNI_OK {
            return JNI_ERR;
        }
        // SAFETY: the JVM calls `JNI_OnLoad` from a native method, on this thread.
        let env = unsafe { Env::of_native_method(raw.cast()) };
        match join() {
            Ok(jvm) => drop(guarded(&env, || env.note_library_loader().and_then(|()| action(jvm)))),
            Err(error) => raise_link_error(&env, &error),
        }
        JNI_VERSION_1_8
    }
}

/// This needs none of the helper classes, which are not there if joining has failed.
fn raise_link_error(env: &Env, error: &Error) {
    let message = modified_utf8(&error.to_string());
    // SAFETY: both strings are terminated modified UTF-8, and the class is a `Throwable`.
    unsafe {
        let class = jni!(env, FindClass, c"java/lang/UnsatisfiedLinkError".as_ptr());
        if !class.is_null() {
            jni!(env, ThrowNew, class, message.as_ptr().cast());
        }
    }
}
