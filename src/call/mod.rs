//! Calls: by name and pinned, the cache of call sites, and the paths that a call can take.

mod by_name;
mod cold;
mod contracts;
mod field;
mod field_access;
mod lookup;
mod method;
mod narrowed;
mod paths;
mod plan;
mod polymorphic;
mod reflective;
mod resolution;
mod rows;
mod sites;
mod unconverted;

pub use field::Field;
pub use lookup::Lookup;
pub use method::{Invocation, Method};
pub(crate) use paths::{Callee, Narrowed, Public, Receiver};
pub(crate) use plan::{Name, Narrowing};
pub use resolution::{Resolution, Rival};
pub(crate) use unconverted::{Member, Unconverted};
