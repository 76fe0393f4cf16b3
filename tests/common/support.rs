//! What tests that run in a process of their own need, and waiting for the collector.

use std::path::PathBuf;
use std::process::Command;
use std::sync::Arc;
use std::time::{Duration, Instant};

use jcall::Jvm;

#[allow(unused_imports, reason = "each test binary uses a part")]
pub use super::child::{in_own_process, succeeded};
use super::fixtures;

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
    // Where the tests run on another platform than cargo does, the examples are built beforehand.
    if let Some(folder) = std::env::var_os("JCALL_TEST_EXAMPLES").map(PathBuf::from) {
        use std::env::consts::{DLL_PREFIX, DLL_SUFFIX, EXE_SUFFIX};
        let files = [format!("{name}{EXE_SUFFIX}"), format!("{DLL_PREFIX}{name}{DLL_SUFFIX}")];
        return files.into_iter().map(|file| folder.join(file)).find(|file| file.exists()).unwrap();
    }
    built(["--example", name], name).remove(0)
}

/// The crate's rlib, as this test was built against it. Its dependencies are in the same folder.
pub fn built_library() -> PathBuf {
    let mut files = built(["--test", env!("CARGO_CRATE_NAME")], "jcall").into_iter();
    files.find(|file| file.extension().is_some_and(|extension| extension == "rlib")).unwrap()
}

/// Has cargo build what `selection` names, and gives the files of the targets that are called `name`.
fn built(selection: [&str; 2], name: &str) -> Vec<PathBuf> {
    // With any other list of features, cargo would build the library a second time.
    let features = [
        ("default", cfg!(feature = "default")),
        ("bind", cfg!(feature = "bind")),
        ("build", cfg!(feature = "build")),
        ("chrono", cfg!(feature = "chrono")),
        ("cli", cfg!(feature = "cli")),
        ("digester", cfg!(feature = "digester")),
        ("futures", cfg!(feature = "futures")),
        ("jiff", cfg!(feature = "jiff")),
        ("log", cfg!(feature = "log")),
        ("rust_decimal", cfg!(feature = "rust_decimal")),
        ("serde", cfg!(feature = "serde")),
        ("uuid", cfg!(feature = "uuid")),
    ];
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["build", "--offline", "--message-format=json", "--no-default-features"])
        .args(selection);
    cargo.args(
        features.iter().filter(|(_, is_on)| *is_on).map(|(name, _)| format!("--features={name}")),
    );
    let output = cargo.args((!cfg!(debug_assertions)).then_some("--release")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let messages =
        serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>();
    let ours = messages.map(Result::unwrap).filter(|message| message["target"]["name"] == name);
    let files =
        ours.filter_map(|mut message| message["filenames"].as_array_mut().map(std::mem::take));
    files.flatten().map(|file| file.as_str().unwrap().into()).collect()
}
