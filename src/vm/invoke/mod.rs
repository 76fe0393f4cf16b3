//! Calls and field accesses through JNI.

pub(super) mod field;
pub(super) mod invoker;
mod known_method;
pub(super) mod method;
pub(super) mod plain;
mod rows;
mod trusted_lookup;

pub use field::FieldId;
pub use known_method::KnownMethod;
pub use method::MethodId;
pub use plain::{MAX_PLAIN, TextBuffer, Wish};
pub use rows::RowLoop;
