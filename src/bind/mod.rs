//! Generates [typed bindings](crate::guide::bindings), for a build script. `jcall bind` does the same
//! from the command line. It needs the feature `bind`.
//!
//! ```
//! use jcall::bind::Generator;
//!
//! let bindings = Generator::new(["java.time.LocalDate", "java.time.format"]).edition(2).generate()?;
//! assert!(bindings.source.contains("pub fn plus_days("));
//! # Ok::<(), jcall::Error>(())
//! ```

mod classes;
mod docs;
mod generics;
mod implied;
mod members;
mod names;
mod parameters;
mod results;
mod rust_types;
mod signature;
mod source;
mod text;
mod typed;

use std::ffi::OsStr;
use std::path::PathBuf;

use crate::error::{Result, error};
use crate::handle::{Jvm, JvmBuilder};
use crate::loading::Loader;
use crate::maven::ClassPath;
use classes::Library;

/// Says which classes to bind, and where they are.
///
/// In a `build.rs`:
///
/// ```no_run
/// let bindings = jcall::bind::Generator::new(["org.apache.commons.csv"])
///     .maven("org.apache.commons:commons-csv:1.14.0")
///     .edition(2)
///     .generate()?;
/// std::fs::write(format!("{}/csv.rs", std::env::var("OUT_DIR")?), bindings.source)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is made until `generate` is called"]
pub struct Generator {
    names: Vec<String>,
    /// Holds the class path and the libraries, if any were given. It starts no JVM.
    places: Option<JvmBuilder>,
    edition: u32,
}

/// What [`Generator::generate`] makes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bindings {
    /// One Rust module, for `mod` or `include!`.
    pub source: String,
    /// A line for each class or member that was left out, with the reason.
    pub warnings: Vec<String>,
    /// The folders and jars that were searched, besides the JDK.
    pub class_path: Vec<PathBuf>,
}

impl Generator {
    /// Takes what to bind. A class brings its public nested classes along.
    ///
    /// | name | binds |
    /// |---|---|
    /// | `java.util.Map` | that class |
    /// | `java.util` or `java.util.*` | the public classes of that package |
    /// | `java.util.**` | those, and the classes of each package under it |
    /// | `java.base` | the packages that this module of the JDK exports |
    ///
    /// A bare package that has no classes of its own, such as `com.google.common`, stands for the
    /// packages under it.
    pub fn new(names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let names = names.into_iter().map(|name| name.as_ref().to_owned()).collect();
        Self { names, places: None, edition: 1 }
    }

    /// Chooses the form of the bindings. Use 2 for new code. The default is
    /// [1](crate::guide::bindings#edition-1), so that a build script keeps giving what it gave.
    pub fn edition(self, edition: u32) -> Self {
        Self { edition, ..self }
    }

    /// Adds folders and jars, as [`JvmBuilder::class_path`] does.
    ///
    /// Classes come from the JDK, from these entries, and from the [`maven`](Self::maven) libraries.
    /// Only if there are no entries or libraries is the class path of the [shared JVM](Jvm::shared) used.
    pub fn class_path<Form>(self, entries: impl ClassPath<Form>) -> Self {
        Self { places: Some(self.places.unwrap_or_default().class_path(entries)), ..self }
    }

    /// Adds a library and all that it needs, as [`JvmBuilder::maven`] does.
    pub fn maven(self, library: impl AsRef<OsStr>) -> Self {
        Self { places: Some(self.places.unwrap_or_default().maven(library)), ..self }
    }

    /// Reads the classes in the shared JVM, and writes their bindings. No class is initialized.
    ///
    /// # Errors
    ///
    /// - [`ClassNotFound`](crate::ErrorKind::ClassNotFound) if a name is that of no class, package or
    ///   module, or of a class that cannot be loaded.
    /// - [`Inaccessible`](crate::ErrorKind::Inaccessible) if a named class is not public or exported.
    /// - [`Io`](crate::ErrorKind::Io) if an entry of the class path does not exist.
    /// - [`Syntax`](crate::ErrorKind::Syntax) for an edition other than 1 or 2.
    /// - Any error of [`maven::resolve`](crate::maven::resolve) or [`Jvm::shared`].
    pub fn generate(&self) -> Result<Bindings> {
        if !matches!(self.edition, 1 | 2) {
            return Err(error!(Syntax, "bindings have no edition {}; choose 1 or 2", self.edition));
        }
        let Some(places) = &self.places else {
            let jvm = Jvm::shared()?;
            return self.generate_from(jvm.system_loader()?, jvm.class_path()?);
        };
        let entries = places.resolve_class_path()?;
        let loader = Jvm::shared()?.isolated_loader(&entries)?;
        let bindings = self.generate_from(loader.clone(), entries);
        // An open jar could not be replaced on Windows.
        loader.as_object().call::<()>("close", ())?;
        bindings
    }

    fn generate_from(&self, loader: Loader, class_path: Vec<PathBuf>) -> Result<Bindings> {
        let mut library = Library::new(loader, &class_path);
        let (mut classes, is_typed) = (library.select(&self.names)?, self.edition == 2);
        if is_typed {
            implied::add(&mut library, &mut classes)?;
        }
        let source = source::write(&mut library, &self.names, &classes, is_typed)?;
        Ok(Bindings { source, warnings: library.warnings.into_iter().collect(), class_path })
    }
}
