//! rustc, on a program in a temporary folder that uses this crate.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;
use tempfile::TempDir;

use super::child::succeeded;
use super::support::built_library;

pub struct Program(TempDir);

impl Default for Program {
    fn default() -> Self {
        Self(tempfile::tempdir().unwrap())
    }
}

impl Program {
    /// Adds a file beside `main.rs`.
    pub fn file(self, name: &str, text: &str) -> Self {
        fs::write(self.0.path().join(name), text).unwrap();
        self
    }

    /// Whether it compiled, and rustc's messages, each as a line of JSON.
    fn compile(&self, main: &str, options: &[&str]) -> (bool, String) {
        static LIBRARY: LazyLock<PathBuf> = LazyLock::new(built_library);
        fs::write(self.0.path().join("main.rs"), main).unwrap();
        let output = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
            .args(["--edition=2024", "--error-format=json", "-Dwarnings"])
            .arg(format!("--extern=jcall={}", LIBRARY.display()))
            .arg(format!("-Ldependency={}", LIBRARY.parent().unwrap().display()))
            .args(options)
            .arg("--out-dir")
            .args([self.0.path(), &self.0.path().join("main.rs")])
            .output()
            .unwrap();
        (output.status.success(), String::from_utf8_lossy(&output.stderr).into())
    }

    /// The errors and warnings of each line of `main` that has any, with their notes and without the
    /// source that they quote. One in a macro belongs to the line that used it. Lines count from 0.
    pub fn errors(&self, main: &str) -> BTreeMap<usize, String> {
        let (is_accepted, messages) = self.compile(main, &["--emit=metadata"]);
        let mut errors = BTreeMap::<usize, String>::new();
        for message in messages.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
            let parts = |key: &str| message[key].as_array().unwrap().iter();
            let Some(mut span) = parts("spans").find(|span| span["is_primary"] == true) else {
                continue;
            };
            while !span["file_name"].as_str().unwrap().ends_with("main.rs") {
                span = &span["expansion"]["span"];
                assert!(span.is_object(), "outside main.rs: {}", message["rendered"]);
            }
            let line = span["line_start"].as_u64().unwrap() as usize - 1;
            let heading = message["rendered"].as_str().unwrap().lines().next();
            let texts = [&message["message"]].into_iter();
            let texts = texts.chain(parts("spans").map(|span| &span["label"]));
            let texts = texts.chain(parts("children").map(|note| &note["message"]));
            for text in heading.into_iter().chain(texts.filter_map(Value::as_str)) {
                errors.entry(line).or_default().extend([text, "\n"]);
            }
        }
        assert_eq!(is_accepted, errors.is_empty(), "{messages}");
        errors
    }

    /// Each error that points at some source, as rustc prints it.
    pub fn rendered_errors(&self, main: &str) -> Vec<String> {
        let (_, messages) = self.compile(main, &["--emit=metadata"]);
        let all = messages.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let placed = all.filter(|message| message["spans"][0].is_object());
        placed.map(|message| message["rendered"].as_str().unwrap().into()).collect()
    }

    /// Builds it as a library for Java to load, and gives the file.
    pub fn library(&self, source: &str) -> PathBuf {
        let (is_accepted, messages) =
            self.compile(source, &["--crate-type=cdylib", "-Cstrip=debuginfo"]);
        assert!(is_accepted, "{messages}");
        self.0.path().join(libloading::library_filename("main"))
    }

    /// What it prints.
    pub fn run(&self, main: &str, class_path: &Path) -> String {
        let (is_accepted, messages) = self.compile(main, &["-Cstrip=debuginfo"]);
        assert!(is_accepted, "{messages}");
        let mut program = Command::new(self.0.path().join("main"));
        program.env("CLASSPATH", class_path).env("JAVA_TOOL_OPTIONS", "-Xcheck:jni");
        succeeded(program.output().unwrap())
    }
}
