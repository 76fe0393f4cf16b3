//! Java's `synchronized` and `try`-with-resources, as values that end with their scope.

use std::ops::Deref;

use super::{FromJava, ToJava};
use crate::error::{Result, error};
use crate::handle::{Jvm, Object, Value};
use crate::logging::fallback;
use crate::vm::Monitor;
use crate::vm::{Env, KnownMethod, Operand};

const AUTO_CLOSEABLE: &str = "java.lang.AutoCloseable";

impl Object {
    /// Waits for this object's monitor, and holds it until the guard is dropped.
    ///
    /// ```
    /// # let jvm = jcall::Jvm::shared()?;
    /// let list = jvm.class("java.util.Vector")?.construct(())?;
    /// let held = list.synchronized()?;
    /// if held.call("isEmpty", ())? {
    ///     held.call::<()>("add", "first")?;
    /// }
    /// # Ok::<(), jcall::Error>(())
    /// ```
    #[doc(alias("monitor", "MonitorEnter"))]
    pub fn synchronized(&self) -> Result<Synchronized> {
        let monitor = Monitor::enter(&Env::current()?, self.0.clone())?;
        Ok(Synchronized { object: self.clone(), _monitor: monitor })
    }

    /// Has this `AutoCloseable` closed when the guard is dropped.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) if it is not `AutoCloseable`.
    pub fn auto_close(self) -> Result<AutoClose> {
        if !self.is_instance_of(&Jvm::ready()?.class(AUTO_CLOSEABLE)?)? {
            return Err(error!(Conversion, "{} is not AutoCloseable", self.class()?));
        }
        Ok(AutoClose { object: self, is_due: true })
    }
}

/// An object whose monitor this thread holds. [`Object::synchronized`] makes one.
///
/// A monitor belongs to its thread, so the guard is not `Send`:
///
/// ```compile_fail,E0277
/// let held = jcall::Jvm::shared()?.object("lock")?.synchronized()?;
/// std::thread::spawn(move || drop(held));
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Debug)]
#[must_use = "the monitor is released as soon as this is dropped"]
pub struct Synchronized {
    object: Object,
    _monitor: Monitor,
}

impl Deref for Synchronized {
    type Target = Object;

    fn deref(&self) -> &Object {
        &self.object
    }
}

/// An `AutoCloseable` that is closed when this is dropped, also by `?` or a panic.
///
/// Ask for it as a result, or make one with [`Object::auto_close`]. A drop cannot report an
/// exception; [`close`](Self::close) does.
///
/// ```
/// # use jcall::{AutoClose, Jvm};
/// # use std::path::Path;
/// let files = Jvm::shared()?.class("java.nio.file.Files")?;
/// let lines: AutoClose = files.call_static("lines", Path::new("Cargo.toml"))?;
/// assert!(lines.call::<i64>("count", ())? > 0);
/// lines.close()?;
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Debug)]
#[doc(alias("AutoCloseable", "try-with-resources"))]
pub struct AutoClose {
    object: Object,
    is_due: bool,
}

impl AutoClose {
    /// Closes it now.
    pub fn close(self) -> Result<()> {
        close(&self.into_inner())
    }

    /// Gives the object back without closing it.
    pub fn into_inner(mut self) -> Object {
        self.is_due = false;
        self.object.clone()
    }
}

fn close(object: &Object) -> Result<()> {
    static CLOSE: KnownMethod = KnownMethod::of_object(AUTO_CLOSEABLE, "close", "()V");
    CLOSE.call(&Env::current()?, &object.0, []).map(drop)
}

impl Drop for AutoClose {
    fn drop(&mut self) {
        if let Some(Err(error)) = self.is_due.then(|| close(&self.object)) {
            fallback!(in background, Warn, "an AutoClose was dropped, and its close failed: {error}");
        }
    }
}

impl Deref for AutoClose {
    type Target = Object;

    #[inline]
    fn deref(&self) -> &Object {
        &self.object
    }
}

impl FromJava for AutoClose {
    fn from_java(value: Value) -> Result<Self> {
        Object::from_java(value)?.auto_close()
    }
}

/// Only a borrowed guard is an argument: one given away would close as the call returned.
impl ToJava for &AutoClose {
    fn to_java(&self, jvm: &Jvm) -> Result<Value> {
        self.object.to_java(jvm)
    }

    #[inline]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        self.object.operand(env)
    }
}
