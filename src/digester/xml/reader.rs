//! Feeds a document to the parser, and takes its events.

use std::io::{self, Read};
use std::rc::Rc;
use std::sync::Arc;

use super::batch::{self, Batch};
use super::cursor::Cursor;
use super::document::Document;
use super::element::{Attribute, Element, XmlName};
use super::parser::Parser;
use crate::Object;
use crate::error::{Error, ErrorKind, Result, error};
use crate::types::Scalar;
use crate::vm::{ArrayRef, Env, Global, Operand, helper};

const CHUNK_BYTES: usize = 64 << 10;

pub enum Event<'r> {
    /// The element that was passed to [`EventReader::next`] now holds the start tag.
    Start,
    End,
    /// A piece of text, which may end between the halves of a surrogate pair.
    Text(&'r [u16]),
    Instruction {
        target: String,
        data: String,
    },
    /// The external DTD was neither registered nor in an allowed folder.
    SkippedDtd,
}

/// A parse in progress. Dropping it stops the parser's thread.
pub struct EventReader<'a> {
    parse: Global,
    name: Arc<str>,
    namespace_aware: bool,
    input: Box<dyn Read + 'a>,
    /// Held back until the events before it have been handled.
    input_error: Option<io::Error>,
    chunk: Vec<u8>,
    /// After a short read, the next may block, so it waits until there is nothing else to do.
    read_ahead: bool,
    batch: Batch,
    /// By their ids.
    names: Vec<Rc<XmlName>>,
    /// An element stays on the path while its end is handled.
    has_ended: bool,
}

impl<'a> EventReader<'a> {
    pub fn open(
        parser: &Parser,
        document: Document<'a>,
        class_loader: Option<&Object>,
        cursor: &Cursor,
    ) -> Result<Self> {
        let (name, is_text) = (cursor.location.file.clone(), document.is_text());
        let input = document
            .open(class_loader)
            .map_err(|error| error.context(format!("cannot read {name}")))?;
        let env = &Env::current()?;
        let operands = [
            Operand::Borrowed(&parser.setup),
            Operand::Text(&name),
            Operand::Scalar(Scalar::from(is_text)),
        ];
        let parse =
            helper!(Parse::new).call_static(env, operands)?.expect_local()?.into_global()?;
        Ok(Self {
            parse,
            name,
            namespace_aware: parser.namespace_aware,
            input,
            input_error: None,
            chunk: vec![0; CHUNK_BYTES],
            read_ahead: true,
            batch: Batch::default(),
            names: Vec::new(),
            has_ended: false,
        })
    }

    /// The next event, or `None` after the last. An error has its location.
    #[inline]
    pub fn next(
        &mut self,
        cursor: &mut Cursor,
        element: &mut Element,
    ) -> Result<Option<Event<'_>>> {
        if std::mem::take(&mut self.has_ended) {
            cursor.leave();
        }
        loop {
            let Some(kind) = self.batch.kind() else {
                match self.next_batch() {
                    Ok(true) => continue,
                    Ok(false) => return Ok(None),
                    Err(error) => return Err(self.locate(error, cursor)),
                }
            };
            match kind {
                batch::START => {
                    self.read_place(cursor)?;
                    self.read_start_tag(element)?;
                    cursor.enter(element).map_err(|error| cursor.location.blame(error))?;
                    return Ok(Some(Event::Start));
                }
                batch::END => {
                    self.has_ended = true;
                    return self.read_place(cursor).map(|()| Some(Event::End));
                }
                batch::TEXT => return self.batch.units().map(|units| Some(Event::Text(units))),
                batch::INSTRUCTION => {
                    let (target, data) = (self.batch.text()?, self.batch.text()?);
                    return Ok(Some(Event::Instruction { target, data }));
                }
                batch::PREFIX => cursor.prefixes.push((self.batch.text()?, self.batch.text()?)),
                batch::DOCTYPE => {
                    (cursor.public_id, cursor.system_id) = (self.batch.text()?, self.batch.text()?)
                }
                batch::SKIPPED_DTD => {
                    self.read_place(cursor)?;
                    return Ok(Some(Event::SkippedDtd));
                }
                batch::FILE => {
                    let file = self.batch.text()?;
                    cursor.location.file = self.file_name(&file);
                }
                _ => return Err(error!(Jvm, "an XML event is of the unknown kind {kind}")),
            }
        }
    }

    fn file_name(&self, file: &str) -> Arc<str> {
        if file.is_empty() { self.name.clone() } else { file.into() }
    }

    fn read_place(&mut self, cursor: &mut Cursor) -> Result<()> {
        cursor.location.line = self.batch.number()?;
        cursor.location.column = self.batch.number()?;
        Ok(())
    }

    fn read_start_tag(&mut self, element: &mut Element) -> Result<()> {
        element.name = self.read_name()?;
        element.text.clear();
        element.count = self.batch.number()? as usize;
        if element.attributes.len() < element.count {
            element.attributes.resize_with(element.count, Attribute::default);
        }
        for attribute in &mut element.attributes[..element.count] {
            attribute.name = self.read_name()?;
            self.batch.text_into(&mut attribute.value)?;
        }
        Ok(())
    }

    #[inline]
    fn read_name(&mut self) -> Result<Rc<XmlName>> {
        let id = self.batch.unit()?;
        match self.names.get(usize::from(id)) {
            Some(name) => Ok(name.clone()),
            None => self.read_new_name((id != batch::NO_ID).then_some(id)),
        }
    }

    #[cold]
    fn read_new_name(&mut self, id: Option<u16>) -> Result<Rc<XmlName>> {
        let (qualified, namespace) = (self.batch.text()?, self.batch.text()?);
        let colon = qualified.find(':').filter(|_| self.namespace_aware);
        let name =
            Rc::new(XmlName { id, local: colon.map_or(0, |at| at + 1), qualified, namespace });
        self.names.extend(id.map(|_| name.clone()));
        Ok(name)
    }

    /// Takes the next batch, feeding the parser whenever it asks. Returns false after the last.
    #[inline(never)]
    fn next_batch(&mut self) -> Result<bool> {
        let env = &Env::current()?;
        loop {
            let read_ahead = Operand::Scalar(Scalar::from(self.read_ahead));
            if let Some(array) =
                helper!(Parse::take).call(env, &self.parse, [read_ahead])?.into_local()
            {
                return self.batch.load(env, &array);
            }
            if let Some(error) = self.input_error.take() {
                return Err(error.into());
            }
            match self.input.read(&mut self.chunk) {
                Ok(count) => {
                    self.read_ahead = count == CHUNK_BYTES;
                    let bytes = &self.chunk[..count.min(CHUNK_BYTES)];
                    helper!(Parse::feed).call(env, &self.parse, [Operand::slice(bytes)])?;
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => (self.input_error, self.read_ahead) = (Some(error), false),
            }
        }
    }

    #[cold]
    fn locate(&self, error: Error, cursor: &Cursor) -> Error {
        let mut location = cursor.location.clone();
        let Some([kind, message, file, line, column]) = self.describe(&error) else {
            return location.blame(error);
        };
        location.file = self.file_name(&file);
        location.line = line.parse().unwrap_or(location.line);
        location.column = column.parse().unwrap_or(location.column);
        let kinds = [ErrorKind::Syntax, ErrorKind::Limit, ErrorKind::Denied, ErrorKind::Io];
        let kind = kinds.into_iter().find(|known| known.to_string() == kind);
        location.blame_as(kind.unwrap_or(error.kind()), printable(&message), error)
    }

    fn describe(&self, error: &Error) -> Option<[String; 5]> {
        let env = &Env::current().ok()?;
        let thrown = Operand::Instance(error.exception()?.instance());
        let parts = helper!(Parse::describe).call(env, &self.parse, [thrown]).ok()?.into_local()?;
        let parts = ArrayRef::expect(env, &parts).ok()?;
        let part = |index| Some(env.read_string(&*parts.get(index).ok()??).ok()??.lossy());
        Some([part(0)?, part(1)?, part(2)?, part(3)?, part(4)?])
    }
}

impl Drop for EventReader<'_> {
    fn drop(&mut self) {
        if let Ok(env) = Env::current() {
            let _ = helper!(Parse::close).call(&env, &self.parse, []);
        }
    }
}

/// The parser's messages quote the document, and are too long for one `excerpt`.
fn printable(message: &str) -> String {
    const MOST_WORDS: usize = 100;
    message.split(' ').take(MOST_WORDS).map(crate::error::excerpt).collect::<Vec<_>>().join(" ")
}
