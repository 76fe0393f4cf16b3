//! What generated bindings stand on.
