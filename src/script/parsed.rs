//! Text that has been parsed once, to run many times.

use std::fmt;
use std::io::Read;
use std::str::FromStr;
use std::sync::Arc;

use super::Statements;
use super::syntax::{Splitter, tree::Statement, within_limit};
use crate::Class;
use crate::error::{Error, Result};

/// Parsed statements, for any number of sessions and threads to run. Clones share them.
///
/// Parsing needs no JVM. Names are looked up when a statement runs.
///
/// ```
/// # use jcall::{Jvm, script::{Script, Session}};
/// let script = Script::parse("var text = Integer.toBinaryString(n)\ntext.length()")?;
/// let mut session = Session::new(&Jvm::shared()?);
/// for (n, bits) in [(1, 1), (255, 8)] {
///     session.bind("n", n)?;
///     assert_eq!(session.run::<i32>(&script)?, bits);
/// }
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone)]
pub struct Script {
    /// Each with its line number.
    pub(super) statements: Arc<[(usize, Statement)]>,
    pub(super) result_type: Option<Class>,
}

impl Script {
    /// Parses any number of statements.
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax), which wraps a [`SyntaxError`](super::SyntaxError), or
    /// [`Limit`](crate::ErrorKind::Limit) for a statement over 1 MiB or nested deeper than 256.
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_at(text, 1)
    }

    /// Parses a part of a larger file, so that errors count lines from `first_line`.
    ///
    /// # Errors
    ///
    /// As for [`Script::parse`].
    pub fn parse_at(text: &str, first_line: usize) -> Result<Self> {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let (mut splitter, mut statements) = (Splitter::default(), Vec::with_capacity(1));
        let mut lines = text.lines().flat_map(|line| line.split('\r')).enumerate();
        loop {
            let next = lines.next();
            match next {
                Some((index, line)) => {
                    let number = first_line.saturating_add(index);
                    splitter.push(number, within_limit(line, number).map(str::to_owned));
                }
                None => splitter.finish(),
            }
            while let Some((line, statement)) = splitter.pop() {
                statements.push((line, statement?));
            }
            if next.is_none() {
                return Ok(Self::of(statements.into()));
            }
        }
    }

    /// Parses a whole file, in any encoding that [`Lines`](super::Lines) reads.
    ///
    /// # Errors
    ///
    /// As for [`Script::parse`], or [`Io`](crate::ErrorKind::Io).
    pub fn read(reader: impl Read) -> Result<Self> {
        let mut statements = Statements::new(reader);
        let all = std::iter::from_fn(|| statements.next_statement());
        all.map(|(line, statement)| Ok((line, statement?))).collect::<Result<_>>().map(Self::of)
    }

    pub(super) fn of(statements: Arc<[(usize, Statement)]>) -> Self {
        Self { statements, result_type: None }
    }

    /// Requires the last statement to give this type, and converts its value as an assignment
    /// would.
    ///
    /// If that statement ends in a method whose declared result cannot be of this type, the method
    /// does not run, and a search of the default classes passes over it.
    ///
    /// ```
    /// # use jcall::{ErrorKind, Jvm, script::{Script, Session}};
    /// # let jvm = Jvm::shared()?;
    /// let script = Script::parse("System.exit(1)")?.returning(&jvm.class("String")?);
    /// let refused = Session::new(&jvm).run::<String>(&script);
    /// assert_eq!(refused.unwrap_err().kind(), ErrorKind::NoMatch);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    #[must_use]
    pub fn returning(self, result_type: &Class) -> Self {
        Self { result_type: Some(result_type.clone()), ..self }
    }

    /// Whether the text had only blank lines and comments.
    pub fn is_empty(&self) -> bool {
        self.statements.is_empty()
    }
}

impl FromStr for Script {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

impl fmt::Debug for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.statements.len();
        f.debug_struct("Script")
            .field("statements", &count)
            .field("result_type", &self.result_type)
            .finish()
    }
}
