//! Retells an error that comes of mixing up `::` and `.`, or a class and its `Class` object.

use crate::error::{Error, ErrorKind, error};
use crate::handle::{Class, Jvm};

fn find(name: &str) -> Option<Class> {
    Jvm::ready().ok()?.class(name).ok()
}

/// For the class in `name::member`.
#[cold]
pub fn in_class(error: Error, name: &str, member: &str) -> Error {
    if error.kind() != ErrorKind::ClassNotFound {
        return error;
    }
    let is_field = |&(holder, last): &(&str, &str)| {
        find(holder).is_some_and(|holder| matches!(holder.lookup().find_field(last), Ok(Some(_))))
    };
    if let Some((_, field)) = name.rsplit_once('.').filter(is_field) {
        error!(ClassNotFound, "{name} is a field and not a class; write `{field}.{member}`")
    } else if find(&format!("{name}.{member}")).is_some() {
        error!(
            ClassNotFound,
            "{name}.{member} is a class; write `{member}::new(..)`, or `{member}::class`"
        )
    } else {
        error
    }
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
