//! Java's logs, as records of the `log` crate.
//!
//! Every logging API is led into java.util.logging, by its own project's bridge. A handler there
//! passes each record to one thread, which alone calls the logger; `Records.java` says why.

#[cfg_attr(not(feature = "log"), allow(dead_code, reason = "a build only asks which are missing"))]
mod bridges;
#[cfg(feature = "log")]
mod reader;

#[cfg(feature = "log")]
pub use bridges::add_bridges;
pub use bridges::bridges_for;
#[cfg(feature = "log")]
pub use reader::start_forwarding;
