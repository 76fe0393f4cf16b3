//! Which patterns match a path.

use std::cmp::Reverse;

/// How patterns are matched against an element's path: the names from the root down, joined by `/`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Matcher {
    /// An exact pattern wins, or else the longest `*/tail`. This is Digester's `RulesBase`.
    #[default]
    Standard,
    /// One pattern wins, in the order exact, `parent/?`, the nearest `ancestor/*`, the longest
    /// `*/…`, and `*`. Every matching wildcard pattern that starts with `!` fires as well. This is
    /// Digester's `ExtendedBaseRules`.
    Extended,
    /// Every pattern fires that matches the whole path, where `*` is any text and `?` is any one
    /// character. This is Digester's `RegexRules` with its `SimpleRegexMatcher`.
    Glob,
    /// Every pattern fires that matches the whole path as a `java.util.regex.Pattern`.
    Regex,
}

/// The winner under [`Matcher::Standard`] when no exact pattern has a rule.
pub(super) fn longest_tail<'p>(
    patterns: impl Iterator<Item = &'p str>,
    path: &str,
) -> Option<&'p str> {
    patterns
        .filter(|pattern| pattern.strip_prefix("*/").is_some_and(|tail| ends_in(path, tail)))
        .max_by_key(|pattern| pattern.len())
}

/// The patterns that fire under [`Matcher::Extended`].
pub(super) fn extended<'p>(
    patterns: impl Iterator<Item = &'p str> + Clone,
    path: &str,
) -> Vec<&'p str> {
    let ranked = patterns.clone().filter_map(|pattern| Some((rank(pattern, path)?, pattern)));
    let winner = ranked.min_by_key(|&(rank, _)| rank).map(|(_, pattern)| pattern);
    let across = patterns.clone().filter(|pattern| spans(pattern, path)).max_by_key(|p| p.len());
    let universal = patterns.filter(|pattern| {
        pattern.strip_prefix('!').is_some_and(|rest| rest != path && fits(rest, path))
    });
    universal.chain(winner).chain(across).collect()
}

/// The lowest wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Exact,
    Parent,
    Ancestor(Reverse<usize>),
    Floating(Reverse<usize>),
    Any,
}

fn rank(pattern: &str, path: &str) -> Option<Rank> {
    if !fits(pattern, path) {
        return None;
    }
    let is_open = pattern.ends_with("/*") || pattern.ends_with("/?");
    Some(match pattern {
        "*" => Rank::Any,
        _ if pattern.starts_with("*/") => {
            Rank::Floating(Reverse(pattern.chars().count() - usize::from(is_open)))
        }
        _ if pattern.ends_with("/?") => Rank::Parent,
        // Alone among these forms, a plain `a/*` does not match `a` itself.
        _ if pattern.strip_suffix("/*") == Some(path) => return None,
        _ if is_open => Rank::Ancestor(Reverse(pattern.len())),
        _ => Rank::Exact,
    })
}

fn fits(pattern: &str, path: &str) -> bool {
    let (is_floating, rest) = pattern.strip_prefix("*/").map_or((false, pattern), |r| (true, r));
    let names =
        |path: &str, part: &str| if is_floating { ends_in(path, part) } else { path == part };
    if let Some(parent) = rest.strip_suffix("/?") {
        // In this form alone, Digester's `*/` does not stand for no elements at all.
        let is_parent = |above| names(above, parent) && !(is_floating && above == parent);
        path.rsplit_once('/').is_some_and(|(above, _)| is_parent(above))
    } else if let Some(ancestor) = rest.strip_suffix("/*") {
        let ends = path.match_indices('/').map(|(at, _)| at).chain([path.len()]);
        ends.map(|end| &path[..end]).any(|above| names(above, ancestor))
    } else {
        pattern == "*" || names(path, rest)
    }
}

/// Whether `a/b/*/z` matches: a `z` anywhere below `a/b`.
fn spans(pattern: &str, path: &str) -> bool {
    pattern.split_once("/*/").is_some_and(|(head, last)| {
        let below = path.strip_prefix(head).and_then(|rest| rest.strip_prefix('/'));
        below.is_some_and(|below| below.rsplit('/').next() == Some(last))
    })
}

/// Whether the last names of `path` are those of `tail`.
fn ends_in(path: &str, tail: &str) -> bool {
    path.strip_suffix(tail).is_some_and(|head| head.is_empty() || head.ends_with('/'))
}

/// Matches under [`Matcher::Glob`]. Only the latest `*` is ever retried, so this is never
/// worse than the product of the two lengths.
pub(super) fn glob(pattern: &str, path: &str) -> bool {
    let (mut wanted, mut given) = (pattern.chars(), path.chars());
    let mut retry = None;
    loop {
        let next = wanted.next();
        if next == Some('*') {
            retry = Some((wanted.clone(), given.clone()));
            continue;
        }
        match (next, given.next()) {
            (None, None) => return true,
            (Some(expected), Some(found)) if expected == '?' || expected == found => continue,
            _ => {}
        }
        let Some((after_star, start)) = &mut retry else { return false };
        if start.next().is_none() {
            return false;
        }
        (wanted, given) = (after_star.clone(), start.clone());
    }
}
