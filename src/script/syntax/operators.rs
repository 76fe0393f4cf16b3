//! The grammar of casts and operators (JLS 15.14 to 15.26).

use super::error::{Fault, Parsed};
use super::lexer::Kind;
use super::parser::Parser;
use super::tree::{Arm, Assignment, Binary, Change, Expression, Head, Infix, Step, Unary};
use crate::types::{Primitive, TypeName};

impl Parser<'_> {
    pub fn expression(&mut self) -> Parsed<Expression> {
        let start = self.peek().offset;
        let first = self.unary()?;
        // Most expressions have no operator, and so take no more of the stack than this.
        match self.peek().text {
            "" | "," | ")" | "]" | "}" | ";" => Ok(first),
            _ => self.operators_after(first, start),
        }
    }

    fn operators_after(&mut self, first: Expression, start: usize) -> Parsed<Expression> {
        let mut expression = self.operation(first)?;
        if self.sees(&["?"]) {
            expression = self.conditional(expression)?;
        }
        let operator = match self.peek().text.strip_suffix('=').map(Binary::from_symbol) {
            _ if self.sees(&["="]) => None,
            Some(Some(operator)) => Some(operator),
            _ => return Ok(expression),
        };
        self.advance();
        assignment(expression, start, || {
            let value = self.assigned_value()?;
            Ok(match operator {
                Some(operator) => Change::Compound(operator, value),
                None => Change::Set(value),
            })
        })
    }

    /// The value of a statement's first assignment is not nested, just as a declaration's is not.
    fn assigned_value(&mut self) -> Parsed<Expression> {
        match std::mem::replace(&mut self.has_assigned, true) {
            true => self.nested(Self::expression),
            false => self.expression(),
        }
    }

    fn conditional(&mut self, mut last: Expression) -> Parsed<Expression> {
        let mut arms = Vec::new();
        while self.eat(&["?"]) {
            arms.push(Arm { condition: last, value: self.nested(Self::expression)? });
            self.expect(":")?;
            let first = self.unary()?;
            last = self.operation(first)?;
        }
        Ok(Head::Conditional(arms, Box::new(last)).into())
    }

    fn operation(&mut self, first: Expression) -> Parsed<Expression> {
        let mut rest = Vec::new();
        loop {
            if let Some(operator) = Binary::from_symbol(self.peek().text) {
                self.advance();
                rest.push(Infix::Binary(operator, self.unary()?));
            } else if self.eat(&["instanceof"]) {
                rest.push(self.type_test()?);
            } else if rest.is_empty() {
                return Ok(first);
            } else {
                return Ok(Head::Operation(Box::new(first), rest).into());
            }
        }
    }

    /// What follows `instanceof`.
    fn type_test(&mut self) -> Parsed<Infix> {
        let ty = self.type_name().ok_or_else(|| self.expected("a type"))?;
        Ok(Infix::InstanceOf(ty, self.name().map(str::to_owned)))
    }

    fn unary(&mut self) -> Parsed<Expression> {
        let start = self.peek().offset;
        if *self.peek().kind == Kind::Symbol
            && let Some(prefixed) = self.prefixed()?
        {
            return Ok(prefixed);
        }
        let chain = self.chain()?;
        match self.increment(true) {
            Some(change) => assignment(chain, start, || Ok(change)),
            None => Ok(chain),
        }
    }

    /// A cast or a prefix operator with its operand, if one is next.
    fn prefixed(&mut self) -> Parsed<Option<Expression>> {
        if let Some(ty) = self.attempt(Self::cast_type) {
            return Ok(Some(Head::Cast(ty, Box::new(self.nested(Self::unary)?)).into()));
        }
        if let Some(change) = self.increment(false) {
            let start = self.peek().offset;
            return assignment(self.nested(Self::unary)?, start, || Ok(change)).map(Some);
        }
        let operator = Unary::ALL.into_iter().find(|operator| self.sees(&[operator.symbol()]));
        let Some(operator) = operator.filter(|_| !self.sees_signed_number()) else {
            return Ok(None);
        };
        self.advance();
        Ok(Some(Head::Unary(operator, Box::new(self.nested(Self::unary)?)).into()))
    }

    /// `(name)` is a cast only before an operand, and Java reads `(name) -1` as a subtraction.
    fn cast_type(&mut self) -> Option<TypeName> {
        let ty = self.eat(&["("]).then(|| self.type_name())?.filter(|_| self.eat(&[")"]))?;
        let is_operand = match self.peek().kind {
            Kind::Symbol => matches!(self.peek().text, "(" | "!" | "~"),
            Kind::End => false,
            _ => !self.sees(&["instanceof"]),
        };
        (is_operand || ty.dimensions > 0 || Primitive::from_name(&ty.base).is_some()).then_some(ty)
    }

    fn increment(&mut self, is_postfix: bool) -> Option<Change> {
        let operator = match self.peek().text {
            "++" => Binary::Add,
            "--" => Binary::Subtract,
            _ => return None,
        };
        self.advance();
        Some(Change::Increment { operator, is_postfix })
    }
}

/// An assignment to `target`, which stands at `start`.
fn assignment(
    mut target: Expression,
    start: usize,
    change: impl FnOnce() -> Parsed<Change>,
) -> Parsed<Expression> {
    loop {
        match (target.steps.last(), target.head) {
            (None, Head::Parenthesized(inner)) => target = *inner,
            (None, head @ Head::Name(_)) | (Some(Step::Member(_) | Step::Index(_)), head) => {
                let target = Expression { head, steps: target.steps };
                return Ok(Head::Assign(Box::new(Assignment { target, change: change()? })).into());
            }
            _ => {
                let message = "only a variable, a field or an array element can be assigned";
                return Err(Fault::syntax(start, message));
            }
        }
    }
}
