//! Which fields are constants (JLS 4.12.4). Their class files say, so no class is initialized.

use std::collections::HashMap;

use crate::class::memoized;
use crate::error::Result;
use crate::types::class_file::{ClassFile, ConstantValue};
use crate::types::{Scalar, TypeKey};
use crate::vm::{Env, helper};
use crate::{Class, Field, FromJava, Object, Value, java};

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
    memoized(&Env::current()?, &holder.0, |env, holder| {
        let bytes = helper!(Members::classFile).call_static(env, [holder.into()])?;
        let file =
            Option::<Vec<u8>>::from_outcome(env, bytes)?.and_then(|it| ClassFile::parse(&it));
        let members = file.into_iter().flat_map(|file| file.members);
        Ok(members.filter_map(|((name, _), member)| Some((name, member.constant?))).collect())
    })
}
