//! Generic types as Rust writes them. What it cannot say becomes `Object`.

use std::collections::{HashMap, HashSet};

use super::classes::{Classes, Library};
use super::generics::{
    Member, NULLABLE, OF_CLASS, OF_METHOD, class_of, class_signature, component_of,
};
use super::members::Form;
use super::parameters::rust_primitive;
use super::{docs, implied, names, text};
use crate::class::supertypes;
use crate::error::Result;
use crate::types::Primitive;
use crate::types::generic::{Generic, MAX_GENERIC_DEPTH, TypeParameter};
use crate::vm::Env;

pub const OBJECT: &str = "Object";

/// Classes that implement the JDK's containers, and are seldom bound with them.
const IMPLEMENTATIONS: [&str; 4] = [
    "java.util.ArrayList",
    "java.util.TreeMap",
    "java.util.stream.ReferencePipeline",
    "java.util.stream.IntPipeline",
];

/// The bound classes that a type can name.
#[derive(Default)]
pub struct BoundTypes {
    /// The variables of each. `Object` and `String` are absent, since Rust has its own.
    pub variables: HashMap<String, Vec<TypeParameter>>,
    pub containers: HashSet<String>,
    /// The bound classes under each supertype.
    subtypes: HashMap<String, Vec<String>>,
}

impl BoundTypes {
    pub fn new(library: &mut Library, classes: &Classes) -> Result<Self> {
        let mut types = Self::default();
        for (name, class) in classes {
            if !matches!(&**name, "java.lang.Object" | "java.lang.String") {
                types
                    .variables
                    .insert(name.clone(), class_signature(library, name)?.type_parameters);
            }
            if implied::is_container(class)? {
                types.containers.insert(name.clone());
            }
            for above in supertypes(&Env::current()?, &class.0)? {
                types.subtypes.entry(above.name().into()).or_default().push(name.clone());
            }
        }
        Ok(types)
    }

    /// A class file seldom names the parameters of an abstract method, so they get those of an override.
    pub fn parameter_names(
        &self,
        library: &mut Library,
        form: &Form,
    ) -> Result<Vec<Option<String>>> {
        let Form { overload, parameter_names: own, .. } = form;
        if !overload.modifiers.is_abstract() || !own.contains(&None) {
            return Ok(own.clone());
        }
        let (declaration, holder) =
            (&overload.declaration, overload.declaration.holder_type.name());
        let key = (declaration.name.to_string(), declaration.descriptor.to_string());
        let of_jdk = IMPLEMENTATIONS.into_iter().filter(|_| self.containers.contains(holder));
        let bound = self.subtypes.get(holder).into_iter().flatten().map(String::as_str);
        for class in of_jdk.chain(bound) {
            if let Some(attributes) =
                library.file(class)?.as_ref().and_then(|it| it.members.get(&key))
            {
                let found = docs::parameter_names(attributes, overload);
                if !found.contains(&None) {
                    return Ok(found);
                }
            }
        }
        Ok(own.clone())
    }
}

/// The Rust type of an element of this class, if that is `String` or a box.
pub fn value_type(class: &str) -> Option<&'static str> {
    match class.strip_prefix("java.lang.")? {
        "String" => Some("String"),
        simple => {
            Primitive::ALL.into_iter().find(|kind| kind.wrapper() == simple).map(rust_primitive)
        }
    }
}

/// The type that has null too.
pub fn optional(rust: &str) -> String {
    if rust.starts_with("Option<") { rust.into() } else { format!("Option<{rust}>") }
}

/// Writes the types of one place.
#[derive(Clone, Copy)]
pub struct Speller<'a> {
    pub types: &'a BoundTypes,
    pub member: Option<&'a Member>,
    /// The method's variables that the Rust function has too.
    pub inferred: &'a [String],
    /// In a parameter, an unknown type takes anything. In a result, it is its bound.
    pub is_parameter: bool,
}

impl Speller<'_> {
    /// Without its `Option`, if the whole is nullable.
    pub fn whole(&self, ty: &Generic) -> String {
        self.plain(ty, self.member.is_some_and(|member| member.is_element), 0)
    }

    pub fn element(&self, ty: &Generic) -> String {
        self.plain(ty, true, 0)
    }

    fn plain(&self, ty: &Generic, is_element: bool, depth: usize) -> String {
        match ty {
            _ if depth > MAX_GENERIC_DEPTH => OBJECT.into(),
            Generic::Void if depth == 0 => "()".into(),
            Generic::Primitive(kind) => rust_primitive(*kind).into(),
            Generic::Array(..) => match component_of(ty).unwrap_or(Generic::Wildcard) {
                Generic::Primitive(Primitive::Byte) => "Vec<u8>".into(),
                Generic::Primitive(Primitive::Char) => "Vec<u16>".into(),
                other => format!("Vec<{}>", self.plain(&other, false, depth + 1)),
            },
            Generic::Extends(bound) => self.plain(bound, true, depth + 1),
            Generic::Variable(name) => self.variable(name, depth),
            Generic::Class(_) => self.class(ty, is_element, depth),
            Generic::Void | Generic::Wildcard | Generic::Super(_) => OBJECT.into(),
        }
    }

    fn variable(&self, name: &str, depth: usize) -> String {
        if name.starts_with(OF_CLASS) || self.inferred.iter().any(|own| own == name) {
            return name.trim_start_matches([OF_CLASS, OF_METHOD]).into();
        }
        let mut variables = self.member.iter().flat_map(|member| &member.variables);
        match variables.find(|own| own.name == name).map(|own| &own.bounds[..]) {
            Some([Generic::Variable(bound)]) if depth < MAX_GENERIC_DEPTH && !self.is_parameter => {
                self.variable(bound, depth + 1)
            }
            bounds => self.bounded(bounds.unwrap_or_default()),
        }
    }

    /// A type of which only its bounds are known. They are raw, since they may name it again.
    fn bounded(&self, bounds: &[Generic]) -> String {
        let classes = bounds.iter().filter_map(class_of).map(|(name, _)| name);
        let mut paths = classes.filter(|name| name != "java.lang.Object").map(|name| {
            self.types.variables.contains_key(&name).then(|| names::private_path(&name))
        });
        match (paths.next().flatten().filter(|_| !self.is_parameter), paths.next().flatten()) {
            (Some(first), Some(second)) => format!("Both<{first}, {second}>"),
            (first, _) => first.unwrap_or_else(|| OBJECT.into()),
        }
    }

    fn class(&self, ty: &Generic, is_element: bool, depth: usize) -> String {
        let Some((name, given)) = class_of(ty) else { return OBJECT.into() };
        if let Some(value) = value_type(&name).filter(|&value| is_element || value == "String") {
            return value.into();
        }
        if let (NULLABLE, [inner]) = (&*name, given) {
            let rust = self.plain(inner, is_element, depth + 1);
            return if self.is_parameter { rust } else { optional(&rust) };
        }
        if name == "java.lang.Void" {
            return "Null".into();
        }
        let Some(variables) = self.types.variables.get(&name) else { return OBJECT.into() };
        let argument = |(variable, given): (&TypeParameter, &Generic)| {
            let is_self =
                variable.bounds.first().and_then(class_of).is_some_and(|(bound, _)| bound == name);
            match given {
                Generic::Wildcard | Generic::Super(_) if !is_self => self.bounded(&variable.bounds),
                _ => self.plain(given, true, depth + 1),
            }
        };
        let mut arguments: Vec<String> = variables.iter().zip(given).map(argument).collect();
        if arguments.iter().all(|argument| argument == OBJECT) {
            arguments.clear();
        }
        names::private_path(&name) + &text::angled(&arguments)
    }
}
