//! The parse itself: its stacks, its way to Java, and the firing of rules.

mod cache;
mod context;
mod deferred;
mod gateway;
mod loan;
mod params;
mod rule;
mod rule_set;
mod settings;
mod stacks;
mod walk;

pub(super) use cache::{Cache, TextCache};
pub use context::Context;
pub(super) use context::{Capture, Request};
pub(super) use loan::Borrower;
pub(super) use params::Param;
pub use rule::Rule;
pub(super) use rule::{Entry, RuleTable};
pub use rule_set::Rules;
pub(super) use rule_set::{join, relative};
pub use settings::Digester;
pub(super) use settings::{Prepared, RuleFile, Settings};
pub(super) use stacks::Item;
pub(super) use walk::run;
