//! A syntax error shows where it is, and names its cause.

use jcall::ErrorKind;
use jcall::script::{Script, SyntaxError};

use crate::common::refused;

fn message(text: &str) -> String {
    refused(ErrorKind::Syntax, Script::parse(text))
}

#[test]
fn it_shows_line_column_and_a_caret() {
    let expected = "line 3, column 12: expected `,` or `)`, found the end of the line\n   Math.abs(1\n             ^";
    assert_eq!(message("1\n\n\tMath.abs(1"), expected);
    assert!(
        refused(ErrorKind::Syntax, Script::parse_at(")", 41)).starts_with("line 41, column 1:")
    );
}

#[test]
fn the_column_counts_characters_as_they_were_written() {
    for (text, column) in
        [("\"é🦀\" x", 6), (r#""\u00e9\ud83e\udd80" x"#, 22), (r"1 \u0078", 3), ("\u{feff})", 1)]
    {
        let error = Script::parse(text).unwrap_err();
        assert_eq!(error.downcast_ref::<SyntaxError>().unwrap().column(), column, "{text}");
    }
    assert!(message("\"名前\" x").ends_with("\n  \"名前\" x\n         ^"));
}

#[test]
fn a_long_line_is_cut_around_the_caret() {
    let message = message(&format!("f({0}?{0})", "1, ".repeat(10_000)));
    let [_, source, caret] = message.lines().collect::<Vec<_>>()[..] else { panic!("{message}") };
    assert!(source.chars().count() < 130);
    assert_eq!(source.chars().nth(caret.len() - 1), Some('?'));
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    for text in ["\"\x1b[2J\" \"\x1b[2J\"", "\x1b[2J", "\"\\\x1b\""] {
        assert!(!message(text).contains('\x1b'));
    }
}

#[test]
fn it_names_the_cause() {
    for (text, cause) in [
        ("String.valueOf(“a”)", "“ is a curly quote"),
        ("String.valueOf(‘a’)", "‘ is a curly quote"),
        ("String.valueOf(\"a”)", "the curly quote ” does not close"),
        ("Math.abs(–1)", "typographic dash"),
        ("Math.abs（1）", "U+FF08"),
        ("1 +", "expected an expression, found the end"),
        ("\"\"\"\ntext", "\"\"\" is never closed"),
        ("\"\"\"text\"\"\"", "starts on the line after"),
        ("1 /* open", "/* is never closed"),
        ("int i;", "first value"),
        ("f()++", "can be assigned"),
        ("f() = 1", "can be assigned"),
        ("'abc'", "a string takes double quotes"),
        (r#""C:\dir""#, r"\d is not an escape"),
        (r#""C:\users""#, r"\u needs four hex digits"),
        (r#""\u000a""#, r"write \n"),
        ("3000000000", "add L"),
        ("09", "octal"),
        ("var class = 1", "a name for the variable"),
        ("import java.util.", "a name or `*`"),
        ("import static Math", "a member"),
    ] {
        assert!(message(text).contains(cause), "{}", message(text));
    }
}

#[test]
fn a_comment_may_hold_anything() {
    assert!(Script::parse(r#"// C:\users “it's” "open \u000a System.exit(1)"#).unwrap().is_empty());
}

#[test]
fn what_the_language_leaves_out_is_named_and_so_is_jshell() {
    for (text, what) in [
        ("list.forEach(x -> x)", "lambdas"),
        ("new Thread(() -> 1)", "lambdas"),
        ("map.forEach((String key, int value) -> {\n  f(key);\n})", "lambdas"),
        ("Runnable r = () -> {}", "lambdas"),
        ("list.stream()\n  .map(String::length)", "method references"),
        ("for (int i = 0; i < 3; i++) f(i);", "loops"),
        ("outer: for (var x : list) {", "loops"),
        ("var i = 0; while (i < 3) i++;", "loops"),
        ("do {", "loops"),
        ("class A {}", "declarations of classes"),
        ("public final class A {", "declarations of classes"),
        ("sealed interface I permits A {}", "declarations of classes"),
        ("enum E { A }", "declarations of classes"),
        ("record Point(int x, int y) {}", "declarations of classes"),
        ("record Box<T>(T value) {}", "declarations of classes"),
        ("@interface Mark {}", "declarations of classes"),
        ("int twice(int n) { return 2 * n; }", "or methods"),
        ("new Object() {}", "anonymous classes"),
        ("if (true) f();", "`if`"),
        ("try (var in = open()) {", "`try`"),
        ("var n = switch (day) { case 1 -> 2; };", "`switch`"),
    ] {
        let message = message(text);
        assert!(message.contains(what) && message.contains("jshell"), "{message}");
    }
}

#[test]
fn a_fault_in_a_later_line_of_a_statement_is_shown_there() {
    assert_eq!(
        message("f(1,\n  /* a\n b */ 2 3,\n  4)"),
        "line 3, column 9: expected `,` or `)`, found `3`\n   b */ 2 3,\n          ^"
    );
    assert!(message("\"\"\"\n  \\u0061\n  a\\q\n  \"\"\"").starts_with("line 3, column 4: \\q is"));
}

#[test]
fn it_tells_whether_more_lines_could_mend_the_text() {
    let is_incomplete = |text| {
        Script::parse(text).unwrap_err().downcast_ref().is_some_and(SyntaxError::is_incomplete)
    };
    for text in ["f(", "f(1,\n2", "1 +", "var x =", "x.", "1; /* a", "\"\"\"\n", "new int[] {\n\n"]
    {
        assert!(is_incomplete(text), "{text}");
    }
    for text in ["f(1 2,", "f(1\n2", "a b", "\"open", ")", "f(x ->", "for (;;) {", "1 2\nf("] {
        assert!(!is_incomplete(text), "{text}");
    }
}
