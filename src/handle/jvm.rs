//! The handle to the process's JVM.

use std::path::PathBuf;

use super::{Class, JvmBuilder};
use crate::class::lookup_class;
use crate::error::{Result, error, located};
use crate::vm::Discovery;
use crate::vm::{Env, Runtime, Stubs, check_hot_path, start};

/// The process's one JVM.
///
/// Any thread may use it, or anything got from it. A thread attaches itself as a daemon when it
/// first needs to, and detaches when it ends.
///
/// ```
/// let jvm = jcall::Jvm::shared()?;
/// let larger: i64 = jvm.class("Math")?.call_static("max", (1, 2i64))?;
/// assert_eq!(larger, 2);
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias("JavaVM"))]
pub struct Jvm(pub(crate) &'static Runtime);

impl Jvm {
    /// Begins the settings of a JVM to start.
    pub fn builder() -> JvmBuilder {
        JvmBuilder::default()
    }

    /// The running JVM, whoever started it, or else a new one with the default settings.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Jvm`](crate::ErrorKind::Jvm) if none is found. It lists the places tried.
    #[inline]
    pub fn shared() -> Result<Self> {
        start::complete().map(Self).map_or_else(JvmBuilder::start_shared, Ok)
    }

    /// The JVM, if this crate has started or joined one.
    #[inline]
    pub fn running() -> Option<Self> {
        Runtime::get().map(Self)
    }

    /// For code that holds a handle or an `Env`, and so knows that a JVM runs.
    #[inline]
    pub(crate) fn ready() -> Result<Self> {
        Runtime::ready().map(Self)
    }

    /// Loads a class, without initializing it.
    ///
    /// The name may be `int`, `byte[]`, `[B`, `String` (`java.lang` is imported),
    /// `java.util.Map.Entry`, `java.util.Map$Entry` or `java/lang/String`. The class path is
    /// searched first, and then the thread's context class loader.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ClassNotFound`](crate::ErrorKind::ClassNotFound), which names any class-path
    /// entry that does not exist; or [`ErrorKind::Syntax`](crate::ErrorKind::Syntax).
    #[inline(always)]
    #[doc(alias("forName", "FindClass", "loadClass"))]
    #[track_caller]
    pub fn class(&self, name: &str) -> Result<Class> {
        located(Env::current().and_then(|env| lookup_class(&env, name, None)).map(Class))
    }

    /// A system property, such as `java.home`.
    #[doc(alias("getProperty"))]
    pub fn property(&self, name: &str) -> Result<Option<String>> {
        Env::current()?.property(name)
    }

    /// The feature release: 17 for Java 17.0.2.
    pub fn version(&self) -> Result<u32> {
        let version =
            self.property("java.specification.version")?.and_then(|text| text.parse().ok());
        version
            .ok_or_else(|| error!(Jvm, "the property java.specification.version is not a number"))
    }

    /// The entries of the class path, with wildcards expanded. Some may not exist.
    pub fn class_path(&self) -> Result<Vec<PathBuf>> {
        Env::current()?.class_path()
    }

    /// Chooses when calls go through upcall stubs, for the whole process from now on.
    pub fn set_stubs(&self, stubs: Stubs) {
        stubs.apply();
    }

    /// Makes one [hot call](crate::guide::process#hot-calls), to see whether this JVM can.
    ///
    /// # Errors
    ///
    /// One that says why calls stay cold.
    pub fn check_hot_calls(&self) -> Result<()> {
        check_hot_path(&Env::current()?, false)
    }

    /// Makes one hot call through an upcall [stub](Stubs), to see whether this JVM can.
    ///
    /// # Errors
    ///
    /// One that says why there are no stubs.
    pub fn check_stubs(&self) -> Result<()> {
        check_hot_path(&Env::current()?, true)
    }

    /// How this JVM was found.
    pub fn discovery(&self) -> Discovery {
        self.0.origin.discovery
    }
}
