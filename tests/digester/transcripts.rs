//! The Java source of a parse: javac compiles it, and it builds an equal object.

use jcall::digester::*;
use jcall::{ErrorKind, Object, Spread, Value};

use crate::common::{class, fixtures, jvm, quick, refused};
use crate::support::*;

/// Compiles a transcript, and runs it.
fn rebuilt(source: &str, given: &[Object]) -> Object {
    assert!(source.is_ascii());
    let files = folder(&[("made/Built.java", source)]);
    let mut javac = quick("javac");
    javac
        .args(["-Xlint:all", "-Werror", "-cp"])
        .arg(fixtures())
        .arg(files.path().join("made/Built.java"));
    let output = javac.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let built: jcall::Class = loader(files.path()).call("loadClass", "made.Built").unwrap();
    built.call_static("build", Spread(given)).unwrap()
}

/// The transcript, once it has been seen to build what the parse built.
fn round_trip(rules: Rules, document: Document<'_>) -> String {
    let mut parse = builder(rules).build().unwrap().prepare();
    let source = parse.transcribe(document, "made.Built").unwrap();
    assert!(rebuilt(&source, &[]).to_string() == parse.root().unwrap().to_string(), "{source}");
    source
}

#[test]
fn every_rule_is_transcribed() {
    jvm();
    let rules = Rules::load(Document::file(file("every-rule.xml"))).unwrap();
    let source = round_trip(rules, Document::file(file("every-element.xml")));
    assert_has(&source, "beans.Node node_0 = new beans.Node();\n        node_0.setName(\"top\");");
}

#[test]
fn text_stays_text() {
    let hostile = r#""); System.exit(1); // \u000a \" \é */ &#10;&#13;&#9;&#1;1 &#x2028; 🦀 \"#;
    let xml =
        format!("<?xml version='1.1'?><a><t>{hostile}</t><t>{}</t></a>", "€🦀".repeat(40_000));
    round_trip(root().on("a/t", CallMethod::new("text").body()), Document::text(&xml));
}

#[test]
fn values_overloads_paths_and_generics_come_out_the_same() {
    let values = [
        ("byte", "-1"),
        ("short", "-2"),
        ("int", "-2147483648"),
        ("long", "-9223372036854775808"),
        ("float", "1e-45"),
        ("float", "NaN"),
        ("double", "-Infinity"),
        ("Double", "-0.0"),
        ("double", "1e300"),
        ("char", "'"),
        ("char", "\\"),
        ("Class", "java.util.Map$Entry[]"),
        ("java.math.BigDecimal", "1.10"),
        ("java.nio.file.Path", "a/b"),
        ("java.time.ZoneId", "Europe/Paris"),
        ("java.util.concurrent.TimeUnit", "DAYS"),
        ("int[]", "1 2"),
        ("String[][]", "'a b' c"),
    ];
    let mut rules = root();
    for (ty, text) in values {
        rules = rules
            .on("a", CallMethod::new("add").params(1))
            .on("a", CallParam::converted(0, ty, Some(text)));
    }
    for ty in ["int", "Integer", "long"] {
        rules = rules.on("a/n", CallMethod::new("number").body_as(ty));
    }
    let rules = rules
        .on("a/n", CallMethod::new("many").params(2))
        .on("a/n", CallMethod::new("many").param_types(["String", "Object[]"]))
        .on("a/o", ObjectCreate::from_attribute("class"))
        .on("a/o/set", SetProperty::new("n", "v"))
        .on("a/o", SetNext::new("add"));
    let xml = "<a><n>-4</n><o class='beans.Box$OfInteger'><set n='content' v='-5'/></o><o class='beans.Holder'>
        <set n='numbers[1]' v='1'/><set n='nodes[0].name'/><set n='labels(k)' v='2'/><set n='limit(k)' v='3'/></o></a>";
    round_trip(rules, Document::text(xml));
}

#[test]
fn a_long_parse_onto_a_given_root_is_cut_into_methods_that_compile() {
    let rules = Rules::new()
        .on("*/b", ObjectCreate::new("beans.Leaf"))
        .on("*/b", SetProperties::new())
        .on("*/b", SetNext::new("add"));
    let leaves: String = (0..5000).map(|n| format!("<b name='leaf {n}'/>")).collect();
    let node = || class("beans.Node").construct(()).unwrap();
    let (mut parse, root) = (builder(rules).build().unwrap().prepare(), node());
    parse.push(&root).unwrap();
    let source =
        parse.transcribe(Document::text(&format!("<b>{leaves}</b>")), "made.Built").unwrap();
    assert!(rebuilt(&source, &[node()]).to_string() == root.to_string());
}

#[test]
fn what_source_cannot_say_is_an_error() {
    let transcribe =
        |rules, name| builder(rules).build()?.prepare().transcribe(Document::text("<a/>"), name);
    let foreign = Value::Object(class("Object").construct(()).unwrap());
    let rules =
        root().on("a", CallMethod::new("add").params(1)).on("a", CallParam::constant(0, foreign));
    assert_has(
        &refused(ErrorKind::Conversion, transcribe(rules, "Built")),
        "cannot be transcribed",
    );
    for name in ["", "A {} class B", "A[]", "a..B", "class", "a.int.B"] {
        refused(ErrorKind::Syntax, transcribe(root(), name));
    }
}
