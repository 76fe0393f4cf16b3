//! Rules and their patterns, in order.

use std::sync::Arc;

use super::context::Context;
use super::rule::{Entry, Matched, Rule, RuleTable};
use super::settings::Settings;
use crate::digester::xml::{Element, Location};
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
    pub(in crate::digester) entries: Vec<Entry>,
    /// What was passed over in the rule files.
    pub(in crate::digester) warnings: Vec<(Location, String)>,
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
        self.on(pattern, ClosureRule::Begin(Box::new(run)))
    }

    /// Adds a closure as a rule's [`body`](Rule::body).
    pub fn on_body(
        self,
        pattern: &str,
        run: impl Fn(&mut Context, &Element, &str) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        self.on(pattern, ClosureRule::Body(Box::new(run)))
    }

    /// Adds a closure as a rule's [`end`](Rule::end).
    pub fn on_end(
        self,
        pattern: &str,
        run: impl Fn(&mut Context, &Element) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        self.on(pattern, ClosureRule::End(Box::new(run)))
    }

    /// Adds a default rule, which fires at the elements that no other rule matches.
    pub fn otherwise(mut self, rule: impl Rule) -> Self {
        self.entries.push(Entry::new(None, Arc::new(rule)));
        self
    }

    /// Adds another set, with `prefix` before each of its patterns. An empty pattern becomes the
    /// prefix itself, and an empty prefix leaves the patterns as they are.
    pub fn mount(mut self, prefix: &str, rules: Self) -> Self {
        self.warnings.extend(rules.warnings);
        self.entries.extend(rules.entries.into_iter().map(|entry| {
            let pattern = entry.pattern.as_deref().map(|pattern| join(prefix, pattern));
            Entry { pattern, ..entry }
        }));
        self
    }

    /// Gives a namespace to each rule that is in the set so far and has none. Such a rule does not
    /// fire at an element of another namespace. It does at one that has none, except under
    /// [`Matcher::Extended`](crate::digester::Matcher::Extended).
    pub fn in_namespace(mut self, uri: &str) -> Self {
        for entry in &mut self.entries {
            entry.namespace.get_or_insert_with(|| uri.into());
        }
        self
    }

    pub(in crate::digester) fn has_namespaces(&self) -> bool {
        self.entries.iter().any(|entry| entry.namespace.is_some())
    }

    pub(in crate::digester) fn into_table(self, settings: &Settings) -> Result<Arc<RuleTable>> {
        if let Some(handler) = &settings.on_warning {
            self.warnings.iter().for_each(|(location, message)| handler(location, message));
        }
        let mut table = RuleTable::new(settings.matcher);
        self.entries.into_iter().try_for_each(|entry| entry.add_to(&mut table))?;
        Ok(Arc::new(table))
    }
}

/// The inverse of [`join`]: what `pattern` is below `prefix`, if it is at or below that.
pub fn relative<'p>(prefix: &str, pattern: &'p str) -> Option<&'p str> {
    let rest = pattern.strip_prefix('/').unwrap_or(pattern).strip_prefix(prefix)?;
    if prefix.is_empty() || rest.is_empty() { Some(rest) } else { rest.strip_prefix('/') }
}

impl Context {
    /// The rules with each entry that stands for Java code replaced by what that code adds.
    pub(in crate::digester) fn expand(&mut self, rules: Rules) -> Result<Rules> {
        let mut entries = Vec::new();
        for entry in rules.entries {
            let Some(expand) = entry.expand.clone() else {
                entries.push(entry);
                continue;
            };
            let firing = self.firing.take();
            self.fire(&Matched::from([Arc::new(entry.clone())]), 0);
            entries.extend(expand(self, &entry).map_err(|error| self.blame(error))?);
            self.firing = firing;
        }
        Ok(Rules { entries, ..rules })
    }
}

pub fn join(prefix: &str, pattern: &str) -> String {
    match (prefix.strip_suffix('/').unwrap_or(prefix), pattern) {
        ("", whole) | (whole, "") => whole.into(),
        (prefix, _) => match pattern.strip_prefix('!') {
            Some(rest) => format!("!{}/{rest}", prefix.trim_start_matches('!')),
            None => format!("{prefix}/{pattern}"),
        },
    }
}

type OnTag = Box<dyn Fn(&mut Context, &Element) -> Result<()> + Send + Sync>;
type OnBody = Box<dyn Fn(&mut Context, &Element, &str) -> Result<()> + Send + Sync>;

enum ClosureRule {
    Begin(OnTag),
    Body(OnBody),
    End(OnTag),
}

impl Rule for ClosureRule {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        if let Self::Begin(run) = self { run(context, element) } else { Ok(()) }
    }

    fn body(&self, context: &mut Context, element: &Element, text: &str) -> Result<()> {
        if let Self::Body(run) = self { run(context, element, text) } else { Ok(()) }
    }

    fn end(&self, context: &mut Context, element: &Element) -> Result<()> {
        if let Self::End(run) = self { run(context, element) } else { Ok(()) }
    }

    fn wants_body(&self) -> bool {
        matches!(self, Self::Body(_))
    }

    fn describe(&self) -> String {
        match self {
            Self::Begin(_) => "an on_begin closure",
            Self::Body(_) => "an on_body closure",
            Self::End(_) => "an on_end closure",
        }
        .into()
    }
}
