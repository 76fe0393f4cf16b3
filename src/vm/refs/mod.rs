//! References to Java objects, and who owns each.

mod instance;
mod monitor;
pub(super) mod reference;
pub(super) mod slots;
pub(super) mod table;
mod target;

pub use instance::{Handle, Instance};
pub use monitor::Monitor;
pub use reference::{Global, Local, Reference};
pub use target::Target;
