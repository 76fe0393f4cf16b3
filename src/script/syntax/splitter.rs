//! Finds where each statement ends, given one line at a time.
//!
//! A `;` is optional, so a statement ends with its line, unless that line is open or the next one
//! continues it. Neither can be true of lines that are each a statement.

use std::collections::VecDeque;

use super::lexer::Kind;
use super::line::{self, Line, LineFault};
use super::outline::Outline;
use super::tree::{Change, Expression, Head, Initializer, Statement};
use super::{MAX_STATEMENT_BYTES, too_long, within_limit};
use crate::error::{Error, Result};

/// An open statement is parsed after each of its first lines, to report a fault at once. Later it
/// is parsed only when its length has doubled, which keeps the time linear.
const EAGERLY_PARSED_LINES: usize = 8;

const TOO_LATE: &str = "this continues a statement that has already run; \
                        end the line before with the `.` or the operator";

#[derive(Debug, Default)]
pub struct Splitter {
    /// The line whose comment or text block is open, and whether it has had an error.
    unclosed: Option<(Line, bool)>,
    /// The lines of the statement so far.
    lines: Vec<Line>,
    /// Of the latest statement, which is still known after its lines have gone.
    outline: Option<Outline>,
    /// Whether that statement has had an error, so that the rest of its lines are skipped.
    has_failed: bool,
    /// Lines that were taken for a part of a faulty statement, and get another turn.
    returned: VecDeque<Line>,
    /// Statements and errors, each with its line number.
    ready: VecDeque<(usize, Result<Statement>)>,
}

impl Splitter {
    /// The next statement or error that is known.
    pub fn pop(&mut self) -> Option<(usize, Result<Statement>)> {
        self.ready.pop_front()
    }

    /// Takes the next line of text, or the reason why it could not be read.
    pub fn push(&mut self, number: usize, text: Result<String>) {
        let text = text.and_then(|text| within_limit(text, number));
        let (line, is_broken) = match (self.unclosed.take(), text) {
            (None, Ok(text)) if number == 1 && text.starts_with("#!") => return,
            (None, Ok(text)) => (Line::new(number, text), false),
            (None, Err(error)) => return self.abandon(number, error),
            (Some((line, true)), text) => {
                // Only its end is still of interest.
                let mut rest = Line::new(number, line.unclosed().unwrap_or_default().into());
                rest.extend(&text.unwrap_or_default());
                (rest, true)
            }
            (Some((line, false)), Err(error)) => {
                self.abandon(number, error);
                (line, true)
            }
            (Some((mut line, false)), Ok(text)) => {
                line.extend(&text);
                let is_too_long = line.bytes() > MAX_STATEMENT_BYTES;
                if is_too_long {
                    self.abandon(line.number, too_long(line.number));
                }
                (line, is_too_long)
            }
        };
        if line.unclosed().is_some() {
            self.unclosed = Some((line, is_broken));
        } else if !is_broken && !line.first().is_empty() {
            self.take(line);
            self.take_returned();
        }
    }

    /// Says that the next line may be long in coming. It will get an answer of its own, unless the
    /// statement is open.
    pub fn pause(&mut self) {
        self.end_unless_open();
        if self.has_failed {
            self.outline = None;
        }
    }

    fn end_unless_open(&mut self) {
        while !self.lines.is_empty() && !self.is_open() {
            self.end_statement();
            self.take_returned();
        }
    }

    /// Ends the text.
    pub fn finish(&mut self) {
        if let Some((line, false)) = self.unclosed.take()
            && let Some((number, error)) = line.unclosed_error()
        {
            self.abandon(number, error);
        }
        while !self.lines.is_empty() {
            self.end_statement();
            self.take_returned();
        }
    }

    fn is_open(&self) -> bool {
        self.outline.is_some_and(Outline::is_open)
    }

    fn take_returned(&mut self) {
        while let Some(line) = self.returned.pop_front() {
            self.take(line);
        }
    }

    fn take(&mut self, line: Line) {
        let goes_on =
            |outline: &Outline| outline.is_open() || self.is_continued_by(*outline, &line);
        match self.outline.filter(goes_on) {
            None if !self.lines.is_empty() => {
                self.returned.push_front(line);
                self.end_statement();
            }
            Some(outline) if self.has_failed && outline.encloses(&line) => {
                self.outline = Some(outline.with(&line));
            }
            Some(outline) if !self.has_failed && self.lines.is_empty() => {
                self.outline = Some(outline.with(&line));
                self.report(line.error(TOO_LATE));
            }
            Some(outline) if !self.has_failed => self.add(outline, line),
            _ => self.add(Outline::new(&line), line),
        }
    }

    fn add(&mut self, outline: Outline, line: Line) {
        let outline = outline.with(&line);
        (self.outline, self.has_failed) = (Some(outline), false);
        self.lines.push(line);
        let (count, first) = (self.lines.len(), self.lines[0].number);
        if outline.bytes > MAX_STATEMENT_BYTES {
            self.report((first, too_long(first)));
        } else if !outline.is_open() {
            if outline.is_closed() {
                self.end_statement();
            }
        } else if (count <= EAGERLY_PARSED_LINES || count.is_power_of_two())
            && let Err(failure @ LineFault { is_at_end: false, .. }) = line::parse(&self.lines)
        {
            self.recover(failure);
        }
    }

    /// A signed number on a line of its own was a statement before there were operators, and after
    /// any statement of that time it still is.
    fn is_continued_by(&self, outline: Outline, line: &Line) -> bool {
        outline.is_continued_by(line) && (!is_signed_number(line) || self.is_long_or_operation())
    }

    /// Whether the statement so far has several lines, or ends in an operation.
    fn is_long_or_operation(&self) -> bool {
        let is_operation = |expression: &Expression| {
            matches!(expression.head, Head::Operation(..) | Head::Conditional(..))
        };
        let ends_in_operation = |statement: &Statement| match statement {
            Statement::Import(_) => false,
            Statement::Declare(declarations) => declarations.last().is_some_and(
                |last| matches!(&last.value, Initializer::Value(value) if is_operation(value)),
            ),
            Statement::Assign(assignment) => match &assignment.change {
                Change::Set(value) => is_operation(value),
                change => matches!(change, Change::Compound(..)),
            },
            Statement::Evaluate(value) => is_operation(value),
        };
        match self.lines.len() {
            1 => line::parse(&self.lines).is_ok_and(|statements| {
                statements.last().is_some_and(|(_, last)| ends_in_operation(last))
            }),
            count => count > 1,
        }
    }

    fn end_statement(&mut self) {
        match line::parse(&self.lines) {
            Ok(statements) => {
                self.lines.clear();
                self.ready.extend(statements.into_iter().map(|(line, parsed)| (line, Ok(parsed))));
            }
            Err(failure) => self.recover(failure),
        }
    }

    /// Reports a fault, and gives back the lines that may be statements of their own.
    fn recover(&mut self, mut failure: LineFault) {
        let (is_incomplete, mut kept) = (failure.is_at_end && self.is_open(), failure.index + 1);
        let first = Outline::new(&self.lines[0]);
        // After a line that lacks its `)`, the next is not indented, and either is whole or is wrong
        // from its first token. The fault is then that the first has ended too soon.
        if failure.fault.is_syntax()
            && let Some(next) = (1..kept).find(|&index| !first.encloses(&self.lines[index]))
            && ((failure.index, failure.fault.offset()) == (next, self.lines[next].start())
                || line::parse(&self.lines[next..=next]).is_ok())
            && let Err(sooner) = line::parse(&self.lines[..next])
        {
            (failure, kept) = (sooner, next);
        }
        for line in self.lines.drain(kept..).rev() {
            self.returned.push_front(line);
        }
        self.outline = Some(self.lines.iter().fold(first, Outline::with));
        self.report(failure.locate(&self.lines, is_incomplete));
    }

    /// Reports an error that is not the parser's. An open statement goes with it.
    fn abandon(&mut self, number: usize, error: Error) {
        self.end_unless_open();
        self.report((number, error));
    }

    fn report(&mut self, (number, error): (usize, Error)) {
        self.lines.clear();
        self.has_failed = true;
        self.ready.push_back((number, Err(error)));
    }
}

fn is_signed_number(line: &Line) -> bool {
    let mut rest = line.tokens().skip(1);
    matches!(line.first(), "+" | "-")
        && rest.next().is_some_and(|(kind, _)| *kind == Kind::Number)
        && rest.all(|(_, text)| text == ";")
}
