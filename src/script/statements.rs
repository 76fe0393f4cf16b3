//! Reads a script one statement at a time.

use std::io::Read;

use super::syntax::{Splitter, tree::Statement};
use super::{Lines, Script};
use crate::error::Result;

/// The statements of a script, each with the number of the line that it starts on, read one at a
/// time in flat memory. The text may be in any encoding that [`Lines`] reads.
///
/// A malformed statement is an error, with the number of the line that has the fault. Reading goes
/// on after it.
///
/// ```
/// use jcall::script::{Session, Statements};
///
/// let file = "var n = 6; n * 7\nMath.max(n,\n    10)\n".as_bytes();
/// let mut session = Session::new(&jcall::Jvm::shared()?);
/// let mut log = Vec::new();
/// for (line, statement) in Statements::new(file) {
///     log.push(format!("{line}: {}", session.run::<jcall::Value>(&statement?)?));
/// }
/// assert_eq!(log, ["1: void", "1: 42", "2: 10"]);
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Debug)]
pub struct Statements<R> {
    lines: Lines<R>,
    splitter: Splitter,
    is_interactive: bool,
}

impl<R: Read> Statements<R> {
    /// Reads from `reader`, which need not be buffered.
    ///
    /// A statement with no `;` is given only when the next has been seen, since that line could
    /// continue it, as one that starts with `.append(` does.
    pub fn new(reader: R) -> Self {
        Self { lines: Lines::new(reader), splitter: Splitter::default(), is_interactive: false }
    }

    /// Counts the lines from `first_line`, for a part of a larger text.
    #[must_use]
    pub fn starting_at(self, first_line: usize) -> Self {
        Self { lines: self.lines.starting_at(first_line), ..self }
    }

    /// Never waits for the line after a complete statement. Use it on a pipe or a terminal, where
    /// the writer may wait for one answer before it writes more.
    ///
    /// A line still continues the one before if they arrive together. If it comes later, it is an
    /// error.
    #[must_use]
    pub fn interactive(self) -> Self {
        Self { is_interactive: true, ..self }
    }

    pub(super) fn next_statement(&mut self) -> Option<(usize, Result<Statement>)> {
        loop {
            if let Some(statement) = self.splitter.pop() {
                return Some(statement);
            }
            let Some((number, line)) = self.lines.next() else {
                self.splitter.finish();
                return self.splitter.pop();
            };
            self.splitter.push(number, line);
            if self.is_interactive && !self.lines.has_line_at_hand() {
                self.splitter.pause();
            }
        }
    }
}

impl<R: Read> Iterator for Statements<R> {
    type Item = (usize, Result<Script>);

    fn next(&mut self) -> Option<Self::Item> {
        let (line, statement) = self.next_statement()?;
        Some((line, statement.map(|statement| Script::of([(line, statement)].into()))))
    }
}
