//! Calls of methods and constructors (JLS 15.9 and 15.12).

use super::dry_run::{stand_in, unknown};
use super::expression::Receiver;
use super::overloads::ArgumentList;
use super::typed::{Source, Typed, is_exact};
use super::{Interpreter, null_pointer};
use crate::class::Branches;
use crate::error::{Result, error, excerpt};
use crate::script::imports::member_class;
use crate::script::syntax::tree::{Call, Expression};
use crate::{Class, Method, Object, Spread, Value};

impl Interpreter<'_> {
    pub(super) fn call(
        &mut self,
        receiver: Receiver,
        call: &Call,
        expected: Option<&Class>,
    ) -> Result<Typed> {
        let arguments = self.arguments(None, &call.arguments)?;
        self.choose_and_invoke(&receiver, &call.name, &arguments, expected)
    }

    pub(super) fn construct(
        &mut self,
        class: Class,
        outer: Option<Value>,
        arguments: &[Expression],
    ) -> Result<Typed> {
        let arguments = self.arguments(outer, arguments)?;
        self.choose_and_invoke(&Receiver { class, value: None }, "new", &arguments, None)
    }

    pub(super) fn construct_inner(&mut self, outer: Receiver, call: &Call) -> Result<Typed> {
        let inner =
            member_class(&outer.class, &call.name)?.filter(|inner| !inner.modifiers().is_static());
        match (inner, outer.value) {
            (None, _) => {
                Err(error!(NoMatch, "{} has no inner class {}", outer.class, excerpt(&call.name)))
            }
            (Some(inner), None) => {
                Err(error!(NoMatch, "a new {inner} needs an object before `.new`"))
            }
            (Some(inner), Some(Value::Null(_))) if !self.is_dry_run => {
                Err(null_pointer(&format!("make a {inner} within")))
            }
            (Some(inner), outer) => self.construct(inner, outer, &call.arguments),
        }
    }

    /// A call with nothing before its name.
    pub(super) fn bare_call(&mut self, call: &Call, expected: Option<&Class>) -> Result<Typed> {
        let arguments = self.arguments(None, &call.arguments)?;
        let method = self.session.bare_overload(&call.name, &arguments, expected)?;
        let receiver = Receiver { class: method.owner(), value: None };
        self.invoke(&receiver, method, &arguments.values, expected)
    }

    pub(super) fn call_to_string(&self, object: &Object) -> Result<Value> {
        let receiver =
            Receiver { class: object.static_class()?, value: Some(object.clone().into()) };
        Ok(self.choose_and_invoke(&receiver, "toString", &ArgumentList::default(), None)?.value)
    }

    fn arguments(
        &mut self,
        first: Option<Value>,
        expressions: &[Expression],
    ) -> Result<ArgumentList> {
        let mut arguments = ArgumentList::default();
        arguments.values.reserve_exact(expressions.len() + usize::from(first.is_some()));
        arguments.values.extend(first);
        for expression in expressions {
            let typed = self.value_of(expression)?;
            if let Source::Bounded { branches, .. } = &typed.source {
                let types = branches.iter().map(|class| class.0.ty().clone()).collect();
                arguments.branches.push(Branches { position: arguments.values.len(), types });
                arguments.intersections.push(typed.ty()?);
            }
            arguments.values.push(typed.value);
        }
        Ok(arguments)
    }

    fn choose_and_invoke(
        &self,
        receiver: &Receiver,
        name: &str,
        arguments: &ArgumentList,
        expected: Option<&Class>,
    ) -> Result<Typed> {
        let method = self.session.overload(receiver, name, arguments)?;
        self.invoke(receiver, method, &arguments.values, expected)
    }

    /// Every method and constructor is called here, and nowhere else.
    fn invoke(
        &self,
        receiver: &Receiver,
        method: Method,
        arguments: &[Value],
        expected: Option<&Class>,
    ) -> Result<Typed> {
        self.check_allowed(receiver, &method, arguments)?;
        if let Some(class) = expected
            && !self.session.may_return(&method, expected)?
        {
            return Err(error!(
                NoMatch,
                "{}.{method:#} returns {}, not {class}",
                receiver.class,
                method.seen_result()?
            ));
        }
        let value = match &receiver.value {
            _ if self.is_dry_run => return result_stand_in(receiver, method),
            Some(Value::Object(object)) => method.call(object, Spread(arguments))?,
            Some(_) if !method.modifiers().is_static() => {
                return Err(null_pointer(&format!("call {}.{method:#} on", receiver.class)));
            }
            _ => method.call_static(Spread(arguments))?,
        };
        match method.is_constructor() {
            true => Ok(Typed::from(value)),
            false => Typed::from_java(value, Source::Returned(method)),
        }
    }

    fn check_allowed(
        &self,
        receiver: &Receiver,
        method: &Method,
        arguments: &[Value],
    ) -> Result<()> {
        let Some(list) = &self.session.allow_list else { return Ok(()) };
        // Only an instance method that may be overridden belongs to the run-time class, which a dry
        // run may not know.
        let modifiers = method.modifiers();
        let is_virtual = !modifiers.is_static() && !modifiers.is_private();
        if self.is_dry_run && is_virtual && receiver.value.is_some() && !is_exact(&receiver.class) {
            return Ok(());
        }
        let class = if is_virtual { receiver.actual_class()? } else { receiver.class.clone() };
        list.check_method(&class, method)?;
        list.check_class_arguments(&class, method, arguments)
    }
}

fn result_stand_in(receiver: &Receiver, method: Method) -> Result<Typed> {
    if method.is_constructor() {
        return Ok(receiver.class.null().into());
    }
    if receiver.value.is_none() && !method.modifiers().is_static() {
        return Err(error!(NoMatch, "{}.{method:#} is not static", receiver.class));
    }
    let typed = Typed { value: Value::Null(None), source: Source::Returned(method) };
    match typed.declared_type()? {
        Some(class) => Ok(Typed { value: stand_in(&class), ..typed }),
        None => unknown(),
    }
}

impl Receiver {
    /// The run-time class of an object, whatever it has been cast to.
    pub(super) fn actual_class(&self) -> Result<Class> {
        match &self.value {
            Some(Value::Object(object)) => object.class(),
            _ => Ok(self.class.clone()),
        }
    }
}
