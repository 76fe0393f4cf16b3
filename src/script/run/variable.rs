//! A variable, and the type that it keeps.

use super::typed::{Source, Typed};
use crate::error::{ErrorKind, Result, error};
use crate::{Class, Jvm, Value};

#[derive(Clone, Debug)]
pub struct Variable {
    /// Cast to the variable's type, which for `var` is what its initializer counted as.
    value: Value,
    /// The type that javac would give the variable. It is wider than the value's own for
    /// `var list = List.of(1)`, which must still take any other `List`.
    declared: Class,
    /// That of the initializer of a `var`, as far as it still tells of the variable.
    source: Source,
    is_final: bool,
}

impl Variable {
    /// Declares it with `class` as its type, or else with `var`.
    pub fn new(class: Option<Class>, initial: Typed, is_final: bool) -> Result<Self> {
        let (Typed { value, source }, declared) = match class {
            Some(class) => {
                let held = Typed { value: held_as(&initial, &class)?, ..initial };
                let held = if is_final { held.constant_only_as(&class) } else { held.value.into() };
                (held, class)
            }
            None => {
                let untyped = || {
                    error!(
                        Conversion,
                        "var cannot take its type from null; cast it, as in (String) null"
                    )
                };
                let declared = initial.declared_type()?.ok_or_else(untyped)?;
                let was_constant = !is_final && initial.may_be_constant();
                (if was_constant { initial.value.into() } else { initial }, declared)
            }
        };
        Ok(Self { value, declared, source, is_final })
    }

    /// A value from Rust, where an untyped null leaves room for any object.
    pub fn bound(jvm: &Jvm, value: Value) -> Result<Self> {
        let value = Typed::from(value).expect_value()?.value;
        let declared = value.class()?.unwrap_or_else(|| Class(jvm.0.object.clone()));
        // The next value under this name may be of another class, which a script may test for.
        let source = if declared.is_primitive() { Source::Plain } else { Source::Erased };
        Ok(Self { value, declared, source, is_final: false })
    }

    pub fn value(&self) -> &Value {
        &self.value
    }

    pub(super) fn read(&self) -> Typed {
        Typed { value: self.value.clone(), source: self.source.clone() }
    }

    pub(super) fn write(&mut self, new: &Typed) -> Result<()> {
        if self.is_final {
            return Err(error!(Inaccessible, "it is final"));
        }
        if let Source::Bounded { bounds, branches } = &self.source {
            let held: Result<Vec<_>> = bounds.iter().map(|bound| new.assigned_to(bound)).collect();
            // A cast to one bound would keep it from passing as the others.
            self.value = match held?.swap_remove(0) {
                Value::Object(object) => object.cast(&object.class()?)?.into(),
                _ => branches[0].null(),
            };
            return Ok(());
        }
        self.value = match self.value.class()?.map(|class| held_as(new, &class)) {
            Some(Err(error)) if error.kind() == ErrorKind::Conversion => {
                held_as(new, &self.declared)?
            }
            Some(held) => held?,
            None => held_as(new, &self.declared)?,
        };
        Ok(())
    }
}

fn held_as(typed: &Typed, class: &Class) -> Result<Value> {
    typed.assigned_to(class)?.cast(class)
}
