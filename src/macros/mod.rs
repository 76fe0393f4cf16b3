//! The `java!` macro.
