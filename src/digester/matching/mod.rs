//! Which rules fire at which element.

pub(super) mod pattern;
pub(super) mod table;
