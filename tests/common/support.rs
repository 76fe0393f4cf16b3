//! Child processes, and waiting for the collector.

use std::path::PathBuf;
use std::process::{Command, Output};
use std::sync::Arc;
use std::time::{Duration, Instant};

use jcall::Jvm;

use super::fixtures;

const CHILD: &str = "JCALL_TEST_CHILD";

/// Runs `body` in a new process that has no JVM yet, by running the current test again there.
/// The parent gets what it printed.
pub fn in_own_process(body: impl FnOnce()) -> Option<String> {
    const FINISHED: &str = "the child has finished";
    if std::env::var_os(CHILD).is_some() {
        body();
        println!("{FINISHED}");
        return None;
    }
    let test = std::thread::current().name().unwrap().to_owned();
    let mut child = Command::new(std::env::current_exe().unwrap());
    child.args(["--exact", &test, "--nocapture"]).env(CHILD, "1");
    let printed = succeeded(child.env("JAVA_TOOL_OPTIONS", "-Xcheck:jni").output().unwrap());
    assert!(printed.contains(FINISHED), "{printed}");
    Some(printed)
}

/// What a process printed to its standard output, given that it ended well and broke no rule of JNI.
#[track_caller]
pub fn succeeded(output: Output) -> String {
    let [printed, errors] = [output.stdout, output.stderr]
        .map(|bytes| String::from_utf8_lossy(&bytes).replace('\r', ""));
    let all = format!("{printed}{errors}");
    assert!(output.status.success() && !all.contains("WARNING"), "{}\n{all}", output.status);
    // Java 17's check of its signal handlers can misfire while the process exits.
    printed.split("Warning: SIG").next().unwrap().to_owned()
}

/// A JVM with the fixtures and one more option, for a process of its own.
pub fn jvm_with(option: &str) -> Jvm {
    Jvm::builder().class_path(fixtures()).option(option).start().unwrap()
}

pub fn collect_garbage() {
    Jvm::shared().unwrap().class("System").unwrap().call_static::<()>("gc", ()).unwrap();
}

/// Runs the collector until `is_done`.
#[track_caller]
pub fn collect_until(mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < Duration::from_secs(60), "it was never collected");
        collect_garbage();
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// Tells whether a clone that was given away has been dropped.
#[derive(Clone, Default)]
pub struct Token(Arc<()>);

impl Token {
    pub fn is_alone(&self) -> bool {
        Arc::strong_count(&self.0) == 1
    }
}

/// Builds an example as this test was built, and gives the file.
pub fn built_example(name: &str) -> PathBuf {
    let features = [
        ("bind", cfg!(feature = "bind")),
        ("chrono", cfg!(feature = "chrono")),
        ("cli", cfg!(feature = "cli")),
        ("digester", cfg!(feature = "digester")),
        ("jiff", cfg!(feature = "jiff")),
        ("rust_decimal", cfg!(feature = "rust_decimal")),
        ("serde", cfg!(feature = "serde")),
        ("uuid", cfg!(feature = "uuid")),
    ];
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "build",
        "--offline",
        "--message-format=json",
        "--no-default-features",
        "--example",
        name,
    ]);
    cargo.args(
        features.iter().filter(|(_, is_on)| *is_on).map(|(name, _)| format!("--features={name}")),
    );
    let output = cargo.args((!cfg!(debug_assertions)).then_some("--release")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let messages =
        serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>();
    let mut ours = messages.map(Result::unwrap).filter(|message| message["target"]["name"] == name);
    ours.find_map(|message| message["filenames"][0].as_str().map(PathBuf::from)).unwrap()
}
