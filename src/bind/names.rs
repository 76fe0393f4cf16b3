//! Rust's names for Java's.
//!
//! Edition 2 has nicer names for methods, and falls back on these where two would clash.
//!
//! Each depends on the Java name alone, so nothing that a library adds can rename it. No two Java
//! names get the same one: each function here is one to one, and those that share a namespace differ
//! in their first or last characters.
//!
//! | namespace | name | starts with | ends with |
//! |---|---|---|---|
//! | a module | class | a capital or `_` | an even number of `_` |
//! | | package | a small letter, or else it ends with one `_` | |
//! | a type | method | no capital | an even number of `_`, or it is a reserved word and one `_` |
//! | | constant | a capital | |
//! | | other field | `get_` or `set_` | an odd number of `_` |

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use crate::types::{CONSTRUCTOR, Type};

/// Those of every edition, and those reserved for later ones.
const KEYWORDS: [&str; 48] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// The keywords that cannot be raw identifiers.
const PATH_KEYWORDS: [&str; 4] = ["crate", "self", "super", "Self"];

/// The functions that every bound type has.
const OWN_FUNCTIONS: [&str; 2] = ["class", "new"];

/// The methods of Rust's traits that a Java method would hide, or be hidden by.
const TRAIT_METHODS: [&str; 4] = ["clone", "into", "to_string", "try_into"];

/// The names in the module of functions that a top-level package could have too.
const TAKEN: [&str; 14] = [
    "binding", "known", "param", "result", "bool", "char", "i8", "u8", "i16", "u16", "i32", "i64",
    "f32", "f64",
];

/// What a type variable would hide in the module of functions.
const IMPORTED: [&str; 25] = [
    "Any",
    "Are",
    "Arg",
    "Args",
    "Arguments",
    "ArrayOf",
    "Both",
    "Closure",
    "Constraint",
    "Element",
    "Gives",
    "Has",
    "Is",
    "Null",
    "Object",
    "Option",
    "Or",
    "OrSelf",
    "Output",
    "Result",
    "Selects",
    "Self",
    "String",
    "Value",
    "Vec",
];

/// `plusDays` is `plus_days`.
pub fn method(name: &str, is_static: bool) -> String {
    function(snake_case(name), is_static)
}

/// The names in edition 2 of one class's functions. Each is given by its Java name, whether it is static,
/// and the number of parameters that goes after it.
pub fn methods<'f>(
    functions: &[(&str, bool, Option<usize>)],
    fields: impl Iterator<Item = &'f str>,
) -> Vec<String> {
    let of_fields: Vec<String> = fields.flat_map(|name| [getter(name), setter(name)]).collect();
    let mut clashing = BTreeSet::new();
    loop {
        let name_of = |&(java, is_static, count): &(&str, bool, Option<usize>)| {
            let base = if clashing.contains(java) { snake_case(java) } else { words(java) };
            match (java == CONSTRUCTOR, count) {
                (true, None) => "new".into(),
                (true, Some(count)) => format!("new_{count}"),
                (false, None) => function(base, is_static),
                (false, Some(count)) if base == "new" => format!("new__{count}_"),
                (false, Some(count)) => format!("{base}_{count}"),
            }
        };
        let all: Vec<String> = functions.iter().map(name_of).collect();
        let mut owners: BTreeMap<&str, BTreeSet<&str>> =
            of_fields.iter().map(|name| (&**name, BTreeSet::from([""]))).collect();
        for (rust, (java, ..)) in all.iter().zip(functions) {
            owners.entry(rust).or_default().insert(java);
        }
        let before = clashing.len();
        clashing.extend(
            owners.into_values().filter(|java| java.len() > 1).flatten().map(str::to_owned),
        );
        if clashing.len() == before {
            return all;
        }
    }
}

/// A parameter that the overloads call by these `names`.
pub fn parameter(names: &[String], taken: &[String]) -> String {
    let mut distinct = Vec::new();
    for name in names
        .iter()
        .map(|name| words(name.trim_start_matches("$this$").trim_matches(['$', '<', '>'])))
    {
        if !name.is_empty() && name != "_" && !distinct.contains(&name) {
            distinct.push(name);
        }
    }
    let name = if matches!(distinct.len(), 1 | 2) { distinct.join("_or_") } else { "value".into() };
    let numbered = (2..).map(|number| format!("{name}{number}"));
    let mut candidates = std::iter::once(unreserved(name.clone())).chain(numbered);
    candidates.find(|name| !taken.contains(name)).unwrap_or_default()
}

/// What to call a parameter that has only a type.
pub fn word_for(ty: &Type) -> String {
    match ty.component() {
        Some(_) => "values".into(),
        None if !ty.is_reference() || ty.name() == "java.lang.Object" => "value".into(),
        None => ty.short_name().rsplit('.').next().unwrap_or_default().into(),
    }
}

/// A type variable keeps its name, unless that would hide another.
pub fn variable(name: &str, taken: &[String]) -> String {
    let is_plain = starts_with_capital(name) && name.chars().all(|c| c.is_ascii_alphanumeric());
    let name = if is_plain { name } else { "T" };
    let mut candidates =
        std::iter::once(name.to_owned()).chain((2..).map(|number| format!("{name}{number}")));
    candidates
        .find(|name| !taken.contains(name) && !IMPORTED.contains(&&**name))
        .unwrap_or_default()
}

/// Snake case in which a run of capitals is one word: `parseHTMLString`, `getURLs`.
fn words(name: &str) -> String {
    let (mut rust, all) = (String::new(), Vec::from_iter(name.chars()));
    for (index, &character) in all.iter().enumerate() {
        let is_small =
            |offset: usize| all.get(index + offset).is_some_and(char::is_ascii_lowercase);
        let is_plural = all.get(index + 1) == Some(&'s') && !is_small(2);
        let starts_word = all[..index].last().is_some_and(|&before| match before {
            'A'..='Z' => is_small(1) && !is_plural,
            other => other != '_',
        });
        match character {
            'A'..='Z' if starts_word => rust.extend(['_', character.to_ascii_lowercase()]),
            '_' if name != "_" => rust.push('_'),
            '0'..='9' if index == 0 => escape(&mut rust, character),
            _ => push(&mut rust, character.to_ascii_lowercase()),
        }
    }
    rust
}

fn function(name: String, is_static: bool) -> String {
    let is_taken = OWN_FUNCTIONS.contains(&&*name) || !is_static && TRAIT_METHODS.contains(&&*name);
    if is_taken { name + "_" } else { unreserved(name) }
}

/// `MAX_VALUE` stays, and `out` is `get_out_`.
pub fn getter(field: &str) -> String {
    match starts_with_capital(field) {
        true => unreserved(verbatim(field)),
        false => format!("get_{}_", snake_case(field)),
    }
}

pub fn setter(field: &str) -> String {
    format!("set_{}_", if starts_with_capital(field) { verbatim(field) } else { snake_case(field) })
}

/// Takes a binary name without its package. `Map$Entry` is `Map_Entry`.
pub fn class(name: &str) -> String {
    let needs_prefix = !starts_with_capital(name) || name == "Self";
    let mut rust = String::from(if needs_prefix { "_" } else { "" });
    for (index, character) in name.char_indices() {
        let precedes_letter = || name[index + 1..].starts_with(|c: char| c.is_ascii_alphabetic());
        match character {
            '$' if index > 0 && precedes_letter() => rust.push('_'),
            '_' => rust.push_str("__"),
            _ => push(&mut rust, character),
        }
    }
    rust
}

/// The second struct of a class, as `binding::class!` describes it. No escape begins with `_1`.
pub fn inner_struct(class: &str) -> String {
    format!("{class}_1")
}

/// Takes one part of a package's name.
pub fn package(name: &str) -> String {
    match name.starts_with(|first: char| first.is_ascii_lowercase()) {
        true => unreserved(verbatim(name)),
        false if starts_with_capital(name) => verbatim(name) + "_",
        false => format!("_{}_", verbatim(name)),
    }
}

/// The modules and then the type, for a binary name.
pub fn path(binary_name: &str) -> Vec<String> {
    let mut parts: Vec<&str> = binary_name.split('.').collect();
    let simple = parts.pop().unwrap_or_default();
    parts.into_iter().map(package).chain([class(simple)]).collect()
}

/// The path of a bound type from within the private module of functions.
pub fn private_path(binary_name: &str) -> String {
    let parts = path(binary_name);
    let start = if imported_package(&parts).is_some() { "" } else { "super::" };
    format!("{start}{}", parts.join("::"))
}

/// The top-level package that the module of functions imports for this path, if it can.
pub fn imported_package(path: &[String]) -> Option<&str> {
    path.split_last()?.1.first().map(String::as_str).filter(|name| !TAKEN.contains(name))
}

/// `name`, or else with a number. Only private names are made so.
pub fn unused_name<T>(name: &str, used: &BTreeMap<String, T>) -> String {
    let mut numbered = (2..).map(|number| format!("{name}_{number}"));
    let mut names = std::iter::once(name.to_owned()).chain(&mut numbered);
    names.find(|name| !used.contains_key(name)).unwrap_or_default()
}

fn starts_with_capital(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_uppercase())
}

/// Each capital starts a word, since `getURL` must differ from `getUrl`.
fn snake_case(name: &str) -> String {
    let mut rust = String::new();
    for character in name.chars() {
        match character {
            'A'..='Z' => rust.extend(['_', character.to_ascii_lowercase()]),
            '_' => rust.push_str("__"),
            '0'..='9' if rust.is_empty() => escape(&mut rust, character),
            _ => push(&mut rust, character),
        }
    }
    rust
}

/// Keeps the case, and each `_` before a letter or digit. An escape here begins with two.
fn verbatim(name: &str) -> String {
    let mut rust = String::new();
    for (index, character) in name.char_indices() {
        let is_plain = |text: &str| text.starts_with(|c: char| c.is_ascii_alphanumeric());
        if is_plain(&name[index..]) || character == '_' && is_plain(&name[index + 1..]) {
            rust.push(character);
        } else {
            rust.push('_');
            escape(&mut rust, character);
        }
    }
    rust
}

fn push(rust: &mut String, character: char) {
    if character.is_ascii_alphanumeric() { rust.push(character) } else { escape(rust, character) }
}

/// JNI's escape: `_0`, and a UTF-16 unit in hexadecimal. Rust would take most letters as they are,
/// but it normalizes them, and warns of those that look alike.
fn escape(rust: &mut String, character: char) {
    rust.push_str("_0");
    for unit in character.encode_utf16(&mut [0; 2]) {
        let _ = write!(rust, "{unit:04x}");
    }
}

fn unreserved(name: String) -> String {
    match &*name {
        word if KEYWORDS.contains(&word) => format!("r#{name}"),
        word if PATH_KEYWORDS.contains(&word) => name + "_",
        _ => name,
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// Every name of up to five of these pieces, and the words that are treated apart.
    fn java_names() -> Vec<String> {
        let mut names = vec![String::new()];
        for length in 0..5 {
            let longest = names.iter().filter(|name| name.chars().count() == length);
            let longer: Vec<_> = longest
                .flat_map(|name| "aA_$01é".chars().map(move |c| format!("{name}{c}")))
                .collect();
            names.extend(longer);
        }
        let words =
            ["type", "self", "Self", "new", "toString", "getA", "setA", "a_00024", "A_00024"];
        let forms = |word| [String::from(word), format!("{word}_"), format!("_{word}")];
        names.into_iter().skip(1).chain(words.into_iter().flat_map(forms)).collect()
    }

    fn assert_distinct(kinds: &[fn(&str) -> String]) {
        let mut seen = HashMap::new();
        for java in java_names() {
            for (kind, rust) in kinds.iter().map(|name_of| name_of(&java)).enumerate() {
                let bare = rust.trim_start_matches("r#").to_owned();
                assert!(bare != "_" && !bare.starts_with(|c: char| c.is_ascii_digit()), "{java}");
                assert!(bare.chars().all(|c| c == '_' || c.is_ascii_alphanumeric()), "{java}");
                assert_eq!(seen.insert(bare, (kind, java.clone())), None, "{kind} {java}: {rust}");
            }
        }
    }

    #[test]
    fn no_two_members_share_a_name() {
        assert_distinct(&[|name| method(name, false), getter, setter]);
    }

    #[test]
    fn no_two_items_of_a_module_share_a_name() {
        assert_distinct(&[class, package, |name| inner_struct(&class(name))]);
    }
}
