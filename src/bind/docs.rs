//! Declarations as Java source writes them, for the doc comments.

use crate::call::Field;
use crate::class::Overload;
use crate::handle::Class;
use crate::types::class_file::Attributes;
use crate::types::{Primitive, Type};

/// How deeply type arguments may nest. Past that, the erased types are shown.
const MAX_DEPTH: usize = 32;

/// A class file's names can hold any character, and must not end a comment or hide a part of it.
pub fn one_line(text: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || c == ' ' || c.is_ascii_graphic() && c != '`';
    let shown = |c: char| if is_plain(c) { c.to_string() } else { c.escape_unicode().to_string() };
    if text.chars().all(is_plain) { text.to_owned() } else { text.chars().map(shown).collect() }
}

pub fn code(text: &str) -> String {
    format!("`{}`", one_line(text))
}

pub fn class(class: &Class) -> String {
    let modifiers = class.modifiers();
    let kind = match () {
        _ if class.is_interface() => "interface",
        _ if class.is_enum() => "enum",
        _ if modifiers.is_abstract() => "abstract class",
        _ if modifiers.is_final() => "final class",
        _ => "class",
    };
    format!("public {kind} {}", class.canonical_name())
}

pub fn field(field: &Field, attributes: &Attributes) -> String {
    let generic = attributes.signature.as_deref().and_then(|text| Signature(text).ty(0));
    let ty = generic.unwrap_or_else(|| field.entry.ty.short_name().to_owned());
    format!("{} {ty} {}", field.modifiers(), field.name())
}

pub fn method(overload: &Overload, result: &Type, attributes: &Attributes) -> String {
    let erased = || MethodTypes {
        variables: String::new(),
        parameters: overload.erased.iter().map(|ty| ty.short_name().to_owned()).collect(),
        result: result.short_name().to_owned(),
    };
    // The generic signature of an inner class's constructor lacks the enclosing object.
    let MethodTypes { variables, mut parameters, result } =
        (attributes.signature.as_deref().and_then(|text| Signature(text).method()))
            .filter(|generic| generic.parameters.len() == overload.erased.len())
            .unwrap_or_else(erased);

    if let Some(last) = parameters.last_mut().filter(|_| overload.modifiers.is_varargs()) {
        *last = format!("{}...", last.strip_suffix("[]").unwrap_or(last));
    }
    let is_static = overload.modifiers.is_static();
    let mut slot = usize::from(!is_static);
    for (index, (text, ty)) in parameters.iter_mut().zip(&overload.erased).enumerate() {
        let name = attributes.parameter_names.get(index).or(attributes.first_variables.get(&slot));
        if let Some(name) = name.filter(|name| !name.is_empty()) {
            *text += &format!(" {name}");
        }
        slot += if ty.primitive().is_some_and(|kind| kind.bits() == 64) { 2 } else { 1 };
    }

    let declaration = &overload.declaration;
    let head = match declaration.is_constructor() {
        true => declaration.holder_type.short_name().to_owned(),
        false => format!("{result} {}", declaration.name),
    };
    let thrown: Vec<String> = attributes.exceptions.iter().map(|name| short_name(name)).collect();
    let throws =
        if thrown.is_empty() { String::new() } else { format!(" throws {}", thrown.join(", ")) };
    let modifiers = if is_static { "public static" } else { "public" };
    format!("{modifiers} {variables}{head}({}){throws}", parameters.join(", "))
}

fn short_name(binary_name: &str) -> String {
    binary_name.rsplit(['.', '/']).next().unwrap_or_default().replace('$', ".")
}

struct MethodTypes {
    /// `<T> `, or nothing.
    variables: String,
    parameters: Vec<String>,
    result: String,
}

/// The rest of a generic signature (JVMS 4.7.9.1). The JVM does not check one, so any step may fail.
struct Signature<'a>(&'a str);

impl<'a> Signature<'a> {
    fn eat(&mut self, mark: char) -> bool {
        self.0.strip_prefix(mark).map(|rest| self.0 = rest).is_some()
    }

    fn until(&mut self, marks: &[char]) -> Option<&'a str> {
        let word;
        (word, self.0) = self.0.split_at(self.0.find(marks)?);
        Some(word)
    }

    fn list(
        &mut self,
        end: char,
        mut item: impl FnMut(&mut Self) -> Option<String>,
    ) -> Option<Vec<String>> {
        std::iter::from_fn(|| (!self.eat(end)).then(|| item(self))).collect()
    }

    fn method(&mut self) -> Option<MethodTypes> {
        let variables = match self.eat('<') {
            true => format!("<{}> ", self.list('>', Self::variable)?.join(", ")),
            false => String::new(),
        };
        self.eat('(').then_some(())?;
        let parameters = self.list(')', |rest| rest.ty(0))?;
        Some(MethodTypes { variables, parameters, result: self.ty(0)? })
    }

    fn variable(&mut self) -> Option<String> {
        let (name, mut bounds) = (self.until(&[':'])?, Vec::new());
        while self.eat(':') {
            if !self.0.starts_with(':') {
                bounds.push(self.ty(0)?);
            }
        }
        Some(match bounds == ["Object"] {
            true => name.to_owned(),
            false => format!("{name} extends {}", bounds.join(" & ")),
        })
    }

    fn ty(&mut self, depth: usize) -> Option<String> {
        let code = self.0.chars().next().filter(|_| depth < MAX_DEPTH)?;
        self.eat(code);
        Some(match code {
            'V' => "void".to_owned(),
            '[' => self.ty(depth + 1)? + "[]",
            '*' => "?".to_owned(),
            '+' => format!("? extends {}", self.ty(depth + 1)?),
            '-' => format!("? super {}", self.ty(depth + 1)?),
            'L' | 'T' => {
                let mut text = String::new();
                loop {
                    text += &short_name(self.until(&['<', '.', ';'])?);
                    if self.eat('<') {
                        text +=
                            &format!("<{}>", self.list('>', |rest| rest.ty(depth + 1))?.join(", "));
                    }
                    if !self.eat('.') {
                        break self.eat(';').then_some(text)?;
                    }
                    text.push('.');
                }
            }
            _ => Primitive::from_code(code)?.name().to_owned(),
        })
    }
}
