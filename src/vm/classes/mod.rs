//! Loaded classes: one record for each, with the caches that die with it.

pub(super) mod caches;
mod jvmti;
mod loading;
pub(super) mod record;
pub(super) mod registry;

pub use record::{ClassRecord, ClassRef, WeakClass};
