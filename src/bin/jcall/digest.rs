//! `jcall digest`: builds objects from a document by a rule file.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use jcall::digester::{Digester, Document, Matcher, Rules};
use jcall::script::AllowList;
use jcall::{Error, ErrorKind, Jvm, Result, Value};

use crate::output::warn;
use crate::streams;

#[derive(Debug, Args)]
pub struct Arguments {
    /// The XML document: a file, classpath:RESOURCE, or - for standard input
    document: PathBuf,
    /// The rules, in Commons Digester's XML format: a file, classpath:RESOURCE, or -
    #[arg(long, value_name = "FILE")]
    rules: PathBuf,
    /// Push a new instance of this class first, for rules that expect a root object
    #[arg(long, value_name = "CLASS")]
    root: Option<String>,
    /// Give Java rules an instance of this subclass of their Digester
    #[arg(long, value_name = "CLASS")]
    digester: Option<String>,
    /// Pass over attributes that have no property, as Digester 1 and 2 do
    #[arg(long)]
    ignore_missing_properties: bool,
    /// How patterns match
    #[arg(long, value_enum, default_value_t = MatcherName::Standard)]
    matcher: MatcherName,
    /// Match local names [default: if a rule has a namespace]
    #[arg(long)]
    namespace_aware: bool,
    /// Give ${NAME} in attributes and text a value
    #[arg(long = "define", value_name = "NAME=VALUE", value_parser = definition)]
    definitions: Vec<(String, String)>,
    /// Take a malformed number or boolean as 0 or false, as Commons Digester does
    #[arg(long)]
    lenient: bool,
    /// Report what is passed over in the document and in the rule file
    #[arg(long)]
    warn: bool,
    /// Check the document against its DTD
    #[arg(long)]
    validate_dtd: bool,
    /// Check the document against an XML Schema
    #[arg(long, value_name = "FILE")]
    schema: Option<PathBuf>,
    /// Process xi:include elements
    #[arg(long)]
    xinclude: bool,
    /// Serve a local file for a DTD's or entity's public or system identifier
    #[arg(long = "register", value_name = "ID=FILE", value_parser = registration)]
    registrations: Vec<(String, PathBuf)>,
    /// Let the document and the rule file refer to files in this folder
    #[arg(long = "allow-folder", value_name = "DIR", value_hint = ValueHint::DirPath)]
    folders: Vec<PathBuf>,
    /// Print the source of a Java class of this name that builds the same objects
    #[arg(long, value_name = "CLASS")]
    transcribe: Option<String>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum MatcherName {
    Standard,
    Extended,
    Glob,
    Regex,
}

fn definition(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE")?;
    Ok((name.into(), value.into()))
}

fn registration(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (id, file) = text.rsplit_once('=').ok_or("write ID=FILE")?;
    Ok((id.into(), file.into()))
}

/// The root object, or the Java source if that is asked for.
pub fn digest(jvm: &Jvm, arguments: &Arguments, allowed: Option<AllowList>) -> Result<Value> {
    if is_standard_input(&arguments.rules) && is_standard_input(&arguments.document) {
        let message = "the rules and the document cannot both be standard input";
        return Err(Error::new(ErrorKind::Io, message));
    }
    let mut parse = digester(arguments, allowed)?.prepare();
    if let Some(name) = &arguments.root {
        let root = parse.class(name)?.construct(())?;
        parse.push(root)?;
    }
    let document = open(&arguments.document);
    match &arguments.transcribe {
        Some(class) => jvm.value(parse.transcribe(document, class)?.trim_end()),
        None => parse.run(document),
    }
}

fn digester(arguments: &Arguments, allowed: Option<AllowList>) -> Result<Digester> {
    let mut builder = Digester::builder(Rules::new())
        .matcher(match arguments.matcher {
            MatcherName::Standard => Matcher::Standard,
            MatcherName::Extended => Matcher::Extended,
            MatcherName::Glob => Matcher::Glob,
            MatcherName::Regex => Matcher::Regex,
        })
        .ignore_missing_properties(arguments.ignore_missing_properties)
        .lenient(arguments.lenient)
        .validate_dtd(arguments.validate_dtd)
        .xinclude(arguments.xinclude);
    if arguments.namespace_aware {
        builder = builder.namespace_aware(true);
    }
    if !arguments.definitions.is_empty() {
        let values: HashMap<_, _> = arguments.definitions.iter().cloned().collect();
        builder = builder.variables(move |name| values.get(name).cloned());
    }
    if arguments.warn {
        builder =
            builder.on_warning(|location, message| warn(format_args!("{location}: {message}")));
    }
    if let Some(class) = &arguments.digester {
        builder = builder.digester_class(class);
    }
    if let Some(file) = &arguments.schema {
        builder = builder.schema(file);
    }
    if let Some(list) = allowed {
        builder = builder.allow_list(list);
    }
    for (id, file) in &arguments.registrations {
        builder = builder.register(id, file);
    }
    builder =
        arguments.folders.iter().fold(builder, |builder, folder| builder.allow_folder(folder));
    builder.load(open(&arguments.rules))?.build()
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

fn open(path: &Path) -> Document<'static> {
    match path.to_str().and_then(|path| path.strip_prefix("classpath:")) {
        Some(name) => Document::resource(name),
        None if is_standard_input(path) => Document::reader(streams::stdin()).named("<stdin>"),
        None => Document::file(path),
    }
}
