//! A cold call that moves only the ranges of its slices which its [`Contract`] names.

use super::cold::{Path, dispatch, with_one_more};
use super::contracts::{Contract, MAC};
use super::plan::Plan;
use crate::error::Result;
use crate::vm::{Env, Extent, KnownMethod, Operand, Outcome, Span, SpareArray, Target, Usage};

/// Calls with operands that need no conversion.
pub fn call<'a>(
    env: &'a Env,
    plan: &Plan,
    contract: &Contract,
    target: Target<'_>,
    operands: &mut [Operand<'a>],
) -> Result<Outcome<'a>> {
    let locate = |span: &Span, operands: &[Operand<'_>]| {
        span.locate(operands[span.array].slice_length()?, |at| number(&operands[at]))
    };
    // A message about one bad range may speak of the other too.
    if contract.spans.iter().all(|span| locate(span, operands).is_some()) {
        for span in &contract.spans {
            let mut range = locate(span, operands).unwrap_or_default();
            if span.extent == Extent::Needed && range.len() > Span::NOT_WORTH_ASKING {
                let needed = needed(env, contract, span, target, operands).unwrap_or(range.len());
                range.end = range.end.min(range.start + needed);
            }
            let (count, slice) = (range.len(), &mut operands[span.array]);
            slice.narrow(Span::crossing(range, slice.slice_length().unwrap_or(0)));
            span.move_to(0, count, |at, number| operands[at] = Operand::Scalar(number.into()));
            // An overload that is called in its place would be an override, which `super` passes over.
            let can_move = span.offset.is_some()
                || plan.path == Path::Direct && contract.with_offset.is_some();
            // Such a span is a method's last.
            if span.usage == Usage::FillsSome
                && span.bytes(count) > Span::MAX_COPIED_BYTES
                && can_move
            {
                return fill_spare(env, plan, contract, span, target, operands);
            }
        }
    }
    dispatch(env, &plan.overload, target, operands, plan.path)
}

fn number(operand: &Operand<'_>) -> i64 {
    if let Operand::Scalar(value) = operand { value.bits() } else { -1 }
}

/// The room that a `Mac` or `Cipher` needs for its result. If it cannot tell, its call fails too.
fn needed(
    env: &Env,
    contract: &Contract,
    output: &Span,
    target: Target<'_>,
    operands: &[Operand<'_>],
) -> Option<usize> {
    static OF_MAC: KnownMethod = KnownMethod::of_object(MAC, "getMacLength", "()I");
    static OF_CIPHER: KnownMethod =
        KnownMethod::of_object("javax.crypto.Cipher", "getOutputSize", "(I)I");
    let size = if contract.class == MAC {
        OF_MAC.call(env, target.receiver()?, [])
    } else {
        let input = output.array.checked_sub(1).map_or(0, |at| number(&operands[at]) as i32);
        OF_CIPHER.call(env, target.receiver()?, [Operand::Scalar(input.into())])
    };
    // The margin is for a provider that asks for more than it has said.
    usize::try_from(size.ok()?.bits()).ok().map(|size| size + Span::NOT_WORTH_ASKING)
}

/// Copies nothing in, and only as much back as the method says that it has filled.
fn fill_spare<'a>(
    env: &'a Env,
    plan: &Plan,
    contract: &Contract,
    span: &Span,
    target: Target<'_>,
    operands: &mut [Operand<'a>],
) -> Result<Outcome<'a>> {
    let count = operands[span.array].slice_length().unwrap_or(0);
    let spare = SpareArray::take(env, span.kind, count)?;
    let array = Operand::Local(spare.array.to_local(env)?);
    let mut slice = std::mem::replace(&mut operands[span.array], array);
    let longer = contract.with_offset.as_ref().filter(|_| span.offset.is_none());
    let adds_length = longer.is_some_and(|it| it.parameter_descriptor().ends_with("II"));
    // With no length to end it, the range has to end where the array does.
    let start = if span.is_open_ended() && !adds_length { spare.len() - count } else { 0 };
    let int = |number: usize| Operand::Scalar((number as i32).into());
    span.move_to(start, count, |at, number| operands[at] = Operand::Scalar(number.into()));
    let outcome = match longer {
        None => dispatch(env, &plan.overload, target, operands, plan.path)?,
        Some(longer) => with_one_more(operands, int(start), |operands| {
            let call = |operands: &mut [Operand<'a>]| longer.id(env)?.call(env, target, operands);
            if adds_length { with_one_more(operands, int(count), call) } else { call(operands) }
        })?,
    };
    slice.narrow(0..outcome.bits().clamp(0, count as i64) as usize);
    if let Operand::SliceMut(filled) = &mut slice {
        spare.read(env, start, filled)?;
    }
    Ok(outcome)
}
