//! Walks a document's events, and fires the rules.

use std::sync::Arc;

use super::context::{Capture, Context, Request};
use super::rule::{Entry, Matched, RuleTable};
use super::rule_set::{Rules, relative};
use super::settings::Digester;
use crate::digester::matching::{PathNode, Paths};
use crate::digester::xml::{
    self, Cursor, Document, Element, Event, EventReader, Parser, ParserOptions,
};
use crate::error::{Result, error, excerpt};

/// A plugin's rules could create the same plugin again, at the same element.
const MAX_MOUNTS: usize = 100;

/// An open element. Its buffers serve the next element at the same depth.
#[derive(Default)]
struct OpenElement {
    element: Element,
    rules: Matched,
    node: PathNode,
    /// How many plugins begin here.
    mounts: usize,
    at_children: Vec<Arc<Entry>>,
    wants_text: bool,
    text: Vec<u16>,
}

struct Walk<'c> {
    context: &'c mut Context,
    digester: Digester,
    paths: Paths<Arc<Entry>>,
    /// The first stands for the document. Those past `depth` are spare.
    frames: Vec<OpenElement>,
    depth: usize,
    /// What takes the events in the rules' place, and which of the element's rules asked for that.
    capture: Option<(Box<dyn Capture>, usize)>,
}

pub fn run(context: &mut Context, document: Document<'_>) -> Result<()> {
    let digester = context.digester.clone();
    context.cursor = Cursor::new(&document.name);
    context.cursor.is_namespace_aware = digester.0.parser.namespace_aware;
    let table = table_for_document(context)?;
    let class_loader = digester.0.settings.class_loader.as_ref();
    let namespace_aware = context.cursor.is_namespace_aware;
    let other_parser = (namespace_aware != digester.0.parser.namespace_aware)
        .then(|| {
            Parser::new(
                &ParserOptions { namespace_aware, ..digester.0.parser_options.clone() },
                class_loader,
            )
        })
        .transpose()?;
    let parser = other_parser.as_ref().unwrap_or(&digester.0.parser);
    let mut reader = EventReader::open(parser, document, class_loader, &context.cursor)?;
    let mut paths = Paths::new();
    let frames = vec![OpenElement { node: paths.mount(table, "", true), ..OpenElement::default() }];
    let mut walk = Walk { context, digester, paths, frames, depth: 0, capture: None };
    let mut element = Element::default();
    while let Some(event) = reader.next(&mut walk.context.cursor, &mut element)? {
        walk.handle(event, &mut element).map_err(|error| walk.context.blame(error))?;
        walk.context.firing = None;
    }
    walk.finish().map_err(|error| walk.context.blame(error))
}

/// The digester's own table, unless Java code adds rules. That code may also ask for namespaces.
fn table_for_document(context: &mut Context) -> Result<Arc<RuleTable>> {
    let digester = context.digester.clone();
    let (table, settings) = (&digester.0.table, &digester.0.settings);
    if table.rules().all(|entry| entry.expand.is_none()) {
        return Ok(table.clone());
    }
    let entries = table.rules().map(|entry| Entry::clone(entry)).collect();
    let rules = context.expand(Rules { entries, ..Rules::new() })?;
    let is_aware = &mut context.cursor.is_namespace_aware;
    *is_aware = settings.namespace_aware.unwrap_or(*is_aware || rules.has_namespaces());
    rules.into_table(settings)
}

impl Walk<'_> {
    fn handle(&mut self, event: Event<'_>, element: &mut Element) -> Result<()> {
        if let Some((capture, rule)) = &mut self.capture {
            self.context.fire(&self.frames[self.depth].rules, *rule);
            let is_start = matches!(event, Event::Start);
            let tag = if is_start { element } else { &self.frames[self.depth].element };
            if capture.absorb(self.context, event, tag)? {
                return Ok(());
            }
            (self.capture, self.context.request) = (None, None);
            return self.end();
        }
        match event {
            Event::Start => self.start(element),
            Event::End => self.end(),
            Event::Text(units) if self.frames[self.depth].wants_text => {
                self.frames[self.depth].text.extend_from_slice(units);
                Ok(())
            }
            Event::SkippedDtd => {
                let dtd = excerpt(&self.context.cursor.system_id);
                self.context.warn(format_args!("the DTD {dtd} was not read, so any attribute defaults in it are missing; register it, or allow its folder"));
                Ok(())
            }
            Event::Text(_) | Event::Instruction { .. } => Ok(()),
        }
    }

    fn start(&mut self, element: &mut Element) -> Result<()> {
        if !self.context.added.is_empty() {
            self.add_rules()?;
        }
        self.depth += 1;
        if self.frames.len() == self.depth {
            self.frames.push(OpenElement::default());
        }
        let (above, below) = self.frames.split_at_mut(self.depth);
        let (parent, frame, context) = (&above[self.depth - 1], &mut below[0], &mut *self.context);
        std::mem::swap(&mut frame.element, element);
        frame.at_children.clear();
        frame.text.clear();
        (frame.wants_text, frame.mounts) = (false, 0);

        (frame.rules, frame.node) = self.paths.find(parent.node, &frame.element, context.path())?;
        if !parent.at_children.is_empty() {
            frame.rules = frame.rules.iter().chain(&parent.at_children).cloned().collect();
        }
        if frame.rules.is_empty() {
            context.warn("no rule matches this element");
            return Ok(());
        }
        for attribute in &mut frame.element.attributes[..frame.element.count] {
            xml::substitute(&mut attribute.value, &self.digester.0.settings.variables)?;
        }

        let mut index = 0;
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
                Some(Request::Capture(capture)) => self.capture = Some((capture, index - 1)),
                Some(Request::Mount { .. }) if frame.mounts == MAX_MOUNTS => {
                    return Err(error!(
                        Limit,
                        "more than {MAX_MOUNTS} plugins begin at one element"
                    ));
                }
                Some(Request::Mount { table, is_reused }) => {
                    let own = table.exactly("", frame.element.namespace());
                    frame.node = self.paths.mount(table, context.path(), is_reused);
                    frame.mounts += 1;
                    let (fired, waiting) = frame.rules.split_at(index);
                    frame.rules = [fired, &own, waiting].concat().into();
                }
            }
        }
        Ok(())
    }

    /// Puts the rules that Java code has added into the table that is in force.
    #[cold]
    fn add_rules(&mut self) -> Result<()> {
        let added = std::mem::take(&mut self.context.added);
        let Some((table, base)) = self.paths.table_mut(self.context.path()) else { return Ok(()) };
        for entry in added {
            match relative(base, entry.pattern.as_deref().unwrap_or_default()) {
                Some(pattern) => Entry { pattern: Some(pattern.into()), ..entry }.add_to(table)?,
                None => self
                    .context
                    .warn(format_args!("{entry:?} is outside its plugin, so it is ignored")),
            }
        }
        Ok(())
    }

    fn end(&mut self) -> Result<()> {
        let OpenElement { element, rules, wants_text, text, mounts, .. } =
            &mut self.frames[self.depth];
        self.depth -= 1;
        if *wants_text {
            xml::decode(text, &mut element.text);
            xml::substitute(&mut element.text, &self.digester.0.settings.variables)?;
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
        self.paths.unmount(*mounts);
        Ok(())
    }

    fn finish(&mut self) -> Result<()> {
        let rules: Matched = self.paths.all_rules().cloned().collect();
        for (index, entry) in rules.iter().enumerate() {
            self.context.fire(&rules, index);
            entry.rule.finish(self.context)?;
        }
        Ok(())
    }
}
