//! Pipes, memory and the end of the process.

use std::io::{BufRead, BufReader, Write};

use crate::common::child::succeeded;
use crate::{command, jcall};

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
