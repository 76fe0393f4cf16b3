//! Overload resolution (JLS 15.12.2) as a pure function of candidates and argument types. No JNI.

mod applicable;
mod explain;
mod specific;

pub use applicable::{Boxes, Phase, fits_loosely};
pub use explain::{table, why_it_lost};

use std::sync::Arc;

use crate::error::Result;
use crate::types::{ClosureType, Type, TypeKey};

/// One overload, with its parameter types as the receiver's class sees them.
#[derive(Clone, Copy, Debug)]
pub struct Candidate<'a> {
    pub parameters: &'a [Type],
    pub is_varargs: bool,
    /// Whether it is abstract or a default method.
    pub yields: bool,
}

impl<'a> Candidate<'a> {
    /// The type that the argument at `position` must fit in `phase`.
    pub fn parameter(&self, position: usize, phase: Phase) -> Option<&'a Type> {
        if phase == Phase::Varargs && position + 1 >= self.parameters.len() {
            self.parameters.last()?.component()
        } else {
            self.parameters.get(position)
        }
    }

    /// How many positions decide which of two methods is more specific. The JLS looks at one past
    /// the arguments at most. javac looks at every position that either has, and javac wins.
    pub fn positions_against(&self, rival: &Self, argument_count: usize) -> usize {
        argument_count.max(self.parameters.len()).max(rival.parameters.len())
    }
}

/// What resolution decided. The numbers index the candidates.
#[derive(Debug, PartialEq)]
pub enum Verdict {
    Chosen(usize, Phase),
    Ambiguous(Vec<usize>),
    NoMatch,
}

/// Rules out what erased types allow and type arguments do not. It is asked about nothing else.
/// The numbers index the candidates.
pub trait GenericCheck {
    fn is_applicable(&self, candidate: usize, phase: Phase) -> Result<bool>;
    fn is_as_specific(&self, candidate: usize, rival: usize, phase: Phase) -> Result<bool>;
}

/// Chooses as javac does. Only where that finds nothing may a closure's `()` stand for null.
pub fn choose_with(
    candidates: &[Candidate<'_>],
    arguments: &[Type],
    boxes: &Boxes,
    generics: &impl GenericCheck,
) -> Result<Verdict> {
    if arguments.iter().any(|argument| as_void_lambda(argument).is_some()) {
        let narrowed = |argument| as_void_lambda(argument).unwrap_or_else(|| argument.clone());
        let lambdas: Vec<Type> = arguments.iter().map(narrowed).collect();
        let verdict = run_phases(candidates, &lambdas, boxes, generics)?;
        if verdict != Verdict::NoMatch {
            return Ok(verdict);
        }
    }
    run_phases(candidates, arguments, boxes, generics)
}

/// A closure that returns `()`, with only those of its targets that return nothing.
fn as_void_lambda(argument: &Type) -> Option<Type> {
    let Type::Closure(closure) = argument else { return None };
    let targets = closure.targets.iter().filter(|(_, result)| *result == Type::Void).cloned();
    (closure.shape.result == TypeKey::VOID).then(|| {
        Type::Closure(Arc::new(ClosureType { shape: closure.shape, targets: targets.collect() }))
    })
}

/// Runs the phases in order, and takes the most specific method of the first that finds any.
fn run_phases(
    candidates: &[Candidate<'_>],
    arguments: &[Type],
    boxes: &Boxes,
    generics: &impl GenericCheck,
) -> Result<Verdict> {
    for phase in Phase::ALL {
        let mut applicable = Vec::new();
        for (index, candidate) in candidates.iter().enumerate() {
            if applicable::check(candidate, arguments, phase, boxes).is_ok()
                && generics.is_applicable(index, phase)?
            {
                applicable.push(index);
            }
        }
        if !applicable.is_empty() {
            return specific::most_specific(candidates, &applicable, arguments, phase, generics);
        }
    }
    Ok(Verdict::NoMatch)
}

/// The check that leaves all to the erased types.
pub struct Erasure;

impl GenericCheck for Erasure {
    fn is_applicable(&self, _: usize, _: Phase) -> Result<bool> {
        Ok(true)
    }

    fn is_as_specific(&self, _: usize, _: usize, _: Phase) -> Result<bool> {
        Ok(true)
    }
}
