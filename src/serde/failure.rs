//! An error on its way out of a nested value, gathering the path to where it arose.

use std::fmt;

use super::MAX_DEPTH;
use crate::error::{Error, error, excerpt};

pub(super) type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub(super) struct Failure {
    error: Error,
    /// Such as `.lines[2].price`.
    path: String,
}

impl Failure {
    pub fn at_index(self, index: usize) -> Self {
        Self { path: format!("[{index}]{}", self.path), ..self }
    }

    pub fn at_name(self, name: &str) -> Self {
        Self { path: format!(".{name}{}", self.path), ..self }
    }
}

/// The depth of the values inside one at `depth`.
pub(super) fn deeper(depth: usize) -> Result<usize> {
    match depth {
        ..MAX_DEPTH => Ok(depth + 1),
        _ => Err(error!(Limit, "values nest deeper than {MAX_DEPTH}; is there a cycle?").into()),
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self { error, path: String::new() }
    }
}

impl From<Failure> for Error {
    fn from(Failure { error, path }: Failure) -> Self {
        match path.strip_prefix('.').unwrap_or(&path) {
            "" => error,
            path => error.context(excerpt(path)),
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl std::error::Error for Failure {}

impl serde::de::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        error!(Conversion, "{}", excerpt(&message.to_string())).into()
    }
}

impl serde::ser::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        serde::de::Error::custom(message)
    }
}
