//! What a build script and cargo tell each other.

use std::io::Write;
use std::path::Path;

use crate::error::{Result, error};

pub fn variable(name: &str) -> Result<String> {
    std::env::var(name).map_err(|why| {
        error!(Other, "Library::build is for a build script, and needs {name}: {why}")
    })
}

pub fn tell(key: &str, value: &str) {
    // A second line would be read as an instruction of its own.
    let _ = writeln!(std::io::stdout(), "cargo::{key}={}", value.replace(['\n', '\r'], " "));
}

/// Has the script run again when this file changes, or anything in this folder.
pub fn watch(path: impl AsRef<Path>) {
    tell("rerun-if-changed", &path.as_ref().to_string_lossy());
}

pub fn warn(text: &str) {
    tell("warning", text);
}
