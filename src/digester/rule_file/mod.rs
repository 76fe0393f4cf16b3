//! Loads Digester's XML rule format.

mod rule;
mod tag;

use std::path::Path;

use self::tag::{MAX_DEPTH, Tag};
use crate::digester::engine::{Entry, Prepared, RuleFile, Rules, join};
use crate::digester::xml::{Document, Parser, path_of_url, resource};
use crate::error::{Result, error, excerpt};
use crate::{Jvm, Object};

const ROOT: &str = "digester-rules";
/// A few files that include each other twice over would otherwise stand for billions of rules.
const MAX_INCLUDES: usize = 1_000;
const MAX_RULES: usize = 100_000;

impl Rules {
    /// Loads a rule file of Commons Digester 1, 2 or 3, with the files that it includes.
    ///
    /// ```
    /// use jcall::digester::{Digester, Document, Rules};
    ///
    /// let rules = Rules::load(Document::text(
    ///     "<digester-rules>
    ///        <object-create-rule pattern='date' classname='java.util.Date'/>
    ///        <set-properties-rule pattern='date'/>
    ///      </digester-rules>",
    /// ))?;
    /// let date: jcall::Object = Digester::new(rules)?.parse(Document::text("<date time='86400'/>"))?;
    /// assert_eq!(date.call::<i64>("getTime", ())?, 86400);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A malformed file, an unknown element or attribute, and a circular include are
    /// [`Syntax`](crate::ErrorKind::Syntax) errors with a [location](crate::Error::location).
    /// Classes and methods are not looked for until a rule fires.
    pub fn load(file: Document<'_>) -> Result<Self> {
        RuleFileReader::new(None, None)
            .finish(|loader| loader.document(file, &Enclosing::default()))
    }

    /// [`Self::load`], with this `ClassLoader` for `classpath:` includes.
    pub fn load_with(file: Document<'_>, class_loader: &Object) -> Result<Self> {
        RuleFileReader::new(Some(class_loader), None)
            .finish(|loader| loader.document(file, &Enclosing::default()))
    }
}

pub(super) fn read_for_plugin(
    digester: &Prepared,
    file: &RuleFile,
    is_from_document: bool,
) -> Result<Vec<Entry>> {
    let guard = is_from_document.then_some(&digester.parser);
    let reader = RuleFileReader::new(digester.settings.class_loader.as_ref(), guard);
    Ok(reader.finish(|reader| reader.place(file, &Enclosing::default()))?.entries)
}

/// What the enclosing elements give to a rule.
#[derive(Clone, Default)]
struct Enclosing {
    prefix: String,
    namespace: Option<String>,
    depth: usize,
}

struct RuleFileReader<'a> {
    class_loader: Option<&'a Object>,
    /// Confines includes to its folders, when a document chose the first file.
    guard: Option<&'a Parser>,
    entries: Vec<Entry>,
    /// The files being read, outermost first.
    open: Vec<RuleFile>,
    includes: usize,
}

impl<'a> RuleFileReader<'a> {
    pub fn new(class_loader: Option<&'a Object>, guard: Option<&'a Parser>) -> Self {
        Self { class_loader, guard, entries: Vec::new(), open: Vec::new(), includes: 0 }
    }

    fn finish(mut self, read: impl FnOnce(&mut Self) -> Result<()>) -> Result<Rules> {
        Jvm::shared()?;
        read(&mut self).map(|()| Rules { entries: self.entries })
    }

    fn place(&mut self, place: &RuleFile, enclosing: &Enclosing) -> Result<()> {
        match place {
            RuleFile::File(path) => {
                if let Some(parser) = self.guard {
                    parser.allowed_file(path)?;
                }
                self.document(Document::file(path), enclosing)
            }
            RuleFile::Resource(name) => {
                let missing = || error!(Io, "{} is not on the class path", excerpt(name));
                let bytes = resource(self.class_loader, name)?.ok_or_else(missing)?;
                self.document(
                    Document::reader(&bytes[..]).named(format!("classpath:{name}")),
                    enclosing,
                )
            }
        }
    }

    fn document(&mut self, document: Document<'_>, enclosing: &Enclosing) -> Result<()> {
        let name = &document.name;
        let place = match name.strip_prefix("classpath:") {
            Some(resource) => RuleFile::Resource(resource.into()),
            None => RuleFile::File(std::fs::canonicalize(name).unwrap_or_else(|_| name.into())),
        };
        if self.open.contains(&place) {
            return Err(error!(Syntax, "the include of {} is circular", excerpt(name)));
        }
        let root = Tag::read(document)?;
        if root.name() != ROOT {
            return Err(root.misplaced(&[ROOT]));
        }
        self.open.push(place);
        self.tag(&root, enclosing)?;
        self.open.pop();
        Ok(())
    }

    fn tag(&mut self, tag: &Tag, outer: &Enclosing) -> Result<()> {
        let mut enclosing = Enclosing { depth: outer.depth + 1, ..outer.clone() };
        match tag.name() {
            _ if enclosing.depth > MAX_DEPTH => {
                let error = error!(Limit, "rule files are nested more than {MAX_DEPTH} deep");
                return Err(tag.blame(error));
            }
            ROOT => {
                tag.takes(&["namespaceURI"])?;
                enclosing.namespace =
                    tag.word("namespaceURI").map(String::from).or(enclosing.namespace);
            }
            "pattern" => {
                tag.takes(&["value"])?;
                tag.text("value").ok_or_else(|| tag.lacks("value"))?;
                enclosing.prefix = join(&enclosing.prefix, tag.word("value").unwrap_or_default());
            }
            "include" => return self.include(tag, &enclosing).map_err(|error| tag.blame(error)),
            _ => return self.rule(tag, enclosing),
        }
        tag.children.iter().try_for_each(|child| self.tag(child, &enclosing))
    }

    fn rule(&mut self, tag: &Tag, enclosing: Enclosing) -> Result<()> {
        let Some((name, attributes, read)) = rule::ELEMENTS.iter().find(|row| row.0 == tag.name())
        else {
            let rules = rule::ELEMENTS.iter().map(|row| row.0);
            return Err(tag.misplaced(&rules.chain(["pattern", "include"]).collect::<Vec<_>>()));
        };
        tag.takes(&[attributes, &["pattern"][..]].concat())?;
        if let Some(child) = tag.children.first().filter(|_| !rule::PARENTS.contains(name)) {
            return Err(child.misplaced(&[]));
        }
        if self.entries.len() == MAX_RULES {
            return Err(tag.blame(error!(Limit, "there are more than {MAX_RULES} rules")));
        }
        let pattern = join(&enclosing.prefix, tag.word("pattern").unwrap_or_default());
        self.entries.push(Entry {
            namespace: enclosing.namespace,
            origin: Some(format!("{}:{}", tag.location.file, tag.location.line)),
            is_from_document: self.guard.is_some(),
            ..Entry::new(Some(&pattern), read(tag)?)
        });
        Ok(())
    }

    fn include(&mut self, tag: &Tag, enclosing: &Enclosing) -> Result<()> {
        tag.takes(&["url", "path", "class"])?;
        self.includes += 1;
        if self.includes > MAX_INCLUDES {
            return Err(error!(Limit, "there are more than {MAX_INCLUDES} includes"));
        }
        let place = match (tag.word("url"), tag.word("path"), tag.word("class")) {
            (_, _, Some(class)) => {
                return Err(error!(
                    Syntax,
                    "{} adds its rules through Commons Digester's Java API, which jcall does not \
                     have; write them as a rule file",
                    excerpt(class)
                ));
            }
            // Digester 1 and 2 look on the class path first.
            (None, Some(path), _) if resource(self.class_loader, path)?.is_some() => {
                RuleFile::Resource(path.into())
            }
            (Some(reference), ..) | (_, Some(reference), _) => {
                resolve(reference, &tag.location.file)?
            }
            (None, None, None) => return Err(tag.lacks("url")),
        };
        self.place(&place, enclosing)
    }
}

/// What `reference` means in the rule file named `base`.
fn resolve(reference: &str, base: &str) -> Result<RuleFile> {
    if let Some(resource) = reference.strip_prefix("classpath:") {
        return Ok(RuleFile::Resource(resource.trim_start_matches('/').into()));
    }
    // One letter before the colon is a Windows drive.
    let is_scheme = |word: &str| word.len() > 1 && word.chars().all(|c| c.is_ascii_alphanumeric());
    let relative = match reference.split_once(':') {
        Some(("file", rest)) if !rest.starts_with('/') => rest,
        Some((scheme, _)) if is_scheme(scheme) => {
            return path_of_url(reference)?.map(RuleFile::File).ok_or_else(|| {
                error!(Denied, "{} is not a local file or a resource", excerpt(reference))
            });
        }
        _ => reference,
    };
    Ok(match base.strip_prefix("classpath:") {
        Some(resource) => RuleFile::Resource(beside_resource(resource, relative)),
        None => RuleFile::File(Path::new(base).parent().unwrap_or(Path::new("")).join(relative)),
    })
}

/// A jar knows nothing of `..`, so it is worked out here.
fn beside_resource(resource: &str, relative: &str) -> String {
    let mut parts: Vec<_> = resource.split('/').filter(|_| !relative.starts_with('/')).collect();
    parts.pop();
    for part in relative.split('/') {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
