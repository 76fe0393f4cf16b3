//! Calls and field accesses through JNI.

pub(super) mod field;
mod helper;
pub(super) mod invoker;
mod known_method;
pub(super) mod method;

pub use field::FieldId;
pub(crate) use helper::helper;
pub use helper::{Helper, shared};
pub use known_method::KnownMethod;
pub use method::MethodId;
