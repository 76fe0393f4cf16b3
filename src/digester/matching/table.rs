//! Finds the rules for a path.

use std::collections::HashMap;
use std::rc::Rc;

use super::pattern::{self, Matcher};
use crate::error::Result;
use crate::{Jvm, Object};

#[derive(Clone)]
pub struct Table<R> {
    /// In the order added, each with the namespace that it is confined to.
    rules: Vec<(R, Option<String>)>,
    matcher: Matcher,
    /// Each pattern once, in the order of first use.
    patterns: Vec<String>,
    /// The length of the longest pattern. A path can be far longer, and costly to look up.
    longest: usize,
    /// The compiled `patterns`, under [`Matcher::Regex`].
    regexes: Vec<Object>,
    /// Where each pattern's rules are in `rules`. Default rules have no pattern.
    positions: HashMap<Option<String>, Vec<usize>>,
}

impl<R: Clone> Table<R> {
    pub fn new(matcher: Matcher) -> Self {
        let (rules, patterns, regexes) = (Vec::new(), Vec::new(), Vec::new());
        Self { rules, matcher, patterns, longest: 0, regexes, positions: HashMap::new() }
    }

    /// Fails if the pattern is a malformed regular expression.
    pub fn add(&mut self, pattern: Option<&str>, namespace: Option<&str>, rule: R) -> Result<()> {
        let key = pattern.map(String::from);
        if let Some(pattern) = pattern.filter(|_| !self.positions.contains_key(&key)) {
            if self.matcher == Matcher::Regex {
                let class = Jvm::shared()?.class("java.util.regex.Pattern")?;
                self.regexes.push(class.call_static("compile", pattern)?);
            }
            self.patterns.push(pattern.into());
            self.longest = self.longest.max(pattern.len());
        }
        self.positions.entry(key).or_default().push(self.rules.len());
        self.rules.push((rule, namespace.map(String::from)));
        Ok(())
    }

    pub fn rules(&self) -> impl Iterator<Item = &R> {
        self.rules.iter().map(|(rule, _)| rule)
    }

    /// The rules with exactly this pattern.
    pub fn exactly(&self, pattern: &str, namespace: Option<&str>) -> Rc<[R]> {
        self.select([Some(pattern)], namespace)
    }

    pub(super) fn matching(&self, path: &str, namespace: Option<&str>) -> Result<Rc<[R]>> {
        let patterns = self.patterns.iter().map(String::as_str);
        let is_exact = || path.len() <= self.longest && !self.exactly(path, namespace).is_empty();
        let winners = match self.matcher {
            Matcher::Standard if is_exact() => vec![path],
            Matcher::Standard => pattern::longest_tail(patterns, path).into_iter().collect(),
            Matcher::Extended => pattern::extended(patterns, path),
            Matcher::Glob => patterns.filter(|glob| pattern::glob(glob, path)).collect(),
            Matcher::Regex => {
                let mut winners = Vec::new();
                for (pattern, regex) in patterns.zip(&self.regexes) {
                    if regex.call::<Object>("matcher", path)?.call("matches", ())? {
                        winners.push(pattern);
                    }
                }
                winners
            }
        };
        let matched = self.select(winners.into_iter().map(Some), namespace);
        Ok(if matched.is_empty() { self.select([None], namespace) } else { matched })
    }

    fn select<'p>(
        &self,
        patterns: impl IntoIterator<Item = Option<&'p str>>,
        namespace: Option<&str>,
    ) -> Rc<[R]> {
        let of = |pattern: Option<&str>| self.positions.get(&pattern.map(String::from));
        let mut positions: Vec<_> = patterns.into_iter().filter_map(of).flatten().collect();
        positions.sort_unstable();
        // As in Digester, whose extended matcher alone is strict about an element with no namespace.
        let namespace = namespace.or((self.matcher == Matcher::Extended).then_some(""));
        positions
            .into_iter()
            .map(|&position| &self.rules[position])
            .filter(|(_, only)| {
                only.as_deref().zip(namespace).is_none_or(|(only, own)| only == own)
            })
            .map(|(rule, _)| rule.clone())
            .collect()
    }
}
