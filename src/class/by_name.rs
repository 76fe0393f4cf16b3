//! Finds a class by any name that a person writes.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use super::diagnostics::{is_simply_absent, not_found};
use super::supertypes;
use crate::error::{ErrorKind, Result, error, excerpt};
use crate::sync::{Trie, hash_text};
use crate::types::{Primitive, TypeName};
use crate::vm::{ClassRef, Env, Operand, Reference, helper};

/// How many of a name's last segments may be member classes.
const MAX_NESTING: usize = 32;
const MAX_REMEMBERED: usize = 1 << 14;
const LONGEST_REMEMBERED: usize = 256;

/// The classes of the system loader, by the text that found them.
static REMEMBERED: LazyLock<Trie<(Box<str>, ClassRef), MAX_REMEMBERED>> =
    LazyLock::new(Trie::default);

/// Until some source has been compiled, a failed lookup need not ask for its classes.
static HAS_COMPILED: AtomicBool = AtomicBool::new(false);

pub fn note_compiled() {
    HAS_COMPILED.store(true, Ordering::Relaxed);
}

/// Loads a class without initializing it. With no `loader`, these are asked in turn: the loader of
/// this library, if Java has loaded it; the system loader; the thread's context loader.
#[inline(always)]
pub fn lookup_class(env: &Env, text: &str, loader: Option<&Reference>) -> Result<ClassRef> {
    match REMEMBERED.get(hash_text(text), |(known, _)| **known == *text) {
        Some((_, class)) if loader.is_none() => Ok(class.clone()),
        _ => search(env, text, loader, MAX_NESTING),
    }
}

/// [`lookup_class`], for a class that is no member of another. A miss costs one exception, and not one
/// for each segment.
pub fn lookup_top_level(env: &Env, text: &str) -> Result<ClassRef> {
    search(env, text, None, 0)
}

/// Whether [`lookup_class`] has found a class for `text` that it will find always, and on any thread.
pub fn is_on_class_path(text: &str) -> bool {
    REMEMBERED.get(hash_text(text), |(known, _)| **known == *text).is_some()
}

#[inline(never)]
fn search(env: &Env, text: &str, loader: Option<&Reference>, nesting: usize) -> Result<ClassRef> {
    let system = env.system_loader()?;
    let name = match TypeName::parse(text) {
        // A class file allows names that source code does not.
        Err(error) if error.kind() == ErrorKind::Syntax => {
            return env.load_class(text, loader.or(Some(system))).map_err(|_| error);
        }
        name => name?,
    };
    let own = if loader.is_none() { env.library_loader()? } else { None };
    let found = match own.map(|own| find_type(env, &name, &own, nesting)) {
        Some(found) if !found.as_ref().is_err_and(is_simply_absent) => found,
        _ => find_type(env, &name, loader.unwrap_or(system), nesting),
    };
    let missing = match found {
        Ok(class) => {
            if loader.is_none() && class.is_permanent() && text.len() <= LONGEST_REMEMBERED {
                let entry = (text.into(), class.clone());
                let _ = REMEMBERED.insert(hash_text(text), |(known, _)| **known == *text, entry, 1);
            }
            return Ok(class);
        }
        Err(error) => error,
    };
    if is_simply_absent(&missing)
        && let Some(class) = find_compiled(env, &name, loader.unwrap_or(system), nesting)
    {
        return Ok(class);
    }
    if loader.is_none()
        && is_simply_absent(&missing)
        && let Some(context) = env.context_loader()?.filter(|context| !context.is_same(env, system))
    {
        return find_type(env, &name, &context, nesting)
            .map_err(|error| not_found(env, &name.base, &context, error));
    }
    Err(not_found(env, &name.base, loader.unwrap_or(system), missing))
}

/// Among the classes that were compiled in memory for `loader`.
fn find_compiled(
    env: &Env,
    name: &TypeName,
    loader: &Reference,
    nesting: usize,
) -> Option<ClassRef> {
    if !HAS_COMPILED.load(Ordering::Relaxed) {
        return None;
    }
    let catalog = helper!(Compiler::catalogOf)
        .call_static(env, [Operand::Borrowed(loader)])
        .ok()?
        .into_local()?;
    find_type(env, name, &catalog, nesting).ok()
}

fn find_type(env: &Env, name: &TypeName, loader: &Reference, nesting: usize) -> Result<ClassRef> {
    if name.base == "void" && name.dimensions > 0 {
        return Err(error!(Syntax, "there are no arrays of void"));
    }
    if name.base == "void" || Primitive::from_name(&name.base).is_some() {
        return env.load_type(name, None);
    }
    (0..name.dimensions)
        .try_fold(find_class(env, &name.base, loader, nesting)?, |class, _| class.array_class(env))
}

/// Takes the longest start of the name that is a class, and up to `nesting` segments after that as
/// its member classes.
fn find_class(env: &Env, name: &str, loader: &Reference, nesting: usize) -> Result<ClassRef> {
    let mut first_failure = None;
    let ends = std::iter::once(name.len()).chain(name.rmatch_indices('.').map(|(dot, _)| dot));
    for end in ends.take(nesting + 1) {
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
        let loader = holder.loader(env)?;
        let load = |outer| env.load_class(&format!("{outer}${member}"), loader.as_deref());
        // Scala does not double the `$` that ends the name of an object's class.
        let in_object = |error| holder.name().strip_suffix('$').map_or(Err(error), load);
        match load(holder.name()).or_else(in_object) {
            Err(error) if is_simply_absent(&error) => {}
            Ok(class) if holder != *outer && class.info().modifiers.is_private() => {}
            found => return found,
        }
    }
    Err(env.exception("java.lang.ClassNotFoundException", &format!("{}${member}", outer.name())))
}
