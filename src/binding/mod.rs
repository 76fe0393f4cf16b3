//! What [typed bindings](crate::guide::bindings) are made of.
//!
//! A program needs one item of this module at most: [`Argument`], to pass a type of its own. The
//! others are here for generated code to name. They let rustc check a call's arguments, and then make
//! the call by name.

// Users commit generated files, so all that such a file names must keep its meaning: these items, and
// the syntax of the macros. What the macros expand to may change.

mod argument;
mod bound;
mod call;
mod forms;
pub(crate) mod nullable;
mod output;

pub use argument::{Argument, known};
pub use call::{call, call_static, construct, get, get_static, set, set_static};
pub use forms::{Accepts, Any, Arguments, Gives, Or, Selects, Varargs};
pub use output::Output;

#[doc(inline)]
pub use crate::{
    __binding_class as class, __binding_parameters as parameters,
    __binding_supertypes as supertypes,
};

/// For the macros' expansions alone.
#[doc(hidden)]
pub mod private {
    pub use super::bound::{Bound, LazyClass, downcast, takes_optional, upcast};
}
