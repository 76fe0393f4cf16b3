//! The class that one place in a `java!` names.

use std::sync::OnceLock;

use super::imports::Imports;
use super::{hints, member_name};
use crate::class::is_on_class_path;
use crate::error::{Result, located};
use crate::handle::{Class, Jvm};

/// Keeps a class of the class path. Any other depends on the thread, and may be unloaded, so it is
/// looked up each time.
#[derive(Debug)]
pub struct ClassSite(OnceLock<Class>);

impl ClassSite {
    /// One that has not run yet.
    #[expect(clippy::new_without_default, reason = "it is only ever a static")]
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    /// The class `name` under `imports`, in the shared JVM. `member` is written after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn class(&self, name: &str, member: Option<&str>, imports: &str) -> Result<Class> {
        match self.0.get() {
            Some(class) => Ok(class.clone()),
            None => located(self.find(name, member, imports)),
        }
    }

    #[cold]
    fn find(&self, written: &str, member: Option<&str>, imports: &str) -> Result<Class> {
        let (jvm, imports, written) =
            (Jvm::shared()?, Imports::parse(imports), written.replace("r#", ""));
        let name = imports.qualify(&jvm, &written)?;
        let class = jvm.class(&name).map_err(|error| {
            let wildcards = imports.wildcards().filter(|_| name == written);
            hints::in_class(error, &name, member.map(member_name), wildcards)
        })?;
        if is_on_class_path(&name) {
            self.0.get_or_init(|| class.clone());
        }
        Ok(class)
    }
}
