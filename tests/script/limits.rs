//! Long and deep statements: they work up to the limits, and are refused past them.

use std::io::{self, Read};

use jcall::script::{Lines, Script, Statements};
use jcall::{ErrorKind, Value};

use crate::common::refused;
use crate::{run, session, text_of};

const MEBIBYTE: usize = 1 << 20;

/// The text before and after a `0` that nests it once.
const NESTINGS: [(&str, &str); 10] = [
    ("(", ")"),
    ("Math.abs(", ")"),
    ("(int) ", ""),
    ("a[", "]"),
    ("new int[] {", "}[0]"),
    ("~", ""),
    ("0 * (", ")"),
    ("true ? ", " : 1"),
    ("true ? 0 : 0 + (", ")"),
    ("0 | 0 ^ 0 & 0 << 0 + 0 * (", ")"),
];

fn nested((open, close): (&str, &str), depth: usize) -> String {
    format!("var a = new int[1]\n{}0{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nesting_works_to_256_and_no_further() {
    for nesting in NESTINGS {
        // Without optimization, one level with six operators takes more than a test's thread has.
        let thread = std::thread::Builder::new().stack_size(8 << 20);
        let text = thread.spawn(move || text_of(&nested(nesting, 256))).unwrap().join().unwrap();
        assert_eq!(text, "0");
        for depth in [257, 30_000] {
            assert!(
                refused(ErrorKind::Limit, Script::parse(&nested(nesting, depth))).contains("256")
            );
        }
    }
    refused(ErrorKind::Limit, Script::parse(&format!("int[] a = {}", "{".repeat(100_000))));
    refused(ErrorKind::Limit, Script::parse(&format!("{}0", "a = ".repeat(100_000))));
    refused(ErrorKind::Limit, Script::parse(&"f(\n".repeat(100_000)));
}

#[test]
fn a_small_stack_gives_an_error_and_does_not_overflow() {
    for nesting in NESTINGS {
        let (text, mut session) = (nested(nesting, 256), session());
        let script = Script::parse(&text).unwrap();
        std::thread::scope(|scope| {
            let attempt = || [Script::parse(&text).map(drop), session.run::<()>(&script)];
            let thread =
                std::thread::Builder::new().stack_size(160 << 10).spawn_scoped(scope, attempt);
            for error in thread.unwrap().join().unwrap().into_iter().filter_map(Result::err) {
                let is_overflow = error
                    .exception()
                    .is_some_and(|thrown| thrown.is("java.lang.StackOverflowError"));
                assert!(
                    is_overflow || matches!(error.kind(), ErrorKind::Limit | ErrorKind::Jvm),
                    "{error:?}"
                );
            }
        });
    }
}

#[test]
fn a_statement_may_be_one_mebibyte_and_no_more() {
    let literal = |bytes: usize| format!("\"{}\"", "x".repeat(bytes - 2));
    assert_eq!(session().eval::<String>(&literal(MEBIBYTE)).unwrap().len(), MEBIBYTE - 2);
    Script::read(format!("{}\r\n", literal(MEBIBYTE)).as_bytes()).unwrap();
    refused(ErrorKind::Limit, Script::parse(&literal(MEBIBYTE + 1)));
    refused(ErrorKind::Limit, Script::read(literal(MEBIBYTE + 1).as_bytes()));
}

#[test]
fn an_endless_line_is_refused_and_a_long_one_is_skipped() {
    refused(ErrorKind::Limit, Script::read(io::repeat(b'x')));
    let mut lines = Lines::new(io::repeat(b'x').take(3 << 20).chain(&b"\r\nnext"[..]));
    refused(ErrorKind::Limit, lines.next().unwrap().1);
    assert!(matches!(lines.next(), Some((2, Ok(text))) if text == "next"));
}

#[test]
fn a_long_chain_takes_no_stack() {
    assert_eq!(
        text_of(&format!("new StringBuilder(){}.length()", ".append(1)".repeat(50_000))),
        "50000"
    );
    assert_eq!(
        text_of(&format!("var k = new Kinds()\nk.next = k\nk{}.count", ".next".repeat(50_000))),
        "1"
    );
}

#[test]
fn a_long_chain_of_operators_takes_no_stack() {
    for (first, part, last, expected) in [
        ("0", " + 2 * 1 - 1", "", "20000"),
        ("0", " +\n1", "", "20000"),
        ("0", "\n  + (1)", "", "20000"),
        ("(\"\"", " + 1", ").length()", "20000"),
        ("false", " || 1 > 2 && true", "", "false"),
        ("", "false ? 1 : ", "2L", "2"),
        ("", "true ? 1 : ", "2f", "1.0"),
    ] {
        assert_eq!(text_of(&format!("{first}{}{last}", part.repeat(20_000))), expected, "{part}");
    }
}

#[test]
fn the_lines_of_a_statement_share_its_limit() {
    let lines = format!("  {}1,\n", " ".repeat(1000)).repeat(1100);
    for (open, close) in [("f(", "0)"), ("/*", "*/"), ("\"\"\"", "\"\"\"")] {
        let text = format!("{open}\n{lines}  {close}\n2");
        let kinds = Statements::new(text.as_bytes())
            .map(|(line, parsed)| (line, parsed.err().map(|error| error.kind())));
        assert_eq!(Vec::from_iter(kinds), [(1, Some(ErrorKind::Limit)), (1103, None)], "{open}");
    }
    // Comments between statements are part of none.
    assert_eq!(text_of(&format!("1\n{}2", lines.replace('1', "//"))), "2");
}

#[test]
fn long_lists_work() {
    assert_eq!(text_of(&format!("new int[] {{{}}}.length", "1,".repeat(50_000))), "50000");
    assert_eq!(text_of(&format!("List.of({}0).size()", "\"a\", 1, ".repeat(2_000))), "4001");
}

#[test]
fn a_name_or_type_beyond_javas_limits_is_refused() {
    refused(ErrorKind::ClassNotFound, run(&format!("a{}", ".a".repeat(400_000))));
    for text in ["x".repeat(500_000), format!("new a{}()", ".a".repeat(400_000))] {
        assert!(refused(ErrorKind::Limit, run(&text)).len() < 500);
    }
    assert!(
        refused(ErrorKind::NoMatch, run(&format!("Math.{}()", "x".repeat(500_000)))).len() < 500
    );
    assert!(matches!(run(&format!("new int{}", "[0]".repeat(255))), Ok(Value::Object(_))));
    refused(ErrorKind::Limit, run(&format!("new int{}", "[0]".repeat(256))));
    refused(ErrorKind::Limit, run(&format!("int{}.class", "[]".repeat(400_000))));
}

#[test]
fn wildcard_imports_have_an_end() {
    let mut session = session();
    let refusal =
        (0..).map(|index| session.import(&format!("p{index}.*"))).take(1024).find(Result::is_err);
    refused(ErrorKind::Limit, refusal.unwrap());
}
