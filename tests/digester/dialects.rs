//! What the three versions of Commons Digester let a rule file get away with.

use jcall::digester::*;
use jcall::{ErrorKind, Result};

use crate::common::refused;
use crate::support::*;

fn rule_file(doctype: &str, rules: &str) -> String {
    format!(
        "{doctype}<digester-rules><object-create-rule pattern='a' classname='beans.Node'/>{rules}</digester-rules>"
    )
}

fn loaded(doctype: &str, rules: &str) -> DigesterBuilder {
    builder(Rules::new()).load(Document::text(&rule_file(doctype, rules))).unwrap()
}

fn digest(doctype: &str, rules: &str, xml: &str) -> Result<String> {
    parse_with(loaded(doctype, rules), xml)
}

#[test]
fn an_attribute_without_a_property_is_passed_over_by_doctype_or_by_the_switch() {
    let (rule, xml) = ("<set-properties-rule pattern='a'/>", "<a watts='40' size='1'/>");
    for doctype in [DOCTYPE_1, "<!DOCTYPE digester-rules SYSTEM 'dtds/digester-rules.dtd'>"] {
        assert_eq!(digest(doctype, rule, xml).unwrap(), "Node{size=1}");
    }
    for doctype in ["", DOCTYPE_3] {
        let message = refused(ErrorKind::NoMatch, digest(doctype, rule, xml));
        assert_has(&message, "--ignore-missing-properties");
        let log = Log::default();
        let switched = log.of_warnings(loaded(doctype, rule).ignore_missing_properties(true));
        assert_eq!(parse_with(switched, xml).unwrap(), "Node{size=1}");
        assert_has(&log.take().concat(), "watts");
    }
    let strict = "<set-properties-rule pattern='a' ignore-missing-property='false'/>";
    refused(
        ErrorKind::NoMatch,
        parse_with(loaded("", strict).ignore_missing_properties(true), xml),
    );
}

#[test]
fn an_included_file_inherits_the_version_and_not_the_namespace() {
    let files = folder(&[(
        "part.xml",
        "<digester-rules><set-properties-rule pattern='a'/></digester-rules>",
    )]);
    let main = format!(
        "{DOCTYPE_1}<digester-rules namespaceURI='urn:x'><include path='{}'/></digester-rules>",
        files.path().join("part.xml").display()
    );
    let builder = builder(root()).load(Document::text(&main)).unwrap();
    assert_eq!(parse_with(builder, "<a xmlns='urn:y' x='' size='1'/>").unwrap(), "Node{size=1}");
}

#[test]
fn what_digester_ignores_is_a_warning_at_its_line() {
    let mark = "<call-method-rule pattern='a' methodname='mark'";
    for (rules, part) in [
        (format!("{mark} name='x'/>"), "has no attribute name"),
        (format!("{mark} useExactMatch='maybe'/>"), "is taken as false"),
        (format!("{mark}><alias attr-name='x'/></call-method-rule>"), "<alias> means nothing"),
        (format!("<set-nxt-rule/>{mark}/>"), "did you mean <set-next-rule>?"),
        (format!("<group>{mark}/></group>"), "<group> means nothing"),
        (format!("<pattern>{mark}/></pattern>"), "has no value"),
        (format!("<include/>{mark}/>"), "has no url"),
        (format!("<set-properties-rule><alias/></set-properties-rule>{mark}/>"), "no attr-name"),
        (format!("{mark} paramtypes='int'/>"), "ignored without paramcount"),
    ] {
        let log = Log::default();
        let builder = log.of_warnings(loaded(DOCTYPE_1, &format!("\n{rules}")));
        assert_eq!(parse_with(builder, "<a/>").unwrap(), "Node{mark()}", "{rules}");
        let warnings = log.take();
        assert!(
            matches!(&warnings[..], [only] if only.starts_with("<text>:2:") && only.contains(part)),
            "{warnings:?}"
        );
    }
}

#[test]
fn the_types_decide_how_many_arguments_are_passed() {
    let call = |count: &str| {
        format!(
            "<pattern value='a'><call-method-rule methodname='wide' {count} paramtypes='long'/>
         <call-param-rule paramnumber='0' attrname='k' stack-index='0'/></pattern>"
        )
    };
    for (doctype, count) in
        [(DOCTYPE_1, "paramcount='2'"), (DOCTYPE_3, "paramcount='2'"), (DOCTYPE_1, "")]
    {
        assert_eq!(digest(doctype, &call(count), "<a k='5'/>").unwrap(), "Node{wide(5)}");
    }
}

#[test]
fn rules_nested_in_a_rule_follow_it_below_its_pattern() {
    let rules = "<object-create-rule pattern='a/b' classname='beans.Leaf'>
        <set-properties-rule><alias attr-name='n' prop-name='size'/><set-next-rule methodname='add'/></set-properties-rule>
        <call-method-rule pattern='t' methodname='text' paramcount='1'><call-param-rule paramnumber='0' attrname='k'/></call-method-rule>
      </object-create-rule>";
    assert_eq!(
        digest(DOCTYPE_3, rules, "<a><b n='1'><t k='v'/></b></a>").unwrap(),
        "Node{Leaf{size=1, text(v)}}"
    );
}

#[test]
fn a_rule_file_takes_entities_from_an_allowed_folder_and_needs_no_dtd_there() {
    let doctype =
        "<!DOCTYPE digester-rules SYSTEM 'digester-rules.dtd' [<!ENTITY more SYSTEM 'more.ent'>]>";
    let files = folder(&[
        ("rules.xml", &rule_file(doctype, "&more;")),
        ("more.ent", "<call-method-rule pattern='a' methodname='mark'/>"),
    ]);
    let load =
        |builder: DigesterBuilder| builder.load(Document::file(files.path().join("rules.xml")));
    refused(ErrorKind::Denied, load(builder(Rules::new())));
    let allowed = load(builder(Rules::new()).allow_folder(files.path())).unwrap();
    assert_eq!(parse_with(allowed, "<a/>").unwrap(), "Node{mark()}");
}

#[test]
fn rules_documents_and_dtds_may_be_resources() {
    let files = folder(&[
        ("p/rules.xml", &rule_file("", "<set-properties-rule pattern='a'/>")),
        ("p/a.dtd", "<!ATTLIST a size CDATA '7'>"),
        ("p/doc.xml", "<!DOCTYPE a PUBLIC 'A' 'absent.dtd'><a/>"),
    ]);
    let builder =
        builder(Rules::new()).class_loader(loader(files.path())).register("A", "classpath:p/a.dtd");
    let digester = builder.load(Document::resource("/p/rules.xml")).unwrap().build().unwrap();
    let parse = |name| digester.parse::<jcall::Object>(Document::resource(name));
    assert_eq!(parse("p/doc.xml").unwrap().to_string(), "Node{size=7}");
    assert_has(&refused(ErrorKind::Io, parse("p/absent.xml")), "not on the class path");
}

#[test]
fn an_object_param_without_a_value_is_one_instance_for_the_document() {
    let call = |method: &str, ty: &str| {
        format!(
        "<call-method-rule pattern='a/b' methodname='{method}' paramcount='1' paramtypes='{ty}'/>
         <object-param-rule pattern='a/b' paramnumber='0' type='{ty}'/>")
    };
    assert_eq!(
        digest("", &call("text", "java.lang.String"), "<a><b/></a>").unwrap(),
        "Node{text()}"
    );
    assert_eq!(digest("", &call("wide", "long"), "<a><b/></a>").unwrap(), "Node{wide(0)}");
    let rules = Rules::new()
        .on("a", ObjectCreate::new("java.util.HashSet"))
        .on("a/b", CallMethod::new("add").params(1))
        .on("a/b", CallParam::instance(0, "java.lang.Object"));
    let set: jcall::Object =
        builder(rules).build().unwrap().parse(Document::text("<a><b/><b/></a>")).unwrap();
    assert_eq!(set.call::<i32>("size", ()).unwrap(), 1);
}

#[test]
fn below_the_bottom_of_the_stack_is_null() {
    let top = "<set-top-rule pattern='a' methodname='add' paramtype='java.lang.Object'/>";
    assert_eq!(digest("", top, "<a/>").unwrap(), "Node{addObject(null)}");
    let param = "<call-method-rule pattern='a' methodname='pair' paramcount='2'/><call-param-rule pattern='a' paramnumber='0' stack-index='1'/>";
    assert_eq!(digest("", param, "<a/>").unwrap(), "Node{pair(null, null)}");
    assert_eq!(
        digest(DOCTYPE_1, "<set-properties-rule pattern='b'/>", "<b k=''/>").unwrap(),
        "null"
    );
    let next = digest("", "<set-next-rule pattern='a' methodname='add'/>", "<a/>");
    assert_has(&refused(ErrorKind::NoMatch, next), "--root CLASS");
}
