//! Finds a class by any name that a person writes.

use std::sync::LazyLock;

use dashmap::DashMap;

use super::supertypes;
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::types::{Primitive, TypeName};
use crate::vm::{ClassRef, Env, Reference};

/// How many of a name's last segments may be member classes.
const MAX_NESTING: usize = 32;
const MAX_REMEMBERED: usize = 1 << 14;
const LONGEST_REMEMBERED: usize = 256;

/// The classes of the system loader, by the text that found them.
static REMEMBERED: LazyLock<DashMap<Box<str>, ClassRef>> = LazyLock::new(DashMap::new);

/// Loads a class without initializing it. With no `loader`, the system loader is asked and then
/// the thread's context loader.
pub fn lookup_class(env: &Env, text: &str, loader: Option<&Reference>) -> Result<ClassRef> {
    if let Some(class) = REMEMBERED.get(text).filter(|_| loader.is_none()) {
        return Ok(class.clone());
    }
    let name = TypeName::parse(text)?;
    let system = env.system_loader()?;
    let missing = match find_type(env, &name, loader.unwrap_or(system)) {
        Ok(class) => {
            let is_lasting =
                loader.is_none() && class.is_permanent() && text.len() <= LONGEST_REMEMBERED;
            if is_lasting && REMEMBERED.len() < MAX_REMEMBERED {
                REMEMBERED.insert(text.into(), class.clone());
            }
            return Ok(class);
        }
        Err(error) => error,
    };
    if loader.is_none()
        && is_simply_absent(&missing)
        && let Some(context) = env.context_loader()?.filter(|context| !context.is_same(env, system))
    {
        return find_type(env, &name, &context).map_err(|error| not_found(env, &name, error));
    }
    Err(not_found(env, &name, missing))
}

fn find_type(env: &Env, name: &TypeName, loader: &Reference) -> Result<ClassRef> {
    if name.base == "void" && name.dimensions > 0 {
        return Err(error!(Syntax, "there are no arrays of void"));
    }
    if name.base == "void" || Primitive::from_name(&name.base).is_some() {
        return env.load_type(name, None);
    }
    (0..name.dimensions)
        .try_fold(find_class(env, &name.base, loader)?, |class, _| class.array_class(env))
}

/// Takes the longest start of the name that is a class, and the rest as its member classes.
fn find_class(env: &Env, name: &str, loader: &Reference) -> Result<ClassRef> {
    let mut first_failure = None;
    let ends = std::iter::once(name.len()).chain(name.rmatch_indices('.').map(|(dot, _)| dot));
    for end in ends.take(MAX_NESTING + 1) {
        let (outer, members) = name.split_at(end);
        let in_java_lang = (!outer.contains('.')).then(|| format!("java.lang.{outer}"));
        for candidate in [Some(outer), in_java_lang.as_deref()].into_iter().flatten() {
            let descend = |outer| {
                members
                    .split('.')
                    .skip(1)
                    .try_fold(outer, |class, member| member_class(env, &class, member))
            };
            match env.load_class(candidate, Some(loader)).and_then(descend) {
                Err(error) if is_simply_absent(&error) => {
                    first_failure = first_failure.or(Some(error))
                }
                found => return found,
            }
        }
    }
    Err(first_failure.unwrap_or_else(|| error!(ClassNotFound, "no class {}", excerpt(name))))
}

/// A member class is inherited as a field is: `HashMap.Entry` is `Map.Entry`.
pub fn member_class(env: &Env, outer: &ClassRef, member: &str) -> Result<ClassRef> {
    for holder in supertypes(env, outer)? {
        match env.load_class(&format!("{}${member}", holder.name()), holder.loader(env)?.as_deref())
        {
            Err(error) if is_simply_absent(&error) => {}
            Ok(class) if holder != *outer && class.info().modifiers.is_private() => {}
            found => return found,
        }
    }
    Err(env.exception("java.lang.ClassNotFoundException", &format!("{}${member}", outer.name())))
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

fn not_found(env: &Env, name: &TypeName, cause: Error) -> Error {
    if !cause.is_class_missing() {
        return cause;
    }
    let shown = excerpt(&name.base);
    let mut message = if !is_simply_absent(&cause) {
        let needed =
            cause.exception().filter(|exception| exception.is("java.lang.NoClassDefFoundError"));
        match needed.and_then(|exception| exception.message()) {
            Some(needed) => format!(
                "class {shown} needs {}, which is not on the class path",
                needed.replace('/', ".")
            ),
            None => format!("class {shown} cannot be loaded: {cause}"),
        }
    } else if name.base.contains('.') {
        format!("no class {shown} on the class path")
    } else {
        format!(
            "no class {shown} in java.lang or the default package; is its package missing from the name?"
        )
    };
    for entry in
        env.class_path().unwrap_or_default().iter().filter(|entry| !entry.exists()).take(10)
    {
        message +=
            &format!("\n  class path entry does not exist: {}", excerpt(&entry.to_string_lossy()));
    }
    cause.retold(ErrorKind::ClassNotFound, message)
}
