//! Writes the Rust module.
//!
//! The types stand in modules that follow the packages. Their functions stand apart in one private
//! module, where no class called `String` or `Result` can hide Rust's.

use std::collections::{BTreeMap, BTreeSet};

use super::classes::{Classes, Library};
use super::members::{Doc, Function, Members};
use super::parameters::Parameters;
use super::results::{Results, Returns};
use super::{docs, names};
use crate::call::Field;
use crate::class::supertypes;
use crate::error::Result;
use crate::handle::Class;
use crate::types::CONSTRUCTOR;
use crate::vm::Env;

/// These stand on each top-level item, since a file for `include!` can have no inner attribute.
const ATTRIBUTES: [&str; 3] = [
    "#[rustfmt::skip]",
    "#[allow(dead_code, deprecated, nonstandard_style, unreachable_pub, unused_imports, unused_qualifications)]",
    "#[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]",
];

const IMPORTS: [&str; 2] = [
    "use ::jcall::binding::{self, Any, Arguments, Gives, Or, Output, Selects, Varargs, known};",
    "use ::jcall::{Closure, Null, Object, Result, ToJava, Value};",
];

/// The names in the private module that a top-level package could have too.
const TAKEN: [&str; 14] = [
    "binding", "known", "param", "result", "bool", "char", "i8", "u8", "i16", "u16", "i32", "i64",
    "f32", "f64",
];

const DEPRECATED: &str = "#[deprecated = \"deprecated in Java\"]";
const INDENT: &str = "    ";

/// The path of a bound type from within the private module.
pub fn path(binary_name: &str) -> String {
    let parts = names::path(binary_name);
    let start = if imported_package(&parts).is_some() { "" } else { "super::" };
    format!("{start}{}", parts.join("::"))
}

fn imported_package(path: &[String]) -> Option<&str> {
    path.split_last()?.1.first().map(String::as_str).filter(|name| !TAKEN.contains(name))
}

pub fn tuple(items: &[String]) -> String {
    format!("({}{})", items.join(", "), if items.len() == 1 { "," } else { "" })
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

/// `name`, or else with a number. Only private names are made so.
pub fn unused_name<T>(name: &str, used: &BTreeMap<String, T>) -> String {
    let mut numbered = (2..).map(|number| format!("{name}_{number}"));
    let mut names = std::iter::once(name.to_owned()).chain(&mut numbered);
    names.find(|name| !used.contains_key(name)).unwrap_or_default()
}

/// Lines of source, indented by the blocks that are open.
#[derive(Default)]
struct Text {
    text: String,
    depth: usize,
}

impl Text {
    fn line(&mut self, line: impl AsRef<str>) {
        self.text.extend(std::iter::repeat_n(INDENT, self.depth).chain([line.as_ref(), "\n"]));
    }

    /// An empty line, unless a block has just opened.
    fn gap(&mut self) {
        if !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    fn open(&mut self, head: impl AsRef<str>) {
        self.line(format!("{} {{", head.as_ref()));
        self.depth += 1;
    }

    fn close(&mut self) {
        self.depth -= 1;
        self.line("}");
    }

    fn attributes_if_top_level(&mut self) {
        if self.depth == 0 {
            ATTRIBUTES.iter().for_each(|attribute| self.line(attribute));
        }
    }

    /// A function that is deprecated only in some of its forms has no attribute.
    fn doc(&mut self, docs: &[&Doc]) {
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

    fn function(&mut self, head: String, body: String) {
        self.line("#[inline]");
        self.open(format!("pub fn {head}"));
        self.line(format!("binding::{body}"));
        self.close();
    }
}

struct Writer<'a> {
    classes: &'a Classes,
    parameters: Parameters,
    results: Results<'a>,
    types: Text,
    /// The packages whose modules are open in `types`, as Rust names them.
    open_modules: Vec<String>,
    functions: Text,
}

pub fn write(library: &mut Library, asked: &[String], classes: &Classes) -> Result<String> {
    let mut writer = Writer {
        classes,
        parameters: Parameters::new(classes)?,
        results: Results::new(classes)?,
        types: Text::default(),
        open_modules: Vec::new(),
        functions: Text::default(),
    };
    let asked = BTreeSet::from_iter(asked.iter().map(|name| docs::one_line(name)));
    writer.types.line("// @generated by `jcall bind`. Do not edit; generate it again from:");
    asked.iter().for_each(|name| writer.types.line(format!("//   {name}")));

    let by_path: BTreeMap<_, _> =
        classes.iter().map(|(name, class)| (names::path(name), class)).collect();
    writer.begin_functions(by_path.keys().filter_map(|path| imported_package(path)).collect());
    for (path, class) in &by_path {
        let members = Members::of(library, class)?;
        let is_deprecated =
            library.file(class.name())?.is_some_and(|file| file.attributes.is_deprecated);
        writer.class(path, class, &members, is_deprecated)?;
    }
    writer.enter(&[], "");
    Ok(writer.finish())
}

impl Writer<'_> {
    fn begin_functions(&mut self, packages: BTreeSet<&str>) {
        let out = &mut self.functions;
        out.gap();
        out.attributes_if_top_level();
        out.open("mod members_");
        IMPORTS.iter().for_each(|import| out.line(import));
        packages.iter().for_each(|package| out.line(format!("use super::{package};")));
    }

    fn finish(self) -> String {
        let mut out = self.functions;
        out.gap();
        out.open("binding::parameters!");
        out.open("mod param");
        self.parameters.declarations().for_each(|line| out.line(line));
        out.close();
        out.close();

        out.gap();
        out.open("mod result");
        for name in self.results.tables.keys() {
            out.line(format!("#[derive(Debug)] pub enum {name} {{}}"));
        }
        out.close();
        for (name, rows) in &self.results.tables {
            out.gap();
            rows.iter().for_each(|row| out.line(format!("{row} for result::{name} {{}}")));
        }
        out.close();
        self.types.text + &out.text
    }

    /// Closes and opens modules, until those of `modules` are open.
    fn enter(&mut self, modules: &[String], binary_name: &str) {
        while !modules.starts_with(&self.open_modules) {
            self.open_modules.pop();
            self.types.close();
        }
        for (depth, module) in modules.iter().enumerate().skip(self.open_modules.len()) {
            let package = Vec::from_iter(binary_name.split('.').take(depth + 1)).join(".");
            self.types.gap();
            self.types.line(format!("/// {}", docs::code(&format!("package {package}"))));
            self.types.attributes_if_top_level();
            self.types.open(format!("pub mod {module}"));
            self.open_modules.push(module.clone());
        }
    }

    fn class(
        &mut self,
        rust_path: &[String],
        class: &Class,
        members: &Members,
        is_deprecated: bool,
    ) -> Result<()> {
        let Some((name, modules)) = rust_path.split_last() else { return Ok(()) };
        let rust_name = |function: &Function| names::method(&function.name, function.is_static);
        let statics: BTreeSet<_> =
            members.functions.iter().filter(|function| function.is_static).map(rust_name).collect();
        let (hidden, own): (Vec<_>, Vec<_>) = (members.functions.iter())
            .partition(|function| !function.is_static && statics.contains(&rust_name(function)));

        self.enter(modules, class.name());
        self.declare(name, class, members, is_deprecated, !hidden.is_empty());

        let own_path = path(class.name());
        self.functions.gap();
        self.functions.open(format!("impl {own_path}"));
        own.iter().try_for_each(|function| self.function(class, function))?;
        members.fields.iter().try_for_each(|(field, doc)| self.field(field, doc))?;
        self.functions.close();
        if !hidden.is_empty() {
            self.functions.gap();
            self.functions.open(format!("impl {}", names::inner_struct(&own_path)));
            hidden.iter().try_for_each(|function| self.function(class, function))?;
            self.functions.close();
        }

        let above = supertypes(&Env::current()?, &class.0)?;
        let bound = above.iter().skip(1).filter(|class| self.classes.contains_key(class.name()));
        let paths: Vec<String> = bound.map(|class| path(class.name())).collect();
        if !paths.is_empty() {
            let list = wrapped(&Vec::from_iter(paths.iter().map(String::as_str)), 2);
            self.functions.line(format!("binding::supertypes!({own_path}: {list});"));
        }
        Ok(())
    }

    fn declare(
        &mut self,
        name: &str,
        class: &Class,
        members: &Members,
        is_deprecated: bool,
        has_inner: bool,
    ) {
        let (out, inner) = (&mut self.types, names::inner_struct(name));
        out.gap();
        out.line(format!("/// {}", docs::code(&docs::class(class))));
        if !members.left_out.is_empty() {
            out.line("///");
            out.line("/// These members are left out, for want of a class on the class path:");
            members.left_out.iter().for_each(|sentence| out.line(format!("/// - {sentence}")));
        }
        if is_deprecated {
            out.line(DEPRECATED);
        }
        out.attributes_if_top_level();
        out.line("#[derive(Clone)]");
        out.line(format!(
            "pub struct {name}({});",
            if has_inner { &inner } else { "::jcall::Object" }
        ));
        if has_inner {
            out.line(format!("/// The methods of [`{name}`] that share their names with static ones. It derefs to this."));
            out.attributes_if_top_level();
            out.line("#[derive(Clone, Debug)]");
            out.line(format!("pub struct {inner}(::jcall::Object);"));
        }
        let through = if has_inner { format!(" through {inner}") } else { String::new() };
        let binding = format!("::jcall::binding::class!({name} = {:?}{through});", class.name());
        // An attribute on a macro's call does not reach what it expands to.
        out.attributes_if_top_level();
        out.line(if out.depth == 0 { format!("const _: () = {{ {binding} }};") } else { binding });
    }

    fn function(&mut self, class: &Class, function: &Function) -> Result<()> {
        let Function { name, is_static, forms, takes_nothing } = function;
        let (generics, selects, result) = match self.results.of(class, function)? {
            Returns::Always(ty) => ("", String::new(), ty),
            Returns::ByTable(table) => {
                ("<R: Output>", format!(" + Selects<{table}, R>"), "R".into())
            }
        };
        let mut inputs = Vec::from_iter((!is_static).then(|| "&self".to_owned()));
        let arguments = if *takes_nothing && selects.is_empty() {
            "()"
        } else {
            inputs.push(format!(
                "arguments: impl Arguments<{}>{selects}",
                self.parameters.forms(forms)?
            ));
            "arguments"
        };
        let (rust_name, body) = match is_static {
            _ if **name == *CONSTRUCTOR => ("new".to_owned(), format!("construct({arguments})")),
            true => (
                names::method(name, true),
                format!("call_static(Self::class, {name:?}, {arguments})"),
            ),
            false => (names::method(name, false), format!("call(self, {name:?}, {arguments})")),
        };
        let result = if **name == *CONSTRUCTOR { "Self" } else { &result };
        self.functions.doc(&Vec::from_iter(forms.iter().map(|form| &form.doc)));
        let head = format!("{rust_name}{generics}({}) -> Result<{result}>", inputs.join(", "));
        self.functions.function(head, body);
        Ok(())
    }

    fn field(&mut self, field: &Field, doc: &Doc) -> Result<()> {
        let (name, ty) = (field.name(), &field.entry.ty);
        let (receiver, suffix, target) = match field.modifiers().is_static() {
            true => (None, "_static", "Self::class"),
            false => (Some("&self"), "", "self"),
        };
        let (getter, rust_type) = (names::getter(name), self.results.rust_type(ty));
        self.functions.doc(&[doc]);
        self.functions.function(
            format!("{getter}({}) -> Result<{rust_type}>", receiver.unwrap_or_default()),
            format!("get{suffix}({target}, {name:?})"),
        );
        if !field.modifiers().is_final() {
            let value =
                format!("value: impl ToJava + Arguments<({},)>", self.parameters.parameter([ty])?);
            let inputs = Vec::from_iter(receiver.into_iter().chain([&*value])).join(", ");
            self.functions.doc(&[doc]);
            self.functions.function(
                format!("{}({inputs}) -> Result<()>", names::setter(name)),
                format!("set{suffix}({target}, {name:?}, value)"),
            );
        }
        Ok(())
    }
}
