//! Maven's answers, one file each. The cache is an aid: where it fails, Maven is asked again.
//!
//! A file has a line `jar PATH` for each jar, `watch PATH` for each snapshot's POM, `warn TEXT` for
//! each warning, and `expires` if the answer can change. Its first line is a hash of the rest and of
//! those POMs.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

use super::lock::Lock;
use crate::cache::{folder, unique_name};
use crate::logging::fallback;

/// Of an answer that can change. It is how often Maven itself looks for updates by default.
const LIFETIME: Duration = Duration::from_secs(24 * 60 * 60);

pub struct Answer {
    pub jars: Vec<PathBuf>,
    pub snapshot_poms: Vec<PathBuf>,
    pub warnings: Vec<String>,
    /// Whether a repository could later give another answer to the same request.
    pub can_change: bool,
}

/// The file for one request, unless the user has no folder for caches.
pub struct Cache(Option<PathBuf>);

impl Cache {
    pub fn entry(key: u64) -> Self {
        Self(folder().map(|folder| folder.join("maven").join(format!("{key:016x}"))))
    }

    /// The answer, if it still holds and its jars are all there.
    pub fn read(&self) -> Option<Answer> {
        let file = self.0.as_ref()?;
        let unreadable = |why: &io::Error| {
            if why.kind() != io::ErrorKind::NotFound {
                fallback!(
                    Warn,
                    "Maven is asked again, since {} cannot be read: {why}",
                    file.display()
                );
            }
        };
        let text = fs::read_to_string(file).inspect_err(unreadable).ok()?;
        let (first, lines) = text.split_once('\n')?;
        let can_change = lines.starts_with("expires\n");
        let is_fresh = !can_change
            || file.metadata().ok()?.modified().ok()?.elapsed().is_ok_and(|age| age < LIFETIME);
        let holds = is_fresh
            && first == hash(lines)
            && labelled(lines, "jar ").map(Path::new).all(Path::is_file);
        holds.then(|| Answer {
            jars: labelled(lines, "jar ").map(PathBuf::from).collect(),
            snapshot_poms: labelled(lines, "watch ").map(PathBuf::from).collect(),
            warnings: labelled(lines, "warn ").map(String::from).collect(),
            can_change,
        })
    }

    pub fn write(&self, answer: &Answer) {
        let Some(file) = &self.0 else {
            return fallback!(Warn, "Maven's answer is not kept; set JCALL_CACHE_DIR to a folder");
        };
        let mut lines = String::from(if answer.can_change { "expires\n" } else { "" });
        for (label, paths) in [("jar", &answer.jars), ("watch", &answer.snapshot_poms)] {
            lines.extend(paths.iter().map(|path| format!("{label} {}\n", path.display())));
        }
        lines.extend(answer.warnings.iter().map(|warning| format!("warn {warning}\n")));
        // Readers take no lock, so the file appears whole or not at all.
        let draft = file.with_file_name(unique_name());
        let text = format!("{}\n{lines}", hash(&lines));
        if let Err(why) = fs::write(&draft, text).and_then(|()| fs::rename(&draft, file)) {
            fallback!(Warn, "Maven's answer cannot be kept in {}: {why}", file.display());
            let _ = fs::remove_file(draft);
        }
    }

    /// Takes the turn to run Maven. All requests share one lock, since two Mavens that fetch the
    /// same file into one local repository can corrupt it.
    pub fn lock(&self, on_wait: impl FnOnce()) -> Option<Lock> {
        let folder = self.0.as_ref()?.parent()?;
        let lock =
            fs::create_dir_all(folder).and_then(|()| Lock::acquire(folder.join("lock"), on_wait));
        lock.inspect_err(|why| {
            fallback!(Warn, "Maven runs without the lock in {}: {why}", folder.display())
        })
        .ok()
    }
}

fn labelled<'a>(lines: &'a str, label: &'a str) -> impl Iterator<Item = &'a str> {
    lines.lines().filter_map(move |line| line.strip_prefix(label))
}

fn hash(lines: &str) -> String {
    let mut hasher = DefaultHasher::new();
    lines.hash(&mut hasher);
    labelled(lines, "watch ").for_each(|pom| fs::read(pom).ok().hash(&mut hasher));
    format!("{:016x}", hasher.finish())
}
