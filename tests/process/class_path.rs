//! What the class path holds, and what is said when it lacks something.

use std::fs;
use std::path::Path;
use std::process::Command;

use jcall::{ErrorKind, Jvm, Object};

use crate::child::{Child, Outcome, assert_mentions, checked, entries};
use crate::common;

entries! {
    Parent a_wildcard_takes_the_jars_of_its_own_folder,
    Parent a_jar_loads_from_a_folder_with_an_odd_name,
    Parent classpath_applies_unless_the_builder_names_a_class_path,
    Parent the_current_folder_is_the_default,
    Parent an_absent_superclass_is_named,
    Alone a_class_that_is_in_a_jar_after_all_is_pointed_out,
    Alone an_entry_that_does_not_exist_is_mentioned_when_a_class_is_not_found,
    Program print_markers,
    Program load_from_the_odd_folder,
    Program print_failure_to_load_orphan,
}

const ODD_FOLDER: &str = "a b+c%20é";

/// Fills a folder with `marker.txt` and one fixture class.
fn fill(folder: &Path, marker: &str, class: &str) -> Outcome {
    let file = format!("process/{class}.class");
    fs::create_dir_all(folder.join("process"))?;
    fs::copy(common::fixtures().join(&file), folder.join(file))?;
    Ok(fs::write(folder.join("marker.txt"), marker)?)
}

fn write_jar(path: &Path, marker: &str) -> Outcome {
    // `jar` gets only plain names, which it can read in any locale.
    let contents = tempfile::tempdir()?;
    fill(contents.path(), marker, "Parent")?;
    let mut jar = Command::new(common::jdk_tool("jar"));
    assert!(
        jar.args(["cf", "made", "process", "marker.txt"])
            .current_dir(&contents)
            .status()?
            .success()
    );
    fs::create_dir_all(path.parent().unwrap())?;
    fs::copy(contents.path().join("made"), path)?;
    Ok(())
}

/// The text of each `marker.txt` on the class path.
fn markers(jvm: &Jvm) -> jcall::Result<Vec<String>> {
    let urls: Object = jvm.class("ClassLoader")?.call_static("getSystemResources", "marker.txt")?;
    let mut markers = Vec::new();
    while urls.call("hasMoreElements", ())? {
        let stream: Object = urls.call::<Object>("nextElement", ())?.call("openStream", ())?;
        markers.push(String::from_utf8(stream.call("readAllBytes", ())?).unwrap());
    }
    markers.sort();
    Ok(markers)
}

fn print_markers() -> Outcome {
    let builder = std::env::var_os("GIVEN")
        .into_iter()
        .fold(checked(), |builder, list| builder.class_path(list));
    println!("{}", markers(&builder.start()?)?.join(" "));
    Ok(())
}

fn a_wildcard_takes_the_jars_of_its_own_folder() -> Outcome {
    let root = tempfile::tempdir()?;
    for (file, marker) in [("a.jar", "a"), ("B.JAR", "b"), ("c.zip", "c"), ("sub/d.jar", "d")] {
        write_jar(&root.path().join("dir").join(file), marker)?;
    }
    let child = || Child::of(print_markers).within(&root);
    assert_eq!(child().env("GIVEN", "dir/*").output(), "a b");
    assert_eq!(child().env("CLASSPATH", root.path().join("dir/*")).output(), "a b");
    assert_eq!(child().within(root.path().join("dir")).env("GIVEN", "*").output(), "a b");
    Ok(())
}

fn a_jar_loads_from_a_folder_with_an_odd_name() -> Outcome {
    let root = tempfile::tempdir()?;
    write_jar(&root.path().join(ODD_FOLDER).join(format!("{ODD_FOLDER}.jar")), "odd")?;
    let child =
        || Child::of(load_from_the_odd_folder).within(&root).without("LC_ALL").without("LC_CTYPE");
    assert_eq!(child().without("LANG").output(), "");
    // The last locale is not installed, which leaves a process in the C locale as well.
    for locale in ["C", "C.UTF-8", "xx_XX.UTF-8"] {
        assert_eq!(child().env("LANG", locale).output(), "", "{locale}");
    }
    Ok(())
}

fn load_from_the_odd_folder() -> Outcome {
    let jvm = checked().class_path(Path::new(ODD_FOLDER).join("*")).start()?;
    assert_eq!(jvm.class("process.Parent")?.call_static::<String>("greet", ())?, "hello");
    assert_eq!(markers(&jvm)?, ["odd"]);
    Ok(())
}

fn classpath_applies_unless_the_builder_names_a_class_path() -> Outcome {
    let root = tempfile::tempdir()?;
    for name in ["one", "two", "three"] {
        fill(&root.path().join(name), name, "Parent")?;
    }
    let list = std::env::join_paths(["one", "two"])?;
    let child = || Child::of(print_markers).within(&root).env("CLASSPATH", &list);
    assert_eq!(child().output(), "one two");
    assert_eq!(child().env("GIVEN", "three").output(), "three");
    Ok(())
}

fn the_current_folder_is_the_default() -> Outcome {
    let root = tempfile::tempdir()?;
    fill(root.path(), "here", "Parent")?;
    assert_eq!(Child::of(print_markers).within(&root).output(), "here");
    Ok(())
}

fn an_absent_superclass_is_named() -> Outcome {
    let root = tempfile::tempdir()?;
    fill(root.path(), "", "Orphan")?;
    assert_mentions(
        Child::of(print_failure_to_load_orphan).within(&root).output(),
        "process.Parent",
    );
    Ok(())
}

fn print_failure_to_load_orphan() -> Outcome {
    let error = checked().start()?.class("process.Orphan").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::ClassNotFound);
    println!("{error}");
    Ok(())
}

fn a_class_that_is_in_a_jar_after_all_is_pointed_out() -> Outcome {
    let root = tempfile::tempdir()?;
    write_jar(&root.path().join("a.jar"), "")?;
    let jvm = checked().class_path(root.path()).start()?;
    assert_mentions(jvm.class("process.Parent").unwrap_err(), "its jars are not searched; add ");
    jvm.add_class_path(root.path().join("*"))?;
    for slip in ["Parent", "org.process.Parent", "process.PARENT"] {
        assert_mentions(jvm.class(slip).unwrap_err(), "; did you mean process.Parent?");
    }
    Ok(())
}

fn an_entry_that_does_not_exist_is_mentioned_when_a_class_is_not_found() -> Outcome {
    let jvm = checked().class_path("no-such.jar").class_path("no-such-folder/*").start()?;
    let error = jvm.class("org.example.Wanted").unwrap_err();
    assert_mentions(&error, "no-such.jar");
    assert_mentions(&error, "no-such-folder");
    Ok(())
}
