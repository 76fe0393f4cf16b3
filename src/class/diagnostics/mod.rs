//! The errors of a lookup, written so that the reader can mend the call without the Javadoc.

mod not_found;
mod other_languages;
mod remedy;

use std::sync::Arc;

pub use not_found::{is_simply_absent, not_found};
pub use other_languages::with_language_hint;
pub use remedy::remedy;

use super::method_map::declarations;
use super::{
    Access, Declaration, Overload, OverloadChoice, Scope, access, declared_methods, method_names,
    supertypes,
};
use crate::error::{Error, Result, error, excerpt};
use crate::resolve::{Verdict, table};
use crate::types::{CONSTRUCTOR, Type};
use crate::vm::{ClassRef, Env};

pub(super) fn ambiguous(choice: &OverloadChoice<'_>, tied: &[usize]) -> Error {
    let (first, rivals) =
        (&choice.rivals[tied[0]], tied.iter().map(|&index| &choice.rivals[index]));
    if rivals.clone().any(|rival| rival.owner.key() != first.owner.key()) {
        let line = |rival: &Arc<Overload>| {
            format!("\n  {}.{rival}", rival.declaration.holder_type.canonical_name())
        };
        let (name, rivals) = (excerpt(choice.name), String::from_iter(rivals.map(line)));
        return error!(
            Ambiguous,
            "{name} is ambiguous; put the class of one of these before it:{rivals}"
        );
    }
    let rivals = listing(rivals);
    let remedy = match tied[1..].iter().all(|&it| choice.rivals[it].differs_only_in_result(first)) {
        true => "these differ only in their results, so pin one",
        false => "cast an argument, or pin one of these",
    };
    error!(Ambiguous, "{} is ambiguous; {remedy}:{rivals}", call_text(choice))
}

pub(super) fn none_fits(env: &Env, choice: &OverloadChoice<'_>) -> Result<Error> {
    let OverloadChoice { class, name, scope, arguments, .. } = choice;
    if scope.is_probe {
        return Ok(unexplained());
    }
    let row = |rival: &Arc<Overload>| Ok((rival.to_string(), choice.why_it_lost(rival)?));
    let mut rows = choice.rivals.iter().map(row).collect::<Result<Vec<_>>>()?;
    let wider = OverloadChoice::by_name(
        env,
        class,
        name,
        Scope { private: true, ..*scope },
        arguments.clone(),
    )?;
    if let Verdict::Chosen(index, _) = wider.verdict
        && !wider.rivals[index].modifiers.is_public()
    {
        rows.push((wider.rivals[index].to_string(), format!("fits, but {NOT_PUBLIC}")));
    }
    let scope = Scope { synthetic: true, ..*scope };
    let wider = OverloadChoice::by_name(env, class, name, scope, arguments.clone())?;
    if let Verdict::Chosen(index, _) = wider.verdict {
        rows.push((wider.rivals[index].to_string(), format!("fits, but {SYNTHETIC}")));
    }
    Ok(error!(NoMatch, "no {} {}{}", noun(name), call_text(choice), table(&rows)))
}

/// For an overload that was only listed or inspected.
pub(super) fn locked(env: &Env, overload: &Overload) -> Result<Error> {
    let (declaration, scope) = (&overload.declaration, Scope { private: true, ..Scope::default() });
    let what = format!("{}.{overload}", declaration.holder_type.canonical_name());
    let reason = out_of_scope(env, &declaration.holder.class(env)?, declaration, &what, scope)?;
    Ok(error!(Inaccessible, "{reason}"))
}

const NOT_PUBLIC: &str = "is not public; Class::lookup().private() reaches it";
const SYNTHETIC: &str = "is synthetic, so no call by name reaches it; pin it with Class::method";

/// For a [probe](Scope::is_probe).
pub(super) fn unexplained() -> Error {
    error!(NoMatch, "no match")
}

/// For a name that has no overloads in `scope`.
pub(super) fn no_such_name(env: &Env, class: &ClassRef, name: &str, scope: Scope) -> Result<Error> {
    let class_name = class.ty().canonical_name();
    let declared = declarations(env, class, &supertypes(env, class)?, name)?;
    let what = if name == CONSTRUCTOR {
        format!("the constructor of {class_name}")
    } else {
        format!("{class_name}.{}", excerpt(name))
    };
    if let Some(declaration) = declared.iter().find(|it| !it.modifiers.is_synthetic()) {
        if name == CONSTRUCTOR && !scope.private && !scope.is_probe {
            let names = factories(env, class)?.join(", ");
            if !names.is_empty() {
                return Ok(error!(NoMatch, "{what} is not public; see its static {names}"));
            }
        }
        return out_of_scope(env, class, declaration, &what, scope);
    }
    if scope.is_probe {
        return Ok(unexplained());
    }
    if !(Scope { synthetic: true, ..scope }).overloads(env, class, name)?.is_empty() {
        return Ok(error!(NoMatch, "{what} {SYNTHETIC}"));
    }
    if name == CONSTRUCTOR {
        return Ok(error!(NoMatch, "{class_name} has no constructor"));
    }
    let mut names = Vec::new();
    for near in nearest(name, method_names(env, class)?) {
        if !scope.overloads(env, class, &near)?.is_empty() {
            names.push(near);
        }
    }
    Ok(error!(
        NoMatch,
        "{class_name} has no method named {}{}",
        excerpt(name),
        did_you_mean(&names)
    ))
}

/// The first few static methods that give an object of the class, or of a builder nested in it.
fn factories(env: &Env, class: &ClassRef) -> Result<Vec<Box<str>>> {
    let own = format!("L{}", class.name().replace('.', "/"));
    let is_factory = |method: &Arc<Declaration>| {
        let result = method.descriptor.rsplit(')').next().and_then(|it| it.strip_prefix(&own));
        let is_builder = |rest: &str| rest.starts_with('$') && rest.ends_with("Builder;");
        method.modifiers.is_public()
            && method.modifiers.is_static()
            && result.is_some_and(|rest| rest == ";" || is_builder(rest))
    };
    let methods = declared_methods(env, class)?;
    let factories = methods.iter().filter(|(_, overloads)| overloads.iter().any(is_factory));
    let mut names: Vec<_> = factories.map(|(name, _)| name.clone()).collect();
    names.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
    names.truncate(5);
    Ok(names)
}

/// For a member that exists, but not in `scope`.
pub(super) fn out_of_scope(
    env: &Env,
    class: &ClassRef,
    member: &Declaration,
    what: &str,
    scope: Scope,
) -> Result<Error> {
    let holder = member.holder_type.canonical_name();
    let access = access(env, &member.holder.class(env)?)?;
    Ok(if scope.static_only && !member.modifiers.is_static() {
        error!(NoMatch, "{what} is not static")
    } else if !scope.admits(class, member) {
        error!(NoMatch, "{what} is inherited from {holder}, and the lookup is for declared members")
    } else if member.modifiers.is_public() {
        error!(
            Inaccessible,
            "{what} is out of reach, since {holder} is not public or its module does not export it"
        )
    } else if access == Access::Open {
        error!(NoMatch, "{what} {NOT_PUBLIC}")
    } else if scope.private {
        error!(
            Inaccessible,
            "{what} is not public, and the module of {holder} does not open its package; see --add-opens"
        )
    } else {
        error!(NoMatch, "{what} is not public")
    })
}

/// The names that `name` may be a slip for, likeliest first. It is never among them.
pub fn nearest(name: &str, names: impl IntoIterator<Item = Box<str>>) -> Vec<Box<str>> {
    let plain = |name: &str| name.to_lowercase().replace('_', "");
    let (wanted, allowed) = (plain(name), (name.len() / 3).clamp(1, 3));
    let distance = |other: Box<str>| {
        let plain = plain(&other);
        (plain.len().abs_diff(wanted.len()) <= allowed)
            .then(|| (strsim::osa_distance(&wanted, &plain), other))
    };
    let mut near: Vec<_> = names
        .into_iter()
        .filter(|other| **other != *name)
        .filter_map(distance)
        .filter(|(distance, _)| *distance <= allowed)
        .collect();
    near.sort();
    near.into_iter().map(|(_, name)| name).collect()
}

pub fn did_you_mean(names: &[Box<str>]) -> String {
    names.first().map_or(String::new(), |name| format!("; did you mean {name}?"))
}

/// One overload a line, with full names where short ones would read alike.
pub(super) fn listing<'a>(overloads: impl Iterator<Item = &'a Arc<Overload>> + Clone) -> String {
    let is_unique = |overload: &Overload| {
        overloads.clone().filter(|other| other.to_string() == overload.to_string()).count() == 1
    };
    let line = |overload: &Arc<Overload>| {
        overload.signature(if is_unique(overload) {
            Type::short_name
        } else {
            Type::canonical_name
        })
    };
    overloads.clone().map(|overload| format!("\n  {}", line(overload))).collect()
}

pub(super) fn noun(name: &str) -> &'static str {
    if name == CONSTRUCTOR { "constructor" } else { "method" }
}

pub(super) fn member_text(
    class: &ClassRef,
    name: &str,
    parameters: impl Iterator<Item = String>,
) -> String {
    let class = class.ty().canonical_name();
    let parameters = excerpt(&parameters.collect::<Vec<_>>().join(", "));
    if name == CONSTRUCTOR {
        format!("{class}({parameters})")
    } else {
        format!("{class}.{}({parameters})", excerpt(name))
    }
}

fn call_text(choice: &OverloadChoice<'_>) -> String {
    member_text(choice.class, choice.name, choice.arguments.iter().map(Type::to_string))
}
