//! Paths.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::{FromJava, Takes, ToJava, misfit, via_operand, via_outcome};
use crate::error::{Error, Result, error, excerpt};
use crate::handle::{Class, Jvm, Object, Value};
use crate::types::CONSTRUCTOR;
use crate::vm::{Env, KnownMethod, Operand, Outcome, helper};

const PATH: &str = "java.nio.file.Path";
const FILE: &str = "java.io.File";

/// Passes a path as a `java.io.File`. Without it, a path is a `java.nio.file.Path`.
///
/// ```
/// use jcall::{File, java};
///
/// let manifest = java!(java::util::Scanner::new(File("Cargo.toml")))?;
/// assert_eq!(java!(manifest.nextLine() as String)?, "[package]");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct File<P>(pub P);

impl<P: AsRef<Path>> ToJava for File<P> {
    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        jvm.class(FILE).map(Some)
    }

    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        static NEW: KnownMethod =
            KnownMethod::of_object(FILE, CONSTRUCTOR, "(Ljava/lang/String;)V");
        let text = for_java(env, self.0.as_ref())?;
        NEW.call_static(env, [Operand::Text(&text)])?.expect_local().map(Operand::Local)
    }
}

/// The text by which Java finds the file that Rust means. Java resolves a relative path against the
/// folder that it started in, so once the process has left that, the path is made absolute.
pub(crate) fn for_java<'p>(env: &Env, path: &'p Path) -> Result<Cow<'p, str>> {
    let not_unicode = |path: &Path| {
        error!(Conversion, "the path {} is not Unicode", excerpt(&path.to_string_lossy()))
    };
    if path.is_relative() {
        let current = std::env::current_dir()
            .map_err(|error| Error::from(error).context("the current folder"))?;
        if !is_javas_folder(env, &current)? {
            let absolute = current.join(path).into_os_string().into_string();
            return absolute.map(Cow::Owned).map_err(|path| not_unicode(path.as_ref()));
        }
    }
    path.to_str().map(Cow::Borrowed).ok_or_else(|| not_unicode(path))
}

fn is_javas_folder(env: &Env, folder: &Path) -> Result<bool> {
    static KNOWN: OnceLock<String> = OnceLock::new();
    let javas = match KNOWN.get() {
        Some(known) => known,
        None => {
            let text = helper!(Unwrap::workingFolder).call_static(env, [])?.text(env)?;
            KNOWN.get_or_init(|| text.unwrap_or_default())
        }
    };
    // Where Java's locale cannot spell the folder's name, an absolute path would not help it.
    let is_misspelt = javas.contains(['?', '\u{FFFD}']) && !folder.as_os_str().is_ascii();
    Ok(is_misspelt || folder == Path::new(javas))
}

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
        let (text, jvm) = (for_java(env, self)?, Jvm::ready()?);
        let no_more = Operand::Local(env.new_array(&jvm.0.string, 0)?);
        let path = OF.call_static(env, [Operand::Text(&text), no_more])?.expect_local()?;
        Ok(Operand::Shared(Object::from_local(path)?.cast(&jvm.class(PATH)?)?.0))
    }
}

/// From a `File`, or a `Path` of the default file system.
impl FromJava for PathBuf {
    const TAKES: Takes = Takes::SOME_OBJECTS.only(&["java.nio.file.Path", "java.io.File"]);

    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        let text = match &outcome {
            Outcome::Object(object) => {
                helper!(Unwrap::path).call_static(env, [Operand::Borrowed(object)])?
            }
            _ => Outcome::Null,
        };
        match text {
            Outcome::Null => Err(misfit(env, &outcome, "PathBuf")),
            text => String::from_outcome(env, text).map(Self::from),
        }
    }
}
