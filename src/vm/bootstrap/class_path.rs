//! Class paths, with the `dir/*` wildcard that otherwise only the `java` launcher expands.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

/// Splits a list at the platform's separator, and expands each wildcard.
///
/// As with `java`, an empty entry is the current folder, and a wildcard that matches nothing is
/// kept, which lets a class-not-found error mention it.
pub fn expand(list: &OsStr) -> Vec<PathBuf> {
    let expand_one = |entry: PathBuf| match jars_for(&entry) {
        Some(jars) => jars,
        None if entry.as_os_str().is_empty() => vec![".".into()],
        None => vec![entry],
    };
    std::env::split_paths(list).flat_map(expand_one).collect()
}

fn jars_for(entry: &Path) -> Option<Vec<PathBuf>> {
    let folder =
        entry.parent().filter(|_| entry.file_name() == Some("*".as_ref()) && !entry.exists())?;
    let names = Path::new(".")
        .join(folder)
        .read_dir()
        .ok()?
        .filter_map(|file| Some(file.ok()?.file_name()));
    let is_jar = |path: &PathBuf| {
        path.extension().is_some_and(|extension| extension == "jar" || extension == "JAR")
    };
    let mut jars: Vec<PathBuf> = names.map(|name| folder.join(name)).filter(is_jar).collect();
    jars.sort();
    (!jars.is_empty()).then_some(jars)
}
