//! `MethodHandle.invoke` and its kind, whose descriptor is that of each call site (JLS 15.12.3).

use super::reflective;
use crate::class::Overload;
use crate::error::Result;
use crate::vm::{ArrayRef, Env, Operand, Outcome, Runtime, Target, helper};

pub fn is_polymorphic(overload: &Overload) -> bool {
    let is_on_handle = matches!(
        overload.declaration.holder_type.name(),
        "java.lang.invoke.MethodHandle" | "java.lang.invoke.VarHandle"
    );
    is_on_handle && overload.modifiers.is_native() && overload.modifiers.is_varargs()
}

pub fn invoke<'a>(
    env: &'a Env,
    overload: &Overload,
    target: Target<'_>,
    operands: &mut [Operand<'a>],
) -> Result<Outcome<'a>> {
    let runtime = Runtime::ready()?;
    let types = env.new_array(&runtime.class, operands.len())?;
    for (index, operand) in operands.iter().enumerate() {
        let class = if let Operand::Scalar(value) = operand {
            Some(runtime.primitive(value.kind()))
        } else {
            operand.class(env)?
        };
        ArrayRef::expect(env, &types)?.set(index, class.map(|class| class.object()))?;
    }
    let (name, arguments) =
        (Operand::Text(&overload.declaration.name), reflective::pack(env, operands)?);
    let outcome = helper!(Polymorphic::invoke).call_static(
        env,
        [target.receiver().into(), name, Operand::Local(types), Operand::Local(arguments)],
    )?;
    reflective::unwrapped(env, &overload.erased_result(env)?, outcome)
}
