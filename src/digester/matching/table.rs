//! Finds the rules for a path, and remembers the answers for the length of a parse.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use crate::digester::engine::cache::QuickMap;
use crate::digester::engine::rule_set::Entry;
use crate::digester::{Element, Matcher, Rules, pattern};
use crate::error::{ErrorKind, Result, excerpt};
use crate::{Jvm, Object};

/// The rules that fire at one element, in order.
pub(crate) type Matched = Rc<[Arc<Entry>]>;

pub(crate) struct Table {
    pub entries: Vec<Arc<Entry>>,
    matcher: Matcher,
    /// Each pattern once, in the order of first use.
    patterns: Vec<String>,
    /// The length of the longest pattern. A path can be far longer, and costly to look up.
    longest: usize,
    /// The compiled `patterns`, under [`Matcher::Regex`].
    regexes: Vec<Object>,
    positions: HashMap<Option<String>, Vec<usize>>,
}

impl Table {
    pub fn new(jvm: &Jvm, rules: Rules, matcher: Matcher) -> Result<Self> {
        let (mut patterns, mut regexes) = (Vec::new(), Vec::new());
        let mut positions = HashMap::<_, Vec<_>>::new();
        for (position, entry) in rules.entries.iter().enumerate() {
            let same = positions.entry(entry.pattern.clone()).or_default();
            same.push(position);
            let Some(pattern) = entry.pattern.as_deref().filter(|_| same.len() == 1) else {
                continue;
            };
            patterns.push(pattern.into());
            if matcher == Matcher::Regex {
                let regex = jvm.class("java.util.regex.Pattern")?.call_static("compile", pattern);
                regexes.push(regex.map_err(|error| {
                    let place = format!("the pattern {} of {}", excerpt(pattern), entry.describe());
                    error.context_as(ErrorKind::Syntax, place)
                })?);
            }
        }
        let entries = rules.entries.into_iter().map(Arc::new).collect();
        let longest = patterns.iter().map(String::len).max().unwrap_or(0);
        Ok(Self { entries, matcher, patterns, longest, regexes, positions })
    }

    /// The rules with exactly this pattern.
    pub fn exactly(&self, pattern: &str, namespace: Option<&str>) -> Matched {
        self.select([Some(pattern)], namespace)
    }

    fn matching(&self, path: &str, namespace: Option<&str>) -> Result<Matched> {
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
    ) -> Matched {
        let of = |pattern: Option<&str>| self.positions.get(&pattern.map(String::from));
        let mut positions: Vec<_> = patterns.into_iter().filter_map(of).flatten().collect();
        positions.sort_unstable();
        let namespace = namespace.unwrap_or_default();
        positions
            .into_iter()
            .map(|&position| &self.entries[position])
            .filter(|entry| entry.namespace.as_deref().is_none_or(|only| only == namespace))
            .cloned()
            .collect()
    }
}

/// The paths seen so far as a tree, so that matching a familiar element is one look-up.
#[derive(Default)]
pub(crate) struct Paths {
    /// Each table that has been in force, and the node of the element that it was mounted on.
    tables: Vec<(Arc<Table>, usize)>,
    /// From a node and a child's name to the child's node and rules.
    children: QuickMap<(usize, u16), (usize, Matched)>,
    node_count: usize,
}

/// An open element, as the parent of others.
#[derive(Clone, Copy, Default)]
pub(crate) struct Parent {
    table: usize,
    /// The table's patterns see the path from this offset on.
    offset: usize,
    node: Option<usize>,
}

impl Paths {
    /// Paths past this many are matched afresh each time.
    const MAX_NODES: usize = 20_000;

    /// Puts `table` in force below the element at `path`.
    pub fn mount(&mut self, table: &Arc<Table>, path: &str) -> Parent {
        let known = self.tables.iter().position(|(known, _)| Arc::ptr_eq(known, table));
        let index = known.unwrap_or_else(|| {
            self.node_count += 1;
            self.tables.push((table.clone(), self.node_count));
            self.tables.len() - 1
        });
        let offset = if path.is_empty() { 0 } else { path.len() + 1 };
        Parent { table: index, offset, node: Some(self.tables[index].1) }
    }

    pub fn tables(&self) -> impl Iterator<Item = &Table> {
        self.tables.iter().map(|(table, _)| &**table)
    }

    /// The rules of `element`, whose full path is `path`.
    #[inline]
    pub fn find(
        &mut self,
        parent: Parent,
        element: &Element,
        path: &str,
    ) -> Result<(Matched, Parent)> {
        let key = parent.node.zip(element.name.id);
        if let Some((node, rules)) = key.and_then(|key| self.children.get(&key)) {
            return Ok((rules.clone(), Parent { node: Some(*node), ..parent }));
        }
        let table = &self.tables[parent.table].0;
        let rules = table.matching(&path[parent.offset..], element.namespace())?;
        let node = key.filter(|_| self.node_count < Self::MAX_NODES).map(|key| {
            self.node_count += 1;
            self.children.insert(key, (self.node_count, rules.clone()));
            self.node_count
        });
        Ok((rules, Parent { node, ..parent }))
    }
}
