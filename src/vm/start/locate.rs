//! Finds the JVM's shared library.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX, EXE_SUFFIX};
use std::io::Read;
use std::path::{Path, PathBuf};

use super::{installations, launcher};
use crate::error::{Result, error};
use crate::vm::Discovery;

pub(super) const OLDEST_JAVA: u32 = 11;

/// A Java that can be started.
#[derive(Debug)]
pub(super) struct Installation {
    pub home: PathBuf,
    pub library: PathBuf,
    pub discovery: Discovery,
}

/// Why a folder is of no use.
#[derive(Debug, thiserror::Error)]
enum Unusable {
    #[error("{}: no such folder", .0.display())]
    Missing(PathBuf),
    #[error("{}: Java {}, and jcall needs {OLDEST_JAVA} or later", .0.display(), .1)]
    TooOld(PathBuf, u32),
    #[error("{}: no such file", .0.display())]
    NoLibrary(PathBuf),
    #[error("{}: it does not run Java: {}", .0.display(), .1)]
    NotJava(PathBuf, String),
}

pub(super) fn library_name() -> String {
    format!("{DLL_PREFIX}jvm{DLL_SUFFIX}")
}

/// A home that was named, by the builder or `JAVA_HOME`, must be right: nothing stands in for it.
pub(super) fn locate(
    given: Option<&Path>,
    bundled: Option<&Path>,
    variant: Option<&str>,
) -> Result<Installation> {
    let installation = |home: PathBuf, discovery| {
        Ok(Installation { library: library_in(&home, variant)?, home, discovery })
    };
    if let (None, Some(home)) = (given, bundled) {
        return installation(home.into(), Discovery::Bundle)
            .map_err(|why| error!(Jvm, "the program's bundle is not whole; copy it again: {why}"));
    }
    let named = given.map(|home| (home.to_owned(), Discovery::Builder));
    if let Some((home, how)) =
        named.or_else(|| Some((installations::java_home()?, Discovery::JavaHome)))
    {
        return installation(installations::within_bundle(home.clone()), how).map_err(|why| {
            let headline = match why {
                Unusable::TooOld(_, version) => format!("Java {version} is too old: it is"),
                _ => "no JVM".into(),
            };
            error!(
                Jvm,
                "{headline} in {how} ({}); correct it, or leave it unset to search PATH. Tried:\n  {why}",
                home.display()
            )
        });
    }

    let on_path = commands_on_path().map(|java| installation(home_of(&java)?, Discovery::Path));
    let installed = std::iter::once_with(installations::in_usual_folders).flatten();
    let (mut headline, mut tried) = ("no JVM found".to_owned(), String::new());
    for found in on_path.chain(installed.map(|home| installation(home, Discovery::UsualFolder))) {
        match found {
            Ok(installation) => return Ok(installation),
            Err(why) => {
                if let Unusable::TooOld(_, version) = why {
                    headline = format!("Java {version} is too old, and no other was found");
                }
                tried += &format!("\n  {why}");
            }
        }
    }
    let folders: Vec<String> =
        installations::usual_folders().iter().map(|folder| folder.display().to_string()).collect();
    Err(error!(
        Jvm,
        "{headline}; install Java {OLDEST_JAVA} or later, or set JAVA_HOME. Tried:\n  JAVA_HOME: not set\n  java on PATH\n  {}{tried}",
        folders.join("\n  ")
    ))
}

/// Each file that a shell could run as `java`, in the order in which it would try them.
fn commands_on_path() -> impl Iterator<Item = PathBuf> {
    let names: &[&str] =
        if cfg!(windows) { &["java.exe", "java.bat", "java.cmd"] } else { &["java"] };
    let in_folder =
        |folder: PathBuf| names.iter().map(move |name| Path::new(".").join(&folder).join(name));
    installations::path_folders().into_iter().flat_map(in_folder).filter(|file| is_command(file))
}

fn is_command(file: &Path) -> bool {
    #[cfg(unix)]
    use std::os::unix::fs::PermissionsExt;
    #[cfg(unix)]
    if file.metadata().is_ok_and(|facts| facts.permissions().mode() & 0o111 == 0) {
        return false;
    }
    file.is_file()
}

/// Follows links to a real launcher. Anything else has to be run, and asked.
fn home_of(java: &Path) -> Result<PathBuf, Unusable> {
    let is_launcher = |file: &PathBuf| {
        let mut start = [0; 2];
        let _ = std::fs::File::open(file).and_then(|mut file| file.read_exact(&mut start));
        file.ends_with(format!("bin/java{EXE_SUFFIX}")) && &start != b"#!"
    };
    let home = canonical(java)
        .filter(is_launcher)
        .and_then(|file| Some(file.ancestors().nth(2)?.to_owned()));
    match home.filter(|home| installations::feature_version(home).is_some()) {
        Some(home) => Ok(home),
        None => launcher::home_of(java).map_err(|why| Unusable::NotJava(java.into(), why)),
    }
}

/// Follows links, without the `\\?\` prefix that Windows adds and the JVM cannot read.
fn canonical(path: &Path) -> Option<PathBuf> {
    let path = path.canonicalize().ok()?;
    let Some(plain) = path.to_str().and_then(|text| text.strip_prefix(r"\\?\")) else {
        return Some(path);
    };
    Some(plain.strip_prefix(r"UNC\").map_or(plain.into(), |share| format!(r"\\{share}").into()))
}

fn library_in(home: &Path, variant: Option<&str>) -> Result<PathBuf, Unusable> {
    if !home.is_dir() {
        return Err(Unusable::Missing(home.to_owned()));
    }
    if let Some(version) =
        installations::feature_version(home).filter(|&version| version < OLDEST_JAVA)
    {
        return Err(Unusable::TooOld(home.to_owned(), version));
    }
    let folder = home.join(if cfg!(windows) { "bin" } else { "lib" });
    let library = |variant: &str| folder.join(variant).join(library_name());
    // As under `java`, the usual JVM stands in for either of the first two.
    let others: &[&str] = match variant {
        None | Some("server" | "client") => &["server", "client", "zero", "minimal"],
        Some(_) => &[],
    };
    let found =
        variant.iter().chain(others).map(|variant| library(variant)).find(|file| file.is_file());
    found.ok_or_else(|| Unusable::NoLibrary(library(variant.unwrap_or("server"))))
}
