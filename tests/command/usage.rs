//! Words, options, help and colour.

use crate::common::fixtures;
use crate::{command, finish, jcall};

#[test]
fn options_go_on_either_side_of_the_verb_and_add_up() {
    let classes = fixtures().display().to_string();
    let before = ["-cp", &classes, "--allow", "shop.Till", "--import", "shop.*", "-J", "-Da=1"];
    let statements = ["eval", r#"Till.total(getInteger("a"), getInteger("b"))"#];
    let after = [
        "--class-path=other",
        "--allow",
        "Integer",
        "--import",
        "static java.lang.Integer.*",
        "-J-Db=2",
    ];
    let words = [&before[..], &statements, &after].concat();
    assert_eq!(finish(command(&words).env_remove("CLASSPATH"), "").printed(), "3\n");
}

#[test]
fn a_negative_number_is_a_statement() {
    assert_eq!(
        jcall(&["eval", "-1", "-0x10L", "-.5f", "--", "-2"]).printed(),
        "-1\n-16\n-0.5\n-2\n"
    );
}

#[test]
fn after_eval_only_a_word_that_could_be_an_option_is_one() {
    assert!(jcall(&["eval", "-nothing"]).complaint(1).contains("error"));
    assert!(jcall(&["eval", "--nothing[0]"]).complaint(1).contains("error"));
    assert!(jcall(&["eval", "-h"]).printed().contains("Usage"));
    assert!(jcall(&["methods", "-nothing"]).complaint(2).contains("--help"));
}

#[test]
fn wrong_usage_is_status_2() {
    for words in [
        &[][..],
        &["evaluate", "1"],
        &["eval"],
        &["eval", "1", "--jsn"],
        &["eval", "1", "-cp"],
        &["eval", "1", "--java-home", "--json"],
        &["eval", "1", "--allow", "java.**"],
        &["eval", "1", "--import", "java..util"],
        &["run"],
        &["resolve"],
        &["resolve", "Math#abs(int)", "--file", "-"],
    ] {
        assert!(jcall(words).complaint(2).contains("--help"), "{words:?}");
    }
}

#[test]
fn a_failure_to_set_up_is_status_1() {
    assert!(jcall(&["eval", "1", "-J-Xnonsense"]).complaint(1).contains("-Xnonsense"));
    assert!(
        jcall(&["eval", "1", "--import", "shop.Nothing"]).complaint(1).contains("shop.Nothing")
    );
}

#[test]
fn private_members_need_their_flag() {
    assert!(jcall(&["eval", "shop.Till#code()"]).complaint(1).contains("not public"));
    assert_eq!(jcall(&["eval", "shop.Till#code()", "--private"]).printed(), "1234\n");
}

#[test]
fn help_and_completions_need_no_jvm() {
    let without_jvm =
        |words: &[&str]| finish(command(words).env("JAVA_HOME", "no such home"), "").printed();
    assert!(without_jvm(&["--help"]).contains("jcall eval 'Math.max(1, 2L)'"));
    assert!(without_jvm(&["resolve", "--help"]).contains("jcall resolve 'String#valueOf(null)'"));
    assert_eq!(without_jvm(&["--version"]), format!("jcall {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(without_jvm(&["completions", shell]).contains("keep-going"), "{shell}");
    }
}

#[test]
fn a_pipe_gets_colour_only_if_it_is_forced() {
    for words in [&["methods", "Object"][..], &["eval", "("], &["--help"]] {
        let has_colour =
            |outcome: crate::Outcome| (outcome.stdout + &outcome.stderr).contains('\x1b');
        assert!(!has_colour(jcall(words)), "{words:?}");
        assert!(has_colour(finish(command(words).env("CLICOLOR_FORCE", "1"), "")), "{words:?}");
    }
}
