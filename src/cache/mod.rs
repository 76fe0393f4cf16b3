//! The folder in which jcall keeps things between runs.

mod private;
pub mod seal;

use std::env;
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

pub use private::{create_private, is_private, private_folders};

/// `None` if the user has no folder for caches.
pub fn folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let of_the_platform = || match env::consts::OS {
        "windows" => variable("LOCALAPPDATA"),
        "macos" => Some(env::home_dir()?.join("Library/Caches")),
        _ => Some(env::home_dir()?.join(".cache")),
    };
    variable("JCALL_CACHE_DIR")
        .or_else(|| Some(variable("XDG_CACHE_HOME").or_else(of_the_platform)?.join("jcall")))
}

/// A file's name that no other thread or process will choose, or can guess.
pub fn unique_name() -> String {
    format!("jcall-{:016x}", RandomState::new().hash_one(std::process::id()))
}
