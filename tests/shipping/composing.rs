//! Several crates in one program.

use crate::sandbox::{Sandbox, assert_has};

crate::trials!(
    the_newer_version_is_used_in_any_order,
    a_version_that_the_program_names_wins,
    a_jar_that_maven_built_needs_no_version_in_its_name,
    jars_that_only_share_a_name_are_all_kept,
    options_are_merged_and_a_contradiction_names_both_crates,
    a_jvm_that_is_joined_gets_the_jars_and_a_lacking_option_is_named;
    what_maven_gives_the_program_wins_only_if_it_is_named_or_newer
);

fn the_newer_version_is_used_in_any_order() {
    let sandbox = Sandbox::new();
    for (name, version) in [("a", "2.9"), ("b", "2.18.0"), ("c", "2.18.0-rc1")] {
        sandbox.build(name, &[&sandbox.artifact("io", version)]);
    }
    for crates in [["a", "b", "c"], ["c", "b", "a"]] {
        assert_eq!(
            sandbox.run(&crates, &["versions", "resources=io"]),
            "io 2.18.0 from b 1.0.0, over 2.9 from a 1.0.0, over 2.18.0-rc1 from c 1.0.0\n2.18.0"
        );
    }
}

fn a_version_that_the_program_names_wins() {
    let sandbox = Sandbox::new();
    sandbox.build("a", &[&sandbox.artifact("io", "3")]);
    sandbox.build("own", &[&sandbox.artifact("io", "2")]);
    assert_eq!(
        sandbox.run(&["a", "own"], &["versions"]),
        "io 2 from own 1.0.0, over 3 from a 1.0.0"
    );
    let steps = [&sandbox.artifact("io", "1"), "start", "resources=io"];
    assert_eq!(sandbox.run(&["a", "own"], &steps), "1");
}

fn a_jar_that_maven_built_needs_no_version_in_its_name() {
    let sandbox = Sandbox::new();
    for (name, version) in [("a", "1"), ("b", "2")] {
        let properties = format!("# Maven\r\ngroupId=org\r\nversion = {version}\r\n");
        let files = [("META-INF/maven/org/io/pom.properties", &*properties), ("io", version)];
        sandbox.jar(&format!("{name}/io.jar"), &files);
        sandbox.build(name, &[&format!("class_path={name}/io.jar")]);
    }
    let printed = sandbox.run(&["a", "b"], &["versions", "resources=io"]);
    assert_eq!(printed, "org:io 2 from b 1.0.0, over 1 from a 1.0.0\n2");
}

fn jars_that_only_share_a_name_are_all_kept() {
    let sandbox = Sandbox::new();
    for (name, version) in [("a", "1"), ("b", "2")] {
        let class = format!("org/{name}/Main.class");
        sandbox.jar(&format!("{name}/lib/core-{version}.jar"), &[(&class, "")]);
        sandbox.jar(&format!("{name}/lib/helper.jar"), &[("helper", name)]);
        sandbox.jar(&format!("{name}/lib/gl-1-natives-{name}.jar"), &[("gl", name)]);
        sandbox.build(name, &[&format!("class_path={name}/lib/*")]);
    }
    assert_eq!(sandbox.run(&["a", "b"], &["jars"]).lines().count(), 6);
}

fn options_are_merged_and_a_contradiction_names_both_crates() {
    let sandbox = Sandbox::new();
    sandbox.build("a", &["option=-Dfruit=pear", "option=-Xmx64m"]);
    sandbox.build("b", &["option=-Dgrams=180", "option=-Xmx65536k"]);
    sandbox.build("c", &["option=-Dfruit=fig"]);
    let printed = sandbox.run(&["a", "b"], &["property=fruit", "property=grams", "start"]);
    assert_eq!(printed, "Some(\"pear\")\nSome(\"180\")");
    let steps = ["start", "option=-Dfruit=plum", "start", "property=fruit"];
    let parts = ["a 1.0.0", "`-Dfruit=pear`", "c 1.0.0", "`-Dfruit=fig`", "Some(\"plum\")"];
    assert_has(&sandbox.run(&["a", "c"], &steps), &parts);
}

fn a_jvm_that_is_joined_gets_the_jars_and_a_lacking_option_is_named() {
    let sandbox = Sandbox::new();
    let opens = "option=--add-opens java.base/java.nio=ALL-UNNAMED";
    let modules = "option=--add-modules=java.sql";
    sandbox.build("a", &[&sandbox.artifact("io", "1"), opens, modules, "option=-Dfruit=pear"]);
    let host = "start_elsewhere=-Dfruit=pear --add-modules=java.xml,java.sql";
    assert_eq!(
        sandbox.run(&["a"], &[host, "resources=io", "start"]),
        "1\nJvm: other code started the JVM without the option \
         `--add-opens=java.base/java.nio=ALL-UNNAMED` for a 1.0.0; Jvm::shared() works with it as it is"
    );
}

/// It needs Maven.
fn what_maven_gives_the_program_wins_only_if_it_is_named_or_newer() {
    let sandbox = Sandbox::new();
    sandbox.build("a", &["maven=commons-io:commons-io:2.19.0"]);
    let jars = |library| sandbox.run(&["a"], &[library, "jars"]);
    let (named, needed) = (
        jars("maven=commons-io:commons-io:2.15.1"),
        jars("maven=org.apache.commons:commons-csv:1.14.0"),
    );
    assert!(named.contains("io-2.15.1") && !named.contains("io-2.19.0"), "{named}");
    assert!(needed.contains("io-2.19.0") && !needed.contains("io-2.18.0"), "{needed}");
}
