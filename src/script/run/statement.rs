//! Statements of each kind.

use super::{Interpreter, Variable};
use crate::error::{Result, error};
use crate::script::syntax::tree::{Declaration, Initializer, Statement};
use crate::types::Type;
use crate::{Class, Value};

impl Interpreter<'_> {
    /// Runs one statement, which must give the `expected` type if there is one.
    pub fn execute(&mut self, statement: &Statement, expected: Option<&Class>) -> Result<Value> {
        let expected_value = expected.filter(|class| !matches!(class.0.ty(), Type::Void));
        match (statement, expected_value) {
            (Statement::Evaluate(expression), _) => {
                let typed = self.evaluate(expression, expected)?;
                match (expected, &typed.value) {
                    (Some(_), Value::Void) if expected_value.is_none() => {}
                    (Some(class), _) => return typed.expect_value()?.assigned_to(class),
                    (None, _) => return Ok(typed.value),
                }
            }
            (_, Some(class)) => {
                return Err(error!(Conversion, "only an expression can give a {class}"));
            }
            (Statement::Import(import), _) => self.session.imports.add(import)?,
            (Statement::Declare(declarations), _) => {
                declarations.iter().try_for_each(|declaration| self.declare(declaration))?
            }
            (Statement::Assign(assignment), _) => drop(self.assign(assignment)?),
        }
        Ok(Value::Void)
    }

    fn declare(&mut self, declaration: &Declaration) -> Result<()> {
        let class = declaration
            .ty
            .as_ref()
            .map(|name| self.session.imports.type_named(name))
            .transpose()?;
        let initial = match (&declaration.value, &class) {
            (Initializer::Value(expression), _) => self.value_of(expression)?,
            (Initializer::Braces(items), Some(class)) => self.array_of(class, items)?,
            (Initializer::Braces(_), None) => {
                return Err(error!(Conversion, "var cannot take its type from braces"));
            }
        };
        let variable = Variable::new(class, initial, declaration.is_final)?;
        self.session.variables.insert(declaration.name.clone(), variable);
        Ok(())
    }
}
