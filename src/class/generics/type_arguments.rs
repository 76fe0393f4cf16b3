//! What type arguments add to overload resolution: a `Path` is an `Iterable<Path>`, so it does not
//! fit an `Iterable<? extends CharSequence>`.
//!
//! Java is asked only about a parameter whose class is generic, which most calls lack.

use std::cell::RefCell;

use super::{is_generic, is_unreadable};
use crate::class::{Access, Overload, access};
use crate::error::Result;
use crate::resolve::{GenericCheck, Phase};
use crate::types::{Form, Type};
use crate::vm::{ArrayRef, ClassRef, Env, Operand, Outcome, Runtime, helper};

/// The values of an argument that is a `?:`. Each must fit the parameter (JLS 15.25.3).
#[derive(Debug)]
pub struct Branches {
    pub position: usize,
    pub types: Vec<Type>,
}

pub struct TypeArguments<'a> {
    env: &'a Env,
    candidates: &'a [&'a Overload],
    arguments: &'a [Type],
    branches: &'a [Branches],
    overruled: RefCell<Vec<u64>>,
}

impl<'a> TypeArguments<'a> {
    pub fn new(
        env: &'a Env,
        candidates: &'a [&'a Overload],
        arguments: &'a [Type],
        branches: &'a [Branches],
    ) -> Self {
        Self { env, candidates, arguments, branches, overruled: RefCell::default() }
    }

    /// The serials of the overloads that it found not applicable.
    pub fn into_overruled(self) -> Vec<u64> {
        self.overruled.into_inner()
    }

    /// The class of an argument, if its type arguments can be trusted. Those of a class that source
    /// code cannot name cannot: `Collections.reverseOrder()` is one object for every `Comparator<T>`.
    fn class_of(&self, argument: &Type) -> Result<Option<ClassRef>> {
        if let Some(kind) = argument.primitive() {
            return Ok(Some(Runtime::ready()?.wrapper(kind).clone()));
        }
        let Some(class) = self.loaded(argument)? else { return Ok(None) };
        // An array class has the access of its elements.
        let is_public =
            class.info().modifiers.is_public() && access(self.env, &class)? > Access::Hidden;
        Ok(is_public.then_some(class))
    }

    fn loaded(&self, ty: &Type) -> Result<Option<ClassRef>> {
        let is_loaded = ty.class().is_some_and(|class| !matches!(class.form, Form::Absent));
        is_loaded.then(|| self.env.class_for(ty)).transpose()
    }

    fn can_have_arguments(&self, parameter: &Type) -> Result<bool> {
        match (parameter, parameter.component()) {
            (Type::Intersection(_), _) => Ok(true),
            (_, Some(component)) => self.can_have_arguments(component),
            _ => self.loaded(parameter)?.map_or(Ok(false), |class| is_generic(self.env, &class)),
        }
    }

    /// Whether `overload` can have type arguments at any of these positions.
    fn matters(
        &self,
        overload: &Overload,
        positions: impl Iterator<Item = usize>,
        phase: Phase,
    ) -> Result<bool> {
        for parameter in
            positions.filter_map(|position| overload.candidate().parameter(position, phase))
        {
            if self.can_have_arguments(parameter)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The type of an argument. For a `?:` it is that of its `nth` value, if it has so many.
    fn argument(&self, position: usize, nth: usize) -> &Type {
        match self.branches.iter().find(|branches| branches.position == position) {
            Some(branches) => branches.types.get(nth).unwrap_or(&Type::Null),
            None => &self.arguments[position],
        }
    }

    fn ask_if_applicable(
        &self,
        overload: &Overload,
        phase: Phase,
        nth: usize,
    ) -> Result<Outcome<'a>> {
        let env = self.env;
        let classes = env.new_array(&Runtime::ready()?.class, self.arguments.len())?;
        let elements = ArrayRef::expect(env, &classes)?;
        for index in 0..self.arguments.len() {
            if let Some(class) = self.class_of(self.argument(index, nth))? {
                elements.store(env, index, &mut (&class).into())?;
            }
        }
        let (owner, member) =
            (overload.owner.class(env)?, overload.declaration.find_executable(env)?);
        helper!(GenericOverloads::isApplicable).call_static(
            env,
            [(&owner).into(), Operand::Local(member), Operand::Local(classes), packs(phase)],
        )
    }

    fn ask_if_as_specific(
        &self,
        overloads: [&Overload; 2],
        positions: usize,
        phase: Phase,
    ) -> Result<Outcome<'a>> {
        let env = self.env;
        let (owner, rival_owner) = (overloads[0].owner.class(env)?, overloads[1].owner.class(env)?);
        let [member, rival] =
            overloads.map(|overload| overload.declaration.find_executable(env).map(Operand::Local));
        let positions = Operand::Scalar((positions as i32).into());
        helper!(GenericOverloads::isAsSpecific).call_static(
            env,
            [(&owner).into(), member?, (&rival_owner).into(), rival?, positions, packs(phase)],
        )
    }
}

impl GenericCheck for TypeArguments<'_> {
    fn is_applicable(&self, candidate: usize, phase: Phase) -> Result<bool> {
        let overload = self.candidates[candidate];
        let has_a_class =
            |&position: &usize| !matches!(self.arguments[position], Type::Null | Type::Closure(_));
        if !self.matters(overload, (0..self.arguments.len()).filter(has_a_class), phase)? {
            return Ok(true);
        }
        for nth in 0..self.branches.iter().map(|branches| branches.types.len()).max().unwrap_or(1) {
            if !true_if_unreadable(self.ask_if_applicable(overload, phase, nth))? {
                self.overruled.borrow_mut().push(overload.serial);
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_as_specific(&self, candidate: usize, rival: usize, phase: Phase) -> Result<bool> {
        let [own, other] = [candidate, rival].map(|index| self.candidates[index]);
        let positions = own.candidate().positions_against(&other.candidate(), self.arguments.len());
        // A closure compares interfaces that are not subtypes of each other.
        let has_closure =
            self.arguments.iter().any(|argument| matches!(argument, Type::Closure(_)));
        if has_closure || !self.matters(other, 0..positions, phase)? {
            return Ok(true);
        }
        true_if_unreadable(self.ask_if_as_specific([own, other], positions, phase))
    }
}

/// For two members of one class whose parameters have the same erasures after substitution.
pub fn is_subsignature(env: &Env, member: &Overload, other: &Overload) -> Result<bool> {
    let owner = member.owner.class(env)?;
    // In the JDK, every such pair is an override.
    if owner.info().is_jdk {
        return Ok(true);
    }
    let ask = || {
        let [member, other] =
            [member, other].map(|overload| overload.declaration.find_executable(env));
        helper!(GenericOverloads::isSubsignature)
            .call_static(env, [(&owner).into(), Operand::Local(member?), Operand::Local(other?)])
    };
    true_if_unreadable(ask())
}

fn packs<'a>(phase: Phase) -> Operand<'a> {
    Operand::Scalar((phase == Phase::Varargs).into())
}

fn true_if_unreadable(answer: Result<Outcome<'_>>) -> Result<bool> {
    match answer {
        Err(error) if is_unreadable(&error) => Ok(true),
        answer => Ok(answer?.bits() != 0),
    }
}
