//! Java's asynchronous work, as Rust's.

mod completion;

pub use completion::Completion;
