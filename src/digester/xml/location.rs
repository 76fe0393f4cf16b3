//! Where in a document something happened, and errors that say so.

use std::error::Error as StdError;
use std::fmt;
use std::sync::Arc;

use crate::error::{Error, ErrorKind, excerpt};

/// A place in a document or a rule file.
///
/// The line and column are those just after the tag that was being handled, as in SAX.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub(in crate::digester) file: Arc<str>,
    pub(in crate::digester) line: u32,
    pub(in crate::digester) column: u32,
    pub(in crate::digester) path: String,
    pub(in crate::digester) rule: Option<String>,
}

impl Location {
    pub(in crate::digester) fn start_of(file: &str) -> Self {
        Self { file: file.into(), line: 1, column: 1, path: String::new(), rule: None }
    }

    /// The document's name, or the path of the file that it included here.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, counted from 1.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// The column, counted from 1.
    pub fn column(&self) -> u32 {
        self.column
    }

    /// The names of the open elements, joined by `/`. It is empty outside the root element.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The rule that was firing, as [`Rule::describe`](crate::digester::Rule::describe) names it.
    pub fn rule(&self) -> Option<&str> {
        self.rule.as_deref()
    }

    /// Says that `error` happened here.
    #[cold]
    pub(in crate::digester) fn blame(&self, error: Error) -> Error {
        self.blame_as(error.kind(), error.to_string(), error)
    }

    #[cold]
    pub(in crate::digester) fn blame_as(
        &self,
        kind: ErrorKind,
        message: String,
        cause: Error,
    ) -> Error {
        cause.clone().reworded(kind, Located { location: self.clone(), message, cause })
    }
}

/// Writes `shop.xml:7:31: at shop/item, in set-next addItem`.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST_PATH: usize = 150;
        write!(f, "{}:{}:{}", self.file, self.line, self.column)?;
        let mut joint = ":";
        if !self.path.is_empty() {
            let cut = self.path.char_indices().nth_back(LONGEST_PATH).map_or(0, |(at, _)| at);
            write!(f, ": at {}{}", if cut > 0 { "…" } else { "" }, excerpt(&self.path[cut..]))?;
            joint = ",";
        }
        self.rule.as_ref().map_or(Ok(()), |rule| write!(f, "{joint} in {rule}"))
    }
}

#[derive(Debug)]
struct Located {
    location: Location,
    message: String,
    cause: Error,
}

impl fmt::Display for Located {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.message)
    }
}

impl StdError for Located {
    fn source(&self) -> Option<&(dyn StdError + 'static)> {
        match self.cause.exception() {
            Some(exception) => Some(exception),
            None => self.cause.source(),
        }
    }
}

impl Error {
    /// Where in a document or a rule file this happened, for an error from a
    /// [`Digester`](crate::digester::Digester) or from [`Rules::load`](crate::digester::Rules::load).
    pub fn location(&self) -> Option<&Location> {
        self.downcast_ref::<Located>().map(|located| &located.location)
    }
}
