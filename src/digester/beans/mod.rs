//! Binds a document's text to beans: properties, calls and conversions.

mod accessors;
mod assign;
mod call;
mod path_walk;
mod property_path;
mod text;

pub(super) use assign::{Assignment, Unknown};
pub(super) use call::NamedCall;
