//! Lays out Rust source.

use super::members::Doc;
use super::names;
use crate::call::Field;
use crate::error::Result;

/// These stand on each top-level item, since a file for `include!` can have no inner attribute.
const ATTRIBUTES: [&str; 4] = [
    "#[rustfmt::skip]",
    "#[allow(dead_code, deprecated, missing_copy_implementations, nonstandard_style)]",
    "#[allow(unnameable_types, unreachable_pub, unused_imports, unused_qualifications)]",
    "#[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]",
];

pub const DEPRECATED: &str = "#[deprecated = \"deprecated in Java\"]";
const INDENT: &str = "    ";

pub fn tuple(items: &[String]) -> String {
    format!("({}{})", items.join(", "), if items.len() == 1 { "," } else { "" })
}

/// `<K, V>`, or nothing.
pub fn angled(items: &[String]) -> String {
    if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
}

/// A list with commas. It goes on in further lines at this depth if it is long.
pub fn wrapped(items: &[&str], depth: usize) -> String {
    const WIDTH: usize = 100;
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut().filter(|line| line.len() + item.len() < WIDTH) {
            Some(line) => *line += &format!(", {item}"),
            None => lines.push((*item).to_owned()),
        }
    }
    lines.join(&format!(",\n{}", INDENT.repeat(depth)))
}

/// Lines of source, indented by the blocks that are open.
#[derive(Default)]
pub struct Text {
    pub text: String,
    pub depth: usize,
}

impl Text {
    pub fn line(&mut self, line: impl AsRef<str>) {
        self.text.extend(std::iter::repeat_n(INDENT, self.depth).chain([line.as_ref(), "\n"]));
    }

    /// An empty line, unless a block has just opened.
    pub fn gap(&mut self) {
        if !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    pub fn open(&mut self, head: impl AsRef<str>) {
        self.line(format!("{} {{", head.as_ref()));
        self.depth += 1;
    }

    pub fn close(&mut self) {
        self.depth -= 1;
        self.line("}");
    }

    pub fn attributes_if_top_level(&mut self) {
        if self.depth == 0 {
            ATTRIBUTES.iter().for_each(|attribute| self.line(attribute));
        }
    }

    /// A function that is deprecated only in some of its forms has no attribute.
    pub fn doc(&mut self, docs: &[&Doc]) {
        let is_deprecated = docs.iter().all(|doc| doc.is_deprecated);
        self.gap();
        for doc in docs {
            let bullet = if docs.len() > 1 { "- " } else { "" };
            let mark = if doc.is_deprecated && !is_deprecated { " (deprecated)" } else { "" };
            self.line(format!("/// {bullet}{}{mark}", doc.text));
        }
        if is_deprecated {
            self.line(DEPRECATED);
        }
    }

    pub fn function(&mut self, head: String, body: String) {
        self.line("#[inline]");
        self.line("#[track_caller]");
        self.open(format!("pub fn {head}"));
        self.line(format!("binding::{body}"));
        self.close();
    }

    /// The getter, and unless the field is final a setter whose value has the traits of `bound`.
    pub fn field(
        &mut self,
        field: &Field,
        doc: &Doc,
        rust_type: &str,
        bound: impl FnOnce() -> Result<String>,
    ) -> Result<()> {
        let (name, getter) = (field.name(), names::getter(field.name()));
        let (receiver, suffix, target) = match field.modifiers().is_static() {
            true => (None, "_static", "Self::class"),
            false => (Some("&self"), "", "self"),
        };
        self.doc(&[doc]);
        self.function(
            format!("{getter}({}) -> Result<{rust_type}>", receiver.unwrap_or_default()),
            format!("get{suffix}({target}, {name:?})"),
        );
        if !field.modifiers().is_final() {
            let value = format!("value: impl {}", bound()?);
            let inputs = Vec::from_iter(receiver.into_iter().chain([&*value])).join(", ");
            self.doc(&[doc]);
            self.function(
                format!("{}({inputs}) -> Result<()>", names::setter(name)),
                format!("set{suffix}({target}, {name:?}, value)"),
            );
        }
        Ok(())
    }
}
