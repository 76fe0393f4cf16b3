//! A Java throwable as a Rust error. Nothing is read from it until someone asks.

use std::error::Error as StdError;
use std::fmt;
use std::sync::OnceLock;

use crate::error::{Error, ErrorKind, Result};
use crate::types::{CONSTRUCTOR, Type, TypeName};
use crate::vm::{Env, Handle, KnownMethod, Local, MethodId, Operand, Target, helper};

/// A throwable can make up a new cause each time it is asked, so the chain needs an end.
const MAX_CAUSES: usize = 100;

/// An exception that Java threw. [`Error::exception`] gives it.
///
/// ```
/// use jcall::Jvm;
/// let error = Jvm::shared()?.class("java.net.URI")?.call_static::<()>("create", ":").unwrap_err();
/// let exception = error.exception().unwrap();
/// assert_eq!(exception.class_name(), "java.lang.IllegalArgumentException");
/// assert_eq!(exception.cause().unwrap().class_name(), "java.net.URISyntaxException");
/// assert!(exception.stack_trace()?.contains("at java.base/java.net.URI.create"));
/// # Ok::<(), jcall::Error>(())
/// ```
#[doc(alias("Throwable"))]
pub struct Exception {
    throwable: Handle,
    /// The throwables that this one is the cause of, outermost first.
    effects: Vec<Handle>,
    message: OnceLock<Option<String>>,
    cause: OnceLock<Option<Box<Exception>>>,
}

impl Exception {
    fn new(throwable: Handle, effects: Vec<Handle>) -> Self {
        Self { throwable, effects, message: OnceLock::new(), cause: OnceLock::new() }
    }

    pub(in crate::vm) fn error(throwable: Local<'_>) -> Error {
        throwable.into_global().map_or_else(|error| error, |global| Self::error_of(global.into()))
    }

    /// The error for a throwable that was handed over rather than thrown.
    pub(crate) fn error_of(throwable: Handle) -> Error {
        Error::wrap(ErrorKind::Exception, Self::new(throwable, Vec::new()))
    }

    pub(crate) fn instance(&self) -> &Handle {
        &self.throwable
    }

    fn class(&self) -> Option<&crate::vm::ClassRef> {
        self.throwable
            .known_class()
            .or_else(|| self.throwable.static_class(&Env::current().ok()?).ok())
    }

    /// The name of its class, such as `java.io.IOException`.
    ///
    /// This is `java.lang.Throwable` if the JVM can no longer be asked, as after a shutdown.
    pub fn class_name(&self) -> &str {
        self.class().map_or("java.lang.Throwable", |class| class.name())
    }

    /// Whether its class or a superclass has this name, as a `catch` clause would ask.
    ///
    /// The name is read as [`Jvm::class`](crate::Jvm::class) reads it, so only a class of
    /// `java.lang` goes without its package.
    ///
    /// ```
    /// let integer = jcall::Jvm::shared()?.class("Integer")?;
    /// let error = integer.call_static::<i32>("parseInt", "x").unwrap_err();
    /// let exception = error.exception().unwrap();
    /// assert!(exception.is("NumberFormatException") && exception.is("java.lang.RuntimeException"));
    /// # Ok::<(), jcall::Error>(())
    /// ```
    #[doc(alias("catch"))]
    pub fn is(&self, class_name: &str) -> bool {
        let name = TypeName::parse(class_name).ok();
        self.has_class(|ty| {
            ty.name() == class_name || name.as_ref().is_some_and(|name| name.names_fully(ty))
        })
    }

    fn has_class(&self, is_wanted: impl Fn(&Type) -> bool) -> bool {
        let env = Env::current().ok();
        let superclass = |class: &crate::vm::ClassRef| {
            class.info().superclass.as_ref()?.class(env.as_ref()?).ok()
        };
        std::iter::successors(self.class().cloned(), superclass).any(|class| is_wanted(class.ty()))
    }

    /// What `getMessage` returns, or `None` if that is null or fails.
    #[doc(alias("getMessage"))]
    pub fn message(&self) -> Option<&str> {
        static GET_MESSAGE: KnownMethod =
            KnownMethod::of_object("java.lang.Throwable", "getMessage", "()Ljava/lang/String;");
        read_once(&self.message, |env| GET_MESSAGE.call(env, &self.throwable, [])?.text(env))
            .map(String::as_str)
    }

    /// What `getCause` returns. A circular chain ends before it repeats.
    #[doc(alias("getCause"))]
    pub fn cause(&self) -> Option<&Exception> {
        static GET_CAUSE: KnownMethod =
            KnownMethod::of_object("java.lang.Throwable", "getCause", "()Ljava/lang/Throwable;");
        let read = |env: &Env| {
            let effects = [&self.effects[..], std::slice::from_ref(&self.throwable)].concat();
            let is_new = |cause: &Local<'_>| {
                effects.len() <= MAX_CAUSES && !effects.iter().any(|seen| seen.is_same(env, cause))
            };
            let Some(cause) = GET_CAUSE.call(env, &self.throwable, [])?.into_local().filter(is_new)
            else {
                return Ok(None);
            };
            Ok(Some(Box::new(Self::new(cause.into_global()?.into(), effects))))
        };
        read_once(&self.cause, read).map(Box::as_ref)
    }

    /// Its cause, the cause of that, and so on.
    pub fn causes(&self) -> impl Iterator<Item = &Exception> {
        std::iter::successors(self.cause(), |&exception| exception.cause())
    }

    /// The text that `printStackTrace` writes, causes included.
    #[doc(alias("printStackTrace"))]
    pub fn stack_trace(&self) -> Result<String> {
        let env = Env::current()?;
        let trace = helper!(Traces::of)
            .call_static(&env, [Operand::Instance(&self.throwable)])?
            .text(&env)?;
        Ok(trace.unwrap_or_default())
    }
}

/// A failed read is not kept, since the JVM may only be short of memory or stack for now.
fn read_once<T>(
    cell: &OnceLock<Option<T>>,
    read: impl FnOnce(&Env) -> Result<Option<T>>,
) -> Option<&T> {
    if cell.get().is_none() {
        let _ = cell.set(read(&Env::current().ok()?).ok()?);
    }
    cell.get()?.as_ref()
}

impl fmt::Display for Exception {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.class_name())?;
        self.message().map_or(Ok(()), |message| write!(f, ": {message}"))
    }
}

impl fmt::Debug for Exception {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl StdError for Exception {
    fn source(&self) -> Option<&(dyn StdError + 'static)> {
        Some(self.cause()?)
    }
}

impl Error {
    /// The Java exception behind this error, if there is one.
    ///
    /// There always is for [`ErrorKind::Exception`], and there may be for other kinds: a class
    /// that is not found has its `ClassNotFoundException`.
    pub fn exception(&self) -> Option<&Exception> {
        self.downcast_ref()
    }

    pub(crate) fn is_thrown(&self, class_name: &str) -> bool {
        self.exception().is_some_and(|exception| exception.has_class(|ty| ty.name() == class_name))
    }

    /// Whether a class could not be loaded, or one that it needs.
    pub(crate) fn is_class_missing(&self) -> bool {
        self.is_thrown("java.lang.ClassNotFoundException")
            || self.is_thrown("java.lang.LinkageError")
    }
}

impl Env {
    /// The error that Java would throw here: a new exception of this JDK class.
    #[cold]
    pub fn exception(&self, class_name: &str, message: &str) -> Error {
        let construct = || {
            let class = self.load_class(class_name, None)?;
            let constructor =
                MethodId::link(self, &class, CONSTRUCTOR, "(Ljava/lang/String;)V", false)?;
            constructor
                .call(self, Target::Class(&class), &mut [Operand::Text(message)])?
                .expect_local()
        };
        construct().map_or_else(|error| error, |throwable| Exception::error(throwable))
    }
}
