//! The settings of a JVM that is yet to start.

use std::path::PathBuf;

use super::Jvm;
use crate::error::Result;
use crate::maven::ClassPath;
use crate::vm::start::{self, Settings};

/// Starts the JVM with settings of your own.
///
/// ```
/// let jvm = jcall::Jvm::builder()
///     .class_path("lib/*")
///     .option("-Xmx1g")
///     .property("app.mode", "test")
///     .start()?;
/// assert_eq!(jvm.property("app.mode")?.as_deref(), Some("test"));
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "nothing starts until `start` is called"]
pub struct JvmBuilder {
    settings: Settings,
}

impl JvmBuilder {
    /// Adds a folder, a jar, `folder/*` for every jar in a folder, or a list of these as `java -cp`
    /// takes it. With none, `CLASSPATH` is used, and without that the current folder.
    pub fn class_path<Form>(mut self, entries: impl ClassPath<Form>) -> Self {
        self.settings.class_path.extend(entries.lists());
        self
    }

    /// Adds one JVM option, such as `-Xmx1g`.
    pub fn option(mut self, option: impl Into<String>) -> Self {
        self.settings.options.push(option.into());
        self
    }

    /// Sets a system property.
    pub fn property(self, name: impl AsRef<str>, value: impl AsRef<str>) -> Self {
        self.option(format!("-D{}={}", name.as_ref(), value.as_ref()))
    }

    /// Uses this Java installation. Otherwise `JAVA_HOME` is used, then `java` on `PATH`, and then
    /// the newest in the platform's usual folders.
    pub fn java_home(mut self, folder: impl Into<PathBuf>) -> Self {
        self.settings.java_home = Some(folder.into());
        self
    }

    /// Starts the JVM, or gives the running one if that has these very settings.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Jvm`](crate::ErrorKind::Jvm) if no JVM is found, if it refuses an option, or if
    /// one is already running with other settings.
    pub fn start(self) -> Result<Jvm> {
        start::start(&self.settings).map(Jvm)
    }
}
