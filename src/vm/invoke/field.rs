//! Reads and writes fields, each checked against the field's descriptor first.

use std::sync::atomic::{Ordering, fence};

use jni::sys::{jfieldID, jobject, jvalue};

use crate::error::{Error, Result, error};
use crate::types::{Modifiers, Primitive, Scalar, Type, TypeKey, TypeName};
use crate::vm::values::operand::to_jvalue;
use crate::vm::values::string::modified_utf8;
use crate::vm::{ClassRef, Env, Local, Operand, Outcome, Target};

/// A linked field. It does not keep its class loaded: the target of an access does.
#[derive(Debug)]
pub struct FieldId {
    id: jfieldID,
    modifiers: Modifiers,
    holder: Type,
    holder_key: TypeKey,
    /// Used only while a target shows the class to be loaded, since it may be weak.
    holder_raw: jobject,
    ty: Type,
}

// SAFETY: field ids and global references are valid on every thread.
unsafe impl Send for FieldId {}
// SAFETY: as for `Send`.
unsafe impl Sync for FieldId {}

impl FieldId {
    /// Links a field that `holder` declares. This initializes the class.
    pub fn link(
        env: &Env,
        holder: &ClassRef,
        name: &str,
        descriptor: &str,
        modifiers: Modifiers,
    ) -> Result<Self> {
        let Some(type_name) =
            TypeName::from_descriptor(descriptor).filter(|_| holder.ty().is_reference())
        else {
            return Err(error!(NoMatch, "{} has no field {name}", holder.name()));
        };
        let (name, descriptor) = (modified_utf8(name), modified_utf8(descriptor));
        let (name, descriptor) = (name.as_ptr().cast(), descriptor.as_ptr().cast());
        // SAFETY: `holder` is a reference class, and both strings are terminated modified UTF-8.
        let id = unsafe {
            match modifiers.is_static() {
                true => jni!(env, GetStaticFieldID, holder.raw(), name, descriptor),
                false => jni!(env, GetFieldID, holder.raw(), name, descriptor),
            }
        };
        env.check()?;
        let ty = holder.resolve_type(env, &type_name)?;
        Ok(Self {
            id,
            modifiers,
            holder: holder.ty().clone(),
            holder_key: holder.key(),
            holder_raw: holder.raw(),
            ty,
        })
    }

    /// [`Self::get`], or `None` if the field is not of a primitive type.
    #[inline(always)]
    pub fn get_scalar(&self, env: &Env, target: Target<'_>) -> Result<Option<Scalar>> {
        let Some(kind) = self.ty.primitive() else { return Ok(None) };
        let on = self.check_target(env, target)?;
        // SAFETY: the target has this field, of this type.
        let value = unsafe { read_primitive(env, on, self.id, kind, self.modifiers.is_static()) };
        self.order_if_volatile();
        Ok(Some(value))
    }

    pub fn get<'e>(&self, env: &'e Env, target: Target<'_>) -> Result<Outcome<'e>> {
        if let Some(value) = self.get_scalar(env, target)? {
            return Ok(Outcome::Scalar(value));
        }
        let on = self.check_target(env, target)?;
        // SAFETY: the target has this field, which holds a reference.
        let value = unsafe {
            Local::adopt(
                env,
                match self.modifiers.is_static() {
                    true => jni!(env, GetStaticObjectField, on, self.id),
                    false => jni!(env, GetObjectField, on, self.id),
                },
            )
        };
        self.order_if_volatile();
        Ok(value.into())
    }

    /// Stores a value that needs no conversion.
    pub fn set<'a>(&self, env: &'a Env, target: Target<'_>, value: &mut Operand<'a>) -> Result<()> {
        if !value.passes_as(env, self.ty.key(), &self.ty)? {
            return Err(self.misfit());
        }
        // SAFETY: the value is of the field's type.
        unsafe { self.store(env, target, value.jvalue(env)?) }
    }

    /// [`Self::set`], for a primitive.
    #[inline(always)]
    pub fn set_scalar(&self, env: &Env, target: Target<'_>, value: Scalar) -> Result<()> {
        if self.ty.primitive() != Some(value.kind()) {
            return Err(self.misfit());
        }
        // SAFETY: the value is of the field's type.
        unsafe { self.store(env, target, to_jvalue(value)) }
    }

    #[cold]
    fn misfit(&self) -> Error {
        error!(Conversion, "the value cannot be stored in this field of type {}", self.ty.name())
    }

    /// # Safety
    ///
    /// `value` is of the field's type.
    #[inline(always)]
    unsafe fn store(&self, env: &Env, target: Target<'_>, value: jvalue) -> Result<()> {
        let on = self.check_target(env, target)?;
        if self.modifiers.is_final() {
            return Err(self.misfit());
        }
        macro_rules! set {
            ($of_class:ident, $of_object:ident, $member:ident) => {
                match self.modifiers.is_static() {
                    true => jni!(env, $of_class, on, self.id, value.$member),
                    false => jni!(env, $of_object, on, self.id, value.$member),
                }
            };
        }
        self.order_if_volatile();
        // SAFETY: the target has this field, and the value and the function are of its type.
        unsafe {
            match self.ty.primitive() {
                Some(Primitive::Boolean) => set!(SetStaticBooleanField, SetBooleanField, z),
                Some(Primitive::Byte) => set!(SetStaticByteField, SetByteField, b),
                Some(Primitive::Short) => set!(SetStaticShortField, SetShortField, s),
                Some(Primitive::Char) => set!(SetStaticCharField, SetCharField, c),
                Some(Primitive::Int) => set!(SetStaticIntField, SetIntField, i),
                Some(Primitive::Long) => set!(SetStaticLongField, SetLongField, j),
                Some(Primitive::Float) => set!(SetStaticFloatField, SetFloatField, f),
                Some(Primitive::Double) => set!(SetStaticDoubleField, SetDoubleField, d),
                None => set!(SetStaticObjectField, SetObjectField, l),
            }
        }
        self.order_if_volatile();
        Ok(())
    }

    /// JNI makes a plain access even to a volatile field.
    #[inline(always)]
    fn order_if_volatile(&self) {
        if self.modifiers.is_volatile() {
            fence(Ordering::SeqCst);
        }
    }

    #[inline(always)]
    fn check_target(&self, env: &Env, target: Target<'_>) -> Result<jobject> {
        let class = target.class(env)?;
        let has_field = class.key() == self.holder_key || class.ty().has_ancestor(self.holder_key);
        match target.receiver() {
            _ if has_field && self.modifiers.is_static() => Ok(self.holder_raw),
            Some(receiver) if has_field => Ok(receiver.raw()),
            _ => Err(self.wrong_receiver(class)),
        }
    }

    #[cold]
    fn wrong_receiver(&self, class: &ClassRef) -> Error {
        error!(NoMatch, "{} is not a receiver for a field of {}", class.name(), self.holder.name())
    }
}

/// # Safety
///
/// `on` is an object, or if `is_static` a class, that has the field `id` of type `kind`.
#[inline]
pub(in crate::vm) unsafe fn read_primitive(
    env: &Env,
    on: jobject,
    id: jfieldID,
    kind: Primitive,
    is_static: bool,
) -> Scalar {
    macro_rules! get {
        ($of_class:ident, $of_object:ident) => {
            Scalar::from(if is_static {
                jni!(env, $of_class, on, id)
            } else {
                jni!(env, $of_object, on, id)
            })
        };
    }
    // SAFETY: the caller's promise.
    unsafe {
        match kind {
            Primitive::Boolean => get!(GetStaticBooleanField, GetBooleanField),
            Primitive::Byte => get!(GetStaticByteField, GetByteField),
            Primitive::Short => get!(GetStaticShortField, GetShortField),
            Primitive::Char => get!(GetStaticCharField, GetCharField),
            Primitive::Int => get!(GetStaticIntField, GetIntField),
            Primitive::Long => get!(GetStaticLongField, GetLongField),
            Primitive::Float => get!(GetStaticFloatField, GetFloatField),
            Primitive::Double => get!(GetStaticDoubleField, GetDoubleField),
        }
    }
}
