//! Where Java calls Rust or shares its memory, and where other JNI code meets ours.
//!
//! Java never holds the address of a callback. It holds a number that [`java_owned`] looks up, so a
//! stale or forged one gives an exception.

mod batch;
mod entry;
mod external;
mod java_owned;
mod memory;
mod peer;
mod peer_class;
mod scoped;
pub mod slots;
mod throw;
mod upcall;

pub use entry::{CALL_FOR_BITS, CALL_FOR_OBJECT, TAKE_CALLBACK};
pub(super) use entry::{guarded, register_natives};
pub use external::{ExternalClass, Held};
pub use memory::SharedMemory;
pub use peer::{lend, new_peer};
pub use peer_class::{ID_FIELD, PeerClass, constructing, define_class};
pub use scoped::{BorrowingBody, lend_body};
pub use throw::{panic_error, rust_error, to_throwable};
pub use upcall::{Body, Callback, DIRECT_ARGUMENTS, JavaCall, MethodInfo, Upcall};
