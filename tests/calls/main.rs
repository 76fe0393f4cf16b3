//! Calls, conversions, fields and errors, through the public API.

#[path = "../common/mod.rs"]
mod common;

mod allocation;
mod arrays;
mod classes;
mod conversions;
mod equivalence;
mod errors;
mod fields;
mod hot;
mod objects;
mod overloads;
mod paths;
mod rows;
mod signatures;
mod table;
mod threads;
mod watch;
