//! Maven's answers, one file each. The cache is an aid: where it fails, Maven is asked again.
//!
//! A file has a line `jar PATH` for each jar and `watch PATH` for each snapshot's POM, and
//! `expires` if the answer can change. Its first line is a hash of the rest and of those POMs.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use super::lock::Lock;
use super::program::unique_name;

/// Of an answer that can change. It is how often Maven itself looks for updates by default.
const LIFETIME: Duration = Duration::from_secs(24 * 60 * 60);

pub struct Answer {
    pub jars: Vec<PathBuf>,
    pub snapshot_poms: Vec<PathBuf>,
    /// Whether a repository could later give another answer to the same request.
    pub can_change: bool,
}

/// The file for one request, unless the user has no folder for caches.
pub struct Cache(Option<PathBuf>);

impl Cache {
    pub fn entry(key: u64) -> Self {
        Self(folder().map(|folder| folder.join("maven").join(format!("{key:016x}"))))
    }

    /// The jars, if the answer still holds and they are all there.
    pub fn read(&self) -> Option<Vec<PathBuf>> {
        let file = self.0.as_ref()?;
        let text = fs::read_to_string(file).ok()?;
        let (first, lines) = text.split_once('\n')?;
        let is_fresh = !lines.starts_with("expires\n")
            || file.metadata().ok()?.modified().ok()?.elapsed().is_ok_and(|age| age < LIFETIME);
        let holds = is_fresh && first == hash(lines) && paths(lines, "jar ").all(Path::is_file);
        holds.then(|| paths(lines, "jar ").map(PathBuf::from).collect())
    }

    pub fn write(&self, answer: &Answer) {
        let Some(file) = &self.0 else { return };
        let mut lines = String::from(if answer.can_change { "expires\n" } else { "" });
        for (label, paths) in [("jar", &answer.jars), ("watch", &answer.snapshot_poms)] {
            lines.extend(paths.iter().map(|path| format!("{label} {}\n", path.display())));
        }
        // Readers take no lock, so the file appears whole or not at all.
        let draft = file.with_file_name(unique_name());
        let text = format!("{}\n{lines}", hash(&lines));
        if fs::write(&draft, text).and_then(|()| fs::rename(&draft, file)).is_err() {
            let _ = fs::remove_file(draft);
        }
    }

    /// Takes the turn to run Maven. All requests share one lock, since two Mavens that fetch the
    /// same file into one local repository can corrupt it.
    pub fn lock(&self, on_wait: impl FnOnce()) -> Option<Lock> {
        let folder = self.0.as_ref()?.parent()?;
        fs::create_dir_all(folder).ok()?;
        Lock::acquire(folder.join("lock"), on_wait).ok()
    }
}

fn paths<'a>(lines: &'a str, label: &'a str) -> impl Iterator<Item = &'a Path> {
    lines.lines().filter_map(move |line| line.strip_prefix(label)).map(Path::new)
}

fn hash(lines: &str) -> String {
    let mut hasher = DefaultHasher::new();
    lines.hash(&mut hasher);
    paths(lines, "watch ").for_each(|pom| fs::read(pom).ok().hash(&mut hasher));
    format!("{:016x}", hasher.finish())
}

fn folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let of_the_platform = || match env::consts::OS {
        "windows" => variable("LOCALAPPDATA"),
        "macos" => Some(env::home_dir()?.join("Library/Caches")),
        _ => Some(env::home_dir()?.join(".cache")),
    };
    variable("JCALL_CACHE_DIR")
        .or_else(|| Some(variable("XDG_CACHE_HOME").or_else(of_the_platform)?.join("jcall")))
}
