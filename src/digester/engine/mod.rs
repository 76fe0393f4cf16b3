//! The parse itself: its stacks, its way to Java, and the firing of rules.

mod cache;
mod context;
mod deferred;
mod gateway;
mod rule;
mod rule_set;
mod settings;
mod stacks;
mod walk;

pub(super) use cache::{Cache, TextCache};
pub use context::Context;
pub(super) use context::{Capture, Request};
pub use rule::Rule;
pub(super) use rule::{Entry, RuleTable};
pub use rule_set::Rules;
pub(super) use rule_set::join;
pub use settings::Digester;
pub(super) use settings::{Prepared, RuleFile, Settings};
pub(super) use stacks::{Item, Param};
pub(super) use walk::run;
