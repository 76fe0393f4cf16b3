//! The settings of a JVM that is yet to start.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use super::Jvm;
use crate::embedded::{Linked, Own, VersionChoice, bundle};
use crate::error::{Result, error};
use crate::logging::fallback;
use crate::maven::{ClassPath, Resolver};
use crate::vm::start::{self, Additions, Settings};
use crate::vm::{Discovery, Env};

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
    uses_startup_cache: bool,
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

    /// Uses this Java installation. Otherwise that of the program's bundle is used, then `JAVA_HOME`,
    /// then `java` on `PATH`, and then the newest in the platform's usual folders.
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
    /// For SLF4J and Log4j among the [`maven`](Self::maven) libraries and those of crates, it adds their bridge.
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

    /// Makes later runs of this program [start sooner](crate::guide::shipping#start-sooner), by keeping
    /// the classes that this run loads in an archive. If the JVM is running already, it does nothing.
    ///
    /// ```no_run
    /// jcall::Jvm::builder().class_path("lib/*").startup_cache().start()?;
    /// # Ok::<(), jcall::Error>(())
    /// ```
    #[doc(alias("AppCDS", "CDS"))]
    pub fn startup_cache(mut self) -> Self {
        self.uses_startup_cache = true;
        self
    }

    /// The version that these settings give each artifact of the [crates' libraries](crate::guide::crates),
    /// in the order of their names. It starts no JVM, and unpacks nothing.
    ///
    /// ```
    /// for choice in jcall::Jvm::builder().library_versions()? {
    ///     println!("{choice}");
    /// }
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`resolve_class_path`](Self::resolve_class_path).
    pub fn library_versions(&self) -> Result<Vec<VersionChoice>> {
        Ok(Linked::gather()?.versions(&self.own_jars()?.own))
    }

    /// The class path of these settings, with each `folder/*` expanded, each library resolved, and the
    /// jars of the crates' libraries unpacked.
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
        let (settings, additions) = self.resolved()?;
        Ok(settings.class_path_entries(&additions)?.unwrap_or_else(|| vec![".".into()]))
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
    /// - [`ErrorKind::Jvm`](crate::ErrorKind::Jvm) if two crates need options that contradict, or if
    ///   other code started the JVM without one. [`Jvm::shared`] accepts such a JVM.
    /// - [`ErrorKind::Io`](crate::ErrorKind::Io) if a crate's jars can be unpacked nowhere.
    pub fn start(self) -> Result<Jvm> {
        match self.start_or_join()? {
            (jvm, None) => Ok(jvm),
            (_, Some(lack)) => Err(error!(Jvm, "{lack}; Jvm::shared() works with it as it is")),
        }
    }

    #[cold]
    pub(super) fn start_shared() -> Result<Jvm> {
        let (jvm, lack) = Self::default().start_or_join()?;
        lack.inspect(|lack| fallback!(once, Warn, "{lack}"));
        Ok(jvm)
    }

    /// It also says which of the crates' options a JVM that was joined lacks.
    fn start_or_join(&self) -> Result<(Jvm, Option<String>)> {
        let (settings, additions) = self.resolved()?;
        let jvm = Jvm(start::start(&settings, &additions)?);
        #[cfg(feature = "log")]
        if self.forwards_logs {
            crate::java_logs::start_forwarding()?;
        }
        let is_joined = jvm.discovery() == Discovery::Joined;
        let lack = if is_joined { additions.lacking_options(&Env::current()?)? } else { None };
        Ok((jvm, lack))
    }

    fn resolved(&self) -> Result<(Settings, Additions)> {
        let OwnJars { settings, own, bundled_home, bundled } = self.own_jars()?;
        let linked = Linked::gather()?;
        let mut additions = linked.additions(&own)?;
        additions.jars.splice(..0, bundled);
        additions.bundled_home = bundled_home;
        additions.uses_startup_cache = self.uses_startup_cache;
        #[cfg(feature = "log")]
        if self.forwards_logs {
            return self.with_log_bridges(settings, additions, &own, &linked);
        }
        Ok((settings, additions))
    }

    fn own_jars(&self) -> Result<OwnJars> {
        let (bundled_home, own) = bundle::find()?.unzip();
        let (mut own, mut settings) = (own.unwrap_or_default(), self.settings.clone());
        let bundled = own.class_path.clone();
        if let Some(absent) = self.libraries.iter().find(|it| !own.libraries.contains(it)) {
            let jars = self.resolve(None).map_err(|error| match bundled_home {
                Some(_) => error
                    .context(format!("`jcall bundle` was not given --maven {}", absent.display())),
                None => error,
            })?;
            settings.class_path.extend(jars.lists());
            own.maven_jars.extend(jars);
            own.libraries.extend_from_slice(&self.libraries);
        }
        // A malformed option is reported by the start, if it comes to one.
        own.class_path.splice(..0, settings.named_entries().unwrap_or_default());
        Ok(OwnJars { settings, own, bundled_home, bundled })
    }

    /// The jars of the libraries, and of one more if that is given.
    fn resolve(&self, added: Option<&str>) -> Result<Vec<PathBuf>> {
        let resolver = self.settings.java_home.iter().fold(Resolver::new(), Resolver::java_home);
        resolver
            .resolve(self.libraries.iter().map(OsString::as_os_str).chain(added.map(OsStr::new)))
    }

    #[cfg(feature = "log")]
    fn with_log_bridges(
        &self,
        mut settings: Settings,
        mut additions: Additions,
        own: &Own,
        linked: &Linked,
    ) -> Result<(Settings, Additions)> {
        let mut jars = own.maven_jars.clone();
        jars.retain(|jar| !additions.replaced.contains(jar) && !additions.jars.contains(jar));
        if !jars.is_empty() {
            let (count, class_path) = (jars.len(), settings.class_path_entries(&additions)?);
            let resolve_with = |bridge: &str| self.resolve(Some(bridge));
            crate::java_logs::add_bridges(&mut jars, &class_path.unwrap_or_default(), resolve_with);
            settings.class_path.extend(jars.split_off(count).lists());
        }
        // A malformed option is reported by the start, if it comes to one.
        let class_path = settings.class_path_entries(&additions).ok().flatten().unwrap_or_default();
        additions.jars.extend(linked.log_bridges(&class_path)?);
        Ok((settings, additions))
    }
}

/// What the program itself brings, by its builder and its bundle.
struct OwnJars {
    /// They have the jars that Maven gave.
    settings: Settings,
    own: Own,
    bundled_home: Option<PathBuf>,
    bundled: Vec<PathBuf>,
}
