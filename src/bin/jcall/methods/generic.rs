//! Writes a method's types as its source does, with their type arguments.

use std::collections::HashMap;

use jcall::reflect::{GenericType, TypeVariable};
use jcall::{Class, Method, Result};

/// What some type variables are written as. Any other is written as its name.
#[derive(Default)]
pub struct TypeArguments(HashMap<String, String>);

/// What stands before a method's name, and its parameters.
pub struct GenericSignature {
    pub before: String,
    pub parameters: Vec<String>,
}

impl TypeArguments {
    /// The type arguments that `class` gives to its supertype `above`.
    pub fn of(class: &Class, above: &Class) -> Result<Self> {
        let (mut class, mut type_arguments) = (class.clone(), Self::default());
        'climb: while class != *above {
            let object = class.to_object()?;
            let superclass: Option<GenericType> = object.call("getGenericSuperclass", ())?;
            let interfaces: Vec<GenericType> = object.call("getGenericInterfaces", ())?;
            for parent in superclass.into_iter().chain(interfaces) {
                class = parent.erasure()?;
                if class.is_subtype_of(above) {
                    type_arguments = type_arguments.for_parent(&parent)?;
                    continue 'climb;
                }
            }
            break;
        }
        Ok(type_arguments)
    }

    fn for_parent(&self, parent: &GenericType) -> Result<Self> {
        let GenericType::Parameterized { raw, arguments, .. } = parent else {
            return Ok(Self::default());
        };
        let variables: Vec<TypeVariable> = raw.to_object()?.call("getTypeParameters", ())?;
        let names = variables.iter().map(|variable| variable.name().to_owned());
        Ok(Self(names.zip(arguments.iter().map(|argument| self.write(argument))).collect()))
    }

    pub fn method(mut self, method: &Method) -> Result<GenericSignature> {
        let variables = method.type_parameters()?;
        for own in &variables {
            self.0.remove(own.name());
        }
        let declared = variables.iter().map(|variable| self.declare(variable));
        let mut before = match declared.collect::<Result<Vec<_>>>()?.join(", ") {
            declared if declared.is_empty() => declared,
            declared => format!("<{declared}> "),
        };
        if !method.is_constructor() {
            before += &(self.write(&method.generic_result_type()?) + " ");
        }
        let types = method.generic_parameter_types()?;
        let mut parameters: Vec<String> = types.iter().map(|ty| self.write(ty)).collect();
        if let Some(last) = parameters.last_mut().filter(|_| method.is_varargs())
            && let Some(component) = last.strip_suffix("[]")
        {
            *last = format!("{component}...");
        }
        Ok(GenericSignature { before, parameters })
    }

    fn declare(&self, variable: &TypeVariable) -> Result<String> {
        Ok(match self.list(&variable.bounds()?, " & ").as_str() {
            "java.lang.Object" => variable.name().into(),
            bounds => format!("{variable} extends {bounds}"),
        })
    }

    fn write(&self, ty: &GenericType) -> String {
        match ty {
            GenericType::Class(class) => class.canonical_name().into(),
            GenericType::Parameterized { raw, arguments, .. } => match arguments.is_empty() {
                true => raw.canonical_name().into(),
                false => format!("{}<{}>", raw.canonical_name(), self.list(arguments, ", ")),
            },
            GenericType::Array(component) => self.write(component) + "[]",
            GenericType::Variable(variable) => {
                self.0.get(variable.name()).cloned().unwrap_or_else(|| variable.name().into())
            }
            GenericType::Extends(bound) => match self.write(bound).as_str() {
                "java.lang.Object" => "?".into(),
                bound => format!("? extends {bound}"),
            },
            GenericType::Super(bound) => format!("? super {}", self.write(bound)),
            other => other.to_string(),
        }
    }

    fn list(&self, types: &[GenericType], separator: &str) -> String {
        types.iter().map(|ty| self.write(ty)).collect::<Vec<_>>().join(separator)
    }
}
