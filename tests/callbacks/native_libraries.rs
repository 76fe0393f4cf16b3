//! Libraries that Java loads.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::common::program::Program;
use crate::common::support::{built_example, succeeded};
use crate::common::{compiled, fixtures, quick};

const WORDS: &str = "fig 1\nfig 2\npear 1\ncherry 1\njava.io.FileNotFoundException\n";

/// What `java` prints to its standard output.
fn java(class_path: &Path, arguments: &[&dyn AsRef<OsStr>]) -> String {
    let mut java = quick("java");
    // Java 11 has no native access to enable.
    java.args(["-XX:+IgnoreUnrecognizedVMOptions", "-Xcheck:jni"]);
    java.args(["--enable-native-access=ALL-UNNAMED", "-cp"]).arg(class_path);
    succeeded(java.args(arguments).env_remove("JAVA_TOOL_OPTIONS").output().unwrap())
}

fn copy_into(folder: &Path, library: &Path) -> PathBuf {
    let copy = folder.join(library.file_name().unwrap());
    std::fs::copy(library, &copy).unwrap();
    copy
}

#[test]
fn the_example_runs_from_a_class_path_and_from_its_source() {
    let (classes, library) = (compiled("examples/native_library"), built_example("native_library"));
    assert_eq!(java(&classes, &[&"Words", &library]), WORDS);
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/native_library/Words.java");
    assert_eq!(java(&fixtures(), &[&source, &library]), WORDS);
}

#[test]
fn a_library_may_be_unloaded_loaded_again_and_loaded_twice() {
    let (classes, library) = (compiled("examples/native_library"), built_example("native_library"));
    let folder = tempfile::tempdir().unwrap();
    let copy = copy_into(folder.path(), &library);
    let printed =
        java(&fixtures(), &[&"fixtures.Host", &"redeploy", &classes, &library, &library, &copy]);
    assert_eq!(printed, WORDS.repeat(3));
}

/// These are one test, since they share a run of rustc.
#[test]
fn a_built_library_finds_its_own_classes_fails_its_load_and_lives_beside_a_copy() {
    let (program, folder) = (Program::default(), tempfile::tempdir().unwrap());
    let library = program.library(include_str!("plugin/library.rs"));
    let (classes, copy) = (compiled("tests/callbacks/plugin"), copy_into(folder.path(), &library));

    let printed = java(&fixtures(), &[&"fixtures.Host", &"both", &classes, &library, &copy]);
    let expected = "loaded\nloaded\nPlugin true, Plugin$Inner true\nfig pear\njcall.RustException: \
        argument 1 of Plugin.unwrap: an External of another library does not fit External<String>\n";
    assert_eq!(printed, expected);

    // The JVM unloads a library with its loader, whatever class its functions were given to.
    let printed = java(&fixtures(), &[&"fixtures.Host", &"outlive", &classes, &library]);
    assert_eq!(printed, "loaded\n42\n");

    let mut arguments: Vec<&dyn AsRef<OsStr>> = vec![&"Plugin"];
    for fault in &["error", "panic", "exception", "none"] {
        arguments.extend([&"fault" as &dyn AsRef<OsStr>, fault, &"load", &library]);
    }
    arguments.extend([&"parse" as &dyn AsRef<OsStr>, &"7", &"parse", &"y", &"find", &"Plugin"]);
    let expected = [
        "jcall.RustException: no licence",
        "jcall.RustException: Rust panicked: out of pears",
        "java.lang.NumberFormatException: For input string: \"x\"",
        "loaded",
        "7",
        "java.lang.NumberFormatException: For input string: \"y\"",
        "Plugin true",
    ];
    assert_eq!(java(&classes, &arguments).lines().collect::<Vec<_>>(), expected);
}
