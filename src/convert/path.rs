//! Paths.

use std::path::{Path, PathBuf};

use super::{FromJava, ToJava, misfit, via_operand, via_outcome};
use crate::error::{Result, error, excerpt};
use crate::handle::{Class, Jvm, Object, Value};
use crate::vm::{Env, KnownMethod, Operand, Outcome};

const PATH: &str = "java.nio.file.Path";

impl ToJava for Path {
    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        jvm.class(PATH).map(Some)
    }

    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        static OF: KnownMethod = KnownMethod::of_class(
            PATH,
            "of",
            "(Ljava/lang/String;[Ljava/lang/String;)Ljava/nio/file/Path;",
        );
        let text = self.to_str().ok_or_else(|| {
            error!(Conversion, "the path {} is not Unicode", excerpt(&self.to_string_lossy()))
        })?;
        let jvm = Jvm::ready()?;
        let no_more = Operand::Local(env.new_array(&jvm.0.string, 0)?);
        let path = OF.call_static(env, [Operand::Text(text), no_more])?.expect_local()?;
        Ok(Operand::Shared(Object::from_local(path)?.cast(&jvm.class(PATH)?)?.0))
    }
}

/// From a `File`, or a `Path` of the default file system.
impl FromJava for PathBuf {
    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        static TEXT_OF: KnownMethod = KnownMethod::of_class(
            "jcall.transfer.Unwrap",
            "path",
            "(Ljava/lang/Object;)Ljava/lang/String;",
        );
        let text = match &outcome {
            Outcome::Object(object) => TEXT_OF.call_static(env, [Operand::Borrowed(object)])?,
            _ => Outcome::Null,
        };
        match text {
            Outcome::Null => Err(misfit(env, &outcome, "PathBuf")),
            text => String::from_outcome(env, text).map(Self::from),
        }
    }
}
