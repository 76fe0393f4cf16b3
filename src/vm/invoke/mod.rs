//! Calls and field accesses through JNI.

pub(super) mod field;
pub(super) mod invoker;
mod known_method;
pub(super) mod method;

pub use field::FieldId;
pub use known_method::KnownMethod;
pub use method::MethodId;
