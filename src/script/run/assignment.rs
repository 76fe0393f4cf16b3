//! `=`, `+=` and its like, `++` and `--` (JLS 15.14, 15.15 and 15.26).

use super::arrays::ElementAccess;
use super::fields::FieldAccess;
use super::operators::Operation;
use super::typed::Typed;
use super::{Interpreter, Variable};
use crate::Value;
use crate::error::{Result, error, excerpt};
use crate::script::syntax::tree::{Assignment, Binary, Change, Expression, Head, Step};
use crate::types::Primitive;

/// What an assignment writes to.
enum Place<'t> {
    Variable(&'t str),
    Field(FieldAccess),
    Element(ElementAccess),
}

impl Interpreter<'_> {
    /// The target's parts run first, then the value, and only then is the target checked.
    pub(super) fn assign(&mut self, assignment: &Assignment) -> Result<Typed> {
        let place = self.place(&assignment.target)?;
        match &assignment.change {
            Change::Set(value) => self.value_of(value).and_then(|new| self.write(&place, &new)),
            Change::Compound(operator, value) => self.compound(&place, *operator, value),
            Change::Increment { operator, is_postfix } => {
                self.increment(&place, *operator, *is_postfix)
            }
        }
    }

    fn compound(&mut self, place: &Place, operator: Binary, value: &Expression) -> Result<Typed> {
        let old = self.read(place)?;
        let mut new = self.infix(old.clone(), operator, Operation(value, &[]), &mut &[][..])?;
        if let (Some(_), Some(class)) = (new.value.scalar(), old.value.class()?) {
            new = new.value.cast(&class)?.into();
        }
        self.write(place, &new)
    }

    fn increment(&mut self, place: &Place, operator: Binary, is_postfix: bool) -> Result<Typed> {
        let old = self.read(place)?;
        let Some(kind) = old.primitive()?.filter(|&kind| kind != Primitive::Boolean) else {
            let symbol = operator.symbol();
            return Err(error!(Conversion, "`{symbol}{symbol}` cannot take {}", old.type_name()?));
        };
        let sum = self.binary(&old, operator, &Value::Int(1).into())?.value;
        let narrowed = sum.scalar().and_then(|sum| sum.cast(kind)).map_or(sum, Value::from_scalar);
        let new = self.write(place, &narrowed.into())?;
        Ok(if is_postfix { old } else { new })
    }

    fn place<'t>(&mut self, target: &'t Expression) -> Result<Place<'t>> {
        match (&target.head, target.steps.split_last()) {
            (Head::Name(name), None) if self.variable(name).is_some() => Ok(Place::Variable(name)),
            (Head::Name(name), None) => {
                self.session.imported_field(name)?.map(Place::Field).ok_or_else(|| undeclared(name))
            }
            (head, Some((Step::Member(name), steps))) => {
                let receiver = self.before_last(head, steps)?.into_receiver()?;
                if receiver.class.is_array() && name == "length" {
                    return Err(error!(Inaccessible, "an array's length is final"));
                }
                self.session.field(receiver, name).map(Place::Field)
            }
            (head, Some((Step::Index(index), steps))) => {
                let array = self.before_last(head, steps)?.into_value()?;
                self.element(array, index).map(Place::Element)
            }
            _ => Err(error!(Syntax, "this cannot be assigned")),
        }
    }

    fn read(&mut self, place: &Place) -> Result<Typed> {
        let typed = match place {
            Place::Variable(name) => self.declared(name)?.read(),
            Place::Field(field) => self.read_field(field)?,
            Place::Element(element) => self.read_element(element)?,
        };
        self.note_guess(&typed)?;
        Ok(typed)
    }

    /// Gives what the place then holds.
    fn write(&mut self, place: &Place, new: &Typed) -> Result<Typed> {
        match place {
            Place::Variable(name) => self
                .write_variable(name, new)
                .map_err(|error| error.context(format!("variable {}", excerpt(name)))),
            Place::Field(field) => self.write_field(field, new),
            Place::Element(element) => element.holding(self.write_element(element, new)?),
        }
    }

    fn write_variable(&mut self, name: &str, new: &Typed) -> Result<Typed> {
        let is_dry_run = self.is_dry_run;
        let variable = self.declared(name)?;
        let written = if is_dry_run { variable.clone().write(new) } else { variable.write(new) };
        match written {
            Err(error) if !(is_dry_run && error.exception().is_some()) => Err(error),
            _ => Ok(variable.read()),
        }
    }

    fn declared(&mut self, name: &str) -> Result<&mut Variable> {
        self.variable(name).ok_or_else(|| undeclared(name))
    }
}

fn undeclared(name: &str) -> crate::Error {
    error!(NoMatch, "no variable named {}; declare it with var", excerpt(name))
}
