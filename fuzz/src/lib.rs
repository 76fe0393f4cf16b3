//! What each fuzz target checks, besides that its parser neither panics nor hangs.
//!
//! The parsers are private, so their files are compiled here a second time, under the same module
//! paths. That also leaves out the rest of the crate, and the JVM.

#![allow(dead_code, unused_imports, unexpected_cfgs)]

pub mod digester;
#[path = "../../src/error.rs"]
mod error;
pub mod java_types;
pub mod maven;
pub mod script;
#[path = "../../src/types/mod.rs"]
mod types;
pub mod vm;

use std::fmt;

use error::{Error, ErrorKind, Result};

// A parsed script has places for these, which only running it fills.
#[derive(Clone, Debug)]
struct Class;
type Object = Class;

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// What was parsed, or nothing after an error of a kind that bad text may give.
fn accepted<T>(parsed: Result<T>) -> Option<T> {
    let is_refusal = |error: &Error| matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Limit);
    parsed.inspect_err(|error| assert!(is_refusal(error), "{error}")).ok()
}
