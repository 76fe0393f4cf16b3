//! What makes a running JVM ready for calls: the first methods and classes, and our Java helpers.

pub mod class_path;
pub(super) mod helpers;
mod library_loader;
pub(super) mod methods;
mod origin;
mod properties;
mod runtime;

pub use origin::{Discovery, Origin};
pub use runtime::Runtime;
