//! The Rust types of type arguments.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;
use std::panic::Location;

use super::argument::Argument;
use super::bound::{Bound, downcast};
use super::output::{Output, Sealed};
use crate::convert::{ClassIn, FromJava, Iter, Null, Takes, ToJava};
use crate::error::{Error, Result};
use crate::handle::{Class, Jvm, Object, Value};
use crate::vm::{Env, Operand};

/// What a type argument can be: a bound type, `String`, a Rust primitive for its box, a `Vec` for an
/// array, an `Option` of one of these, [`Null`] for `Void`, or [`Object`] for any type.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a Java type argument",
    note = "use a bound type, `String`, a primitive, `Object`, or a `Vec` or an `Option` of these"
)]
pub trait Element: Output + Argument + ToJava {
    /// See [`OrSelf`].
    #[doc(hidden)]
    type Or<Other: Element>: Element;
}

/// The `B` of a `Builder<B extends Builder<B>>`. Where `B` is unknown, and so [`Object`], this is the
/// builder's own type, so that a chain of calls goes on.
pub type OrSelf<B, Builder> = <B as Element>::Or<Builder>;

impl Element for Object {
    type Or<Other: Element> = Other;
}

macro_rules! elements {
    ($([$($generics:tt)*] $rust:ty),*) => {$(
        impl<$($generics)*> Element for $rust {
            type Or<Other: Element> = Self;
        }
    )*};
}
elements!(
    [] bool, [] i8, [] u8, [] i16, [] char, [] u16, [] i32, [] i64, [] f32, [] f64, [] String, [] Value, [] Null,
    [T: Element] Vec<T>, [T: Element] Option<T>, [T: Bound + Argument + ToJava + FromJava] T,
    [A: Bound + ToJava, B: Bound] Both<A, B>
);

/// A value of a type variable that has two bounds. As an argument of a binding, it counts as both.
///
/// It derefs to the first. For the methods of the second, convert it: `value.to::<B>()?`.
pub struct Both<A, B>(A, PhantomData<fn() -> B>);

impl<A, B> Deref for Both<A, B> {
    type Target = A;

    fn deref(&self) -> &A {
        &self.0
    }
}

impl<A: Clone, B> Clone for Both<A, B> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<A: fmt::Debug, B> fmt::Debug for Both<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<A: fmt::Display, B> fmt::Display for Both<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<A, B> Argument for Both<A, B> {
    type Java = Object;
}

impl<A: ToJava, B: Bound> ToJava for Both<A, B> {
    const IS_PLAIN: bool = A::IS_PLAIN;
    const SECOND_BOUND: Option<ClassIn> = Some(|_| B::class().cloned().map(Some));

    fn to_java(&self, jvm: &Jvm) -> Result<Value> {
        self.0.to_java(jvm)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        A::java_class(jvm)
    }

    #[inline(always)]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        self.0.operand(env)
    }
}

impl<A: Bound, B: Bound> FromJava for Both<A, B> {
    const TAKES: Takes = Takes::SOME_OBJECTS;

    fn from_java(value: Value) -> Result<Self> {
        let second: B = downcast(Object::from_java(value)?)?;
        Ok(Self(downcast(second.into_object())?, PhantomData))
    }
}

impl<A: Bound, B: Bound> Sealed for Both<A, B> {}

/// The iterator of a bound `Iterable`, `Iterator`, `Enumeration` or stream. It is an [`Iter`], except
/// that a failure to start is its one item.
#[derive(Debug)]
pub struct Elements<T> {
    walk: std::result::Result<Iter<T>, Option<Error>>,
    /// Where the walk began. The caller of `next` is often an adapter of the standard library.
    location: &'static Location<'static>,
}

/// Starts the walk.
#[track_caller]
pub fn elements<T: FromJava>(sequence: &Object) -> Elements<T> {
    Elements { walk: sequence.iter().map_err(Some), location: Location::caller() }
}

impl<T: FromJava> Iterator for Elements<T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        let item = match &mut self.walk {
            Ok(walk) => walk.next()?,
            Err(failure) => Err(failure.take()?),
        };
        Some(item.map_err(|error| error.at(self.location)))
    }
}

impl<T: FromJava> std::iter::FusedIterator for Elements<T> {}

/// Makes a bound type, and a reference to it, `IntoIterator`: `[E] List<E>: E`.
#[doc(hidden)]
#[macro_export]
macro_rules! __binding_iterable {
    (@one [$($variable:ident),*] $name:ty, $element:ty) => {
        impl<$($variable: $crate::binding::Element),*> ::core::iter::IntoIterator for $name {
            type Item = $crate::Result<$element>;
            type IntoIter = $crate::binding::Elements<$element>;

            #[inline]
            #[track_caller]
            fn into_iter(self) -> Self::IntoIter {
                $crate::binding::private::elements(&self)
            }
        }
    };
    ($variables:tt $name:ty: $element:ty) => {
        $crate::__binding_iterable!(@one $variables $name, $element);
        $crate::__binding_iterable!(@one $variables &$name, $element);
    };
}
