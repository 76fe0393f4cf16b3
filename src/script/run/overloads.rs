//! Chooses the class and the method that a call means.

use super::expression::Receiver;
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::resolve::{self, Verdict, fits_loosely};
use crate::script::{AllowList, Session};
use crate::types::{CONSTRUCTOR, Type};
use crate::{Class, Lookup, Method, Spread, Value};

#[derive(Default)]
pub struct ArgumentList {
    pub values: Vec<Value>,
    /// The positions and types of those from a `?:` whose type is no one class.
    pub intersections: Vec<(usize, Type)>,
}

impl ArgumentList {
    fn types(&self) -> Result<Vec<Type>> {
        let type_of =
            |value: &Value| Ok(value.class()?.map_or(Type::Null, |class| class.0.ty().clone()));
        let mut types = self.values.iter().map(type_of).collect::<Result<Vec<_>>>()?;
        for (position, ty) in &self.intersections {
            types[*position] = ty.clone();
        }
        Ok(types)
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
        let lookup = self.lookup(&receiver.class);
        let chosen = lookup.choose(name, Spread(&arguments.values[..]));
        let chosen = match chosen {
            _ if arguments.intersections.is_empty() => chosen,
            Err(ref error) if error.kind() != ErrorKind::Ambiguous => chosen,
            _ => {
                let declared = if name == "new" { CONSTRUCTOR } else { name };
                let methods: Vec<Method> = lookup.methods_named(declared)?.collect();
                self.most_specific(&methods, arguments).cloned()
            }
        };
        chosen.map_err(|error| match error.kind() {
            ErrorKind::Limit => error,
            _ => self.refusal(receiver, name, error),
        })
    }

    /// The class for a bare call. The static imports compete as overloads do, and then the default
    /// classes are tried in turn. If none fits, the first with that name is left to say why.
    pub(super) fn class_with(
        &self,
        name: &str,
        arguments: &ArgumentList,
        expected: Option<&Class>,
    ) -> Result<Class> {
        let fitting = |class: &Class| {
            let method = self.lookup(class).find(name, Spread(&arguments.values[..]))?;
            Ok::<_, Error>(method.filter(|method| method.modifiers().is_static()))
        };
        let imported = self.imports.static_sources(name).into_iter().flatten();
        let mut rivals: Vec<Method> = Vec::new();
        for class in imported.clone() {
            let method = fitting(class)?.filter(|method| !rivals.contains(method));
            rivals.extend(method);
        }
        if !rivals.is_empty() {
            return self.most_specific(&rivals, arguments).map(Method::owner);
        }
        for class in &self.default_classes {
            if let Some(method) = fitting(class)?
                && self.may_return(&method, expected)?
            {
                return Ok(class.clone());
            }
        }
        for class in imported.chain(&self.default_classes) {
            if self.lookup(class).methods_named(name)?.next().is_some() {
                return Ok(class.clone());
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

    fn most_specific<'m>(
        &self,
        rivals: &'m [Method],
        arguments: &ArgumentList,
    ) -> Result<&'m Method> {
        let candidates: Vec<_> = rivals.iter().map(|rival| rival.overload().candidate()).collect();
        let types = arguments.types()?;
        let (kind, verdict) = match resolve::choose(&candidates, &types, &self.jvm.0.boxes) {
            Verdict::Chosen(index, _) => return Ok(&rivals[index]),
            Verdict::Ambiguous(_) => (ErrorKind::Ambiguous, "several"),
            Verdict::NoMatch => (ErrorKind::NoMatch, "none"),
        };
        let types: Vec<String> = types.iter().map(Type::to_string).collect();
        let listed: Vec<String> =
            rivals.iter().map(|rival| format!("{}.{rival:#}", rival.owner())).collect();
        let (types, listed) = (types.join(", "), listed.join(", "));
        Err(Error::new(kind, format!("the arguments ({types}) fit {verdict} of {listed}")))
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
