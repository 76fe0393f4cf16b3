//! Which rules fire where. `commons.rs` holds the matchers to Commons Digester's on random patterns.

use jcall::ErrorKind;
use jcall::digester::*;

use crate::common::refused;
use crate::support::*;

/// For each element, its path and the patterns that fired there.
pub fn fired(matcher: Matcher, patterns: &[&str], xml: &str) -> Vec<String> {
    let log = Log::default();
    let rules = patterns.iter().fold(Rules::new(), |rules, &pattern| {
        let (log, name) = (log.clone(), pattern.to_owned());
        rules.on_begin(pattern, move |context, _| {
            log.add(format!("{} {name}", context.path()));
            Ok(())
        })
    });
    parse_with(builder(rules).matcher(matcher), xml).unwrap();
    log.take()
}

const XML: &str = "<a><b><c/></b><c/><bc/></a>";

#[test]
fn an_exact_pattern_wins_and_then_the_longest_tail() {
    let patterns = ["*/c", "*/b/c", "*/a", "a/b/", "*/b", "a/*"];
    assert_eq!(
        fired(Matcher::Standard, &patterns, XML),
        ["a */a", "a/b a/b/", "a/b/c */b/c", "a/c */c"]
    );
}

#[test]
fn the_extended_matcher_has_one_winner_in_a_fixed_order() {
    let order = ["a/b/c", "a/b/?", "a/b/*", "a/*", "*/a/b/c", "*/b/c", "*/b/?", "*/c", "*"];
    for first in 0..order.len() {
        let remaining: Vec<_> = order[first..].iter().rev().copied().collect();
        let mut at_c = fired(Matcher::Extended, &remaining, XML);
        at_c.retain(|line| line.starts_with("a/b/c "));
        assert_eq!(at_c, [format!("a/b/c {}", order[first])]);
    }
}

#[test]
fn universal_patterns_fire_beside_the_winner_in_the_order_added() {
    assert_eq!(
        fired(Matcher::Extended, &["!*/c", "a/c", "!a/?", "!a/b/*"], XML),
        [
            "a/b !a/?",
            "a/b !a/b/*",
            "a/b/c !*/c",
            "a/b/c !a/b/*",
            "a/c !*/c",
            "a/c a/c",
            "a/c !a/?",
            "a/bc !a/?"
        ]
    );
}

#[test]
fn a_star_in_the_middle_stands_for_any_elements() {
    let xml = "<a><b><c/><x><y><c/></y></x></b><c/></a>";
    assert_eq!(fired(Matcher::Extended, &["a/b/*/c"], xml), ["a/b/c a/b/*/c", "a/b/x/y/c a/b/*/c"]);
}

#[test]
fn globs_and_regular_expressions_all_fire() {
    assert_eq!(
        fired(Matcher::Glob, &["a/?", "*b*c"], XML),
        ["a/b a/?", "a/b/c *b*c", "a/c a/?", "a/bc *b*c"]
    );
    assert_eq!(
        fired(Matcher::Regex, &["a/[bc]", ".*/c"], XML),
        ["a/b a/[bc]", "a/b/c .*/c", "a/c a/[bc]", "a/c .*/c"]
    );
    let malformed = builder(Rules::new().on("*/a", SetProperties::new())).matcher(Matcher::Regex);
    assert_has(&refused(ErrorKind::Syntax, malformed.build()), "the pattern */a of set-properties");
}

#[test]
fn default_rules_fire_where_no_other_does() {
    let rules = root().on("a/b", CallMethod::new("mark")).otherwise(CallMethod::new("text").body());
    assert_eq!(parse(rules, "<a><b>1</b><c>2</c></a>").unwrap(), "Node{mark(), text(2)}");
}

#[test]
fn a_rule_with_a_namespace_fires_in_it_and_where_there_is_none() {
    let confined = Rules::new().on("a/b", CallMethod::new("text").body()).in_namespace("urn:x");
    let rules = root().mount("", confined);
    let xml =
        "<a xmlns:x='urn:x'><x:b>1</x:b><b>2</b><b xmlns='urn:x'>3</b><b xmlns='urn:y'>4</b></a>";
    let with_tail = rules.clone().on("*/b", CallMethod::new("mark"));
    assert_eq!(parse(with_tail, xml).unwrap(), "Node{text(1), text(2), text(3), mark()}");
    let by = |matcher| parse_with(builder(rules.clone()).matcher(matcher), xml).unwrap();
    assert_eq!(by(Matcher::Glob), "Node{text(1), text(2), text(3)}");
    assert_eq!(by(Matcher::Extended), "Node{text(1), text(3)}");
}

#[test]
fn without_namespaces_a_prefix_is_part_of_the_name() {
    let rules =
        root().on("a/x:b", CallMethod::new("text").body()).on("a/b", CallMethod::new("mark"));
    assert_eq!(parse(rules, "<a><x:b>1</x:b></a>").unwrap(), "Node{text(1)}");
}

#[test]
fn matching_stays_right_past_the_names_and_paths_that_are_remembered() {
    let element = |n: usize| format!("<e{n}><c/><d/><e/><f/><b/></e{n}>");
    let elements: String = (0..6000).map(element).collect();
    let rules = Rules::new()
        .on("a", ObjectCreate::new("beans.Tally"))
        .on("*/b", CallMethod::new("add").body());
    assert_eq!(parse(rules, &format!("<a>{elements}</a>")).unwrap(), "6000");
}
