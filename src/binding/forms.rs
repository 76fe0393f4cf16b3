//! The argument lists that a method takes, as types.
//!
//! Nothing here chooses an overload. It refuses what no overload could take, and the generator has
//! written down which types fit which parameters.

use std::marker::PhantomData;

use super::argument::{Argument, JavaType};
use crate::convert::{Spread, ToJava};

/// [Arguments](crate::Arguments) that fit `Forms`, which is a tuple of parameters, an [`Or`] or a
/// [`Varargs`]. A parameter is a type that [accepts](Accepts) some Java types.
///
/// A [`Spread`] fits any forms, and is checked at the call. This trait is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` are not arguments of this Java method")]
pub trait Arguments<Forms>: crate::Arguments + Fits<Forms> {}

impl<A: crate::Arguments + Fits<Forms>, Forms> Arguments<Forms> for A {}

/// The tuple of parameters `First` for arguments of that number, and the forms `Rest` for any other.
#[derive(Debug)]
pub struct Or<First, Rest>(PhantomData<(First, Rest)>);

/// The tuple of parameters `Fixed`, and then any number of the parameter `Each`.
#[derive(Debug)]
pub struct Varargs<Fixed, Each>(PhantomData<(Fixed, Each)>);

/// A parameter that takes an argument whose [Java type](Argument::Java) is `Java`.
#[diagnostic::on_unimplemented(
    message = "the Java parameter `{Self}` does not take `{Java}`",
    label = "an argument has the wrong type",
    note = "as in Java, nothing narrows, and a supertype needs a cast: `value.to::<Subtype>()?`"
)]
pub trait Accepts<Java> {}

/// A parameter of the type `java.lang.Object`.
#[derive(Debug)]
pub enum Any {}

impl<Java> Accepts<Java> for Any {}

/// Declares a module of parameters, each with the Java types that it [accepts](Accepts).
///
/// Each accepts [`Object`](crate::Object) and [`Value`](crate::Value) too, which the call checks. One
/// with `[Element]` after its name accepts arrays of the references that `Element` accepts. With
/// `erased mod`, each can be the parameter of an [`Arg`](super::Arg), and ignores type arguments.
#[doc(hidden)]
#[macro_export]
macro_rules! __binding_parameters {
    (erased mod $module:ident { $($name:ident $([$element:ty])?: $($java:ty),*;)* }) => {
        $crate::__binding_parameters!(mod $module { $($name $([$element])?: $($java),*;)* });
        $(impl<J: $crate::binding::private::JavaType> $crate::binding::private::Admits<J> for $module::$name
            where Self: $crate::binding::Accepts<J::Erased> {})*
    };
    (mod $module:ident { $($name:ident $([$element:ty])?: $($java:ty),*;)* }) => {
        mod $module {
            $(#[derive(Debug)] pub enum $name {})*
        }
        $(
            impl $crate::binding::Accepts<$crate::Object> for $module::$name {}
            impl $crate::binding::Accepts<$crate::Value> for $module::$name {}
            $(impl $crate::binding::Accepts<$java> for $module::$name {})*
            $(impl<T> $crate::binding::Accepts<$crate::Array<T>> for $module::$name
                where $element: $crate::binding::Accepts<T> {})?
        )*
    };
}

/// A row in the table of a method whose overloads differ in their results: with arguments of these
/// `Kinds` the result is an `R`. A kind is a primitive such as `i32`, an array of one such as
/// `Vec<i32>`, [`Value`](crate::Value), or [`Object`](crate::Object) for all else.
#[diagnostic::on_unimplemented(
    message = "with arguments `{Kinds}`, this Java method does not give `{R}`"
)]
pub trait Gives<Kinds, R> {}

/// Arguments for which `Table` [gives](Gives) an `R`.
///
/// This trait is sealed.
pub trait Selects<Table, R>: Looks<Table, R> {}

impl<A: Looks<Table, R>, Table, R> Selects<Table, R> for A {}

pub trait Fits<Forms> {}

impl<A: Typed, Forms: Takes<A::Types>> Fits<Forms> for A {}

impl<T: ToJava, Forms> Fits<Forms> for Spread<'_, T> {}

pub trait Looks<Table, R> {}

impl<A: Typed, Table: Gives<A::Kinds, R>, R> Looks<Table, R> for A {}

impl<T: ToJava, Table, R> Looks<Table, R> for Spread<'_, T> {}

/// An argument list whose Java types are known. A list of types is nested pairs: `(A, (B, ()))`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of arguments whose Java types are known",
    note = "pass `()`, one value, or a tuple of up to 16",
    note = "for a type of your own, implement `jcall::binding::Argument` or pass `jvm.value(x)?`"
)]
pub trait Typed {
    type Types;
    type Kinds;
}

impl<T: Argument> Typed for T {
    type Types = (T::Java, ());
    type Kinds = (<T::Java as JavaType>::Kind,);
}

/// A tuple of parameters.
pub trait Parameters {
    type List;
}

/// Forms that take arguments of these types.
pub trait Takes<Types> {}

macro_rules! list {
    () => { () };
    ($first:ty $(, $rest:ty)*) => { ($first, list!($($rest),*)) };
}

macro_rules! tuples {
    (@one $($item:ident)*) => {
        impl<$($item: Argument),*> Typed for ($($item,)*) {
            type Types = list!($($item::Java),*);
            type Kinds = ($(<$item::Java as JavaType>::Kind,)*);
        }

        impl<$($item),*> Parameters for ($($item,)*) {
            type List = list!($($item),*);
        }

        impl<Types, $($item),*> Takes<Types> for ($($item,)*) where list!($($item),*): Pairs<Types, End> {}
    };
    () => { tuples!(@one); };
    ($first:ident $($rest:ident)*) => {
        tuples!(@one $first $($rest)*);
        tuples!($($rest)*);
    };
}
tuples!(A B C D E F G H I J K L M N O P);

impl<Types, Fixed: Parameters, Each> Takes<Types> for Varargs<Fixed, Each> where
    Fixed::List: Pairs<Types, Repeat<Each>>
{
}

impl<Types, First: Parameters, Rest> Takes<Types> for Or<First, Rest>
where
    First::List: IfAsLong<Types, First, Rest>,
    <First::List as IfAsLong<Types, First, Rest>>::Chosen: Takes<Types>,
{
}

/// A list of parameters, each of which accepts its argument. `After` is what may follow them.
#[diagnostic::on_unimplemented(
    message = "no form of this Java method takes this number of arguments",
    label = "too few or too many arguments"
)]
pub trait Pairs<Types, After> {}

#[derive(Debug)]
pub enum End {}

#[derive(Debug)]
pub struct Repeat<Each>(PhantomData<Each>);

impl<After> Pairs<(), After> for () {}

impl<P: Accepts<J>, Ps: Pairs<Js, After>, J, Js, After> Pairs<(J, Js), After> for (P, Ps) {}

impl<Each: Accepts<J>, J, Js> Pairs<(J, Js), Repeat<Each>> for () where (): Pairs<Js, Repeat<Each>> {}

/// Chooses `Then` if the two lists are equally long.
pub trait IfAsLong<Other, Then, Else> {
    type Chosen;
}

impl<Then, Else> IfAsLong<(), Then, Else> for () {
    type Chosen = Then;
}

impl<J, Js, Then, Else> IfAsLong<(J, Js), Then, Else> for () {
    type Chosen = Else;
}

impl<P, Ps, Then, Else> IfAsLong<(), Then, Else> for (P, Ps) {
    type Chosen = Else;
}

impl<P, Ps: IfAsLong<Js, Then, Else>, J, Js, Then, Else> IfAsLong<(J, Js), Then, Else> for (P, Ps) {
    type Chosen = Ps::Chosen;
}
