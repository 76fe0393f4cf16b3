//! Streams, collections, closures, futures, serde and loaders, and life beside other JNI code.

#[path = "../common/mod.rs"]
mod common;

mod buffers;
mod callback_failures;
mod closures;
mod collections;
mod design;
mod examples;
mod futures;
mod guards;
mod loaders;
mod neighbors;
#[cfg(feature = "serde")]
mod serde;
mod streams;
mod support;
