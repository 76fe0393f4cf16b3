//! Compiles a crate's Java, for the oldest Java that it can run on.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::{cargo, jar};
use crate::error::{Error, ErrorKind, Result, error};
use crate::handle::Jvm;

/// The releases with long-term support. A source that needs a later one gets that of the JDK.
const RELEASES: [u32; 4] = [11, 17, 21, 25];

/// Gives the folder of the classes.
pub fn compile(
    folders: &[PathBuf],
    jars: &[PathBuf],
    jvm_options: &[String],
    scratch: &Path,
) -> Result<PathBuf> {
    let mut sources = Vec::new();
    for folder in folders {
        // On the class path, a module's descriptor means nothing.
        let is_source = |name: &str| name.ends_with(".java") && name != "module-info.java";
        sources.extend(
            jar::contents(folder)?.into_iter().filter(|it| is_source(&it.0)).map(|it| it.1),
        );
    }
    if sources.is_empty() {
        return fs::create_dir(scratch.join("classes"))
            .map(|()| scratch.join("classes"))
            .map_err(Error::from);
    }
    let jvm = Jvm::shared()?;
    let (home, newest) = (jvm.property("java.home")?.unwrap_or_default(), jvm.version()?);
    let program = Path::new(&home).join("bin").join(format!("javac{EXE_SUFFIX}"));
    if !program.is_file() {
        return Err(error!(Jvm, "the Java in {home} has no javac; set JAVA_HOME to a JDK"));
    }
    // An empty class path would be the current folder.
    let class_path = env::join_paths(jars.iter().map(PathBuf::as_path).chain([scratch]));
    let class_path = class_path.map_err(Error::other)?;
    let words = ["-cp".as_ref(), &*class_path].into_iter().chain(sources.iter().map(AsRef::as_ref));
    // A command line could not hold them all.
    let lines: String = words.map(|word| quoted(&word.to_string_lossy())).collect();
    let arguments = scratch.join("arguments");
    fs::write(&arguments, lines)?;

    let javac = Javac { program, arguments, jvm_options, newest };
    let (oldest, others) = (RELEASES[0], RELEASES[1..].iter().filter(|&&release| release < newest));
    // Only the newest release says what is wrong with a source, rather than what is new in it.
    let (classes, warnings) = javac.run(Some(oldest)).or_else(|_| {
        let own = javac.run(None)?;
        let older = others.copied().find_map(|release| javac.run(Some(release)).ok());
        Ok::<_, Error>(older.unwrap_or(own))
    })?;
    warnings.lines().for_each(cargo::warn);
    Ok(classes)
}

struct Javac<'a> {
    program: PathBuf,
    arguments: PathBuf,
    jvm_options: &'a [String],
    newest: u32,
}

impl Javac<'_> {
    /// Gives the folder of the classes, and the warnings.
    fn run(&self, release: Option<u32>) -> Result<(PathBuf, String)> {
        let classes = self.arguments.with_file_name(format!("classes-{}", release.unwrap_or(0)));
        fs::create_dir(&classes)?;
        let mut command = Command::new(&self.program);
        command.args([
            "-J-XX:TieredStopAtLevel=1",
            "-J-Dfile.encoding=UTF-8",
            "-encoding",
            "UTF-8",
        ]);
        // The JDKs differ on whether they run annotation processors unasked.
        command.args(["-g", "-parameters", "-proc:none", "-implicit:none", "-Xlint:-options"]);
        match release {
            Some(release) => command.args(["--release", &release.to_string()]),
            None => {
                let shared = ["--add-exports=", "--add-modules=", "--enable-preview"];
                let is_shared = |option: &&String| shared.iter().any(|it| option.starts_with(it));
                command.args(["-source", &self.newest.to_string()]);
                command.args(self.jvm_options.iter().filter(is_shared))
            }
        };
        // Under the C locale, as in most containers, javac can open only files with ASCII names.
        if cfg!(target_os = "linux") {
            command.env("LC_ALL", "C.UTF-8");
        }
        command.arg("-d").arg(&classes).arg(format!("@{}", self.arguments.display()));
        let output =
            command.output().map_err(|why| Error::from(why).context("cannot run javac"))?;
        let printed = String::from_utf8_lossy(&output.stderr);
        let lines = printed.lines().filter(|line| !line.starts_with("Picked up "));
        let printed = lines.collect::<Vec<_>>().join("\n");
        match output.status.success() {
            true => Ok((classes, printed)),
            false => Err(Error::new(ErrorKind::Syntax, format!("javac failed:\n{printed}"))),
        }
    }
}

/// One word of an `@file`, as a line.
fn quoted(word: &str) -> String {
    let escaped = word.replace('\\', r"\\").replace('"', "\\\"");
    format!("\"{}\"\n", escaped.replace('\n', r"\n").replace('\r', r"\r"))
}
