//! Each failure gives one short line that names its cause.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use jcall::maven::resolve;
use jcall::{ErrorKind, Jvm};

use super::sandbox::{Sandbox, complaint, dependencies};
use crate::common::refused;
use crate::common::support::in_own_process;

#[track_caller]
fn assert_fails(sandbox: &Sandbox, library: &str, phrases: &[&str]) -> String {
    let message = complaint(&mut sandbox.classpath(&[library]));
    assert!(message.lines().count() == 1 && message.len() < 500, "{message}");
    assert!(phrases.iter().all(|phrase| message.contains(phrase)), "{message}");
    message
}

#[test]
fn a_malformed_coordinate_is_refused_before_maven_sees_it() {
    for (coordinate, cause) in [
        ("", "is not a Maven coordinate"),
        ("h2", "is not a Maven coordinate"),
        ("a:b:c:d:e:f", "is not a Maven coordinate"),
        ("a:b:1:linux:compile", "is not a Maven coordinate"),
        ("a:b:war:1", "has the type war, which no class path takes"),
        ("com.h2database:h2", "has no version"),
        ("com.h2database:h2:", "has no version"),
        (":h2:1", "has no group"),
        ("a:..:1", "has no artifact"),
        ("a:b:1</version><scope>system", "has '<' in its version"),
        ("a:b:${env.HOME}", "has '$' in its version"),
        ("a:b&calc:1", "has '&' in its artifact"),
        ("a/../b:c:1", "has '/' in its group"),
        ("a:b:1:x\ny", r"has '\n' in its classifier"),
        (&format!("a:{}:1", "b".repeat(256)), "has over 255 characters in its artifact"),
    ] {
        let message = refused(ErrorKind::Syntax, resolve([coordinate]));
        assert!(message.contains(cause) && message.lines().count() == 1, "{message}");
    }
}

#[test]
fn a_failure_does_not_spend_the_one_try_at_starting_the_jvm() {
    in_own_process(|| {
        refused(ErrorKind::Syntax, Jvm::builder().maven("a:b").start());
        let message = refused(ErrorKind::Io, Jvm::builder().maven("no/such/pom.xml").start());
        assert!(message.contains("no/such/pom.xml"), "{message}");
        let jvm = Jvm::builder().property("try", "third").start().unwrap();
        assert_eq!(jvm.property("try").unwrap().as_deref(), Some("third"));
    });
}

#[test]
fn without_maven_the_error_says_how_to_install_it() {
    let sandbox = Sandbox::empty();
    let mut command = sandbox.classpath(&["a:b:1"]);
    let message = complaint(command.env("PATH", sandbox.path("")).env_remove("MAVEN_HOME"));
    assert!(message.contains("not on PATH") && message.contains("apt install maven"), "{message}");
    let message = complaint(command.env("MAVEN_HOME", "elsewhere"));
    assert!(message.contains("elsewhere has no bin/mvn"), "{message}");
}

#[test]
#[ignore = "needs Maven"]
fn a_wrong_name_is_told_from_a_wrong_version() {
    let sandbox = Sandbox::with_maven();
    sandbox.publish("pear", "1.5", "", &[".jar"]);
    assert_fails(&sandbox, "test:paer:1.5", &["did not find test:paer:1.5 in central", "spelling"]);
    assert_fails(
        &sandbox,
        "test:pear:2",
        &["test:pear:2", "no such version, and the newest is 1.5"],
    );

    // Maven would by default remember the failure until tomorrow.
    sandbox.publish("pear", "2", "", &[".jar"]);
    assert_eq!(sandbox.jar_names(&["test:pear:2"]), ["pear-2.jar"]);
}

#[test]
#[ignore = "needs Maven"]
fn a_jar_that_is_absent_is_not_taken_for_an_artifact_without_one() {
    let sandbox = Sandbox::with_maven();
    sandbox.publish("native", "1", "", &["-linux.jar"]);
    sandbox.publish("needy", "1", &dependencies(&[("lost", "1", "")]), &[".jar"]);
    assert_fails(&sandbox, "test:native:1", &["test:native:1 exists", "classifier"]);
    assert_fails(&sandbox, "test:needy:1", &["did not find test:lost:1 in central"]);
}

#[test]
#[ignore = "needs Maven"]
fn a_repository_that_is_out_of_reach_is_named_without_its_password() {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = server.local_addr().unwrap();
    std::thread::spawn(move || {
        for mut client in server.incoming().flatten() {
            let request = BufReader::new(&client).lines().map_while(Result::ok);
            request.take_while(|line| !line.is_empty()).for_each(drop);
            let _ = client.write_all(b"HTTP/1.0 502 Bad Gateway\r\nContent-Length: 0\r\n\r\n");
        }
    });
    let sandbox = Sandbox::with_maven();
    sandbox.set_remote(&format!("http://me:secret@{address}/"), "");
    let place = format!("could not download test:a:1 from central (http://{address}/)");
    let message = assert_fails(&sandbox, "test:a:1", &[&place, "502", "network"]);
    assert!(!message.contains("secret"), "{message}");

    sandbox.set_remote(&format!("http://{address}/"), "<offline>true</offline>");
    assert_fails(&sandbox, "test:b:1", &["offline", "test:b:1"]);
}

#[test]
#[ignore = "needs Maven"]
fn any_other_failure_is_quoted() {
    let sandbox = Sandbox::with_maven();
    sandbox.write("pom.xml", "<project><modelVersion>4.0.0</modelVersion><dependencys/></project>");
    assert_fails(&sandbox, "pom.xml", &["pom.xml: Maven failed", "dependencys"]);
    let message = complaint(sandbox.classpath(&["test:a:1"]).env("MAVEN_OPTS", "-Xnonsense"));
    assert!(message.contains("-Xnonsense"), "{message}");
}
