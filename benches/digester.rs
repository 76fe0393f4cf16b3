//! The whole `jcall digest` process against Commons Digester's, and its memory on a 1 GiB document.
//!
//! The first needs Maven, and the second Linux's `/proc`.

mod common;
#[path = "../tests/common/mod.rs"]
mod fixtures;
#[allow(dead_code)]
#[path = "../tests/digester/originals.rs"]
mod originals;

use std::fs;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use common::{Effort, compare, is_wanted, repeating};
use fixtures::{compiled, jdk_tool, quick};

const BOOKS: usize = 400_000;

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    speed("digest 400,000 items, to 1.8.1", originals::DIGESTER_1);
    speed("digest 400,000 items, to 3.2", originals::DIGESTER_3);
    memory("memory, -Xmx32m", &["-J", "-Xmx32m"], scratch.path());
    memory("memory, default heap", &[], scratch.path());
}

fn book(n: usize) -> String {
    format!(
        "<book isbn=\"{n}\" on-loan=\"true\"><title>Tome {n} &amp; notes</title><price>{}.95</price>\
         <weight>{}.75</weight><topics><topic>a{}</topic><topic>b{}</topic></topics></book>\n",
        n % 991,
        n % 83,
        n % 11,
        n % 5
    )
}

fn in_tests(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/digester").join(name)
}

fn jcall(rules: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_jcall"));
    command.args(["digest", "-cp"]).arg(compiled("tests/digester/java")).arg("--rules").arg(rules);
    command
}

fn commons(version: &str, scratch: &Path) -> Command {
    let beans = compiled("tests/digester/java");
    let class_path =
        std::env::join_paths(originals::class_path(version, quick("javac"), &beans, scratch))
            .unwrap();
    let mut java = Command::new(jdk_tool("java"));
    // Without these, it refuses the document on JDK 24 and later.
    java.args(["-Djdk.xml.maxGeneralEntitySizeLimit=0", "-Djdk.xml.totalEntitySizeLimit=0"]);
    java.arg("-cp").arg(class_path).arg("Oracle");
    java
}

fn output(command: &mut Command) -> Vec<u8> {
    let output = command.stderr(Stdio::inherit()).output().unwrap();
    assert!(output.status.success(), "{command:?} failed");
    output.stdout
}

fn speed(row: &str, version: &str) {
    if !is_wanted(row) {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let scratch = folder.path();
    // Version 1.8 would look for the DTD.
    let (rules, text) =
        (scratch.join("rules.xml"), fs::read_to_string(in_tests("files/rules.xml")).unwrap());
    fs::write(&rules, text.lines().filter(|line| !line.contains("DOCTYPE")).collect::<String>())
        .unwrap();
    let (document, books) = (scratch.join("library.xml"), (0..BOOKS).map(book).collect::<String>());
    fs::write(&document, format!("<library name=\"Large\">\n{books}</library>\n")).unwrap();
    let (mut theirs, mut ours) = (commons(version, scratch), jcall(&rules));
    let is_same = output(theirs.arg(&rules).arg(&document)) == output(ours.arg(&document));
    assert!(is_same, "the two built different objects");
    // The command tunes its JVM, so this shows what the same options do for the original.
    let mut tuned = Command::new(theirs.get_program());
    tuned
        .args(["-XX:+UseSerialGC", "-XX:FreqInlineSize=100", "-XX:MaxInlineLevel=6"])
        .args(theirs.get_args());
    let rivals = vec![
        ("jcall", Some(0.5), repeating(|| output(&mut ours))),
        ("original, tuned alike", None, repeating(|| output(&mut tuned))),
    ];
    compare(row, Effort::runs(5), repeating(|| output(&mut theirs)), rivals);
}

/// Builds every book, keeps none, and prints the peak resident size as the document goes by.
fn memory(row: &str, options: &[&str], scratch: &Path) {
    if !is_wanted(row) {
        return;
    }
    let rules = fs::read_to_string(in_tests("files/rules.xml")).unwrap();
    let rules = rules.replace("beans.Library", "beans.Tally").replace("addBook", "add");
    let file = scratch.join("tally.xml");
    fs::write(&file, rules.replace(r#"<set-top-rule methodname="setLibrary"/>"#, "")).unwrap();
    let mut command = jcall(&file);
    command.args(options).arg("-").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut input = BufWriter::with_capacity(1 << 20, child.stdin.take().unwrap());
    let (mut bytes, mut count) = (input.write(b"<library>").unwrap(), 0);
    print!("{row:<30}");
    for mebibytes in [64, 256, 512, 1024] {
        while bytes < mebibytes << 20 {
            let book = book(count);
            input.write_all(book.as_bytes()).unwrap();
            (bytes, count) = (bytes + book.len(), count + 1);
        }
        print!("  {} MiB at {mebibytes} MiB", peak_mebibytes(child.id()));
    }
    println!();
    input.write_all(b"</library>").unwrap();
    drop(input);
    assert_eq!(child.wait_with_output().unwrap().stdout, format!("{count}\n").as_bytes());
}

fn peak_mebibytes(process: u32) -> usize {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    peak.trim_end_matches("kB").trim().parse::<usize>().unwrap() / 1024
}
