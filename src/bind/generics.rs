//! The generic types of a class's supertypes and members, in terms of that class's own variables.

use std::collections::HashMap;

use super::classes::Library;
use super::names;
use crate::class::{Declaration, supertypes};
use crate::error::Result;
use crate::handle::Class;
use crate::types::class_file::Attributes;
use crate::types::generic::{Generic, GenericSignature, TypeParameter};
use crate::vm::Env;

/// The marks that start the names of a class's variables and of a method's, before the Rust name. A
/// variable with neither is an enclosing class's, and is erased.
pub const OF_CLASS: char = '.';
pub const OF_METHOD: char = ';';

/// The name of a class type that stands for its one type argument or null. No Java class can have it.
pub const NULLABLE: &str = "[";

/// One class, and what it gives to the variables of each of its supertypes.
#[derive(Default)]
pub struct View {
    /// The Rust names of its own variables.
    pub variables: Vec<String>,
    /// By binary name. A generic class that it extends raw is absent.
    pub arguments: HashMap<String, Vec<Generic>>,
    /// The Rust name of a variable whose bound is the class itself.
    pub self_variable: Option<String>,
}

/// A method or field as a member of some class.
pub struct Member {
    pub variables: Vec<TypeParameter>,
    pub parameters: Vec<Generic>,
    pub result: Generic,
    /// Whether the declaration writes the result as a variable, which makes a box an element.
    pub is_element: bool,
    /// Whether an annotation says that the result as a whole may be null.
    pub is_nullable: bool,
}

/// The binary name of a class type, and its own type arguments.
pub fn class_of(ty: &Generic) -> Option<(String, &[Generic])> {
    let Generic::Class(parts) = ty else { return None };
    Some((parts.iter().map(|part| &*part.name).collect(), &parts.last()?.arguments))
}

pub fn component_of(ty: &Generic) -> Option<Generic> {
    match ty {
        Generic::Array(element, 1) => Some((**element).clone()),
        Generic::Array(element, more) => Some(Generic::Array(element.clone(), more - 1)),
        _ => None,
    }
}

/// Calls `each` for the type and all that it is made of.
pub fn visit(ty: &Generic, each: &mut impl FnMut(&Generic)) {
    each(ty);
    match ty {
        Generic::Class(parts) => {
            parts.iter().flat_map(|part| &part.arguments).for_each(|inner| visit(inner, each));
        }
        Generic::Array(inner, _) | Generic::Extends(inner) | Generic::Super(inner) => {
            visit(inner, each)
        }
        _ => {}
    }
}

/// Wraps in [`NULLABLE`] each part of `ty` that one of the [paths](Attributes::nullable) leads to from `at`.
fn mark_nullable(ty: &mut Generic, at: &str, paths: &[String]) {
    if !paths.iter().any(|path| path.len() > at.len() && path.starts_with(at)) {
        return;
    }
    let mark = |part: &mut Generic, step: &str| {
        let at = format!("{at}{step}");
        mark_nullable(part, &at, paths);
        if paths.contains(&at) && !matches!(part, Generic::Primitive(_)) {
            *part = Generic::class(NULLABLE, vec![part.clone()]);
        }
    };
    match ty {
        Generic::Class(parts) => {
            let arguments = parts.last_mut().into_iter().flat_map(|part| &mut part.arguments);
            arguments.enumerate().for_each(|(index, part)| mark(part, &format!("{index};")));
        }
        Generic::Extends(bound) => mark(bound, "*"),
        Generic::Wildcard => mark(ty, "*"),
        _ => {
            let Some(mut component) = component_of(ty) else { return };
            mark(&mut component, "[");
            *ty = Generic::Array(component.into(), 1);
        }
    }
}

/// That of a class with no generic types is empty.
pub fn class_signature(library: &mut Library, name: &str) -> Result<GenericSignature> {
    let text = library.file(name)?.and_then(|file| file.attributes.signature.clone());
    Ok(text.as_deref().and_then(GenericSignature::parse).unwrap_or_default())
}

fn values_of(variables: &[TypeParameter], arguments: &[Generic]) -> HashMap<String, Generic> {
    variables.iter().map(|variable| variable.name.clone()).zip(arguments.iter().cloned()).collect()
}

impl View {
    pub fn of(library: &mut Library, class: &Class) -> Result<Self> {
        let mut view = Self::default();
        for TypeParameter { name, bounds, .. } in
            class_signature(library, class.name())?.type_parameters
        {
            let rust = names::variable(&name, &view.variables);
            let own = Generic::Variable(name);
            let bound = bounds.first().and_then(class_of);
            if bound.is_some_and(|(bound, given)| {
                bound == class.name() && (given.is_empty() || given.contains(&own))
            }) {
                view.self_variable = Some(rust.clone());
            }
            view.variables.push(rust);
        }
        let own = view.variables.iter().map(|name| Generic::Variable(format!("{OF_CLASS}{name}")));
        view.arguments.insert(class.name().into(), own.collect());

        for holder in supertypes(&Env::current()?, &class.0)? {
            let signature = class_signature(library, holder.name())?;
            let Some(values) = view.values(holder.name(), &signature) else { continue };
            let file = library.file(holder.name())?;
            let nullable = file.as_ref().map_or(&[][..], |file| &file.attributes.nullable);
            for (index, mut parent) in signature.types.into_iter().enumerate() {
                mark_nullable(&mut parent, &format!("{index};"), nullable);
                parent.substitute(&values);
                if let Some((name, arguments @ [_, ..])) = class_of(&parent) {
                    view.arguments.entry(name).or_insert_with(|| arguments.to_vec());
                }
            }
        }
        Ok(view)
    }

    /// What each variable of a supertype stands for, unless that is raw.
    fn values(
        &self,
        holder: &str,
        signature: &GenericSignature,
    ) -> Option<HashMap<String, Generic>> {
        match &signature.type_parameters[..] {
            [] => Some(HashMap::new()),
            variables => Some(values_of(variables, self.arguments.get(holder)?)),
        }
    }

    pub fn member(&self, library: &mut Library, declaration: &Declaration) -> Result<Member> {
        let (holder, none) = (declaration.holder_type.name(), Attributes::default());
        let file = library.file(holder)?;
        let key = (declaration.name.to_string(), declaration.descriptor.to_string());
        let attributes = file.as_ref().and_then(|file| file.members.get(&key)).unwrap_or(&none);
        let is_static = declaration.modifiers.is_static();
        let values = match is_static {
            true => Some(HashMap::new()),
            false => self.values(holder, &class_signature(library, holder)?),
        };

        // A descriptor is a signature with no variables.
        let erased = GenericSignature::parse(&declaration.descriptor).unwrap_or_default();
        let mut parameters = erased.parameters.unwrap_or_default();
        let mut result = erased.types.into_iter().next().unwrap_or(Generic::Wildcard);
        let (mut variables, mut is_element) = (Vec::new(), false);

        let generic = attributes.signature.as_deref().and_then(GenericSignature::parse);
        if let (Some(mut generic), Some(mut values)) = (generic, values) {
            let mut taken = if is_static { Vec::new() } else { self.variables.clone() };
            variables = generic.type_parameters;
            for variable in &mut variables {
                let rust = names::variable(&variable.name, &taken);
                let java = std::mem::replace(&mut variable.name, format!("{OF_METHOD}{rust}"));
                values.insert(java, Generic::Variable(variable.name.clone()));
                taken.push(rust);
            }
            // The signature of an inner class's constructor lacks the enclosing object. Scala's may
            // have a variable for a primitive.
            let written = generic.parameters.unwrap_or_default();
            let pairs = parameters.iter_mut().rev().zip(written.into_iter().rev());
            is_element = matches!(generic.types[0], Generic::Variable(_));
            for (erased, written) in pairs.chain([(&mut result, generic.types.remove(0))]) {
                if !matches!(erased, Generic::Primitive(_) | Generic::Void) {
                    *erased = written;
                    erased.substitute(&values);
                }
            }
            let bounds = variables.iter_mut().flat_map(|variable| &mut variable.bounds);
            bounds.for_each(|bound| bound.substitute(&values));
        }
        mark_nullable(&mut result, "", &attributes.nullable);
        let is_reference = !matches!(result, Generic::Void | Generic::Primitive(_));
        let is_nullable = is_reference && attributes.nullable.iter().any(String::is_empty);
        Ok(Member { variables, parameters, result, is_element, is_nullable })
    }
}
