//! Puts a Java library into a crate, from its build script. It needs the feature `build`.
//!
//! ```no_run
//! fn main() -> jcall::Result<()> {
//!     jcall::build::Library::new()
//!         .maven("org.apache.commons:commons-csv:1.14.0")
//!         .sources("java")
//!         .build()
//! }
//! ```
//!
//! The crate then writes [`include_library!`](crate::include_library). The page on
//! [crates](crate::guide::crates) has the rest.

mod cargo;
mod jar;
mod javac;

use std::ffi::{OsStr, OsString};
use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use crate::bind::Generator;
use crate::embedded::format::{Contents, Jar, Role};
use crate::error::{Error, Result, error, excerpt};
use crate::java_logs::bridges_for;
use crate::maven::{self, Artifact, ClassPath, Resolver};
use crate::vm::{class_path, start};

/// The jars, Java sources, JVM options and bindings of one crate. Every step is optional.
///
/// A relative path starts at the crate's folder.
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is made until `build` is called"]
pub struct Library {
    libraries: Vec<OsString>,
    class_path: Vec<OsString>,
    sources: Vec<PathBuf>,
    options: Vec<String>,
    bound: Vec<String>,
}

impl Library {
    /// One with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a library and all that it needs, in any form that [`maven::resolve`] takes.
    pub fn maven(mut self, library: impl AsRef<OsStr>) -> Self {
        self.libraries.push(library.as_ref().to_owned());
        self
    }

    /// Adds a jar, a folder of classes, `folder/*` for every jar in a folder, or a list of these.
    pub fn class_path<Form>(mut self, entries: impl ClassPath<Form>) -> Self {
        self.class_path.extend(entries.lists());
        self
    }

    /// Adds a folder of Java sources, which are compiled against the jars. Its other files are resources.
    pub fn sources(mut self, folder: impl Into<PathBuf>) -> Self {
        self.sources.push(folder.into());
        self
    }

    /// Adds an option that the JVM must have, as [`JvmBuilder::option`](crate::JvmBuilder::option) takes it.
    pub fn option(mut self, option: impl Into<String>) -> Self {
        self.options.push(option.into());
        self
    }

    /// Generates typed bindings of edition 2, for classes and packages named as for [`Generator::new`].
    pub fn bind(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.bound.extend(names.into_iter().map(|name| name.as_ref().to_owned()));
        self
    }

    /// Resolves, compiles and binds, and tells cargo what to watch. On docs.rs it does none of that.
    ///
    /// # Errors
    ///
    /// - [`Syntax`](crate::ErrorKind::Syntax), with javac's own words, if a source does not compile.
    /// - [`Io`](crate::ErrorKind::Io) if a jar or folder does not exist.
    /// - [`Jvm`](crate::ErrorKind::Jvm) for an option that a library cannot have.
    /// - [`Other`](crate::ErrorKind::Other) outside a build script, or the second time in one.
    /// - Those of [`maven::resolve`] and [`Generator::generate`].
    pub fn build(self) -> Result<()> {
        static IS_BUILT: AtomicBool = AtomicBool::new(false);
        let stem = Path::new(&cargo::variable("OUT_DIR")?).join("jcall-library");
        if IS_BUILT.load(Ordering::Relaxed) {
            return Err(error!(Other, "a crate has one Library; give all its parts to the first"));
        }
        cargo::tell("rustc-env", &format!("JCALL_LIBRARY={}", stem.display()));
        cargo::tell("rerun-if-env-changed", "DOCS_RS");
        // inventory's macro names a platform that rustc may not know, and no `allow` reaches it.
        cargo::tell("rustc-check-cfg", r#"cfg(target_os, values("qnx"))"#);
        let (library, bindings) = if std::env::var_os("DOCS_RS").is_some() {
            Default::default()
        } else {
            self.make(&stem)?
        };
        fs::write(stem.with_extension("bin"), library)?;
        fs::write(stem.with_extension("rs"), bindings)?;
        IS_BUILT.store(true, Ordering::Relaxed);
        Ok(())
    }

    /// The library's bytes and its bindings.
    fn make(&self, scratch: &Path) -> Result<(Vec<u8>, String)> {
        let (name, version) =
            (cargo::variable("CARGO_PKG_NAME")?, cargo::variable("CARGO_PKG_VERSION")?);
        let options = start::library_options(&self.options)?;
        self.options.iter().filter_map(|it| it.strip_prefix('@')).for_each(cargo::watch);
        // Or the classes of a source that has been deleted would stay.
        if scratch.exists() {
            fs::remove_dir_all(scratch)?;
        }
        fs::create_dir_all(scratch)?;

        let (mut jars, from_maven) = (self.given_jars(scratch)?, self.maven_jars()?);
        jars.extend_from_slice(&from_maven);
        if !self.sources.is_empty() {
            self.sources.iter().for_each(cargo::watch);
            let mut folders = vec![javac::compile(&self.sources, &jars, &options, scratch)?];
            folders.extend_from_slice(&self.sources);
            // With no dash, its name is not taken for one with a version.
            let own = scratch.join(name.replace('-', "_")).with_extension("jar");
            jars.insert(0, jar::pack(&folders, own)?);
        }
        let bindings = self.bindings(&jars)?;

        let bridges = if from_maven.is_empty() { Vec::new() } else { log_bridges(&jars)? };
        let files = jars.iter().chain(&bridges).map(|jar| File::read(jar));
        let files = files.collect::<Result<Vec<_>>>()?;
        let jars = files.iter().map(|File { path, name, hash, artifact, bytes }| {
            let role = if bridges.contains(path) {
                Role::LogBridge
            } else if from_maven.contains(path) && !artifact.is_named_in(&self.libraries) {
                Role::Needed
            } else {
                Role::Named
            };
            Jar { file_name: name, hash, artifact: artifact.clone(), role, bytes }
        });
        let options = options.iter().map(String::as_str).collect();
        let contents = Contents { name: &name, version: &version, options, jars: jars.collect() };
        Ok((contents.to_bytes(), bindings))
    }

    /// The entries of the class path, with a jar in the place of each folder.
    fn given_jars(&self, scratch: &Path) -> Result<Vec<PathBuf>> {
        let lists = self.class_path.iter().flat_map(std::env::split_paths);
        for entry in lists.map(|entry| Path::new(".").join(entry)) {
            cargo::watch(entry.parent().filter(|_| entry.ends_with("*")).unwrap_or(&entry));
        }
        let entries = self.class_path.iter().flat_map(|list| class_path::expand(list));
        let as_jar = |(index, entry): (usize, PathBuf)| {
            if entry.metadata().map_err(unreadable(&entry))?.is_dir() {
                jar::pack(&[entry], scratch.join(format!("classes.{index}.jar")))
            } else if maven::jar::names(&entry).is_empty() {
                Err(error!(Io, "{} is not a jar, or is empty", entry.display()))
            } else {
                Ok(entry)
            }
        };
        entries.enumerate().map(as_jar).collect()
    }

    fn maven_jars(&self) -> Result<Vec<PathBuf>> {
        let jars = Resolver::new().on_warning(cargo::warn).resolve(&self.libraries)?;
        maven::project_files(&self.libraries).iter().for_each(cargo::watch);
        // `mvn install` can replace a snapshot, and no other jar changes.
        let is_snapshot = |jar: &&PathBuf| jar.to_string_lossy().contains("-SNAPSHOT");
        jars.iter().filter(is_snapshot).for_each(cargo::watch);
        Ok(jars)
    }

    fn bindings(&self, jars: &[PathBuf]) -> Result<String> {
        if self.bound.is_empty() {
            return Ok(String::new());
        }
        let generator = Generator::new(&self.bound).edition(2);
        let bindings =
            if jars.is_empty() { generator } else { generator.class_path(jars) }.generate()?;
        bindings.warnings.iter().for_each(|warning| cargo::warn(warning));
        Ok(bindings.source)
    }
}

/// The bridges that `forward_logs` would need, since the program will have no Maven to fetch them.
fn log_bridges(jars: &[PathBuf]) -> Result<Vec<PathBuf>> {
    bridges_for(jars, |bridge| {
        let warn = |why: &Error| cargo::warn(&format!("forward_logs will lack {bridge}: {why}"));
        Ok(maven::resolve([bridge]).inspect_err(warn).ok().and_then(|it| it.into_iter().next()))
    })
}

/// A jar, with the names that it will have in the cache.
struct File {
    path: PathBuf,
    name: String,
    hash: String,
    artifact: Artifact,
    bytes: Vec<u8>,
}

impl File {
    fn read(path: &Path) -> Result<Self> {
        let bytes = fs::read(path).map_err(unreadable(path))?;
        // The name must suit the target's file system and class path, whatever its locale.
        let is_unsafe = |it: char| !it.is_ascii_alphanumeric() && !"._-+".contains(it);
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().replace(is_unsafe, "_");
        // The cache is the user's own, so this has only to tell honest jars apart.
        let mut hasher = DefaultHasher::new();
        hasher.write(&bytes);
        let hash = format!("{:016x}{:x}", hasher.finish(), bytes.len());
        Ok(Self {
            path: path.into(),
            name: stem + ".jar",
            hash,
            artifact: jar::artifact(path)?,
            bytes,
        })
    }
}

fn unreadable(path: &Path) -> impl FnOnce(std::io::Error) -> Error {
    move |why| Error::from(why).context(format!("cannot read {}", excerpt(&path.to_string_lossy())))
}
