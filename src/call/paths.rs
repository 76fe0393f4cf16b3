//! Takes a call from Rust arguments to a Rust result, by the cheapest way that it allows.

use std::mem::ManuallyDrop;

use super::cold::{self, Path};
use super::plan::{Name, Pinned, Plan, ReceiverKind, Selector};
use super::sites;
use crate::class::Scope;
use crate::convert::{Arguments, FromJava, coerce};
use crate::error::Result;
use crate::handle::{Object, Value};
use crate::types::Scalar;
use crate::vm::{
    Adapter, ClassRef, Env, Handle, Operand, OperandList, Outcome, Reply, ResultHint, Shape,
    Target, TextBuffer,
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
    fn call<R: FromJava>(self, on: Receiver<'_>, mut arguments: impl Arguments) -> Result<R> {
        let env = &Env::current()?;
        // The operands of a known plan own nothing. Were they dropped, they would have to be kept in
        // memory.
        let mut operands = ManuallyDrop::new(arguments.operands(env)?);
        let mut text = TextBuffer::uninit();
        let known = self.known_plan(on, &mut *operands);
        if let Some(plan) = known
            && let Some(adapter) = plan.heat.adapter()
            && let Some(reply) =
                adapter.call(env, &plan.heat, on.target(), &mut *operands, hint_for::<R>(&mut text))
        {
            if size_of_val(&*operands) != size_of_val(operands.as_mut()) {
                // The list is more than its operands: it is a `Vec`.
                drop(ManuallyDrop::into_inner(operands));
            }
            return convert_reply::<Self, R>(env, plan, on, reply?);
        }
        call_generally(self, env, known, on, ManuallyDrop::into_inner(operands))
    }
}

#[inline(always)]
fn hint_for<R: FromJava>(buffer: &mut TextBuffer) -> ResultHint<'_> {
    match (R::IS_IGNORED, R::BY_VALUE) {
        (true, _) => ResultHint::Nothing,
        (_, true) => ResultHint::Value(buffer),
        _ => ResultHint::Object,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn convert_reply<C: Callee, R: FromJava>(
    env: &Env,
    plan: &Plan,
    on: Receiver<'_>,
    reply: Reply<'_>,
) -> Result<R> {
    match reply {
        Reply::Scalar(value) => R::from_outcome(env, Outcome::Scalar(value)),
        _ if R::IS_IGNORED => R::from_outcome(env, Outcome::Void),
        Reply::Object(mut object) => {
            if C::CASTS_RESULT && !R::BY_VALUE {
                cast_to_declared(env, plan, on, &mut object)?;
            }
            let converted = R::from_java(Value::Object(Object(object)));
            if R::TAKES_ANY { converted } else { env.check_foreign().and(converted) }
        }
        // An error must speak of the box, as it does on the cold path.
        Reply::Unboxed(value) if R::BY_VALUE => {
            R::from_outcome(env, Outcome::Scalar(value)).or_else(|_| from_box(env, value))
        }
        Reply::Ascii(text) if R::BY_VALUE => R::from_text(env, text),
        Reply::Latin1(bytes) if R::BY_VALUE => R::from_text(env, &from_latin_1(bytes)),
        Reply::Utf16(units) if R::BY_VALUE => R::from_units(env, units),
        Reply::Null => R::from_outcome(env, Outcome::Null),
        _ => R::from_outcome(env, Outcome::Void),
    }
}

#[cold]
fn from_box<R: FromJava>(env: &Env, value: Scalar) -> Result<R> {
    R::from_outcome(env, Outcome::Object(env.boxed(value)?))
}

#[inline(never)]
fn from_latin_1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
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
    let reply = match run(env, plan, on.target(), operands, hint_for::<R>(&mut text))? {
        Returned::Hot(reply) => reply,
        Returned::Cold(Outcome::Object(object)) if C::CASTS_RESULT && !R::BY_VALUE => {
            Reply::Object(object.into_global()?.into())
        }
        Returned::Cold(outcome) => return R::from_outcome(env, outcome),
    };
    convert_reply::<C, R>(env, plan, on, reply)
}

enum Returned<'e, 't> {
    Cold(Outcome<'e>),
    Hot(Reply<'t>),
}

/// Runs a plan on any operands, hot if it can be, and reads `&mut` slices back.
fn run<'a, 't>(
    env: &'a Env,
    plan: &Plan,
    target: Target<'_>,
    operands: &mut [Operand<'a>],
    hint: ResultHint<'t>,
) -> Result<Returned<'a, 't>> {
    let hot = adapter_for(env, plan, operands)?
        .and_then(|adapter| adapter.call(env, &plan.heat, target, operands, hint));
    let returned = match hot {
        Some(reply) => reply.map(Returned::Hot),
        None => cold::convert_and_call(env, plan, target, operands)
            .inspect_err(|_| plan.heat.note_throw())
            .map(Returned::Cold),
    };
    let copied =
        operands.iter_mut().map(|operand| operand.copy_back(env)).fold(Ok(()), Result::and);
    // The method's own exception matters more than a failure to read back.
    let returned = returned?;
    copied.map(|()| returned)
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
    plan.heat.count(env, method, || Shape::of(operands), plan.packed.as_ref());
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

impl Callee for (&Pinned, Path) {
    #[inline(always)]
    fn selector<'c>(self, on: Receiver<'_>) -> Selector<'c>
    where
        Self: 'c,
    {
        Selector::Pinned(self.0, self.1, on.kind())
    }
}
