//! Pipes, memory and the end of the process.

use std::io::{BufRead, BufReader, Write};

use crate::common::child::succeeded;
use crate::{command, jcall, piped};

#[test]
fn each_record_is_flushed_before_the_next_line_is_read() {
    let mut child = command(&["run", "--json", "-"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut records = BufReader::new(child.stdout.take().unwrap()).lines();
    for line in 1..=3 {
        writeln!(stdin, "{line}").unwrap();
        assert_eq!(
            records.next().unwrap().unwrap(),
            format!(r#"{{"line":{line},"type":"int","text":"{line}"}}"#)
        );
    }
    writeln!(stdin, "Math.max(1,").unwrap();
    writeln!(stdin, "2)").unwrap();
    assert_eq!(records.next().unwrap().unwrap(), r#"{"line":4,"type":"int","text":"2"}"#);
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn under_each_line_an_open_statement_is_answered_at_once() {
    let mut child =
        command(&["run", "--json", "--keep-going", "--each-line", "-"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut records = BufReader::new(child.stdout.take().unwrap()).lines();
    let open = ["Math.max(1, 2", "1 +", "/* remark", "\"\"\"", "new int[] {", "var n ="];
    for (line, text) in (1..).zip(open) {
        writeln!(stdin, "{text}").unwrap();
        let record = records.next().unwrap().unwrap();
        assert!(record.starts_with(&format!(r#"{{"line":{line},"error":"syntax""#)), "{record}");
    }
    // Lines that arrive together are not joined, and a line has one answer.
    stdin.write_all(b"// remark\n3\n-1\nvar n = 2; n * n\n").unwrap();
    drop(stdin);
    let expected = [(8, 3), (9, -1), (10, 4)]
        .map(|(line, text)| format!(r#"{{"line":{line},"type":"int","text":"{text}"}}"#));
    assert_eq!(records.take(3).map(Result::unwrap).collect::<Vec<_>>(), expected);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn the_command_keeps_its_streams_when_java_closes_them() {
    let closing =
        "new java.io.PrintWriter(System.out).close()\nSystem.err.close()\n1 + 2\nabsent\n";
    let outcome = piped(&["run", "-"], closing);
    assert_eq!((outcome.status, &*outcome.stdout), (1, "3\n"));
    assert!(outcome.stderr.contains("absent"), "{outcome:?}");

    let mut child = command(&["run", "-"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (statements, answer) in [("System.in.close(); 1", "1"), ("2", "2")] {
        writeln!(stdin, "{statements}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_line_of_a_redirected_file_continues_the_one_before_wherever_a_read_ends() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("\"pear\"\n{}.length()", ".trim()\n".repeat(10_000))).unwrap();
    let output = command(&["run", "-"]).stdin(file.reopen().unwrap()).output().unwrap();
    assert_eq!(succeeded(output), "4\n");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for words in [&["run", "-"][..], &["methods", "String"], &["completions", "bash"], &["doctor"]]
    {
        let (closed, writer) = std::io::pipe().unwrap();
        drop(closed);
        let mut child = command(words).stdout(writer).spawn().unwrap();
        // The input stays open, so only the closed output can end `run`. The others do not read it.
        let mut stdin = child.stdin.take().unwrap();
        let _ = stdin.write_all(b"1\n");
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]), "{words:?}");
    }
}

#[test]
fn a_long_script_keeps_nothing_of_its_lines() {
    // The strings alone come to four times the heap.
    let line = |number| format!("var text = \"{number}\".concat(\"x\".repeat(8000))\n");
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, (0..8_000).map(line).collect::<String>() + "text.length()").unwrap();
    assert_eq!(jcall(&["run", "-J-Xmx16m", file.path().to_str().unwrap()]).printed(), "8004\n");
}

#[test]
fn the_process_ends_despite_java_threads_and_runs_shutdown_hooks() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("temporary");
    std::fs::write(&file, "").unwrap();
    let property = format!("-J-Dfile={}", file.display());
    let statements = [
        "var timer = new java.util.Timer()",
        r#"new java.io.File(System.getProperty("file")).deleteOnExit()"#,
    ];
    assert_eq!(jcall(&[&["eval", &property], &statements[..]].concat()).printed(), "");
    assert!(!file.exists());
}

#[test]
fn system_exit_sets_the_status_unless_it_is_denied() {
    let outcome = jcall(&["eval", "1", "System.exit(7)", "2"]);
    assert_eq!((outcome.status, &*outcome.stdout), (7, "1\n"));
    assert!(
        jcall(&["eval", "--allow", "Math", "System.exit(7)"])
            .complaint(1)
            .contains("not on the allow-list")
    );
}
