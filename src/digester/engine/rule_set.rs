//! Rules and their patterns, in order.

use std::fmt;
use std::sync::Arc;

use crate::digester::engine::rule::Closure;
use crate::digester::{Context, Element, Rule};
use crate::error::Result;

/// A set of rules, each with its pattern. It can be cloned, and mounted in other sets.
///
/// ```
/// use jcall::digester::{CallMethod, Digester, Document, ObjectCreate, Rules, SetNext};
///
/// let words = Rules::new()
///     .on("", ObjectCreate::new("java.util.TreeSet"))
///     .on("word", CallMethod::new("add").body())
///     .on("", SetNext::new("add"));
/// let rules = Rules::new()
///     .on("lists", ObjectCreate::new("java.util.ArrayList"))
///     .mount("lists/good", words.clone())
///     .mount("lists/bad", words);
///
/// let xml = "<lists><good><word>yes</word><word>aye</word></good><bad><word>no</word></bad></lists>";
/// let lists: jcall::Object = Digester::new(rules)?.parse(Document::text(xml))?;
/// assert_eq!(lists.to_string(), "[[aye, yes], [no]]");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Rules {
    pub(crate) entries: Vec<Entry>,
}

#[derive(Clone)]
pub(crate) struct Entry {
    /// `None` for a default rule.
    pub pattern: Option<String>,
    pub namespace: Option<String>,
    pub rule: Arc<dyn Rule>,
    /// The file and line that it was loaded from.
    pub origin: Option<String>,
    /// Whether a document chose that file, so that the allow-list judges all that the rule names.
    pub is_from_document: bool,
}

impl Entry {
    pub fn new(pattern: Option<&str>, rule: Arc<dyn Rule>) -> Self {
        let pattern = pattern.map(|pattern| pattern.strip_suffix('/').unwrap_or(pattern).into());
        Self { pattern, namespace: None, rule, origin: None, is_from_document: false }
    }

    pub fn describe(&self) -> String {
        let name = self.rule.describe();
        self.origin.as_ref().map_or_else(|| name.clone(), |origin| format!("{name} ({origin})"))
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.pattern.as_deref().unwrap_or("otherwise"), self.describe())
    }
}

impl Rules {
    /// An empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a rule. The [`Matcher`](crate::digester::Matcher) says what patterns mean.
    pub fn on(mut self, pattern: &str, rule: impl Rule) -> Self {
        self.entries.push(Entry::new(Some(pattern), Arc::new(rule)));
        self
    }

    /// Adds a closure as a rule's [`begin`](Rule::begin).
    pub fn on_begin(
        self,
        pattern: &str,
        run: impl Fn(&mut Context, &Element) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        self.on(pattern, Closure::Begin(Box::new(run)))
    }

    /// Adds a closure as a rule's [`body`](Rule::body).
    pub fn on_body(
        self,
        pattern: &str,
        run: impl Fn(&mut Context, &Element, &str) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        self.on(pattern, Closure::Body(Box::new(run)))
    }

    /// Adds a closure as a rule's [`end`](Rule::end).
    pub fn on_end(
        self,
        pattern: &str,
        run: impl Fn(&mut Context, &Element) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        self.on(pattern, Closure::End(Box::new(run)))
    }

    /// Adds a default rule, which fires at the elements that no other rule matches.
    pub fn otherwise(mut self, rule: impl Rule) -> Self {
        self.entries.push(Entry::new(None, Arc::new(rule)));
        self
    }

    /// Adds another set, with `prefix` before each of its patterns. An empty pattern becomes the
    /// prefix itself, and an empty prefix leaves the patterns as they are.
    pub fn mount(mut self, prefix: &str, rules: Self) -> Self {
        self.entries.extend(rules.entries.into_iter().map(|entry| {
            let pattern = entry.pattern.as_deref().map(|pattern| join(prefix, pattern));
            Entry { pattern, ..entry }
        }));
        self
    }

    /// Confines to one namespace each rule that is in the set so far and has none.
    pub fn in_namespace(mut self, uri: &str) -> Self {
        for entry in &mut self.entries {
            entry.namespace.get_or_insert_with(|| uri.into());
        }
        self
    }
}

pub(crate) fn join(prefix: &str, pattern: &str) -> String {
    match (prefix.strip_suffix('/').unwrap_or(prefix), pattern) {
        ("", whole) | (whole, "") => whole.into(),
        (prefix, _) => match pattern.strip_prefix('!') {
            Some(rest) => format!("!{}/{rest}", prefix.trim_start_matches('!')),
            None => format!("{prefix}/{pattern}"),
        },
    }
}
