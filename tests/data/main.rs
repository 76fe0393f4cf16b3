//! Streams, buffers, collections and serde.

#[path = "../common/mod.rs"]
mod common;

mod buffers;
mod collections;
#[cfg(feature = "serde")]
mod serde;
mod streams;
