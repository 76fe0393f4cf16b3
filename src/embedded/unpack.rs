//! Gives an embedded jar a file, `jars/HASH/NAME` in the cache.
//!
//! No lock is needed: a file appears whole by a rename, and whoever writes it writes the same bytes.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::format::Jar;
use crate::cache::{self, seal};
use crate::error::{Result, error};
use crate::logging::fallback;

const DRAFT: &str = "draft";

pub struct Unpacker {
    /// The folders that have been prepared, and those that are left to try.
    folders: Vec<io::Result<PathBuf>>,
    others: Box<dyn Iterator<Item = io::Result<PathBuf>>>,
}

impl Unpacker {
    pub fn new() -> Self {
        Self { folders: Vec::new(), others: Box::new(cache::private_folders("jars")) }
    }

    pub fn unpack(&mut self, jar: &Jar<'_>) -> Result<PathBuf> {
        let mut failures = Vec::new();
        loop {
            if failures.len() == self.folders.len() {
                self.folders.extend(self.others.next());
            }
            match self.folders.get(failures.len()) {
                Some(Ok(folder)) => match unpack_in(&folder.join(jar.hash), jar) {
                    Ok(file) => {
                        if let Some(why) = failures.first() {
                            fallback!(
                                once,
                                Warn,
                                "jars go to the temporary folder, and not to {why}"
                            );
                        }
                        return Ok(file);
                    }
                    Err(why) => failures.push(format!("{}: {why}", folder.display())),
                },
                Some(Err(why)) => failures.push(why.to_string()),
                None => break,
            }
        }
        Err(error!(
            Io,
            "cannot unpack {}; set JCALL_CACHE_DIR to a folder that only this user can write. Tried:\n  {}",
            jar.file_name,
            failures.join("\n  ")
        ))
    }
}

fn unpack_in(folder: &Path, jar: &Jar<'_>) -> io::Result<PathBuf> {
    let file = folder.join(jar.file_name);
    if !folder.is_dir() {
        let _ = fs::remove_file(folder);
        cache::create_private(folder)?;
    }
    if !cache::is_private(folder) {
        return Err(io::Error::other(format!("another user can change {}", jar.hash)));
    }
    if seal::is_intact(&file) {
        return Ok(file);
    }
    if !has_bytes(&file, jar.bytes) {
        // Another process may have finished first, and have the file open or our draft removed.
        write(&file, jar.bytes)
            .or_else(|why| has_bytes(&file, jar.bytes).then_some(()).ok_or(why))?;
    }
    // With no seal, as in a cache that is read-only, the next start compares the bytes again.
    let opened = File::options().write(true).open(&file);
    let _ = opened
        .and_then(|it| it.set_modified(seal::modified()))
        .and_then(|()| seal::write(&file, jar.bytes.len()));
    let entries = folder.read_dir()?.flatten().map(|entry| entry.path());
    for draft in entries.filter(|path| path.extension() == Some(DRAFT.as_ref())) {
        let _ = fs::remove_file(draft);
    }
    Ok(file)
}

fn has_bytes(file: &Path, bytes: &[u8]) -> bool {
    cache::is_private(file)
        && file.metadata().is_ok_and(|facts| facts.is_file() && facts.len() == bytes.len() as u64)
        && fs::read(file).is_ok_and(|found| found == bytes)
}

fn write(file: &Path, bytes: &[u8]) -> io::Result<()> {
    let draft = file.with_file_name(cache::unique_name()).with_extension(DRAFT);
    let write = || {
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o644);
        let mut opened = options.write(true).create_new(true).open(&draft)?;
        opened.write_all(bytes)?;
        opened.set_modified(seal::modified())?;
        // After a power cut, the seal must not vouch for bytes that never reached the disk.
        opened.sync_all()?;
        drop(opened);
        if file.is_dir() {
            fs::remove_dir_all(file)?;
        }
        fs::rename(&draft, file)
    };
    write().inspect_err(|_| drop(fs::remove_file(&draft)))
}
