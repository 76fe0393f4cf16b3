//! Finding a JVM.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::child::{Child, Outcome, assert_mentions, checked, entries};

entries! {
    #[cfg(unix)]
    Parent a_linked_java_on_path_leads_to_its_home,
    #[cfg(unix)]
    Parent a_script_on_path_leads_to_the_java_that_it_runs,
    Parent java_home_wins_over_path,
    Parent the_builder_wins_over_java_home,
    Parent a_wrong_java_home_is_an_error_that_lists_what_was_tried,
    Parent a_java_that_is_too_old_is_named,
    Parent a_lone_copy_of_the_executable_works,
    Program print_discovery,
    Program use_the_helpers,
}

/// Prints how the JVM was found and its home, or else the error.
fn print_discovery() -> Outcome {
    let builder = std::env::var_os("GIVEN_HOME")
        .into_iter()
        .fold(checked(), |builder, home| builder.java_home(home));
    match builder.start() {
        Ok(jvm) => println!("{:?}\n{}", jvm.discovery(), jvm.property("java.home")?.unwrap()),
        Err(error) => println!("{error}"),
    }
    Ok(())
}

fn real_home() -> PathBuf {
    Child::of(print_discovery).output().lines().nth(1).expect("a JVM is installed").into()
}

fn found(how: &str, home: &Path) -> String {
    format!("{how}\n{}", home.display())
}

#[cfg(unix)]
fn a_linked_java_on_path_leads_to_its_home() -> Outcome {
    use std::os::unix::fs::symlink;
    let (home, folder) = (real_home(), tempfile::tempdir()?);
    // Two links, as Debian's alternatives make.
    symlink(home.join("bin/java"), folder.path().join("alternative"))?;
    symlink("alternative", folder.path().join("java"))?;
    let child = Child::of(print_discovery).without("JAVA_HOME").env("PATH", folder.path());
    assert_eq!(child.output(), found("Path", &home));
    Ok(())
}

#[cfg(unix)]
fn a_script_on_path_leads_to_the_java_that_it_runs() -> Outcome {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (home, root) = (real_home(), tempfile::tempdir()?);
    let folder = |name: &str| root.path().join(name).join("bin");
    let script = |name: &str, file: &str, body: &str, mode| {
        fs::create_dir_all(folder(name))?;
        fs::write(folder(name).join(file), format!("#!/bin/sh\n{body}\n"))?;
        fs::set_permissions(folder(name).join(file), fs::Permissions::from_mode(mode))
    };
    let run_java = format!("exec '{}/bin/java' \"$@\"", home.display());
    script("plain", "java", &format!("echo noise; {run_java}"), 0o755)?;
    // One program serves for every tool, and goes by the name under which it was run.
    script("manager", "manager", &format!("case $0 in */java) {run_java};; esac"), 0o755)?;
    symlink("manager", folder("manager").join("java"))?;
    script("broken", "java", "echo no version is set >&2; exit 126", 0o755)?;
    script("locked", "java", "exit 1", 0o644)?;

    for names in [&["plain"][..], &["locked", "broken", "manager"]] {
        let path = std::env::join_paths(names.iter().map(|name| folder(name)))?;
        let child = Child::of(print_discovery).without("JAVA_HOME").env("PATH", path);
        assert_eq!(child.output(), found("Path", &home), "{names:?}");
    }
    Ok(())
}

fn java_home_wins_over_path() -> Outcome {
    let home = real_home();
    let child = Child::of(print_discovery).env("JAVA_HOME", &home).env("PATH", home.join("bin"));
    assert_eq!(child.output(), found("JavaHome", &home));
    Ok(())
}

fn the_builder_wins_over_java_home() -> Outcome {
    let home = real_home();
    let child = Child::of(print_discovery).env("JAVA_HOME", "nowhere").env("GIVEN_HOME", &home);
    assert_eq!(child.output(), found("Builder", &home));
    Ok(())
}

fn a_wrong_java_home_is_an_error_that_lists_what_was_tried() -> Outcome {
    let empty = tempfile::tempdir()?;
    for (home, why) in
        [(empty.path().to_owned(), "server"), (empty.path().join("gone"), "no such folder")]
    {
        let error = Child::of(print_discovery).env("JAVA_HOME", &home).output();
        assert_mentions(&error, "no JVM in JAVA_HOME");
        assert_mentions(&error, &format!("Tried:\n  {}", home.display()));
        assert_mentions(&error, why);
    }
    Ok(())
}

fn a_java_that_is_too_old_is_named() -> Outcome {
    for (file, text) in [("release", "JAVA_VERSION=\"1.8.0_392\"\n"), ("jre/lib/rt.jar", "")] {
        let home = tempfile::tempdir()?;
        fs::create_dir_all(home.path().join("jre/lib"))?;
        fs::write(home.path().join(file), text)?;
        let error = Child::of(print_discovery).env("JAVA_HOME", home.path()).output();
        assert_mentions(&error, "Java 8 is too old");
        assert_mentions(&error, "Java 8, and jcall needs 11 or later");
    }
    Ok(())
}

fn a_lone_copy_of_the_executable_works() -> Outcome {
    let folder = tempfile::tempdir()?;
    let copy = folder.path().join(format!("lone{EXE_SUFFIX}"));
    if cfg!(unix) {
        // A file that this process had open for writing could be busy in a sibling test's fork.
        assert!(Command::new("cp").arg(std::env::current_exe()?).arg(&copy).status()?.success());
    } else {
        fs::copy(std::env::current_exe()?, &copy)?;
    }
    let child = Child::through(Command::new(copy), use_the_helpers).within(folder.path());
    let child = child.env("JAVA_HOME", real_home()).env("PATH", "").without("LD_LIBRARY_PATH");
    assert_eq!(child.output(), "");
    assert_eq!(folder.path().read_dir()?.count(), 1, "nothing is unpacked beside it");
    Ok(())
}

fn use_the_helpers() -> Outcome {
    let class = checked().start()?.class("Class")?;
    let error = class.call_static::<()>("forName", "no.Such").unwrap_err();
    assert_mentions(error.exception().unwrap().stack_trace()?, "java.lang.Class.forName");
    Ok(())
}
