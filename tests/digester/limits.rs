//! The parser's limits, which are the same on every JDK.

use jcall::digester::*;
use jcall::{ErrorKind, Result};

use crate::common::refused;
use crate::support::*;

fn accepts(xml: &str) -> Result<String> {
    parse(root().on("a", CallMethod::new("text").body()).on("a", SetProperties::new()), xml)
}

fn with_dtd(declarations: &str, root: &str) -> String {
    format!("<!DOCTYPE a [{declarations}]>{root}")
}

#[test]
fn elements_nest_ten_thousand_deep() {
    let nested = |depth| accepts(&("<a>".repeat(depth) + &"</a>".repeat(depth)));
    nested(10_000).unwrap();
    for depth in [10_001, 1_000_000] {
        let message = refused(ErrorKind::Limit, nested(depth));
        assert!(message.contains("more than 10000 deep") && message.len() < 300, "{message}");
    }
}

#[test]
fn entities_that_multiply_are_refused() {
    let laughs = |levels| {
        let level = |n: usize| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10));
        format!("<!ENTITY e0 'ha'>{}", (1..=levels).map(level).collect::<String>())
    };
    assert_eq!(
        accepts(&with_dtd(&laughs(3), "<a>&e3;</a>")).unwrap(),
        format!("Node{{text({})}}", "ha".repeat(1000))
    );
    for xml in [
        with_dtd(&laughs(4), "<a>&e4;</a>"),
        with_dtd(&laughs(9), "<a>&e9;</a>"),
        with_dtd(&laughs(9), "<a name='&e9;'/>"),
        with_dtd(&(laughs(9) + "<!ATTLIST a name CDATA '&e9;'>"), "<a/>"),
    ] {
        assert_has(
            &refused(ErrorKind::Limit, accepts(&xml)),
            "entities expand more than 10000 times",
        );
    }
}

#[test]
fn one_long_entity_used_many_times_is_refused() {
    let (entity, uses) = (format!("<!ENTITY e '{}'>", "x".repeat(50_000)), "&e;".repeat(50_000));
    for root in [format!("<a>{uses}</a>"), format!("<a name='{uses}'/>")] {
        assert_has(&refused(ErrorKind::Limit, accepts(&with_dtd(&entity, &root))), "characters");
    }
}

#[test]
fn a_long_chain_of_entities_is_refused() {
    let chain: String = (1..=50_000).map(|n| format!("<!ENTITY e{n} '&e{};'>", n - 1)).collect();
    refused(
        ErrorKind::Limit,
        accepts(&with_dtd(&format!("<!ENTITY e0 ''>{chain}"), "<a>&e50000;</a>")),
    );
}

#[test]
fn entities_of_plain_text_may_be_many() {
    let many: String =
        (0..5000).map(|n| format!("<!ENTITY e{n} 'R&amp;D &#38;#60; 5&#37;'>")).collect();
    assert_eq!(accepts(&with_dtd(&many, "<a>&e7;</a>")).unwrap(), "Node{text(R&D < 5%)}");
}

#[test]
fn a_long_document_may_use_entities_throughout() {
    let items = "<b k='&shop;'>&shop; &amp; &#233;&tag;</b>".repeat(200_000);
    let entities = "<!ENTITY shop 'The Little Shop on the Corner'><!ENTITY tag '<c/>'>";
    const SHOP: &str = "The Little Shop on the Corner";
    let rules = Rules::new()
        .on_body("a/b", |context, element, text| {
            assert_eq!(element.attribute("k"), Some(SHOP));
            assert_eq!(text.strip_prefix(SHOP), Some(" & é"));
            context.state::<[usize; 2]>()[0] += 1;
            Ok(())
        })
        .on_begin("a/b/c", |context, _| {
            context.state::<[usize; 2]>()[1] += 1;
            Ok(())
        });
    let mut parse = builder(rules).build().unwrap().prepare();
    parse.run::<()>(Document::text(&with_dtd(entities, &format!("<a>{items}</a>")))).unwrap();
    assert_eq!(*parse.state::<[usize; 2]>(), [200_000; 2]);
}

#[test]
fn attributes_and_names_have_room_but_not_without_end() {
    let attributes =
        |count| format!("<a {}/>", (0..count).map(|n| format!("k{n}='' ")).collect::<String>());
    accepts(&attributes(10_000)).unwrap();
    assert_has(&refused(ErrorKind::Limit, accepts(&attributes(10_001))), "10000 attributes");
    accepts(&format!("<{}/>", "n".repeat(10_000))).unwrap();
    assert_has(
        &refused(ErrorKind::Limit, accepts(&format!("<{}/>", "n".repeat(10_001)))),
        "a name is longer",
    );
}
