//! `jcall classpath`, and its `--copy-to`.

use super::sandbox::{Sandbox, complaint, file_names};
use crate::common::support::succeeded;

fn copy(sandbox: &Sandbox, jars: &[&str]) -> Vec<String> {
    let mut command = sandbox.jcall(&["classpath", "--copy-to", "out/lib"]);
    file_names(command.args(jars.iter().flat_map(|jar| ["-cp", jar])).output().unwrap())
}

#[test]
fn the_class_path_is_printed_without_a_jvm() {
    let sandbox = Sandbox::empty();
    sandbox.write("lib/b.jar", "");
    sandbox.write("lib/a.jar", "");
    let mut command = sandbox.jcall(&["classpath", "-cp", "classes", "-cp", "lib/*"]);
    command.env("JAVA_HOME", "nowhere");
    assert_eq!(file_names(command.output().unwrap()), ["classes", "a.jar", "b.jar"]);
    let printed = succeeded(command.arg("--json").output().unwrap()).replace(r"\\", "/");
    assert_eq!(printed, "{\"class_path\":[\"classes\",\"lib/a.jar\",\"lib/b.jar\"]}\n");
}

#[test]
fn copies_keep_their_names_where_order_does_not_matter() {
    let sandbox = Sandbox::empty();
    for name in ["z", "a"] {
        let files = [("META-INF/MANIFEST.MF", name), ("module-info.class", name), ("same.txt", "")];
        sandbox.write_jar(&format!("{name}.jar"), &files);
    }
    assert_eq!(copy(&sandbox, &["z.jar", "a.jar", "z.jar"]), ["z.jar", "a.jar"]);
    // Onto themselves.
    assert_eq!(copy(&sandbox, &["out/lib/*"]), ["a.jar", "z.jar"]);
    assert_eq!(sandbox.list("out/lib"), ["a.jar", "z.jar"]);
    let read = |name| std::fs::read(sandbox.path(name)).unwrap();
    assert_eq!(read("out/lib/z.jar"), read("z.jar"));
}

#[test]
fn two_jars_of_one_name_are_both_kept() {
    let sandbox = Sandbox::empty();
    sandbox.write_jar("one/core.jar", &[("one.txt", "")]);
    sandbox.write_jar("two/Core.jar", &[("two.txt", "")]);
    assert_eq!(copy(&sandbox, &["one/core.jar", "two/Core.jar"]), ["1-core.jar", "2-Core.jar"]);
}

#[test]
fn the_wildcard_over_the_copies_finds_what_the_class_path_finds() {
    let sandbox = Sandbox::empty();
    sandbox.write_jar("z.jar", &[("app.conf", "first")]);
    sandbox.write_jar("a.jar", &[("app.conf", "second")]);
    assert_eq!(copy(&sandbox, &["z.jar", "a.jar"]), ["1-z.jar", "2-a.jar"]);
    let read = r#"new String(ClassLoader.getSystemResourceAsStream("app.conf").readAllBytes())"#;
    let output = sandbox.jcall(&["eval", "-cp", "out/lib/*", read]).output().unwrap();
    assert_eq!(succeeded(output), "first\n");
}

#[test]
fn a_jar_that_was_there_before_stays_and_is_pointed_out() {
    let sandbox = Sandbox::empty();
    sandbox.write_jar("a-2.jar", &[("a", "2")]);
    sandbox.write_jar("lib/a-1.jar", &[("a", "1")]);
    let output =
        sandbox.jcall(&["classpath", "-cp", "a-2.jar", "--copy-to", "lib"]).output().unwrap();
    let warning = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && warning.contains("will also take a-1.jar"), "{warning}");
    assert_eq!(sandbox.list("lib"), ["a-1.jar", "a-2.jar"]);
}

#[test]
fn an_entry_that_is_no_jar_is_refused_before_anything_is_copied() {
    let sandbox = Sandbox::empty();
    sandbox.write_jar("good.jar", &[("a", "")]);
    sandbox.write("classes/A.class", "");
    sandbox.write("broken.jar", "no zip");
    for entry in ["classes", "absent.jar", "broken.jar"] {
        let words = ["classpath", "-cp", "good.jar", "-cp", entry, "--copy-to", "lib"];
        assert!(complaint(&mut sandbox.jcall(&words)).contains(entry), "{entry}");
        assert!(!sandbox.path("lib").exists());
    }
}
