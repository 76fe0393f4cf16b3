//! Walks a rule file and those that it includes, and gives each rule its pattern.

use std::collections::BTreeSet;

use super::reference::resolve;
use super::rule::{self, OtherReading};
use super::tag::{MAX_DEPTH, Tag, Version};
use crate::digester::engine::{Entry, RuleFile, Rules, join};
use crate::digester::rules::included_class;
use crate::digester::xml::{Document, Location, Parser, ParserOptions, RESOURCE, resource};
use crate::error::{Result, error, excerpt};
use crate::{Jvm, Object};

const ROOT: &str = "digester-rules";
/// A few files that include each other twice over would otherwise stand for billions of rules.
const MAX_INCLUDES: usize = 1_000;
const MAX_RULES: usize = 100_000;

/// What the enclosing elements give to a rule.
#[derive(Clone, Default)]
struct Enclosing {
    prefix: String,
    namespace: Option<String>,
    depth: usize,
    version: Version,
}

pub struct RuleFileReader<'a> {
    parser: Parser,
    class_loader: Option<&'a Object>,
    /// Whether a document chose the first file. Includes are then confined to the allowed folders.
    is_from_document: bool,
    rules: Rules,
    /// The files being read, outermost first.
    open: Vec<RuleFile>,
    includes: usize,
    /// The patterns of the rules that set arguments.
    param_patterns: BTreeSet<String>,
    /// Each with the position of its rule.
    other_readings: Vec<(usize, Location, OtherReading)>,
}

impl<'a> RuleFileReader<'a> {
    pub fn new(
        options: &ParserOptions,
        class_loader: Option<&'a Object>,
        is_from_document: bool,
    ) -> Result<Self> {
        Jvm::shared()?;
        let parser = Parser::new(&options.for_rule_files(), class_loader)?;
        let (rules, open, includes, param_patterns, other_readings) = Default::default();
        Ok(Self {
            parser,
            class_loader,
            is_from_document,
            rules,
            open,
            includes,
            param_patterns,
            other_readings,
        })
    }

    pub fn read(mut self, document: Document<'_>) -> Result<Rules> {
        self.document(document, &Enclosing::default())?;
        let has_wildcard = self.param_patterns.iter().any(|pattern| pattern.contains('*'));
        for (position, location, reading) in self.other_readings {
            let entry = &mut self.rules.entries[position];
            let pattern = entry.pattern.clone().unwrap_or_default();
            let below = format!("{pattern}/");
            let next = self.param_patterns.range(below.clone()..).next();
            let has_params = self.param_patterns.contains(&pattern)
                || next.is_some_and(|next| next.starts_with(&below));
            let (rule, message) = match reading {
                OtherReading::WithParams(rule) if has_params => {
                    (rule, "paramcount is ignored beside paramtypes, as in Digester 3")
                }
                OtherReading::WithoutParams(rule) if !has_params && !has_wildcard => {
                    (rule, "paramtypes is ignored without paramcount, as in Digester 1 and 2")
                }
                _ => continue,
            };
            entry.rule = rule;
            self.rules.warnings.push((location, message.into()));
        }
        Ok(self.rules)
    }

    pub fn document_of(&self, file: &RuleFile) -> Result<Document<'static>> {
        match file {
            RuleFile::File(path) if self.is_from_document => {
                self.parser.allowed_file(path).map(|_| Document::file(path))
            }
            RuleFile::File(path) => Ok(Document::file(path)),
            RuleFile::Resource(name) => Ok(Document::resource(name)),
        }
    }

    fn document(&mut self, document: Document<'_>, outer: &Enclosing) -> Result<()> {
        let name = &document.name;
        let file = match name.strip_prefix(RESOURCE) {
            Some(resource) => RuleFile::Resource(resource.into()),
            None => RuleFile::File(std::fs::canonicalize(name).unwrap_or_else(|_| name.into())),
        };
        if self.open.contains(&file) {
            return Err(error!(Syntax, "the include of {} is circular", excerpt(name)));
        }
        let root = Tag::read(&self.parser, document, self.class_loader, outer.version)?;
        let count = self.rules.entries.len();
        self.open.push(file);
        self.tag(&root, &Enclosing { namespace: None, version: root.version, ..outer.clone() })?;
        self.open.pop();
        // Digester takes any root element. One that holds no rule is some other kind of file.
        if root.name() != ROOT && self.rules.entries.len() == count {
            let name = excerpt(root.name());
            return Err(
                root.blame(error!(Syntax, "<{name}> does not begin a rule file; expected {ROOT}"))
            );
        }
        Ok(())
    }

    fn tag(&mut self, tag: &Tag, outer: &Enclosing) -> Result<()> {
        let mut enclosing = Enclosing { depth: outer.depth + 1, ..outer.clone() };
        match tag.name() {
            _ if enclosing.depth > MAX_DEPTH => {
                return Err(
                    tag.blame(error!(Limit, "rule files are nested more than {MAX_DEPTH} deep"))
                );
            }
            ROOT => {
                tag.takes(&["namespaceURI"]);
                enclosing.namespace =
                    tag.word("namespaceURI").map(String::from).or(enclosing.namespace);
            }
            "pattern" => {
                tag.takes(&["value"]);
                if tag.text("value").is_none() {
                    tag.warn("<pattern> has no value".into());
                }
                enclosing.prefix = join(&enclosing.prefix, tag.word("value").unwrap_or_default());
            }
            "include" => self.include(tag, &enclosing).map_err(|error| tag.blame(error))?,
            _ if tag.is_used.get() => {}
            _ => self.rule(tag, &mut enclosing)?,
        }
        self.rules.warnings.extend(tag.take_warnings());
        tag.children.iter().try_for_each(|child| self.tag(child, &enclosing))
    }

    /// Rules that are nested in this one come after it, and below its pattern.
    fn rule(&mut self, tag: &Tag, enclosing: &mut Enclosing) -> Result<()> {
        let Some((name, attributes, read)) = rule::ELEMENTS.iter().find(|row| row.0 == tag.name())
        else {
            let known = rule::ELEMENTS.iter().map(|row| row.0).chain([ROOT, "pattern", "include"]);
            tag.warn_unknown(&known.collect::<Vec<_>>());
            return Ok(());
        };
        tag.takes(&[attributes, &["pattern"][..]].concat());
        enclosing.prefix = join(&enclosing.prefix, tag.word("pattern").unwrap_or_default());
        if name.ends_with("-param-rule") {
            self.param_patterns.insert(enclosing.prefix.clone());
        } else if let Some(reading) = rule::other_reading(tag)? {
            self.other_readings.push((self.rules.entries.len(), tag.location.clone(), reading));
        }
        self.add(tag, enclosing, Entry::new(Some(&enclosing.prefix), read(tag)?))
    }

    fn add(&mut self, tag: &Tag, enclosing: &Enclosing, entry: Entry) -> Result<()> {
        if self.rules.entries.len() == MAX_RULES {
            return Err(tag.blame(error!(Limit, "there are more than {MAX_RULES} rules")));
        }
        self.rules.entries.push(Entry {
            namespace: enclosing.namespace.clone(),
            origin: Some(format!("{}:{}", tag.location.file, tag.location.line)),
            is_from_document: self.is_from_document,
            ..entry
        });
        Ok(())
    }

    fn include(&mut self, tag: &Tag, enclosing: &Enclosing) -> Result<()> {
        tag.takes(&["url", "path", "class"]);
        self.includes += 1;
        if self.includes > MAX_INCLUDES {
            return Err(error!(Limit, "there are more than {MAX_INCLUDES} includes"));
        }
        let file = match (tag.word("url"), tag.word("path")) {
            // Digester 1 and 2 look on the class path first.
            (None, Some(path)) if resource(self.class_loader, path)?.is_some() => {
                Some(RuleFile::Resource(path.into()))
            }
            (Some(reference), _) | (_, Some(reference)) => {
                Some(resolve(reference, &tag.location.file)?)
            }
            (None, None) => None,
        };
        if let Some(file) = &file {
            self.document(self.document_of(file)?, enclosing)?;
        }
        match tag.word("class") {
            Some(class) => {
                // Its rules may set the arguments of any call.
                self.param_patterns.insert("*".into());
                self.add(tag, enclosing, included_class(&enclosing.prefix, class))?;
            }
            None if file.is_none() => tag.warn("<include> has no url, path or class".into()),
            None => {}
        }
        Ok(())
    }
}
