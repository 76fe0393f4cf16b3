//! Where a statement ends: several on a line, several lines for one, and what follows a fault.

use std::io::{self, Read};

use jcall::Value;
use jcall::script::Statements;

use crate::session;

/// Each statement's line, with its value or the kind of its error.
fn answers(statements: Statements<impl Read>) -> String {
    let mut session = session();
    let answer = |(line, statement): (usize, jcall::Result<_>)| match statement
        .and_then(|script| session.run::<Value>(&script))
    {
        Ok(value) => format!("{line}:{value}"),
        Err(error) => format!("{line}:{}!", error.kind()),
    };
    statements.map(answer).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_answers(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        for ending in ["\n", "\r\n", "\r"] {
            let text = text.replace('\n', ending);
            assert_eq!(answers(Statements::new(text.as_bytes())), *expected, "{text:?}");
            let piped = Statements::new(text.as_bytes()).interactive();
            assert_eq!(answers(piped), *expected, "{text:?}");
        }
    }
}

#[test]
fn a_line_may_hold_several_statements() {
    assert_answers(&[
        ("var x = 1; x + 1;; \";\"\n", "1:void 1:2 1:;"),
        ("1; Math.max(\n2, 3); 4 /*\n*/; 5\n", "1:1 1:3 2:4 3:5"),
        ("1; 1 / 0; 3\n", "1:1 1:exception! 1:3"),
    ]);
}

#[test]
fn an_open_line_goes_on_in_the_next() {
    assert_answers(&[
        ("Math.max(\n1,\n\n// why\n2\n)\n3\n", "1:2 7:3"),
        ("1 +\n2\nvar x =\n-1\nMath.\nabs(x)\n", "1:3 3:void 5:1"),
        ("int[] a = {\n1,\n2,\n}\na.length\n", "1:void 5:2"),
        ("Map<String,\nInteger>\nm = new\nTreeMap<>()\nm\n", "1:void 5:{}"),
        ("import java.io.*\nvar i = 0\ni++\ni\n", "1:void 2:void 3:void 4:1"),
    ]);
}

#[test]
fn a_line_that_starts_with_a_dot_or_an_indented_operator_continues() {
    assert_answers(&[
        (
            "String s = new StringBuilder()\n  .append(1) // one\n\n  /* two */\n.toString();\ns\n",
            "1:void 6:1",
        ),
        ("\"a\"\n  + \"b\"\n  + 1\n", "1:ab1"),
        ("1 > 2\n  || false\n  ? 3\n  : 4\n", "1:4"),
        ("var x = 60 * 1000\n  - 1;\nx\n", "1:void 3:59999"),
        ("\"a\";\n  .length()\n", "1:a 2:syntax!"),
    ]);
}

#[test]
fn lines_that_are_each_a_statement_stay_apart() {
    assert_answers(&[
        ("1\n-1\n  -2;\n    + 3\n.5\n", "1:1 2:-1 3:-2 4:3 5:0.5"),
        ("var x = 1\nx\n  (x)\n-x\n  ++x\n  (long) x\n", "1:void 2:1 3:1 4:-1 5:void 6:2"),
        ("1 // (\n\"/*\"\n'(' /* \" */\n", "1:1 2:/* 3:("),
    ]);
}

#[test]
fn comments_and_text_blocks_span_lines() {
    assert_answers(&[
        ("/**\n * it's \"open (\n */\n1 /* a\n b */ + 1\n", "4:2"),
        ("\"\"\"\n  a \\\n  /* b\"\"\".length()\n2\n", "1:6 4:2"),
        ("1\n/* never\n2\n", "1:1 2:syntax!"),
    ]);
}

#[test]
fn a_line_that_lacks_its_bracket_does_not_take_the_next_ones_with_it() {
    assert_answers(&[
        ("Math.abs(1\n2\n3\n", "1:syntax! 2:2 3:3"),
        ("Math.abs(1\nMath.abs(,)\n", "1:syntax! 2:syntax!"),
        ("Math.max(1,\n2\n3\n", "1:syntax! 2:2 3:3"),
        ("1 +\nvar x = 2\nx\n", "1:syntax! 2:void 3:2"),
        ("Math.abs(1 2\n3\n(\n-4\n", "1:syntax! 2:3 3:syntax! 4:-4"),
        ("1\n%%%\n2\n\"open\n  3\n", "1:1 2:syntax! 3:2 4:syntax! 5:3"),
    ]);
}

#[test]
fn no_part_of_a_faulty_statement_runs() {
    assert_answers(&[
        ("Math.max(\n  1 2,\n  3\n)\n4\n", "2:syntax! 5:4"),
        ("for (var x : xs) {\n  1;\n  if (x) {\n    2;\n  }\n}\n3\n", "1:syntax! 7:3"),
        ("while (true)\n  1;\n  2\n", "1:syntax! 3:2"),
        ("xs.stream()\n  .map(x -> {\n    1;\n  })\n  .toList();\n2\n", "2:syntax! 6:2"),
        ("f(\"\\q\", \"\"\"\n1\n\"\"\")\n2\n", "1:syntax! 4:2"),
    ]);
    let latin = b"\"\"\"\n\xe9\n1\n\"\"\"\n2";
    assert_eq!(answers(Statements::new(&latin[..])), "2:syntax! 5:2");
}

/// Gives one piece for each read, and fails if asked for more.
struct Pieces<'a>(std::slice::Iter<'a, &'a str>);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().expect("the reader would have waited").as_bytes().read(buffer)
    }
}

#[test]
fn an_interactive_reader_never_waits_for_the_line_after_a_statement() {
    for pieces in [
        &["1\n"][..],
        &["1\r\n"],
        &["1\n\n// more\n"],
        &["1\n2"],
        &["import java.io.*\n"],
        &["f(1,\n", "2)\n"],
        &["f(1 2,\n"],
        &["for (;;) {\n"],
    ] {
        assert!(Statements::new(Pieces(pieces.iter())).interactive().next().is_some());
    }
}

#[test]
fn a_line_that_comes_too_late_to_continue_is_an_error() {
    let pieces = ["1\n", "  - (2)\n", "\"a\"\n", ".length()\n", ".toString()\n", ""];
    assert_eq!(
        answers(Statements::new(Pieces(pieces.iter())).interactive()),
        "1:1 2:syntax! 3:a 4:syntax! 5:syntax!"
    );
    assert_eq!(answers(Statements::new(Pieces(pieces.iter()))), "1:-1 3:no-match!");
}
