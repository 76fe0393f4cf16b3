//! Calls by name that also go by type arguments.

use super::argument::Argument;
use super::bound::Bound;
use super::call::{ClassOf, present};
use super::list::ArgumentList;
use super::narrowing::{Constraint, Constraints};
use super::output::{OrNull, Output, Source};
use crate::call::{Callee, Name, Narrowed, Public, Receiver};
use crate::convert::{FromJava, ToJava};
use crate::error::{Result, located};
use crate::handle::{Jvm, Object};
use crate::types::CONSTRUCTOR;

/// [`call`](super::call), among the overloads that the `constraints` leave.
///
/// # Errors
///
/// As for `call`.
#[inline(always)]
#[track_caller]
pub fn invoke<R: Output>(
    receiver: &Object,
    name: &'static str,
    arguments: impl ArgumentList,
    constraints: &'static [Constraint],
) -> Result<R> {
    present(name, R::read(Call { on: Receiver::Object(receiver), name, arguments, constraints }))
}

/// [`invoke`], for a static method.
#[inline(always)]
#[track_caller]
pub fn invoke_static<R: Output>(
    class: ClassOf,
    name: &'static str,
    arguments: impl ArgumentList,
    constraints: &'static [Constraint],
) -> Result<R> {
    let on = Receiver::Class(&located(class())?.0);
    present(name, R::read(Call { on, name, arguments, constraints }))
}

/// [`invoke`], for a constructor.
#[inline(always)]
#[track_caller]
pub fn create<T: Bound + Output>(
    arguments: impl ArgumentList,
    constraints: &'static [Constraint],
) -> Result<T> {
    let (on, name) = (Receiver::Class(&located(T::class())?.0), CONSTRUCTOR);
    present(name, T::read(Call { on, name, arguments, constraints }))
}

/// Makes a `call` whose result has the type of its one `argument` of that type. If that is an [`Object`]
/// in Rust, the result gets the argument's static class.
#[inline(always)]
#[track_caller]
pub fn inferred<A: ToJava + Argument, R: Output>(
    argument: A,
    call: impl FnOnce(A) -> Result<R>,
) -> Result<R> {
    if !R::IS_UNTYPED {
        return located(call(argument));
    }
    let jvm = located(Jvm::shared())?;
    // If the argument does not convert, the call says so.
    let class = match located(A::java_class(&jvm))? {
        None => jvm.object(&argument).and_then(|object| object.static_class()).ok(),
        known => known,
    };
    located(call(argument).and_then(|result| match class {
        Some(class) => result.declared(&class),
        None => Ok(result),
    }))
}

struct Call<'a, A> {
    on: Receiver<'a>,
    name: &'static str,
    arguments: A,
    constraints: &'static [Constraint],
}

impl<A: ArgumentList> Call<'_, A> {
    #[inline(always)]
    fn make<const AS_DECLARED: bool, R: FromJava>(self) -> Result<R> {
        let name = Name::new(self.name);
        if self.constraints.is_empty() && !A::HAS_SECOND_BOUND {
            return Public::<AS_DECLARED>(name).call_inline(self.on, self.arguments);
        }
        let (constraints, serial) = Constraints::of::<A>(self.constraints);
        Narrowed::<AS_DECLARED>(name, &constraints, serial).call_inline(self.on, self.arguments)
    }
}

impl<A: ArgumentList> Source for Call<'_, A> {
    #[inline(always)]
    fn take<R: FromJava>(self) -> Result<R> {
        self.make::<true, R>()
    }

    #[inline(always)]
    fn take_uncast(self) -> Result<OrNull<Object>> {
        self.make::<false, _>()
    }
}
