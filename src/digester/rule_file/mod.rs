//! Loads Digester's XML rule format.

mod reader;
mod reference;
mod rule;
mod tag;

use self::reader::RuleFileReader;
use crate::Object;
use crate::digester::engine::{Prepared, RuleFile, Rules};
use crate::digester::xml::{Document, ParserOptions};
use crate::error::Result;

impl Rules {
    /// Loads a rule file of Commons Digester 1, 2 or 3, with the files that it includes.
    ///
    /// ```
    /// use jcall::digester::{Digester, Document, Rules};
    ///
    /// let rules = Rules::load(Document::text(
    ///     "<digester-rules>
    ///        <object-create-rule pattern='date' classname='java.util.Date'/>
    ///        <set-properties-rule pattern='date'/>
    ///      </digester-rules>",
    /// ))?;
    /// let date: jcall::Object = Digester::new(rules)?.parse(Document::text("<date time='86400'/>"))?;
    /// assert_eq!(date.call::<i64>("getTime", ())?, 86400);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A malformed file, a rule that lacks what it needs, and a circular include are
    /// [`Syntax`](crate::ErrorKind::Syntax) errors with a [location](crate::Error::location).
    /// What Digester ignores, such as an unknown attribute, is a
    /// [warning](super::DigesterBuilder::on_warning) when the digester is built.
    /// Classes and methods are not looked for until a document is parsed.
    pub fn load(file: Document<'_>) -> Result<Self> {
        read(file, &ParserOptions::default(), None)
    }

    /// [`Self::load`], with this `ClassLoader` for resources.
    ///
    /// # Errors
    ///
    /// Those of [`Self::load`].
    pub fn load_with(file: Document<'_>, class_loader: &Object) -> Result<Self> {
        read(file, &ParserOptions::default(), Some(class_loader))
    }
}

pub(super) fn read(
    file: Document<'_>,
    options: &ParserOptions,
    class_loader: Option<&Object>,
) -> Result<Rules> {
    RuleFileReader::new(options, class_loader, false)?.read(file)
}

pub(super) fn read_for_plugin(
    digester: &Prepared,
    file: &RuleFile,
    is_from_document: bool,
) -> Result<Rules> {
    let class_loader = digester.settings.class_loader.as_ref();
    let reader = RuleFileReader::new(&digester.parser_options, class_loader, is_from_document)?;
    let document = reader.document_of(file)?;
    reader.read(document)
}
