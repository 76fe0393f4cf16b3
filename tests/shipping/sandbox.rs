//! A folder with crates, a cache and a temporary folder of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use jcall::{Object, java};

use crate::common::child::Child;
use crate::common::jvm;

pub struct Sandbox(tempfile::TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self::named("a b")
    }

    pub fn named(prefix: &str) -> Self {
        let sandbox = Self(tempfile::Builder::new().prefix(prefix).tempdir().unwrap());
        fs::create_dir(sandbox.path("tmp")).unwrap();
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    /// A jar of these names and texts.
    pub fn jar(&self, name: &str, files: &[(&str, &str)]) {
        jvm();
        self.write(name, "");
        let write = || {
            let file: Object = java!(java::io::FileOutputStream::new(self.path(name).to_str()))?;
            let zip: Object = java!(java::util::zip::ZipOutputStream::new(&file))?;
            for &(name, text) in files {
                let entry: Object = java!(java::util::zip::ZipEntry::new(name))?;
                java!(zip.putNextEntry(&entry);)?;
                java!(zip.write(text.as_bytes());)?;
            }
            java!(zip.close();)
        };
        write().unwrap();
    }

    /// `jars/NAME-VERSION.jar`, whose resource NAME is its version.
    pub fn artifact(&self, name: &str, version: &str) -> String {
        let jar = format!("jars/{name}-{version}.jar");
        self.jar(&jar, &[(name, version), (&format!("org/{name}/Main.class"), "")]);
        format!("class_path={jar}")
    }

    pub fn build_script(&self, name: &str, steps: &[&str]) -> Child {
        fs::create_dir_all(self.path(name)).unwrap();
        let child = Child::new(self.command(&std::env::current_exe().unwrap(), "build-script"));
        let child = child.env("OUT_DIR", self.path(name)).env("CARGO_PKG_NAME", name);
        child.env("CARGO_PKG_VERSION", "1.0.0").args(steps)
    }

    /// Builds the crate of this name, and gives what cargo was told.
    #[track_caller]
    pub fn build(&self, name: &str, steps: &[&str]) -> String {
        let told = self.build_script(name, steps).output();
        assert!(told.lines().all(|line| line.starts_with("cargo::")), "{told}");
        told
    }

    pub fn library(&self, name: &str) -> PathBuf {
        self.path(name).join("jcall-library.bin")
    }

    /// A program that links these crates. The one called `own` is the program's.
    pub fn program(&self, file: &Path, crates: &[&str], steps: &[&str]) -> Command {
        let mut command = self.command(file, "program");
        for (slot, &name) in ["FIRST", "SECOND", "THIRD"].into_iter().zip(crates) {
            command.env(if name == "own" { "OWN" } else { slot }, self.library(name));
        }
        command.args(steps);
        command
    }

    #[track_caller]
    pub fn run(&self, crates: &[&str], steps: &[&str]) -> String {
        let program = self.program(&std::env::current_exe().unwrap(), crates, steps);
        Child::new(program).output()
    }

    fn command(&self, file: &Path, role: &str) -> Command {
        let mut command = Command::new(file);
        command.arg(role).current_dir(&self.0).env("JCALL_CACHE_DIR", self.path("cache"));
        command.env("TMPDIR", self.path("tmp")).env("TMP", self.path("tmp")).env_remove("DOCS_RS");
        command
    }
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{parts:?} are not all in:\n{text}");
}
