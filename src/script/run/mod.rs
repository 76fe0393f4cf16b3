//! Runs statements: each part in Java's order, with its types decided as it is reached.

mod arithmetic;
mod arrays;
mod assignment;
mod calls;
mod concatenation;
mod conditional;
mod constants;
mod dry_run;
mod expression;
mod fields;
mod operators;
mod overloads;
mod relations;
mod statement;
mod typed;
mod variable;

pub use variable::Variable;

use rustc_hash::FxHashMap;

use super::Session;
use crate::error::Error;
use crate::vm::Env;

/// The state of one statement while it runs.
pub struct Interpreter<'s> {
    session: &'s mut Session,
    /// The variables of the `instanceof` patterns that have matched.
    matched: FxHashMap<String, Variable>,
    /// Those of all patterns so far, for a dry run to see.
    patterns: FxHashMap<String, Variable>,
    /// Whether this is an operand that `&&`, `||` or `?:` skips, of which only the type is wanted.
    is_dry_run: bool,
    /// In a dry run: whether a part of this expression could have had another class in a real one.
    has_guessed: bool,
}

impl<'s> Interpreter<'s> {
    pub fn new(session: &'s mut Session) -> Self {
        let (matched, patterns) = Default::default();
        Self { session, matched, patterns, is_dry_run: false, has_guessed: false }
    }

    fn variable(&mut self, name: &str) -> Option<&mut Variable> {
        let local = if self.is_dry_run { &mut self.patterns } else { &mut self.matched };
        local.get_mut(name).or_else(|| self.session.variables.get_mut(name))
    }
}

/// The exception that Java would throw here.
#[cold]
fn throw(class_name: &str, message: &str) -> Error {
    Env::current().map_or_else(|error| error, |env| env.exception(class_name, message))
}

#[cold]
fn null_pointer(action: &str) -> Error {
    throw("java.lang.NullPointerException", &format!("cannot {action} null"))
}
