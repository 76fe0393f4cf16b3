//! An object as its own methods see it.

use std::fmt;
use std::ops::Deref;

use crate::call::Lookup;
use crate::convert::{Arguments, FromJava, ToJava};
use crate::error::Result;
use crate::handle::{Class, Jvm, Object, Value};
use crate::vm::{Env, Operand, WeakClass};

/// Java's `this` and `super`, for a closure that takes it as its first parameter.
///
/// It derefs to the [`Object`]. Its own `call`, `get` and `set` also reach protected members, those
/// of the JDK's classes too.
///
/// ```
/// use jcall::{Jvm, Object, This};
///
/// // A map that forgets its oldest entries.
/// let recent = Jvm::shared()?
///     .class("java.util.LinkedHashMap")?
///     .implementation()
///     .method("removeEldestEntry", |this: This, _: Object| Ok(this.call::<i32>("size", ())? > 2))
///     .method("toString", |this: This| Ok(format!("recent {}", this.call_super::<String>("toString", ())?)))
///     .build()?;
/// for fruit in ["fig", "pear", "plum"] {
///     recent.call::<()>("put", (fruit, fruit.len()))?;
/// }
/// assert_eq!(recent.to_string(), "recent {pear=4, plum=4}");
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// Like any handle, it keeps its object alive. So a closure that stores it in something that the
/// closure has captured is never dropped.
#[derive(Clone)]
pub struct This {
    pub(super) object: Object,
    /// It has the members that the object inherits, and stays loaded for as long as that lives.
    pub(super) parent: WeakClass,
}

impl This {
    /// Calls an inherited method and not its override, as `super.name(arguments)` does. That may be
    /// the default method of an interface.
    ///
    /// # Errors
    ///
    /// As for [`Object::call`]. An abstract method is a [`NoMatch`](crate::ErrorKind::NoMatch).
    pub fn call_super<R: FromJava>(&self, name: &str, mut arguments: impl Arguments) -> Result<R> {
        self.members()?.choose_for(name, &mut arguments)?.call_super(self, arguments)
    }

    /// As [`Object::call`], among the public and protected methods.
    ///
    /// # Errors
    ///
    /// As for [`Object::call`].
    pub fn call<R: FromJava>(&self, name: &str, arguments: impl Arguments) -> Result<R> {
        self.members()?.call(self, name, arguments)
    }

    /// Reads a public or protected field.
    ///
    /// # Errors
    ///
    /// As for [`Object::get`].
    pub fn get<R: FromJava>(&self, name: &str) -> Result<R> {
        self.members()?.field(name)?.get(self)
    }

    /// Writes a public or protected field that is not final.
    ///
    /// # Errors
    ///
    /// As for [`Object::set`].
    pub fn set(&self, name: &str, value: impl ToJava) -> Result<()> {
        self.members()?.field(name)?.set(self, value)
    }

    fn members(&self) -> Result<Lookup> {
        Ok(Class::of_weak(&self.parent)?.lookup().protected())
    }
}

impl Deref for This {
    type Target = Object;

    fn deref(&self) -> &Object {
        &self.object
    }
}

impl ToJava for This {
    const IS_PLAIN: bool = Object::IS_PLAIN;

    fn to_java(&self, jvm: &Jvm) -> Result<Value> {
        self.object.to_java(jvm)
    }

    #[inline]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        self.object.operand(env)
    }
}

impl fmt::Debug for This {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.object, f)
    }
}

impl fmt::Display for This {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.object, f)
    }
}
