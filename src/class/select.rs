//! Runs overload resolution on the members of a class.

use std::sync::Arc;

use super::generics::type_arguments::{Branches, TypeArguments};
use super::{Overload, Scope, diagnostics, functional, generics, remedy};
use crate::error::Result;
use crate::resolve::{self, Erasure, Phase, Verdict};
use crate::types::{ClosureType, Type};
use crate::vm::{ClassRef, Env, Runtime};

/// The overloads of one name, the types of one call's arguments, and the verdict on them.
#[derive(Debug)]
pub struct OverloadChoice<'a> {
    pub class: &'a ClassRef,
    pub name: &'a str,
    pub scope: Scope,
    pub rivals: Vec<Arc<Overload>>,
    pub arguments: Vec<Type>,
    pub verdict: Verdict,
    /// The serials of the rivals that fit when erased, and not with their type arguments.
    overruled: Vec<u64>,
}

impl<'a> OverloadChoice<'a> {
    pub fn by_name(
        env: &Env,
        class: &'a ClassRef,
        name: &'a str,
        scope: Scope,
        arguments: Vec<Type>,
    ) -> Result<Self> {
        Self::with_generics(env, class, name, scope, scope.rivals(env, class, name)?, arguments)
    }

    /// Among any overloads, which may be of several classes.
    pub fn with_generics(
        env: &Env,
        class: &'a ClassRef,
        name: &'a str,
        scope: Scope,
        rivals: Vec<Arc<Overload>>,
        arguments: Vec<Type>,
    ) -> Result<Self> {
        Self::with_branches(env, class, name, scope, rivals, arguments, &[])
    }

    /// [`Self::with_generics`], where some arguments are conditional expressions.
    pub fn with_branches(
        env: &Env,
        class: &'a ClassRef,
        name: &'a str,
        scope: Scope,
        rivals: Vec<Arc<Overload>>,
        arguments: Vec<Type>,
        branches: &[Branches],
    ) -> Result<Self> {
        Self::unresolved(class, name, scope, rivals, arguments).resolve(env, true, branches)
    }

    /// For a pinned overload. Type arguments do not count, since the user has chosen already.
    pub fn erased(
        env: &Env,
        class: &'a ClassRef,
        name: &'a str,
        scope: Scope,
        rivals: Vec<Arc<Overload>>,
        arguments: Vec<Type>,
    ) -> Result<Self> {
        Self::unresolved(class, name, scope, rivals, arguments).resolve(env, false, &[])
    }

    fn unresolved(
        class: &'a ClassRef,
        name: &'a str,
        scope: Scope,
        rivals: Vec<Arc<Overload>>,
        arguments: Vec<Type>,
    ) -> Self {
        Self {
            class,
            name,
            scope,
            rivals,
            arguments,
            verdict: Verdict::NoMatch,
            overruled: Vec::new(),
        }
    }

    fn resolve(
        mut self,
        env: &Env,
        reads_type_arguments: bool,
        branches: &[Branches],
    ) -> Result<Self> {
        for (position, argument) in self.arguments.iter_mut().enumerate() {
            if let Type::Closure(closure) = argument {
                *closure = Arc::new(with_targets(env, closure, position, &self.rivals)?);
            }
        }
        let (indices, considered): (Vec<usize>, Vec<&Overload>) =
            (self.rivals.iter().map(Arc::as_ref).enumerate())
                .filter(|(_, rival)| !self.scope.exact || takes_exactly(rival, &self.arguments))
                .unzip();
        let candidates: Vec<_> = considered.iter().map(|overload| overload.candidate()).collect();
        let boxes = &Runtime::ready()?.boxes;
        let generics = TypeArguments::new(env, &considered, &self.arguments, branches);
        let verdict = match reads_type_arguments {
            true => resolve::choose_with(&candidates, &self.arguments, boxes, &generics)?,
            false => resolve::choose_with(&candidates, &self.arguments, boxes, &Erasure)?,
        };
        self.overruled = generics.into_overruled();
        self.verdict = match verdict {
            Verdict::Chosen(index, phase) => self.unless_tied_by_result(indices[index], phase),
            Verdict::Ambiguous(tied) => {
                Verdict::Ambiguous(tied.into_iter().map(|index| indices[index]).collect())
            }
            Verdict::NoMatch => Verdict::NoMatch,
        };
        Ok(self)
    }

    /// Among methods that differ only in their results, the more specific may be the wrong one:
    /// a raw `List` fits `max(List<Double>)` whatever it holds. So the others must not fit at all.
    fn unless_tied_by_result(&self, winner: usize, phase: Phase) -> Verdict {
        let is_tied = |&index: &usize| {
            let rival = &self.rivals[index];
            index == winner
                || rival.differs_only_in_result(&self.rivals[winner])
                    && !rival.modifiers.is_synthetic()
                    && !self.overruled.contains(&rival.serial)
        };
        let tied: Vec<usize> = (0..self.rivals.len()).filter(is_tied).collect();
        if tied.len() == 1 { Verdict::Chosen(winner, phase) } else { Verdict::Ambiguous(tied) }
    }

    /// The chosen overload, or an error that says why there is none.
    pub fn winner(&self, env: &Env) -> Result<(&Arc<Overload>, Phase)> {
        match &self.verdict {
            Verdict::Chosen(index, _) if self.rivals[*index].is_locked => {
                Err(diagnostics::locked(env, &self.rivals[*index])?)
            }
            Verdict::Chosen(index, phase) => Ok((&self.rivals[*index], *phase)),
            Verdict::Ambiguous(tied) => Err(diagnostics::ambiguous(self, tied)),
            Verdict::NoMatch if self.rivals.is_empty() => {
                Err(diagnostics::no_such_name(env, self.class, self.name, self.scope)?)
            }
            Verdict::NoMatch => Err(diagnostics::none_fits(env, self)?),
        }
    }

    /// Why `rival` was not chosen.
    pub fn why_it_lost(&self, rival: &Overload) -> Result<String> {
        let env = Env::current()?;
        if self.overruled.contains(&rival.serial) {
            let written = generics::written_types(&env, &rival.declaration)?;
            let parameters = written.get(1..).unwrap_or_default().join(", ");
            return Ok(format!(
                "the type arguments do not fit ({parameters}); a cast of the argument to the raw type skips this check"
            ));
        }
        let (candidate, boxes) = (rival.candidate(), &Runtime::ready()?.boxes);
        if self.scope.exact
            && !takes_exactly(rival, &self.arguments)
            && resolve::choose_with(&[candidate], &self.arguments, boxes, &Erasure)?
                != Verdict::NoMatch
        {
            return Ok("fits only with a conversion, and the lookup is exact".into());
        }
        let winning = if let Verdict::Chosen(_, phase) = self.verdict { Some(phase) } else { None };
        Ok(resolve::why_it_lost(
            &candidate,
            &self.arguments,
            winning,
            boxes,
            |argument, parameter| remedy(&env, argument, parameter),
        ))
    }
}

fn takes_exactly(overload: &Overload, arguments: &[Type]) -> bool {
    let is_exact = |(argument, parameter): (&Type, &Type)| match argument {
        Type::Null | Type::Closure(_) => parameter.is_reference(),
        _ => argument == parameter,
    };
    let matches = |parameters: &[Type]| {
        parameters.len() == arguments.len() && arguments.iter().zip(parameters).all(is_exact)
    };
    matches(&overload.parameters) || matches(&overload.erased)
}

/// The closure, knowing each interface that a rival has for it at `position`.
fn with_targets(
    env: &Env,
    closure: &ClosureType,
    position: usize,
    rivals: &[Arc<Overload>],
) -> Result<ClosureType> {
    let mut targets = Vec::new();
    for rival in rivals {
        let packed = rival
            .parameters
            .last()
            .and_then(Type::component)
            .filter(|_| rival.modifiers.is_varargs());
        for interface in [rival.parameters.get(position), packed].into_iter().flatten() {
            targets.extend(
                functional::result_for(env, interface, closure.shape)?
                    .map(|result| (interface.key(), result)),
            );
        }
    }
    Ok(ClosureType { shape: closure.shape, targets })
}
