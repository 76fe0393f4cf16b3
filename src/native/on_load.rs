//! The start of a library that Java loads.

use crate::error::Result;
use crate::handle::Jvm;
use crate::vm::native::LoadingVm;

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

/// The body of `JNI_OnLoad`.
pub fn on_load(vm: LoadingVm, closure: impl FnOnce(Jvm) -> Result<()>) -> i32 {
    vm.load(Jvm::shared, closure)
}
