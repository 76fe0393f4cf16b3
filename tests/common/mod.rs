//! What every test binary shares: a JVM under `-Xcheck:jni`, and Java fixtures.

#![allow(dead_code, reason = "each test binary uses a part")]

pub mod child;
pub mod support;

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use jcall::{Class, Error, ErrorKind, Jvm};

/// The JVM. Its class path is the compiled `java` folder of this test binary, if there is one.
pub fn jvm() -> Jvm {
    static JVM: OnceLock<Jvm> = OnceLock::new();
    JVM.get_or_init(|| Jvm::builder().class_path(fixtures()).option("-Xcheck:jni").start().unwrap())
        .clone()
}

pub fn class(name: &str) -> Class {
    jvm().class(name).unwrap()
}

/// The classes compiled from `tests/BINARY/java/`.
pub fn fixtures() -> PathBuf {
    compiled(&format!("tests/{}/java", env!("CARGO_CRATE_NAME")))
}

/// Compiles the sources under a folder of the project, once for each state of them.
pub fn compiled(folder: &str) -> PathBuf {
    let sources = sources_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    let mut hasher = DefaultHasher::new();
    (jdk_tool("javac"), sources.iter().map(|source| fs::read(source).unwrap()).collect::<Vec<_>>())
        .hash(&mut hasher);
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let classes = scratch.join(format!("classes-{:016x}", hasher.finish()));
    if !classes.exists() {
        // Tests run in many processes at once, so the folder appears whole or not at all.
        fs::create_dir_all(scratch).unwrap();
        let draft = tempfile::tempdir_in(scratch).unwrap();
        if !sources.is_empty() {
            let mut javac = Command::new(jdk_tool("javac"));
            javac
                .args(["-encoding", "UTF-8", "-parameters", "-nowarn", "-d"])
                .arg(draft.path())
                .args(&sources)
                .env("LC_ALL", "C.UTF-8");
            let output = javac.output().unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        }
        let _ = fs::rename(draft.path(), &classes);
    }
    classes
}

/// `java`, `javac` or `jar`, from `JAVA_HOME` if that is set and otherwise from `PATH`.
pub fn jdk_tool(name: &str) -> PathBuf {
    let home = std::env::var_os("JAVA_HOME").filter(|home| !home.is_empty());
    home.map_or_else(|| name.into(), |home| Path::new(&home).join("bin").join(name))
}

fn sources_under(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut sources: Vec<PathBuf> = paths
        .flat_map(|path| if path.is_dir() { sources_under(&path) } else { vec![path] })
        .collect();
    sources.retain(|path| path.extension().is_some_and(|extension| extension == "java"));
    sources.sort();
    sources
}

/// Asserts that `result` is an error of this kind, and gives its message.
#[track_caller]
pub fn refused<T: std::fmt::Debug>(kind: ErrorKind, result: Result<T, Error>) -> String {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    error.to_string()
}

/// The class of the exception that `result` must be.
#[track_caller]
pub fn thrown<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Exception, "{error}");
    error.exception().unwrap().class_name().to_owned()
}
