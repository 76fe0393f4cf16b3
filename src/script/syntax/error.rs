//! A fault in the text of a statement, and how it is shown.

use std::fmt;

use super::escapes::Unescaped;
use crate::error::{Error, ErrorKind};

/// How many characters of a long line are shown on each side of the caret.
const CONTEXT: usize = 60;

/// Where and why a statement could not be read. [`Error::downcast_ref`] gives it.
///
/// ```
/// # use jcall::script::{Script, SyntaxError};
/// let error = Script::parse("Math.max(1 2)").unwrap_err();
/// let place = error.downcast_ref::<SyntaxError>().unwrap();
/// assert_eq!((place.line(), place.column()), (1, 12));
/// assert_eq!(error.to_string(), "\
/// line 1, column 12: expected `,` or `)`, found `2`
///   Math.max(1 2)
///              ^");
/// ```
#[derive(Clone, Debug)]
pub struct SyntaxError {
    line: usize,
    column: usize,
    message: String,
    before: String,
    after: String,
    is_incomplete: bool,
}

impl SyntaxError {
    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, counted from 1 in Unicode characters.
    pub fn column(&self) -> usize {
        self.column
    }

    /// Whether the text ended within a statement, comment or text block that more lines could
    /// complete. A prompt would then ask for another line.
    ///
    /// ```
    /// # use jcall::script::{Script, SyntaxError};
    /// let error = Script::parse("Math.max(1,").unwrap_err();
    /// assert!(error.downcast_ref().is_some_and(SyntaxError::is_incomplete));
    /// ```
    pub fn is_incomplete(&self) -> bool {
        self.is_incomplete
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, column, message, before, after, .. } = self;
        let indent: usize = before.chars().map(width).sum();
        write!(f, "line {line}, column {column}: {message}\n  {before}{after}\n  {:indent$}^", "")
    }
}

impl std::error::Error for SyntaxError {}

/// A fault that knows only its offset. It is boxed to keep the parser's frames small.
#[derive(Clone, Debug)]
pub struct Fault(Box<(ErrorKind, usize, String)>);

pub type Parsed<T> = Result<T, Fault>;

impl Fault {
    pub fn syntax(offset: usize, message: impl Into<String>) -> Self {
        Self(Box::new((ErrorKind::Syntax, offset, message.into())))
    }

    pub fn of(offset: usize, error: &Error) -> Self {
        Self(Box::new((error.kind(), offset, error.to_string())))
    }

    pub fn is_syntax(&self) -> bool {
        self.0.0 == ErrorKind::Syntax
    }

    pub fn offset(&self) -> usize {
        self.0.1
    }

    pub fn message(&self) -> &str {
        &self.0.2
    }

    pub fn at(mut self, offset: usize) -> Self {
        self.0.1 = offset;
        self
    }

    /// The error and its line, for a fault in `source`, which starts on `first_line`.
    pub fn locate(
        self,
        source: &Unescaped,
        first_line: usize,
        is_incomplete: bool,
    ) -> (usize, Error) {
        let (kind, offset, message) = *self.0;
        let (before, after) = source.written().split_at(source.written_offset(offset));
        let line = first_line.saturating_add(before.matches('\n').count());
        let before = before.rsplit('\n').next().unwrap_or_default();
        let details = SyntaxError {
            line,
            column: before.chars().count() + 1,
            message,
            before: shorten(before.chars().rev()).chars().rev().collect(),
            after: shorten(after.chars().take_while(|&character| character != '\n')),
            is_incomplete,
        };
        (line, Error::wrap(kind, details))
    }
}

/// The first few characters, each still one character, but none that would steer a terminal.
fn shorten(characters: impl Iterator<Item = char>) -> String {
    let show = |(index, character): (usize, char)| match character {
        _ if index == CONTEXT => '…',
        _ if character.is_whitespace() => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    characters.take(CONTEXT + 1).enumerate().map(show).collect()
}

/// Terminal cells, for the common accents, East Asian scripts and emoji.
fn width(character: char) -> usize {
    match u32::from(character) {
        0x300..=0x36f | 0x200b..=0x200f | 0xfe00..=0xfe0f | 0xfeff => 0,
        0x2e80..=0xa4cf | 0xac00..=0xd7a3 | 0xff01..=0xff60 | 0x1f300..=0x3fffd => 2,
        _ => 1,
    }
}
