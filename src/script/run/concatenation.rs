//! `+`, which adds numbers or joins text (JLS 15.18).

use super::Interpreter;
use super::operators::Operation;
use super::typed::{Source, Typed};
use crate::error::Result;
use crate::script::syntax::tree::{Binary, Infix};
use crate::types::TypeKey;
use crate::{Object, Value};

impl Interpreter<'_> {
    /// For text, it goes on through every `+` that starts `rest`, so that nothing is copied twice.
    pub(super) fn plus(
        &mut self,
        left: Typed,
        right: Operation<'_>,
        rest: &mut &[Infix],
    ) -> Result<Typed> {
        // An object becomes text before the next operand runs, which could change it.
        let left_text = self.text_of(&left)?;
        let right = self.operation(right)?;
        if !(left.is_string()? || right.is_string()?) {
            return self.binary(&left, Binary::Add, &right);
        }
        // Java's heap holds the text, so one that is too long is an exception and not an abort.
        let builder = self.session.jvm.class("java.lang.StringBuilder")?.construct(())?;
        let mut is_constant = left.is_constant()?;
        self.append(&builder, &left_text, is_constant)?;
        let mut next = right;
        loop {
            is_constant = is_constant && next.is_constant()?;
            self.append(&builder, &self.text_of(&next)?, is_constant)?;
            let [Infix::Binary(Binary::Add, first), after @ ..] = *rest else { break };
            *rest = after;
            next = self.operation(Operation::right_of(Binary::Add, first, rest))?;
        }
        let text: Object = builder.call("toString", ())?;
        Ok(match is_constant {
            true => Typed { value: text.call("intern", ())?, source: Source::Constant },
            false => Value::Object(text).into(),
        })
    }

    /// The operand as a primitive, a wrapper, a string or a null. Any other object has its
    /// `toString` called, as if the statement had named that.
    fn text_of(&self, operand: &Typed) -> Result<Value> {
        let Value::Object(object) = &operand.value else { return Ok(operand.value.clone()) };
        match object.class()?.0.key() {
            key if key == TypeKey::STRING || key.unboxed().is_some() => Ok(operand.value.clone()),
            _ => self.call_to_string(object),
        }
    }

    fn append(&self, builder: &Object, text: &Value, is_constant: bool) -> Result<()> {
        match text {
            _ if self.is_dry_run && !is_constant => Ok(()),
            Value::Null(_) => builder.call("append", "null"),
            _ => builder.call("append", text),
        }
    }
}
