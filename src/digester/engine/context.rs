//! What a rule sees of the parse that fires it.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use super::loan::Borrower;
use super::rule::{Entry, Matched, Rule, RuleTable};
use super::settings::Digester;
use super::stacks::Stacks;
use crate::Jvm;
use crate::digester::transcript::Transcript;
use crate::digester::xml::{Cursor, Element, Event, Location};
use crate::error::{Error, Result};

/// One parse, as its rules see it: where it is, its stacks, and the way to Java.
///
/// Java that is called through a context, rather than directly, is part of a
/// [transcript](crate::digester::Parse::transcribe).
///
/// ```
/// use jcall::Object;
/// use jcall::digester::{Digester, Document, ObjectCreate, Rules};
///
/// let rules = Rules::new()
///     .on("index", ObjectCreate::new("java.util.TreeMap"))
///     .on_body("*/term", |context, _, text| {
///         let index: Object = context.peek(0)?.to()?;
///         index.call("put", (text, context.location().line()))
///     });
/// let xml = "<index>\n<term>stack</term>\n<term>rule</term></index>";
/// let index: Object = Digester::new(rules)?.parse(Document::text(xml))?;
/// assert_eq!(index.to_string(), "{rule=3, stack=2}");
/// # Ok::<(), jcall::Error>(())
/// ```
pub struct Context {
    pub(in crate::digester) digester: Digester,
    pub(in crate::digester) cursor: Cursor,
    pub(in crate::digester) firing: Option<Firing>,
    pub(in crate::digester) request: Option<Request>,
    pub(in crate::digester) stacks: Stacks,
    pub(in crate::digester) transcript: Option<Transcript>,
    /// Rules that Java code has added, which are in force from the next start tag.
    pub(in crate::digester) added: Vec<Entry>,
    pub(super) borrower: Option<Borrower>,
    /// What stands in this context's place while it is lent.
    pub(super) spare: Option<Box<Context>>,
    states: States,
    /// What the built-in rules keep until the end of the document.
    document_states: States,
    /// The last error that was given a location.
    blamed: Option<Error>,
}

/// The rule that is firing.
#[derive(Clone)]
pub(in crate::digester) struct Firing {
    rules: Matched,
    index: usize,
}

/// What a built-in rule asks of the engine, for the element that it has just begun.
pub enum Request {
    /// These rules take over below the element. Those with an empty pattern fire at it.
    Mount { table: Arc<RuleTable>, is_reused: bool },
    /// This rule fires at each child, after the child's own.
    AtChildren(Arc<dyn Rule>),
    /// The content goes to this, and no rule sees it.
    Capture(Box<dyn Capture>),
}

/// Takes the content of an element.
pub trait Capture {
    /// Takes an event, and returns false if it was the element's own end tag. `tag` is the element
    /// that starts, or else the one whose content this takes.
    fn absorb(&mut self, context: &mut Context, event: Event<'_>, tag: &Element) -> Result<bool>;
}

/// One value of each type.
#[derive(Default)]
struct States(Vec<(TypeId, Box<dyn Any>)>);

impl States {
    #[inline]
    fn get<T: Default + 'static>(&mut self) -> &mut T {
        let index = self.0.iter().position(|(id, _)| *id == TypeId::of::<T>());
        let index = index.unwrap_or_else(|| {
            self.0.push((TypeId::of::<T>(), Box::new(T::default())));
            self.0.len() - 1
        });
        self.0[index].1.downcast_mut().expect("the state at this index is a T")
    }
}

impl Context {
    pub(in crate::digester) fn new(digester: Digester) -> Self {
        Self {
            digester,
            cursor: Cursor::new(""),
            firing: None,
            request: None,
            stacks: Stacks::default(),
            transcript: None,
            added: Vec::new(),
            borrower: None,
            spare: None,
            states: States::default(),
            document_states: States::default(),
            blamed: None,
        }
    }

    /// The JVM.
    #[inline]
    pub fn jvm(&self) -> &Jvm {
        &self.digester.0.jvm
    }

    /// The names of the open elements, joined by `/`.
    #[inline]
    pub fn path(&self) -> &str {
        &self.cursor.location.path
    }

    /// The file, line, column, path and rule.
    pub fn location(&self) -> Location {
        Location { rule: self.entry().map(Entry::describe), ..self.cursor.location.clone() }
    }

    /// The prefixes in scope and their URIs, if the digester is namespace-aware. The default
    /// namespace has the empty prefix.
    pub fn namespaces(&self) -> HashMap<&str, &str> {
        let declared = self.cursor.prefixes.iter().map(|(prefix, uri)| (&**prefix, &**uri));
        let mut namespaces: HashMap<_, _> = declared.collect();
        namespaces.retain(|_, uri| !uri.is_empty());
        namespaces
    }

    /// The public identifier in the document's DOCTYPE.
    pub fn public_id(&self) -> Option<&str> {
        Some(self.cursor.public_id.as_str()).filter(|id| !id.is_empty())
    }

    /// This parse's one value of type `T`, made on first use. Rules keep their own data here.
    ///
    /// ```
    /// use jcall::digester::{Digester, Rules};
    ///
    /// let mut context = Digester::new(Rules::new())?.prepare();
    /// context.state::<Vec<String>>().push("seen".into());
    /// assert_eq!(context.state::<Vec<String>>().len(), 1);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn state<T: Default + 'static>(&mut self) -> &mut T {
        self.states.get()
    }

    /// Passes a message to the digester's [warning handler](crate::digester::DigesterBuilder::on_warning).
    pub fn warn(&self, message: impl fmt::Display) {
        if let Some(handler) = &self.digester.0.settings.on_warning {
            handler(&self.location(), &message.to_string());
        }
    }

    /// [`Self::state`], for what lasts only until the end of the document.
    pub(in crate::digester) fn document_state<T: Default + 'static>(&mut self) -> &mut T {
        self.document_states.get()
    }

    pub(in crate::digester) fn end_document(&mut self) {
        (self.firing, self.request, self.borrower) = (None, None, None);
        self.added.clear();
        self.document_states.0.clear();
    }

    pub(in crate::digester) fn entry(&self) -> Option<&Entry> {
        self.firing.as_ref().map(|firing| &*firing.rules[firing.index])
    }

    #[inline]
    pub(in crate::digester) fn fire(&mut self, rules: &Matched, index: usize) {
        self.firing = Some(Firing { rules: Rc::clone(rules), index });
    }

    /// Gives an error the present location, unless this parse has given it one already.
    #[cold]
    pub(in crate::digester) fn blame(&mut self, error: Error) -> Error {
        let places = self.blamed.as_ref().and_then(Error::location).zip(error.location());
        if places.is_some_and(|(known, given)| std::ptr::eq(known, given)) {
            return error;
        }
        self.blamed.insert(self.location().blame(error)).clone()
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").field("location", &self.location()).finish_non_exhaustive()
    }
}
