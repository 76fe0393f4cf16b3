//! A library whose POM Maven cannot use comes without its dependencies, and that is said.

use super::sandbox::{Sandbox, complaint, dependencies};

#[test]
#[ignore = "needs Maven"]
fn an_unusable_pom_is_named_at_each_run_and_when_a_class_is_not_found() {
    let sandbox = Sandbox::with_maven();
    sandbox.publish("broken", "1", &dependencies(&[("unversioned", "", "")]), &[".jar"]);
    sandbox.write_jar("remote/test/bare/1/bare-1.jar", &[("bare", "1")]);
    let needs = dependencies(&[("broken", "1", ""), ("bare", "1", "")]);
    sandbox.publish("top", "1", &needs, &[".jar"]);

    let mut command = sandbox.classpath(&["test:top:1"]);
    sandbox.write(".mavenrc", "set -- --quiet \"$@\"");
    let output = command.args(["--copy-to", "lib"]).env("HOME", sandbox.path("")).output().unwrap();
    let warned = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{warned}");
    assert_eq!(sandbox.list("lib"), ["bare-1.jar", "broken-1.jar", "top-1.jar"]);
    let [invalid, missing] = warned.lines().collect::<Vec<_>>()[..] else { panic!("{warned}") };
    assert!(invalid.contains("test:broken:1") && invalid.contains("unversioned"), "{invalid}");
    assert!(missing.contains("test:bare:1") && missing.contains("missing"), "{missing}");

    let mut eval = sandbox.jcall(&["eval", "--maven", "test:top:1", "new test.Absent()"]);
    let said = complaint(eval.env("HOME", sandbox.path("")));
    assert_eq!(sandbox.runs_of_maven(), 1);
    let error = said.strip_prefix(&warned).unwrap_or_else(|| panic!("{said}"));
    assert!(error.contains("no class test.Absent") && error.contains("test:broken:1"), "{error}");
}
