//! Threads: attaching them, their access to JNI, and their stacks.

pub(super) mod attach;
mod env;
mod foreign;
pub mod stack;

pub use env::Env;
