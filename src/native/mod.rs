//! Rust closures as the native methods of a Java class, and Rust values that Java owns.

mod builder;
mod check;
mod external;
mod function;

pub use builder::Natives;
pub use external::External;
pub use function::NativeFn;

use crate::error::Result;
use crate::handle::Jvm;
use crate::vm::native::LoadingVm;

/// The body of `JNI_OnLoad`.
pub fn on_load(vm: LoadingVm, closure: impl FnOnce(Jvm) -> Result<()>) -> i32 {
    vm.load(Jvm::shared, closure)
}
