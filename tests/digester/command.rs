//! `jcall digest`, as a process.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::common::fixtures;
use crate::support::*;

/// The exit status, standard output and standard error.
fn digest(arguments: &[&str], input: impl IntoIterator<Item = String>) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_jcall"));
    command
        .current_dir(file(""))
        .args(["digest", "-J", "-Xcheck:jni", "-cp"])
        .arg(fixtures())
        .args(arguments);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    // A command that fails stops reading.
    let _ = input.into_iter().try_for_each(|text| stdin.write_all(text.as_bytes()));
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let mut printed = text(output.stdout);
    // Under -Xcheck:jni, JDK 17 may report on its own signal handlers while the process exits.
    printed.truncate(printed.find("Warning: SIG").unwrap_or(printed.len()));
    (output.status.code().unwrap(), printed, text(output.stderr))
}

fn piped(options: &[&str], xml: &str) -> (i32, String, String) {
    digest(&[&["--rules", "rules.xml", "-"], options].concat(), [xml.into()])
}

#[test]
fn it_prints_the_root_and_nothing_else() {
    assert_eq!(
        digest(&["--rules", "rules.xml", "library.xml"], []),
        (0, format!("{LIBRARY}\n"), String::new())
    );
}

#[test]
fn an_error_is_one_line_and_java_prints_nothing() {
    for (xml, place) in [
        ("<library>\n<book></note>", "<stdin>:2:9: at library/book"),
        (
            "<library>\n<book isbn='80x'/>",
            "<stdin>:2:19: at library/book, in set-properties (rules.xml:15)",
        ),
        ("<!DOCTYPE library [<!ENTITY e 'x'>", "<stdin>:1:"),
        ("<!DOCTYPE library [<!ENTITY e 'x", "<stdin>:1:"),
        ("<!DOCTYPE library [<!-- ", "<stdin>:1:"),
        ("<!DOCTYPE library [", "<stdin>:1:"),
        ("", "<stdin>:1:1"),
    ] {
        let (status, output, errors) = piped(&[], xml);
        assert!(status == 1 && output.is_empty() && errors.lines().count() == 1, "{xml}: {errors}");
        assert_has(&errors, place);
    }
}

#[test]
fn json_has_the_result_or_the_place_of_the_error() {
    let json = |xml| serde_json::from_str::<serde_json::Value>(&piped(&["--json"], xml).1).unwrap();
    assert_eq!(json("<library/>")["type"], "beans.Library");
    let error = json("<library>\n<book isbn='x'/></library>");
    assert_eq!((&error["error"], &error["line"]), (&"conversion".into(), &2.into()));
}

#[test]
fn options_reach_the_digester() {
    let xml = "<library name='${town}'><opens>nine</opens><shelf/></library>";
    let (status, output, errors) = piped(&["--define", "town=a=b", "--lenient", "--warn"], xml);
    assert_eq!((status, output.as_str()), (0, "a=b 0 {} []\n"));
    assert_eq!(errors, "warning: <stdin>:1:52: at library/shelf: no rule matches this element\n");
    assert_has(&piped(&["--allow", "beans.Book"], "<library name='x'/>").2, "setName");
    assert_has(
        &piped(&["--transcribe", "Made"], "<library/>").1,
        "public static beans.Library build()",
    );
    assert_eq!(piped(&["--define", "novalue"], "").0, 2);
    assert_eq!(digest(&["library.xml"], []).0, 2);
}

#[test]
fn a_document_far_larger_than_the_heap_streams_through() {
    let rules = "<digester-rules><object-create-rule pattern='all' classname='beans.Tally'/><pattern value='all/book'>
        <object-create-rule classname='beans.Book'/><bean-property-setter-rule pattern='title'/>
        <set-next-rule methodname='add'/></pattern></digester-rules>";
    let files = folder(&[("rules.xml", rules)]);
    let book = format!("<book><title>{} &amp; more</title></book>\n", "x".repeat(1000));
    let xml = ["<all>".into()]
        .into_iter()
        .chain(std::iter::repeat_n(book, 32_000))
        .chain(["</all>".into()]);
    let rules = files.path().join("rules.xml");
    let result = digest(&["-J", "-Xmx12m", "--rules", rules.to_str().unwrap(), "-"], xml);
    assert_eq!(result, (0, "32000\n".into(), String::new()));
}

#[test]
fn a_root_is_pushed_and_the_rules_may_be_a_resource() {
    let rules = "<digester-rules><set-properties-rule pattern='a' kind='x'/></digester-rules>";
    let files = folder(&[("p/rules.xml", rules)]);
    let options = [
        "-cp",
        files.path().to_str().unwrap(),
        "--rules",
        "classpath:p/rules.xml",
        "--root",
        "beans.Leaf",
        "--ignore-missing-properties",
        "--warn",
        "-",
    ];
    let (status, printed, warned) = digest(&options, ["<a size='1' watts='40'/>".into()]);
    assert_eq!((status, printed.as_str()), (0, "Leaf{size=1}\n"), "{warned}");
    assert_has(&warned, "warning: classpath:p/rules.xml:1:");
    assert_has(&warned, "watts");
}
