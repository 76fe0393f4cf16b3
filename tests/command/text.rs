//! What `eval`, `run` and `repl` print as text.

use crate::{Outcome, jcall, piped};

#[test]
fn results_print_as_java_prints_them() {
    let statements = [
        "1e7",
        "0.1f",
        "'é'",
        "null",
        "\"🦀\\033[1m\"",
        "new int[][] {{1}, null}",
        "(Object) new char[] {'a'}",
        "new shop.Till()",
    ];
    assert_eq!(
        jcall(&[&["eval"], &statements[..]].concat()).printed(),
        "1.0E7\n0.1\né\nnull\n🦀\x1b[1m\n[[1], null]\n[a]\nnull\n"
    );
}

#[test]
fn statements_share_variables_and_those_with_no_value_print_nothing() {
    let words = ["eval", "var a = new Object[1]", "", "a[0] = a\nThread.yield()", "a"];
    assert_eq!(jcall(&words).printed(), "[[...]]\n");
}

#[test]
fn what_java_prints_stays_in_order() {
    assert_eq!(
        jcall(&["eval", "1", "System.out.print(2)", "3", "System.out.println(4)"]).printed(),
        "1\n23\n4\n"
    );
}

#[test]
fn the_first_failure_ends_a_run_unless_it_keeps_going() {
    let script = "1\n\njava.net.URI.create(\":\")\n2 3\n4\n";
    let thrown = "error: standard input, line 3: java.lang.IllegalArgumentException: Expected scheme name at index 0: :\n  \
                  caused by java.net.URISyntaxException: Expected scheme name at index 0: :\n";
    let malformed = "error: standard input, line 4, column 3: expected the end of the statement, found `3`\n  2 3\n    ^\n";
    assert_eq!(
        piped(&["run", "-"], script),
        Outcome { status: 1, stdout: "1\n".into(), stderr: thrown.into() }
    );
    assert_eq!(
        piped(&["run", "-", "--keep-going"], script),
        Outcome { status: 1, stdout: "1\n4\n".into(), stderr: format!("{thrown}{malformed}") }
    );
}

#[test]
fn a_throwing_to_string_is_an_error() {
    let complaint = jcall(&["eval", "shop.Till.unprintable()"]).complaint(1);
    assert_eq!(complaint, "error: java.lang.UnsupportedOperationException: no text\n");
}

#[test]
fn a_file_saved_by_notepad_runs() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("größe 1.txt");
    let units = "\u{feff}var ö = \"名\"\r\n\r\nö\r\nö.x\r\n".encode_utf16();
    std::fs::write(&file, units.flat_map(u16::to_le_bytes).collect::<Vec<_>>()).unwrap();
    let outcome = jcall(&["run", file.to_str().unwrap()]);
    assert_eq!(outcome.stdout, "名\n");
    assert!(outcome.stderr.contains("größe 1.txt, line 4: "), "{outcome:?}");
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    assert!(
        jcall(&["run", "--json", "no such file"]).complaint(1).contains("cannot read no such file")
    );
}

#[test]
fn a_repl_on_a_pipe_has_no_prompt_and_outlives_errors() {
    let outcome = piped(&["repl"], "var x = 2\nx.y\nx\n");
    assert_eq!((outcome.status, &*outcome.stdout), (0, "2\n"));
    assert!(outcome.stderr.contains("int has no methods or fields"), "{outcome:?}");
}

#[test]
fn a_repl_has_help_and_the_imports_of_jshell_which_yield_to_the_users() {
    let script = "List.of(BigInteger.TEN, Path.of(\"a\"))\nimport java.sql.*\nDate.class\nhelp\n";
    let printed = piped(&["repl"], script).printed();
    assert!(printed.starts_with("[10, a]\nclass java.sql.Date\nType Java"), "{printed}");
    assert!(printed.contains("Ctrl-D") && printed.contains("java.util.stream"), "{printed}");
    let has_java_base = crate::common::jvm().version().unwrap() >= 25;
    assert_eq!(piped(&["repl"], "Month.MAY").stdout, if has_java_base { "MAY\n" } else { "" });
}

#[test]
fn an_error_about_a_private_member_names_the_option() {
    let complaint = jcall(&["eval", "shop.Till.code()"]).complaint(1);
    assert!(complaint.contains("--private") && !complaint.contains("lookup()"), "{complaint}");
}
