//! The errors for the parts of Java that call strings leave out.

use super::error::Fault;
use super::parser::Token;

pub const DECLARATIONS: &str = "declarations of classes or methods";

const REMEDY: &str = "jshell runs all of Java";

pub fn fault(token: &Token<'_>, what: &str) -> Fault {
    Fault::syntax(token.offset, format!("call strings have no {what}; {REMEDY}"))
}

/// The fault for the first token that only such a part has. It says more than the one `found` by
/// the parser, which for `(a, b) -> a` is about the comma.
pub fn find(tokens: &[Token<'_>], found: &Fault) -> Option<Fault> {
    if found.message().ends_with(REMEDY) {
        return Some(found.clone());
    }
    let before = std::iter::once("").chain(tokens.iter().map(|token| token.text));
    let after = tokens.iter().skip(1).map(|token| token.text);
    tokens.iter().zip(before.zip(after)).find_map(|(token, (before, after))| {
        let starts_statement = matches!(before, "" | ";");
        let what = match token.text {
            // After these, a keyword is `class` or a name from another JVM language.
            _ if matches!(before, "." | "#") => return None,
            "->" | "::" => "lambdas or method references",
            "for" | "while" | "do" => "loops",
            "class" if after.starts_with(|first: char| !first.is_ascii_punctuation()) => {
                DECLARATIONS
            }
            "interface" | "enum" => DECLARATIONS,
            "public" | "protected" | "private" | "static" | "abstract" | "@"
                if starts_statement =>
            {
                "declarations of classes or methods, and so no modifiers but `final`"
            }
            "{" if starts_statement => "blocks",
            "if" | "else" | "switch" | "try" | "catch" | "finally" | "throw" | "return"
            | "assert" | "synchronized" | "package" => &format!("`{}`", token.text),
            _ => return None,
        };
        Some(fault(token, what))
    })
}
