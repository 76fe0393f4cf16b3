//! The `MethodHandles.Lookup` that checks no access, as JNI checks none.

use std::sync::OnceLock;

use crate::error::Result;
use crate::types::Modifiers;
use crate::vm::{Env, FieldId, Global, Reference, Target};

impl Env {
    /// A public method of a class that is not public, such as `StringBuilder.length`, has no handle
    /// otherwise. The field is the JDK's own, so whoever uses this must be able to do without.
    pub(super) fn trusted_lookup(&self) -> Result<&'static Reference> {
        static LOOKUP: OnceLock<Global> = OnceLock::new();
        if let Some(lookup) = LOOKUP.get() {
            return Ok(lookup);
        }
        let class = self.load_class("java.lang.invoke.MethodHandles$Lookup", None)?;
        let field = FieldId::link(
            self,
            &class,
            "IMPL_LOOKUP",
            "Ljava/lang/invoke/MethodHandles$Lookup;",
            Modifiers::STATIC,
        )?;
        let lookup = field.get(self, Target::Class(&class))?.expect_local()?.into_global()?;
        Ok(LOOKUP.get_or_init(|| lookup))
    }
}
