//! What a project brings besides its dependencies: build extensions, and a `.mvn` folder.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use super::sandbox::{Sandbox, complaint, dependencies, file_names, pom, users_repository};

#[test]
#[ignore = "needs Maven"]
fn a_build_extension_adds_its_types() {
    let sandbox = Sandbox::with_maven();
    let components = "<component-set><components><component>
        <role>org.apache.maven.artifact.handler.ArtifactHandler</role><role-hint>TYPE</role-hint>
        <implementation>org.apache.maven.artifact.handler.DefaultArtifactHandler</implementation>
        <configuration><type>TYPE</type><extension>jar</extension><language>java</language>
        <addedToClasspath>true</addedToClasspath></configuration>
        </component></components></component-set>";
    for kind in ["pear", "fig"] {
        // Extensions come from the repositories for plugins, so these are installed.
        let stem = format!(".m2/repository/test/{kind}-type/1/{kind}-type-1");
        let needs = "<dependencies><dependency><groupId>org.codehaus.plexus</groupId>
            <artifactId>plexus-utils</artifactId><version>4.0.1</version></dependency></dependencies>";
        sandbox.write(&format!("{stem}.pom"), pom(&format!("{kind}-type"), "1", needs));
        let files = [("META-INF/plexus/components.xml", &*components.replace("TYPE", kind))];
        sandbox.write_jar(&format!("{stem}.jar"), &files);
        sandbox.publish(kind, "1", "", &[".jar"]);
    }
    let name = |kind| {
        format!("<groupId>test</groupId><artifactId>{kind}-type</artifactId><version>1</version>")
    };
    let content = format!(
        "{}<build><extensions><extension>{}</extension></extensions>
         <plugins><plugin>{}<extensions>true</extensions></plugin></plugins></build>",
        dependencies(&[("pear", "1", "<type>pear</type>"), ("fig", "1", "<type>fig</type>")]),
        name("pear"),
        name("fig"),
    );
    sandbox.write("pom.xml", pom("app", "1", &content));
    assert_eq!(sandbox.jar_names(&["pom.xml"]), ["pear-1.jar", "fig-1.jar"]);
}

/// From the project `a`, asks for `b` and a newer version of one of its dependencies. Only `b`'s
/// options give its other dependency a version, and name the settings that have the repository.
fn assert_own_options_apply(sandbox: &Sandbox, adjust: impl Fn(&mut Command)) {
    for (artifact, version) in [("pear", "1"), ("pear", "2"), ("fig", "3")] {
        sandbox.publish(artifact, version, "", &[".jar"]);
    }
    sandbox.write("a/.mvn/maven.config", "-Dfig=4");
    sandbox.write("b/.mvn/maven.config", "-Dfig=3\n--settings=own.xml");
    fs::rename(sandbox.path(".m2/settings.xml"), sandbox.path("b/own.xml")).unwrap();
    sandbox.write(".m2/settings.xml", "<settings><offline>true</offline></settings>");
    let needs = dependencies(&[("pear", "2", ""), ("fig", "${fig}", "")]);
    sandbox.write("b/pom.xml", pom("b", "1", &needs));
    let mut command = sandbox.classpath(&["../b/pom.xml", "test:pear:1"]);
    adjust(command.current_dir(sandbox.path("a")));
    assert_eq!(file_names(command.output().unwrap()), ["pear-1.jar", "fig-3.jar"]);
}

#[test]
#[ignore = "needs Maven"]
fn the_options_are_those_of_the_poms_own_project() {
    assert_own_options_apply(&Sandbox::with_maven(), |_| {});
}

/// Has the installed Maven fetch Maven 4, and unpacks it.
fn maven_4(sandbox: &Sandbox) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("maven-4");
    let needs = "<dependencies><dependency><groupId>org.apache.maven</groupId>
        <artifactId>apache-maven</artifactId><version>4.0.0-rc-5</version>
        <type>tar.gz</type><classifier>bin</classifier><exclusions><exclusion>
        <groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
        </dependency></dependencies>";
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("pom.xml"), pom("fetch", "1", needs)).unwrap();
    jcall::maven::resolve([folder]).unwrap();
    let archive = "org/apache/maven/apache-maven/4.0.0-rc-5/apache-maven-4.0.0-rc-5-bin.tar.gz";
    let mut tar = Command::new("tar");
    tar.arg("-xf").arg(users_repository().join(archive)).arg("-C").arg(sandbox.path(""));
    assert!(tar.status().unwrap().success());
    sandbox.path("apache-maven-4.0.0-rc-5")
}

#[test]
#[ignore = "needs Maven"]
fn maven_4_takes_the_same_projects_and_its_failures_keep_their_cause() {
    let sandbox = Sandbox::with_maven();
    let home = maven_4(&sandbox);
    // The sandbox has no checksums, and no repository that a plugin's POM mentions is to be asked.
    let options = "--lax-checksums -Daether.remoteRepositoryFilter.prefixes=false";
    let use_it =
        |command: &mut Command| _ = command.env("MAVEN_HOME", &home).env("MAVEN_ARGS", options);
    assert_own_options_apply(&sandbox, use_it);

    let fails = |file| {
        sandbox.write(file, pom("c", "1", &dependencies(&[("unversioned", "", "")])));
        let mut command = sandbox.classpath(&[file]);
        use_it(&mut command);
        complaint(&mut command)
    };
    let message = fails("c/pom.xml");
    assert!(message.contains("unversioned") && message.lines().count() == 1, "{message}");
    if cfg!(unix) {
        assert!(fails("$HOME/pom.xml").contains("Maven 4 would read part of the path"));
    }
}
