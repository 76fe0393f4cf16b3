//! Class paths from Maven coordinates.
//!
//! Your own Maven does the work, so its `settings.xml` decides on repositories, mirrors, proxies
//! and credentials. The answer is cached, and a later run starts no Maven.
//!
//! [`JvmBuilder::maven`](crate::JvmBuilder::maven) is the short way to start a JVM with a library.
//! [`resolve`] gives the jars themselves, for class loaders and build scripts. The page on
//! [libraries](crate::guide::libraries) has the rules of the cache.

mod artifact;
mod cache;
mod class_path;
mod failure;
mod inputs;
pub(crate) mod jar;
mod lock;
mod log;
mod packaging;
mod pom;
mod program;
mod request;
mod resolution;
mod version;
mod warnings;
mod xml;

use std::ffi::OsStr;
use std::fmt;
use std::path::PathBuf;

pub(crate) use artifact::Artifact;
pub use class_path::ClassPath;
#[cfg(feature = "build")]
pub(crate) use inputs::project_files;
pub use program::locate;
#[cfg(any(feature = "build", feature = "log"))]
pub(crate) use request::artifact_and_version;
pub(crate) use version::compare_versions;
pub(crate) use warnings::so_far as warnings_so_far;

use crate::error::Result;
use cache::{Answer, Cache};
use inputs::Inputs;
use program::Maven;
use request::Request;

/// The jars of these libraries and of all that they need at run time, in Maven's order.
///
/// | A library is written | For |
/// |---|---|
/// | `group:artifact:version` | an artifact, which may be one with dependencies and no jar |
/// | `group:artifact:version:classifier` | a variant of one, such as `natives-linux` |
/// | the path of a `pom.xml` | its dependencies, with its BOMs, exclusions and repositories |
/// | `group:artifact` | an artifact whose version is managed by a `pom.xml` in the same list |
///
/// They are resolved together, so a dependency that they share comes once.
///
/// ```no_run
/// let jars = jcall::maven::resolve(["org.jsoup:jsoup:1.18.3"])?;
/// let jsoup = jcall::Jvm::shared()?.isolated_loader(jars)?.class("org.jsoup.Jsoup")?;
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// # Errors
///
/// - [`ErrorKind::Syntax`](crate::ErrorKind::Syntax) for a malformed coordinate.
/// - [`ErrorKind::Io`](crate::ErrorKind::Io) for a POM that cannot be read.
/// - [`ErrorKind::Maven`](crate::ErrorKind::Maven) if Maven is not installed, cannot reach a
///   repository, or does not find a library there.
pub fn resolve(libraries: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Result<Vec<PathBuf>> {
    Resolver::new().resolve(libraries)
}

/// [`resolve`] with settings of your own.
///
/// ```no_run
/// use jcall::maven::{Progress, Resolver};
///
/// let jars = Resolver::new()
///     .on_progress(|progress| {
///         if let Progress::Downloading(file) = progress {
///             eprintln!("downloading {file}");
///         }
///     })
///     .resolve(["org.apache.poi:poi-ooxml:5.4.1"])?;
/// # Ok::<(), jcall::Error>(())
/// ```
#[must_use = "nothing is resolved until `resolve` is called"]
pub struct Resolver<'a> {
    java_home: Option<PathBuf>,
    on_progress: Box<dyn FnMut(Progress<'_>) + Send + 'a>,
    on_warning: Box<dyn FnMut(&str) + Send + 'a>,
}

/// What a [`Resolver`] is doing. An answer from the cache reports nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// Another thread or process is running Maven, and this one waits its turn.
    Waiting,
    /// Maven is starting. One resolution can take several runs.
    Starting,
    /// Maven is fetching the file of this name.
    Downloading(&'a str),
}

impl<'a> Resolver<'a> {
    /// One that runs Maven as a shell would, and reports nothing.
    pub fn new() -> Self {
        Self { java_home: None, on_progress: Box::new(|_| {}), on_warning: Box::new(|_| {}) }
    }

    /// Runs Maven on this Java installation, in place of `JAVA_HOME` or the `java` on `PATH`.
    pub fn java_home(mut self, folder: impl Into<PathBuf>) -> Self {
        self.java_home = Some(folder.into());
        self
    }

    /// Calls `report` at each step, on the thread that resolves.
    pub fn on_progress(mut self, report: impl FnMut(Progress<'_>) + Send + 'a) -> Self {
        self.on_progress = Box::new(report);
        self
    }

    /// Calls `report` with a line for each library whose dependencies Maven left out, because its
    /// POM is invalid or missing. An answer from the cache repeats these.
    pub fn on_warning(mut self, report: impl FnMut(&str) + Send + 'a) -> Self {
        self.on_warning = Box::new(report);
        self
    }

    /// Gives the jars of these libraries.
    ///
    /// # Errors
    ///
    /// Those of [`resolve`].
    pub fn resolve(
        mut self,
        libraries: impl IntoIterator<Item = impl AsRef<OsStr>>,
    ) -> Result<Vec<PathBuf>> {
        let request = Request::parse(libraries)?;
        if request.poms.is_empty() && request.coordinates.is_empty() {
            return Ok(Vec::new());
        }
        let Answer { jars, warnings, .. } = self.answer(request)?;
        for warning in &warnings {
            warnings::record(warning);
            (self.on_warning)(warning);
        }
        Ok(jars)
    }

    fn answer(&mut self, request: Request) -> Result<Answer> {
        let inputs = Inputs::read(&request, self.java_home.as_deref());
        let cache = Cache::entry(inputs.key);
        if let Some(answer) = cache.read() {
            return Ok(answer);
        }
        let program = locate()?;
        let _turn = cache.lock(|| (self.on_progress)(Progress::Waiting));
        if let Some(answer) = cache.read() {
            return Ok(answer);
        }
        let java_home = self.java_home.take();
        let mut maven = Maven::new(program, java_home, inputs.project, &mut self.on_progress)?;
        let mut answer = resolution::resolve(&mut maven, request)?;
        answer.can_change |= inputs.name_a_snapshot;
        cache.write(&answer);
        Ok(answer)
    }
}

impl Default for Resolver<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Resolver<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Resolver").field("java_home", &self.java_home).finish_non_exhaustive()
    }
}
