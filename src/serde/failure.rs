//! An error on its way out of a nested value, gathering the path to where it arose.

use std::fmt;

use serde::de::{Expected, Unexpected};

use super::MAX_DEPTH;
use crate::error::{Error, error, excerpt};

pub(super) type Result<T> = std::result::Result<T, Failure>;

/// It is one word wide, since every value passes through a `Result`.
#[derive(Debug)]
pub(super) struct Failure(Box<Located>);

#[derive(Debug)]
struct Located {
    error: Error,
    /// Such as `.lines[2].price`.
    path: String,
}

impl Failure {
    #[cold]
    pub fn at_index(mut self, index: usize) -> Self {
        self.0.path.insert_str(0, &format!("[{index}]"));
        self
    }

    #[cold]
    pub fn at_name(mut self, name: &str) -> Self {
        self.0.path.insert_str(0, &format!(".{name}"));
        self
    }

    pub fn has_path(&self) -> bool {
        !self.0.path.is_empty()
    }

    /// Puts any prefix between the path and the message.
    pub fn context(mut self, prefix: Option<String>) -> Self {
        if let Some(prefix) = prefix {
            self.0.error = self.0.error.context(prefix);
        }
        self
    }
}

/// The depth of the values inside one at `depth`.
#[inline]
pub(super) fn deeper(depth: u8) -> Result<u8> {
    match depth {
        ..MAX_DEPTH => Ok(depth + 1),
        _ => Err(error!(Limit, "values nest deeper than {MAX_DEPTH}; is there a cycle?").into()),
    }
}

impl From<Error> for Failure {
    #[cold]
    fn from(error: Error) -> Self {
        Self(Box::new(Located { error, path: String::new() }))
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        let Located { error, path } = *failure.0;
        match path.strip_prefix('.').unwrap_or(&path) {
            "" => error,
            path => error.context(excerpt(path)),
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.error.fmt(f)
    }
}

impl std::error::Error for Failure {}

impl serde::de::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        error!(Conversion, "{}", excerpt(&message.to_string())).into()
    }

    /// Serde's own word for null is "unit value".
    #[cold]
    fn invalid_type(found: Unexpected<'_>, wanted: &dyn Expected) -> Self {
        let found = if found == Unexpected::Unit { Unexpected::Other("null") } else { found };
        serde::de::Error::custom(format_args!("invalid type: {found}, expected {wanted}"))
    }
}

impl serde::ser::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        serde::de::Error::custom(message)
    }
}
