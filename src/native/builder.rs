//! Gives the native methods of one class their closures.

use std::sync::Arc;

use super::check;
use super::function::{Function, NativeFn};
use crate::class::{Overload, declared_methods, did_you_mean, namesakes, nearest, pin_among};
use crate::error::{Error, Result, error, excerpt, locating};
use crate::handle::Class;
use crate::vm::Env;
use crate::vm::native::{self, Binding};

impl Class {
    /// Begins to give closures to the native methods that this class declares.
    #[doc(alias("RegisterNatives", "native"))]
    pub fn natives(&self) -> Natives {
        Natives { class: self.clone(), closures: Vec::new(), is_partial: false }
    }
}

/// Closures for the native methods of a class. [`Class::natives`] begins them, and the
/// [guide](crate::guide::natives) has the rest.
///
/// ```
/// let sums = jcall::Jvm::shared()?.compile("public class Sums { public static native long add(int a, int b); }")?;
/// sums.natives().method("add", |a: i32, b: i32| Ok(i64::from(a) + i64::from(b))).register()?;
/// assert_eq!(sums.call_static::<i64>("add", (i32::MAX, 1))?, 1 << 31);
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is registered until `register` is called"]
pub struct Natives {
    class: Class,
    closures: Vec<(String, Function)>,
    is_partial: bool,
}

impl Natives {
    /// Gives a method its closure, which captures nothing.
    ///
    /// `method` is a name, or a signature such as `add(long, long)` where several native methods of
    /// that name have the closure's arity.
    pub fn method<Signature>(mut self, method: &str, closure: impl NativeFn<Signature>) -> Self {
        self.closures.push((method.into(), closure.into_function()));
        self
    }

    /// Lets native methods go without a closure. They stay as they are.
    pub fn partial(mut self) -> Self {
        self.is_partial = true;
        self
    }

    /// Checks each closure against its method, and then registers them all. This does not
    /// initialize the class.
    ///
    /// # Errors
    ///
    /// One error lists every fault, and nothing is registered. Its kind is that of the first.
    ///
    /// - [`NoMatch`](crate::ErrorKind::NoMatch) if a closure fits no native method or captures
    ///   something, or if a method has two closures or none.
    /// - [`Ambiguous`](crate::ErrorKind::Ambiguous) if a name leaves several overloads.
    /// - [`Inaccessible`](crate::ErrorKind::Inaccessible) for a class of the JDK.
    #[track_caller]
    pub fn register(self) -> Result<()> {
        locating(|| {
            let env = &Env::current()?;
            native::register(env, &self.class.0, self.bindings(env)?)
        })
    }

    fn bindings(&self, env: &Env) -> Result<Vec<Binding>> {
        let class = &self.class.0;
        let mut natives = Vec::new();
        for declaration in declared_methods(env, class)?.values().flatten() {
            if declaration.modifiers.is_native() {
                natives.push(Arc::new(Overload::new(env, class, declaration)?));
            }
        }
        natives.sort_by_cached_key(|method| method.to_string());
        let (mut unserved, mut bindings, mut faults) = (natives.clone(), Vec::new(), Vec::new());
        for (text, function) in &self.closures {
            let binding = self.find(env, &natives, text, function).and_then(|method| {
                let Some(position) = unserved.iter().position(|it| Arc::ptr_eq(it, &method)) else {
                    return Err(error!(NoMatch, "{method} is given two closures"));
                };
                unserved.remove(position);
                let entry = check::entry_for(env, &method, function)?;
                Binding::new(
                    env,
                    class,
                    &method.declaration.name,
                    &method.declaration.descriptor,
                    entry,
                )
            });
            match binding {
                Ok(binding) => bindings.push(binding),
                Err(fault) => faults.push(fault),
            }
        }
        if !self.is_partial {
            faults.extend(unserved.iter().map(|method| {
                error!(NoMatch, "{method} needs a closure, unless the registration is partial")
            }));
        }
        let Some(first) = faults.first() else { return Ok(bindings) };
        let lines: String = faults.iter().map(|fault| format!("\n  {fault}")).collect();
        let message = format!("the native methods of {} are not registered:{lines}", self.class);
        Err(first.clone().reworded(first.kind(), message))
    }

    fn find(
        &self,
        env: &Env,
        natives: &[Arc<Overload>],
        text: &str,
        function: &Function,
    ) -> Result<Arc<Overload>> {
        let name = text.split('(').next().unwrap_or(text).trim();
        let named: Vec<_> =
            natives.iter().filter(|method| *method.declaration.name == *name).cloned().collect();
        let fitting = match &named[..] {
            _ if text.contains('(') => pin_among(env, &self.class.0, natives, text)?,
            [only] => vec![Arc::clone(only)],
            _ => {
                let has_arity = |it: &&Arc<Overload>| it.erased.len() == function.parameters.len();
                named.iter().filter(has_arity).cloned().collect()
            }
        };
        let listed = |methods: &[Arc<Overload>]| {
            methods.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
        };
        let text = excerpt(text);
        match &fitting[..] {
            [only] => Ok(Arc::clone(only)),
            [] if named.is_empty() => Err(self.no_such_name(env, natives, name)?),
            [] => Err(error!(NoMatch, "the closure for {text} fits none of {}", listed(&named))),
            _ => Err(error!(Ambiguous, "{text} is overloaded; write one of {}", listed(&fitting))),
        }
    }

    fn no_such_name(&self, env: &Env, natives: &[Arc<Overload>], name: &str) -> Result<Error> {
        let others = namesakes(env, &self.class.0, name)?;
        let name = excerpt(name);
        Ok(match others.iter().find(|other| other.modifiers.is_native()) {
            Some(other) => {
                error!(NoMatch, "{name} is inherited; register it on {}", other.holder_type)
            }
            None if !others.is_empty() => error!(NoMatch, "{name} is not native"),
            None => {
                let hint = did_you_mean(&nearest(
                    &name,
                    natives.iter().map(|it| it.declaration.name.clone()),
                ));
                error!(NoMatch, "there is no method named {name}{hint}")
            }
        })
    }
}
