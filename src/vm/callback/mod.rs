//! Where Java calls Rust or shares its memory, and where other JNI code meets ours.
//!
//! Java never holds a Rust address. It holds a number that [`held`] looks up, so a stale or forged
//! one gives an exception.

mod callback;
mod entry;
mod foreign;
mod held;
mod memory;
mod monitor;
mod peer;
mod resident;
mod throw;
mod transfer;

pub use callback::{Callback, DIRECT_ARGUMENTS, Invocation};
pub use entry::{CALL_FOR_BITS, CALL_FOR_OBJECT};
pub use memory::SharedMemory;
pub use monitor::Monitor;
pub use peer::{PeerClass, lend, new_peer};
pub use throw::{panic_error, rust_error, to_throwable};
pub use transfer::Transfer;
