//! The hot path. Once a call has been made often, a helper thread builds it an *adapter*: a small
//! Java class that reads the arguments from Rust's memory, converts them, calls the method and
//! replies. The JIT compiles the adapter and the method together, and a call is then one crossing
//! that makes no JNI reference.
//!
//! An adapter is entered through JNI or, on Java 24 and later, through an upcall stub. Whatever it
//! cannot take goes the cold way, with the same result.

mod adapter;
mod budget;
mod check;
mod conditions;
mod frame;
mod heat;
mod maker;
mod policy;
mod rows;
mod shape;
mod spans;
mod stub;
mod trusted_lookup;
mod worker;

pub use adapter::Adapter;
pub use check::check_hot_path;
pub(in crate::vm) use conditions::{bytes as size_in_bytes, runtime_arguments};
pub use frame::{ResultHint, TextBuffer};
pub use heat::{AdaptedMethod, Heat};
pub(in crate::vm) use policy::Policy;
pub use policy::Stubs;
pub use rows::Rows;
pub use shape::{MAX_HOT_ARGUMENTS, Shape};
