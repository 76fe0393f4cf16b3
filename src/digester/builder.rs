//! The settings of a digester.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use super::engine::{Context, Digester, Prepared, Rules, Settings};
use super::matching::Matcher;
use super::rule_file;
use super::rules::own_digester;
use super::xml::{Document, Location, Parser, ParserOptions};
use crate::error::{Result, error};
use crate::script::AllowList;
use crate::{Jvm, Object, Value};

/// Settings for a [`Digester`]. [`Digester::builder`] makes one.
///
/// ```
/// use jcall::digester::{Digester, Document, ObjectCreate, Rules, SetProperties};
///
/// let rules = Rules::new()
///     .on("date", ObjectCreate::new("java.util.Date"))
///     .on("date", SetProperties::new());
/// let digester = Digester::builder(rules)
///     .variables(|name| (name == "launch").then(|| "1000".into()))
///     .on_warning(|location, message| eprintln!("{location}: {message}"))
///     .build()?;
/// let date: jcall::Object = digester.parse(Document::text("<date time='${launch}'/>"))?;
/// assert_eq!(date.call::<i64>("getTime", ())?, 1000);
/// # Ok::<(), jcall::Error>(())
/// ```
#[must_use]
pub struct DigesterBuilder {
    rules: Rules,
    settings: Settings,
    options: ParserOptions,
}

impl DigesterBuilder {
    pub(super) fn new(rules: Rules) -> Self {
        Self { rules, settings: Settings::default(), options: ParserOptions::default() }
    }

    /// Adds the rules of a file, as [`Rules::load`] reads them. The file may use entities, which are
    /// found by the folders, registered files and class loader that have been given so far.
    ///
    /// ```no_run
    /// use jcall::digester::{Digester, Document, Rules};
    ///
    /// let digester = Digester::builder(Rules::new())
    ///     .allow_folder("conf")
    ///     .load(Document::file("conf/rules.xml"))?
    ///     .build()?;
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Rules::load`].
    pub fn load(self, file: Document<'_>) -> Result<Self> {
        let loaded = rule_file::read(file, &self.options, self.settings.class_loader.as_ref())?;
        Ok(Self { rules: self.rules.mount("", loaded), ..self })
    }

    /// Whether a rule file's `set-properties-rule` passes over an attribute that has no property,
    /// as in Digester 1 and 2. A file that has their DOCTYPE does so without this setting, and a
    /// rule's own `ignore-missing-property` comes before both.
    pub fn ignore_missing_properties(mut self, ignores: bool) -> Self {
        self.settings.ignores_missing_properties = ignores;
        self
    }

    /// How patterns are matched.
    pub fn matcher(mut self, matcher: Matcher) -> Self {
        self.settings.matcher = matcher;
        self
    }

    /// Whether prefixes are resolved, so that patterns match local names. By default they are if a
    /// rule has a namespace, or if a schema or XInclude is used.
    pub fn namespace_aware(mut self, is_aware: bool) -> Self {
        self.settings.namespace_aware = Some(is_aware);
        self
    }

    /// Whether each document must be valid against its DTD, which must then be its own, registered,
    /// or in a folder that may be read.
    pub fn validate_dtd(mut self, validates: bool) -> Self {
        self.options.validating = validates;
        self
    }

    /// A W3C XML Schema that each document must be valid against. Its defaults apply.
    pub fn schema(mut self, file: impl Into<PathBuf>) -> Self {
        self.options.schema = Some(file.into());
        self
    }

    /// Whether `xi:include` elements are replaced by what they name. That must be registered, or in
    /// a folder that may be read.
    pub fn xinclude(mut self, includes: bool) -> Self {
        self.options.xinclude = includes;
        self
    }

    /// Serves a local file for the DTD or entity with this public or system identifier. A name
    /// that starts with `classpath:` is that of a resource.
    pub fn register(mut self, id: &str, file: impl Into<PathBuf>) -> Self {
        self.options.registered.push((id.into(), file.into()));
        self
    }

    /// Lets documents refer to the files in and below this folder: as DTDs, external entities,
    /// XIncludes and plugins' rule files. A link that leads out of it is not followed.
    pub fn allow_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.options.folders.push(folder.into());
        self
    }

    /// Judges the classes and properties that a document names. What the rules name is trusted.
    /// Without a list, a document may name any.
    pub fn allow_list(mut self, list: AllowList) -> Self {
        self.settings.allow_list = Some(list);
        self
    }

    /// The `ClassLoader` for the classes that rules and documents name. Without one, they are found
    /// as by [`Jvm::class`].
    pub fn class_loader(mut self, loader: Object) -> Self {
        self.settings.class_loader = Some(loader);
        self
    }

    /// Gives Java code an instance of this subclass of its `Digester`, for code that casts to it.
    /// Each document gets a new one, from the constructor with no parameters. The rules that it adds
    /// to itself come before all others.
    pub fn digester_class(mut self, class: &str) -> Self {
        self.settings.digester_class = Some(class.into());
        self
    }

    /// Whether a malformed number, boolean or character silently becomes 0, false or its first
    /// character, as in Commons Digester. By default it is an error.
    pub fn lenient(mut self, is_lenient: bool) -> Self {
        self.settings.is_lenient = is_lenient;
        self
    }

    /// Adds a source of values for `${name}` and `${name:-default}` in attributes and text. Sources
    /// are asked in the order added. Without any, `${` is plain text.
    pub fn variables(
        mut self,
        source: impl Fn(&str) -> Option<String> + Send + Sync + 'static,
    ) -> Self {
        self.settings.variables.push(Box::new(source));
        self
    }

    /// Converts text to the class with this full name, in place of any built-in conversion.
    pub fn converter(
        mut self,
        class: &str,
        convert: impl Fn(&mut Context, &str) -> Result<Value> + Send + Sync + 'static,
    ) -> Self {
        self.settings.converters.push((class.into(), Box::new(convert)));
        self
    }

    /// Marks an attribute as no property of this class or its subclasses, so that
    /// [`SetProperties`](super::SetProperties) neither warns nor fails where it finds none.
    pub fn fake_attribute(mut self, class: &str, attribute: &str) -> Self {
        self.settings.fake_attributes.push((class.into(), attribute.into()));
        self
    }

    /// Is told of all that is passed over: an element that no rule matches, an attribute that has
    /// no property, a DTD that is not read, a factory's ignored failure, and, when the digester is
    /// built, the parts of a rule file that have no effect.
    pub fn on_warning(mut self, handler: impl Fn(&Location, &str) + Send + Sync + 'static) -> Self {
        self.settings.on_warning = Some(Box::new(handler));
        self
    }

    /// Sees each value before it is pushed, with the stack's name unless it is the object stack.
    /// What the hook returns is pushed.
    pub fn on_push(
        mut self,
        hook: impl Fn(Option<&str>, Value) -> Result<Value> + Send + Sync + 'static,
    ) -> Self {
        self.settings.on_push = Some(Box::new(hook));
        self
    }

    /// Sees each value after it is popped. What the hook returns goes to the rule that popped it.
    pub fn on_pop(
        mut self,
        hook: impl Fn(Option<&str>, Value) -> Result<Value> + Send + Sync + 'static,
    ) -> Self {
        self.settings.on_pop = Some(Box::new(hook));
        self
    }

    /// Makes the digester, starting the JVM with defaults if none is running.
    ///
    /// # Errors
    ///
    /// A schema, registered file or folder cannot be read, a regular expression is malformed, or
    /// the settings contradict each other.
    pub fn build(self) -> Result<Digester> {
        let Self { mut rules, settings, mut options } = self;
        rules.entries.splice(..0, settings.digester_class.as_deref().map(own_digester));
        let namespace_aware = settings.namespace_aware;
        let jvm = Jvm::shared()?;
        if let Some(loader) = &settings.class_loader
            && !loader.is_instance_of(&jvm.class("java.lang.ClassLoader")?)?
        {
            return Err(error!(Conversion, "{} is not a ClassLoader", loader.class()?));
        }
        let needs_namespaces = options.schema.is_some() || options.xinclude;
        if needs_namespaces && namespace_aware == Some(false) {
            return Err(error!(Syntax, "a schema and XInclude need a namespace-aware digester"));
        }
        options.namespace_aware =
            namespace_aware.unwrap_or(needs_namespaces || rules.has_namespaces());
        let parser = Parser::new(&options, settings.class_loader.as_ref())?;
        let table = rules.into_table(&settings)?;
        let read_rule_file = rule_file::read_for_plugin;
        Ok(Digester(Arc::new(Prepared {
            jvm,
            parser,
            parser_options: options,
            table,
            settings,
            read_rule_file,
        })))
    }
}

impl fmt::Debug for DigesterBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DigesterBuilder").field("rules", &self.rules).finish_non_exhaustive()
    }
}
