//! Where the running JVM came from.

use std::ffi::OsString;
use std::fmt;

#[derive(Clone, Debug)]
pub struct Origin {
    pub discovery: Discovery,
    /// The user's options, also those from files and the environment. None for a JVM that we joined.
    pub(in crate::vm) options: Vec<OsString>,
}

impl Origin {
    /// Whether the user gave the JVM such an option, in any way.
    pub fn has_option(&self, is_wanted: impl Fn(&str) -> bool) -> bool {
        self.options.iter().any(|option| is_wanted(&option.to_string_lossy()))
    }
}

/// How the running JVM was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Discovery {
    /// The builder named its home.
    Builder,
    /// `JAVA_HOME` named its home.
    JavaHome,
    /// Its `java` is on `PATH`.
    Path,
    /// It is in one of the platform's usual folders.
    UsualFolder,
    /// Other code in this process had started it.
    Joined,
    /// `jcall bundle` put it beside the program.
    Bundle,
}

impl fmt::Display for Discovery {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Builder => "the given Java home",
            Self::JavaHome => "JAVA_HOME",
            Self::Path => "java on PATH",
            Self::UsualFolder => "the usual install folders",
            Self::Bundle => "the program's bundle",
            Self::Joined => "the JVM already in this process",
        })
    }
}
