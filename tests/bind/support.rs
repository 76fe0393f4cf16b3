//! The generator, on files in a temporary folder.

use std::fs;
use std::path::Path;

use jcall::bind::{Bindings, Generator};
use tempfile::TempDir;

use crate::common::jvm;
pub use crate::common::program::Program;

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

impl Program {
    /// One whose `main.rs` can say `mod bindings;`.
    pub fn with(bindings: &Bindings) -> Self {
        Self::default().file("bindings.rs", &bindings.source)
    }
}
