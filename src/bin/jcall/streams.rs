//! The command's own copies of the standard streams.
//!
//! Java code that closes `System.in`, `System.out` or `System.err` closes the process's stream. The
//! command must still read the rest of its script, and print its answers and errors.

use std::fs::File;
use std::io::{self, Read, Write};
use std::sync::LazyLock;

static STDIN: LazyLock<Option<File>> = LazyLock::new(|| copy(io::stdin()));
static STDOUT: LazyLock<Option<File>> = LazyLock::new(|| copy(io::stdout()));
static STDERR: LazyLock<Option<File>> = LazyLock::new(|| copy(io::stderr()));

/// Makes the copies. Call it before any Java code runs.
pub fn keep() {
    for stream in [&STDIN, &STDOUT, &STDERR] {
        LazyLock::force(stream);
    }
}

pub fn stdin() -> Box<dyn Read> {
    STDIN.as_ref().map_or_else(|| Box::new(io::stdin()) as _, |copy| Box::new(copy) as _)
}

/// Writes and flushes, so that what Java prints stays in order with it.
pub fn print(bytes: &[u8]) -> io::Result<()> {
    match STDOUT.as_ref() {
        Some(mut copy) => copy.write_all(bytes),
        None => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
    }
}

/// Writes to standard error, where a failure to write has nowhere left to go.
pub fn complain(text: &str) {
    let _ = match STDERR.as_ref() {
        Some(mut copy) => copy.write_all(text.as_bytes()),
        None => io::stderr().write_all(text.as_bytes()),
    };
}

#[cfg(unix)]
fn copy(stream: impl std::os::fd::AsFd) -> Option<File> {
    stream.as_fd().try_clone_to_owned().ok().map(File::from)
}

/// A console is not copied, since only std's own streams convert its text from and to UTF-8.
#[cfg(windows)]
fn copy(stream: impl std::os::windows::io::AsHandle + io::IsTerminal) -> Option<File> {
    let copy = (!stream.is_terminal()).then(|| stream.as_handle().try_clone_to_owned());
    copy?.ok().map(File::from)
}
