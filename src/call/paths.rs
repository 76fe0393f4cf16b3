//! Takes a call from Rust arguments to a Rust result, by the cheapest way that it allows.

use std::mem::ManuallyDrop;

use super::cold::{self, Path};
use super::plan::{Name, Narrowing, Pinned, Plan, ReceiverKind, Selector};
use super::{sites, unconverted};
use crate::class::Scope;
use crate::convert::{Arguments, FromJava, coerce};
use crate::error::Result;
use crate::handle::Object;
use crate::vm::{
    Adapter, ClassRef, Env, Handle, Operand, OperandList, Outcome, ResultHint, Shape, Target,
    TextBuffer,
};

/// What a call is made on.
#[derive(Clone, Copy, Debug)]
pub enum Receiver<'a> {
    Class(&'a ClassRef),
    Object(&'a Object),
}

impl<'a> Receiver<'a> {
    #[inline(always)]
    pub fn target(self) -> Target<'a> {
        match self {
            Self::Class(class) => Target::Class(class),
            Self::Object(object) => Target::Instance(&object.0),
        }
    }

    #[inline(always)]
    fn kind(self) -> ReceiverKind {
        if let Self::Class(_) = self { ReceiverKind::Class } else { ReceiverKind::Object }
    }
}

/// A way to say which method a call is of.
pub trait Callee: Copy {
    /// Whether an object that is returned has the method's result type as its static type.
    const CASTS_RESULT: bool = false;

    fn selector<'c>(self, on: Receiver<'_>) -> Selector<'c>
    where
        Self: 'c;

    /// The plan, if the call has been made before and that can be seen with no JNI call.
    #[inline(always)]
    fn known_plan<'c>(
        self,
        on: Receiver<'c>,
        operands: &mut impl OperandList<'c>,
    ) -> Option<&'c Plan>
    where
        Self: 'c,
    {
        let class = match on {
            Receiver::Class(class) => class,
            Receiver::Object(object) => object.0.known_class()?,
        };
        sites::known_plan(class, self.selector(on), operands)
    }

    #[inline]
    fn call<R: FromJava>(self, on: Receiver<'_>, arguments: impl Arguments) -> Result<R> {
        self.call_inline(on, arguments)
    }

    /// For a function that only ever calls one name, which then folds into the code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn call_inline<R: FromJava>(
        self,
        on: Receiver<'_>,
        mut arguments: impl Arguments,
    ) -> Result<R> {
        let env = &Env::current()?;
        // Operands that have a known plan own nothing. Leaving out their drop lets the compiler keep
        // them in registers.
        let mut operands = ManuallyDrop::new(arguments.operands(env)?);
        let mut text = TextBuffer::uninit();
        let known = self.known_plan(on, &mut *operands);
        if let Some(plan) = known
            && let Some(adapter) = plan.heat.adapter()
            && let Some(outcome) =
                adapter.call(env, &plan.heat, on.target(), &mut *operands, hint_for::<R>(&mut text))
        {
            if size_of_val(&*operands) != size_of_val(operands.as_mut()) {
                // A `Spread` keeps its operands in a `Vec`, whose buffer must be freed.
                drop(ManuallyDrop::into_inner(operands));
            }
            return convert_result::<Self, R>(env, plan, on, outcome?);
        }
        call_generally(self, env, known, on, ManuallyDrop::into_inner(operands))
    }
}

#[inline(always)]
fn hint_for<R: FromJava>(buffer: &mut TextBuffer) -> ResultHint<'_> {
    match (R::TAKES.nothing, R::TAKES.values) {
        (true, _) => ResultHint::Nothing,
        (_, true) => ResultHint::Value(buffer),
        _ => ResultHint::Object,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn convert_result<C: Callee, R: FromJava>(
    env: &Env,
    plan: &Plan,
    on: Receiver<'_>,
    outcome: Outcome<'_>,
) -> Result<R> {
    let naming = |error| unconverted::in_result(error, &plan.overload);
    if !C::CASTS_RESULT || R::TAKES.values || R::TAKES.nothing {
        return outcome.convert(env).map_err(naming);
    }
    let mut object = match outcome {
        Outcome::Handle(handle) => handle,
        Outcome::Object(local) => local.into_global()?.into(),
        other => return other.convert(env).map_err(naming),
    };
    cast_to_declared(env, plan, on, &mut object)?;
    Outcome::Handle(object).convert(env).map_err(naming)
}

#[inline]
fn cast_to_declared(env: &Env, plan: &Plan, on: Receiver<'_>, object: &mut Handle) -> Result<()> {
    let declared = plan.declared_result(env, on.target().class(env)?)?;
    if object.cast_in_place(env, &declared) {
        Ok(())
    } else {
        Err(object.failed_cast(env, &declared))
    }
}

#[inline(never)]
fn call_generally<'a, C: Callee, R: FromJava>(
    callee: C,
    env: &'a Env,
    known: Option<&Plan>,
    on: Receiver<'_>,
    mut operands: impl AsMut<[Operand<'a>]>,
) -> Result<R> {
    let (operands, mut owner, mut text) = (operands.as_mut(), None, TextBuffer::uninit());
    let plan = match known {
        Some(plan) => plan,
        None => sites::plan_for(
            env,
            on.target().class(env)?,
            callee.selector(on),
            operands,
            &mut owner,
        )?,
    };
    let outcome = run(env, plan, on.target(), operands, hint_for::<R>(&mut text))?;
    convert_result::<C, R>(env, plan, on, outcome)
}

/// Runs a plan on any operands, hot if it can be, and reads `&mut` slices back.
fn run<'a: 't, 't>(
    env: &'a Env,
    plan: &Plan,
    target: Target<'_>,
    operands: &mut [Operand<'a>],
    hint: ResultHint<'t>,
) -> Result<Outcome<'t>> {
    let hot = adapter_for(env, plan, operands)?
        .and_then(|adapter| adapter.call(env, &plan.heat, target, operands, hint));
    let outcome = hot.unwrap_or_else(|| {
        cold::convert_and_call(env, plan, target, operands).inspect_err(|_| plan.heat.note_throw())
    });
    let copied =
        operands.iter_mut().map(|operand| operand.copy_back(env)).fold(Ok(()), Result::and);
    // The method's own exception matters more than a failure to read back.
    outcome.and_then(|outcome| copied.map(|()| outcome))
}

/// Counts the call. If the site has an adapter, this makes objects of the closures, and gives it.
#[inline(always)]
fn adapter_for<'a, 'p>(
    env: &'a Env,
    plan: &'p Plan,
    operands: &mut [Operand<'a>],
) -> Result<Option<&'p Adapter>> {
    if plan.path != Path::Direct || plan.is_polymorphic {
        plan.heat.count_cold(&plan.overload, plan.why_cold());
        return Ok(None);
    }
    let method = plan.overload.declaration.linked(env)?;
    let spans = plan.contract.as_ref().map_or(&[][..], |contract| &contract.spans);
    plan.heat.count(env, method, || Shape::of(operands), plan.packed.as_ref(), spans);
    let Some(adapter) = plan.heat.adapter() else { return Ok(None) };
    for (operand, parameter) in operands.iter_mut().zip(plan.fixed_parameters()) {
        if let Operand::Closure(_) = operand {
            coerce(env, operand, parameter)?;
        }
    }
    Ok(Some(adapter))
}

/// Whichever overload of a name fits best.
#[derive(Clone, Copy, Debug)]
pub struct ByName<'a>(pub Name<'a>, pub Scope);

impl Callee for ByName<'_> {
    #[inline(always)]
    fn selector<'c>(self, on: Receiver<'_>) -> Selector<'c>
    where
        Self: 'c,
    {
        Selector::Named(self.0, self.1, on.kind())
    }
}

/// [`ByName`] among the public members, which the compiler then need not ask at each call. With
/// `AS_DECLARED`, the result has the static type that javac would give it.
#[derive(Clone, Copy, Debug)]
pub struct Public<'a, const AS_DECLARED: bool>(pub Name<'a>);

impl<const AS_DECLARED: bool> Callee for Public<'_, AS_DECLARED> {
    const CASTS_RESULT: bool = AS_DECLARED;

    #[inline(always)]
    fn selector<'c>(self, on: Receiver<'_>) -> Selector<'c>
    where
        Self: 'c,
    {
        ByName(self.0, Scope::default()).selector(on)
    }
}

/// [`Public`], with a narrowing and its number.
#[derive(Clone, Copy, Debug)]
pub struct Narrowed<'a, const AS_DECLARED: bool>(pub Name<'a>, pub &'a dyn Narrowing, pub u64);

impl<const AS_DECLARED: bool> Callee for Narrowed<'_, AS_DECLARED> {
    const CASTS_RESULT: bool = AS_DECLARED;

    #[inline(always)]
    fn selector<'c>(self, on: Receiver<'_>) -> Selector<'c>
    where
        Self: 'c,
    {
        Selector::Narrowed(self.0, self.1, self.2, on.kind())
    }
}

impl Callee for (&Pinned, Path) {
    #[inline(always)]
    fn selector<'c>(self, on: Receiver<'_>) -> Selector<'c>
    where
        Self: 'c,
    {
        Selector::Pinned(self.0, self.1, on.kind())
    }
}
