//! Java's conversions of a value to the type of a parameter, field or element (JLS 5.2 and 5.3).

use crate::class::{functional, remedy};
use crate::error::{Result, error};
use crate::resolve::fits_loosely;
use crate::types::Type;
use crate::vm::{Env, Operand, Runtime};

/// Makes `operand` a `ty`, if Java would do that without a cast.
pub fn assign<'a>(env: &'a Env, operand: &mut Operand<'a>, ty: &Type) -> Result<()> {
    let given = operand.static_type(env)?;
    let fits = match &given {
        Type::Closure(closure) => functional::result_for(env, ty, closure.shape)?.is_some(),
        _ => fits_loosely(&given, ty, &Runtime::ready()?.boxes),
    };
    if fits {
        coerce(env, operand, ty)
    } else {
        let remedy =
            remedy(env, &given, ty).map_or_else(String::new, |remedy| format!("; {remedy}"));
        Err(error!(Conversion, "{} does not fit {}{remedy}", given.name(), ty.name()))
    }
}

/// Widens, boxes or unboxes an operand that is known to fit `ty`, or has a closure implement it.
#[inline]
pub fn coerce<'a>(env: &'a Env, operand: &mut Operand<'a>, ty: &Type) -> Result<()> {
    match (&*operand, ty.primitive()) {
        (Operand::Scalar(value), Some(kind)) if value.kind() == kind => Ok(()),
        (Operand::Scalar(_) | Operand::Closure(_), _) | (_, Some(_)) => convert(env, operand, ty),
        (_, None) => Ok(()),
    }
}

#[inline(never)]
fn convert<'a>(env: &'a Env, operand: &mut Operand<'a>, ty: &Type) -> Result<()> {
    *operand = match (&*operand, ty.primitive()) {
        (Operand::Scalar(value), None) => Operand::Local(env.boxed(*value)?),
        (&Operand::Closure(closure), _) => closure.implement(env.class_for(ty)?)?,
        (_, None) => return Ok(()),
        (Operand::Null(_), Some(kind)) => {
            return Err(env.exception(
                "java.lang.NullPointerException",
                &format!("null cannot be unboxed to {}", kind.name()),
            ));
        }
        (other, Some(kind)) => {
            let value = match other {
                Operand::Scalar(value) | Operand::Boxed(value) => Some(*value),
                _ => other.reference().map(|wrapper| env.unboxed(wrapper)).transpose()?.flatten(),
            };
            Operand::Scalar(
                value
                    .and_then(|value| value.widen(kind))
                    .ok_or_else(|| error!(Conversion, "the value does not fit {}", kind.name()))?,
            )
        }
    };
    Ok(())
}
