//! Relations between erased reference types.
//!
//! A type is a list of classes here: one, or the bounds of an intersection, or none for `null`.

use super::typed::Typed;
use crate::Class;
use crate::error::{ErrorKind, Result};
use crate::script::stack;

/// Whether javac would let `operand` be compared with `other`, or tested for its type.
pub fn is_comparable(operand: &Typed, other: &Typed) -> Result<bool> {
    // The first test is the quicker, and nearly always settles it.
    Ok(may_be_cast(&operand.declared_types()?, &other.declared_types()?)?
        || may_be_cast(&operand.certain_types()?, &other.certain_types()?)?)
}

/// Whether one object could be of both types (JLS 5.1.6.1).
fn may_be_cast(from: &[Class], to: &[Class]) -> Result<bool> {
    for one in from {
        for other in to {
            if are_disjoint(one.clone(), other.clone())? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

fn are_disjoint(mut one: Class, mut other: Class) -> Result<bool> {
    while let (Some(element), Some(others)) = (one.component()?, other.component()?) {
        (one, other) = (element, others);
    }
    if one.is_primitive() || other.is_primitive() {
        return Ok(one != other);
    }
    if one.is_subtype_of(&other) || other.is_subtype_of(&one) {
        return Ok(false);
    }
    let is_extensible = |class: &Class| !(class.is_array() || class.modifiers().is_final());
    if !(is_extensible(&one)
        && is_extensible(&other)
        && (one.is_interface() || other.is_interface()))
    {
        return Ok(true);
    }
    for (sealed, other) in [(&one, &other), (&other, &one)] {
        if let Some(subclasses) = permitted_subclasses(sealed)? {
            stack::check()?;
            let mut each = subclasses.into_iter().map(|class| are_disjoint(class, other.clone()));
            return each.find(|verdict| !matches!(verdict, Ok(true))).unwrap_or(Ok(true));
        }
    }
    Ok(false)
}

/// `None` unless the class is sealed, which none is before Java 17.
fn permitted_subclasses(class: &Class) -> Result<Option<Vec<Class>>> {
    match class.to_object()?.call("getPermittedSubclasses", ()) {
        Err(error) if error.kind() == ErrorKind::NoMatch => Ok(None),
        permitted => permitted,
    }
}
