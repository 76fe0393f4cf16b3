//! What the JVM shares with the rest of the process: its output, other JNI code, and its end.

mod capture;
mod foreign;
mod shutdown;

pub use capture::{Captured, capture};
pub use foreign::Rethrow;
