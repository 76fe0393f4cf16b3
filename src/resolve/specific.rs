//! Choosing the most specific of the applicable methods (JLS 15.12.2.5).

use super::{Candidate, GenericCheck, Phase, Verdict};
use crate::error::Result;
use crate::types::{ClosureType, Type, TypeKey};

pub(super) fn most_specific(
    candidates: &[Candidate<'_>],
    applicable: &[usize],
    arguments: &[Type],
    phase: Phase,
    generics: &impl GenericCheck,
) -> Result<Verdict> {
    let at_least = |a: usize, b: usize| -> Result<bool> {
        Ok(is_as_specific(&candidates[a], &candidates[b], arguments, phase)
            && generics.is_as_specific(a, b, phase)?)
    };
    let mut maximal = Vec::new();
    'candidates: for &a in applicable {
        for &b in applicable {
            if a != b && at_least(b, a)? && !at_least(a, b)? {
                continue 'candidates;
            }
        }
        maximal.push(a);
    }
    // With closures, each can be beaten by another in a circle.
    let Some(&first) = maximal.first() else { return Ok(Verdict::Ambiguous(applicable.into())) };
    // Substitution can give several one signature. Then the one with a body of its own wins.
    for &other in &maximal[1..] {
        if candidates[other].parameters != candidates[first].parameters || !at_least(first, other)?
        {
            return Ok(Verdict::Ambiguous(maximal));
        }
    }
    let concrete: Vec<usize> =
        maximal.iter().copied().filter(|&index| !candidates[index].yields).collect();
    Ok(match concrete[..] {
        [] => Verdict::Chosen(first, phase),
        [only] => Verdict::Chosen(only, phase),
        _ => Verdict::Ambiguous(concrete),
    })
}

fn is_as_specific(a: &Candidate<'_>, b: &Candidate<'_>, arguments: &[Type], phase: Phase) -> bool {
    (0..a.positions_against(b, arguments.len())).all(|position| {
        let (Some(a), Some(b)) = (a.parameter(position, phase), b.parameter(position, phase))
        else {
            return false;
        };
        match arguments.get(position) {
            Some(Type::Closure(closure)) if !a.is_subtype_of(b) && !b.is_subtype_of(a) => {
                suits_closure_better(closure, a, b)
            }
            _ => a.is_subtype_of(b),
        }
    })
}

/// Unrelated functional interfaces are compared by their results, as for a typed lambda.
fn suits_closure_better(closure: &ClosureType, a: &Type, b: &Type) -> bool {
    let (Some(a), Some(b)) = (closure.result_as(a), closure.result_as(b)) else { return false };
    let returned = closure.shape.result;
    let returns_primitive = crate::types::Primitive::ALL
        .into_iter()
        .any(|kind| Type::Primitive(kind).key() == returned);
    match (a, b) {
        (Type::Void, Type::Void) => true,
        (_, Type::Void) => returned != TypeKey::VOID,
        (Type::Void, _) => returned == TypeKey::VOID,
        _ if a.is_reference() != b.is_reference() => a.is_reference() != returns_primitive,
        _ => a.is_subtype_of(b),
    }
}
