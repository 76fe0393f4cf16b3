//! The settings of a JVM that is yet to start.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use super::Jvm;
use crate::error::Result;
use crate::maven::{ClassPath, Resolver};
use crate::vm::start::{self, Settings};

/// Starts the JVM with settings of your own.
///
/// A process has one JVM, so do this once, before any other use of Java. From then on
/// [`Jvm::shared`] gives the same JVM anywhere in the program.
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
    libraries: Vec<OsString>,
    #[cfg(feature = "log")]
    forwards_logs: bool,
}

impl JvmBuilder {
    /// Adds a folder, a jar, `folder/*` for every jar in a folder, a list of these as `java -cp`
    /// takes it, or a `Vec` of paths.
    ///
    /// With no class path and no [`maven`](Self::maven) library, `CLASSPATH` is used, and without
    /// that the current folder. As with `java`, an entry that does not exist is skipped.
    ///
    /// ```
    /// let builder = jcall::Jvm::builder().class_path("target/classes").class_path("lib/*");
    /// ```
    #[doc(alias("classpath", "cp"))]
    pub fn class_path<Form>(mut self, entries: impl ClassPath<Form>) -> Self {
        self.settings.class_path.extend(entries.lists());
        self
    }

    /// Adds a library and all that it needs, by its Maven coordinates or the path of a `pom.xml`.
    ///
    /// [`start`](Self::start) has Maven resolve all the libraries together, unless the answer is
    /// cached. Their jars go after the entries of [`class_path`](Self::class_path).
    /// [`maven::resolve`](crate::maven::resolve) lists the forms that `library` can take.
    ///
    /// ```no_run
    /// let jvm = jcall::Jvm::builder().maven("org.apache.poi:poi-ooxml:5.4.1").start()?;
    /// let workbook = jvm.class("org.apache.poi.xssf.usermodel.XSSFWorkbook")?.construct(())?;
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn maven(mut self, library: impl AsRef<OsStr>) -> Self {
        self.libraries.push(library.as_ref().to_owned());
        self
    }

    /// Adds an option as `java` takes it: `-Xmx1g`, `-p mods` or `@file`. An option and its value
    /// may be one string or two. [`start`](Self::start) refuses one that only the launcher can act
    /// on, such as `-jar` or `-version`.
    ///
    /// ```
    /// let builder = jcall::Jvm::builder()
    ///     .option("-Xmx1g")
    ///     .option("--add-opens=java.base/java.nio=ALL-UNNAMED");
    /// ```
    #[doc(alias("vmargs"))]
    pub fn option(mut self, option: impl Into<String>) -> Self {
        self.settings.options.push(option.into());
        self
    }

    /// Sets a system property, as `-Dname=value` does.
    #[doc(alias("setProperty"))]
    pub fn property(self, name: impl AsRef<str>, value: impl AsRef<str>) -> Self {
        self.option(format!("-D{}={}", name.as_ref(), value.as_ref()))
    }

    /// Uses this Java installation. Otherwise `JAVA_HOME` is used, then `java` on `PATH`, and then
    /// the newest in the platform's usual folders.
    pub fn java_home(mut self, folder: impl Into<PathBuf>) -> Self {
        self.settings.java_home = Some(folder.into());
        self
    }

    /// With `false`, every call stays [cold](crate::guide::process#hot-calls), as `JCALL_HOT=off` in
    /// the environment has it. jcall then uses none of the JDK's internals for speed.
    ///
    /// This also applies to a JVM that other code started, if it comes before the first call.
    ///
    /// ```
    /// let jvm = jcall::Jvm::builder().hot_calls(false).start()?;
    /// assert!(jvm.check_hot_calls().is_err());
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn hot_calls(mut self, allowed: bool) -> Self {
        self.settings.keeps_calls_cold = !allowed;
        self
    }

    /// Makes what Java logs, and each exception that ends a Java thread, a record of the `log` crate.
    /// For SLF4J and Log4j among the [`maven`](Self::maven) libraries, it adds the bridge that they need.
    /// The page on [services](crate::guide::service#logs) has the rules.
    ///
    /// With no other settings, this also applies to a JVM that is running, whoever started it.
    ///
    /// ```
    /// env_logger::init();
    /// jcall::Jvm::builder().forward_logs().start()?;
    /// jcall::java!(java::util::logging::Logger::getLogger("shop").severe("out of pears");)?;
    /// # Ok::<(), jcall::Error>(())
    /// ```
    #[cfg(feature = "log")]
    pub fn forward_logs(mut self) -> Self {
        self.forwards_logs = true;
        self
    }

    /// The class path of these settings, with each `folder/*` expanded and each library resolved.
    /// It starts no JVM in this process.
    ///
    /// ```
    /// let entries = jcall::Jvm::builder().class_path("app.jar").resolve_class_path()?;
    /// assert_eq!(entries, [std::path::Path::new("app.jar")]);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`maven::resolve`](crate::maven::resolve), and
    /// [`ErrorKind::Jvm`](crate::ErrorKind::Jvm) for an option that cannot be understood.
    pub fn resolve_class_path(&self) -> Result<Vec<PathBuf>> {
        Ok(self.resolved_settings()?.class_path_entries()?.unwrap_or_else(|| vec![".".into()]))
    }

    /// Starts the JVM, or gives the running one if that has these very settings.
    ///
    /// # Errors
    ///
    /// - [`ErrorKind::Jvm`](crate::ErrorKind::Jvm) if no JVM is found, if it refuses an option, or
    ///   if one is already running with other settings. A JVM that has refused to start cannot be
    ///   tried again in the same process.
    /// - Those of [`maven::resolve`](crate::maven::resolve). They come before the JVM is touched,
    ///   so you can try again.
    pub fn start(self) -> Result<Jvm> {
        let jvm = Jvm(start::start(&self.resolved_settings()?)?);
        #[cfg(feature = "log")]
        if self.forwards_logs {
            crate::java_logs::start_forwarding()?;
        }
        Ok(jvm)
    }

    fn resolved_settings(&self) -> Result<Settings> {
        let mut settings = self.settings.clone();
        if !self.libraries.is_empty() {
            let jars = self.resolve(None)?;
            #[cfg(feature = "log")]
            let jars = self.with_log_bridges(jars)?;
            settings.class_path.extend(jars.lists());
        }
        Ok(settings)
    }

    /// The jars of the libraries, and of one more if that is given.
    fn resolve(&self, added: Option<&str>) -> Result<Vec<PathBuf>> {
        let resolver = self.settings.java_home.iter().fold(Resolver::new(), Resolver::java_home);
        resolver
            .resolve(self.libraries.iter().map(OsString::as_os_str).chain(added.map(OsStr::new)))
    }

    #[cfg(feature = "log")]
    fn with_log_bridges(&self, mut jars: Vec<PathBuf>) -> Result<Vec<PathBuf>> {
        if self.forwards_logs {
            let mut settings = self.settings.clone();
            settings.class_path.extend(jars.lists());
            let class_path = settings.class_path_entries()?.unwrap_or_default();
            crate::java_logs::add_bridges(&mut jars, &class_path, |bridge| {
                self.resolve(Some(bridge))
            });
        }
        Ok(jars)
    }
}
