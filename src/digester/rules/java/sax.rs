//! The parse in SAX's terms, as Java code expects to see it.

use crate::digester::engine::{Borrower, Capture, Context};
use crate::digester::xml::{Element, Event, Location};
use crate::error::Result;
use crate::{Jvm, Object};

pub fn sax_attributes(context: &mut Context, element: &Element) -> Result<Object> {
    let class = context.class("org.xml.sax.helpers.AttributesImpl")?;
    let list = context.construct(&class, &[])?;
    for attribute in element.attributes() {
        let namespace = attribute.namespace().unwrap_or_default();
        let parts =
            [namespace, attribute.name(), attribute.qualified_name(), "CDATA", attribute.value()];
        context.call_with_texts(&list, "addAttribute", &parts.map(Some))?;
    }
    Ok(list)
}

/// An `org.xml.sax.Locator` that follows the parse.
pub fn locator(jvm: &Jvm, parse: Borrower) -> Result<Object> {
    let number = move |of: fn(&Location) -> u32| {
        move || parse.with(|context| Ok(i32::try_from(of(&context.cursor.location)).unwrap_or(-1)))
    };
    jvm.class("org.xml.sax.Locator")?
        .implementation()
        .method("getLineNumber", number(Location::line))
        .method("getColumnNumber", number(Location::column))
        .method("getSystemId", move || {
            parse.with(|context| Ok(context.cursor.location.file().to_owned()))
        })
        .method("getPublicId", || Ok(None::<String>))
        .build()
}

/// Passes an element's content, and then its end tag, to an `org.xml.sax.ContentHandler`.
pub struct ContentForwarder {
    handler: Object,
    /// The namespace, local name and qualified name of each open element below the first.
    open: Vec<[String; 3]>,
}

impl ContentForwarder {
    pub fn new(handler: Object) -> Self {
        Self { handler, open: Vec::new() }
    }
}

fn names(context: &Context, tag: &Element) -> [String; 3] {
    let local = if context.cursor.is_namespace_aware { tag.name() } else { "" };
    [tag.namespace().unwrap_or_default(), local, tag.qualified_name()].map(String::from)
}

impl Capture for ContentForwarder {
    fn absorb(&mut self, context: &mut Context, event: Event<'_>, tag: &Element) -> Result<bool> {
        let handler = &self.handler;
        match event {
            Event::Start => {
                let ([namespace, local, name], attributes) =
                    (&names(context, tag), sax_attributes(context, tag)?);
                context.lend(|| {
                    handler.call::<()>("startElement", (namespace, local, name, attributes))
                })?;
                self.open.push(names(context, tag));
            }
            Event::End => {
                let inner = self.open.pop();
                let is_inner = inner.is_some();
                let [namespace, local, name] = inner.unwrap_or_else(|| names(context, tag));
                context.lend(|| handler.call::<()>("endElement", (namespace, local, name)))?;
                return Ok(is_inner);
            }
            Event::Text(units) => {
                context.lend(|| handler.call::<()>("characters", (units, 0, units.len())))?
            }
            Event::Instruction { target, data } => {
                context.lend(|| handler.call::<()>("processingInstruction", (target, data)))?
            }
            Event::SkippedDtd => {}
        }
        Ok(true)
    }
}
