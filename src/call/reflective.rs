//! The path through `Object[]` and `Method.invoke`, which gives a call a Java caller.

use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::RwLock;

use crate::class::{Declaration, Overload, declared_methods, supertypes};
use crate::error::Result;
use crate::types::Type;
use crate::vm::{
    ArrayRef, ClassRef, Env, Global, Local, Operand, Outcome, Runtime, Target, helper,
};

/// By an overload's serial number. An `Executable` keeps its class loaded, so only permanent
/// classes have these.
#[derive(Default)]
struct Unlocked(RwLock<HashMap<u64, Option<Arc<Global>>>>);

/// Calls with operands that need no conversion.
pub fn invoke<'a>(
    env: &'a Env,
    overload: &Overload,
    target: Target<'_>,
    operands: &mut [Operand<'a>],
) -> Result<Outcome<'a>> {
    let Some(executable) = unlocked(env, overload, target.class(env)?)? else {
        return overload.declaration.id(env)?.call(env, target, operands);
    };
    let arguments = Operand::Local(pack(env, operands)?);
    let outcome = helper!(Caller::invoke)
        .call_static(env, [Operand::Borrowed(&executable), target.receiver().into(), arguments])?;
    if overload.declaration.is_constructor() {
        Ok(outcome)
    } else {
        unwrapped(env, overload.declaration.id(env)?.result(), outcome)
    }
}

/// An `Object[]` of the operands, with each primitive boxed.
pub fn pack<'a>(env: &'a Env, operands: &mut [Operand<'a>]) -> Result<Local<'a>> {
    let array = env.new_array(&Runtime::ready()?.object, operands.len())?;
    let elements = ArrayRef::expect(env, &array)?;
    for (index, operand) in operands.iter_mut().enumerate() {
        elements.store(env, index, operand)?;
    }
    Ok(array)
}

/// A result of type `declared`, from the object that reflection makes of it.
pub fn unwrapped<'e>(env: &Env, declared: &Type, outcome: Outcome<'e>) -> Result<Outcome<'e>> {
    Ok(match (declared, outcome) {
        (Type::Void, _) => Outcome::Void,
        (Type::Primitive(_), Outcome::Object(wrapper)) => {
            env.unboxed(&wrapper)?.map_or(Outcome::Null, Outcome::Scalar)
        }
        (_, outcome) => outcome,
    })
}

fn unlocked(env: &Env, overload: &Overload, class: &ClassRef) -> Result<Option<Arc<Global>>> {
    let holder = overload.declaration.holder.class(env)?;
    let known = &holder.cache::<Unlocked>().0;
    if let Some(executable) = known.read().get(&overload.serial) {
        return Ok(executable.clone());
    }
    let executable = unlock(env, &overload.declaration, class)?.map(Arc::new);
    if class.is_permanent() {
        known.write().insert(overload.serial, executable.clone());
    }
    Ok(executable)
}

/// Reflection refuses a method whose class is not public, so this tries each one that it
/// overrides too. If all are refused, as an array's `clone` is, the call goes directly.
fn unlock(env: &Env, wanted: &Declaration, class: &ClassRef) -> Result<Option<Global>> {
    let attempt = |declaration: &Declaration| {
        let executable = declaration.executable(env)?;
        let is_unlocked =
            helper!(Caller::unlock).call_static(env, [Operand::Borrowed(&executable)])?.bits() != 0;
        is_unlocked.then(|| executable.into_global()).transpose()
    };
    if let Some(executable) = attempt(wanted)? {
        return Ok(Some(executable));
    }
    for holder in supertypes(env, class)?
        .iter()
        .filter(|holder| wanted.holder_type.is_subtype_of(holder.ty()))
    {
        let is_same = |other: &&Arc<Declaration>| {
            other.descriptor == wanted.descriptor && !other.modifiers.is_static()
        };
        for other in
            declared_methods(env, holder)?.get(&wanted.name).into_iter().flatten().filter(is_same)
        {
            if let Some(executable) = attempt(other)? {
                return Ok(Some(executable));
            }
        }
    }
    Ok(None)
}
