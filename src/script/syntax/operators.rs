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
        self.operation(first)
            .and_then(|operation| self.conditional(operation))
            .and_then(|target| self.assignment_to(target, start))
    }

    fn assignment_to(&mut self, expression: Expression, start: usize) -> Parsed<Expression> {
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
            self.nested(Self::expression).map(|value| arms.push(Arm { condition: last, value }))?;
            self.expect(":")?;
            last = self.unary().and_then(|first| self.operation(first))?;
        }
        Ok(if arms.is_empty() { last } else { Head::Conditional(arms, Box::new(last)).into() })
    }

    fn operation(&mut self, first: Expression) -> Parsed<Expression> {
        let mut rest = Vec::new();
        while self.infix(&mut rest)? {}
        Ok(if rest.is_empty() { first } else { Head::Operation(Box::new(first), rest).into() })
    }

    /// Adds an operator with its operand, if one is next.
    fn infix(&mut self, rest: &mut Vec<Infix>) -> Parsed<bool> {
        if let Some(operator) = Binary::from_symbol(self.peek().text) {
            self.advance();
            self.unary().map(|operand| rest.push(Infix::Binary(operator, operand)))?;
        } else if self.eat(&["instanceof"]) {
            self.type_test().map(|test| rest.push(test))?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// What follows `instanceof`.
    fn type_test(&mut self) -> Parsed<Infix> {
        self.eat(&["final"]);
        let ty = self.type_name().ok_or_else(|| self.expected("a type"))?;
        Ok(Infix::InstanceOf(ty, self.name().map(str::to_owned)))
    }

    /// Its frame is on the stack once for each level of nesting, so it holds no expression itself.
    fn unary(&mut self) -> Parsed<Expression> {
        let start = self.peek().offset;
        match self.prefix() {
            Some(prefix) => {
                self.nested(Self::unary).and_then(|operand| prefix.apply(operand, start))
            }
            None => self.chain().and_then(|chain| match self.increment() {
                Some(operator) => assignment(chain, start, || {
                    Ok(Change::Increment { operator, is_postfix: true })
                }),
                None => Ok(chain),
            }),
        }
    }

    fn prefix(&mut self) -> Option<Prefix> {
        match self.peek().text {
            "(" => self.attempt(Self::cast_type).map(Prefix::Cast),
            "++" | "--" => self.increment().map(Prefix::Increment),
            _ if self.sees_signed_number() => None,
            symbol => Unary::from_symbol(symbol).inspect(|_| self.advance()).map(Prefix::Unary),
        }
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

    fn increment(&mut self) -> Option<Binary> {
        let operator = match self.peek().text {
            "++" => Binary::Add,
            "--" => Binary::Subtract,
            _ => return None,
        };
        self.advance();
        Some(operator)
    }
}

enum Prefix {
    Cast(TypeName),
    Increment(Binary),
    Unary(Unary),
}

impl Prefix {
    fn apply(self, operand: Expression, start: usize) -> Parsed<Expression> {
        match self {
            Self::Cast(ty) => Ok(Head::Cast(ty, Box::new(operand)).into()),
            Self::Unary(operator) => Ok(Head::Unary(operator, Box::new(operand)).into()),
            Self::Increment(operator) => {
                assignment(operand, start, || Ok(Change::Increment { operator, is_postfix: false }))
            }
        }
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
