//! The JVM's system properties.

use std::path::PathBuf;

use crate::error::Result;
use crate::vm::{Env, KnownMethod, Operand, start};

impl Env {
    pub fn property(&self, name: &str) -> Result<Option<String>> {
        static GET: KnownMethod = KnownMethod::of_class(
            "java.lang.System",
            "getProperty",
            "(Ljava/lang/String;)Ljava/lang/String;",
        );
        GET.call_static(self, [Operand::Text(name)])?.text(self)
    }

    /// The entries of the system class path.
    pub fn class_path(&self) -> Result<Vec<PathBuf>> {
        Ok(start::class_path::expand(
            self.property("java.class.path")?.unwrap_or_default().as_ref(),
        ))
    }
}
