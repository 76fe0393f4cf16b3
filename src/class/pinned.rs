//! Finds the overload that a written signature names, and the types that a written site names.

use std::sync::Arc;

use super::{
    Overload, Scope, declared_methods, diagnostics, generics, lookup_class, memoized, supertypes,
    synthetic,
};
use crate::error::{ErrorKind, Result, error, excerpt};
use crate::types::{CONSTRUCTOR, Primitive, Signature, Type, TypeName};
use crate::vm::{ClassRef, Env};

/// How well a written type matches. A full name wins over one that needs an import.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Full,
    Imported,
    Variable,
    /// For a result: a supertype of it, or anything that a type variable could stand for.
    Wider,
}

pub fn pin(env: &Env, class: &ClassRef, text: &str, scope: Scope) -> Result<Arc<Overload>> {
    let mut first_error = None;
    for signature in readings(env, class, text)? {
        match pin_reading(env, class, &signature, scope) {
            Err(error) if error.kind() == ErrorKind::NoMatch => {
                first_error = first_error.or(Some(error))
            }
            found => return found,
        }
    }
    Err(first_error.unwrap_or_else(|| error!(Syntax, "`{}` is not a signature", excerpt(text))))
}

/// Those of `rivals`, which `class` declares, that a signature names best.
pub fn pin_among(
    env: &Env,
    class: &ClassRef,
    rivals: &[Arc<Overload>],
    text: &str,
) -> Result<Vec<Arc<Overload>>> {
    for signature in readings(env, class, text)? {
        let named = rivals.iter().filter(|rival| *rival.declaration.name == signature.name);
        let best = best_matches(env, &named.cloned().collect::<Vec<_>>(), &signature)?;
        if !best.is_empty() {
            return Ok(best.into_iter().map(|(overload, _)| overload).collect());
        }
    }
    Ok(Vec::new())
}

/// The member's name and the argument types in a site such as `max(int, short)`.
pub fn site_types(
    env: &Env,
    class: &ClassRef,
    text: &str,
    scope: Scope,
) -> Result<(String, Vec<Type>)> {
    let signature = readings(env, class, text)?.swap_remove(0);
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

/// Only the class knows whether `default(int)` or `adds two()` holds the name of a method.
fn readings(env: &Env, class: &ClassRef, text: &str) -> Result<Vec<Signature>> {
    let irregular = memoized(env, class, |env, class| {
        let mut names = Vec::new();
        for holder in supertypes(env, class)?.iter().filter(|holder| !holder.info().is_jdk) {
            let all = declared_methods(env, holder)?.keys();
            names.extend(all.filter(|name| Signature::is_irregular(name)).cloned());
        }
        Ok(names)
    })?;
    Signature::readings(text, irregular)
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
    let has_its_arity = |it: &Arc<Overload>| it.erased.len() == signature.parameters.len();
    if as_type(path).could_name(class.name())
        && (signature.qualifier.is_some()
            || !scope.overloads(env, class, &signature.name)?.iter().any(has_its_arity))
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
    let members = scope.overloads(env, class, name)?;
    if let [(only, Match::Full | Match::Imported)] = &best_matches(env, &members, signature)?[..] {
        return Ok(Arc::clone(only));
    }
    let rivals = Scope { synthetic: true, ..scope }.overloads(env, class, name)?;
    let best = best_matches(env, &rivals, signature)?;
    if let [(only, _)] = &best[..] {
        return Ok(Arc::clone(only));
    }
    // A bridge stays hidden, except from a signature that spells out its whole descriptor.
    if signature.result.is_some() {
        let mut hidden = synthetic::non_members(env, class, name)?.to_vec();
        hidden.retain(|other| scope.admits(class, &other.declaration));
        if let [(only, Match::Full | Match::Imported)] = &best_matches(env, &hidden, signature)?[..]
        {
            return Ok(Arc::clone(only));
        }
    }
    let wanted =
        diagnostics::member_text(class, name, signature.parameters.iter().map(TypeName::to_string));
    if rivals.is_empty() {
        return Err(diagnostics::no_such_name(env, class, name, scope)?);
    } else if let Some((first, _)) = best.first() {
        let needs_result = best[1..].iter().all(|(other, _)| other.differs_only_in_result(first));
        return Err(error!(
            Ambiguous,
            "{wanted} could be any of these; write {}:{}",
            if needs_result { "the result too" } else { "the types in full" },
            diagnostics::listing(best.iter().map(|(rival, _)| rival))
        ));
    } else if scope.is_probe {
        return Err(diagnostics::unexplained());
    }
    let whatever_result =
        best_matches(env, &rivals, &Signature { result: None, ..signature.clone() })?;
    Err(match (&whatever_result[..], &signature.result) {
        ([(only, _)], Some(result)) => error!(
            NoMatch,
            "{wanted} returns {}, not {}",
            only.result(env, class)?,
            excerpt(&result.to_string())
        ),
        _ => error!(
            NoMatch,
            "no {} {wanted}; there are:{}",
            diagnostics::noun(name),
            diagnostics::listing(rivals.iter())
        ),
    })
}

/// The rivals that match best, each with how well its result does.
fn best_matches(
    env: &Env,
    rivals: &[Arc<Overload>],
    signature: &Signature,
) -> Result<Vec<(Arc<Overload>, Match)>> {
    let qualifier = signature.qualifier.clone().map(|base| TypeName { base, dimensions: 0 });
    let is_of_qualifier = |rival: &Overload| {
        qualifier.as_ref().is_some_and(|it| it.names_fully(&rival.declaration.holder_type))
    };
    let mut matches = Vec::new();
    // Generic signatures are read only if the classes alone match nothing.
    for reads_source in [false, true] {
        for rival in rivals.iter().filter(|it| it.erased.len() == signature.parameters.len()) {
            let in_source = match reads_source {
                true => generics::written_types(env, &rival.declaration)?,
                false => Vec::new(),
            };
            if let Some(parameters) = match_parameters(rival, &signature.parameters, &in_source)
                && let Some(result) = match_result(env, rival, signature.result.as_ref())?
            {
                let is_synthetic = rival.modifiers.is_synthetic();
                // Two classes may each have a variable of that name.
                let is_foreign = result == Match::Variable && !is_of_qualifier(rival);
                matches.push(((parameters, result, is_synthetic, is_foreign), rival));
            }
        }
        if !matches.is_empty() {
            break;
        }
    }
    let best = matches.iter().map(|(rank, _)| rank).min();
    let winners = matches.iter().filter(|(rank, _)| Some(rank) == best);
    Ok(winners.map(|((_, result, ..), rival)| (Arc::clone(rival), *result)).collect())
}

/// How well each parameter matches, worst first, and whether only through substitution.
/// `in_source` has the result and the parameters as the source wrote them, or nothing.
fn match_parameters(
    rival: &Overload,
    written: &[TypeName],
    in_source: &[String],
) -> Option<Vec<(Match, bool)>> {
    let match_at = |(position, written): (usize, &TypeName)| {
        let declared = match_type(written, &rival.erased[position]).map(|it| (it, false));
        let substituted = match_type(written, &rival.parameters[position]).map(|it| (it, true));
        let is_in_source = || in_source.get(position + 1).is_some_and(|it| is_written(written, it));
        (declared.into_iter().chain(substituted).min())
            .or_else(|| is_in_source().then_some((Match::Variable, false)))
    };
    let mut each = written.iter().enumerate().map(match_at).collect::<Option<Vec<_>>>()?;
    each.sort_by(|a, b| b.cmp(a));
    Some(each)
}

fn match_type(written: &TypeName, ty: &Type) -> Option<Match> {
    let best = if written.names_fully(ty) { Match::Full } else { Match::Imported };
    written.could_name(ty.name()).then_some(best)
}

fn is_written(written: &TypeName, in_source: &str) -> bool {
    TypeName::parse(in_source).is_ok_and(|name| written.could_name(&name.to_string()))
}

/// A supertype of the result passes too, since an overridden method or a bridge may return that.
fn match_result(env: &Env, rival: &Overload, written: Option<&TypeName>) -> Result<Option<Match>> {
    let Some(written) = written else { return Ok(Some(Match::Full)) };
    if rival.declaration.is_constructor() && written.base == "void" {
        return Ok(Some(Match::Full));
    }
    let result = rival.erased_result(env)?;
    if let Some(found) = match_type(written, &result) {
        return Ok(Some(found));
    }
    // A type variable may be written as itself, or as whatever a subclass binds it to.
    let in_source = generics::written_types(env, &rival.declaration)?.into_iter().next();
    if in_source.is_some_and(|source| is_written(written, &source))
        || written.could_name(rival.result(env, &rival.owner.class(env)?)?.name())
    {
        return Ok(Some(Match::Variable));
    }
    let is_reference = written.dimensions > 0
        || Primitive::from_name(&written.base).is_none() && written.base != "void";
    let above =
        env.class_for(&result).and_then(|class| supertypes(env, &class)).unwrap_or_default();
    let is_wider = above.iter().any(|class| written.could_name(class.name()));
    Ok((is_wider || is_reference && generics::returns_variable(env, &rival.declaration)?)
        .then_some(Match::Wider))
}
