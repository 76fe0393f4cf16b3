//! Says why an overload was not chosen.

use super::applicable::{self, Misfit};
use super::{Boxes, Candidate, Phase};
use crate::types::Type;

/// Why `candidate` lost, where `winning` is the phase in which another won, if one did.
/// `remedy` says what to do about an argument that does not fit a parameter.
pub fn why_it_lost(
    candidate: &Candidate<'_>,
    arguments: &[Type],
    winning: Option<Phase>,
    boxes: &Boxes,
    remedy: impl Fn(&Type, &Type) -> Option<String>,
) -> String {
    let check = |phase| applicable::check(candidate, arguments, phase, boxes);
    // An array in the place of the varargs was meant as all of them.
    let ends_with_array = arguments.len() == candidate.parameters.len()
        && arguments.last().is_some_and(|last| last.component().is_some());
    let packs = candidate.is_varargs && !ends_with_array;
    match Phase::ALL.into_iter().find(|&phase| check(phase).is_ok()) {
        Some(phase) if winning.is_some_and(|winning| winning < phase) => {
            format!("fits only in {phase}")
        }
        Some(_) => "fits, but is less specific".into(),
        None => match check(if packs { Phase::Varargs } else { Phase::Boxing }) {
            Err(Misfit::Argument { position, parameter }) => {
                let argument = &arguments[position];
                let remedy =
                    remedy(argument, parameter).map_or(String::new(), |it| format!("; {it}"));
                format!("argument {}: {}{remedy}", position + 1, mismatch(argument, parameter))
            }
            _ => arity(candidate),
        },
    }
}

fn arity(candidate: &Candidate<'_>) -> String {
    let least = if candidate.is_varargs { "at least " } else { "" };
    match candidate.parameters.len().saturating_sub(usize::from(candidate.is_varargs)) {
        0 => "takes no arguments".into(),
        1 => format!("takes {least}1 argument"),
        count => format!("takes {least}{count} arguments"),
    }
}

fn mismatch(argument: &Type, parameter: &Type) -> String {
    let is_numeric = |ty: &Type| ty.primitive().is_some_and(|kind| kind.name() != "boolean");
    if argument.name() == parameter.name() && argument != parameter {
        format!("{argument} comes from another class loader than this method's {parameter}")
    } else if argument.short_name() == parameter.short_name() && argument != parameter {
        format!("{} does not fit {}", argument.name(), parameter.name())
    } else if (is_numeric(argument) && is_numeric(parameter))
        || (parameter.is_subtype_of(argument) && argument.component().is_none())
    {
        format!("{argument} does not fit {parameter} without a cast")
    } else {
        format!("{argument} does not fit {parameter}")
    }
}

/// Indented lines of two aligned columns, each after a line break.
pub fn table(rows: &[(String, String)]) -> String {
    let width = rows.iter().map(|(left, _)| left.chars().count()).max().unwrap_or(0);
    let line = |(left, right): &(String, String)| {
        format!("\n  {left:width$}  {right}").trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}
