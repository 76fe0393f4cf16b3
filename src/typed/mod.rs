//! What generated bindings need at run time.
//!
//! Users commit generated files, so all that such a file names must keep its meaning: the items of
//! [`binding`], and the syntax of its macros. What the macros expand to may change.

mod argument;
mod bound;
mod call;
mod forms;
mod nullable;
mod output;

pub use nullable::Nullable;

/// What [typed bindings](crate::guide::bindings) are made of.
///
/// A program needs one item of this module at most: [`Argument`](binding::Argument), to pass a type
/// of its own. The others are here for generated code to name. They let rustc check a call's
/// arguments, and then make the call by name.
pub mod binding {
    pub use super::argument::{Argument, known};
    pub use super::call::{call, call_static, construct, get, get_static, set, set_static};
    pub use super::forms::{Accepts, Any, Arguments, Gives, Or, Selects, Varargs};
    pub use super::output::Output;
    #[doc(inline)]
    pub use crate::{
        __binding_class as class, __binding_parameters as parameters,
        __binding_supertypes as supertypes,
    };

    /// For the macros' expansions alone.
    #[doc(hidden)]
    pub mod private {
        pub use super::super::bound::{Bound, LazyClass, downcast, takes_optional, upcast};
    }
}
