//! Folders that no other user can change, for files that the JVM will run.

use std::fs::{self, DirBuilder};
use std::path::{Path, PathBuf};
use std::{env, io, iter};

use super::{folder, unique_name};

/// The places for a part of the cache, best first. Each is made only when it is asked for.
pub fn private_folders(part: &str) -> impl Iterator<Item = io::Result<PathBuf>> {
    folder().into_iter().chain(iter::once_with(in_temporary_folder)).map(move |root| {
        let folder = root.join(part);
        prepare(&folder)
            .map_err(|why| io::Error::new(why.kind(), format!("{}: {why}", folder.display())))
    })
}

/// Anyone could take a fixed name there first, so ours is random, and is found again by its owner.
fn in_temporary_folder() -> PathBuf {
    const SUFFIX: &str = ".cache";
    let parent = env::temp_dir();
    let is_ours = |entry: &fs::DirEntry| {
        entry
            .file_name()
            .to_str()
            .is_some_and(|it| it.starts_with("jcall-") && it.ends_with(SUFFIX))
            && entry.metadata().is_ok_and(|facts| facts.is_dir() && owner::is_only_ours(&facts))
    };
    let ours = parent.read_dir().into_iter().flatten().flatten().filter(is_ours);
    ours.map(|entry| entry.path()).min().unwrap_or_else(|| parent.join(unique_name() + SUFFIX))
}

/// Gives a path with no link in it, since a link could later be made to lead elsewhere.
fn prepare(folder: &Path) -> io::Result<PathBuf> {
    create_private(folder)?;
    // On Windows a canonical path is of no use to the JVM.
    let folder = if cfg!(unix) { folder.canonicalize()? } else { std::path::absolute(folder)? };
    // Java's class loader cannot decode the URL that it makes of a character such as an emoji.
    let is_readable = folder.to_str().is_some_and(|it| it.chars().all(|it| it.len_utf16() == 1));
    if !is_readable || env::join_paths([&folder]).is_err() {
        return Err(io::Error::other("its name cannot be part of a class path"));
    }
    for (height, step) in folder.ancestors().enumerate() {
        if !owner::is_safe(&step.metadata()?, height > 0) {
            return Err(io::Error::other(format!("another user can change {}", step.display())));
        }
    }
    Ok(folder)
}

/// Makes a folder and its parents, for this user alone.
pub fn create_private(folder: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

/// Whether this file or folder exists, is no link, and can be changed by no other user.
pub fn is_private(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|facts| !facts.is_symlink() && owner::is_safe(&facts, false))
}

#[cfg(unix)]
mod owner {
    use std::fs::{File, Metadata};
    use std::os::fd::OwnedFd;
    use std::os::unix::fs::MetadataExt;
    use std::sync::LazyLock;

    /// A new pipe belongs to this process's user and group, which the standard library does not tell.
    static USER_AND_GROUP: LazyLock<Option<(u32, u32)>> = LazyLock::new(|| {
        let facts = File::from(OwnedFd::from(std::io::pipe().ok()?.0)).metadata().ok()?;
        Some((facts.uid(), facts.gid()))
    });

    pub fn is_only_ours(facts: &Metadata) -> bool {
        USER_AND_GROUP.is_some_and(|(user, _)| facts.uid() == user) && facts.mode() & 0o777 == 0o700
    }

    pub fn is_safe(facts: &Metadata, is_ancestor: bool) -> bool {
        const STICKY: u32 = 0o1000;
        let Some((user, group)) = *USER_AND_GROUP else { return false };
        // Many systems give each user a group of the same number, and let that group write.
        let others_write = if facts.gid() == group && group == user { 0o002 } else { 0o022 };
        // In a sticky folder, such as /tmp, only an entry's owner can replace it.
        let is_guarded = is_ancestor && facts.mode() & STICKY != 0;
        [0, user].contains(&facts.uid()) && (is_guarded || facts.mode() & others_write == 0)
    }
}

/// Windows keeps each user's folders for caches and temporary files from the other users.
#[cfg(not(unix))]
mod owner {
    use std::fs::Metadata;

    pub fn is_only_ours(_: &Metadata) -> bool {
        true
    }

    pub fn is_safe(_: &Metadata, _is_ancestor: bool) -> bool {
        true
    }
}
