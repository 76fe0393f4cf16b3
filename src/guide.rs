//! The manual, one page a module.

#[doc = include_str!("../docs/guide.md")]
pub mod calls {}

#[doc = include_str!("../docs/data.md")]
pub mod data {}

#[doc = include_str!("../docs/callbacks.md")]
pub mod callbacks {}

#[doc = include_str!("../docs/libraries.md")]
pub mod libraries {}

#[doc = include_str!("../docs/testing.md")]
pub mod testing {}

#[doc = include_str!("../docs/bindings.md")]
pub mod bindings {}

#[doc = include_str!("../docs/process.md")]
pub mod process {}

#[doc = include_str!("../docs/resolution.md")]
pub mod resolution {}

#[doc = include_str!("../docs/reflection.md")]
pub mod reflection {}

#[doc = include_str!("../docs/call-strings.md")]
pub mod call_strings {}

#[cfg(feature = "digester")]
#[doc = include_str!("../docs/digester.md")]
pub mod digester {}
