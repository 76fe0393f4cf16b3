//! The trait that every rule implements.

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use super::context::Context;
use crate::digester::matching::Table;
use crate::digester::xml::Element;
use crate::error::{ErrorKind, Result, excerpt};

/// What to do at the elements that a pattern matches.
///
/// For one element, `begin` and `body` fire in the order that the rules were added, and `end` in
/// reverse. A rule is shared by all parses and threads, so it keeps what one parse needs in
/// [`Context::state`] or on a stack, and never in itself.
///
/// ```
/// use jcall::digester::{Context, Digester, Document, Element, Rule, Rules};
///
/// /// Pushes a `java.util.Locale` for as long as its element is open.
/// struct Locale;
///
/// impl Rule for Locale {
///     fn begin(&self, context: &mut Context, element: &Element) -> jcall::Result<()> {
///         let tag = element.attribute("tag").unwrap_or("und");
///         let locale: jcall::Object =
///             context.class("java.util.Locale")?.call_static("forLanguageTag", tag)?;
///         context.push(locale)
///     }
///
///     fn end(&self, context: &mut Context, _: &Element) -> jcall::Result<()> {
///         context.pop().map(drop)
///     }
/// }
///
/// let digester = Digester::new(Rules::new().on("locale", Locale))?;
/// let locale: jcall::Object = digester.parse(Document::text("<locale tag='fr-CA'/>"))?;
/// assert_eq!(locale.to_string(), "fr_CA");
/// # Ok::<(), jcall::Error>(())
/// ```
#[allow(unused_variables)]
pub trait Rule: Send + Sync + 'static {
    /// Fires at the start tag.
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        Ok(())
    }

    /// Fires at the end tag, with the element's own text: untrimmed, and without its children's.
    fn body(&self, context: &mut Context, element: &Element, text: &str) -> Result<()> {
        Ok(())
    }

    /// Fires at the end tag, after every rule's `body`.
    fn end(&self, context: &mut Context, element: &Element) -> Result<()> {
        Ok(())
    }

    /// Fires once at the end of a document that had no error, whether or not the rule matched.
    fn finish(&self, context: &mut Context) -> Result<()> {
        Ok(())
    }

    /// Whether `body` should fire. Text that no rule wants is not kept, which matters for the
    /// root of a huge document: the white space between its children is its text.
    fn wants_body(&self) -> bool {
        true
    }

    /// How errors name this rule.
    fn describe(&self) -> String {
        std::any::type_name::<Self>().into()
    }
}

pub type RuleTable = Table<Arc<Entry>>;

/// The rules that fire at one element, in order.
pub(super) type Matched = Rc<[Arc<Entry>]>;

type Expand = Arc<dyn Fn(&mut Context, &Entry) -> Result<Vec<Entry>> + Send + Sync>;

/// A rule with its pattern.
#[derive(Clone)]
pub struct Entry {
    /// `None` for a default rule.
    pub pattern: Option<String>,
    pub namespace: Option<String>,
    pub rule: Arc<dyn Rule>,
    /// The file and line that it was loaded from.
    pub origin: Option<String>,
    /// Whether a document chose that file, so that the allow-list judges all that the rule names.
    pub is_from_document: bool,
    /// Makes the rules that take this entry's place, anew for each document. Rules written in Java
    /// keep state in themselves, so parses cannot share them.
    pub expand: Option<Expand>,
}

impl Entry {
    pub fn new(pattern: Option<&str>, rule: Arc<dyn Rule>) -> Self {
        let pattern = pattern.map(|pattern| pattern.strip_suffix('/').unwrap_or(pattern).into());
        Self { pattern, namespace: None, rule, origin: None, is_from_document: false, expand: None }
    }

    pub fn add_to(self, table: &mut RuleTable) -> Result<()> {
        let entry = Arc::new(self);
        let (pattern, namespace) = (entry.pattern.as_deref(), entry.namespace.as_deref());
        table.add(pattern, namespace, entry.clone()).map_err(|error| {
            let pattern = excerpt(pattern.unwrap_or_default());
            let place = format!("the pattern {pattern} of {}", entry.describe());
            error.context_as(ErrorKind::Syntax, place)
        })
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
