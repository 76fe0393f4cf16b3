//! Digester's XML rule format. Rule files are stored by users, so what loads here must always load.

use jcall::digester::*;
use jcall::{ErrorKind, Object};

use crate::common::{jvm, refused};
use crate::support::*;

#[test]
fn every_element_and_attribute_of_the_format_keeps_its_meaning() {
    jvm();
    let digester =
        Digester::new(Rules::load(Document::file(file("every-rule.xml"))).unwrap()).unwrap();
    let root: Object = digester.parse(Document::file(file("every-element.xml"))).unwrap();
    let expected = [
        "Node{name=top",
        "Leaf{size=1}",
        "Node{new(given, 2)}",
        "Node{new(made, 1)}",
        "Leaf{}",
        "addObject([dom: null])",
        "addObject([#document-fragment: null])",
        "mark()",
        "text(body)",
        "int(3)",
        "pair(k, v)",
        "many(all/call/many, [Leaf{}, Leaf{}, 4, null])",
        "size=5",
        "name=six",
        "open=true",
        "size=7",
        "mark()",
        "addObject(Leaf{})",
        "Leaf{adopt(Node), name=eight}",
        "Leaf{size=9}",
        "Node{}}",
    ];
    assert_eq!(root.to_string(), expected.join(", "));
}

#[test]
fn a_file_of_digester_1_loads() {
    let xml = r#"<!DOCTYPE digester-rules PUBLIC "-//Jakarta Apache //DTD digester-rules XML V1.0//EN" "digester-rules.dtd">
        <digester-rules><pattern value="a">
          <object-create-rule classname="beans.Node"/>
          <set-properties-rule><alias attr-name="id"/></set-properties-rule>
          <call-method-rule methodname="wide" paramcount="1" paramtypes="java.lang.Long"/>
          <object-param-rule paramnumber="0" param="unused" type="java.lang.Long" value="3"/>
        </pattern></digester-rules>"#;
    jvm();
    assert_eq!(
        parse(Rules::load(Document::text(xml)).unwrap(), "<a id='x'/>").unwrap(),
        "Node{wide(3)}"
    );
}

#[test]
fn unknown_properties_fail_unless_the_file_says_otherwise() {
    let with = |attribute| {
        parse(root().mount("a", load(&format!("<set-properties-rule {attribute}/>"))?), "<a x=''/>")
    };
    refused(ErrorKind::NoMatch, with(""));
    assert_eq!(with("ignore-missing-property='TRUE'").unwrap(), "Node{}");
}

#[test]
fn a_namespace_on_the_root_confines_the_rules_and_turns_namespaces_on() {
    let xml = "<digester-rules namespaceURI='urn:x'><object-create-rule pattern='a' classname='beans.Node'/></digester-rules>";
    jvm();
    let rules = Rules::load(Document::text(xml)).unwrap();
    assert_eq!(parse(rules.clone(), "<x:a xmlns:x='urn:x'/>").unwrap(), "Node{}");
    assert_eq!(parse(rules.clone(), "<a/>").unwrap(), "Node{}");
    assert_eq!(parse(rules, "<a xmlns='urn:y'/>").unwrap(), "null");
}

fn wrapped(rules: &str) -> String {
    format!("<digester-rules>{rules}</digester-rules>")
}

#[test]
fn includes_come_from_files_and_the_class_path_under_the_enclosing_pattern() {
    let files = folder(&[
        ("lib/outer.xml", &wrapped("<include url='../mark it.xml'/>")),
        ("mark it.xml", &wrapped("<call-method-rule pattern='m' methodname='mark'/>")),
    ]);
    let absolute = format!("url='{}'", uri(&files.path().join("mark it.xml")));
    let name = files.path().join("main.xml");
    for (reference, is_beside) in [
        ("url='lib/outer.xml'", true),
        ("url='file:lib/outer.xml'", true),
        ("path='./lib/outer.xml'", true),
        (&absolute, false),
        ("url='classpath:/lib/outer.xml'", false),
        ("path='lib/outer.xml'", false),
    ] {
        let xml = wrapped(&format!(
            "<pattern value='a'><include {reference}/><include {reference}/></pattern>"
        ));
        let rules = match is_beside {
            true => Rules::load(Document::text(&xml).named(name.to_str().unwrap())),
            false => Rules::load_with(Document::text(&xml), &loader(files.path())),
        };
        assert_eq!(
            parse(root().mount("", rules.unwrap()), "<a><m/></a>").unwrap(),
            "Node{mark(), mark()}",
            "{reference}"
        );
    }
}

#[test]
fn includes_may_neither_be_circular_nor_multiply() {
    let files = folder(&[
        ("a.xml", &wrapped("<include url='sub/b.xml'/>")),
        ("sub/b.xml", &wrapped("\n<include url='../a.xml'/>")),
    ]);
    jvm();
    let message =
        refused(ErrorKind::Syntax, Rules::load(Document::file(files.path().join("a.xml"))));
    assert!(message.contains("b.xml:2:") && message.contains("circular"), "{message}");
    for level in 0..30 {
        let twice =
            format!("<include url='{}.xml'/>", level + 1).repeat(if level < 29 { 2 } else { 0 });
        std::fs::write(files.path().join(format!("{level}.xml")), wrapped(&twice)).unwrap();
    }
    refused(ErrorKind::Limit, Rules::load(Document::file(files.path().join("0.xml"))));
}

#[test]
fn a_mistake_is_reported_at_its_line() {
    for (mistake, part) in [
        ("<set-next-rule/>", "needs the attribute methodname"),
        ("<set-next-rule methodName='add'/>", "has no attribute methodName"),
        ("<call-method-rule methodname='m' paramcount='-1'/>", "must be a number"),
        ("<call-param-rule paramnumber='0' attrname='k' from-stack='true'/>", "attrname"),
        ("<object-create-rule classname='C' paramtypes='int' params='1,2'/>", "as many values"),
        ("<node-create-rule type='text'/>", "element or fragment"),
        ("<pattern value='a'>", "must be terminated"),
    ] {
        let message = refused(ErrorKind::Syntax, load(&format!("\n{mistake}")));
        assert!(message.starts_with("<text>:2:") && message.contains(part), "{message}");
    }
    assert_has(&refused(ErrorKind::Io, load("\n<include url='absent.xml'/>")), "<text>:2:");
    assert_has(
        &refused(ErrorKind::Syntax, Rules::load(Document::text("<shop/>"))),
        "expected digester-rules",
    );
    refused(ErrorKind::Limit, load(&"<pattern value='a'>".repeat(100_000)));
}
