//! Loading libraries, and the examples that use real ones.

#[path = "../common/mod.rs"]
mod common;

mod examples;
mod loaders;
mod maven;
#[cfg(feature = "serde")]
mod sql;
