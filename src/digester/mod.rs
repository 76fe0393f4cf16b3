//! Builds Java objects from XML by rules, as Apache Commons Digester does.
//!
//! A [`Digester`] walks a document and fires the [`Rules`] whose patterns match each element's path.
//! The rules work on a stack of Java objects: they create them, set their properties, call their
//! methods and hand them to each other. Rules are written in Rust, or [loaded](Rules::load) from
//! Digester's own XML format.
//!
//! ```
//! use jcall::digester::{Digester, Document, ObjectCreate, Rules, SetNext, SetProperties};
//!
//! let rules = Rules::new()
//!     .on("log", ObjectCreate::new("java.util.ArrayList"))
//!     .on("log/entry", ObjectCreate::new("java.util.Date"))
//!     .on("log/entry", SetProperties::new().alias("at", "time"))
//!     .on("log/entry", SetNext::new("add"));
//! let digester = Digester::new(rules)?;
//!
//! let log: jcall::Object = digester.parse(Document::text("<log><entry at='5'/><entry at='8'/></log>"))?;
//! assert_eq!(log.call::<jcall::Object>("get", 1)?.call::<i64>("getTime", ())?, 8);
//!
//! let error = digester.parse::<()>(Document::text("<log>\n<entry at='noon'/></log>")).unwrap_err();
//! assert_eq!(
//!     error.to_string(),
//!     r#"<text>:2:19: at log/entry, in set-properties: property time: "noon" is not a valid long"#
//! );
//! # Ok::<(), jcall::Error>(())
//! ```

// Each module uses only those before it: xml, matching, argument, transcript, engine, beans, rules,
// rule_file, and then builder and parse.
mod argument;
mod beans;
mod builder;
mod engine;
mod matching;
mod parse;
mod rule_file;
mod rules;
mod transcript;
mod xml;

pub use builder::DigesterBuilder;
pub use engine::{Context, Digester, Rule, Rules};
pub use matching::Matcher;
pub use parse::Parse;
pub use rules::{
    BeanPropertySetter, CallMethod, CallParam, FactoryCreate, NodeCreate, ObjectCreate,
    PluginCreate, PluginDeclaration, SetNestedProperties, SetNext, SetProperties, SetProperty,
    SetRoot, SetTop,
};
pub use xml::{Attribute, Document, Element, Location};

use crate::FromJava;
use crate::error::Result;

impl Digester {
    /// A digester with the default settings. It starts the JVM if none is running.
    ///
    /// # Errors
    ///
    /// Those of [`DigesterBuilder::build`].
    pub fn new(rules: Rules) -> Result<Self> {
        Self::builder(rules).build()
    }

    /// The settings for a digester with these rules.
    pub fn builder(rules: Rules) -> DigesterBuilder {
        DigesterBuilder::new(rules)
    }

    /// Reads a document and returns the root: the last object that was pushed on the empty stack,
    /// or null if there was none.
    ///
    /// # Errors
    ///
    /// The first error ends the parse. It has a [location](crate::Error::location), unless the file
    /// could not be opened, and keeps any Java [exception](crate::Error::exception).
    pub fn parse<T: FromJava>(&self, document: Document<'_>) -> Result<T> {
        self.prepare().run(document)
    }

    /// A parse to set up first, such as by pushing a root, or to look at afterwards.
    pub fn prepare(&self) -> Parse {
        Parse(Context::new(self.clone()))
    }
}
