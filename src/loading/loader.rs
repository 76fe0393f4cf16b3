//! Class loaders, and jars that arrive after the start.

use std::ffi::OsString;
use std::io;

use crate::class::lookup_class;
use crate::convert::{FromJava, ToJava};
use crate::error::{Error, Result, error, excerpt, locating};
use crate::handle::{Class, Jvm, Object, Value};
use crate::maven::ClassPath;
use crate::vm::class_path;
use crate::vm::{Env, helper};

impl Jvm {
    /// Adds a folder, a jar, `folder/*` or a list of these to the class path, for good.
    ///
    /// ```no_run
    /// let jvm = jcall::Jvm::shared()?;
    /// jvm.add_class_path("plugins/*")?;
    /// jvm.add_class_path(jcall::maven::resolve(["org.jsoup:jsoup:1.18.3"])?)?;
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// A class that has already failed to link for want of a jar goes on failing, as the JVM
    /// specification demands.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Io`](crate::ErrorKind::Io) if an entry does not exist, and then none is added.
    /// [`ErrorKind::Jvm`](crate::ErrorKind::Jvm) under a custom system loader that takes no more.
    pub fn add_class_path<Form>(&self, entries: impl ClassPath<Form>) -> Result<()> {
        Env::current()?.append_to_class_path(&existing_paths(&entries.lists())?)
    }

    /// The loader of the class path. Its [`child`](Loader::child) suits a plug-in.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Jvm`](crate::ErrorKind::Jvm) if the JVM has shut down.
    #[doc(alias("getSystemClassLoader"))]
    pub fn system_loader(&self) -> Result<Loader> {
        let env = Env::current()?;
        Ok(Loader(Object::from_global(env.system_loader()?.to_global(&env)?)))
    }

    /// A new loader that sees the JDK and `entries`, and nothing of the class path. `entries` is as
    /// for [`add_class_path`](Self::add_class_path). [`Loader`] has an example.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Io`](crate::ErrorKind::Io) if an entry does not exist.
    pub fn isolated_loader<Form>(&self, entries: impl ClassPath<Form>) -> Result<Loader> {
        Loader::over(&entries.lists(), None)
    }
}

impl Class {
    /// The loader that defined it. The JDK's core classes have none.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Jvm`](crate::ErrorKind::Jvm) if the JVM has shut down.
    #[doc(alias("getClassLoader"))]
    pub fn loader(&self) -> Result<Option<Loader>> {
        self.0
            .loader(&Env::current()?)?
            .map(|loader| Object::from_local(loader).map(Loader))
            .transpose()
    }
}

/// A `ClassLoader`. With one each, two versions of a library work side by side.
///
/// Java can collect a loader and unload its classes once the handles to it, to its classes and to
/// their objects are dropped. No cache of this crate keeps it.
///
/// ```no_run
/// let jvm = jcall::Jvm::shared()?;
/// let old = jvm.isolated_loader("v1/*")?.class("com.example.Parser")?;
/// let new = jvm.isolated_loader("v2/*")?.class("com.example.Parser")?;
/// assert_ne!(old, new);
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias("ClassLoader", "URLClassLoader"))]
pub struct Loader(Object);

impl Loader {
    fn over(entries: &[OsString], parent: Option<&Loader>) -> Result<Self> {
        let (env, paths) = (Env::current()?, existing_paths(entries)?);
        let loader = helper!(Loaders::over)
            .call_static(&env, [paths.operand(&env)?, parent.operand(&env)?])?;
        Object::from_local(loader.expect_local()?).map(Self)
    }

    /// A new loader for `entries`, which also sees all that this one sees, and prefers that.
    ///
    /// ```no_run
    /// let plugin = jcall::Jvm::shared()?.system_loader()?.child("plugins/report.jar")?;
    /// let report = plugin.class("com.example.Report")?.construct(())?;
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Io`](crate::ErrorKind::Io) if an entry does not exist.
    pub fn child<Form>(&self, entries: impl ClassPath<Form>) -> Result<Loader> {
        Self::over(&entries.lists(), Some(self))
    }

    /// Loads a class, by any name that [`Jvm::class`] takes.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ClassNotFound`](crate::ErrorKind::ClassNotFound) if neither this loader nor a
    /// parent has it, and [`ErrorKind::Syntax`](crate::ErrorKind::Syntax) for a malformed name.
    #[track_caller]
    pub fn class(&self, name: &str) -> Result<Class> {
        locating(|| lookup_class(&Env::current()?, name, Some(&self.0.0)).map(Class))
    }

    /// Runs `scope` with this as the thread's context class loader, which is where [`Jvm::class`],
    /// `ServiceLoader` and many frameworks look for classes. The earlier one is then put back, also
    /// after a panic.
    ///
    /// ```no_run
    /// use jcall::{Jvm, Object, java};
    ///
    /// let loader = Jvm::shared()?.isolated_loader("drivers/*")?;
    /// let drivers: Vec<Object> = loader.as_context(|| {
    ///     java!(java::util::ServiceLoader::load(java!(java::sql::Driver::class)?))
    /// })?;
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of `scope`.
    #[doc(alias("setContextClassLoader"))]
    pub fn as_context<T>(&self, scope: impl FnOnce() -> Result<T>) -> Result<T> {
        struct Restore(Option<Loader>);

        impl Drop for Restore {
            fn drop(&mut self) {
                let _ = swap_context(self.0.as_ref());
            }
        }

        let _restore = Restore(swap_context(Some(self))?);
        scope()
    }

    /// The `ClassLoader`, for calls on it. `close` frees its jars sooner than a collection would.
    pub fn as_object(&self) -> &Object {
        &self.0
    }
}

fn swap_context(loader: Option<&Loader>) -> Result<Option<Loader>> {
    let env = Env::current()?;
    FromJava::from_outcome(
        &env,
        helper!(Loaders::swapContext).call_static(&env, [loader.operand(&env)?])?,
    )
}

/// Absolute, since Java resolves a relative path against the folder that it started in.
fn existing_paths(entries: &[OsString]) -> Result<Vec<String>> {
    let checked = |entry: std::path::PathBuf| {
        let name = || format!("class path entry {}", excerpt(&entry.to_string_lossy()));
        let path = entry.metadata().and_then(|_| std::path::absolute(&entry)).and_then(|path| {
            path.into_os_string().into_string().map_err(|_| io::Error::other("it is not Unicode"))
        });
        path.map_err(|error| Error::from(error).context(name()))
    };
    entries.iter().flat_map(|list| class_path::expand(list)).map(checked).collect()
}

impl ToJava for Loader {
    fn to_java(&self, jvm: &Jvm) -> Result<Value> {
        self.0.cast(&Class(jvm.0.class_loader.clone())).map(Value::Object)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        Ok(Some(Class(jvm.0.class_loader.clone())))
    }
}

impl FromJava for Loader {
    fn from_java(value: Value) -> Result<Self> {
        let object = Object::from_java(value)?;
        match object.is_instance_of(&Class(Jvm::ready()?.0.class_loader.clone()))? {
            true => Ok(Self(object)),
            false => Err(error!(Conversion, "{} is not a ClassLoader", object.class()?)),
        }
    }
}
