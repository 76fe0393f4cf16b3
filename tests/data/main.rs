//! The `java!` macro, values, streams, buffers, collections and serde.

#[path = "../common/mod.rs"]
mod common;

mod buffers;
mod capture;
mod channels;
mod closing;
mod collections;
mod conversion_cost;
mod imports;
mod java_arguments;
mod java_macro;
mod locations;
mod misuse;
mod other_languages;
mod ranges;
mod reuse;
#[cfg(feature = "serde")]
mod rows;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "serde")]
mod serde_released;
mod streams;
mod text_streams;
mod values;
