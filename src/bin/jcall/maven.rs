//! `--maven`: the jars, a line of progress while Maven works, and its warnings.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use jcall::Result;
use jcall::maven::{Progress, Resolver};

use crate::output::warn;

/// A line that wrapped could not be overwritten.
const LINE_WIDTH: usize = 79;

pub fn jars(libraries: &[OsString], java_home: Option<&Path>) -> Result<Vec<PathBuf>> {
    let mut warnings = Vec::new();
    let mut resolver = java_home.into_iter().fold(Resolver::new(), Resolver::java_home);
    if io::stderr().is_terminal() {
        let mut line = ProgressLine::default();
        resolver = resolver.on_progress(move |progress| line.show(progress));
    }
    // They wait until the line of progress is gone.
    let jars = resolver.on_warning(|warning| warnings.push(warning.to_owned())).resolve(libraries);
    warnings.iter().for_each(warn);
    jars
}

/// One line of standard error, which is rewritten at each step and cleared on drop.
#[derive(Default)]
struct ProgressLine {
    downloads: usize,
    is_shown: bool,
}

impl ProgressLine {
    fn show(&mut self, progress: Progress<'_>) {
        let text = match progress {
            Progress::Waiting => "Waiting for another process to finish with Maven".into(),
            Progress::Downloading(file) => {
                self.downloads += 1;
                format!("Downloading with Maven ({}): {}", self.downloads, file.escape_default())
            }
            _ => "Resolving with Maven".into(),
        };
        self.is_shown = true;
        overwrite(&text);
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.is_shown {
            overwrite("");
        }
    }
}

fn overwrite(text: &str) {
    let _ = io::stderr().write_all(format!("{text:LINE_WIDTH$.LINE_WIDTH$}\r").as_bytes());
}
