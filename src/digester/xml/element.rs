//! The element that a rule fires on.

use std::fmt;
use std::rc::Rc;

/// An element's name and attributes.
#[derive(Clone, Default)]
pub struct Element {
    pub(in crate::digester) name: Rc<XmlName>,
    /// Only the first `count` are this element's. The rest are kept for their buffers.
    pub(in crate::digester) attributes: Vec<Attribute>,
    pub(in crate::digester) count: usize,
    /// The element's own text, once its end tag is reached, if one of its rules wants that.
    pub(in crate::digester) text: String,
}

/// One attribute of an [`Element`].
#[derive(Clone, Debug, Default)]
pub struct Attribute {
    pub(in crate::digester) name: Rc<XmlName>,
    pub(in crate::digester) value: String,
}

#[derive(Debug, Default)]
pub(in crate::digester) struct XmlName {
    /// The same for each use of this name and namespace in a document, unless it has too many.
    pub id: Option<u16>,
    pub qualified: String,
    /// Where the local name starts: 0, unless the digester is namespace-aware.
    pub local: usize,
    pub namespace: String,
}

impl XmlName {
    fn local(&self) -> &str {
        &self.qualified[self.local..]
    }

    fn namespace(&self) -> Option<&str> {
        Some(self.namespace.as_str()).filter(|namespace| !namespace.is_empty())
    }
}

impl Element {
    /// The name that patterns match: the local name if the digester is namespace-aware, and
    /// otherwise the name as written.
    pub fn name(&self) -> &str {
        self.name.local()
    }

    /// The name as written, with any prefix.
    pub fn qualified_name(&self) -> &str {
        &self.name.qualified
    }

    /// The namespace URI, if there is one and the digester is namespace-aware.
    pub fn namespace(&self) -> Option<&str> {
        self.name.namespace()
    }

    /// The attributes in the order written, followed by the defaults of a DTD or schema.
    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes[..self.count]
    }

    /// The value of the attribute that is written with this name, prefix included.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes().iter().find(|found| found.qualified_name() == name).map(Attribute::value)
    }

    /// The text as the built-in rules take it: trimmed as by Java's `String.trim`.
    pub(in crate::digester) fn trimmed_text(&self) -> &str {
        trim(&self.text)
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}", self.qualified_name())?;
        for attribute in self.attributes() {
            write!(f, " {}={:?}", attribute.qualified_name(), attribute.value())?;
        }
        f.write_str(">")
    }
}

impl Attribute {
    /// The local name if the digester is namespace-aware, and otherwise the name as written.
    pub fn name(&self) -> &str {
        self.name.local()
    }

    /// The name as written, with any prefix.
    pub fn qualified_name(&self) -> &str {
        &self.name.qualified
    }

    /// The namespace URI, if there is one and the digester is namespace-aware.
    pub fn namespace(&self) -> Option<&str> {
        self.name.namespace()
    }

    /// The value, with variables substituted. It is never trimmed.
    pub fn value(&self) -> &str {
        &self.value
    }
}

/// Java's `String.trim`, which leaves a no-break space alone.
#[inline]
pub(in crate::digester) fn trim(text: &str) -> &str {
    let bytes = text.as_bytes();
    let end = bytes.iter().rposition(|&byte| byte > b' ').map_or(0, |last| last + 1);
    &text[bytes.iter().position(|&byte| byte > b' ').unwrap_or(0)..end]
}
