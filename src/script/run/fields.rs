//! Reads and writes fields.

use super::constants::constant_value;
use super::dry_run::{stand_in, unknown};
use super::expression::Receiver;
use super::typed::{Source, Typed};
use super::{Interpreter, null_pointer};
use crate::error::{Result, error};
use crate::script::Session;
use crate::{Field, Object, Value};

/// A field that the allow-list has passed, and the value before its dot.
pub struct FieldAccess {
    field: Field,
    holder: Option<Value>,
}

impl Session {
    pub(super) fn field(&self, receiver: Receiver, name: &str) -> Result<FieldAccess> {
        let field = self
            .lookup(&receiver.class)
            .field(name)
            .map_err(|error| self.refusal(&receiver, name, error))?;
        if let Some(list) = &self.allow_list {
            list.check_field(&receiver.class, &field)?;
        }
        Ok(FieldAccess { field, holder: receiver.value })
    }

    /// The field that a static import gives this simple name, if one does.
    pub(super) fn imported_field(&self, name: &str) -> Result<Option<FieldAccess>> {
        for sources in self.imports.static_sources(name) {
            let mut found = Vec::new();
            for class in sources {
                if let Ok(field) = self.lookup(class).static_only().field(name) {
                    found.push((class, field.declaring_class()?));
                }
            }
            let Some((class, holder)) = found.first() else { continue };
            if let Some((_, other)) = found.iter().find(|(_, other)| other != holder) {
                return Err(error!(Ambiguous, "{name} is imported from both {holder} and {other}"));
            }
            return self.field(Receiver { class: (*class).clone(), value: None }, name).map(Some);
        }
        Ok(None)
    }
}

impl Interpreter<'_> {
    pub(super) fn read_field(&self, access: &FieldAccess) -> Result<Typed> {
        let field = &access.field;
        let value = if self.is_dry_run {
            access.check_holder()?;
            let Ok(class) = field.field_type() else { return unknown() };
            constant_value(field)?.unwrap_or_else(|| stand_in(&class))
        } else {
            match access.object("read")? {
                Some(object) => field.get(object)?,
                None => field.get_static()?,
            }
        };
        Typed::from_java(value, Source::Field(field.clone()))
    }

    pub(super) fn write_field(&self, access: &FieldAccess, new: &Typed) -> Result<Typed> {
        let field = &access.field;
        let value = self
            .convert(new, &field.field_type()?)
            .map_err(|error| error.context(field.to_string()))?;
        if self.is_dry_run {
            access.check_holder()?;
            if field.modifiers().is_final() {
                return Err(error!(Inaccessible, "{field} is final"));
            }
        } else {
            match access.object("assign")? {
                Some(object) => field.set(object, &value)?,
                None => field.set_static(&value)?,
            }
        }
        Typed::from_java(value, Source::Field(field.clone()))
    }
}

impl FieldAccess {
    fn check_holder(&self) -> Result<()> {
        match self.holder.is_some() || self.field.modifiers().is_static() {
            true => Ok(()),
            false => Err(error!(NoMatch, "{} is not static; use it on an object", self.field)),
        }
    }

    /// The object that holds the field. A static field needs none, so there a null does no harm.
    fn object(&self, action: &str) -> Result<Option<&Object>> {
        self.check_holder()?;
        match &self.holder {
            _ if self.field.modifiers().is_static() => Ok(None),
            Some(Value::Object(object)) => Ok(Some(object)),
            _ => Err(null_pointer(&format!("{action} {} of", self.field))),
        }
    }
}
