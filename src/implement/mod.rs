//! Rust closures as the methods of Java objects.
//!
//! `parent` gathers the supertypes into one class, `overrides` matches the closures with that
//! class's methods, and `layout` has `class_file` write a class for the result. `function` is the
//! short way there for one closure and a functional interface.

mod builder;
mod checked;
mod class_file;
mod closure;
mod constant_pool;
mod function;
mod handler;
mod layout;
mod opcodes;
mod overrides;
mod parameters;
mod parent;
mod scoped;
mod this;
mod type_arguments;

pub use builder::Implementation;
pub use closure::{Closure, closure};
pub use handler::{JavaFn, JavaFnMut};
pub(crate) use handler::{Returned, sealed::Serve};
pub use scoped::{ScopedClosure, scoped_closure};
pub use this::This;
