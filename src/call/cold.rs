//! A planned call with no adapter: Rust converts the operands, and JNI or reflection calls.

use super::plan::Plan;
use super::{narrowed, polymorphic, reflective};
use crate::class::Overload;
use crate::convert::coerce;
use crate::error::Result;
use crate::vm::{ArrayRef, Env, Operand, Outcome, Target, WeakClass};

/// How a planned call reaches its method.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Path {
    /// Straight through JNI, and once it is hot through an adapter.
    Direct,
    /// Through an `Object[]` and `Method.invoke`.
    Reflective,
    /// Straight through JNI, and not to an override.
    Super,
}

/// Converts each operand to its parameter's type, packs the varargs, and calls.
#[inline(always)]
pub fn convert_and_call<'a>(
    env: &'a Env,
    plan: &Plan,
    target: Target<'_>,
    operands: &mut [Operand<'a>],
) -> Result<Outcome<'a>> {
    let (overload, path) = (&*plan.overload, plan.path);
    if plan.is_polymorphic {
        return polymorphic::invoke(env, overload, target, operands);
    }
    for (operand, parameter) in operands.iter_mut().zip(plan.fixed_parameters()) {
        coerce(env, operand, parameter)?;
    }
    match (&plan.packed, &plan.contract) {
        (None, None) => dispatch(env, overload, target, operands, path),
        (None, Some(contract)) => narrowed::call(env, plan, contract, target, operands),
        (Some(component), _) => pack_and_call(env, plan, component, target, operands),
    }
}

fn pack_and_call<'a>(
    env: &'a Env,
    plan: &Plan,
    component: &WeakClass,
    target: Target<'_>,
    operands: &mut [Operand<'a>],
) -> Result<Outcome<'a>> {
    let (overload, path) = (&*plan.overload, plan.path);
    let fixed = plan.fixed_parameters().len();
    let tail = &mut operands[fixed..];
    let component = component.class(env)?;
    let array = env.new_array(&component, tail.len())?;
    let elements = ArrayRef::expect(env, &array)?;
    for (index, operand) in tail.iter_mut().enumerate() {
        coerce(env, operand, component.ty())?;
        elements.store(env, index, operand)?;
    }
    // The array stands in for the first of the operands that it holds, which must survive the
    // call if it is a `&mut` slice.
    if let Some(first) = operands.get_mut(fixed) {
        let displaced = std::mem::replace(first, Operand::Local(array));
        let outcome = dispatch(env, overload, target, &mut operands[..=fixed], path);
        operands[fixed] = displaced;
        return outcome;
    }
    with_one_more(operands, Operand::Local(array), |operands| {
        dispatch(env, overload, target, operands, path)
    })
}

/// Lends `operands` and then `last` as one list, which is on the stack unless it is long.
pub(super) fn with_one_more<'a, R>(
    operands: &mut [Operand<'a>],
    last: Operand<'a>,
    run: impl FnOnce(&mut [Operand<'a>]) -> R,
) -> R {
    let count = operands.len();
    let (mut short, mut long) = ([const { Operand::Null(None) }; 8], Vec::new());
    let all = short.get_mut(..=count).unwrap_or_else(|| {
        long.resize_with(count + 1, || Operand::Null(None));
        &mut long
    });
    all[..count].swap_with_slice(operands);
    all[count] = last;
    let result = run(all);
    all[..count].swap_with_slice(operands);
    result
}

#[inline(always)]
pub(super) fn dispatch<'a>(
    env: &'a Env,
    overload: &Overload,
    target: Target<'_>,
    operands: &mut [Operand<'a>],
    path: Path,
) -> Result<Outcome<'a>> {
    match path {
        Path::Super => overload.declaration.id(env)?.call_nonvirtual(env, target, operands),
        Path::Direct => overload.declaration.id(env)?.call_inline(env, target, operands),
        Path::Reflective => reflective::invoke(env, overload, target, operands),
    }
}
