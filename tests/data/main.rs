//! The `java!` macro, values, streams, buffers, collections and serde.

#[path = "../common/mod.rs"]
mod common;

mod buffers;
mod capture;
mod closing;
mod collections;
mod conversion_cost;
mod java_macro;
mod reuse;
#[cfg(feature = "serde")]
mod serde;
mod streams;
mod values;
