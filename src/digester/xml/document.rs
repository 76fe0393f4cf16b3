//! The things that XML is read from.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::error::{Result, error};
use crate::{Jvm, Object};

/// What the name of a resource starts with.
pub const RESOURCE: &str = "classpath:";

/// XML to read: a document for a [`Digester`](crate::digester::Digester), or a rule file for
/// [`Rules::load`](crate::digester::Rules::load).
///
/// ```
/// use jcall::digester::Document;
///
/// let file = Document::file("conf/server.xml");
/// let in_jar = Document::resource("org/apache/commons/validator/digester-rules.xml");
/// let text = Document::text("<server port='8005'/>");
/// let stream = Document::reader(std::io::stdin().lock()).named("standard input");
/// ```
pub struct Document<'a> {
    pub(in crate::digester) name: String,
    content: Content<'a>,
}

enum Content<'a> {
    File(PathBuf),
    Resource(String),
    Text(&'a str),
    Reader(Box<dyn Read + 'a>),
}

impl<'a> Document<'a> {
    /// A file, in the encoding that its byte-order mark or its declaration gives, or else UTF-8.
    pub fn file(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        Self { name: path.to_string_lossy().into(), content: Content::File(path.into()) }
    }

    /// A resource on the class path, such as a file in a jar. The digester's
    /// [class loader](crate::digester::DigesterBuilder::class_loader) finds it.
    pub fn resource(name: &str) -> Self {
        let name = name.trim_start_matches('/');
        Self { name: format!("{RESOURCE}{name}"), content: Content::Resource(name.into()) }
    }

    /// A resource if the path starts with `classpath:`.
    pub(in crate::digester) fn file_or_resource(path: &Path) -> Self {
        let name = path.to_str().and_then(|path| path.strip_prefix(RESOURCE));
        name.map_or_else(|| Self::file(path), Self::resource)
    }

    /// Text. It is already decoded, so any encoding that it declares is ignored.
    pub fn text(xml: &'a str) -> Self {
        let xml = xml.strip_prefix('\u{feff}').unwrap_or(xml);
        Self { name: "<text>".into(), content: Content::Text(xml) }
    }

    /// Bytes, decoded as a file's are. They are read on the calling thread, and need no buffer.
    pub fn reader(bytes: impl Read + 'a) -> Self {
        Self { name: "<stream>".into(), content: Content::Reader(Box::new(bytes)) }
    }

    /// Sets the name that errors show. Relative references start from it, taken as a path.
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    pub(in crate::digester) fn is_text(&self) -> bool {
        matches!(self.content, Content::Text(_))
    }

    pub(in crate::digester) fn open(
        self,
        class_loader: Option<&Object>,
    ) -> Result<Box<dyn Read + 'a>> {
        Ok(match self.content {
            Content::File(path) => Box::new(File::open(path)?),
            Content::Resource(name) => Box::new(io::Cursor::new(
                resource(class_loader, &name)?
                    .ok_or_else(|| error!(Io, "it is not on the class path"))?,
            )),
            Content::Text(text) => Box::new(text.as_bytes()),
            Content::Reader(reader) => reader,
        })
    }
}

impl fmt::Debug for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Document").field(&self.name).finish()
    }
}

/// The bytes of a resource, if there is one of that name.
pub fn resource(class_loader: Option<&Object>, name: &str) -> Result<Option<Vec<u8>>> {
    let stream: Option<Object> = match class_loader {
        Some(loader) => loader.call("getResourceAsStream", name)?,
        None => {
            let thread: Object =
                Jvm::shared()?.class("java.lang.Thread")?.call_static("currentThread", ())?;
            let loader: Object = thread.call("getContextClassLoader", ())?;
            loader.call("getResourceAsStream", name)?
        }
    };
    let Some(stream) = stream else { return Ok(None) };
    let bytes = stream.call("readAllBytes", ());
    stream.call::<()>("close", ()).and(bytes)
}
