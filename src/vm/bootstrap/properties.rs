//! The JVM's system properties.

use std::path::PathBuf;

use crate::error::Result;
use crate::vm::{Env, KnownMethod, Operand, class_path};

impl Env {
    pub fn property(&self, name: &str) -> Result<Option<String>> {
        static GET: KnownMethod = KnownMethod::of_class(
            "java.lang.System",
            "getProperty",
            "(Ljava/lang/String;)Ljava/lang/String;",
        );
        GET.call_static(self, [Operand::Text(name)])?.text(self)
    }

    pub(in crate::vm) fn set_property(&self, name: &str, value: &str) -> Result<()> {
        static SET: KnownMethod = KnownMethod::of_class(
            "java.lang.System",
            "setProperty",
            "(Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;",
        );
        SET.call_static(self, [Operand::Text(name), Operand::Text(value)]).map(drop)
    }

    /// The entries of the system class path.
    pub fn class_path(&self) -> Result<Vec<PathBuf>> {
        Ok(class_path::expand(self.property("java.class.path")?.unwrap_or_default().as_ref()))
    }
}
