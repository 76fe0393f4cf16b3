//! Tells that a large file is as it was written, without reading it.
//!
//! The file gets a fixed time of modification, which any write would replace. Then `NAME.seal` is
//! written, with its length. On Unix, a change that puts the time back still leaves the file's time
//! of change later than the seal. `Archiver.java` seals a file in the same way.

use std::fs::{self, Metadata};
use std::hash::Hash;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::is_private;

/// The JVM ties a class-data archive to the times of its jars, so a jar that is unpacked again must
/// have the time that it had. FAT can hold this one.
pub const MODIFIED_SECONDS: u64 = 1_000_000_000;

pub fn modified() -> SystemTime {
    SystemTime::UNIX_EPOCH + Duration::from_secs(MODIFIED_SECONDS)
}

/// Vouches for a file that has the time [`modified`].
pub fn write(file: &Path, length: usize) -> io::Result<()> {
    fs::write(seal_of(file), length.to_string())
}

pub fn is_intact(file: &Path) -> bool {
    let holds = || {
        let (facts, seal) = (file.metadata().ok()?, seal_of(file));
        let sealed = seal.metadata().ok().filter(|it| it.is_file() && it.len() < 32)?;
        Some(
            facts.modified().ok()? == modified()
                && fs::read(&seal).ok()? == facts.len().to_string().as_bytes()
                && changed(&facts) <= sealed.modified().ok(),
        )
    };
    is_private(file) && holds() == Some(true)
}

/// What tells one content of any file from the next. An unpacked jar has its content in its path.
pub fn version(facts: &Metadata) -> impl Hash + Eq + use<> {
    let time = facts.modified().ok();
    (facts.len(), time, changed(facts).filter(|_| time != Some(modified())))
}

fn seal_of(file: &Path) -> PathBuf {
    let mut name = file.as_os_str().to_owned();
    name.push(".seal");
    name.into()
}

/// When the file was last changed in any way. No program can put this time back.
#[cfg(unix)]
fn changed(facts: &Metadata) -> Option<SystemTime> {
    use std::os::unix::fs::MetadataExt;
    let since = Duration::new(facts.ctime().try_into().ok()?, facts.ctime_nsec().try_into().ok()?);
    SystemTime::UNIX_EPOCH.checked_add(since)
}

#[cfg(not(unix))]
fn changed(_: &Metadata) -> Option<SystemTime> {
    None
}

#[cfg(test)]
mod tests {
    #[test]
    #[cfg(unix)]
    fn a_file_of_the_same_length_and_time_is_still_another_version() {
        use super::*;

        let file = tempfile::tempfile().unwrap();
        let time = file.metadata().unwrap().modified().unwrap();
        let write = |text: &[u8]| {
            std::thread::sleep(Duration::from_millis(20));
            std::os::unix::fs::FileExt::write_all_at(&file, text, 0).unwrap();
            file.set_modified(time).unwrap();
            version(&file.metadata().unwrap())
        };
        assert!(write(b"pear") != write(b"plum"));
    }
}
