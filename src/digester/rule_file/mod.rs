//! Loads Digester's XML rule format.

mod rule;
mod tag;

use std::path::{Path, PathBuf};

use self::tag::{MAX_DEPTH, Tag};
use crate::digester::engine::rule_set::{Entry, join};
use crate::digester::xml::{Parser, path_of_url};
use crate::digester::{Document, Rules};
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
        Loader::new(None, None).finish(|loader| loader.document(file, &Scope::default()))
    }

    /// [`Self::load`], with this `ClassLoader` for `classpath:` includes.
    pub fn load_with(file: Document<'_>, class_loader: &Object) -> Result<Self> {
        Loader::new(Some(class_loader), None)
            .finish(|loader| loader.document(file, &Scope::default()))
    }
}

/// Where a rule file is.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Place {
    File(PathBuf),
    Resource(String),
}

/// What the enclosing elements give to a rule.
#[derive(Clone, Default)]
struct Scope {
    prefix: String,
    namespace: Option<String>,
    depth: usize,
}

pub(super) struct Loader<'a> {
    class_loader: Option<&'a Object>,
    /// Confines includes to its folders, when a document chose the first file.
    guard: Option<&'a Parser>,
    entries: Vec<Entry>,
    /// The files being read, outermost first.
    open: Vec<Place>,
    includes: usize,
}

impl<'a> Loader<'a> {
    pub fn new(class_loader: Option<&'a Object>, guard: Option<&'a Parser>) -> Self {
        Self { class_loader, guard, entries: Vec::new(), open: Vec::new(), includes: 0 }
    }

    pub fn load(self, place: &Place) -> Result<Rules> {
        self.finish(|loader| loader.place(place, &Scope::default()))
    }

    /// The bytes of a resource, if there is one of that name.
    pub fn resource(&self, name: &str) -> Result<Option<Vec<u8>>> {
        let stream: Option<Object> = match self.class_loader {
            Some(loader) => loader.call("getResourceAsStream", name)?,
            None => {
                let thread: Object =
                    Jvm::shared()?.class("java.lang.Thread")?.call_static("currentThread", ())?;
                let loader: Object = thread.call("getContextClassLoader", ())?;
                loader.call("getResourceAsStream", name)?
            }
        };
        let Some(stream) = stream else { return Ok(None) };
        let bytes = stream.call("readAllBytes", ());
        stream.call::<()>("close", ()).and(bytes)
    }

    fn finish(mut self, read: impl FnOnce(&mut Self) -> Result<()>) -> Result<Rules> {
        Jvm::shared()?;
        read(&mut self).map(|()| Rules { entries: self.entries })
    }

    fn place(&mut self, place: &Place, scope: &Scope) -> Result<()> {
        match place {
            Place::File(path) => {
                if let Some(parser) = self.guard {
                    parser.allowed_file(path)?;
                }
                self.document(Document::file(path), scope)
            }
            Place::Resource(name) => {
                let missing = || error!(Io, "{} is not on the class path", excerpt(name));
                let bytes = self.resource(name)?.ok_or_else(missing)?;
                self.document(
                    Document::reader(&bytes[..]).named(format!("classpath:{name}")),
                    scope,
                )
            }
        }
    }

    fn document(&mut self, document: Document<'_>, scope: &Scope) -> Result<()> {
        let name = &document.name;
        let place = match name.strip_prefix("classpath:") {
            Some(resource) => Place::Resource(resource.into()),
            None => Place::File(std::fs::canonicalize(name).unwrap_or_else(|_| name.into())),
        };
        if self.open.contains(&place) {
            return Err(error!(Syntax, "the include of {} is circular", excerpt(name)));
        }
        let root = Tag::read(document)?;
        if root.name() != ROOT {
            return Err(root.misplaced(&[ROOT]));
        }
        self.open.push(place);
        self.tag(&root, scope)?;
        self.open.pop();
        Ok(())
    }

    fn tag(&mut self, tag: &Tag, outer: &Scope) -> Result<()> {
        let mut scope = Scope { depth: outer.depth + 1, ..outer.clone() };
        match tag.name() {
            _ if scope.depth > MAX_DEPTH => {
                let error = error!(Limit, "rule files are nested more than {MAX_DEPTH} deep");
                return Err(tag.blame(error));
            }
            ROOT => {
                tag.takes(&["namespaceURI"])?;
                scope.namespace = tag.word("namespaceURI").map(String::from).or(scope.namespace);
            }
            "pattern" => {
                tag.takes(&["value"])?;
                tag.text("value").ok_or_else(|| tag.lacks("value"))?;
                scope.prefix = join(&scope.prefix, tag.word("value").unwrap_or_default());
            }
            "include" => return self.include(tag, &scope).map_err(|error| tag.blame(error)),
            _ => return self.rule(tag, scope),
        }
        tag.children.iter().try_for_each(|child| self.tag(child, &scope))
    }

    fn rule(&mut self, tag: &Tag, scope: Scope) -> Result<()> {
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
        let pattern = join(&scope.prefix, tag.word("pattern").unwrap_or_default());
        self.entries.push(Entry {
            namespace: scope.namespace,
            origin: Some(format!("{}:{}", tag.location.file, tag.location.line)),
            is_from_document: self.guard.is_some(),
            ..Entry::new(Some(&pattern), read(tag)?)
        });
        Ok(())
    }

    fn include(&mut self, tag: &Tag, scope: &Scope) -> Result<()> {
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
            (None, Some(path), _) if self.resource(path)?.is_some() => Place::Resource(path.into()),
            (Some(reference), ..) | (_, Some(reference), _) => {
                resolve(reference, &tag.location.file)?
            }
            (None, None, None) => return Err(tag.lacks("url")),
        };
        self.place(&place, scope)
    }
}

/// What `reference` means in the rule file named `base`.
fn resolve(reference: &str, base: &str) -> Result<Place> {
    if let Some(resource) = reference.strip_prefix("classpath:") {
        return Ok(Place::Resource(resource.trim_start_matches('/').into()));
    }
    // One letter before the colon is a Windows drive.
    let is_scheme = |word: &str| word.len() > 1 && word.chars().all(|c| c.is_ascii_alphanumeric());
    let relative = match reference.split_once(':') {
        Some(("file", rest)) if !rest.starts_with('/') => rest,
        Some((scheme, _)) if is_scheme(scheme) => {
            return path_of_url(reference)?.map(Place::File).ok_or_else(|| {
                error!(Denied, "{} is not a local file or a resource", excerpt(reference))
            });
        }
        _ => reference,
    };
    Ok(match base.strip_prefix("classpath:") {
        Some(resource) => Place::Resource(beside_resource(resource, relative)),
        None => Place::File(Path::new(base).parent().unwrap_or(Path::new("")).join(relative)),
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
