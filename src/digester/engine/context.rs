//! What a rule sees of the parse that fires it.

use std::any::Any;
use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

use crate::Jvm;
use crate::digester::engine::cache::Memory;
use crate::digester::engine::rule_set::Entry;
use crate::digester::engine::stacks::Stacks;
use crate::digester::engine::walk::Request;
use crate::digester::matching::table::Matched;
use crate::digester::transcript::Transcript;
use crate::digester::xml::Cursor;
use crate::digester::{Digester, Location};
use crate::error::Error;

/// One parse, as its rules see it: where it is, its stacks, and the way to Java.
///
/// Java that is called through a context, rather than directly, is part of a
/// [transcript](crate::digester::Parse::transcribe).
pub struct Context {
    pub(crate) digester: Digester,
    pub(crate) cursor: Cursor,
    pub(crate) firing: Option<Firing>,
    pub(crate) request: Option<Request>,
    pub(crate) stacks: Stacks,
    pub(crate) memory: Memory,
    pub(crate) transcript: Option<Transcript>,
    states: Vec<Box<dyn Any>>,
    /// The last error that was given a location.
    blamed: Option<Error>,
}

/// The rule that is firing.
#[derive(Clone)]
pub(crate) struct Firing {
    rules: Matched,
    pub index: usize,
}

impl Context {
    pub(crate) fn new(digester: Digester) -> Self {
        Self {
            digester,
            cursor: Cursor::new(""),
            firing: None,
            request: None,
            stacks: Stacks::default(),
            memory: Memory::default(),
            transcript: None,
            states: Vec::new(),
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
        self.cursor.public_id.as_deref()
    }

    /// This parse's one value of type `T`, made on first use. Rules keep their own data here.
    pub fn state<T: Default + 'static>(&mut self) -> &mut T {
        let index = self.states.iter().position(|state| state.is::<T>()).unwrap_or_else(|| {
            self.states.push(Box::new(T::default()));
            self.states.len() - 1
        });
        self.states[index].downcast_mut().expect("the state at this index is a T")
    }

    /// Passes a message to the digester's [warning handler](crate::digester::DigesterBuilder::on_warning).
    pub fn warn(&self, message: impl fmt::Display) {
        if let Some(handler) = &self.digester.0.settings.on_warning {
            handler(&self.location(), &message.to_string());
        }
    }

    pub(crate) fn forget_state<T: 'static>(&mut self) {
        self.states.retain(|state| !state.is::<T>());
    }

    pub(crate) fn entry(&self) -> Option<&Entry> {
        self.firing.as_ref().map(|firing| &*firing.rules[firing.index])
    }

    #[inline]
    pub(crate) fn fire(&mut self, rules: &Matched, index: usize) {
        self.firing = Some(Firing { rules: Rc::clone(rules), index });
    }

    /// Gives an error the present location, unless this parse has given it one already.
    #[cold]
    pub(crate) fn blame(&mut self, error: Error) -> Error {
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
