//! Method signatures as people write or paste them.

use std::collections::HashMap;
use std::fmt;
use std::iter::successors;

use super::name::skip_annotations;
use super::scanner::{Scanner, is_word_part};
use super::{MethodDescriptor, Modifiers, TypeName};
use crate::error::{Result, error};

/// JVMS 4.3.3.
pub const MAX_PARAMETERS: usize = 255;

/// The JVM's name for every constructor.
pub const CONSTRUCTOR: &str = "<init>";

/// What a signature says about a method. Modifiers, names and the throws clause are dropped.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    /// What stood before the name: the class, or a constructor's package.
    pub qualifier: Option<String>,
    pub name: String,
    pub parameters: Vec<TypeName>,
    pub result: Option<TypeName>,
}

impl Signature {
    /// Reads the forms of source code, Javadoc, javap, `Method.toString` and JNI.
    ///
    /// The first reading is the likelier. There are more where the text has type variables, and
    /// for text such as `run(I)`, where `I` is a class or a descriptor.
    /// `irregular` has the class's [irregular](Self::is_irregular) names.
    pub fn readings(text: &str, irregular: &[Box<str>]) -> Result<Vec<Self>> {
        let plain = Scanner::new(text, "signature")?;
        let found = irregular.iter().filter_map(|name| Some((name, around(text, name)?)));
        let Some((name, (before, after))) = found.max_by_key(|(name, _)| name.len()) else {
            return Self::scan(plain);
        };
        let edited = format!("{before}name{after}");
        let mut readings = Self::scan(Scanner::new(&edited, "signature")?.quoting(text))?;
        readings.iter_mut().for_each(|reading| reading.name = name.to_string());
        // With no result, `new(int)` is a constructor first.
        if &**name == "new" {
            let position = if readings[0].result.is_some() { readings.len() } else { 0 };
            readings.splice(position..position, Self::scan(plain).unwrap_or_default());
        }
        Ok(readings)
    }

    /// Whether a method's name is one that a class file allows and Java source does not.
    pub fn is_irregular(name: &str) -> bool {
        let is_plain = |character| is_word_part(character) && character != '-';
        name == "new" || Modifiers::is_keyword(name) || !name.chars().all(is_plain)
    }

    fn scan(mut scanner: Scanner<'_>) -> Result<Vec<Self>> {
        let variables = scan_preamble(&mut scanner)?;
        let head = Self::scan_head(&mut scanner)?;
        let descriptor = MethodDescriptor::parse(scanner.rest()).map(|descriptor| Self {
            parameters: descriptor.parameters,
            result: descriptor.result.or(head.result.clone()),
            ..head.clone()
        });
        let mut readings = match (head.scan_tail(&mut scanner), descriptor) {
            (Ok(source), descriptor) => {
                let erased = source.clone().erased(&variables);
                [erased, source].into_iter().chain(descriptor).collect()
            }
            (Err(_), Some(descriptor)) => vec![descriptor],
            (Err(error), None) => return Err(error),
        };
        readings.dedup();
        readings.into_iter().map(Self::within_limits).collect()
    }

    fn within_limits(mut self) -> Result<Self> {
        let count = self.parameters.len();
        if count > MAX_PARAMETERS {
            return Err(error!(
                Limit,
                "{count} parameters are over Java's limit of {MAX_PARAMETERS}"
            ));
        }
        self.parameters =
            self.parameters.into_iter().map(TypeName::within_limits).collect::<Result<_>>()?;
        Ok(self)
    }

    /// The result type, qualifier and name.
    fn scan_head(scanner: &mut Scanner<'_>) -> Result<Self> {
        let mut head = Self {
            qualifier: None,
            name: CONSTRUCTOR.into(),
            parameters: Vec::new(),
            result: None,
        };
        if !(eat_constructor(scanner) || scanner.rest().starts_with('(')) {
            let mut path = TypeName::scan(scanner)?;
            if scanner.peek_word().is_some() {
                let result = std::mem::replace(&mut path, TypeName::scan(scanner)?);
                head.result = Some(result).filter(|result| result.base != "new");
            }
            if scanner.eat("#") || scanner.eat("::") || scanner.eat(".") {
                head.qualifier = Some(path.to_string());
                if !eat_constructor(scanner) {
                    head.name = scanner.word().ok_or_else(|| scanner.expected("a name"))?.into();
                }
            } else if let Some((qualifier, name)) = path.to_string().rsplit_once('.') {
                (head.qualifier, head.name) = (Some(qualifier.into()), name.into());
            } else {
                head.name = path.to_string();
            }
        }
        if head.name == "new" {
            head.name = CONSTRUCTOR.into();
        }
        scanner.eat(":"); // `read:([BII)I`, from `javap -c`
        Ok(head)
    }

    /// The parameter list and whatever may follow it.
    fn scan_tail(mut self, scanner: &mut Scanner<'_>) -> Result<Self> {
        scanner.expect("(")?;
        while !scanner.eat(")") {
            if !self.parameters.is_empty() && !scanner.eat(",") {
                return Err(scanner.expected("`,` or `)`"));
            }
            skip_annotations(scanner)?;
            scanner.eat_word("final");
            let parameter = TypeName::scan(scanner)?;
            scanner.word();
            self.parameters.push(parameter.scan_dimensions(scanner)?);
        }
        if scanner.eat(":") {
            self.result = Some(TypeName::scan(scanner)?);
        }
        if scanner.eat_word("throws") {
            TypeName::scan(scanner)?;
            while scanner.eat(",") {
                TypeName::scan(scanner)?;
            }
        }
        let _ = scanner.eat(";") || scanner.eat("{");
        scanner.finish()?;
        Ok(self)
    }

    fn erased(mut self, variables: &Variables<'_>) -> Self {
        for name in self.parameters.iter_mut().chain(&mut self.result) {
            // A bound may be another variable.
            let bounds = successors(variables.get(&*name.base), |it| variables.get(it.as_str()));
            if let Some(erasure) = bounds.take(MAX_PARAMETERS).last() {
                name.base.clone_from(erasure);
            }
        }
        self
    }
}

/// What stands before and after `name`, if it is where a signature has its name. javap may quote it.
fn around<'a>(text: &'a str, name: &str) -> Option<(&'a str, &'a str)> {
    text.match_indices(name).find_map(|(start, _)| {
        let (before, after) = (&text[..start], &text[start + name.len()..]);
        let unquoted = |quote| before.strip_suffix(quote).zip(after.strip_prefix(quote));
        let (before, after) = unquoted('"').or_else(|| unquoted('`')).unwrap_or((before, after));
        let starts =
            before.chars().next_back().is_none_or(|it| it.is_whitespace() || ".#:".contains(it));
        (starts && after.trim_start_matches([' ', ':']).starts_with('(')).then_some((before, after))
    })
}

fn eat_constructor(scanner: &mut Scanner<'_>) -> bool {
    scanner.eat(CONSTRUCTOR) || scanner.eat("\"<init>\"")
}

/// The method's own type variables, each with its first bound.
type Variables<'a> = HashMap<&'a str, String>;

/// Annotations, modifiers and type parameters.
fn scan_preamble<'a>(scanner: &mut Scanner<'a>) -> Result<Variables<'a>> {
    skip_annotations(scanner)?;
    while scanner.peek_word().is_some_and(Modifiers::is_keyword) {
        scanner.word();
        skip_annotations(scanner)?;
    }
    let mut variables = Variables::new();
    if scanner.rest().starts_with(CONSTRUCTOR) || !scanner.eat("<") {
        return Ok(variables);
    }
    loop {
        skip_annotations(scanner)?;
        let name = scanner.word().ok_or_else(|| scanner.expected("a type variable"))?;
        variables.insert(name, "java.lang.Object".into());
        if scanner.eat_word("extends") {
            variables.insert(name, TypeName::scan(scanner)?.base);
            while scanner.eat("&") {
                TypeName::scan(scanner)?;
            }
        }
        if !scanner.eat(",") {
            return scanner.expect(">").map(|()| variables);
        }
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parameters: Vec<String> = self.parameters.iter().map(TypeName::to_string).collect();
        write!(f, "{}({})", self.name, parameters.join(", "))
    }
}
