//! Prints answers and errors, as text or as JSON, and keeps the exit status.

use std::fmt::{Display, Write as _};
use std::io;
use std::process::ExitCode;

use clap::builder::styling::{AnsiColor, Style};
use jcall::script::SyntaxError;
use jcall::{Error, ErrorKind, Result};

use crate::json::Record;
use crate::streams;

pub const EMPHASIS: Style = Style::new().bold();
pub const TROUBLE: Style = AnsiColor::Red.on_default().bold();

/// Something that the command has to say, in either form.
pub trait Answer {
    /// Whole lines, or nothing. They may use `paint` for colour.
    fn text(self, paint: Paint) -> String;
    fn json(self, record: Record) -> Record;
}

/// Colours text if it is bound for a terminal. Nothing is stripped afterwards, so a Java string
/// that holds an escape sequence reaches a pipe unchanged.
#[derive(Clone, Copy)]
pub struct Paint(bool);

impl Paint {
    pub const NONE: Self = Self(false);

    /// A Windows console reads escape sequences only once it is asked to, which this does.
    fn of(stream: impl anstream::stream::RawStream) -> Self {
        let choice = anstream::AutoStream::auto(stream).current_choice();
        Self(choice == anstream::ColorChoice::AlwaysAnsi)
    }

    pub fn with(self, style: Style, text: impl Display) -> String {
        if self.0 { format!("{style}{text}{style:#}") } else { text.to_string() }
    }
}

pub struct Output {
    is_json: bool,
    keeps_going: bool,
    paint: Paint,
    error_paint: Paint,
    /// The file that the lines come from, if there is one.
    source: Option<String>,
    has_failed: bool,
    is_closed: bool,
}

impl Output {
    pub fn new(is_json: bool, keeps_going: bool) -> Self {
        let (paint, error_paint) = (Paint::of(io::stdout()), Paint::of(io::stderr()));
        Self {
            is_json,
            keeps_going,
            paint,
            error_paint,
            source: None,
            has_failed: false,
            is_closed: false,
        }
    }

    pub fn set_source(&mut self, name: String) {
        self.source = Some(name);
    }

    /// Prints the answer to each item that has one, under the number of its line, until an item
    /// fails or the reader goes away.
    pub fn answer_each<T, A: Answer>(
        &mut self,
        items: impl Iterator<Item = (usize, Result<T>)>,
        mut answer: impl FnMut(T) -> Result<Option<A>>,
    ) -> Result<()> {
        for (number, item) in items {
            match item.and_then(&mut answer) {
                Ok(Some(answer)) => self.answer(Some(number), answer)?,
                Ok(None) => {}
                Err(error) => self.error(Some(number), &error)?,
            }
            if self.is_closed || (self.has_failed && !self.keeps_going) {
                break;
            }
        }
        Ok(())
    }

    pub fn answer(&mut self, line: Option<usize>, answer: impl Answer) -> Result<()> {
        let text = if self.is_json {
            answer.json(Record::at(line)).finish()
        } else {
            answer.text(self.paint)
        };
        self.write(text.as_bytes())
    }

    pub fn error(&mut self, line: Option<usize>, error: &Error) -> Result<()> {
        self.has_failed = true;
        if self.is_json {
            return self.write(error_record(line, error).finish().as_bytes());
        }
        self.print_error(line, error);
        Ok(())
    }

    /// Writes an error to standard error, as text.
    pub fn print_error(&mut self, line: Option<usize>, error: &Error) {
        self.has_failed = true;
        let (mut text, message) = (self.error_paint.with(TROUBLE, "error:"), message_of(error));
        if let (Some(source), Some(line)) = (&self.source, line) {
            let place = format!("line {line}");
            let _ = if message.starts_with(&place) {
                write!(text, " {source},")
            } else {
                write!(text, " {source}, {place}:")
            };
        }
        let _ = writeln!(text, " {message}");
        for cause in thrown(error).into_iter().flat_map(jcall::Exception::causes) {
            let _ = writeln!(text, "  caused by {cause}");
        }
        streams::complain(&text);
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        match streams::print(bytes) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.is_closed = true,
            written => written.map_err(|why| {
                Error::new(ErrorKind::Io, format!("cannot write the output: {why}"))
            })?,
        }
        Ok(())
    }

    /// Takes back the failures so far, for a REPL, where they are part of normal use.
    pub fn clear_failures(&mut self) {
        self.has_failed = false;
    }

    pub fn status(&self) -> ExitCode {
        if self.has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS }
    }
}

pub fn warn(message: impl Display) {
    streams::complain(&format!("warning: {message}\n"));
}

/// Where the library points to a function of its own, the command has an option.
fn message_of(error: &Error) -> String {
    match error.kind() {
        ErrorKind::NoMatch | ErrorKind::Inaccessible => {
            error.to_string().replace("Class::lookup().private()", "--private")
        }
        _ => error.to_string(),
    }
}

fn thrown(error: &Error) -> Option<&jcall::Exception> {
    error.exception().filter(|_| error.kind() == ErrorKind::Exception)
}

fn error_record(line: Option<usize>, error: &Error) -> Record {
    #[cfg(feature = "digester")]
    if let Some(place) = error.location() {
        let record = with_cause(Record::at(Some(place.line() as usize)), error, None);
        return record
            .with("column", place.column())
            .with("file", place.file())
            .with("path", place.path())
            .with("rule", place.rule());
    }
    let record =
        with_cause(Record::at(line), error, thrown(error).and_then(jcall::Exception::message));
    match error.downcast_ref::<SyntaxError>() {
        Some(place) => record.with("column", place.column()),
        None => record,
    }
}

/// Adds the kind, any exception's class, and `message` or else the error's own.
fn with_cause(record: Record, error: &Error, message: Option<&str>) -> Record {
    let record = record.with("error", error.kind().to_string());
    let record = thrown(error)
        .into_iter()
        .fold(record, |record, thrown| record.with("class", thrown.class_name()));
    record.with("message", message.map_or_else(|| message_of(error), str::to_owned))
}
