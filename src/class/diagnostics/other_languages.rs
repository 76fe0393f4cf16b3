//! Where Kotlin and Scala put a member that their own source names more simply.

use crate::class::declared::{Kind, declared};
use crate::class::{Overload, Scope, field_names, method_names};
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::types::CONSTRUCTOR;
use crate::vm::{ClassRef, Env};

/// Adds a line to the failure to find `name` in `class`, if those compilers explain it.
#[cold]
pub fn with_language_hint(env: &Env, class: &ClassRef, name: &str, error: Error) -> Error {
    if error.kind() != ErrorKind::NoMatch || class.info().is_jdk || class.ty().component().is_some()
    {
        return error;
    }
    let hints = [mangled_name, default_arguments, singleton];
    match hints.iter().find_map(|hint| hint(env, class, name).ok()?) {
        Some(hint) => error!(NoMatch, "{error}\n  {hint}"),
        None => error,
    }
}

pub(super) fn scala_object(class: &str) -> String {
    format!("jvm.class({:?})?.get_static::<Object>(\"MODULE$\") gives it", excerpt(class))
}

/// Kotlin adds `-hash` for a value class in the signature, and `$module` for `internal`.
fn mangled_name(env: &Env, class: &ClassRef, name: &str) -> Result<Option<String>> {
    let is_callable =
        |name: &str| Result::<_>::Ok(!Scope::default().overloads(env, class, name)?.is_empty());
    let marks: &[char] = if is_callable(name)? { &['-'] } else { &['-', '$'] };
    for other in method_names(env, class)? {
        let is_mangled = other.strip_prefix(name).is_some_and(|rest| rest.starts_with(marks));
        if is_mangled && !other.contains("$default") && is_callable(&other)? {
            let other = excerpt(&other);
            return Ok(Some(format!(
                "its compiler has mangled the name to {other}; pass that to call or call_static"
            )));
        }
    }
    Ok(None)
}

fn default_arguments(env: &Env, class: &ClassRef, name: &str) -> Result<Option<String>> {
    const ADVICE: &str = "default arguments are not filled in; pass them all";
    if name == CONSTRUCTOR {
        // The marker alone is that of a private constructor. Defaults put a mask before it.
        let marker = "ILkotlin/jvm/internal/DefaultConstructorMarker;)V";
        let mut all = declared(env, class, Kind::Constructors)?.values().flatten();
        if all.any(|constructor| constructor.descriptor.ends_with(marker)) {
            return Ok(Some(format!("Kotlin's {ADVICE}")));
        }
    }
    let filler = format!("{}$default", name.replace(CONSTRUCTOR, "$lessinit$greater"));
    let names = method_names(env, class)?;
    if names.contains(&*filler) {
        return Ok(Some(format!("Kotlin's {ADVICE}, or pin {filler} with Class::method")));
    }
    let getter = names.iter().find(|it| it.starts_with(&format!("{filler}$")));
    Ok(getter.map(|getter| format!("Scala's {ADVICE}, as {getter} and its like give them")))
}

/// An `object` or a companion, whose members are those of an instance in a static field.
fn singleton(env: &Env, class: &ClassRef, name: &str) -> Result<Option<String>> {
    let loader = class.loader(env)?;
    let has_it = |holder: &ClassRef| -> Result<bool> {
        let methods = Scope::default().overloads(env, holder, name)?;
        let is_own = |it: &Overload| it.declaration.holder_type.name() != "java.lang.Object";
        Ok(methods.iter().any(|it| !it.modifiers.is_static() && is_own(it)))
    };
    for field in declared(env, class, Kind::Fields)?.values().flatten() {
        let holder = match &*field.name {
            "INSTANCE" => class.name().to_owned(),
            companion => format!("{}${companion}", class.name()),
        };
        if field.modifiers.is_static()
            && field.modifiers.is_public()
            && *field.descriptor == format!("L{};", holder.replace('.', "/"))
        {
            let holder = env.load_class(&holder, loader.as_deref())?;
            let (class_name, field) = (class.ty().short_name(), &field.name);
            if name == CONSTRUCTOR && holder == *class {
                return Ok(Some(format!("its one object is `{class_name}::{field}`")));
            } else if has_it(&holder)? {
                return Ok(Some(format!(
                    "that is a method of its {field}; write `{class_name}::{field}.{name}(..)`"
                )));
            }
        }
    }
    let object = format!("{}$", class.name().strip_suffix('$').unwrap_or(class.name()));
    let holder = env.load_class(&object, loader.as_deref())?;
    let is_wanted = field_names(env, &holder)?.contains("MODULE$")
        && (matches!(name, "MODULE" | "MODULE$" | "INSTANCE" | CONSTRUCTOR) || has_it(&holder)?);
    Ok(is_wanted.then(|| format!("see its Scala object; {}", scala_object(&object))))
}
