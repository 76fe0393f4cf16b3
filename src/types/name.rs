//! Type names as people write them.

use std::fmt;

use super::Type;
use super::scanner::Scanner;
use crate::error::{Result, error};

/// JVMS 4.3.2.
const MAX_DIMENSIONS: usize = 255;

/// A type as written, without its type arguments. It has not been looked up.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TypeName {
    /// Dotted, and simple or qualified: `int`, `Map.Entry`, `java.util.Map$Entry`.
    pub base: String,
    pub dimensions: usize,
}

impl TypeName {
    /// Reads the forms of source code, `Class.getName`, class files and descriptors.
    pub fn parse(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "type name")?;
        // A lone letter is a class in the default package, not a primitive's descriptor.
        if let Some(name) =
            Self::from_descriptor(scanner.rest()).filter(|_| scanner.rest().len() > 1)
        {
            return name.within_limits();
        }
        let name = Self::scan(&mut scanner)?;
        scanner.finish()?;
        Ok(name)
    }

    pub(super) fn scan(scanner: &mut Scanner<'_>) -> Result<Self> {
        let mut base = String::new();
        loop {
            skip_annotations(scanner)?;
            base += scanner.word().ok_or_else(|| scanner.expected("a name"))?;
            let before = scanner.rest();
            scanner.skip_group('<', '>')?;
            let skipped = &before[..before.len() - scanner.rest().len()];
            let ends = scanner.rest().starts_with("...") || scanner.rest().starts_with(".<");
            if skipped.ends_with('>') && scanner.rest().starts_with('$') {
                continue; // `Outer<T>$Inner`, from `toGenericString`
            } else if ends || !(scanner.eat(".") || scanner.eat("/")) {
                return Self { base, dimensions: 0 }.scan_dimensions(scanner);
            }
            base.push('.');
        }
    }

    pub(super) fn scan_dimensions(mut self, scanner: &mut Scanner<'_>) -> Result<Self> {
        self.dimensions += scanner.brackets()? + usize::from(scanner.eat("..."));
        self.within_limits()
    }

    pub fn within_limits(self) -> Result<Self> {
        match self.dimensions {
            0..=MAX_DIMENSIONS => Ok(self),
            count => Err(error!(
                Limit,
                "an array type of {count} dimensions is over Java's limit of {MAX_DIMENSIONS}"
            )),
        }
    }

    /// Whether this is the full name of `ty`, or would be under `import java.lang.*`.
    pub fn names_fully(&self, ty: &Type) -> bool {
        let is_in_java_lang = || ty.name().rfind('.') == Some("java.lang".len());
        self.qualifier_in(ty.name())
            .is_some_and(|rest| rest.is_empty() || rest == "java.lang." && is_in_java_lang())
    }

    /// Whether this would name the type called `full_name`, given the right import.
    pub fn could_name(&self, full_name: &str) -> bool {
        self.qualifier_in(full_name).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
    }

    /// What `full_name` has before this name, if it ends with it.
    fn qualifier_in(&self, full_name: &str) -> Option<String> {
        dotted(full_name)
            .strip_suffix(dotted(&self.to_string()).trim_start_matches('.'))
            .map(str::to_owned)
    }
}

/// The name with one dot between its parts. A member of Scala's `Outer$` is `Outer$Inner` to the
/// JVM, and `Outer$.Inner` in source.
fn dotted(name: &str) -> String {
    let mut characters: Vec<char> =
        name.chars().map(|it| if it == '$' { '.' } else { it }).collect();
    characters.dedup_by(|a, b| (*a, *b) == ('.', '.'));
    characters.into_iter().collect()
}

pub(super) fn skip_annotations(scanner: &mut Scanner<'_>) -> Result<()> {
    while scanner.eat("@") {
        while scanner.word().is_some() && scanner.eat(".") {}
        scanner.skip_group('(', ')')?;
    }
    Ok(())
}

impl fmt::Display for TypeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.base, "[]".repeat(self.dimensions))
    }
}
