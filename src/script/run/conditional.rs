//! `?:`, whose type comes from both of its values (JLS 15.25).

use super::typed::{Source, Typed};
use super::{Interpreter, arithmetic};
use crate::class::least_upper_bound;
use crate::error::Result;
use crate::script::syntax::tree::{Arm, Expression};
use crate::types::Primitive::{self, Byte, Int, Short};
use crate::vm::{ClassRef, Env, Runtime};
use crate::{Class, Value};

impl Interpreter<'_> {
    /// Runs the arms from the left until a condition holds. The types then combine from the right,
    /// as in `a ? b : (c ? d : e)`.
    pub(super) fn conditional(&mut self, arms: &[Arm], otherwise: &Expression) -> Result<Typed> {
        let (mut is_reached, mut evaluated) = (true, Vec::new());
        for arm in arms {
            let mut holds = false;
            let condition = self.run_if(is_reached, |this| {
                let condition = this.value_of(&arm.condition)?;
                holds = this.truth(&condition, "?")?;
                Ok(condition)
            })?;
            let value = self.run_if(is_reached && holds, |this| this.value_of(&arm.value))?;
            evaluated.push((is_reached, holds, condition, value));
            is_reached &= !holds;
        }
        let mut rest = self.run_if(is_reached, |this| this.value_of(otherwise))?;
        for (is_reached, holds, condition, value) in evaluated.into_iter().rev() {
            let (taken, other) = if holds { (value, rest) } else { (rest, value) };
            rest = self.run_if(is_reached, |this| this.choose(&condition, &taken, &other))?;
        }
        Ok(rest)
    }

    /// `taken` as a value of the type that it shares with `other`.
    fn choose(&self, condition: &Typed, taken: &Typed, other: &Typed) -> Result<Typed> {
        let (Some(taken_types), Some(other_types)) = (types_of(taken)?, types_of(other)?) else {
            let source =
                if taken.value.scalar().is_some() { Source::Plain } else { Source::Erased };
            return Ok(Typed { value: taken.value.clone(), source });
        };
        let is_one_wrapper = taken_types == other_types && taken.value.scalar().is_none();
        if let (Some(own), Some(others), false) =
            (primitive_of(&taken_types), primitive_of(&other_types), is_one_wrapper)
            && let Some(kind) = shared_primitive((own, taken), (others, other))?
            && let Some(value) = self.unboxed(taken, own)?.cast(kind)
        {
            return Typed::computed(Value::from_scalar(value), [condition, taken, other]);
        }
        let boxed = match taken.value.scalar() {
            Some(_) => Value::Object(self.session.jvm.object(&taken.value)?),
            None => taken.value.clone(),
        };
        if !is_one_wrapper && (taken.is_erased()? || other.is_erased()?) {
            return Ok(Typed { value: boxed, source: Source::Erased });
        }
        let types = [wrapped(taken_types)?, wrapped(other_types)?];
        let bounds = least_upper_bound(&Env::current()?, &[&types[0], &types[1]])?;
        match &Vec::from_iter(bounds.into_iter().map(Class))[..] {
            [] => Ok(boxed.into()),
            [class] => Typed::computed(boxed.cast(class)?, [condition, taken, other])
                .map(|typed| typed.constant_only_as(class)),
            bounds => {
                let branches = branches_of([taken, other], types);
                Ok(Typed {
                    // A null of any one branch passes as each of the bounds.
                    value: if let Value::Null(_) = boxed { branches[0].null() } else { boxed },
                    source: Source::Bounded { bounds: bounds.into(), branches: branches.into() },
                })
            }
        }
    }
}

/// The type that javac would give a value: none for `null`, and several for an intersection. Where
/// that was erased, the object's class stands in for it, and for a null it is unknown.
fn types_of(typed: &Typed) -> Result<Option<Vec<Class>>> {
    Ok(match (&typed.value, typed.is_erased()?) {
        (Value::Null(_), true) => None,
        (value, true) => Some(Vec::from_iter(value.class()?)),
        (_, false) => Some(typed.declared_types()?),
    })
}

fn primitive_of(types: &[Class]) -> Option<Primitive> {
    let [class] = types else { return None };
    class.0.ty().primitive().or_else(|| class.0.key().unboxed())
}

/// JLS 15.25.1 and 15.25.2. `None` for a `boolean` and a number.
fn shared_primitive(
    one: (Primitive, &Typed),
    other: (Primitive, &Typed),
) -> Result<Option<Primitive>> {
    for ((narrow, _), (wide, operand)) in [(one, other), (other, one)] {
        let fits = wide == Int && operand.narrowed_to(narrow).is_some() && operand.is_constant()?;
        if narrow == wide || fits || (narrow, wide) == (Short, Byte) {
            return Ok(Some(narrow));
        }
    }
    Ok(arithmetic::promoted(one.0, other.0))
}

fn wrapped(types: Vec<Class>) -> Result<Vec<ClassRef>> {
    let runtime = Runtime::ready()?;
    let wrap = |class: Class| {
        class.0.ty().primitive().map_or(class.0, |kind| runtime.wrapper(kind).clone())
    };
    Ok(types.into_iter().map(wrap).collect())
}

/// The distinct classes of the values of a `?:`, and of those of any that is nested in it.
fn branches_of(values: [&Typed; 2], types: [Vec<ClassRef>; 2]) -> Vec<Class> {
    let mut all = Vec::new();
    for (value, types) in values.into_iter().zip(types) {
        let own = match &value.source {
            Source::Bounded { branches, .. } => branches.to_vec(),
            _ => types.into_iter().map(Class).collect(),
        };
        for class in own {
            if !all.contains(&class) {
                all.push(class);
            }
        }
    }
    all
}
