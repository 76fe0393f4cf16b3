//! Which rules fire at which element. To this folder a rule is any value, `R`.

mod paths;
mod pattern;
mod table;

pub(super) use paths::{PathNode, Paths};
pub use pattern::Matcher;
pub(super) use table::Table;
