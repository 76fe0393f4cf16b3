//! Keeps a part of the document as DOM.

use crate::digester::engine::{Capture, Context, Request, Rule};
use crate::digester::xml::{Element, Event, trim};
use crate::error::Result;
use crate::{Object, Value};

/// Builds an element and its content as an `org.w3c.dom` node. No rule fires inside it.
///
/// The node is pushed once the end tag is reached, before any `body` or `end` fires, and is popped
/// by this rule's `end`. Comments, and text that is only white space, are left out.
///
/// ```
/// use jcall::digester::{Digester, Document, NodeCreate, Rules};
///
/// let digester = Digester::new(Rules::new().on("page/note", NodeCreate::element()))?;
/// let xml = "<page><note>Handle with <b>care</b></note></page>";
/// let note: jcall::Object = digester.parse(Document::text(xml))?;
/// assert_eq!(note.call::<String>("getTextContent", ())?, "Handle with care");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Debug)]
pub struct NodeCreate {
    is_fragment: bool,
}

impl NodeCreate {
    /// Builds an `Element`.
    pub fn element() -> Self {
        Self { is_fragment: false }
    }

    /// Builds a `DocumentFragment` of the content alone.
    pub fn fragment() -> Self {
        Self { is_fragment: true }
    }
}

/// The `javax.xml.parsers.DocumentBuilder` of a parse.
#[derive(Default)]
struct DomBuilder(Option<Object>);

fn new_document(context: &mut Context) -> Result<Object> {
    let builder = match context.document_state::<DomBuilder>().0.clone() {
        Some(builder) => builder,
        None => {
            let class = context.class("javax.xml.parsers.DocumentBuilderFactory")?;
            let factory = context.call_static(&class, "newDefaultInstance", &[])?.to()?;
            let builder = context.call(&factory, "newDocumentBuilder", &[])?.to()?;
            context.document_state::<DomBuilder>().0.insert(builder).clone()
        }
    };
    context.call(&builder, "newDocument", &[])?.to()
}

impl Rule for NodeCreate {
    fn begin(&self, context: &mut Context, element: &Element) -> Result<()> {
        let document = new_document(context)?;
        let root = match self.is_fragment {
            true => context.call(&document, "createDocumentFragment", &[])?.to()?,
            false => new_element(context, &document, element, element.name())?,
        };

        let tree = DomTree { document, open: vec![root], text: Vec::new() };
        context.request = Some(Request::Capture(Box::new(tree)));
        Ok(())
    }

    fn end(&self, context: &mut Context, _: &Element) -> Result<()> {
        context.pop().map(drop)
    }

    fn wants_body(&self) -> bool {
        false
    }

    fn describe(&self) -> String {
        "node-create".into()
    }
}

fn new_element(
    context: &mut Context,
    document: &Object,
    tag: &Element,
    name: &str,
) -> Result<Object> {
    let is_aware = context.cursor.is_namespace_aware;
    let (create, set, skipped) = match is_aware {
        true => ("createElementNS", "setAttributeNS", 0),
        false => ("createElement", "setAttribute", 1),
    };
    let texts = [tag.namespace(), Some(name)];
    let node = context.call_with_texts(document, create, &texts[skipped..])?.to()?;
    for attribute in tag.attributes() {
        let texts =
            [attribute.namespace(), Some(attribute.qualified_name()), Some(attribute.value())];
        context.call_with_texts(&node, set, &texts[skipped..])?;
    }
    Ok(node)
}

/// A node that is being built.
struct DomTree {
    document: Object,
    open: Vec<Object>,
    text: Vec<u16>,
}

impl Capture for DomTree {
    /// At the node's own end tag, this pushes the node.
    fn absorb(&mut self, context: &mut Context, event: Event<'_>, tag: &Element) -> Result<bool> {
        if !matches!(event, Event::Text(_)) {
            self.end_text(context)?;
        }
        match event {
            Event::Text(units) => self.text.extend_from_slice(units),
            Event::Start => {
                self.open.push(new_element(context, &self.document, tag, tag.qualified_name())?);
            }
            Event::Instruction { target, data } => {
                let (create, texts) =
                    ("createProcessingInstruction", [Some(&*target), Some(&*data)]);
                let node = context.call_with_texts(&self.document, create, &texts)?;
                self.append(context, node)?;
            }
            Event::SkippedDtd => {}
            // Appending only now spares the DOM a walk up the ancestors for every node.
            Event::End => match self.open.pop().map(Value::Object) {
                Some(node) if self.open.is_empty() => {
                    return context.push_value(node).map(|()| false);
                }
                Some(node) => self.append(context, node)?,
                None => return Ok(false),
            },
        }
        Ok(true)
    }
}

impl DomTree {
    fn end_text(&mut self, context: &mut Context) -> Result<()> {
        let text = String::from_utf16_lossy(&self.text);
        self.text.clear();
        if trim(&text).is_empty() {
            return Ok(());
        }
        let node = context.call_with_texts(&self.document, "createTextNode", &[Some(&text)])?;
        self.append(context, node)
    }

    fn append(&self, context: &mut Context, node: Value) -> Result<()> {
        let Some(parent) = self.open.last() else { return Ok(()) };
        context.call(parent, "appendChild", &[node]).map(drop)
    }
}
