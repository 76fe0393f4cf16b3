//! Threads: attaching them, their access to JNI, and their stacks.

pub(super) mod attach;
mod env;
mod exit;
mod foreign;
mod foreign_thread;
pub(super) mod hotspot;
mod jni_guard;
mod release;
pub(super) mod resident;
pub mod stack;

pub use env::Env;
