//! Argument lists.

use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use super::ToJava;
use crate::error::{Error, Result};
use crate::vm::{Env, Operand, OperandList};

/// JNI promises room for 16 local references, and a call needs a few of its own.
const UNRESERVED_ARGUMENTS: usize = 8;

/// The arguments of a call: `()`, one [`ToJava`] value, a tuple of up to 16, or a [`Spread`].
///
/// ```
/// # use jcall::{Jvm, Spread};
/// let text = Jvm::shared()?.object("a pear")?;
/// assert_eq!(text.call::<i32>("length", ())?, 6);
/// assert_eq!(text.call::<String>("substring", 2)?, "pear");
/// assert_eq!(text.call::<String>("substring", (2, 5))?, "pea");
/// assert_eq!(text.call::<String>("substring", Spread(&[2, 5]))?, "pea");
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// This trait is sealed. Implement [`ToJava`] for a type of your own.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of Java arguments",
    note = "pass `()`, one value, or a tuple of up to 16; the docs of `jcall::ToJava` list the types of values",
    note = "a `Spread` stands for all the arguments, so it cannot have others beside it",
    note = "a closure goes in `jcall::closure(..)`"
)]
pub trait Arguments: sealed::Sealed {
    /// Without a `&mut self` method here, clippy would advise turning `&mut array` into `array`,
    /// which compiles and loses what Java writes.
    #[doc(hidden)]
    fn may_be_written_to(&mut self) {}
}

impl<A: sealed::Sealed> Arguments for A {}

pub(crate) mod sealed {
    use super::{Env, Result};
    use crate::vm::OperandList;

    pub trait Sealed {
        type Operands<'a>: OperandList<'a>
        where
            Self: 'a;

        fn operands<'a>(&'a mut self, env: &'a Env) -> Result<Self::Operands<'a>>;

        /// [`ToJava::IS_PLAIN`](super::ToJava::IS_PLAIN), of the argument at `position`.
        fn is_plain(position: usize) -> bool {
            let _ = position;
            false
        }
    }
}
use sealed::Sealed;

/// A slice whose items are each an argument, for a list whose length is known only at run time.
///
/// Without it, a slice is one argument: an array.
#[derive(Clone, Copy, Debug)]
pub struct Spread<'a, T>(pub &'a [T]);

#[cold]
pub(crate) fn at_position(error: Error, index: usize) -> Error {
    error.context(format!("argument {}", index + 1))
}

/// Refuses too many arguments, and reserves local references for any other number.
pub(crate) fn make_room(env: &Env, count: usize) -> Result<()> {
    if count > Operand::MAX_COUNT {
        return Err(crate::error::error!(
            Limit,
            "{count} arguments are over the limit of {}; pass an array",
            Operand::MAX_COUNT
        ));
    }
    if count > UNRESERVED_ARGUMENTS { env.reserve_locals(count + 16) } else { Ok(()) }
}

impl<T: ToJava> Sealed for Spread<'_, T> {
    type Operands<'a>
        = Vec<Operand<'a>>
    where
        Self: 'a;

    fn operands<'a>(&'a mut self, env: &'a Env) -> Result<Vec<Operand<'a>>> {
        make_room(env, self.0.len())?;
        self.0
            .iter()
            .enumerate()
            .map(|(index, item)| item.operand(env).map_err(|error| at_position(error, index)))
            .collect()
    }

    fn is_plain(_: usize) -> bool {
        T::IS_PLAIN
    }
}

/// Arguments that have been converted, and so can choose an overload and then be passed to it with
/// no second copy, and no second call of a user's `to_java`.
pub(crate) struct Converted<'o, L>(L, PhantomData<Operand<'o>>);

impl<'o, L: OperandList<'o>> Converted<'o, L> {
    pub fn new(operands: L) -> Self {
        Self(operands, PhantomData)
    }

    pub fn list(&mut self) -> &mut [Operand<'o>] {
        self.0.as_mut()
    }
}

impl<'o, L: OperandList<'o>> Sealed for Converted<'o, L> {
    type Operands<'a>
        = Vec<Operand<'a>>
    where
        Self: 'a;

    fn operands<'a>(&'a mut self, env: &'a Env) -> Result<Vec<Operand<'a>>> {
        let operands = self.0.as_mut();
        let count = operands.len();
        let lend = |operand: &'a mut Operand<'o>| {
            Ok(match operand {
                Operand::Scalar(value) => Operand::Scalar(*value),
                Operand::Boxed(value) => Operand::Boxed(*value),
                Operand::Null(class) => Operand::Null(class.clone()),
                Operand::Text(text) => Operand::Text(text),
                Operand::Slice(slice) => Operand::Slice(slice.reborrow()),
                Operand::SliceMut(slice) => Operand::SliceMut(slice.reborrow()),
                Operand::Instance(instance) => Operand::Instance(instance),
                Operand::Shared(handle) => Operand::Instance(handle),
                Operand::Closure(closure) => Operand::Closure(*closure),
                Operand::Copied(array, memory) => {
                    env.reserve_locals(2 * count + 16)?;
                    Operand::Copied(array.to_local(env)?, &mut **memory)
                }
                other => other.reference().into(),
            })
        };
        operands.iter_mut().map(lend).collect()
    }
}

impl Sealed for () {
    type Operands<'a> = [Operand<'a>; 0];

    #[inline(always)]
    fn operands<'a>(&'a mut self, _: &'a Env) -> Result<[Operand<'a>; 0]> {
        Ok([])
    }
}

impl<T: ToJava> Sealed for T {
    type Operands<'a>
        = [Operand<'a>; 1]
    where
        Self: 'a;

    #[inline(always)]
    fn operands<'a>(&'a mut self, env: &'a Env) -> Result<[Operand<'a>; 1]> {
        Ok([self.argument(env).map_err(|error| at_position(error, 0))?])
    }

    fn is_plain(_: usize) -> bool {
        T::IS_PLAIN
    }
}

macro_rules! tuples {
    ([$($done:ident $index:tt)*]) => {};
    ([$($done:ident $index:tt)*] $next:ident $last:tt $($rest:tt)*) => {
        tuples!(@one $last + 1; $($done $index)* $next $last);
        tuples!([$($done $index)* $next $last] $($rest)*);
    };
    (@one $count:expr; $($item:ident $index:tt)*) => {
        impl<$($item: ToJava),*> Sealed for ($($item,)*) {
            type Operands<'a> = [Operand<'a>; $count] where Self: 'a;

            #[inline(always)]
            fn operands<'a>(&'a mut self, env: &'a Env) -> Result<Self::Operands<'a>> {
                if $count > UNRESERVED_ARGUMENTS {
                    env.reserve_locals($count + 16)?;
                }
                if $($item::IS_PLAIN)&&* {
                    // With nothing to drop on an error, the operands can stay in registers.
                    let all = ($(ManuallyDrop::new(
                        self.$index.argument(env).map_err(|error| at_position(error, $index))?
                    ),)*);
                    return Ok([$(ManuallyDrop::into_inner(all.$index)),*]);
                }
                Ok([$(self.$index.argument(env).map_err(|error| at_position(error, $index))?),*])
            }

            fn is_plain(position: usize) -> bool {
                [$($item::IS_PLAIN),*].get(position) == Some(&true)
            }
        }
    };
}
tuples!([] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11 M 12 N 13 O 14 P 15);
