//! Generic types as a class file writes them (JVMS 4.7.9.1).

use std::fmt;

use super::{ClassPart, Generic, GenericSignature, MAX_GENERIC_DEPTH, TypeParameter};
use crate::types::Primitive;

impl GenericSignature {
    /// `None` if it is malformed or nests too deeply. The JVM does not check a signature.
    pub fn parse(text: &str) -> Option<Self> {
        let (mut rest, mut read) = (Reader(text), Self::default());
        if rest.eat('<') {
            read.type_parameters = rest.list('>', Reader::type_parameter)?;
        }
        if rest.eat('(') {
            read.parameters = Some(rest.list(')', |rest| rest.ty(0))?);
        }
        read.types.push(rest.ty(0)?);
        while !rest.0.is_empty() {
            let list = if rest.eat('^') { &mut read.thrown } else { &mut read.types };
            list.push(rest.ty(0)?);
        }
        Some(read)
    }
}

/// The rest of a signature.
struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn eat(&mut self, mark: char) -> bool {
        self.0.strip_prefix(mark).map(|rest| self.0 = rest).is_some()
    }

    fn until(&mut self, marks: &[char]) -> Option<&'a str> {
        let word;
        (word, self.0) = self.0.split_at(self.0.find(marks)?);
        Some(word)
    }

    fn list<T>(&mut self, end: char, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        std::iter::from_fn(|| (!self.eat(end)).then(|| item(self))).collect()
    }

    fn type_parameter(&mut self) -> Option<TypeParameter> {
        let (name, mut bounds) = (self.until(&[':'])?.into(), Vec::new());
        let lacks_class_bound = self.0.starts_with("::") && self.eat(':');
        while self.eat(':') {
            bounds.push(self.ty(0)?);
        }
        Some(TypeParameter { name, bounds, lacks_class_bound })
    }

    fn ty(&mut self, depth: usize) -> Option<Generic> {
        let code = self.0.chars().next().filter(|_| depth < MAX_GENERIC_DEPTH)?;
        self.eat(code);
        Some(match code {
            'V' => Generic::Void,
            '*' => Generic::Wildcard,
            '+' => Generic::Extends(self.ty(depth + 1)?.into()),
            '-' => Generic::Super(self.ty(depth + 1)?.into()),
            '[' => {
                let more = std::iter::from_fn(|| self.eat('[').then_some(())).count();
                Generic::Array(self.ty(depth + 1)?.into(), more + 1)
            }
            'T' => Generic::Variable(self.until(&[';']).filter(|_| self.eat(';'))?.into()),
            'L' => {
                let mut parts = vec![self.class_part("", depth)?];
                while self.eat('.') {
                    parts.push(self.class_part("$", depth)?);
                }
                self.eat(';').then_some(Generic::Class(parts))?
            }
            _ => Generic::Primitive(Primitive::from_code(code)?),
        })
    }

    fn class_part(&mut self, prefix: &str, depth: usize) -> Option<ClassPart> {
        let name = format!("{prefix}{}", self.until(&['<', '.', ';'])?.replace('/', "."));
        let arguments =
            if self.eat('<') { self.list('>', |rest| rest.ty(depth + 1))? } else { Vec::new() };
        Some(ClassPart { name, arguments })
    }
}

fn joined(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect()
}

fn bracketed(items: &[impl ToString]) -> String {
    if items.is_empty() { String::new() } else { format!("<{}>", joined(items)) }
}

impl fmt::Display for Generic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Void => f.write_str("V"),
            Self::Primitive(kind) => write!(f, "{}", kind.code()),
            Self::Array(element, dimensions) => write!(f, "{}{element}", "[".repeat(*dimensions)),
            Self::Variable(name) => write!(f, "T{name};"),
            Self::Wildcard => f.write_str("*"),
            Self::Extends(bound) => write!(f, "+{bound}"),
            Self::Super(bound) => write!(f, "-{bound}"),
            Self::Class(parts) => {
                for (index, ClassPart { name, arguments }) in parts.iter().enumerate() {
                    let name = name.replace('.', "/");
                    let name =
                        if index == 0 { format!("L{name}") } else { name.replacen('$', ".", 1) };
                    write!(f, "{name}{}", bracketed(arguments))?;
                }
                f.write_str(";")
            }
        }
    }
}

impl fmt::Display for TypeParameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.name, if self.lacks_class_bound { ":" } else { "" })?;
        self.bounds.iter().try_for_each(|bound| write!(f, ":{bound}"))
    }
}

impl fmt::Display for GenericSignature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&bracketed(&self.type_parameters))?;
        self.parameters.iter().try_for_each(|list| write!(f, "({})", joined(list)))?;
        f.write_str(&joined(&self.types))?;
        self.thrown.iter().try_for_each(|thrown| write!(f, "^{thrown}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::types::class_file::ClassFile;
    use crate::{Object, Result, java};

    #[test]
    fn every_signature_in_java_base_prints_back_as_read() -> Result<()> {
        let address: Object = java!(java::net::URI::create("jrt:/"))?;
        let files: Object = java!(java::nio::file::FileSystems::getFileSystem(address))?;
        let module: Object = java!(files.getPath("/modules/java.base"))?;
        let mut count = 0;
        for path in java!(java::nio::file::Files::walk(module).toArray() as Vec<Object>)? {
            if !path.to_string().ends_with(".class") {
                continue;
            }
            let bytes: Vec<u8> = java!(java::nio::file::Files::readAllBytes(&path))?;
            let file = ClassFile::parse(&bytes).unwrap_or_else(|| panic!("{path} is unreadable"));
            let all = file.members.into_values().chain([file.attributes]);
            for text in all.filter_map(|attributes| attributes.signature) {
                assert_eq!(GenericSignature::parse(&text).map(|it| it.to_string()), Some(text));
                count += 1;
            }
        }
        assert!(count > 10_000, "{count}");
        Ok(())
    }
}
