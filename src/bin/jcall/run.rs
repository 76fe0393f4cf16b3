//! `jcall eval` and `jcall run`, and the reading of input that `resolve` shares.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use jcall::script::{Lines, Script, Session, Statements};
use jcall::{Error, ErrorKind, Result};

use crate::options::Options;
use crate::output::Output;
use crate::shown::Shown;
use crate::streams;

/// What is answered one at a time, each with the number of its line.
type Scripts = Box<dyn Iterator<Item = (usize, Result<Script>)>>;

pub enum Input {
    /// Each ends its last statement, and their lines are counted through.
    Texts(Vec<String>),
    File(Box<dyn Read>),
    /// A pipe or a terminal, whose writer may wait for an answer.
    Stream(Box<dyn Read>),
}

/// Runs the statements, and prints each one's result.
pub fn statements(
    session: &mut Session,
    input: Input,
    options: &Options,
    output: &mut Output,
) -> Result<()> {
    let scripts = if options.each_line { input.each_line() } else { input.statements() };
    output.answer_each(scripts, |script| Shown::of(&session.run(&script)?).map(Some))
}

impl Input {
    pub fn texts(texts: &[String]) -> Self {
        Self::Texts(texts.to_vec())
    }

    /// A file, or standard input for `-`. Errors will name the file.
    pub fn open(path: &Path, output: &mut Output) -> Result<Self> {
        let (reader, is_file): (Box<dyn Read>, _) = if path == Path::new("-") {
            output.set_source("standard input".into());
            (streams::stdin(), is_standard_input_a_file())
        } else {
            output.set_source(path.display().to_string());
            let file = File::open(path).map_err(|why| {
                Error::new(ErrorKind::Io, format!("cannot read {}: {why}", path.display()))
            })?;
            (Box::new(file), path.is_file())
        };
        Ok(if is_file { Self::File(reader) } else { Self::Stream(reader) })
    }

    pub fn lines(self) -> Lines<Box<dyn Read>> {
        Lines::new(match self {
            Self::Texts(texts) => Box::new(reader_of(&texts.join("\n"))),
            Self::File(reader) | Self::Stream(reader) => reader,
        })
    }

    /// Each line as a whole script, but for those that have no statement.
    fn each_line(self) -> Scripts {
        let parsed = |(number, line): (usize, Result<String>)| {
            (number, line.and_then(|line| Script::parse_at(&line, number)))
        };
        Box::new(
            self.lines().map(parsed).filter(|(_, it)| !it.as_ref().is_ok_and(Script::is_empty)),
        )
    }

    fn statements(self) -> Scripts {
        match self {
            Self::File(reader) => Box::new(Statements::new(reader)),
            Self::Stream(reader) => Box::new(Statements::new(reader).interactive()),
            Self::Texts(texts) => {
                let mut next_line = 1;
                Box::new(texts.into_iter().flat_map(move |text| {
                    let first_line = next_line;
                    next_line += Lines::new(reader_of(&text)).count();
                    Statements::new(reader_of(&text)).starting_at(first_line)
                }))
            }
        }
    }
}

#[cfg(not(windows))]
fn is_standard_input_a_file() -> bool {
    Path::new("/dev/stdin").is_file()
}

/// The metadata of a pipe is that of a file here.
#[cfg(windows)]
fn is_standard_input_a_file() -> bool {
    winapi_util::file::typ(winapi_util::HandleRef::stdin()).is_ok_and(|kind| kind.is_disk())
}

/// The text as whole lines. The mark keeps one that starts with NUL from being taken for UTF-16.
fn reader_of(text: &str) -> Cursor<String> {
    Cursor::new(format!("\u{feff}{}\n", text.strip_suffix('\n').unwrap_or(text)))
}
