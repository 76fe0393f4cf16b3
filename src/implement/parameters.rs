//! The declared types of an override's parameters, by which `call_super` chooses as javac does.

use std::ptr;

use crate::error::Result;
use crate::handle::{Object, Value};
use crate::types::Type;
use crate::vm::{Env, Operand};

/// The references that a closure took as an `Object` or a `Value`.
#[derive(Clone, Default)]
pub(super) struct Parameters(Vec<Parameter>);

#[derive(Clone)]
struct Parameter {
    position: usize,
    declared: Type,
    /// The very handle that the closure got, or `None` for null.
    object: Option<Object>,
}

impl Parameters {
    pub(super) fn add(&mut self, position: usize, declared: &Type, value: &Value) {
        let object = match value {
            Value::Object(object) => Some(object.clone()),
            Value::Null(_) => None,
            _ => return,
        };
        self.0.push(Parameter { position, declared: declared.clone(), object });
    }

    /// The argument at `position` under its declared type, if it is one of the parameters.
    pub(super) fn as_declared<'a>(
        &self,
        env: &Env,
        position: usize,
        argument: &Operand<'_>,
    ) -> Result<Option<Operand<'a>>> {
        let parameter = match argument {
            Operand::Null(None) => self.null_at(position),
            _ => argument.reference().and_then(|given| {
                let is_given = |object: &Object| ptr::eq(&**object.0, given);
                self.0.iter().find(|parameter| parameter.object.as_ref().is_some_and(is_given))
            }),
        };
        // A type that is absent from the class path has only null, which needs none.
        let Some((parameter, class)) =
            parameter.and_then(|it| Some((it, env.class_for(&it.declared).ok()?)))
        else {
            return Ok(None);
        };
        Ok(match &parameter.object {
            Some(object) => object.0.cast(env, &class)?.map(|cast| Operand::Shared(cast.into())),
            None => Some(Operand::Null(Some(class))),
        })
    }

    /// Nulls cannot be told apart, so one is the parameter in its own position, or else the only
    /// type that it can be.
    fn null_at(&self, position: usize) -> Option<&Parameter> {
        let nulls = || self.0.iter().filter(|parameter| parameter.object.is_none());
        let only = nulls().next().filter(|first| nulls().all(|it| it.declared == first.declared));
        nulls().find(|parameter| parameter.position == position).or(only)
    }
}
