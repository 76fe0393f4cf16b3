//! Call strings and the patterns of an allow-list.

#[path = "../../src/script/lines.rs"]
mod lines;
#[path = "../../src/script/parsed.rs"]
mod parsed;
#[path = "../../src/script/allow/pattern.rs"]
mod pattern;
#[path = "../../src/script/statements.rs"]
mod statements;
#[path = "../../src/script/syntax/mod.rs"]
mod syntax;

/// The main thread's stack has room for the deepest nesting that the parser allows.
mod stack {
    pub fn check() -> crate::Result<()> {
        Ok(())
    }
}

use crate::accepted;
use lines::Lines;
use parsed::Script;
use pattern::Pattern;
use statements::Statements;
use syntax::SyntaxError;

pub fn call_strings(bytes: &[u8]) {
    assert!(Statements::new(bytes).interactive().count() <= bytes.len());
    let text = String::from_utf8_lossy(bytes);
    let parsed = Script::parse(&text).inspect_err(|error| {
        let place = error.downcast_ref::<SyntaxError>().unwrap();
        assert!(place.column() <= text.chars().count() + 1);
        assert_eq!(error.to_string().lines().count(), 3, "{error}");
    });
    accepted(parsed);
}

pub fn allow_patterns(text: &str) {
    let written = match accepted(Pattern::parse(text)) {
        Some(Pattern::Package(package)) => format!("{package}.*"),
        Some(Pattern::Class(class)) => class.into(),
        Some(Pattern::Member(class, member)) => format!("{class}#{member}"),
        None => return,
    };
    assert_eq!(written, text.trim());
}
