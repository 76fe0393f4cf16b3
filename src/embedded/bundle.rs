//! The folder `PROGRAM.runtime` that `jcall bundle` puts beside a program.
//!
//! It is a Java home with one more file, which has a line `maven LIBRARY` for each library that was
//! given to the command, `jar PATH` for each of their jars, and `class-path PATH` for each other entry.

use std::env::consts::EXE_EXTENSION;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::Own;
use super::format::Contents;
use crate::error::{Error, Result};

/// The name of that file.
pub const INDEX: &str = "jcall-bundle.txt";

/// The start of the error of `compile` on a JRE. A program that has this text gets a compiler.
pub const NO_COMPILER: &str = "compiling Java source needs a JDK";

/// Where the runtime of this program lies.
pub fn runtime_of(program: &Path) -> PathBuf {
    let is_exe = program.extension().is_some_and(|it| it.eq_ignore_ascii_case(EXE_EXTENSION));
    let mut name =
        if is_exe { program.with_extension("") } else { program.into() }.into_os_string();
    name.push(".runtime");
    name.into()
}

/// The jars and the options of the libraries in the file of a program.
pub fn embedded_in(program: &[u8]) -> (Vec<&[u8]>, Vec<&str>) {
    let (mut jars, mut options) = (Vec::new(), Vec::new());
    for library in Contents::all_in(program) {
        jars.extend(library.jars.iter().map(|jar| jar.bytes));
        options.extend(library.options);
    }
    (jars, options)
}

/// The runtime of the running program and what is in it, if the program is bundled.
pub(crate) fn find() -> Result<Option<(PathBuf, Own)>> {
    let Ok(program) = env::current_exe() else { return Ok(None) };
    // Only on macOS can this be the path of a link.
    let real = cfg!(target_os = "macos").then(|| program.canonicalize().ok()).flatten();
    let home = runtime_of(&real.unwrap_or(program));
    let index = home.join(INDEX);
    if !index.is_file() {
        return Ok(None);
    }
    let text = fs::read_to_string(&index)
        .map_err(|why| Error::from(why).context(format!("cannot read {}", index.display())))?;
    let mut own = Own::default();
    for (label, value) in text.lines().filter_map(|line| line.split_once(' ')) {
        match label {
            "maven" => own.libraries.push(OsString::from(value)),
            _ => own.class_path.push(home.join(value)),
        }
        own.maven_jars.extend((label == "jar").then(|| home.join(value)));
    }
    Ok(Some((home, own)))
}
