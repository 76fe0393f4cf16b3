//! Writes what Rust needs to know of the Java helpers, so that it is written by hand only in Java:
//! a module for each class, with its constants and its methods.

use std::collections::BTreeMap;
use std::fmt::Write;

/// The items of each module, by the simple name of its class.
#[derive(Default)]
pub struct Modules(BTreeMap<String, String>);

impl Modules {
    /// Adds each constant that is a literal number. They come from the source, so that they are there
    /// on docs.rs too, which has no javac.
    pub fn add_constants(&mut self, class: &str, source: &str) {
        let constant = |line: &str| {
            let (head, value) = line.split_once("static final ")?.1.split_once(" = ")?;
            let (java_type, name) = head.split_once(' ')?;
            let types = [("byte", "u8"), ("char", "u16"), ("int", "i32"), ("long", "i64")];
            let (_, rust_type) = types.into_iter().find(|(java, _)| *java == java_type)?;
            let value = value.strip_suffix(';')?.trim_end_matches('L');
            let is_literal = value.starts_with(|first: char| first.is_ascii_digit())
                && value.chars().all(|part| part.is_ascii_hexdigit() || "x_".contains(part));
            is_literal.then(|| format!("pub const {name}: {rust_type} = {value};\n"))
        };
        // A nested class's are indented further.
        let lines = source.lines().filter(|line| !line.starts_with("     "));
        self.0.entry(class.into()).or_default().extend(lines.filter_map(constant));
    }

    /// Adds each method that is neither private nor overloaded. A constructor is called `new`,
    /// and `$` becomes `_`.
    pub fn add_methods(&mut self, binary_name: &str, class_file: &[u8]) -> Option<()> {
        const STATIC: u16 = 0x0008;
        const PRIVATE_OR_SYNTHETIC: u16 = 0x1002;
        let mut methods = Reader(class_file).methods()?;
        methods
            .retain(|method| method.flags & PRIVATE_OR_SYNTHETIC == 0 && method.name != "<clinit>");
        let items = self.0.entry(binary_name.rsplit('.').next()?.into()).or_default();
        for Method { flags, name, descriptor } in &methods {
            if methods.iter().filter(|it| it.name == *name).count() > 1 {
                continue;
            }
            let (item, arity) =
                (name.replace("<init>", "new").replace('$', "_"), arity(descriptor));
            let kind = if flags & STATIC == 0 { "of_object" } else { "of_class" };
            let method =
                format!("super::KnownMethod::{kind}({binary_name:?}, {name:?}, {descriptor:?})");
            let value = format!(
                "{{ static METHOD: super::KnownMethod = {method}; super::Helper(&METHOD, {descriptor:?}) }}"
            );
            // Rust 1.88 refuses a `const` that refers to a cell.
            writeln!(items, "pub static r#{item}: super::Helper<{arity}> = {value};").ok()?;
        }
        Some(())
    }

    pub fn into_source(self) -> String {
        self.0.iter().map(|(class, items)| format!("pub mod {class} {{\n{items}}}\n")).collect()
    }
}

fn arity(descriptor: &str) -> usize {
    let mut codes = descriptor[1..].chars().take_while(|&code| code != ')');
    let mut count = 0;
    while let Some(code) = codes.next() {
        count += usize::from(code != '[');
        if code == 'L' {
            codes.find(|&part| part == ';');
        }
    }
    count
}

struct Method<'a> {
    flags: u16,
    name: &'a str,
    descriptor: &'a str,
}

/// The rest of a class file (JVMS 4.1) that javac has just written.
struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn number(&mut self, bytes: usize) -> Option<usize> {
        Some(self.take(bytes)?.iter().fold(0, |number, &byte| number << 8 | usize::from(byte)))
    }

    /// So many bytes as the number before them says.
    fn run(&mut self, length_bytes: usize) -> Option<&'a [u8]> {
        self.number(length_bytes).and_then(|length| self.take(length))
    }

    fn methods(mut self) -> Option<Vec<Method<'a>>> {
        self.take(8)?;
        let (count, mut texts) = (self.number(2)?, vec![""]);
        while texts.len() < count {
            let tag = self.number(1)?;
            let bytes = match tag {
                1 => self.run(2),
                7 | 8 | 16 | 19 | 20 => self.take(2),
                15 => self.take(3),
                5 | 6 => self.take(8).inspect(|_| texts.push("")),
                _ => self.take(4),
            };
            texts.push(str::from_utf8(bytes?).unwrap_or_default());
        }
        self.take(6)?;
        self.number(2).and_then(|interfaces| self.take(2 * interfaces))?;
        let _fields = self.members(&texts)?;
        self.members(&texts)
    }

    fn members(&mut self, texts: &[&'a str]) -> Option<Vec<Method<'a>>> {
        let count = self.number(2)?;
        let member = |_| {
            let flags = self.number(2)? as u16;
            let (name, descriptor) = (texts.get(self.number(2)?)?, texts.get(self.number(2)?)?);
            for _ in 0..self.number(2)? {
                self.take(2).and_then(|_| self.run(4))?;
            }
            Some(Method { flags, name, descriptor })
        };
        (0..count).map(member).collect()
    }
}
