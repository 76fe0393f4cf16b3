//! Classes that a document chooses, with rules of their own.

use jcall::digester::*;
use jcall::script::AllowList;
use jcall::{ErrorKind, Object};

use crate::common::refused;
use crate::support::*;

fn host(plugin: PluginCreate) -> Rules {
    root()
        .on("a/plugin", PluginDeclaration::new())
        .on("a/p", plugin)
        .on("a/p", SetNext::new("add"))
        .on("*/m", CallMethod::new("mark"))
}

fn any_node() -> PluginCreate {
    PluginCreate::new("beans.Node")
}

#[test]
fn a_plugin_is_chosen_by_class_by_id_or_by_default_and_has_its_properties_set() {
    let xml = "<a><plugin id='leaf' class='beans.Leaf'/><plugin id='bare' class='beans.Node' setprops='false'/>
               <p plugin-class='beans.Leaf' size='1'/><p plugin-id='leaf' size='2'/><p plugin-id='bare' size='3'/><p size='4'/></a>";
    let rules = host(any_node().default_class("beans.Leaf"));
    assert_eq!(
        parse(rules, xml).unwrap(),
        "Node{Leaf{size=1}, Leaf{size=2}, Node{}, Leaf{size=4}}"
    );
}

#[test]
fn only_the_plugins_own_rules_fire_inside_it() {
    let own =
        Rules::new().on("", CallMethod::new("text").body()).on("x/size", BeanPropertySetter::new());
    let rules = host(any_node().rules_for("beans.Leaf", own));
    let xml = "<a><p plugin-class='beans.Leaf'>t<x><size>1</size></x><m/></p><m/><p plugin-class='beans.Node'><x><size>2</size></x></p></a>";
    assert_eq!(parse(rules, xml).unwrap(), "Node{Leaf{size=1, text(t)}, mark(), Node{}}");
}

#[test]
fn a_wrong_choice_is_an_error() {
    let choose = |attributes| parse(host(any_node()), &format!("<a><p {attributes}/></a>"));
    assert_has(
        &refused(ErrorKind::Conversion, choose("plugin-class='beans.Book'")),
        "is not a beans.Node",
    );
    assert_has(&refused(ErrorKind::NoMatch, choose("plugin-id='x'")), "no plugin x is declared");
    assert_has(&refused(ErrorKind::NoMatch, choose("")), "plugin-class or plugin-id");
    let by_code = "<a><plugin id='x' class='beans.Leaf' method='mark'/></a>";
    assert_has(
        &refused(ErrorKind::NoMatch, parse(host(any_node()), by_code)),
        "no static method mark(Digester, String)",
    );
}

#[test]
fn rules_beside_the_class_let_plugins_nest_and_declarations_end_with_their_plugin() {
    let rules = "<digester-rules><set-properties-rule ignore-missing-property='true'/>
        <plugin-declaration-rule pattern='plugin'/><plugin-create-rule pattern='p' baseclass='beans.Node'/>
        <set-next-rule pattern='p' methodname='add'/></digester-rules>";
    let resources = folder(&[("beans/LeafRuleInfo.xml", rules)]);
    let digest =
        |xml| parse_with(builder(host(any_node())).class_loader(loader(resources.path())), xml);
    let xml = "<a><plugin id='l' class='beans.Leaf'/><p plugin-id='l' size='1'><p plugin-id='l' size='2'><p plugin-id='l'/></p></p></a>";
    assert_eq!(digest(xml).unwrap(), "Node{Leaf{size=1, Leaf{size=2, Leaf{}}}}");
    let xml = "<a><p plugin-class='beans.Leaf'><plugin id='n' class='beans.Node'/><p plugin-id='n'/></p>\n<p plugin-id='n'/></a>";
    assert_has(&refused(ErrorKind::NoMatch, digest(xml)), "<text>:2:");
}

#[test]
fn a_rule_file_that_the_document_names_must_be_readable_and_gets_no_trust() {
    let files = folder(&[
        (
            "in/doc.xml",
            "<a><plugin id='l' class='beans.Leaf' file='leaf.xml'/><p plugin-id='l'><m/></p></a>",
        ),
        (
            "in/leaf.xml",
            "<digester-rules><call-method-rule pattern='m' methodname='mark'/></digester-rules>",
        ),
        (
            "in/escape.xml",
            "<a><plugin id='l' class='beans.Leaf' file='includer.xml'/><p plugin-id='l'/></a>",
        ),
        ("in/includer.xml", "<digester-rules><include url='../out.xml'/></digester-rules>"),
        ("out.xml", "<digester-rules/>"),
    ]);
    let inside = files.path().join("in");
    let digest = |builder: DigesterBuilder, name| {
        builder.build()?.parse::<Object>(Document::file(inside.join(name)))
    };
    let reading = || builder(host(any_node())).allow_folder(&inside);
    assert_eq!(digest(reading(), "doc.xml").unwrap().to_string(), "Node{Leaf{mark()}}");
    refused(ErrorKind::Denied, digest(builder(host(any_node())), "doc.xml"));
    refused(ErrorKind::Denied, digest(reading(), "escape.xml"));
    let only_new = AllowList::new(["beans.Leaf#new"]).unwrap();
    assert_has(
        &refused(ErrorKind::Denied, digest(reading().allow_list(only_new), "doc.xml")),
        "mark",
    );
}

#[test]
fn a_plugin_that_creates_itself_without_end_is_stopped() {
    let rules = "<digester-rules><plugin-create-rule baseclass='beans.Node'/></digester-rules>";
    let resources = folder(&[("beans/LeafRuleInfo.xml", rules)]);
    let builder = builder(host(any_node())).class_loader(loader(resources.path()));
    refused(ErrorKind::Limit, parse_with(builder, "<a><p plugin-class='beans.Leaf'/></a>"));
}
