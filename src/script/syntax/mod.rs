//! Text to statements. No JNI.
//!
//! The lexer makes a `Line` of tokens from each line of text. The [`Splitter`] gathers the lines
//! that belong together, and has the parser make trees of them.

mod error;
mod escapes;
mod lexer;
mod line;
mod number;
mod operators;
mod outline;
mod parser;
mod primary;
mod quoted;
mod splitter;
mod statement;
pub mod tree;
mod unsupported;

pub use error::SyntaxError;
pub use lexer::{is_keyword, is_word};
pub use splitter::Splitter;

use crate::error::{Error, Result, error};

/// The most bytes of UTF-8 in one line, and in the lines of one statement.
pub const MAX_STATEMENT_BYTES: usize = 1 << 20;

/// How deep arguments, indexes, casts, parentheses, initializers, prefix operators and assignments
/// may lie within each other.
pub const MAX_DEPTH: usize = 256;

pub fn too_long(line: usize) -> Error {
    error!(Limit, "line {line}: the statement is over the limit of {MAX_STATEMENT_BYTES} bytes")
}

pub fn within_limit<T: AsRef<str>>(line: T, number: usize) -> Result<T> {
    if line.as_ref().len() > MAX_STATEMENT_BYTES { Err(too_long(number)) } else { Ok(line) }
}
