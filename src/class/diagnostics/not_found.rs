//! The error for a class that cannot be found, with the likely causes.

use std::fmt;
use std::sync::OnceLock;

use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::vm::{Env, Global, KnownMethod, Operand, Reference};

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
    cause.retold(ErrorKind::ClassNotFound, report)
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

/// The JDK's public classes that a name such as `List` or `Map.Entry` may mean, likeliest first.
fn jdk_classes_named(env: &Env, name: &str) -> Result<Vec<String>> {
    static IN_JDK: KnownMethod = KnownMethod::of_class(
        "jcall.runtime.MissingClasses",
        "inJdk",
        "(Ljava/lang/String;)Ljava/lang/String;",
    );
    let names = IN_JDK.call_static(env, [Operand::Text(name)])?.text(env)?.unwrap_or_default();
    Ok(names.split_terminator(' ').map(str::to_owned).collect())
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
        let in_jdk = env.and_then(|env| jdk_classes_named(env, name).ok()).unwrap_or_default();
        let hint = match &in_jdk[..] {
            [] if name.contains('.') => String::new(),
            [] => "; is its package missing from the name?".into(),
            names => format!("; did you mean {}?", names.join(" or ")),
        };
        match name.contains('.') {
            true => format!("no class {shown} on the class path{hint}"),
            false => format!("no class {shown} in java.lang or the default package{hint}"),
        }
    }

    /// A line for each class path entry that cannot hold what its user may think it does.
    fn suspect_entries(&self, env: &Env) -> Result<String> {
        static NESTED: KnownMethod = KnownMethod::of_class(
            "jcall.runtime.MissingClasses",
            "nestedArchives",
            "(Ljava/lang/ClassLoader;Ljava/lang/String;)Ljava/lang/String;",
        );
        let entries = env.class_path()?;
        let mut lines = String::new();
        for entry in entries.iter().filter(|entry| !entry.exists()).take(10) {
            let entry = excerpt(&entry.to_string_lossy());
            lines += &format!("\n  class path entry does not exist: {entry}");
        }
        let entries: Vec<_> = entries.iter().map(|entry| entry.to_string_lossy()).collect();
        let (loader, entries) = (self.loader.as_deref(), entries.join("\0"));
        let found = NESTED.call_static(env, [loader.into(), Operand::Text(&entries)])?.text(env)?;
        for (folder, entry) in
            found.iter().flat_map(|all| all.split('\0')).filter_map(|it| it.split_once(' '))
        {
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

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message.get_or_init(|| {
            let env = Env::current().ok();
            let entries = env.as_ref().and_then(|env| self.suspect_entries(env).ok());
            self.headline(env.as_ref()) + &entries.unwrap_or_default()
        }))
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Report {}
