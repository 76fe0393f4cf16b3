//! The error for a class that cannot be found, with the likely causes.

use std::fmt;
use std::path::PathBuf;
use std::sync::OnceLock;

use super::other_languages::scala_object;
use crate::class::lookup_class;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::maven;
use crate::vm::{Env, Global, Operand, Reference, helper};

/// Retells the failure to load `name` from `loader`.
pub fn not_found(env: &Env, name: &str, loader: &Reference, cause: Error) -> Error {
    if !cause.is_class_missing() {
        return cause;
    }
    let report = Report {
        name: name.into(),
        loader: loader.to_global(env).ok(),
        cause: cause.clone(),
        message: OnceLock::new(),
    };
    cause.reworded(ErrorKind::ClassNotFound, report)
}

/// Whether there is no such class, rather than one that cannot be loaded. A file system that
/// ignores case finds a class file of the "wrong name".
pub fn is_simply_absent(error: &Error) -> bool {
    let message =
        || error.exception().and_then(|exception| exception.message()).unwrap_or_default();
    error.is_thrown("java.lang.ClassNotFoundException")
        || (error.is_thrown("java.lang.NoClassDefFoundError")
            && message().contains("(wrong name: "))
}

/// Searches for causes only when it is shown, since programs also probe for classes.
struct Report {
    name: String,
    loader: Option<Global>,
    cause: Error,
    message: OnceLock<String>,
}

impl Report {
    fn headline(&self, env: Option<&Env>) -> String {
        let Self { name, cause, .. } = self;
        let shown = excerpt(name);
        if !is_simply_absent(cause) {
            let needed = cause.exception().filter(|it| it.is("java.lang.NoClassDefFoundError"));
            return match needed.and_then(|exception| exception.message()) {
                Some(needed) => format!(
                    "class {shown} needs {}, which is not on the class path",
                    needed.replace('/', ".")
                ),
                None => format!("class {shown} cannot be loaded: {cause}"),
            };
        }
        let object = format!("{name}$");
        if env.is_some_and(|env| lookup_class(env, &object, self.loader.as_deref()).is_ok()) {
            return format!("no class {shown}, but a Scala object; {}", scala_object(&object));
        }
        let hint = match &env.and_then(|env| self.namesakes(env).ok()).unwrap_or_default()[..] {
            [] if name.contains('.') => String::new(),
            [] => "; is its package missing from the name?".into(),
            names => format!("; did you mean {}?", names.join(" or ")),
        };
        match name.contains('.') {
            true => format!("no class {shown} on the class path{hint}"),
            false => format!("no class {shown} in java.lang or the default package{hint}"),
        }
    }

    /// The classes that the name may mean, likeliest first: the JDK's, or else those in jars.
    fn namesakes(&self, env: &Env) -> Result<Vec<String>> {
        let name = || Operand::Text(&self.name);
        let mut names = helper!(MissingClasses::inJdk)
            .call_static(env, [name()])?
            .text(env)?
            .unwrap_or_default();
        if names.is_empty() {
            let entries = joined(&env.class_path()?);
            let operands = [self.loader.as_deref().into(), Operand::Text(&entries), name()];
            names = helper!(MissingClasses::inJars)
                .call_static(env, operands)?
                .text(env)?
                .unwrap_or_default();
        }
        Ok(names.split_terminator(' ').filter(|it| *it != self.name).map(excerpt).collect())
    }

    /// A line for each class path entry that cannot hold what its user may think it does.
    fn suspect_entries(&self, env: &Env) -> Result<String> {
        let entries = env.class_path()?;
        let mut lines = String::new();
        for entry in entries.iter().filter(|entry| !entry.exists()).take(10) {
            let entry = excerpt(&entry.to_string_lossy());
            lines += &format!("\n  class path entry does not exist: {entry}");
        }
        let (loader, entries) = (self.loader.as_deref(), joined(&entries));
        let found = helper!(MissingClasses::nestedArchives)
            .call_static(env, [loader.into(), Operand::Text(&entries)])?
            .text(env)?;
        for (folder, entry) in
            found.iter().flat_map(|all| all.split('\0')).filter_map(|it| it.split_once(' '))
        {
            if folder == "*" {
                let entry = excerpt(entry);
                lines += &format!(
                    "\n  {entry} is a folder, so its jars are not searched; add {entry}/*"
                );
                continue;
            }
            let what = if folder == "BOOT-INF" { "a Spring Boot jar" } else { "a web archive" };
            lines += &format!(
                "\n  {} is {what}, which keeps its classes under {folder}; unpack it, and put \
                 {folder}/classes and {folder}/lib/* on the class path",
                excerpt(entry)
            );
        }
        Ok(lines)
    }
}

fn joined(entries: &[PathBuf]) -> String {
    entries.iter().map(|entry| entry.to_string_lossy()).collect::<Vec<_>>().join("\0")
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message.get_or_init(|| {
            let env = Env::current().ok();
            let entries = env.as_ref().and_then(|env| self.suspect_entries(env).ok());
            let start = self.headline(env.as_ref()) + &entries.unwrap_or_default();
            maven::warnings_so_far().iter().fold(start, |message, line| message + "\n  " + line)
        }))
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Report {}
