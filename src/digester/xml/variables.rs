//! `${name}` in attributes and text.

use crate::error::{Result, error, excerpt};

pub(in crate::digester) type VariableSource = Box<dyn Fn(&str) -> Option<String> + Send + Sync>;

/// Replaces each variable with its value from the first source that has one. A value is not
/// searched for more variables, so the text can neither loop nor grow exponentially.
#[inline]
pub(in crate::digester) fn substitute(text: &mut String, sources: &[VariableSource]) -> Result<()> {
    if sources.is_empty() || !text.contains("${") { Ok(()) } else { replace(text, sources) }
}

fn replace(text: &mut String, sources: &[VariableSource]) -> Result<()> {
    let (mut done, mut rest) = (String::new(), text.as_str());
    while let Some((before, after)) = rest.split_once("${") {
        let Some((variable, after)) = after.split_once('}') else {
            return Err(error!(Syntax, "the variable ${{{} has no closing brace", excerpt(after)));
        };
        let (name, default) = match variable.split_once(":-") {
            Some((name, default)) => (name, Some(default)),
            None => (variable, None),
        };
        let found = sources.iter().find_map(|source| source(name));
        let value = found
            .as_deref()
            .or(default)
            .ok_or_else(|| error!(NoMatch, "the variable ${{{}}} has no value", excerpt(name)))?;
        done.extend([before, value]);
        rest = after;
    }
    *text = done + rest;
    Ok(())
}
