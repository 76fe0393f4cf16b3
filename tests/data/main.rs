//! The `java!` macro, values, streams, buffers, collections and serde.

#[path = "../common/mod.rs"]
mod common;

mod buffers;
mod collections;
mod java_macro;
#[cfg(feature = "serde")]
mod serde;
mod streams;
