//! Generic types, by name: one tree for what class files, source text and reflection say.

mod class_file;
mod source;

use std::collections::HashMap;

use super::Primitive;

/// How deeply type arguments may nest.
pub const MAX_GENERIC_DEPTH: usize = 64;

/// A type with its type arguments. It displays as a class file has it: `Ljava/util/List<TE;>;`.
#[derive(Clone, Debug, PartialEq)]
pub enum Generic {
    Void,
    Primitive(Primitive),
    /// One part, or one more for each enclosing class that has arguments: `Outer<T>.Inner<U>`.
    Class(Vec<ClassPart>),
    /// The element type, and the number of dimensions.
    Array(Box<Generic>, usize),
    Variable(String),
    /// `?`
    Wildcard,
    Extends(Box<Generic>),
    Super(Box<Generic>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClassPart {
    /// The names of all parts together are the binary name: `java.util.HashMap`, `$KeySet`.
    pub name: String,
    pub arguments: Vec<Generic>,
}

/// `T extends Number & Comparable<T>`
#[derive(Clone, Debug, PartialEq)]
pub struct TypeParameter {
    pub name: String,
    pub bounds: Vec<Generic>,
    /// Whether a class file marks the first bound as an interface.
    pub lacks_class_bound: bool,
}

/// The generic types of a class, field or method. It displays as a class file has it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct GenericSignature {
    pub type_parameters: Vec<TypeParameter>,
    /// Only a method has them.
    pub parameters: Option<Vec<Generic>>,
    /// A method's result, a field's type, or a class's superclass and then its interfaces.
    pub types: Vec<Generic>,
    pub thrown: Vec<Generic>,
}

impl Generic {
    pub fn class(name: impl Into<String>, arguments: Vec<Self>) -> Self {
        Self::Class(vec![ClassPart { name: name.into(), arguments }])
    }

    /// `? extends bound`, in its shortest form.
    pub fn extending(bound: Self) -> Self {
        if bound.is_object() { Self::Wildcard } else { Self::Extends(Box::new(bound)) }
    }

    fn is_object(&self) -> bool {
        matches!(self, Self::Class(parts) if parts[0].name == "java.lang.Object")
    }

    /// Replaces each variable that `values` has a type for.
    pub fn substitute(&mut self, values: &HashMap<String, Self>) {
        match self {
            Self::Variable(name) => *self = values.get(name).unwrap_or(self).clone(),
            Self::Class(parts) => {
                let arguments = parts.iter_mut().flat_map(|part| &mut part.arguments);
                arguments.for_each(|argument| argument.substitute(values));
            }
            Self::Array(inner, _) | Self::Super(inner) => inner.substitute(values),
            Self::Extends(bound) => {
                bound.substitute(values);
                *self = Self::extending((**bound).clone());
            }
            Self::Void | Self::Primitive(_) | Self::Wildcard => {}
        }
    }
}
