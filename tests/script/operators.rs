//! Operators with variables, patterns and values from Rust. javac judges the rest.

use jcall::script::Script;
use jcall::{ErrorKind, Value};

use crate::common::{class, jvm, refused};
use crate::{run, session, text_of};

#[test]
fn an_assignment_has_a_value_only_within_an_expression() {
    for statement in ["x = 2", "x += 2", "x++", "--x"] {
        assert!(matches!(run(&format!("var x = 1; {statement}")), Ok(Value::Void)), "{statement}");
    }
    assert_eq!(text_of("int x = 1, y = x + 1; x = y += 3; (x *= y)"), "25");
    assert_eq!(text_of("var a = new int[2]; var i = 0; a[i++] += 5; a[0] + \" \" + i"), "5 1");
}

#[test]
fn a_skipped_operand_changes_nothing() {
    let script = r#"var k = new Kinds(); var n = 0
        true || k.note("a") > n++ + k.count++ + k.numbers[0]++ + (n = 5)
        false ? new Kinds.Broken() : null
        "" + k.log + n + k.count + k.numbers[0]"#;
    assert_eq!(text_of(script), "[]011");
}

#[test]
fn an_object_becomes_text_before_the_next_operand_runs() {
    assert_eq!(
        text_of(r#"var b = new StringBuilder("a"); b + b.append("b").toString() + b"#),
        "aabab"
    );
}

#[test]
fn a_comparison_is_not_taken_for_type_arguments() {
    let declared = "int a = 1, b = 2, c = 3, d = 0; ";
    assert_eq!(text_of(&format!("{declared} a < b ? c > d : false")), "true");
    assert_eq!(text_of(&format!("{declared} a < b >> c")), "false");
    assert_eq!(text_of(&format!("{declared} List.of(a < b, c > d)")), "[true, true]");
    assert_eq!(text_of("Map<String, List<List<?>>> m = new HashMap<>(); m"), "{}");
}

#[test]
fn a_pattern_variable_lasts_for_its_statement() {
    let length = r#"o instanceof String s && !s.isEmpty() ? s.length() : -1L"#;
    assert_eq!(text_of(&format!("Object o = \"abc\"; Kinds.of({length}) + ({length})")), "long3");
    assert_eq!(text_of(&format!("Object o = 1; {length}")), "-1");
    assert_eq!(text_of("var s = 7; Object o = 1; o instanceof String s ? s.length() : s"), "7");
    refused(ErrorKind::ClassNotFound, run("Object o = \"a\"; o instanceof String s; s"));
}

#[test]
fn a_guard_may_test_for_the_class_of_a_bound_value() {
    let script = Script::parse("x instanceof String && x.length() > 1 || x == null").unwrap();
    let (jvm, mut session) = (jvm(), session());
    for (value, expected) in
        [(jvm.value("ab"), true), (jvm.value(Some(1)), false), (jvm.value(jcall::Null), true)]
    {
        session.bind("x", value.unwrap()).unwrap();
        assert_eq!(session.run::<bool>(&script).unwrap(), expected);
    }
}

#[test]
fn a_variable_keeps_the_type_of_a_conditional() {
    let declared = r#"var x = true ? "a" : new StringBuilder(); "#;
    assert_eq!(text_of(&format!("{declared} Kinds.of(x)")), "CharSequence");
    assert_eq!(text_of(&format!("{declared} x = new StringBuffer(\"bc\"); x.length()")), "2");
    refused(ErrorKind::Conversion, run(&format!("{declared} x = 1")));
}

#[test]
fn only_a_final_variable_is_a_constant() {
    assert_eq!(text_of(r#"final var a = "a"; a + "b" == "ab""#), "true");
    assert_eq!(text_of(r#"var a = "a"; a + "b" == "ab""#), "false");
    assert_eq!(text_of(r#"var a = Kinds.Nested.NAME; a + "" == "nested""#), "false");
    refused(ErrorKind::Conversion, run("var n = Kinds.SMALL; byte b = n"));
    // It is no constant to Java, but has always narrowed here.
    assert_eq!(text_of("final int n = (int) Kinds.COMPUTED; byte b = n; b"), "7");
}

#[test]
fn an_operation_gives_the_type_that_a_script_must_return() {
    let script = Script::parse("1 + 2").unwrap();
    let value = session().run::<Value>(&script.clone().returning(&class("byte")));
    assert!(matches!(value, Ok(Value::Byte(3))));
    refused(ErrorKind::Conversion, session().run::<Value>(&script.returning(&class("String"))));
}

#[test]
fn a_refusal_names_the_operator_and_the_types() {
    for (text, message) in [
        ("\"a\" * 2", "`*` cannot take java.lang.String and int"),
        ("1 || true", "`||` needs a boolean, not int"),
        ("\"a\" instanceof Long", "java.lang.String can never be a java.lang.Long"),
    ] {
        assert_eq!(refused(ErrorKind::Conversion, run(text)), message);
    }
}
