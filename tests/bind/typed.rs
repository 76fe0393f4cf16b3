//! Edition 2: its names, type arguments and nulls, and rustc's errors for it.

use std::sync::LazyLock;

use jcall::ErrorKind;
use jcall::bind::Bindings;

use crate::common::{compiled, refused};
use crate::support::{Program, generator};

const CLASSES: &str = "tests/bind/generic";

const STREAM: &str = "java.io.ByteArrayInputStream";

static FARM: LazyLock<Bindings> = LazyLock::new(|| {
    generator(&["farm", STREAM]).edition(2).class_path(compiled(CLASSES)).generate().unwrap()
});

#[test]
fn calls_go_by_type_arguments_and_annotations() {
    let other =
        generator(&["farm.Farm.Fruit", STREAM]).class_path(compiled(CLASSES)).generate().unwrap();
    let program = Program::with(&FARM).file("other.rs", &other.source);
    assert_eq!(program.run(include_str!("generic/program.rs"), &compiled(CLASSES)), "done\n");
}

#[test]
fn a_signature_has_javas_parameters() {
    for signature in [
        "pub fn sow(seeds: impl Arg<param::int>) -> Result<i32>",
        "pub fn join_2(separator: impl Arg<param::String>, words: impl Args<param::String>) -> Result<String>",
        "pub fn count(fruits: impl Arg<java::util::List<farm::Farm_Fruit>>) -> Result<i32>",
        "pub fn set(&self, index: impl Arg<param::int>, element: impl Arg<E>) -> Result<E>",
        "pub fn first<T: Element>(items: impl Has<java::util::List<T>>) -> Result<T>",
    ] {
        assert!(FARM.source.contains(signature), "{signature}");
    }
}

#[test]
fn a_wrong_argument_is_told_its_parameter_and_what_that_takes() {
    let cases = [
        ("Farm::sow(1i64)", "takes `param::int`, and not `i64`", "seeds"),
        ("Farm::sow_3(1, \"2\", 3)", "takes `param::long`, and not `&str`", "rows"),
        (
            "Farm::join_2(\"\", (\"a\", 1i8))",
            "takes any number of `param::String`, and not `(&str, i8)`",
            "words",
        ),
        ("Farm::count(words)", "takes `List<Farm_Fruit>`, and not `List<String>`", "fruits"),
        ("Farm_Box::<Farm_Pear>::new(fruit)", "takes `Farm_Pear`, and not `Farm_Fruit`", "content"),
        ("Farm_Box::<i64>::new(1i32)", "takes `i64`, and not `i32`", "content"),
    ];
    let mut main =
        String::from("mod bindings; use bindings::{farm::*, java::util::List}; fn main() {}\n");
    for (index, (call, ..)) in cases.iter().enumerate() {
        main += &format!(
            "#[allow(unused)] fn f{index}(words: List<String>, fruit: Farm_Fruit) {{ {call}; }}\n"
        );
    }
    let errors = Program::with(&FARM).rendered_errors(&main);
    assert_eq!(errors.len(), cases.len(), "{errors:#?}");
    for ((_, message, parameter), error) in cases.iter().zip(errors) {
        // rustc writes as much of a path as tells the type from others.
        let paths = ["bindings::", "java::", "util::", "farm::", "std::string::", "param::"];
        let short =
            |text: &str| paths.iter().fold(text.to_owned(), |text, it| text.replace(it, ""));
        assert!(
            short(&error).contains(&format!("this Java parameter {}", short(message))),
            "{error}"
        );
        let lines = Vec::from_iter(error.lines());
        let at = lines.iter().position(|line| line.contains("pub fn")).expect(&error);
        let marked = lines[at + 1].find('^').unwrap();
        assert!(lines[at][..marked].ends_with(&format!("{parameter}: impl ")), "{error}");
        assert!(lines.len() <= 18, "{error}");
    }
}

#[test]
fn there_are_two_editions() {
    for edition in [0, 3] {
        refused(ErrorKind::Syntax, generator(&["java.lang.Math"]).edition(edition).generate());
    }
}
