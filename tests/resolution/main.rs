//! The overload that jcall chooses is the one that javac chooses.

mod absent;
mod callers;
#[path = "../common/mod.rs"]
mod common;
mod differential;
mod kinds;
mod other_compilers;
mod standard_libraries;
