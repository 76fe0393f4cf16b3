//! Sets properties from text: property paths, setters and conversions.

pub(super) mod assign;
pub(super) mod call;
pub(super) mod property_path;
pub(super) mod text;
