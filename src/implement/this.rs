//! An object as its own methods see it.

use std::fmt;
use std::mem;
use std::ops::Deref;

use super::parameters::Parameters;
use crate::call::{Lookup, Method};
use crate::convert::{Arguments, Converted, FromJava, ToJava};
use crate::error::{Error, ErrorKind, Result, located, locating};
use crate::handle::{Class, Jvm, Object, Value};
use crate::vm::{Env, Operand, Runtime, WeakClass};

/// Java's `this` and `super`, for a closure that takes it as its first parameter.
///
/// It derefs to the [`Object`]. Its own `call`, `get` and `set` also reach protected members, those
/// of the JDK's classes too. In a native method they reach the private members of its class as well.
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
/// Like any handle, it keeps its object alive, and also the parameters that came with it as an `Object`
/// or a `Value`. So a closure that stores it in something that the closure has captured is never dropped.
#[derive(Clone)]
pub struct This {
    pub(super) object: Object,
    /// It has the members that the object inherits, and stays loaded for as long as that lives.
    pub(super) parent: WeakClass,
    /// Then `parent` is the class that declares the method.
    pub(super) is_in_native: bool,
    pub(super) parameters: Parameters,
}

impl This {
    /// Calls an inherited method and not its override, as `super.name(arguments)` does. That may be
    /// the default method of an interface.
    ///
    /// A parameter that the closure took as an [`Object`] or a [`Value`] counts here by its declared
    /// type, as it does in Java. Its run-time class counts only if that gives no one overload.
    ///
    /// # Errors
    ///
    /// As for [`Object::call`]. An abstract method is a [`NoMatch`](crate::ErrorKind::NoMatch).
    #[track_caller]
    pub fn call_super<R: FromJava>(&self, name: &str, arguments: impl Arguments) -> Result<R> {
        located(self.call_inherited(name, arguments))
    }

    /// A type parameter cannot be added to [`Self::call_super`], whose callers name all that it has.
    fn call_inherited<R: FromJava, A: Arguments>(&self, name: &str, mut arguments: A) -> Result<R> {
        let env = Env::current()?;
        let (mut arguments, mut replaced) = (Converted::new(arguments.operands(&env)?), Vec::new());
        for (position, argument) in arguments.list().iter_mut().enumerate() {
            let is_literal_null = matches!(argument, Operand::Null(_)) && A::is_plain(position);
            if !is_literal_null
                && let Some(declared) = self.parameters.as_declared(&env, position, argument)?
            {
                replaced.push((position, mem::replace(argument, declared)));
            }
        }
        let members = self.inherited_members()?;
        let mut method = choose(&members, name, &mut arguments);
        let kind = method.as_ref().err().map(Error::kind);
        if !replaced.is_empty() && matches!(kind, Some(ErrorKind::NoMatch | ErrorKind::Ambiguous)) {
            for (position, given) in replaced {
                arguments.list()[position] = given;
            }
            method = choose(&members, name, &mut arguments);
        }
        method?.call_super(self, arguments)
    }

    /// As [`Object::call`], among the public and protected methods.
    ///
    /// # Errors
    ///
    /// As for [`Object::call`].
    #[track_caller]
    pub fn call<R: FromJava>(&self, name: &str, mut arguments: impl Arguments) -> Result<R> {
        locating(|| {
            let env = Env::current()?;
            let mut arguments = Converted::new(arguments.operands(&env)?);
            choose(&self.members()?, name, &mut arguments)?.call(self, arguments)
        })
    }

    /// Reads a public or protected field.
    ///
    /// # Errors
    ///
    /// As for [`Object::get`].
    #[track_caller]
    pub fn get<R: FromJava>(&self, name: &str) -> Result<R> {
        locating(|| self.members()?.field(name)?.get(self))
    }

    /// Writes a public or protected field that is not final.
    ///
    /// # Errors
    ///
    /// As for [`Object::set`].
    #[track_caller]
    pub fn set(&self, name: &str, value: impl ToJava) -> Result<()> {
        locating(|| self.members()?.field(name)?.set(self, value))
    }

    fn members(&self) -> Result<Lookup> {
        let members = Class::of_weak(&self.parent)?.lookup().protected();
        Ok(if self.is_in_native { members.private() } else { members })
    }

    fn inherited_members(&self) -> Result<Lookup> {
        let parent = Class::of_weak(&self.parent)?;
        let superclass = parent.0.info().superclass.as_ref().filter(|_| self.is_in_native);
        Ok(Class::of_weak(superclass.unwrap_or(&self.parent))?.lookup().protected())
    }
}

/// The class of an interface extends `Object`, whose methods come before the interface's abstract ones.
fn choose(members: &Lookup, name: &str, arguments: &mut impl Arguments) -> Result<Method> {
    let chosen = members.choose_for(name, arguments);
    let has_no_body = match &chosen {
        Ok(method) => method.modifiers().is_abstract(),
        Err(error) => error.kind() == ErrorKind::NoMatch,
    };
    if !(has_no_body && members.class.is_interface()) {
        return chosen;
    }
    let object = Class(Runtime::ready()?.object.clone()).lookup().protected();
    let parameters = |method: &Method| method.overload().erased.clone();
    match object.choose_for(name, arguments) {
        Ok(own) if chosen.iter().all(|it| parameters(it) == parameters(&own)) => Ok(own),
        _ => chosen,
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
