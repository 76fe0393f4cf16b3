//! How far a document has been read.

use super::element::Element;
use super::location::Location;
use crate::error::{Result, error};

const MAX_DEPTH: usize = 10_000;

pub struct Cursor {
    pub location: Location,
    /// The identifiers in the DOCTYPE, which are empty if it has none.
    pub public_id: String,
    pub system_id: String,
    pub is_namespace_aware: bool,
    /// The prefixes in scope and their URIs, innermost last.
    pub prefixes: Vec<(String, String)>,
    /// For each open element, the length of its parent's path and its own count of prefixes.
    open: Vec<(usize, usize)>,
}

impl Cursor {
    pub fn new(file: &str) -> Self {
        let location = Location::start_of(file);
        let (public_id, system_id, prefixes, open) = Default::default();
        Self { location, public_id, system_id, is_namespace_aware: false, prefixes, open }
    }

    #[inline]
    pub(super) fn enter(&mut self, element: &Element) -> Result<()> {
        if self.open.len() == MAX_DEPTH {
            return Err(error!(Limit, "elements are nested more than {MAX_DEPTH} deep"));
        }
        let path = &mut self.location.path;
        self.open.push((path.len(), self.prefixes.len()));
        if !path.is_empty() {
            path.push('/');
        }
        path.push_str(element.name());
        Ok(())
    }

    #[inline]
    pub(super) fn leave(&mut self) {
        if let Some((length, _)) = self.open.pop() {
            self.location.path.truncate(length);
        }
        self.prefixes.truncate(self.open.last().map_or(0, |&(_, count)| count));
    }
}
