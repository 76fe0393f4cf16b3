//! Type arguments, from the text of source code to that of a class file (JVMS 4.7.9.1).

use std::sync::OnceLock;

use crate::class::{is_simply_absent, lookup_class};
use crate::error::{Error, Result, error, excerpt};
use crate::handle::Class;
use crate::reflect::TypeVariable;
use crate::vm::{ClassRef, Env, WeakClass};

const MAX_DEPTH: usize = 64;
/// Half of what a class file's strings can hold, since it needs up to twice the bytes of UTF-8.
const MAX_SIGNATURE_BYTES: usize = 32_000;

/// A class with its type arguments.
#[derive(Default)]
pub(super) struct Parameterized {
    /// `Ljava/util/List<Ljava/lang/Long;>;`
    pub signature: String,
    /// The classes that the arguments name.
    pub classes: Vec<ClassRef>,
}

impl Parameterized {
    /// `base<arguments>`. A name means what it does to the loaders of `context`, or else to
    /// `Jvm::class`.
    pub(super) fn parse(
        env: &Env,
        base: &ClassRef,
        arguments: &[String],
        context: &[ClassRef],
    ) -> Result<Self> {
        let mut parser = Parser { env, context, text: "", rest: "", parsed: Self::default() };
        parser.parsed.signature = format!("L{}<", base.name().replace('.', "/"));
        let mut erasures = Vec::new();
        for text in arguments {
            (parser.text, parser.rest) = (text, text.trim());
            erasures.push(Some(parser.reference_type(0)?));
            if !parser.rest.is_empty() {
                return Err(parser.expected("the end"));
            }
        }
        check_bounds(env, base, &erasures)?;
        parser.parsed.signature += ">;";
        Ok(parser.parsed)
    }
}

struct Parser<'a> {
    env: &'a Env,
    context: &'a [ClassRef],
    text: &'a str,
    rest: &'a str,
    parsed: Parameterized,
}

impl<'a> Parser<'a> {
    /// Appends the type's signature, and gives its erasure.
    fn reference_type(&mut self, depth: usize) -> Result<ClassRef> {
        if depth == MAX_DEPTH || self.parsed.signature.len() > MAX_SIGNATURE_BYTES {
            return Err(error!(
                Limit,
                "type arguments may nest {MAX_DEPTH} deep and take {MAX_SIGNATURE_BYTES} bytes"
            ));
        }
        let name = self.word();
        if name.is_empty() {
            return Err(self.expected("a class"));
        }
        let (class, start) = (self.find(name)?, self.parsed.signature.len());
        if class.ty().is_reference() {
            self.class_type(&class, depth)?;
        }
        let mut erasure = class.clone();
        while self.eat("[") {
            if !self.eat("]") {
                return Err(self.expected("`]`"));
            }
            erasure = erasure.array_class(self.env)?;
            self.parsed.signature.insert(start, '[');
        }
        if !erasure.ty().is_reference() {
            return Err(error!(NoMatch, "{name} cannot be a type argument; use its wrapper class"));
        }
        self.parsed.signature.extend(class.ty().primitive().map(|kind| kind.code()));
        Ok(erasure)
    }

    fn class_type(&mut self, class: &ClassRef, depth: usize) -> Result<()> {
        self.parsed.signature += &format!("L{}", class.name().replace('.', "/"));
        self.parsed.classes.push(class.clone());
        if self.eat("<") {
            self.parsed.signature.push('<');
            let mut erasures = vec![self.argument(depth + 1)?];
            while self.eat(",") {
                erasures.push(self.argument(depth + 1)?);
            }
            if !self.eat(">") {
                return Err(self.expected("`,` or `>`"));
            }
            check_bounds(self.env, class, &erasures)?;
            self.parsed.signature.push('>');
        }
        self.parsed.signature.push(';');
        Ok(())
    }

    /// A wildcard has no erasure to check.
    fn argument(&mut self, depth: usize) -> Result<Option<ClassRef>> {
        if !self.eat("?") {
            return self.reference_type(depth).map(Some);
        }
        let before = self.rest;
        let mark = match self.word() {
            "" => '*',
            "extends" => '+',
            "super" => '-',
            _ => {
                self.rest = before;
                return Err(self.expected("`extends` or `super`"));
            }
        };
        self.parsed.signature.push(mark);
        if mark != '*' {
            self.reference_type(depth)?;
        }
        Ok(None)
    }

    fn find(&self, name: &str) -> Result<ClassRef> {
        for class in self.context.iter().filter(|class| !class.is_permanent()) {
            match lookup_class(self.env, name, class.loader(self.env)?.as_deref()) {
                Err(error) if is_simply_absent(&error) => {}
                found => return found,
            }
        }
        lookup_class(self.env, name, None)
    }

    fn word(&mut self) -> &'a str {
        let is_end = |next: char| next.is_whitespace() || "<>,[]?;".contains(next);
        let (word, rest) = self.rest.split_at(self.rest.find(is_end).unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        word
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn expected(&self, what: &str) -> Error {
        let place = match self.rest {
            "" => "at its end".into(),
            rest => format!("before `{}`", excerpt(rest)),
        };
        error!(Syntax, "`{}` is not a type argument: expected {what} {place}", excerpt(self.text))
    }
}

fn check_bounds(env: &Env, class: &ClassRef, erasures: &[Option<ClassRef>]) -> Result<()> {
    let (name, parameters) = (class.ty().canonical_name(), type_parameters(class)?);
    if parameters.len() != erasures.len() {
        let (wanted, given) = (parameters.len(), erasures.len());
        let plural = if wanted == 1 { "" } else { "s" };
        return Err(error!(NoMatch, "{name} takes {wanted} type argument{plural}, not {given}"));
    }
    for (bounds, erasure) in parameters.iter().zip(erasures) {
        for bound in bounds {
            let bound = bound.class(env)?;
            if let Some(given) = erasure.as_ref().filter(|it| !it.ty().is_subtype_of(bound.ty())) {
                let (given, bound) = (given.name(), bound.name());
                return Err(error!(
                    NoMatch,
                    "{given} is not within the bound of {name}'s type parameter, which is {bound}"
                ));
            }
        }
    }
    Ok(())
}

/// The erased bounds of each of the class's type parameters.
fn type_parameters(class: &ClassRef) -> Result<&[Vec<WeakClass>]> {
    #[derive(Default)]
    struct Known(OnceLock<Vec<Vec<WeakClass>>>);

    let known = &class.cache::<Known>().0;
    if let Some(parameters) = known.get() {
        return Ok(parameters);
    }
    let object = Class(class.clone()).to_object()?;
    let bounds_of = |variable: &TypeVariable| {
        variable.bounds()?.iter().map(|bound| Ok(bound.erasure()?.0.downgrade())).collect()
    };
    let variables: Vec<TypeVariable> = object.call("getTypeParameters", ())?;
    let parameters = variables.iter().map(bounds_of).collect::<Result<_>>()?;
    Ok(known.get_or_init(|| parameters))
}
