//! Rewords an error that comes of mixing up `::` and `.`, or a class and its `Class` object.

use crate::class::is_simply_absent;
use crate::error::{Error, ErrorKind, error};
use crate::handle::{Class, Jvm};

fn find(name: &str) -> Option<Class> {
    Jvm::ready().ok()?.class(name).ok()
}

/// For the class in `name::member`, or after `instanceof`. It is in none of the `wildcards`.
#[cold]
pub fn in_class(
    error: Error,
    name: &str,
    member: Option<&str>,
    wildcards: Option<String>,
) -> Error {
    if error.kind() != ErrorKind::ClassNotFound {
        return error;
    }
    if let Some(hint) = member.and_then(|member| misplaced_colons(name, member)) {
        return hint;
    }
    match wildcards.filter(|_| is_simply_absent(&error) && !name.starts_with(char::is_lowercase)) {
        Some(wildcards) => {
            let message = format!("{error}\n  nor is it a public class of the imports {wildcards}");
            error.reworded(ErrorKind::ClassNotFound, message)
        }
        None => error,
    }
}

fn misplaced_colons(name: &str, member: &str) -> Option<Error> {
    let is_field = |&(holder, last): &(&str, &str)| {
        find(holder).is_some_and(|holder| matches!(holder.lookup().find_field(last), Ok(Some(_))))
    };
    if let Some((_, field)) = name.rsplit_once('.').filter(is_field) {
        return Some(error!(
            ClassNotFound,
            "{name} is a field and not a class; write `{field}.{member}`"
        ));
    }
    find(&format!("{name}.{member}")).map(|_| {
        error!(
            ClassNotFound,
            "{name}.{member} is a class; write `{member}::new(..)`, or `{member}::class`"
        )
    })
}

/// For `class.name(..)`.
#[cold]
pub fn in_call(error: Error, class: &Class, name: &str) -> Error {
    let has_it = |class: &Class, is_static| {
        let methods = class.lookup().methods_named(name);
        methods.is_ok_and(|mut all| all.any(|method| method.modifiers().is_static() == is_static))
    };
    if error.kind() == ErrorKind::NoMatch
        && !has_it(class, true)
        && find("java.lang.Class").is_some_and(|class| has_it(&class, false))
    {
        return error!(
            NoMatch,
            "{error}\n  for that of java.lang.Class, write `.class.{name}(..)`"
        );
    }
    // Kotlin's `Companion` is a class as well as a field.
    if let Some((outer, field)) = class.canonical_name().rsplit_once('.')
        && error.kind() == ErrorKind::NoMatch
        && has_it(class, false)
        && find(outer).is_some_and(|outer| matches!(outer.lookup().find_field(field), Ok(Some(_))))
    {
        return error!(
            NoMatch,
            "{error}\n  for the object in the field, write `{field}.{name}(..)`"
        );
    }
    error
}

/// For `class.name`.
#[cold]
pub fn in_field(error: Error, class: &Class, name: &str) -> Error {
    let nested = format!("{}.{name}", class.canonical_name());
    if error.kind() == ErrorKind::NoMatch && find(&nested).is_some() {
        return error!(NoMatch, "{nested} is a class and not a field; write `::` after it");
    }
    error
}
