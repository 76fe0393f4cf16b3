//! The arguments of one call as a tuple, and the varargs at its end.

use super::argument::{Argument, JavaType};
use super::parameter::{Admits, Arg};
use crate::convert::{Arguments, ClassIn, Spread, ToJava, at_position, make_room, sealed::Sealed};
use crate::error::Result;
use crate::handle::{Jvm, Value};
use crate::vm::{Env, Operand};

/// The varargs of a Java method, each a `P`: a tuple, a slice, one value, or `()` for none.
///
/// A slice passes as one array. The items of a [`Spread`] pass one by one, so they can be
/// [`Object`](crate::Object)s for a narrower `P`. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "this Java parameter takes any number of `{P}`, and not `{Self}`",
    label = "does not fit",
    note = "pass a tuple, a slice, one value, or `()` for none"
)]
pub trait Args<P>: Items {}

#[diagnostic::do_not_recommend]
impl<A: Items + EachFits<P>, P> Args<P> for A {}

/// [`Args`] of the method's own variable `T`, which follows from the first of them.
#[diagnostic::on_unimplemented(
    message = "this Java parameter takes any number of one type, and not `{Self}`",
    note = "to mix types, pass the first as their supertype, or as an `Object`"
)]
pub trait Are<T>: Items {}

#[diagnostic::do_not_recommend]
impl<A: Items<First: JavaType<Element = T>> + EachFits<T>, T> Are<T> for A {}

/// A list of arguments whose Java types are known.
///
/// This trait is sealed.
pub trait ArgumentList: Arguments {
    #[doc(hidden)]
    const HAS_SECOND_BOUND: bool;

    #[doc(hidden)]
    fn second_bound(position: usize) -> Option<ClassIn>;

    /// Adds its operands to those of the arguments before it.
    #[doc(hidden)]
    fn append<'a>(&'a mut self, env: &'a Env, all: &mut Vec<Operand<'a>>) -> Result<()>;

    #[doc(hidden)]
    type After<Head: ToJava + Argument>: ArgumentList;

    /// These arguments after one more.
    fn after<Head: ToJava + Argument>(self, head: Head) -> Self::After<Head>;
}

pub trait Items {
    type First: JavaType;
    type List: ArgumentList;

    /// With `boxes`, a slice of primitives passes as an array of their boxes. Java would otherwise take
    /// it for one element.
    fn items(self, boxes: bool) -> Self::List;
}

pub trait EachFits<P> {}

type ItemOf<A> = <<A as Argument>::Java as JavaType>::Item;

impl<A: ToJava + Argument> Items for A {
    type First = ItemOf<A>;
    type List = (Lone<A>,);

    #[inline(always)]
    fn items(self, boxes: bool) -> Self::List {
        (Lone { value: self, boxes },)
    }
}

impl<A: Argument, P: Admits<ItemOf<A>>> EachFits<P> for A {}

/// Varargs that are one value or one slice.
#[derive(Debug)]
pub struct Lone<A> {
    value: A,
    boxes: bool,
}

impl<A: Argument> Argument for Lone<A> {
    type Java = A::Java;
}

impl<A: ToJava + Argument> ToJava for Lone<A> {
    const IS_PLAIN: bool = A::IS_PLAIN && !A::Java::HOLDS_PRIMITIVES;
    const SECOND_BOUND: Option<ClassIn> = A::SECOND_BOUND;

    fn to_java(&self, jvm: &Jvm) -> Result<Value> {
        let array = self.value.to_java(jvm)?;
        let kind = array.class()?.and_then(|class| class.0.ty().component()?.primitive());
        match (&array, kind) {
            (Value::Object(array), Some(kind)) if self.boxes => {
                let wrapper = crate::Class(jvm.0.wrapper(kind).clone());
                jvm.value(wrapper.array_of(&array.to::<Vec<Value>>()?)?)
            }
            _ => Ok(array),
        }
    }

    #[inline(always)]
    fn argument<'a>(&'a mut self, env: &'a Env) -> Result<Operand<'a>> {
        match A::Java::HOLDS_PRIMITIVES && self.boxes {
            true => (*self).operand(env),
            false => self.value.argument(env),
        }
    }
}

impl<T: ToJava + Argument> Items for Spread<'_, T> {
    type First = T::Java;
    type List = Self;

    fn items(self, _: bool) -> Self {
        self
    }
}

impl<T: Arg<P>, P> EachFits<P> for Spread<'_, T> {}

impl<T: ToJava + Argument> ArgumentList for Spread<'_, T> {
    const HAS_SECOND_BOUND: bool = T::SECOND_BOUND.is_some();
    type After<Head: ToJava + Argument> = Joined<Head, Self>;

    fn second_bound(_: usize) -> Option<ClassIn> {
        T::SECOND_BOUND
    }

    fn append<'a>(&'a mut self, env: &'a Env, all: &mut Vec<Operand<'a>>) -> Result<()> {
        self.0.iter().try_for_each(|item| push(env, all, item.operand(env)))
    }

    fn after<Head: ToJava + Argument>(self, head: Head) -> Joined<Head, Self> {
        Joined(head, self)
    }
}

/// One argument and those after it, where no tuple can hold them all.
#[derive(Debug)]
pub struct Joined<First, Rest>(First, Rest);

impl<First: ToJava + Argument, Rest: ArgumentList> ArgumentList for Joined<First, Rest> {
    const HAS_SECOND_BOUND: bool = First::SECOND_BOUND.is_some() || Rest::HAS_SECOND_BOUND;
    type After<Head: ToJava + Argument> = Joined<Head, Self>;

    fn second_bound(position: usize) -> Option<ClassIn> {
        position.checked_sub(1).map_or(First::SECOND_BOUND, Rest::second_bound)
    }

    fn append<'a>(&'a mut self, env: &'a Env, all: &mut Vec<Operand<'a>>) -> Result<()> {
        push(env, all, self.0.argument(env))?;
        self.1.append(env, all)
    }

    fn after<Head: ToJava + Argument>(self, head: Head) -> Joined<Head, Self> {
        Joined(head, self)
    }
}

impl<First: ToJava + Argument, Rest: ArgumentList> Sealed for Joined<First, Rest> {
    type Operands<'a>
        = Vec<Operand<'a>>
    where
        Self: 'a;

    fn operands<'a>(&'a mut self, env: &'a Env) -> Result<Vec<Operand<'a>>> {
        let mut all = Vec::new();
        self.append(env, &mut all).map(|()| all)
    }
}

fn push<'a>(env: &Env, all: &mut Vec<Operand<'a>>, operand: Result<Operand<'a>>) -> Result<()> {
    all.push(operand.map_err(|error| at_position(error, all.len()))?);
    make_room(env, all.len())
}

macro_rules! tuples {
    (@one [$($item:ident)*] $first:ty, |$this:pat_param, $head:pat_param| -> $longer:ty $joined:block) => {
        #[allow(non_snake_case, reason = "the types name the values")]
        impl<$($item: ToJava + Argument),*> ArgumentList for ($($item,)*) {
            const HAS_SECOND_BOUND: bool = false $(|| $item::SECOND_BOUND.is_some())*;
            type After<Head: ToJava + Argument> = $longer;

            fn second_bound(position: usize) -> Option<ClassIn> {
                *[$($item::SECOND_BOUND,)* None].get(position)?
            }

            fn append<'a>(&'a mut self, _env: &'a Env, _all: &mut Vec<Operand<'a>>) -> Result<()> {
                let ($($item,)*) = self;
                $(push(_env, _all, $item.argument(_env))?;)*
                Ok(())
            }

            #[inline(always)]
            fn after<Head: ToJava + Argument>(self, $head: Head) -> $longer {
                let $this = self;
                $joined
            }
        }

        impl<$($item: ToJava + Argument),*> Items for ($($item,)*) {
            type First = $first;
            type List = Self;

            #[inline(always)]
            fn items(self, _: bool) -> Self::List {
                self
            }
        }

        impl<Each, $($item: Arg<Each>),*> EachFits<Each> for ($($item,)*) {}
    };
    () => { tuples!(@one [] Value, |(), head| -> (Head,) { (head,) }); };
    ($first:ident $($rest:ident)*) => {
        tuples!(@one [$first $($rest)*] $first::Java,
            |($first, $($rest,)*), head| -> (Head, $first, $($rest,)*) { (head, $first, $($rest,)*) });
        tuples!($($rest)*);
    };
}
tuples!(B C D E F G H I J K L M N O P);
tuples!(@one [A B C D E F G H I J K L M N O P] A::Java, |rest, head| -> Joined<Head, Self> { Joined(head, rest) });
