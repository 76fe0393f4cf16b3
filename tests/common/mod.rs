//! What every test binary shares: a JVM under `-Xcheck:jni`, and Java fixtures.

#![allow(dead_code, reason = "each test binary uses a part")]

pub mod child;
pub mod program;
pub mod support;

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use jcall::{Class, Error, ErrorKind, Jvm, JvmBuilder};

/// The JVM. Its class path is the compiled `java` folder of this test binary, if there is one.
pub fn jvm() -> Jvm {
    static JVM: OnceLock<Jvm> = OnceLock::new();
    let start = || {
        // Java 11 would open the JDK's internals, which later ones keep closed.
        let for_java_11 = std::env::var_os("JCALL_TEST_JAVAC").map(|_| "--illegal-access=deny");
        // Under nextest a JVM lives for one test, too briefly for the second compiler to pay.
        let for_one_test = std::env::var_os("NEXTEST").map(|_| "-XX:TieredStopAtLevel=1");
        let options = for_java_11.into_iter().chain(for_one_test).chain(["-Xcheck:jni"]);
        options.fold(Jvm::builder(), JvmBuilder::option).class_path(fixtures()).start().unwrap()
    };
    JVM.get_or_init(start).clone()
}

pub fn class(name: &str) -> Class {
    jvm().class(name).unwrap()
}

/// The classes compiled from `tests/BINARY/java/`.
pub fn fixtures() -> PathBuf {
    compiled(&format!("tests/{}/java", env!("CARGO_CRATE_NAME")))
}

/// Compiles the sources under a folder of the project, once for each state of them.
///
/// The fixtures are written in Java 17. For a run on Java 11, `JCALL_TEST_JAVAC` names the javac of
/// 17, and its classes are marked as those of 11. Only the ones that are records then fail to load.
pub fn compiled(folder: &str) -> PathBuf {
    let sources = files_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), "java");
    let newer_javac = std::env::var_os("JCALL_TEST_JAVAC").map(PathBuf::from);
    let mut hasher = DefaultHasher::new();
    let texts: Vec<_> = sources.iter().map(|source| fs::read(source).unwrap()).collect();
    (jdk_tool("javac"), &newer_javac, texts).hash(&mut hasher);
    // Under Wine, this gives the path its drive.
    let scratch = &std::path::absolute(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let classes = scratch.join(format!("classes-{:016x}", hasher.finish()));
    if !classes.exists() {
        // Tests run in many processes at once, so the folder appears whole or not at all.
        fs::create_dir_all(scratch).unwrap();
        let draft = tempfile::tempdir_in(scratch).unwrap();
        if !sources.is_empty() {
            let mut javac = for_short_run(newer_javac.clone().unwrap_or_else(|| jdk_tool("javac")));
            javac
                .args(["-encoding", "UTF-8", "-parameters", "-nowarn", "-d"])
                .arg(draft.path())
                .args(&sources)
                .env("LC_ALL", "C.UTF-8");
            let output = javac.output().unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        }
        if newer_javac.is_some() {
            files_under(draft.path(), "class").iter().for_each(|file| mark_as_java_11(file));
        }
        let _ = fs::rename(draft.path(), &classes);
    }
    classes
}

fn mark_as_java_11(class_file: &Path) {
    let mut bytes = fs::read(class_file).unwrap();
    bytes[6..8].copy_from_slice(&55_u16.to_be_bytes());
    fs::write(class_file, bytes).unwrap();
}

/// `java`, `javac` or `jar`, from `JAVA_HOME` if that is set and otherwise from `PATH`.
pub fn jdk_tool(name: &str) -> PathBuf {
    let home = std::env::var_os("JAVA_HOME").filter(|home| !home.is_empty());
    home.map_or_else(|| name.into(), |home| Path::new(&home).join("bin").join(name))
}

/// `java` or `javac`, set for a short run.
pub fn quick(tool: &str) -> Command {
    for_short_run(jdk_tool(tool))
}

fn for_short_run(tool: PathBuf) -> Command {
    let prefix = if tool.file_stem().is_some_and(|name| name == "javac") { "-J" } else { "" };
    let mut command = Command::new(tool);
    command.args(
        ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"].map(|flag| format!("{prefix}{flag}")),
    );
    command
}

fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut files: Vec<PathBuf> = paths
        .flat_map(|path| if path.is_dir() { files_under(&path, extension) } else { vec![path] })
        .collect();
    files.retain(|path| path.extension().is_some_and(|found| found == extension));
    files.sort();
    files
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
