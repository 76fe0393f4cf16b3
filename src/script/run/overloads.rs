//! Chooses the class and the method that a call means.

use std::sync::Arc;

use super::expression::Receiver;
use crate::class::{Branches, Overload, OverloadChoice, Scope};
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::resolve::fits_loosely;
use crate::script::{AllowList, Session};
use crate::types::{CONSTRUCTOR, Type};
use crate::vm::Env;
use crate::{Class, Lookup, Method, Spread, Value};

#[derive(Default)]
pub struct ArgumentList {
    pub values: Vec<Value>,
    /// Those from a `?:` whose type is no one class.
    pub branches: Vec<Branches>,
    /// The type of each of those.
    pub intersections: Vec<Type>,
}

impl ArgumentList {
    fn types(&self) -> Result<Vec<Type>> {
        let type_of =
            |value: &Value| Ok(value.class()?.map_or(Type::Null, |class| class.0.ty().clone()));
        let mut types = self.values.iter().map(type_of).collect::<Result<Vec<_>>>()?;
        for (branches, ty) in self.branches.iter().zip(&self.intersections) {
            types[branches.position] = ty.clone();
        }
        Ok(types)
    }

    /// The overload that javac chooses among those of `class` and of `others`.
    fn choose(&self, class: &Class, others: &[&Class], name: &str, scope: Scope) -> Result<Method> {
        if others.is_empty() && self.branches.is_empty() {
            // The same choice, from the cache of call sites.
            return Lookup { class: class.clone(), scope }.choose(name, Spread(&self.values[..]));
        }
        let (env, name) = (&Env::current()?, if name == "new" { CONSTRUCTOR } else { name });
        let mut rivals: Vec<Arc<Overload>> = Vec::new();
        for class in [class].iter().chain(others) {
            for rival in scope.rivals(env, &class.0, name)? {
                if !rivals.iter().any(|known| Arc::ptr_eq(&known.declaration, &rival.declaration)) {
                    rivals.push(rival);
                }
            }
        }
        let (types, branches) = (self.types()?, &self.branches);
        let choice =
            OverloadChoice::with_branches(env, &class.0, name, scope, rivals, types, branches)?;
        let winner = choice.winner(env)?.0;
        let owner = others.iter().copied().find(|other| other.0.key() == winner.owner.key());
        Ok(Method::new(owner.unwrap_or(class), Arc::clone(winner)))
    }

    /// [`Self::choose`], with `None` where nothing matches.
    fn find(
        &self,
        class: &Class,
        others: &[&Class],
        name: &str,
        scope: Scope,
    ) -> Result<Option<Method>> {
        match self.choose(class, others, name, Scope { is_probe: true, ..scope }) {
            Err(error) if error.kind() == ErrorKind::NoMatch => Ok(None),
            chosen => chosen.map(Some),
        }
    }
}

impl Session {
    pub(super) fn lookup(&self, class: &Class) -> Lookup {
        if self.is_private { class.lookup().private() } else { class.lookup() }
    }

    /// The error for a member that was not found. Outside the allow-list, it tells nothing of the
    /// class.
    pub(super) fn refusal(&self, receiver: &Receiver, name: &str, error: Error) -> Error {
        let denial = |list: &AllowList| {
            receiver.actual_class().and_then(|class| list.check_name(&class, name)).err()
        };
        self.allow_list.as_ref().and_then(denial).unwrap_or(error)
    }

    pub(super) fn overload(
        &self,
        receiver: &Receiver,
        name: &str,
        arguments: &ArgumentList,
    ) -> Result<Method> {
        let chosen =
            arguments.choose(&receiver.class, &[], name, self.lookup(&receiver.class).scope);
        chosen.map_err(|error| match error.kind() {
            ErrorKind::Limit => error,
            _ => self.refusal(receiver, name, error),
        })
    }

    /// The method for a bare call. The static imports compete as overloads do, and then the default
    /// classes are tried in turn. If none fits, the first with that name is left to say why.
    pub(super) fn bare_overload(
        &self,
        name: &str,
        arguments: &ArgumentList,
        expected: Option<&Class>,
    ) -> Result<Method> {
        let mut imported: Vec<&Class> = Vec::new();
        for class in self.imports.static_sources(name).into_iter().flatten() {
            if self.lookup(class).methods_named(name)?.next().is_some() {
                imported.push(class);
            }
        }
        if let [class, others @ ..] = &imported[..]
            && let Some(method) =
                arguments.find(class, others, name, self.lookup(class).static_only().scope)?
        {
            return Ok(method);
        }
        for class in &self.default_classes {
            if let Some(method) = arguments.find(class, &[], name, self.lookup(class).scope)?
                && method.modifiers().is_static()
                && self.may_return(&method, expected)?
            {
                return Ok(method);
            }
        }
        for class in imported.into_iter().chain(&self.default_classes) {
            if self.lookup(class).methods_named(name)?.next().is_some() {
                return self.overload(
                    &Receiver { class: class.clone(), value: None },
                    name,
                    arguments,
                );
            }
        }
        let searched: Vec<&str> = self.default_classes.iter().map(Class::name).collect();
        Err(match searched[..] {
            [] => error!(
                NoMatch,
                "no method named {} is imported; put its class before it",
                excerpt(name)
            ),
            _ => error!(NoMatch, "no method named {} in {}", excerpt(name), searched.join(", ")),
        })
    }

    /// Whether the declared result fits `expected`, or is wide enough to hold something that does.
    pub(super) fn may_return(&self, method: &Method, expected: Option<&Class>) -> Result<bool> {
        let Some(expected) = expected.map(|class| class.0.ty()) else { return Ok(true) };
        let (result, boxes) = (method.seen_result()?, &self.jvm.0.boxes);
        Ok(result == *expected
            || fits_loosely(&result, expected, boxes)
            || (result.is_reference() && fits_loosely(expected, &result, boxes)))
    }
}
