//! Refuses a closure that would fail at every call of its method.

use super::function::Function;
use crate::class::{Overload, remedy};
use crate::convert::Takes;
use crate::error::{Result, error, short_name};
use crate::handle::Jvm;
use crate::resolve::fits_loosely;
use crate::types::Type;
use crate::vm::native::Entry;
use crate::vm::{ClassRef, Env};

/// The C function of `function`, if that fits `method`.
pub(super) fn entry_for(env: &Env, method: &Overload, function: &Function) -> Result<Entry> {
    let refuse = |why: String| Err(error!(NoMatch, "{method} {why}"));
    let Some(entry) = &function.entry else {
        let remedy = "keep its state in a static or a jcall::External";
        return refuse(format!(
            "cannot have a closure that captures, or a function pointer; {remedy}"
        ));
    };
    if function.takes_this && method.modifiers.is_static() {
        return refuse("is static, so its closure cannot take This".into());
    }
    let (wanted, given) = (method.erased.len(), function.parameters.len());
    if wanted != given {
        let plural = if wanted == 1 { "" } else { "s" };
        return refuse(format!("takes {wanted} argument{plural}, and the closure takes {given}"));
    }
    for (position, (declared, (name, takes))) in
        method.erased.iter().zip(&function.parameters).enumerate()
    {
        if !entry.takes(position, declared) || !could_convert(env, declared, takes)? {
            let (number, name, advice) = (position + 1, short_name(name), advice(declared));
            return refuse(format!(
                "has {declared} as argument {number}, and the closure takes {name}{advice}"
            ));
        }
    }
    let (jvm, declared) = (Jvm::ready()?, method.erased_result(env)?);
    let given = (function.result_class)(&jvm)?.filter(|_| declared.is_reference());
    let given = given.as_ref().map(|class| class.0.ty());
    let advice = match given {
        _ if !entry.returns(&declared) => advice(&declared),
        Some(given) if !fits_loosely(given, &declared, &jvm.0.boxes) => {
            let remedy = remedy(env, given, &declared).map(|remedy| format!("; {remedy}"));
            format!(", which is {given}{}", remedy.unwrap_or_default())
        }
        _ => return Ok(entry.clone()),
    };
    refuse(format!(
        "returns {declared}, and the closure returns {}{advice}",
        short_name(function.result_name)
    ))
}

/// False if no object of the `declared` type could ever become that Rust type.
fn could_convert(env: &Env, declared: &Type, takes: &Takes) -> Result<bool> {
    let is_optional = takes.optional && declared.name().starts_with("java.util.Optional");
    // A primitive has been held to its C type, and an absent class has only null.
    let Some(class) = env.class_for(declared).ok().filter(|_| declared.is_reference()) else {
        return Ok(true);
    };
    for &name in takes.classes {
        if name == "[]" {
            let any_array = Jvm::ready()?.0.object.array_class(env)?;
            if declared.component().is_some() || any_array.ty().is_subtype_of(declared) {
                return Ok(true);
            }
            continue;
        }
        // As for a cast (JLS 5.1.6.1), a subclass could implement any interface.
        let source = env.load_helper(name)?;
        let may_meet = |one: &ClassRef, other: &ClassRef| {
            one.ty().is_subtype_of(other.ty())
                || other.ty().is_interface() && !one.info().modifiers.is_final()
        };
        if may_meet(&class, &source) || may_meet(&source, &class) {
            return Ok(true);
        }
    }
    Ok(takes.classes.is_empty() || is_optional)
}

/// The Rust type to write, where only one will do.
fn advice(declared: &Type) -> String {
    match (declared, declared.key().unboxed()) {
        (Type::Void, _) => "; write ()".into(),
        (Type::Primitive(kind), _) => format!("; write {}", kind.rust_name()),
        (_, Some(kind)) => format!("; write an Option of {}", kind.rust_name()),
        _ => String::new(),
    }
}
