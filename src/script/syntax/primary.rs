//! The grammar of literals, names, calls and their chains (JLS 15.8 to 15.12).

use std::sync::OnceLock;

use super::error::{Fault, Parsed};
use super::lexer::Kind;
use super::parser::Parser;
use super::tree::{Call, Expression, Head, Initializer, Step, TextLiteral};
use super::{number, unsupported};
use crate::error::excerpt;
use crate::types::{Scalar, TypeName};

impl Parser<'_> {
    pub fn chain(&mut self) -> Parsed<Expression> {
        let head = self.head()?;
        let mut steps = Vec::new();
        if matches!(head, Head::Class(_)) {
            steps.push(self.member()?);
        }
        while let Some(step) = self.step()? {
            steps.push(step);
        }
        Ok(Expression { head, steps })
    }

    fn head(&mut self) -> Parsed<Head> {
        if let Some(literal) = self.literal()? {
            Ok(literal)
        } else if self.eat(&["("]) {
            self.nested(Self::parenthesized)
        } else if self.eat(&["new"]) {
            self.creation()
        } else {
            self.named()
        }
    }

    fn literal(&mut self) -> Parsed<Option<Head>> {
        let (start, is_negative) = (self.peek().offset, self.sees(&["-"]));
        if self.sees_signed_number() {
            self.advance();
        }
        let token = self.peek();
        let literal = match (token.kind, token.text) {
            (Kind::Word, "null") => Head::Null,
            (Kind::Word, "true" | "false") => Head::Scalar(Scalar::from(token.text == "true")),
            (Kind::Char(unit), _) => Head::Scalar(Scalar::from(*unit)),
            (Kind::Text(units), _) => {
                Head::Text(TextLiteral { units: units.clone(), object: OnceLock::new() })
            }
            (Kind::Number, text) => Head::Scalar(
                number::value(text, is_negative)
                    .map_err(|why| Fault::syntax(start, format!("`{}` {why}", excerpt(text))))?,
            ),
            _ => return Ok(None),
        };
        self.advance();
        Ok(Some(literal))
    }

    pub fn sees_signed_number(&self) -> bool {
        matches!(self.peek().text, "-" | "+") && *self.ahead(1).kind == Kind::Number
    }

    fn parenthesized(&mut self) -> Parsed<Head> {
        let inner = self.expression()?;
        self.expect(")")?;
        Ok(Head::Parenthesized(Box::new(inner)))
    }

    /// What follows `new`.
    fn creation(&mut self) -> Parsed<Head> {
        self.skip_type_arguments();
        let mut ty = self.type_name().ok_or_else(|| self.expected("a type"))?;
        if ty.dimensions > 0 {
            return Ok(Head::ArrayOf(ty, self.braces()?));
        }
        if !self.sees(&["["]) {
            return self.construction(ty);
        }
        let mut lengths = Vec::new();
        while !self.sees(&["[", "]"]) && self.sees(&["["]) {
            lengths.push(self.bracketed()?);
        }
        ty.dimensions = lengths.len() + self.empty_brackets();
        match self.peek().text {
            "{" => Err(self.fault("an array takes a length or an initializer, not both")),
            "[" => Err(self.fault("a length cannot follow `[]`")),
            _ => Ok(Head::NewArray(ty, lengths)),
        }
    }

    fn construction(&mut self, ty: TypeName) -> Parsed<Head> {
        let arguments = self.arguments()?;
        if self.sees(&["{"]) {
            return Err(unsupported::fault(self.peek(), "anonymous classes"));
        }
        Ok(Head::New(ty, arguments))
    }

    /// What starts with a name or a primitive type.
    fn named(&mut self) -> Parsed<Head> {
        if self.has_type_suffix
            && let Some(head) = self.attempt(Self::type_with_suffix)
        {
            return match head {
                Head::Class(ty) if self.eat(&["new"]) => self.construction(ty),
                head => Ok(head),
            };
        }
        let name = self.name().ok_or_else(|| self.expected("an expression"))?;
        if self.sees(&["("]) {
            self.call(name).map(Head::Call)
        } else {
            Ok(Head::Name(name.into()))
        }
    }

    fn type_with_suffix(&mut self) -> Option<Head> {
        let ty = self.type_name()?;
        if self.eat(&[".", "class"]) {
            Some(Head::ClassLiteral(ty))
        } else {
            self.eat(&["#"]).then_some(Head::Class(ty))
        }
    }

    fn step(&mut self) -> Parsed<Option<Step>> {
        if self.sees(&["["]) {
            self.bracketed().map(|index| Some(Step::Index(Box::new(index))))
        } else if self.eat(&[".", "new"]) {
            let name = self.name().ok_or_else(|| self.expected("the name of an inner class"))?;
            self.skip_type_arguments();
            self.call(name).map(|call| Some(Step::NewInner(call)))
        } else if self.eat(&["."]) {
            self.member().map(Some)
        } else {
            Ok(None)
        }
    }

    fn member(&mut self) -> Parsed<Step> {
        self.skip_type_arguments();
        let name = self.member_name().ok_or_else(|| self.expected("a method or a field"))?;
        if self.sees(&["("]) {
            self.call(name).map(Step::Call)
        } else {
            Ok(Step::Member(name.into()))
        }
    }

    fn call(&mut self, name: &str) -> Parsed<Call> {
        Ok(Call { name: name.into(), arguments: self.arguments()? })
    }

    fn arguments(&mut self) -> Parsed<Vec<Expression>> {
        self.expect("(")?;
        let mut arguments = Vec::new();
        while !self.eat(&[")"]) {
            if !arguments.is_empty() && !self.eat(&[","]) {
                return Err(self.expected("`,` or `)`"));
            }
            arguments.push(self.nested(Self::expression)?);
        }
        Ok(arguments)
    }

    fn bracketed(&mut self) -> Parsed<Expression> {
        self.expect("[")?;
        let inner = self.nested(Self::expression)?;
        self.expect("]")?;
        Ok(inner)
    }

    pub fn initializer(&mut self) -> Parsed<Initializer> {
        if self.sees(&["{"]) {
            self.braces().map(Initializer::Braces)
        } else {
            self.expression().map(Initializer::Value)
        }
    }

    /// JLS 10.6, which allows a last comma even after no element.
    fn braces(&mut self) -> Parsed<Vec<Initializer>> {
        self.expect("{")?;
        let mut items = Vec::new();
        while !(self.eat(&["}"]) || (items.is_empty() && self.eat(&[",", "}"]))) {
            items.push(self.nested(Self::initializer)?);
            if !self.eat(&[","]) && !self.sees(&["}"]) {
                return Err(self.expected("`,` or `}`"));
            }
        }
        Ok(items)
    }
}
