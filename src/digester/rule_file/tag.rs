//! A rule file as a tree, and the reading of its attributes.

use std::cell::{Cell, RefCell};
use std::str::FromStr;

use crate::Object;
use crate::digester::xml::{Cursor, Document, Element, Event, EventReader, Location, Parser, trim};
use crate::error::{Error, Result, error, excerpt};

pub(super) const MAX_DEPTH: usize = 200;

/// Which Commons Digester a file was written for.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Version {
    #[default]
    Unknown,
    Before3,
    Since3,
}

pub(super) struct Tag {
    element: Element,
    pub location: Location,
    pub children: Vec<Tag>,
    pub version: Version,
    /// Whether the rule around it has read it, as an alias.
    pub is_used: Cell<bool>,
    warnings: RefCell<Vec<String>>,
}

impl Tag {
    /// The root element. `version` holds unless the DOCTYPE tells another.
    pub fn read(
        parser: &Parser,
        document: Document<'_>,
        class_loader: Option<&Object>,
        version: Version,
    ) -> Result<Self> {
        let mut cursor = Cursor::new(&document.name);
        let mut reader = EventReader::open(parser, document, class_loader, &cursor)?;
        let (mut open, mut root) = (Vec::<Self>::new(), None);
        let mut element = Element::default();
        while let Some(event) = reader.next(&mut cursor, &mut element)? {
            match event {
                Event::Start if open.len() == MAX_DEPTH => {
                    let error = error!(Limit, "a rule file is nested more than {MAX_DEPTH} deep");
                    return Err(cursor.location.blame(error));
                }
                Event::Start => {
                    let (element, location) = (element.clone(), cursor.location.clone());
                    let version = version_of_doctype(&cursor).unwrap_or(version);
                    let (children, is_used, warnings) = Default::default();
                    open.push(Self { element, location, children, version, is_used, warnings });
                }
                Event::End => match (open.pop(), open.last_mut()) {
                    (closed, Some(parent)) => parent.children.extend(closed),
                    (closed, None) => root = closed,
                },
                Event::Text(_) | Event::Instruction { .. } | Event::SkippedDtd => {}
            }
        }
        root.ok_or_else(|| cursor.location.blame(error!(Syntax, "there is no root element")))
    }

    pub fn name(&self) -> &str {
        self.element.name()
    }

    /// Gives `error` this tag's location, unless it has one.
    pub fn blame(&self, error: Error) -> Error {
        if error.location().is_some() { error } else { self.location.blame(error) }
    }

    pub fn warn(&self, message: String) {
        self.warnings.borrow_mut().push(message);
    }

    pub fn take_warnings(&self) -> impl Iterator<Item = (Location, String)> {
        self.warnings.take().into_iter().map(|message| (self.location.clone(), message))
    }

    /// Warns of any other attribute.
    pub fn takes(&self, known: &[&str]) {
        for name in self.element.attributes().iter().map(|attribute| attribute.name()) {
            if !known.contains(&name) && !name.contains(':') && name != "xmlns" {
                let (tag, name, known) = (self.name(), excerpt(name), known.join(", "));
                self.warn(format!("<{tag}> has no attribute {name}; it takes {known}"));
            }
        }
    }

    /// Warns that this is none of the `known` elements.
    pub fn warn_unknown(&self, known: &[&str]) {
        let distance = |candidate: &&&str| strsim::levenshtein(candidate, self.name());
        let near = known.iter().min_by_key(distance).filter(|near| distance(near) <= 3);
        let hint = near.map(|near| format!("; did you mean <{near}>?")).unwrap_or_default();
        self.warn(format!("<{}> means nothing here{hint}", excerpt(self.name())));
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.element.attribute(name)
    }

    /// An attribute that names something, without the white space around it.
    pub fn word(&self, name: &str) -> Option<&str> {
        self.text(name).map(trim).filter(|word| !word.is_empty())
    }

    pub fn required(&self, name: &str) -> Result<&str> {
        self.word(name).ok_or_else(|| self.lacks(name))
    }

    pub fn lacks(&self, name: &str) -> Error {
        // The attribute may be there, misspelt.
        let stray = self.warnings.borrow().first().map(|warning| format!(" ({warning})"));
        self.blame(error!(
            Syntax,
            "<{}> needs the attribute {name}{}",
            self.name(),
            stray.unwrap_or_default()
        ))
    }

    pub fn flag(&self, name: &str) -> bool {
        let Some(word) = self.word(name) else { return false };
        let is_true = word.eq_ignore_ascii_case("true");
        if !is_true && !word.eq_ignore_ascii_case("false") {
            self.warn(format!("{name}=\"{}\" is taken as false", excerpt(word)));
        }
        is_true
    }

    pub fn number<T: FromStr>(&self, name: &str) -> Result<Option<T>> {
        let parse =
            |word: &str| word.parse().map_err(|_| self.malformed(name, "a number in range"));
        self.word(name).map(parse).transpose()
    }

    /// Class names, separated by commas or white space.
    pub fn types(&self, name: &str) -> Vec<&str> {
        let list = self.text(name).unwrap_or_default();
        list.split([',', ' ', '\t', '\n', '\r']).filter(|word| !word.is_empty()).collect()
    }

    pub fn malformed(&self, name: &str, expected: &str) -> Error {
        let found = excerpt(self.text(name).unwrap_or_default());
        self.blame(error!(Syntax, "{name}=\"{found}\" must be {expected}"))
    }
}

/// Digester 3 changed both the public identifier and the name of the published DTD.
fn version_of_doctype(cursor: &Cursor) -> Option<Version> {
    match (cursor.public_id.as_str(), cursor.system_id.as_str()) {
        (public, _) if public.starts_with("-//Jakarta Apache") => Some(Version::Before3),
        (public, _) if public.starts_with("-//Apache Commons") => Some(Version::Since3),
        (_, system) if system.ends_with("digester-rules-3.0.dtd") => Some(Version::Since3),
        (_, system) => system.ends_with("digester-rules.dtd").then_some(Version::Before3),
    }
}
