//! What one parameter takes, and what its argument says of a method's type variable.

use super::argument::{Argument, JavaType};
use super::bound::Bound;
use super::element::{Both, Element};
use crate::convert::{Array, Null, ToJava};
use crate::handle::{Object, Value};

/// An argument for a Java parameter of the type `P`.
///
/// `P` is a bound type, an [`Element`], or a name for Java's types, such as `param::int_or_Month`.
/// What Java would take fits: a subclass, a narrower primitive, a box, [`Null`]. So does an [`Object`]
/// or a [`Value`], which the call checks.
#[diagnostic::on_unimplemented(
    message = "this Java parameter takes `{P}`, and not `{Self}`",
    label = "does not fit",
    note = "as in Java, nothing narrows, and a supertype needs a cast: `value.to::<Subtype>()?`"
)]
pub trait Arg<P>: ToJava + Argument {}

#[diagnostic::do_not_recommend]
impl<A: ToJava + Argument, P: Admits<A::Java>> Arg<P> for A {}

/// An argument for a parameter `T`, where `T` is the method's own variable and follows from it.
#[diagnostic::on_unimplemented(message = "this Java parameter takes `{T}`, and not `{Self}`")]
pub trait Is<T>: ToJava + Argument {}

impl<A: ToJava + Argument<Java: JavaType<Element = T>>, T> Is<T> for A {}

/// An argument for a parameter `T[]`, where `T` is the method's own variable and follows from it.
#[diagnostic::on_unimplemented(
    message = "this Java parameter takes an array of `{T}`, and not `{Self}`"
)]
pub trait ArrayOf<T>: ToJava + Argument {}

impl<A: ToJava + Argument<Java: JavaType<Item: JavaType<Element = T>>>, T> ArrayOf<T> for A {}

/// An argument for a parameter such as `List<T>`, where `T` is the method's own variable and follows
/// from it. If the argument's type has no type arguments, `T` is [`Object`].
#[diagnostic::on_unimplemented(message = "this Java parameter takes `{P}`, and not `{Self}`")]
pub trait Has<P>: ToJava + Argument {}

#[diagnostic::do_not_recommend]
impl<A: ToJava + Argument<Java: Extends<P::Raw, As = P>>, P: Bound> Has<P> for A {}

/// A parameter that takes an argument whose [Java type](Argument::Java) is `Java`.
pub trait Admits<Java> {}

/// A Java type that fits the bound type `Raw`.
pub trait Extends<Raw> {
    /// `Raw`, with the type arguments that this type gives it.
    type As: Bound;
}

/// A list of type arguments, each of which admits its counterpart in `Given`.
pub trait AdmitsEach<Given> {}

impl AdmitsEach<()> for () {}

impl<P: Admits<A::Java>, Ps: AdmitsEach<As>, A: Argument, As> AdmitsEach<(A, As)> for (P, Ps) {}

impl<Java> Admits<Java> for Object {}
impl<Java> Admits<Java> for Value {}
impl<T: Admits<Java>, Java> Admits<Java> for Option<T> {}
impl<T: Admits<Java>, Java> Admits<Array<Java>> for Vec<T> {}
impl<A: Admits<Java>, B: Admits<Java>, Java> Admits<Java> for Both<A, B> {}
impl Admits<String> for String {}

/// As an element, a Rust primitive stands for its box.
macro_rules! boxes {
    ($($rust:ty => $java:ty),*) => {
        $(
            impl Admits<$java> for $rust {}
            impl Admits<Option<$java>> for $rust {}
            impl Admits<Vec<$java>> for Vec<$rust> {}
        )*
        any_reference!([$($rust,)* String, Null] Null Object Value);
    };
}

macro_rules! any_reference {
    (@one [$($element:ty),*] $java:ty) => {
        $(impl Admits<$java> for $element {})*
        impl<T: Element> Admits<$java> for Vec<T> {}
        impl<Raw: Bound> Extends<Raw> for $java {
            type As = Raw;
        }
    };
    ($elements:tt $($java:ty)*) => {$(any_reference!(@one $elements $java);)*};
}

boxes!(
    bool => bool, i8 => i8, u8 => i8, i16 => i16, char => char, u16 => char,
    i32 => i32, i64 => i64, f32 => f32, f64 => f64
);

/// Lets a bound type fit its supertypes, and convert to them by `From`. Each is written raw, and then
/// with its type arguments: `[E] ArrayList<E>: List = List<E>`.
#[doc(hidden)]
#[macro_export]
macro_rules! __binding_extends {
    (@one [$($variable:ident),*] $name:ty, $raw:ty, $supertype:ty) => {
        impl<$($variable),*> $crate::binding::private::Extends<$raw> for $name {
            type As = $supertype;
        }

        impl<$($variable),*> ::core::convert::From<$name> for $supertype {
            #[inline]
            fn from(value: $name) -> Self {
                $crate::binding::private::upcast($crate::binding::private::Bound::into_object(value))
            }
        }
    };
    ($variables:tt $name:ty: $($raw:ty = $supertype:ty),+) => {
        $($crate::__binding_extends!(@one $variables $name, $raw, $supertype);)+
    };
}

/// Lets types that are not bound fit a bound one: `class Comparable: String, i32`. With `arrays`, every
/// array of references does. `element i32: Integer` lets a bound type fit an element.
#[doc(hidden)]
#[macro_export]
macro_rules! __binding_admits {
    (arrays $raw:ty) => {
        impl<T> $crate::binding::private::Extends<$raw> for $crate::Array<T> {
            type As = $raw;
        }
    };
    (element $element:ty: $bound:ty) => {
        impl $crate::binding::private::Admits<$bound> for $element {}
    };
    (class $raw:ty: $($java:ty),+) => {$(
        impl $crate::binding::private::Extends<$raw> for $java {
            type As = $raw;
        }
    )+};
}
