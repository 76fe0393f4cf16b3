//! Declarations as Java source writes them, for the doc comments.

use crate::call::Field;
use crate::class::Overload;
use crate::handle::Class;
use crate::types::Type;
use crate::types::class_file::Attributes;
use crate::types::generic::{Generic, GenericSignature, TypeParameter};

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
    let generic = attributes.signature.as_deref().and_then(GenericSignature::parse);
    let ty = match generic.filter(|generic| generic.parameters.is_none()) {
        Some(generic) => generic.types[0].to_source(short_name),
        None => field.entry.ty.short_name().to_owned(),
    };
    format!("{} {ty} {}", field.modifiers(), field.name())
}

pub fn method(overload: &Overload, result: &Type, attributes: &Attributes) -> String {
    let written = |generic: GenericSignature| {
        // The generic signature of an inner class's constructor lacks the enclosing object.
        let parameters = generic.parameters.filter(|all| all.len() == overload.erased.len())?;
        let write = |ty: &Generic| ty.to_source(short_name);
        let variables = TypeParameter::declare(&generic.type_parameters, short_name);
        Some((variables, parameters.iter().map(write).collect(), write(&generic.types[0])))
    };
    let erased = || {
        let write = |ty: &Type| ty.short_name().to_owned();
        (String::new(), Vec::from_iter(overload.erased.iter().map(write)), write(result))
    };
    let generic = attributes.signature.as_deref().and_then(GenericSignature::parse);
    let (variables, mut parameters, result) = generic.and_then(written).unwrap_or_else(erased);

    if let Some(last) = parameters.last_mut().filter(|_| overload.modifiers.is_varargs()) {
        *last = format!("{}...", last.strip_suffix("[]").unwrap_or(last));
    }
    let is_static = overload.modifiers.is_static();
    for (text, name) in parameters.iter_mut().zip(parameter_names(attributes, overload)) {
        text.extend(name.map(|name| format!(" {name}")));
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

/// The name of each parameter, if the class file has it.
pub fn parameter_names(attributes: &Attributes, overload: &Overload) -> Vec<Option<String>> {
    let mut slot = usize::from(!overload.modifiers.is_static());
    let name = |(index, ty): (usize, &Type)| {
        let name = attributes.parameter_names.get(index).or(attributes.first_variables.get(&slot));
        slot += 1 + usize::from(ty.primitive().is_some_and(|kind| kind.bits() == 64));
        name.filter(|name| !name.is_empty()).cloned()
    };
    overload.erased.iter().enumerate().map(name).collect()
}

fn short_name(binary_name: &str) -> String {
    binary_name.rsplit('.').next().unwrap_or_default().replace('$', ".")
}
