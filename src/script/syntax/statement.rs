//! The grammar of statements.

use super::error::Parsed;
use super::lexer::Kind;
use super::parser::Parser;
use super::tree::{Declaration, Expression, Head, Import, Initializer, Statement};
use super::unsupported;
use crate::types::TypeName;

impl Parser<'_> {
    /// All the statements, each with the offset of its start.
    pub fn statements(&mut self) -> Parsed<Vec<(usize, Statement)>> {
        let mut statements = Vec::with_capacity(1);
        loop {
            while self.eat(&[";"]) {}
            if *self.peek().kind == Kind::End {
                return Ok(statements);
            }
            statements.push((self.peek().offset, self.statement()?));
            if *self.peek().kind != Kind::End && !self.sees(&[";"]) {
                return Err(self.expected("the end of the statement"));
            }
        }
    }

    fn statement(&mut self) -> Parsed<Statement> {
        if self.eat(&["import"]) {
            return self.import().map(Statement::Import);
        }
        if self.sees(&["."]) {
            let remedy = "to continue the line before, end that line with the `.`";
            return Err(self.fault(format!("a statement cannot start with `.`; {remedy}")));
        }
        self.has_assigned = false;
        let is_final = self.eat(&["final"]);
        match self.attempt(Self::declared_type) {
            Some(ty) => self.declarations(&ty, is_final).map(Statement::Declare),
            None if is_final => Err(self.expected("a type and a name")),
            None => Ok(match self.expression()? {
                Expression { head: Head::Assign(assignment), .. } => Statement::Assign(assignment),
                expression => Statement::Evaluate(expression),
            }),
        }
    }

    fn import(&mut self) -> Parsed<Import> {
        let is_static = self.eat(&["static"]);
        let name = self.qualified_name().ok_or_else(|| self.expected("a class or a package"))?;
        let is_wildcard = self.eat(&[".", "*"]);
        if self.eat(&["."]) {
            return Err(self.expected("a name or `*`"));
        }
        if is_static && !is_wildcard && !name.contains('.') {
            return Err(self.expected("`.` and a member"));
        }
        Ok(Import { name, is_static, is_wildcard })
    }

    /// A type that the name of a variable follows.
    fn declared_type(&mut self) -> Option<TypeName> {
        let ty = self.type_name()?;
        if *self.peek().kind != Kind::Word || self.sees(&["instanceof"]) {
            return None;
        }
        // `a < b ? c > d : e` starts as `List<?> d = e` does.
        let after_name = (self.ahead(1).text, self.ahead(2).text);
        let is_comparison = self.previous().ends_with('>')
            && !matches!(after_name, ("=" | ";" | "", _) | ("[", "]"));
        (!is_comparison).then_some(ty)
    }

    fn declarations(&mut self, ty: &TypeName, is_final: bool) -> Parsed<Vec<Declaration>> {
        let mut declarations = vec![self.declaration(ty, is_final)?];
        while ty.base != "var" && self.eat(&[","]) {
            declarations.push(self.declaration(ty, is_final)?);
        }
        Ok(declarations)
    }

    fn declaration(&mut self, ty: &TypeName, is_final: bool) -> Parsed<Declaration> {
        let name = self.name().ok_or_else(|| self.expected("a name for the variable"))?.into();
        let dimensions = ty.dimensions + self.empty_brackets();
        if matches!(self.peek().text, "(" | "<") {
            return Err(unsupported::fault(self.peek(), unsupported::DECLARATIONS));
        }
        if !self.eat(&["="]) {
            return Err(self.expected("`=` and the variable's first value"));
        }
        let ty = (ty.base != "var" || dimensions > 0)
            .then(|| TypeName { base: ty.base.clone(), dimensions });
        let value = match ty {
            Some(_) => self.initializer()?,
            None => Initializer::Value(self.expression()?),
        };
        Ok(Declaration { ty, name, is_final, value })
    }
}
