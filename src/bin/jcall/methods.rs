//! `jcall methods`.

use jcall::{Class, Error, ErrorKind, Lookup, Method, Result};

use crate::json::Record;
use crate::output::{Answer, EMPHASIS, Output, Paint};

/// What stands before a method's name, and its parameters, with their type arguments.
type GenericSignature = (String, Vec<String>);

/// The class and the name, which may have been given as one word: `String#indexOf`.
pub fn class_and_name<'a>(class: &'a str, name: Option<&'a str>) -> (&'a str, Option<&'a str>) {
    match (class.split_once('#'), name) {
        (Some((class, name)), None) => (class, Some(name).filter(|name| !name.is_empty())),
        _ => (class, name),
    }
}

pub fn list(class: &Class, lookup: &Lookup, name: Option<&str>, output: &mut Output) -> Result<()> {
    let lookup = &lookup.clone().synthetic();
    let mut methods: Vec<Method> = match name {
        None => lookup.constructors()?.chain(lookup.methods()?).collect(),
        Some("new") => lookup.constructors()?.collect(),
        Some(name) => lookup.methods_named(name)?.collect(),
    };
    if let Some(start) = name.filter(|name| methods.is_empty() && *name != "new") {
        methods.extend(lookup.methods()?.filter(|method| method.name().starts_with(start)));
    }
    if let Some(name) = name.filter(|_| methods.is_empty()) {
        // The lookup's own error knows of near names and of members that are not public.
        lookup.choose(name, ())?;
        return Err(Error::new(ErrorKind::NoMatch, format!("{class} has no method named {name}")));
    }
    methods
        .into_iter()
        .try_for_each(|method| output.answer(None, Listed::of(class, lookup, method)?))
}

/// A method with its generic types, where they can be read and pasted.
struct Listed {
    described: Described,
    generic: Option<GenericSignature>,
}

impl Listed {
    fn of(class: &Class, lookup: &Lookup, method: Method) -> Result<Self> {
        let mut listed = Self { described: Described::of(method.clone())?, generic: None };
        // An inherited method reads best in the terms of the class, but may pin only in its own.
        for seen_from in [class.clone()].into_iter().chain(method.declaring_class()) {
            listed.generic = method.__generic_declaration(&seen_from).ok();
            if lookup.method(&listed.declaration(Paint::NONE)).is_ok_and(|pinned| pinned == method)
            {
                return Ok(listed);
            }
        }
        Ok(Self { generic: None, ..listed })
    }

    fn declaration(&self, paint: Paint) -> String {
        let mark = if self.described.method.is_synthetic() { "@Synthetic " } else { "" };
        let modifier = if self.is_abstract() { "abstract " } else { "" };
        format!("{mark}{modifier}{}", self.described.declaration(self.generic.as_ref(), paint))
    }

    fn is_abstract(&self) -> bool {
        self.described.method.modifiers().is_abstract()
    }
}

impl Answer for Listed {
    fn text(self, paint: Paint) -> String {
        self.declaration(paint) + "\n"
    }

    fn json(self, record: Record) -> Record {
        let (is_abstract, declaration) = (self.is_abstract(), self.declaration(Paint::NONE));
        let is_synthetic = self.described.method.is_synthetic();
        self.described
            .json(record)
            .with("abstract", is_abstract)
            .with("synthetic", is_synthetic)
            .with("declaration", declaration)
    }
}

/// A method with the facts that take the JVM to find.
pub struct Described {
    method: Method,
    parameters: Vec<String>,
    /// `None` for a constructor, and where the result's class is not on the class path.
    result: Option<String>,
}

impl Described {
    pub fn of(method: Method) -> Result<Self> {
        let name = |class: &Class| class.canonical_name().to_owned();
        let parameters = match method.parameter_types() {
            Err(error) if error.kind() == ErrorKind::ClassNotFound => written_parameters(&method),
            types => types?.iter().map(name).collect(),
        };
        let result = method.result_type().ok().filter(|_| !method.is_constructor());
        Ok(Self { method, parameters, result: result.as_ref().map(name) })
    }

    /// With the `generic` types, or else with the erased ones.
    fn declaration(&self, generic: Option<&GenericSignature>, paint: Paint) -> String {
        // A name from another language may hold brackets, and the result may follow the parameters.
        let signature = self.method.to_string();
        let (name, erased) = signature.split_at(signature.rfind('(').unwrap_or_default());
        let (before, parameters) = match (generic, &self.result) {
            (Some((before, parameters)), _) => {
                (before.clone(), format!("({})", parameters.join(", ")))
            }
            (None, Some(result)) => {
                (format!("{result} "), erased.split_inclusive(')').take(1).collect())
            }
            (None, None) => (String::new(), erased.into()),
        };
        let modifier = if self.method.modifiers().is_static() { "static " } else { "" };
        format!("{modifier}{before}{}{parameters}", paint.with(EMPHASIS, name))
    }
}

/// A parameter whose class is absent has no `Class`, but it has its name in the signature.
fn written_parameters(method: &Method) -> Vec<String> {
    let signature = method.to_string().replace("...", "[]");
    let list = signature.rsplit(['(', ')']).nth(1).unwrap_or_default();
    list.split(", ").map(str::to_owned).collect()
}

impl Answer for Described {
    fn text(self, paint: Paint) -> String {
        self.declaration(None, paint) + "\n"
    }

    fn json(self, record: Record) -> Record {
        record
            .with("parameters", self.parameters)
            .with("signature", self.method.to_string())
            .with("result", self.result)
            .with("static", self.method.modifiers().is_static())
    }
}
