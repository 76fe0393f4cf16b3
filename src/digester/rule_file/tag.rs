//! A rule file as a tree, and the reading of its attributes.

use std::str::FromStr;

use crate::digester::xml::{
    Cursor, Document, Element, Event, EventReader, Location, Parser, ParserOptions, trim,
};
use crate::error::{Error, Result, error, excerpt};

pub(super) const MAX_DEPTH: usize = 200;

pub(super) struct Tag {
    element: Element,
    pub location: Location,
    pub children: Vec<Tag>,
}

impl Tag {
    /// The root element.
    pub fn read(document: Document<'_>) -> Result<Self> {
        let mut cursor = Cursor::new(&document.name);
        let mut reader =
            EventReader::open(&Parser::new(&ParserOptions::default())?, document, &cursor)?;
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
                    open.push(Self { element, location, children: Vec::new() });
                }
                Event::End => match (open.pop(), open.last_mut()) {
                    (closed, Some(parent)) => parent.children.extend(closed),
                    (closed, None) => root = closed,
                },
                Event::Text(_) | Event::Instruction { .. } => {}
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

    /// Refuses any other attribute, since a misspelt one would change the rule in silence.
    pub fn takes(&self, known: &[&str]) -> Result<()> {
        let mut names = self.element.attributes().iter().map(|attribute| attribute.name());
        match names.find(|name| !known.contains(name) && !name.contains(':') && *name != "xmlns") {
            None => Ok(()),
            Some(name) => Err(self.blame(error!(
                Syntax,
                "<{}> has no attribute {}; it takes {}",
                self.name(),
                excerpt(name),
                known.join(", ")
            ))),
        }
    }

    /// The error for a tag that stands where only one of `known` may.
    pub fn misplaced(&self, known: &[&str]) -> Error {
        let distance = |candidate: &&&str| strsim::levenshtein(candidate, self.name());
        let hint = match known.iter().min_by_key(distance).filter(|near| distance(near) <= 3) {
            Some(near) => format!("; did you mean <{near}>?"),
            None if known.is_empty() => String::new(),
            None => format!("; expected {}", known.join(", ")),
        };
        self.blame(error!(Syntax, "<{}> does not belong here{hint}", excerpt(self.name())))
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
        self.blame(error!(Syntax, "<{}> needs the attribute {name}", self.name()))
    }

    pub fn flag(&self, name: &str) -> Result<bool> {
        match self.word(name).map(str::to_ascii_lowercase).as_deref() {
            None | Some("false") => Ok(false),
            Some("true") => Ok(true),
            Some(_) => Err(self.malformed(name, "true or false")),
        }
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
