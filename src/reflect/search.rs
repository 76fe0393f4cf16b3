//! Finds methods across several classes by what they are called, take, return and bear.

use std::collections::HashSet;
use std::sync::Arc;

use super::annotation::{Annotated, expect_annotation_type};
use crate::call::{Lookup, Method};
use crate::class::{OverloadChoice, Scope, declared_methods, supertypes};
use crate::error::Result;
use crate::handle::Class;
use crate::resolve::{Verdict, fits_loosely};
use crate::types::{Type, TypeKey};
use crate::vm::{Env, Runtime};

/// A search for methods in several classes. Each condition that you add narrows it.
///
/// ```
/// use jcall::{Jvm, reflect::Search};
/// let jvm = Jvm::shared()?;
/// let (long, string) = (jvm.class("long")?, jvm.class("String")?);
/// let search = Search::new([jvm.class("Integer")?, jvm.class("Long")?])
///     .named("toHexString")
///     .accepting(&[long])
///     .returning(&string);
/// let found = search.methods()?.next().unwrap();
/// assert_eq!(found.call_static::<String>(255i64)?, "ff");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    pub(super) lookups: Vec<Lookup>,
    name: Option<String>,
    arguments: Option<Vec<Class>>,
    result: Option<Class>,
    annotations: Vec<Class>,
    includes_overridden: bool,
}

impl From<Class> for Lookup {
    fn from(class: Class) -> Self {
        class.lookup()
    }
}

impl From<&Class> for Lookup {
    fn from(class: &Class) -> Self {
        class.lookup()
    }
}

impl Search {
    /// Searches these classes, in order. Give a [`Lookup`] in place of a class to take in its
    /// private methods, or only its static or declared ones.
    pub fn new(classes: impl IntoIterator<Item = impl Into<Lookup>>) -> Self {
        Self {
            lookups: classes.into_iter().map(Into::into).collect(),
            name: None,
            arguments: None,
            result: None,
            annotations: Vec::new(),
            includes_overridden: false,
        }
    }

    /// Keeps the methods of this name. Without a name, those that `Object` declares are left out.
    pub fn named(self, name: &str) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Keeps the methods that could be called with arguments of these types.
    pub fn accepting(self, argument_types: &[Class]) -> Self {
        Self { arguments: Some(argument_types.into()), ..self }
    }

    /// Keeps the methods whose result could be assigned to this type. `void` matches only itself.
    pub fn returning(self, result_type: &Class) -> Self {
        Self { result: Some(result_type.clone()), ..self }
    }

    /// Keeps the methods that bear this annotation. Given several, a method needs them all.
    pub fn annotated(mut self, annotation_type: &Class) -> Self {
        self.annotations.push(annotation_type.clone());
        self
    }

    /// Adds the methods of supertypes that are overridden, hidden or not inherited. One of them may
    /// bear an annotation that its override lacks.
    pub fn including_overridden(self) -> Self {
        Self { includes_overridden: true, ..self }
    }

    /// Every method that meets the conditions, once: class by class, and then by name.
    ///
    /// # Errors
    ///
    /// [`Conversion`](crate::ErrorKind::Conversion) if [`Search::annotated`] was given a class that is
    /// not an annotation type, and otherwise as for [`Lookup::methods`].
    pub fn methods(&self) -> Result<impl Iterator<Item = Method> + use<>> {
        self.annotations.iter().try_for_each(expect_annotation_type)?;
        let mut seen = HashSet::new();
        let mut found = Vec::new();
        for lookup in &self.lookups {
            for method in self.candidates(lookup)? {
                if self.admits(lookup, &method)?
                    && seen.insert(Arc::as_ptr(&method.overload().declaration))
                {
                    found.push(method);
                }
            }
        }
        Ok(found.into_iter())
    }

    fn candidates(&self, lookup: &Lookup) -> Result<Vec<Method>> {
        let mut methods: Vec<Method> = match &self.name {
            Some(name) => lookup.methods_named(name)?.collect(),
            None => lookup.methods()?.collect(),
        };
        if self.includes_overridden && !lookup.scope.declared {
            let env = Env::current()?;
            for holder in supertypes(&env, &lookup.class.0)? {
                let is_wanted = |declaration: &&Arc<crate::class::Declaration>| {
                    let modifiers = declaration.modifiers;
                    self.name.as_deref().is_none_or(|name| *declaration.name == *name)
                        && (modifiers.is_public() || lookup.scope.private)
                        && lookup.scope.admits(&lookup.class.0, declaration)
                        && !modifiers.is_synthetic()
                };
                for declaration in
                    declared_methods(&env, &holder)?.values().flatten().filter(is_wanted)
                {
                    methods.push(Method::inspected(&env, declaration, lookup.scope.private)?);
                }
            }
            methods.sort_by(|a, b| a.name().cmp(b.name()));
        }
        Ok(methods)
    }

    fn admits(&self, lookup: &Lookup, method: &Method) -> Result<bool> {
        if self.name.is_none() && method.overload().declaration.holder.key() == TypeKey::OBJECT {
            return Ok(false);
        }
        if let Some(arguments) = &self.arguments
            && choose(std::slice::from_ref(method), arguments, lookup.scope)? == Verdict::NoMatch
        {
            return Ok(false);
        }
        if let Some(result) = &self.result
            && !is_assignable(&method.seen_result()?, result.0.ty())?
        {
            return Ok(false);
        }
        self.annotations
            .iter()
            .try_fold(true, |so_far, annotation| Ok(so_far && bears(method, annotation)?))
    }
}

fn is_assignable(from: &Type, to: &Type) -> Result<bool> {
    Ok(from == to || fits_loosely(from, to, &Runtime::ready()?.boxes))
}

/// Reflection cannot see a method that names an absent class, and that must not hide the others.
pub(super) fn bears(method: &Method, annotation_type: &Class) -> Result<bool> {
    match method.has_annotation(annotation_type) {
        Err(error) if error.is_class_missing() => Ok(false),
        answer => answer,
    }
}

/// Overload resolution among any methods, as javac's among static imports.
pub(super) fn choose(methods: &[Method], arguments: &[Class], scope: Scope) -> Result<Verdict> {
    let Some(first) = methods.first() else { return Ok(Verdict::NoMatch) };
    let (env, owner) = (Env::current()?, first.owner());
    let rivals = methods.iter().map(|method| Arc::clone(method.overload())).collect();
    let arguments = arguments.iter().map(|class| class.0.ty().clone()).collect();
    Ok(OverloadChoice::with_generics(&env, &owner.0, first.name(), scope, rivals, arguments)?
        .verdict)
}
