//! What makes a running JVM ready for calls: the first methods and classes, and our Java helpers.

pub(super) mod helpers;
pub(super) mod methods;
mod properties;
mod runtime;

pub use runtime::Runtime;
