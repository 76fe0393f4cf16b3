//! Makes Java's libraries feel like Rust's: streams, iterators, closures, futures and loaders.

mod capture;
mod compile;
mod completion;
mod foreign;
mod guards;
mod implement;
pub mod io;
mod iter;
mod loader;
#[cfg(feature = "serde")]
mod serde;
mod shutdown;
mod throw;

pub use capture::{Captured, capture};
pub use completion::Completion;
pub use foreign::Rethrow;
pub use guards::{AutoClose, Synchronized};
pub use implement::{Closure, Implementation, JavaFn, This, closure};
pub use iter::Iter;
/// The version of the jni crate that [`Object::from_jni`](crate::Object::from_jni) and its kin speak.
pub use jni;
pub use loader::Loader;

#[cfg(feature = "serde")]
pub use self::serde::Serde;
