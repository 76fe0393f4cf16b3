//! The things that XML is read from.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::error::Result;

/// XML to read: a document for a [`Digester`](crate::digester::Digester), or a rule file for
/// [`Rules::load`](crate::digester::Rules::load).
///
/// ```
/// use jcall::digester::Document;
///
/// let file = Document::file("conf/server.xml");
/// let text = Document::text("<server port='8005'/>");
/// let stream = Document::reader(std::io::stdin().lock()).named("standard input");
/// ```
pub struct Document<'a> {
    pub(crate) name: String,
    source: Source<'a>,
}

enum Source<'a> {
    File(PathBuf),
    Text(&'a str),
    Reader(Box<dyn Read + 'a>),
}

impl<'a> Document<'a> {
    /// A file, in the encoding that its byte-order mark or its declaration gives, or else UTF-8.
    pub fn file(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        Self { name: path.to_string_lossy().into(), source: Source::File(path.into()) }
    }

    /// Text. It is already decoded, so any encoding that it declares is ignored.
    pub fn text(xml: &'a str) -> Self {
        let xml = xml.strip_prefix('\u{feff}').unwrap_or(xml);
        Self { name: "<text>".into(), source: Source::Text(xml) }
    }

    /// Bytes, decoded as a file's are. They are read on the calling thread, and need no buffer.
    pub fn reader(bytes: impl Read + 'a) -> Self {
        Self { name: "<stream>".into(), source: Source::Reader(Box::new(bytes)) }
    }

    /// Sets the name that errors show. Relative references start from it, taken as a path.
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(self.source, Source::Text(_))
    }

    pub(crate) fn open(self) -> Result<Box<dyn Read + 'a>> {
        Ok(match self.source {
            Source::File(path) => Box::new(File::open(path)?),
            Source::Text(text) => Box::new(text.as_bytes()),
            Source::Reader(reader) => reader,
        })
    }
}

impl fmt::Debug for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Document").field(&self.name).finish()
    }
}
