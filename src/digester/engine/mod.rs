//! The parse itself: its stacks, its way to Java, and the firing of rules.

pub(super) mod cache;
pub(super) mod context;
pub(super) mod deferred;
pub(super) mod gateway;
pub(super) mod rule;
pub(super) mod rule_set;
pub(super) mod stacks;
pub(super) mod walk;
