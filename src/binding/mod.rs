//! What [typed bindings](crate::guide::bindings) are made of.
//!
//! A program needs few items of this module: [`Argument`] to pass a type of its own, and [`Element`] and
//! [`Arg`] to write generic code. The others are here for generated code to name. They let rustc check
//! a call's arguments, and then make the call by name.

// Users commit generated files, so all that such a file names must keep its meaning: these items, and
// the syntax of the macros. What the macros expand to may change.

mod argument;
mod bound;
mod call;
mod element;
mod forms;
mod invoke;
mod list;
mod narrowing;
pub(crate) mod nullable;
mod output;
mod parameter;

pub use argument::{Argument, known};
pub use call::{call, call_static, construct, get, get_static, set, set_static};
pub use element::{Both, Element, Elements, OrSelf};
pub use forms::{Accepts, Any, Arguments, Gives, Or, Selects, Varargs};
pub use invoke::{create, inferred, invoke, invoke_static};
pub use list::{Are, Args, ArgumentList};
pub use narrowing::Constraint;
pub use output::Output;
pub use parameter::{Arg, ArrayOf, Has, Is};

#[doc(inline)]
pub use crate::{
    __binding_admits as admits, __binding_class as class, __binding_extends as extends,
    __binding_iterable as iterable, __binding_parameters as parameters,
    __binding_supertypes as supertypes,
};

/// For the macros' expansions alone.
#[doc(hidden)]
pub mod private {
    pub use super::argument::JavaType;
    pub use super::bound::{Bound, LazyClass, downcast, takes_optional, try_from, upcast};
    pub use super::element::elements;
    pub use super::parameter::{Admits, AdmitsEach, Extends};
}
