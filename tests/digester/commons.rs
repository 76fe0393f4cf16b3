//! The same rules and documents through Commons Digester 1.8.1 and 3.2, and through this crate.

use fastrand::Rng;
use jcall::digester::*;

use crate::common::class;
use crate::matching::fired;
use crate::originals::{DIGESTER_1, DIGESTER_3};
use crate::support::*;

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

#[test]
#[ignore = "needs Maven"]
fn the_library_is_what_commons_digester_builds() {
    let read = |name| std::fs::read_to_string(file(name)).unwrap();
    // Version 1.8 would look for this DTD.
    let rules =
        read("rules.xml").lines().filter(|line| !line.contains("DOCTYPE")).collect::<String>();
    // Version 3.2 never makes a call that has both paramcount="0" and paramtypes.
    let for_3 = rules.replace(r#"paramcount="0""#, r#"usingElementBodyAsArgument="true""#);
    for (version, rules) in [(DIGESTER_1, rules), (DIGESTER_3, for_3)] {
        assert_eq!(
            Original::of(version).digest(&rules, &read("library.xml"), None).unwrap(),
            LIBRARY
        );
    }
}

fn element(random: &mut Rng, name: &str, depth: usize) -> String {
    let texts =
        ["", " ", "7", " 12 ", "-3", "80x", "yes", "off", "é &amp; b", "1.5", "\n\tx\u{a0}"];
    let mut xml = format!("<{name}");
    // At most one property, since Digester sets them in the order of a hash table.
    let property = pick(random, &["name", "size", "open", "label", "unknown"]);
    for attribute in [property, "k"] {
        if random.u8(..3) > 0 {
            xml += &format!(" {attribute}='{}'", pick(random, &texts));
        }
    }
    xml += pick(random, &["", "", "", "", "", " kind='beans.Leaf'"]);
    xml += pick(random, &["", "", "", "", "", " xmlns=''", " xmlns='urn:x'", " xmlns='urn:y'"]);
    xml += &format!(" p='{}'>", pick(random, &["name", "size", "open"]));
    for _ in 0..random.usize(..=depth) {
        let child = pick(random, &["b", "c", "name", "size"]);
        xml += pick(random, &texts);
        xml += &element(random, child, depth - 1);
    }
    xml + pick(random, &texts) + "</" + name + ">"
}

/// What both versions read in the same way.
const RULES: &[&str] = &[
    "<object-create-rule classname='beans.Node'/><set-next-rule methodname='add' paramtype='beans.Node'/>",
    "<object-create-rule classname='beans.Leaf'/><set-top-rule methodname='adopt'/><set-root-rule methodname='add' paramtype='beans.Node'/>",
    "<factory-create-rule classname='Users$Looking'/><set-next-rule methodname='add' paramtype='beans.Node'/>",
    "<set-top-rule methodname='link' paramtype='beans.Node'/>",
    "<set-property-rule name='p' value='k'/>",
    "<bean-property-setter-rule pattern='size' name='stray'/>",
    "<bean-property-setter-rule propertyname='name'/>",
    "<call-method-rule methodname='mark'/>",
    "<stray><call-method-rule methodname='mark' targetoffset='-1'/></stray>",
    "<call-method-rule methodname='mark' targetoffset='1'/>",
    "<call-method-rule methodname='text' paramcount='0'/>",
    "<call-method-rule methodname='text' paramcount='1'/><call-param-rule paramnumber='0' attrname='k' stack-index='0'/>",
    "<call-method-rule methodname='text' paramcount='2' paramtypes='java.lang.String'/><call-param-rule paramnumber='0' attrname='k'/>",
    "<call-method-rule methodname='pair' paramcount='2'/><call-param-rule paramnumber='0' attrname='k'/><call-param-rule paramnumber='1'/>",
    "<call-method-rule methodname='pair' paramcount='2'/><object-param-rule paramnumber='1' type='java.lang.String' value='constant' attrname='k'/>",
    "<call-method-rule methodname='pair' paramcount='2'/><object-param-rule paramnumber='0' type='java.lang.String'/>",
    "<call-method-rule methodname='adopt' paramcount='1' paramtypes='beans.Node'/><call-param-rule paramnumber='0' from-stack='true'/>",
    "<call-method-rule methodname='adopt' paramcount='1' paramtypes='beans.Node'/><call-param-rule paramnumber='0' stack-index='1'/>",
    "<call-method-rule methodname='mixed' paramcount='5' paramtypes='java.lang.Integer,java.lang.Boolean,java.lang.Character,java.lang.Double,java.lang.String'/>
     <call-param-rule paramnumber='0' attrname='k'/><call-param-rule paramnumber='1' attrname='open'/><call-param-rule paramnumber='2' attrname='name'/><call-param-rule paramnumber='3'/>",
    "<set-properties-rule><alias attr-name='label' prop-name='name'/><alias attr-name='label'/><alias attr-name='k'/><alias attr-name='p'/><alias attr-name='xmlns'/></set-properties-rule>",
    "<set-properties-rule ignore-missing-property='true'><alias attr-name='size'/></set-properties-rule>",
    "<set-nested-properties-rule allow-unknown-child-elements='true'><alias attr-name='c' prop-name='open'/></set-nested-properties-rule>",
];

const RULES_OF_1: &[&str] = &[
    "<object-create-rule classname='beans.Node' attrname='kind'/><set-next-rule methodname='add' paramtype='beans.Node'/>",
    "<call-method-rule methodname='wide' paramcount='0' paramtypes='java.lang.Long'/>",
];

const RULES_OF_3: &[&str] = &[
    "<call-method-rule methodname='text' paramcount='0' paramtypes='java.lang.String'/><call-param-rule paramnumber='0' attrname='k'/>",
    "<object-create-rule classname='beans.Leaf'><set-next-rule methodname='add' paramtype='beans.Node' fireOnBegin='true'/><bean-property-setter-rule pattern='name'/></object-create-rule>",
    "<call-method-rule methodname='wide' usingElementBodyAsArgument='true' paramtypes='java.lang.Long'/>",
    "<call-method-rule methodname='wide' paramtypes='java.lang.Long'><call-param-rule paramnumber='0' attrname='k'/></call-method-rule>",
    "<bean-property-setter-rule propertynameFromAttribute='p' pattern='name'/>",
];

fn rule_set(random: &mut Rng, choices: &[&str]) -> String {
    let mut chosen = Vec::<(&str, &str)>::new();
    for _ in 0..random.usize(1..8) {
        let pattern = pick(random, &["a", "a/b", "a/c", "a/b/c", "*/b", "*/c", "*/c/b", "*/name"]);
        let rule = pick(random, choices);
        // Digester 3 merges two of these at one pattern.
        let sets_many = |rule: &str| rule.contains("properties-rule");
        if !(sets_many(rule) && chosen.iter().any(|other| other.0 == pattern && sets_many(other.1)))
        {
            chosen.push((pattern, rule));
        }
    }
    chosen
        .iter()
        .map(|(pattern, rule)| format!("<pattern value='{pattern}'>{rule}</pattern>\n"))
        .collect()
}

/// `JCALL_DIGESTER_SEED` tries other rule sets and documents.
#[test]
#[ignore = "needs Maven"]
fn random_rule_files_build_the_same_objects() {
    let seed = std::env::var("JCALL_DIGESTER_SEED").map_or(1, |seed| seed.parse().unwrap());
    for (version, own) in [(DIGESTER_1, RULES_OF_1), (DIGESTER_3, RULES_OF_3)] {
        let (original, mut random) = (Original::of(version), Rng::with_seed(seed));
        let (mut built, mut failed) = (0, 0);
        for _ in 0..300 {
            let pushes_root = random.bool();
            let create = if pushes_root {
                ""
            } else {
                "<object-create-rule pattern='a' classname='beans.Node'/>"
            };
            let namespace =
                if version == DIGESTER_3 && random.bool() { "namespaceURI='urn:x'" } else { "" };
            let rules = create.to_owned() + &rule_set(&mut random, &[RULES, own].concat());
            let rules = original.rule_file(namespace, &rules);
            let builder = original.builder(Rules::new()).lenient(true);
            let digester = builder.load(Document::text(&rules)).unwrap().build().unwrap();
            for _ in 0..3 {
                let xml = element(&mut random, "a", 4);
                let root = || pushes_root.then(|| class("beans.Node").construct(()).unwrap());
                let theirs = original.digest(&rules, &xml, root().as_ref());
                let mut parse = digester.prepare();
                root().inspect(|root| parse.push(root).unwrap());
                let ours =
                    parse.run::<jcall::Value>(Document::text(&xml)).map(|root| root.to_string());
                assert_eq!(
                    ours.as_ref().ok(),
                    theirs.as_ref(),
                    "{rules}\n{xml}\n{pushes_root} {ours:?}"
                );
                built += usize::from(theirs.as_ref().is_some_and(|root| root != "Node{}"));
                failed += usize::from(theirs.is_none());
            }
        }
        assert!(built > 300 && failed > 5, "too few telling cases: {built} built, {failed} failed");
    }
}

/// The length by which the extended matcher ranks a `*/…` pattern.
fn floating_rank(pattern: &str) -> Option<usize> {
    pattern.starts_with("*/").then(|| pattern.len() - usize::from(pattern.ends_with(['*', '?'])))
}

#[test]
#[ignore = "needs Maven"]
fn random_patterns_fire_at_the_same_elements() {
    for version in [DIGESTER_1, DIGESTER_3] {
        same_firings(&Original::of(version).oracle);
    }
}

fn same_firings(oracle: &jcall::Class) {
    let mut random = Rng::with_seed(2);
    let below =
        |inner: &str| ["a", "b", "c"].map(|name| format!("<{name}>{inner}</{name}>")).concat();
    let xml = format!("<a>{}</a>", below(&below(&below(""))));
    for matcher in [Matcher::Standard, Matcher::Extended, Matcher::Glob] {
        let mut firings = 0;
        for _ in 0..200 {
            let mut patterns = Vec::<String>::new();
            for _ in 0..6 {
                let start = pick(&mut random, &["", "", "*/", "*/", "!", "!*/"]);
                let middle = pick(&mut random, &["a", "b", "a/b", "b/c", "a/a", "a/b/c"]);
                let pattern = match random.u8(..20) {
                    0 => pick(&mut random, &["*", "!*"]).into(),
                    _ => [start, middle, pick(&mut random, &["", "", "/?", "/*"])].concat(),
                };
                // Digester breaks a tie by the order of a hash table.
                let rank = floating_rank(&pattern);
                if rank.is_none() || patterns.iter().all(|other| floating_rank(other) != rank) {
                    patterns.push(pattern);
                }
            }
            let patterns: Vec<_> = patterns.iter().map(String::as_str).collect();
            let theirs: Vec<String> =
                oracle.call_static("fired", (format!("{matcher:?}"), &patterns, &xml)).unwrap();
            assert_eq!(fired(matcher, &patterns, &xml), theirs, "{matcher:?} {patterns:?}");
            firings += theirs.len();
        }
        assert!(firings > 500, "{matcher:?} fired only {firings} times");
    }
}
