//! When Maven is asked again.

use std::fs;
use std::process::Stdio;
use std::time::Duration;

use super::sandbox::{Sandbox, file_names, needs_no_maven};

const HOUR: Duration = Duration::from_secs(60 * 60);

#[test]
#[ignore = "needs Maven"]
fn processes_at_once_share_one_run_of_maven_even_after_one_was_killed() {
    let sandbox = Sandbox::with_maven();
    sandbox.publish("a", "1", "", &[".jar"]);
    sandbox.write("cache/maven/lock", "");
    let spawn = |_| {
        let mut command = sandbox.classpath(&["test:a:1"]);
        command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    };
    sandbox.age_the_cache(HOUR);
    // Those that come at the very same time could each take over the stale lock.
    let mut first = spawn(0);
    while sandbox.runs_of_maven() == 0 && first.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(10));
    }
    for child in [1, 2, 3, 4, 5].map(spawn).into_iter().chain([first]) {
        assert_eq!(file_names(child.wait_with_output().unwrap()), ["a-1.jar"]);
    }
    assert_eq!((sandbox.runs_of_maven(), sandbox.list("cache/maven").len()), (1, 1));
}

#[test]
#[ignore = "needs Maven"]
fn a_release_is_kept_until_its_jar_the_settings_or_the_entry_change() {
    let (sandbox, libraries) = (Sandbox::with_maven(), ["test:a:1"]);
    sandbox.publish("a", "1", "", &[".jar"]);
    assert!(!sandbox.is_cached(&libraries));
    assert_eq!(sandbox.jar_names(&libraries), ["a-1.jar"]);
    sandbox.age_the_cache(10_000 * HOUR);
    assert!(sandbox.is_cached(&libraries));
    assert!(!needs_no_maven(sandbox.classpath(&libraries).env("MAVEN_ARGS", "-Pother")));

    let entry = format!("cache/maven/{}", sandbox.list("cache/maven")[0]);
    for file in [&*entry, ".m2/settings.xml"] {
        let whole = fs::read_to_string(sandbox.path(file)).unwrap();
        sandbox.write(file, whole.split_inclusive('\n').next().unwrap());
        assert!(!sandbox.is_cached(&libraries), "{file}");
        sandbox.write(file, whole);
        assert!(sandbox.is_cached(&libraries), "{file}");
    }

    let jar = sandbox.path(".m2/repository/test/a/1/a-1.jar");
    fs::remove_file(&jar).unwrap();
    assert_eq!(sandbox.jar_names(&libraries), ["a-1.jar"]);
    assert!(jar.exists());
}

#[test]
#[ignore = "needs Maven"]
fn a_variable_that_the_settings_or_mavenrc_read_is_watched() {
    let (sandbox, libraries) = (Sandbox::with_maven(), ["test:a:1"]);
    sandbox.publish("a", "1", "", &[".jar"]);
    sandbox.edit(".m2/settings.xml", "</id>", "</id><!-- <jdk> -->");
    sandbox.write(".mavenrc", "echo $PLAIN ${BRACED}");
    assert_eq!(sandbox.jar_names(&libraries), ["a-1.jar"]);
    let is_cached_with = |name| needs_no_maven(sandbox.classpath(&libraries).env(name, "other"));
    assert!(is_cached_with("UNREAD"));
    assert_eq!(["PLAIN", "BRACED", "JAVA_HOME"].map(is_cached_with), [false; 3]);
}

#[test]
#[ignore = "needs Maven"]
fn a_range_is_kept_for_a_day() {
    let (sandbox, libraries) = (Sandbox::with_maven(), ["test:a:[1,2)"]);
    sandbox.publish("a", "1.1", "", &[".jar"]);
    assert_eq!(sandbox.jar_names(&libraries), ["a-1.1.jar"]);
    sandbox.publish("a", "1.2", "", &[".jar"]);
    sandbox.age_the_cache(23 * HOUR);
    assert_eq!(sandbox.jar_names(&libraries), ["a-1.1.jar"]);
    sandbox.age_the_cache(25 * HOUR);
    assert_eq!(sandbox.jar_names(&libraries), ["a-1.2.jar"]);
}

#[test]
#[ignore = "needs Maven"]
fn a_snapshot_is_kept_for_a_day_or_until_another_is_installed() {
    let (sandbox, libraries) = (Sandbox::with_maven(), ["test:a:1-SNAPSHOT"]);
    sandbox.publish("a", "1-SNAPSHOT", "", &[".jar"]);
    assert_eq!(sandbox.jar_names(&libraries), ["a-1-SNAPSHOT.jar"]);
    sandbox.age_the_cache(25 * HOUR);
    assert!(!sandbox.is_cached(&libraries));
    sandbox.age_the_cache(23 * HOUR);
    assert!(sandbox.is_cached(&libraries));
    let installed = ".m2/repository/test/a/1-SNAPSHOT/a-1-SNAPSHOT.pom";
    sandbox.edit(installed, "</project>", "<dependencies/></project>");
    assert!(!sandbox.is_cached(&libraries));
}

#[test]
#[ignore = "needs Maven"]
fn a_cache_that_cannot_be_written_is_done_without() {
    let sandbox = Sandbox::with_maven();
    sandbox.publish("a", "1", "", &[".jar"]);
    sandbox.write("cache", "a file, where a folder should be");
    assert_eq!(sandbox.jar_names(&["test:a:1"]), ["a-1.jar"]);
}
