//! Which fields are constants (JLS 4.12.4). Their class files say, so no class is initialized.

use std::collections::HashMap;

use crate::class::memoized;
use crate::error::Result;
use crate::types::class_file::{ClassFile, ConstantValue};
use crate::types::{Scalar, TypeKey};
use crate::vm::{ClassRef, Env};
use crate::{Class, Field, Object, Value, java};

/// Whether the field has the modifiers and the type of a constant.
pub fn may_be_constant(field: &Field) -> bool {
    let (modifiers, ty) = (field.modifiers(), &field.entry.ty);
    modifiers.is_static()
        && modifiers.is_final()
        && (ty.primitive().is_some() || ty.key() == TypeKey::STRING)
}

pub fn is_constant(field: &Field) -> Result<bool> {
    Ok(may_be_constant(field) && constants(&field.declaring_class()?)?.contains_key(field.name()))
}

/// The value that javac would put in the field's place.
pub fn constant_value(field: &Field) -> Result<Option<Value>> {
    if !may_be_constant(field) {
        return Ok(None);
    }
    match (constants(&field.declaring_class()?)?.get(field.name()), field.entry.ty.primitive()) {
        (Some(ConstantValue::Bits(bits)), Some(kind)) => {
            Ok(Some(Value::from_scalar(Scalar::from_bits(kind, *bits))))
        }
        (Some(ConstantValue::Text(text)), None) => {
            let counted = [&(text.len() as u16).to_be_bytes(), &text[..]].concat();
            let bytes: Object = java!(java::io::ByteArrayInputStream::new(&counted))?;
            java!(java::io::DataInputStream::new(bytes).readUTF().intern()).map(Some)
        }
        _ => Ok(None),
    }
}

fn constants(holder: &Class) -> Result<&HashMap<String, ConstantValue>> {
    memoized(&Env::current()?, &holder.0, |_, holder| {
        let file = match class_file(holder) {
            // A loader need not serve the bytes that it defined a class from.
            Err(error) if error.is_thrown("java.lang.Exception") => None,
            file => file?,
        };
        let members = file.into_iter().flat_map(|file| file.members);
        Ok(members.filter_map(|((name, _), member)| Some((name, member.constant?))).collect())
    })
}

fn class_file(class: &ClassRef) -> Result<Option<ClassFile>> {
    let path = format!("/{}.class", class.name().replace('.', "/"));
    let stream: Option<Object> =
        Class(class.clone()).to_object()?.call("getResourceAsStream", path)?;
    let Some(stream) = stream else { return Ok(None) };
    Ok(ClassFile::parse(&stream.auto_close()?.call::<Vec<u8>>("readAllBytes", ())?))
}
