//! Generic types as Java source writes them.

use super::{Generic, MAX_GENERIC_DEPTH, TypeParameter};
use crate::error::{Result, error};
use crate::types::scanner::Scanner;

/// How to write a class, or a [part](super::ClassPart) of one, given its binary name.
type Naming = fn(&str) -> String;

impl Generic {
    /// Reads a type argument. Each name is taken for a class's, and stays as it was written.
    pub fn parse(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "type argument")?;
        let ty = Self::scan(&mut scanner, 0)?;
        scanner.finish().map(|()| ty)
    }

    fn scan(scanner: &mut Scanner<'_>, depth: usize) -> Result<Self> {
        if depth == MAX_GENERIC_DEPTH {
            return Err(error!(Limit, "type arguments may nest {MAX_GENERIC_DEPTH} deep"));
        }
        // A class file allows names that source code does not.
        let name = scanner.until_any("<>,[]?;").ok_or_else(|| scanner.expected("a class"))?;
        let mut arguments = Vec::new();
        if scanner.eat("<") {
            while arguments.is_empty() || scanner.eat(",") {
                arguments.push(Self::scan_argument(scanner, depth + 1)?);
            }
            if !scanner.eat(">") {
                return Err(scanner.expected("`,` or `>`"));
            }
        }
        Ok(match (Self::class(name, arguments), scanner.brackets()?) {
            (class, 0) => class,
            (element, dimensions) => Self::Array(element.into(), dimensions),
        })
    }

    fn scan_argument(scanner: &mut Scanner<'_>, depth: usize) -> Result<Self> {
        if !scanner.eat("?") {
            Self::scan(scanner, depth)
        } else if scanner.eat_word("extends") {
            Ok(Self::Extends(Self::scan(scanner, depth)?.into()))
        } else if scanner.eat_word("super") {
            Ok(Self::Super(Self::scan(scanner, depth)?.into()))
        } else if scanner.peek_word().is_some() {
            Err(scanner.expected("`extends` or `super`"))
        } else {
            Ok(Self::Wildcard)
        }
    }

    pub fn to_source(&self, naming: Naming) -> String {
        match self {
            Self::Void => "void".into(),
            Self::Primitive(kind) => kind.name().into(),
            Self::Array(element, dimensions) => {
                element.to_source(naming) + &"[]".repeat(*dimensions)
            }
            Self::Variable(name) => name.clone(),
            Self::Wildcard => "?".into(),
            Self::Extends(bound) => format!("? extends {}", bound.to_source(naming)),
            Self::Super(bound) => format!("? super {}", bound.to_source(naming)),
            Self::Class(parts) => (parts.iter())
                .map(|part| match &part.arguments[..] {
                    [] => naming(&part.name),
                    all => format!("{}<{}>", naming(&part.name), list(all, ", ", naming)),
                })
                .collect(),
        }
    }
}

impl TypeParameter {
    /// What stands before a method's result: `<K, V extends Number> `, or nothing.
    pub fn declare(all: &[Self], naming: Naming) -> String {
        let declare = |Self { name, bounds, .. }: &Self| match &bounds[..] {
            [only] if only.is_object() => name.clone(),
            _ => format!("{name} extends {}", list(bounds, " & ", naming)),
        };
        let declared = Vec::from_iter(all.iter().map(declare)).join(", ");
        if all.is_empty() { declared } else { format!("<{declared}> ") }
    }
}

fn list(types: &[Generic], separator: &str, naming: Naming) -> String {
    Vec::from_iter(types.iter().map(|ty| ty.to_source(naming))).join(separator)
}
