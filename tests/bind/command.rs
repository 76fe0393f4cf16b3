//! `jcall bind`.

use std::process::Command;

use crate::common::child::Child;
use crate::common::compiled;
use crate::support::{copy_of, generate};

fn bind() -> Child {
    Child::new(Command::new(env!("CARGO_BIN_EXE_jcall"))).args(["bind"])
}

#[test]
fn it_prints_the_module_and_warns_of_what_is_left_out() {
    let classes = copy_of(&compiled("tests/bind/lacking"));
    std::fs::remove_file(classes.path().join("lacking/Lacking$Absent.class")).unwrap();
    let (status, printed, errors) = bind().args(["lacking", "-cp"]).args([classes.path()]).finish();
    assert!(status.success(), "{errors}");
    assert!(printed == generate(&["lacking"], classes.path()).source.trim_end());
    assert!(errors.contains("warning: left out lacking.Lacking.give(): it needs"), "{errors}");
}

#[test]
fn it_prints_no_module_if_a_name_is_wrong() {
    let (status, printed, errors) = bind().args(["java.lang.Math", "java.tim"]).finish();
    assert_eq!(status.code(), Some(1));
    assert!(printed.is_empty() && errors.contains("java.tim"), "{errors}");
    assert_eq!(bind().finish().0.code(), Some(2));
}
