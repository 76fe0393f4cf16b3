//! Finds the overload that a written signature names, and the types that a written site names.

use std::sync::Arc;

use super::{Overload, Scope, diagnostics, generics, lookup_class, supertypes};
use crate::error::{ErrorKind, Result, error, excerpt};
use crate::types::{CONSTRUCTOR, Signature, Type, TypeName};
use crate::vm::{ClassRef, Env};

/// How well a written type matches. A full name wins over one that needs an import.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Full,
    Imported,
    Variable,
}

pub fn pin(env: &Env, class: &ClassRef, text: &str, scope: Scope) -> Result<Arc<Overload>> {
    let mut first_error = None;
    for signature in Signature::readings(text)? {
        match pin_reading(env, class, &signature, scope) {
            Err(error) if error.kind() == ErrorKind::NoMatch => {
                first_error = first_error.or(Some(error))
            }
            found => return found,
        }
    }
    Err(first_error.unwrap_or_else(|| error!(Syntax, "`{}` is not a signature", excerpt(text))))
}

/// The member's name and the argument types in a site such as `max(int, short)`.
pub fn site_types(
    env: &Env,
    class: &ClassRef,
    text: &str,
    scope: Scope,
) -> Result<(String, Vec<Type>)> {
    let signature = Signature::readings(text)?.swap_remove(0);
    let name = member_name(env, class, &signature, scope)?;
    let rivals = scope.overloads(env, class, name)?;
    let loader = class.loader(env)?.filter(|_| !class.is_permanent());
    let type_of = |written: &TypeName| {
        let text = written.to_string();
        if text == "null" {
            return Ok(Type::Null);
        }
        match lookup_class(env, &text, loader.as_deref()) {
            Ok(class) if matches!(class.ty(), Type::Void) => {
                Err(error!(Syntax, "no argument is of type void"))
            }
            Ok(class) => Ok(class.ty().clone()),
            // A simple name may be that of a parameter's class, as if that were imported.
            Err(error) => {
                let mut known = rivals
                    .iter()
                    .flat_map(|rival| &rival.parameters)
                    .flat_map(|ty| [Some(ty), ty.component()])
                    .flatten()
                    .chain([class.ty()]);
                known.find(|ty| written.could_name(ty.name())).cloned().ok_or(error)
            }
        }
    };
    Ok((name.to_owned(), signature.parameters.iter().map(type_of).collect::<Result<_>>()?))
}

/// A constructor may be written under its class's name.
fn member_name<'s>(
    env: &Env,
    class: &ClassRef,
    signature: &'s Signature,
    scope: Scope,
) -> Result<&'s str> {
    let as_type = |base: String| TypeName { base, dimensions: 0 };
    let path =
        signature.qualifier.iter().chain([&signature.name]).cloned().collect::<Vec<_>>().join(".");
    if as_type(path).could_name(class.name())
        && scope.overloads(env, class, &signature.name)?.is_empty()
    {
        return Ok(CONSTRUCTOR);
    }
    if let Some(qualifier) = signature.qualifier.clone().map(as_type)
        && !supertypes(env, class)?.iter().any(|holder| qualifier.could_name(holder.name()))
    {
        return Err(error!(
            NoMatch,
            "the signature is of a member of {}, which {} is not",
            excerpt(&qualifier.base),
            class.name()
        ));
    }
    Ok(&signature.name)
}

fn pin_reading(
    env: &Env,
    class: &ClassRef,
    signature: &Signature,
    scope: Scope,
) -> Result<Arc<Overload>> {
    let name = member_name(env, class, signature, scope)?;
    let rivals = scope.overloads(env, class, name)?;
    if rivals.is_empty() {
        return Err(diagnostics::no_such_name(env, class, name, scope)?);
    }
    let mut best = best_matches(&rivals, signature, |_| Ok(Vec::new()))?;
    if best.is_empty() {
        best = best_matches(&rivals, signature, |rival| {
            generics::written_types(env, &rival.declaration)
        })?;
    }
    let wanted =
        diagnostics::member_text(class, name, signature.parameters.iter().map(TypeName::to_string));
    match (&best[..], &signature.result) {
        ([only], Some(result)) if !returns(env, only, result)? => Err(error!(
            NoMatch,
            "{wanted} returns {}, not {}",
            only.result(env, class)?,
            excerpt(&result.to_string())
        )),
        ([only], _) => Ok(Arc::clone(only)),
        ([], _) => Err(error!(
            NoMatch,
            "no {} {wanted}; there are:{}",
            diagnostics::noun(name),
            diagnostics::listing(rivals.iter())
        )),
        _ => Err(error!(
            Ambiguous,
            "{wanted} could be any of these; write the types in full:{}",
            diagnostics::listing(best.iter())
        )),
    }
}

/// `written_types` gives a rival's result and parameters as its source has them, or nothing.
fn best_matches(
    rivals: &[Arc<Overload>],
    signature: &Signature,
    written_types: impl Fn(&Overload) -> Result<Vec<String>>,
) -> Result<Vec<Arc<Overload>>> {
    let mut matches = Vec::new();
    for rival in rivals.iter().filter(|rival| rival.parameters.len() == signature.parameters.len())
    {
        let in_source = written_types(rival)?;
        let match_at = |(position, written): (usize, &TypeName)| {
            let types = [&rival.parameters[position], &rival.erased[position]];
            if types.iter().any(|ty| written.names_fully(ty)) {
                Some(Match::Full)
            } else if types.iter().any(|ty| written.could_name(ty.name())) {
                Some(Match::Imported)
            } else {
                (in_source.get(position + 1) == Some(&written.to_string()))
                    .then_some(Match::Variable)
            }
        };
        if let Some(mut each) =
            signature.parameters.iter().enumerate().map(match_at).collect::<Option<Vec<_>>>()
        {
            each.sort_by(|a, b| b.cmp(a));
            matches.push((each, Arc::clone(rival)));
        }
    }
    let best = matches.iter().map(|(each, _)| each.clone()).min();
    Ok(matches
        .into_iter()
        .filter(|(each, _)| Some(each) == best.as_ref())
        .map(|(_, rival)| rival)
        .collect())
}

/// A supertype of the result passes too, since an overridden method or a bridge may return that.
fn returns(env: &Env, overload: &Overload, written: &TypeName) -> Result<bool> {
    let result = overload.erased_result(env)?;
    if written.could_name(result.name())
        || (overload.declaration.is_constructor() && written.base == "void")
    {
        return Ok(true);
    }
    let above =
        env.class_for(&result).and_then(|class| supertypes(env, &class)).unwrap_or_default();
    if above.iter().any(|class| written.could_name(class.name())) {
        return Ok(true);
    }
    // A type variable may be written as itself, or as whatever a subclass binds it to.
    let in_source = generics::written_types(env, &overload.declaration)?;
    let is_variable =
        in_source.first().is_some_and(|source| !source.contains('.') && source != result.name());
    Ok(is_variable
        && (written.dimensions > 0 || crate::types::Primitive::from_name(&written.base).is_none())
        && written.base != "void")
}
