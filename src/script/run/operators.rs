//! Applies operators by their precedence, to operands of any type (JLS 15.15 to 15.24).

use super::relations::is_comparable;
use super::typed::Typed;
use super::{Interpreter, Variable, arithmetic, null_pointer, throw};
use crate::Value;
use crate::error::{Error, Result, error};
use crate::script::stack;
use crate::script::syntax::tree::{Binary, Expression, Infix, Unary};
use crate::types::{Primitive, Scalar, TypeName};
use crate::vm::Env;

/// An expression, and operators with the operands that follow them.
#[derive(Clone, Copy)]
pub struct Operation<'t>(pub &'t Expression, pub &'t [Infix]);

impl<'t> Operation<'t> {
    /// The whole right operand of an operator: `first`, and what it takes from the front of `rest`
    /// because that binds tighter.
    pub fn right_of(operator: Binary, first: &'t Expression, rest: &mut &'t [Infix]) -> Self {
        let tighter = rest.iter().take_while(|infix| infix.precedence() > operator.precedence());
        Self(first, rest.split_off(..tighter.count()).unwrap_or_default())
    }
}

impl Interpreter<'_> {
    /// It recurs once for each level of precedence, and so takes a chain of any length.
    pub(super) fn operation(&mut self, Operation(first, mut rest): Operation<'_>) -> Result<Typed> {
        stack::check()?;
        let mut left = self.value_of(first)?;
        while let Some(infix) = rest.split_off_first() {
            left = match infix {
                Infix::InstanceOf(ty, variable) => self.instance_of(&left, ty, variable.as_ref()),
                Infix::Binary(operator, first) => {
                    let right = Operation::right_of(*operator, first, &mut rest);
                    self.infix(left, *operator, right, &mut rest)
                }
            }?;
        }
        Ok(left)
    }

    /// Evaluates `right` and applies the operator. A `+` on text also takes those that start `rest`.
    pub(super) fn infix(
        &mut self,
        left: Typed,
        operator: Binary,
        right: Operation<'_>,
        rest: &mut &[Infix],
    ) -> Result<Typed> {
        match operator {
            Binary::ConditionalAnd | Binary::ConditionalOr => {
                self.short_circuit(&left, operator, right)
            }
            _ if self.would_unbox_null(&left, operator, right)? => Err(null_pointer("unbox")),
            Binary::Add => self.plus(left, right, rest),
            _ => self.operation(right).and_then(|right| self.binary(&left, operator, &right)),
        }
    }

    /// Java unboxes the left operand before it evaluates the right, whose type says whether to.
    fn would_unbox_null(
        &mut self,
        left: &Typed,
        operator: Binary,
        right: Operation<'_>,
    ) -> Result<bool> {
        if self.is_dry_run || !matches!(left.value, Value::Null(_)) || left.primitive()?.is_none() {
            return Ok(false);
        }
        let right = self.run_if(false, |this| this.operation(right))?;
        Ok(right.primitive()?.is_some()
            && self.binary(left, operator, &right).is_err_and(|error| error.exception().is_some()))
    }

    fn short_circuit(
        &mut self,
        left: &Typed,
        operator: Binary,
        right: Operation<'_>,
    ) -> Result<Typed> {
        let first = self.truth(left, operator.symbol())?;
        let (goes_on, mut second) = (first == (operator == Binary::ConditionalAnd), false);
        let right = self.run_if(goes_on, |this| {
            let right = this.operation(right)?;
            second = this.truth(&right, operator.symbol())?;
            Ok(right)
        })?;
        let result = if goes_on { second } else { first };
        Typed::computed(Value::Boolean(result), [left, &right])
    }

    /// The value of a condition.
    pub(super) fn truth(&self, operand: &Typed, symbol: &str) -> Result<bool> {
        if operand.primitive()? == Some(Primitive::Boolean) || operand.is_erased_null()? {
            Ok(self.unboxed(operand, Primitive::Boolean)?.bits() != 0)
        } else {
            Err(error!(Conversion, "`{symbol}` needs a boolean, not {}", operand.type_name()?))
        }
    }

    /// Any operator but `&&`, `||` and a `+` on text.
    pub(super) fn binary(&self, left: &Typed, operator: Binary, right: &Typed) -> Result<Typed> {
        if matches!(operator, Binary::Equal | Binary::NotEqual)
            && (left.value.scalar(), right.value.scalar()) == (None, None)
        {
            let result = is_same(left, operator, right)? == (operator == Binary::Equal);
            return Typed::computed(Value::Boolean(result), [left, right]);
        }
        // In `map.get(key) * 2.5`, a null must have been meant as a number. Only a skipped
        // `list.get(0) + 1` or `+ '\n'` is as likely to be text.
        let may_be_text =
            |kind| self.is_dry_run && operator == Binary::Add && kind < Primitive::Long;
        let kinds = match (left.primitive()?, right.primitive()?) {
            (Some(left), Some(right)) => Some((left, right)),
            (Some(kind), None) | (None, Some(kind))
                if !may_be_text(kind) && (left.is_erased_null()? || right.is_erased_null()?) =>
            {
                Some((kind, kind))
            }
            _ => None,
        };
        let working =
            kinds.and_then(|(left, right)| arithmetic::working_type(operator, left, right));
        let (Some((left_kind, right_kind)), Some(working)) = (kinds, working) else {
            return Err(refusal(left, operator, right)?);
        };
        let values = (self.unboxed(left, left_kind)?, self.unboxed(right, right_kind)?);
        match arithmetic::binary(operator, working, values.0, values.1) {
            Some(result) => Typed::computed(Value::from_scalar(result), [left, right]),
            None if self.is_dry_run => Ok(Value::from_scalar(Scalar::from_bits(working, 0)).into()),
            None => Err(throw("java.lang.ArithmeticException", "/ by zero")),
        }
    }

    pub(super) fn unary(&mut self, operator: Unary, operand: &Expression) -> Result<Typed> {
        let operand = self.value_of(operand)?;
        let kind = match operand.primitive()? {
            None if operator == Unary::Not && operand.is_erased_null()? => Some(Primitive::Boolean),
            kind => kind,
        };
        // The type is judged before a null is unboxed.
        let is_taken =
            |kind: &_| arithmetic::unary(operator, Scalar::from_bits(*kind, 0)).is_some();
        let value = kind.filter(is_taken).map(|kind| self.unboxed(&operand, kind)).transpose()?;
        match value.and_then(|value| arithmetic::unary(operator, value)) {
            Some(result) => Typed::computed(Value::from_scalar(result), [&operand]),
            None => Err(error!(
                Conversion,
                "`{}` cannot take {}",
                operator.symbol(),
                operand.type_name()?
            )),
        }
    }

    /// The value of a primitive, or of a wrapper of this `kind`.
    pub(super) fn unboxed(&self, operand: &Typed, kind: Primitive) -> Result<Scalar> {
        let value = match &operand.value {
            Value::Object(wrapper) => Env::current()?.unboxed(&wrapper.0)?,
            value => value.scalar(),
        };
        match value {
            Some(value) => Ok(value),
            None if self.is_dry_run => Ok(Scalar::from_bits(kind, 0)),
            None => Err(null_pointer("unbox")),
        }
    }

    /// JLS 15.20.2.
    fn instance_of(
        &mut self,
        operand: &Typed,
        ty: &TypeName,
        variable: Option<&String>,
    ) -> Result<Typed> {
        let class = self.session.imports.type_named(ty)?;
        class.expect_reference()?;
        if operand.value.scalar().is_some() {
            return Err(error!(Conversion, "`instanceof` cannot take {}", operand.type_name()?));
        }
        if !is_comparable(operand, &class.null().into())? {
            return Err(error!(Conversion, "{} can never be a {class}", operand.type_name()?));
        }
        let is_instance = match &operand.value {
            Value::Object(object) => object.is_instance_of(&class)?,
            _ => false,
        };
        if let Some(name) = variable {
            let declare = |value: &Value| Variable::new(None, value.cast(&class)?.into(), false);
            self.patterns.insert(name.clone(), declare(&class.null())?);
            if is_instance && !self.is_dry_run {
                self.matched.insert(name.clone(), declare(&operand.value)?);
            }
        }
        Ok(Value::Boolean(is_instance).into())
    }
}

/// `==` on references (JLS 15.21.3).
fn is_same(left: &Typed, operator: Binary, right: &Typed) -> Result<bool> {
    if !is_comparable(left, right)? {
        return Err(refusal(left, operator, right)?);
    }
    match (&left.value, &right.value) {
        (Value::Object(left), Value::Object(right)) => left.is_same(right),
        values => Ok(matches!(values, (Value::Null(_), Value::Null(_)))),
    }
}

#[cold]
fn refusal(left: &Typed, operator: Binary, right: &Typed) -> Result<Error> {
    let (symbol, left, right) = (operator.symbol(), left.type_name()?, right.type_name()?);
    Ok(error!(Conversion, "`{symbol}` cannot take {left} and {right}"))
}
