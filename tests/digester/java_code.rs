//! Users' Java code that was written for Commons Digester, against what each version makes of it.

use jcall::digester::*;
use jcall::script::AllowList;
use jcall::{Class, ErrorKind, Object};

use crate::common::{refused, thrown};
use crate::support::*;

const INCLUDE: &str = "<pattern value='a'><object-create-rule classname='beans.Node'/><include class='Version$Included'/></pattern>";

const EVERYTHING: &str = "<a><b label='first' open='no'>
    <set p='size' k='2'/><size> 3 </size><count> x </count><count/>
    <made k='v'/><nested><title> padded </title><open>yes</open></nested>
    <call k='4'><d>2.5</d></call><own k='mine'/><dom><i>in</i> text</dom></b>
    <b kind='beans.Leaf'/><late>unheard</late><learn k='a/late'/><late>heard</late><named p='name'>n</named></a>";

fn host() -> Rules {
    root()
        .on("a/plugin", PluginDeclaration::new())
        .on("a/p", PluginCreate::new("beans.Node"))
        .on("a/p", SetNext::new("attach"))
}

#[test]
#[ignore = "needs Maven"]
fn an_included_class_builds_what_it_builds_in_digester() {
    for original in Original::all() {
        let rules = original.rule_file("", INCLUDE);
        let theirs = original.digest(&rules, EVERYTHING, None).unwrap();
        for part in ["counted 2", "text(heard)", "name= padded ", "many(in text, [i])", "a/b/made"]
        {
            assert_has(&theirs, part);
        }
        let digester =
            original.builder(Rules::new()).load(Document::text(&rules)).unwrap().build().unwrap();
        // The Java rules keep state, which no two parses may share.
        std::thread::scope(|scope| {
            for _ in 0..3 {
                scope.spawn(|| {
                    let ours: Object = digester.parse(Document::text(EVERYTHING)).unwrap();
                    assert_eq!(ours.to_string(), theirs, "{}", original.version);
                });
            }
        });
    }
}

#[test]
#[ignore = "needs Maven"]
fn plugins_add_their_rules_as_in_digester() {
    let xml = "<a><plugin id='m' class='Users$Nesting' method='marking'/>
        <plugin id='r' class='beans.Node' ruleclass='Users$PlainRuleInfo'/>
        <plugin id='b' class='beans.Node' ruleclass='Users$Nesting' method='marking'/>
        <p plugin-id='m'/><p plugin-id='r'>by class</p><p plugin-id='b'/><p plugin-class='Users$Plain'>by name</p></a>";
    let nested = "<p plugin-class='Users$Nesting'><count/><p size='1'/><p plugin-class='Users$Nesting'><count/></p><count/></p>";
    for original in Original::all() {
        for xml in [xml, &format!("<a>{nested}{nested}<outside/></a>")] {
            let theirs: String = original.oracle.call_static("plugins", xml).unwrap();
            assert_eq!(parse_with(original.builder(host()), xml).unwrap(), theirs);
        }
    }
}

#[test]
#[ignore = "needs Maven"]
fn java_rules_and_the_engines_share_their_parameters() {
    let rules = root()
        .include_class("a", "Users$Everything")
        .on("a/b/own/second", CallParam::body(1))
        .on("a/b/call/flag", CallParam::body(1));
    let xml = "<a><b><own k='1'><second>2</second></own><call k='3'><flag>on</flag><d>4</d></call></b></a>";
    for original in Original::all() {
        assert_eq!(
            parse_with(original.builder(rules.clone()), xml).unwrap(),
            "Node{Node{pair(1, 2), mixed(3, true, c, 4.0, a/b/call/d), adopt(Node)}}"
        );
    }
}

#[test]
#[ignore = "needs Maven"]
fn a_rule_sets_namespace_turns_namespaces_on() {
    let xml = "<a xmlns:x='urn:x' xmlns:y='urn:y'><x:b/><y:b/></a>";
    for original in Original::all() {
        let builder = original.builder(root().include_class("a", "Users$InNamespace"));
        assert_eq!(parse_with(builder, xml).unwrap(), "Node{pair(urn:x, urn:x)}");
    }
}

#[test]
#[ignore = "needs Maven"]
fn code_may_cast_to_its_own_subclass_of_digester() {
    for original in Original::all() {
        let builder = original.builder(Rules::new().include_class("a/stub", "Users$Ticket"));
        let digester = builder.digester_class("Users$Own").build().unwrap();
        for _ in 0..2 {
            let root: Object = digester.parse(Document::text("<a><ticket/><stub/></a>")).unwrap();
            assert_eq!(root.to_string(), "Node{text(ticket1), text(stub2)}");
        }
    }
}

#[test]
#[ignore = "needs Maven"]
fn the_allow_list_judges_what_the_document_names() {
    for original in Original::all() {
        let digest = |content: &str| {
            let list = AllowList::new(["beans.Node#new", "beans.Node#setSize", "Users$Plain#new"])
                .unwrap();
            let builder = original.builder(host().include_class("a", "Users$Everything"));
            parse_with(builder.allow_list(list), &format!("<a>{content}</a>"))
        };
        assert_eq!(
            digest("<b label='x' size='1'/><p plugin-class='Users$Plain'>t</p>").unwrap(),
            "Node{Node{name=x, size=1, adopt(Node)}, Plain{text(t)}}"
        );
        for content in [
            "<b kind='beans.Leaf'/>",
            "<b><sub kind='beans.Leaf'/></b>",
            "<b name='x'/>",
            "<b class.classLoader.x='x'/>",
            "<b><set p='name' k='x'/></b>",
            "<b><nested><open>yes</open></nested></b>",
            "<p plugin-class='Users$Nesting'/>",
            "<plugin id='r' class='beans.Node' ruleclass='Users$PlainRuleInfo'/>",
        ] {
            refused(ErrorKind::Denied, digest(content));
        }
    }
}

#[test]
#[ignore = "needs Maven"]
fn what_cannot_work_says_so() {
    for original in Original::all() {
        let builder = || {
            original.builder(
                root()
                    .include_class("*/throw", "Users$Failing")
                    .include_class("*/swap", "Users$Failing"),
            )
        };
        let error = parse_with(builder(), "<a>\n<throw/></a>").unwrap_err();
        assert_has(&error.to_string(), "<text>:2:9: at a/throw, in Users$Failing");
        assert_eq!(thrown::<()>(Err(error)), "java.io.IOException");
        assert_has(&refused(ErrorKind::Inaccessible, parse_with(builder(), "<swap/>")), "setRules");

        let failing: Class = original.loader.call("loadClass", "Users$Failing").unwrap();
        let kept: Object = failing.field("kept").unwrap().get_static().unwrap();
        assert_has(&kept.call::<()>("peek", ()).unwrap_err().to_string(), "only during its parse");

        let transcript =
            builder().build().unwrap().prepare().transcribe(Document::text("<a/>"), "Built");
        assert_has(&refused(ErrorKind::Conversion, transcript), "cannot be transcribed");
    }
}

#[test]
fn an_included_class_must_be_one_of_digesters() {
    let include = |class| parse(load(&format!("\n<include class='{class}'/>")).unwrap(), "<a/>");
    assert_has(&refused(ErrorKind::Conversion, include("beans.Node")), "RulesModule");
    assert_has(
        &refused(ErrorKind::ClassNotFound, include("Absent")),
        "include class Absent (<text>:2)",
    );
}
