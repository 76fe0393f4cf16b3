//! Closures, futures and guards, and life beside other JNI code.

#[path = "../common/mod.rs"]
mod common;

mod callback_failures;
mod closures;
mod compile;
mod design;
mod externals;
mod futures;
mod guards;
mod inheritance;
mod modules;
mod native_libraries;
mod natives;
mod neighbors;
mod scala_bridges;
mod scoped;
mod subclass_lifetime;
mod subclass_refusals;
mod subclasses;
mod supertypes;
mod tutorials;
