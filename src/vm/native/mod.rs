//! A user's native methods, and the library that Java loads them from.

mod binding;
mod call;
mod entry;
mod loading;

pub use binding::{Binding, register};
pub use entry::{Entry, JniSignature, NativeBody};
pub use loading::LoadingVm;
