//! Java's logs, as records of the `log` crate.
//!
//! Every logging API is led into java.util.logging, by its own project's bridge. A handler there
//! passes each record to one thread, which alone calls the logger; `Records.java` says why.

mod bridges;
mod jar;
mod reader;

pub use bridges::add_bridges;
pub use reader::start_forwarding;
