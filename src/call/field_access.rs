//! Reads and writes fields, and caches those that are asked for by name.

use std::mem::ManuallyDrop;
use std::sync::{Arc, OnceLock};

use super::unconverted;
use crate::class::{self, FieldEntry, Scope};
use crate::convert::{FromJava, ToJava, assign};
use crate::error::{Error, Result, error};
use crate::handle::{Object, Value};
use crate::sync::{Trie, hash_text};
use crate::vm::{ClassRef, Env, Handle, Operand, Outcome, Target};

/// A class has no more names than fields, so this needs no bound.
type FieldsByName = Trie<NamedField, { usize::MAX }>;

struct NamedField {
    name: Box<str>,
    entry: Arc<FieldEntry>,
    /// There is a cell for a field that holds one object for good, as an enum constant does.
    constant: Option<OnceLock<Object>>,
}

#[derive(Clone, Copy)]
pub struct FieldAccess<'a> {
    pub entry: &'a Arc<FieldEntry>,
    pub constant: Option<&'a OnceLock<Object>>,
}

/// Runs `access` on the public field of this name.
#[inline(always)]
pub fn with_field<R>(
    env: &Env,
    class: &ClassRef,
    name: &str,
    access: impl FnOnce(FieldAccess<'_>) -> Result<R>,
) -> Result<R> {
    match class.call_cache::<FieldsByName>().get(hash_text(name), |field| *field.name == *name) {
        Some(field) => access(field.access()),
        None => with_new_field(env, class, name, access),
    }
}

#[cold]
fn with_new_field<R>(
    env: &Env,
    class: &ClassRef,
    name: &str,
    access: impl FnOnce(FieldAccess<'_>) -> Result<R>,
) -> Result<R> {
    match add(env, class, name)? {
        Ok(cached) => access(cached.access()),
        Err(uncached) => access(uncached.access()),
    }
}

fn add<'c>(
    env: &Env,
    class: &'c ClassRef,
    name: &str,
) -> Result<Result<&'c NamedField, Box<NamedField>>> {
    let entry = class::field(env, class, name, Scope::default())?;
    let (modifiers, holder) = (entry.declaration.modifiers, &entry.declaration.holder_type);
    // `System.out` and its two siblings are final, and yet change (JLS 17.5.4).
    let is_constant = modifiers.is_static()
        && modifiers.is_final()
        && entry.ty.is_reference()
        && class.is_permanent()
        && holder.name() != "java.lang.System";
    let field = NamedField { name: name.into(), constant: is_constant.then(OnceLock::new), entry };
    let fields = class.call_cache::<FieldsByName>();
    Ok(fields.insert(hash_text(name), |field| *field.name == *name, field, 1).map_err(Box::new))
}

impl NamedField {
    #[inline(always)]
    fn access(&self) -> FieldAccess<'_> {
        FieldAccess { entry: &self.entry, constant: self.constant.as_ref() }
    }
}

impl FieldAccess<'_> {
    #[inline(always)]
    pub fn read<R: FromJava>(self, env: &Env, target: Target<'_>) -> Result<R> {
        let naming = |error| unconverted::in_field(error, self.entry);
        if let Some(constant) = self.constant.and_then(OnceLock::get) {
            return R::from_java(Value::Object(constant.clone())).map_err(naming);
        }
        self.check(target)?;
        match self.entry.id(env)?.get_scalar(env, target)? {
            Some(value) => R::from_outcome(env, Outcome::Scalar(value)),
            None => R::from_outcome(env, self.read_reference(env, target)?),
        }
        .map_err(naming)
    }

    fn read_reference<'e>(self, env: &'e Env, target: Target<'_>) -> Result<Outcome<'e>> {
        let value = self.entry.id(env)?.get(env, target)?;
        // It is still null while its class is being initialized.
        if let (Some(cell), Outcome::Object(object)) = (self.constant, &value) {
            let global = object.to_global(env)?;
            cell.get_or_init(|| Object(Handle::permanent(global)));
        }
        Ok(value)
    }

    #[inline(always)]
    pub fn write(self, env: &Env, target: Target<'_>, value: &impl ToJava) -> Result<()> {
        self.check(target)?;
        if self.entry.declaration.modifiers.is_final() {
            return Err(self.is_final());
        }
        // A primitive owns nothing, and dropping it would be a call.
        let operand = ManuallyDrop::new(value.operand(env)?);
        match *operand {
            Operand::Scalar(value) if self.entry.ty.primitive() == Some(value.kind()) => {
                self.entry.id(env)?.set_scalar(env, target, value)
            }
            _ => self.convert_and_write(env, target, ManuallyDrop::into_inner(operand)),
        }
    }

    fn convert_and_write<'a>(
        self,
        env: &'a Env,
        target: Target<'_>,
        mut operand: Operand<'a>,
    ) -> Result<()> {
        assign(env, &mut operand, &self.entry.ty)
            .map_err(|error| error.context(self.full_name()))?;
        self.entry.id(env)?.set(env, target, &mut operand)
    }

    /// The declaring class and the name.
    pub fn full_name(self) -> String {
        let declaration = &self.entry.declaration;
        format!("{}.{}", declaration.holder_type.canonical_name(), declaration.name)
    }

    #[inline(always)]
    fn check(self, target: Target<'_>) -> Result<()> {
        let lacks_receiver =
            target.receiver().is_none() && !self.entry.declaration.modifiers.is_static();
        if lacks_receiver { Err(self.is_not_static()) } else { Ok(()) }
    }

    #[cold]
    fn is_not_static(self) -> Error {
        error!(NoMatch, "{} is not static; use it on an object", self.full_name())
    }

    #[cold]
    fn is_final(self) -> Error {
        error!(Inaccessible, "{} is final", self.full_name())
    }
}
