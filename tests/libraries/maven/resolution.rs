//! Which jars come, and in which order. The expected lists follow from Maven's "Introduction to
//! the Dependency Mechanism".

use jcall::maven::{Progress, Resolver};

use super::sandbox::{Sandbox, dependencies, file_names, needs_no_maven, pom};
use crate::common::support::succeeded;

const JAR: &[&str] = &[".jar"];
const POM_ONLY: &str = "<packaging>pom</packaging>";

#[test]
#[ignore = "needs Maven"]
fn coordinates_give_the_run_time_class_path_in_mavens_order() {
    let sandbox = Sandbox::with_maven();
    for artifact in ["runs", "provided", "tested", "optional", "member", "shared", "added"] {
        sandbox.publish(artifact, "1", "", JAR);
    }
    sandbox.publish("shared", "2", "", JAR);
    sandbox.publish("zipped", "1", "", &[".zip"]);
    sandbox.publish("native", "1", "", &["-linux.jar", "-mac.jar"]);
    sandbox.publish("deep", "1", &dependencies(&[("shared", "2", "")]), JAR);
    let of_zebra = dependencies(&[
        ("deep", "1", ""),
        ("runs", "1", "<scope>runtime</scope>"),
        ("provided", "1", "<scope>provided</scope>"),
        ("tested", "1", "<scope>test</scope>"),
        ("optional", "1", "<optional>true</optional>"),
        ("zipped", "1", "<type>zip</type>"),
    ]);
    sandbox.publish("zebra", "1", &of_zebra, JAR);
    let of_all = dependencies(&[("member", "1", ""), ("shared", "1", "")]);
    sandbox.publish("all", "1", &format!("{POM_ONLY}{of_all}"), &[]);

    sandbox.publish(
        "more",
        "2",
        &format!("{POM_ONLY}{}", dependencies(&[("added", "1", "")])),
        &[],
    );
    let relocation = "<distributionManagement><relocation><artifactId>more</artifactId>
                      <version>2</version></relocation></distributionManagement>";
    sandbox.publish("moved", "1", relocation, &[]);

    let libraries = [
        "test:zebra:bundle:1:compile",
        "test:all:1",
        "test:moved:1",
        "test:native:1:linux",
        "test:native:jar:mac:1:test",
    ];
    let expected = "zebra-1.jar deep-1.jar runs-1.jar member-1.jar shared-1.jar added-1.jar \
                    native-1-linux.jar native-1-mac.jar";
    assert_eq!(sandbox.jar_names(&libraries).join(" "), expected);

    // Any command takes them, after its own class path.
    sandbox.write("mine/shared", "mine");
    let read = |name| {
        format!(r#"new String(ClassLoader.getSystemResourceAsStream("{name}").readAllBytes())"#)
    };
    let mut eval = sandbox.jcall(&["eval", &read("zebra"), &read("shared")]);
    eval.args(libraries.map(|library| format!("--maven={library}"))).args(["-cp", "mine"]);
    assert_eq!(succeeded(eval.output().unwrap()), "1\nmine\n");
}

#[test]
#[ignore = "needs Maven"]
fn a_pom_brings_its_parent_boms_and_exclusions_and_takes_more_coordinates() {
    let sandbox = Sandbox::with_maven();
    for (artifact, version) in
        [("unwanted", "1"), ("indirect", "2"), ("extra", "3"), ("junit", "1")]
    {
        sandbox.publish(artifact, version, "", JAR);
    }
    sandbox.publish(
        "core",
        "1",
        &dependencies(&[("unwanted", "1", ""), ("indirect", "1", "")]),
        JAR,
    );
    let managing = |list| {
        format!("{POM_ONLY}<dependencyManagement>{}</dependencyManagement>", dependencies(list))
    };
    let versions = [("core", "1", ""), ("indirect", "2", ""), ("extra", "3", "")];
    sandbox.publish("bom", "1", &managing(&versions), &[]);
    let import = [("bom", "${env.BOM_VERSION}", "<type>pom</type><scope>import</scope>")];
    sandbox.write("a b&é/pom.xml", pom("parent", "1", &managing(&import)));

    let exclusion = "<exclusions><exclusion><groupId>test</groupId>
                     <artifactId>unwanted</artifactId></exclusion></exclusions>";
    let app = format!(
        "<parent><groupId>test</groupId><artifactId>parent</artifactId><version>1</version></parent>
         {}<build><plugins><plugin><artifactId>maven-dependency-plugin</artifactId>
           <configuration><excludeTransitive>true</excludeTransitive></configuration>
         </plugin></plugins></build>",
        dependencies(&[("core", "", exclusion), ("junit", "1", "<scope>test</scope>")])
    );
    sandbox.write("a b&é/app/pom.xml", pom("app", "1-SNAPSHOT", &app));

    let command = |bom_version| {
        let mut command = sandbox.classpath(&["a b&é/app/pom.xml", "test:extra"]);
        command.env("BOM_VERSION", bom_version).env("LC_ALL", "C");
        command
    };
    let names = file_names(command("1").output().unwrap());
    assert_eq!(names, ["core-1.jar", "indirect-2.jar", "extra-3.jar"]);
    assert_eq!(sandbox.list("a b&é/app"), ["pom.xml"]);

    assert!(!needs_no_maven(&mut command("2")));
    for file in ["a b&é/pom.xml", "a b&é/app/pom.xml"] {
        assert!(needs_no_maven(&mut command("1")));
        sandbox.edit(file, "</project>", "<name/></project>");
        assert!(!needs_no_maven(&mut command("1")), "{file}");
        sandbox.edit(file, "<name/>", "");
    }
}

#[test]
#[ignore = "needs Maven"]
fn progress_is_reported_only_while_maven_is_needed() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy("tests/libraries/maven/pom.xml", folder.path().join("pom.xml")).unwrap();
    let starts = || {
        let mut starts = 0;
        let count = |progress: Progress<'_>| starts += usize::from(progress == Progress::Starting);
        let jars = Resolver::new().on_progress(count).resolve([folder.path()]).unwrap();
        assert!(matches!(&jars[..], [jar] if jar.ends_with("jackson-core-2.18.2.jar")), "{jars:?}");
        starts
    };
    assert_eq!((starts(), starts()), (2, 0));
}
