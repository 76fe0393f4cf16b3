//! Walks a document's events, and fires the rules.

use std::sync::Arc;

use crate::digester::engine::rule_set::Entry;
use crate::digester::matching::table::{Matched, Parent, Paths, Table};
use crate::digester::rules::Tree;
use crate::digester::xml::{self, Cursor, Event, Reader};
use crate::digester::{Context, Digester, Document, Element, Rule, variables};
use crate::error::{Result, error};

/// A plugin's rules could create the same plugin again, at the same element.
const MAX_MOUNTS: usize = 100;

/// What a built-in rule asks of the engine, for the element that it has just begun.
pub(crate) enum Request {
    /// These rules take over below the element. Those with an empty pattern fire at it.
    Mount(Arc<Table>),
    /// This rule fires at each child, after the child's own.
    AtChildren(Arc<dyn Rule>),
    /// The content goes into this tree, and no rule sees it.
    Capture(Tree),
}

/// An open element. Its buffers serve the next element at the same depth.
#[derive(Default)]
struct Frame {
    element: Element,
    rules: Matched,
    as_parent: Parent,
    at_children: Vec<Arc<Entry>>,
    wants_text: bool,
    text: Vec<u16>,
}

struct Engine<'c> {
    context: &'c mut Context,
    digester: Digester,
    paths: Paths,
    /// The first stands for the document. Those past `depth` are spare.
    frames: Vec<Frame>,
    depth: usize,
    capture: Option<Tree>,
}

pub(crate) fn run(context: &mut Context, document: Document<'_>) -> Result<()> {
    let digester = context.digester.clone();
    context.cursor = Cursor::new(&document.name);
    let mut reader = Reader::open(&digester.0.parser, document, &context.cursor)?;
    let mut paths = Paths::default();
    let frames = vec![Frame { as_parent: paths.mount(&digester.0.table, ""), ..Frame::default() }];
    let mut engine = Engine { context, digester, paths, frames, depth: 0, capture: None };
    let mut element = Element::default();
    while let Some(event) = reader.next(&mut engine.context.cursor, &mut element)? {
        engine.handle(event, &mut element).map_err(|error| engine.context.blame(error))?;
        engine.context.firing = None;
    }
    engine.finish().map_err(|error| engine.context.blame(error))
}

impl Engine<'_> {
    fn handle(&mut self, event: Event<'_>, element: &mut Element) -> Result<()> {
        if let Some(tree) = &mut self.capture {
            self.context.fire(&self.frames[self.depth].rules, tree.rule);
            if tree.absorb(self.context, event, element)? {
                return Ok(());
            }
            self.capture = None;
            return self.end();
        }
        match event {
            Event::Start => self.start(element),
            Event::End => self.end(),
            Event::Text(units) if self.frames[self.depth].wants_text => {
                self.frames[self.depth].text.extend_from_slice(units);
                Ok(())
            }
            Event::Text(_) | Event::Instruction { .. } => Ok(()),
        }
    }

    fn start(&mut self, element: &mut Element) -> Result<()> {
        self.depth += 1;
        if self.frames.len() == self.depth {
            self.frames.push(Frame::default());
        }
        let (above, below) = self.frames.split_at_mut(self.depth);
        let (parent, frame, context) = (&above[self.depth - 1], &mut below[0], &mut *self.context);
        std::mem::swap(&mut frame.element, element);
        frame.at_children.clear();
        frame.text.clear();
        frame.wants_text = false;

        (frame.rules, frame.as_parent) =
            self.paths.find(parent.as_parent, &frame.element, context.path())?;
        if !parent.at_children.is_empty() {
            frame.rules = frame.rules.iter().chain(&parent.at_children).cloned().collect();
        }
        if frame.rules.is_empty() {
            context.warn("no rule matches this element");
            return Ok(());
        }
        for attribute in &mut frame.element.attributes[..frame.element.count] {
            variables::substitute(&mut attribute.value, &self.digester.0.settings.variables)?;
        }

        let (mut index, mut mounts) = (0, 0);
        while let Some(entry) = frame.rules.get(index) {
            context.fire(&frame.rules, index);
            entry.rule.begin(context, &frame.element)?;
            frame.wants_text |= entry.rule.wants_body();
            index += 1;
            match context.request.take() {
                None => {}
                Some(Request::AtChildren(rule)) => {
                    frame.at_children.push(Arc::new(Entry { rule, ..Entry::clone(entry) }));
                }
                Some(Request::Capture(tree)) => self.capture = Some(tree),
                Some(Request::Mount(_)) if mounts == MAX_MOUNTS => {
                    return Err(error!(
                        Limit,
                        "more than {MAX_MOUNTS} plugins begin at one element"
                    ));
                }
                Some(Request::Mount(table)) => {
                    mounts += 1;
                    frame.as_parent = self.paths.mount(&table, context.path());
                    let own = table.exactly("", frame.element.namespace());
                    let (fired, waiting) = frame.rules.split_at(index);
                    frame.rules = [fired, &own, waiting].concat().into();
                }
            }
        }
        Ok(())
    }

    fn end(&mut self) -> Result<()> {
        let Frame { element, rules, wants_text, text, .. } = &mut self.frames[self.depth];
        self.depth -= 1;
        if *wants_text {
            xml::decode(text, &mut element.text);
            variables::substitute(&mut element.text, &self.digester.0.settings.variables)?;
            for (index, entry) in rules.iter().enumerate() {
                if entry.rule.wants_body() {
                    self.context.fire(rules, index);
                    entry.rule.body(self.context, element, &element.text)?;
                }
            }
        }
        for (index, entry) in rules.iter().enumerate().rev() {
            self.context.fire(rules, index);
            entry.rule.end(self.context, element)?;
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<()> {
        let rules: Matched =
            self.paths.tables().flat_map(|table| &table.entries).cloned().collect();
        for (index, entry) in rules.iter().enumerate() {
            self.context.fire(&rules, index);
            entry.rule.finish(self.context)?;
        }
        Ok(())
    }
}
