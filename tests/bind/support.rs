//! The generator, javac and rustc, each on files in a temporary folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use jcall::bind::{Bindings, Generator};
use tempfile::TempDir;

use crate::common::child::succeeded;
use crate::common::jvm;
use crate::common::support::built_library;

/// A generator that will read its classes in the tests' JVM.
pub fn generator(names: &[&str]) -> Generator {
    jvm();
    Generator::new(names)
}

pub fn generate(names: &[&str], class_path: &Path) -> Bindings {
    generator(names).class_path(class_path).generate().unwrap()
}

/// A copy of a folder of classes, for a test to change.
pub fn copy_of(classes: &Path) -> TempDir {
    fn copy(from: &Path, to: &Path) {
        fs::create_dir_all(to).unwrap();
        for entry in from.read_dir().unwrap().map(Result::unwrap) {
            let target = to.join(entry.file_name());
            match entry.path().is_dir() {
                true => copy(&entry.path(), &target),
                false => drop(fs::copy(entry.path(), target).unwrap()),
            }
        }
    }
    let folder = tempfile::tempdir().unwrap();
    copy(classes, folder.path());
    folder
}

/// A program whose `main.rs` can say `mod bindings;`.
pub struct Program(TempDir);

impl Program {
    pub fn with(bindings: &Bindings) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("bindings.rs"), &bindings.source).unwrap();
        Self(folder)
    }

    /// Whether it compiled, and rustc's messages, one a line.
    fn compile(&self, main: &str, options: &[&str]) -> (bool, String) {
        static LIBRARY: LazyLock<PathBuf> = LazyLock::new(built_library);
        fs::write(self.0.path().join("main.rs"), main).unwrap();
        let output = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
            .args(["--edition=2024", "--error-format=short", "-Dwarnings"])
            .arg(format!("--extern=jcall={}", LIBRARY.display()))
            .arg(format!("-Ldependency={}", LIBRARY.parent().unwrap().display()))
            .args(options)
            .arg("--out-dir")
            .args([self.0.path(), &self.0.path().join("main.rs")])
            .output()
            .unwrap();
        (output.status.success(), String::from_utf8_lossy(&output.stderr).into())
    }

    /// The first error or warning on each line of `main` that has one. Lines count from 0.
    pub fn errors(&self, main: &str) -> BTreeMap<usize, String> {
        let (is_accepted, messages) = self.compile(main, &["--emit=metadata"]);
        assert!(!messages.contains("bindings.rs:"), "{messages}");
        let located =
            messages.lines().filter_map(|line| line.split_once("main.rs:")?.1.split_once(':'));
        let errors: BTreeMap<_, _> = (located.rev())
            .map(|(number, message)| (number.parse::<usize>().unwrap() - 1, message.to_owned()))
            .collect();
        assert_eq!(is_accepted, errors.is_empty(), "{messages}");
        errors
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
