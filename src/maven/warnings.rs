//! The libraries whose dependencies Maven left out, since it could not use their POMs.
//!
//! Maven only warns of these and succeeds, so the trouble shows later, as a class that is not found.

use std::path::PathBuf;

use parking_lot::Mutex;

use super::log;
use super::request::artifact_and_version;
use crate::logging::fallback;

/// Each is a line of every later error for a class that is not found.
const MOST_KEPT: usize = 10;

static KEPT: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// A line for each such library among these files. A log also speaks of Maven's own plugins, and of
/// versions that lost to another.
pub fn in_log(text: &str, files: &[PathBuf]) -> Vec<String> {
    let is_among_files = |library: &str| {
        let parts: Vec<_> = library.split(':').collect();
        files.iter().filter_map(|file| artifact_and_version(file)).any(|(artifact, version)| {
            parts.get(1) == Some(&artifact)
                && (parts.last() == Some(&version) || version.ends_with("SNAPSHOT"))
        })
    };
    let mut warnings = Vec::new();
    for (library, fault) in log::unusable_poms(text).filter(|(it, _)| is_among_files(it)) {
        let library = log::short_name(library);
        let warning =
            format!("Maven left out any dependencies of {library}, because its POM is {fault}");
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }
    warnings
}

/// Logs a warning, and keeps it for [`so_far`].
pub fn record(warning: &str) {
    fallback!(Warn, "{warning}");
    let mut kept = KEPT.lock();
    if kept.len() < MOST_KEPT && !kept.iter().any(|it| it == warning) {
        kept.push(warning.into());
    }
}

/// The warnings of all that this process has resolved.
pub fn so_far() -> Vec<String> {
    KEPT.lock().clone()
}
