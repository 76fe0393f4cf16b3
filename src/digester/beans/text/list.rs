//! Splits the text of an array into its items.

use std::iter::{Peekable, from_fn, once};
use std::str::Chars;

use crate::digester::xml::trim;
use crate::error::{Result, error, excerpt};

/// What has a meaning after a backslash.
const ESCAPES: &str = "abtnvfr01234567\\\"'";

/// What is inside the optional braces of a list.
fn unbraced(text: &str) -> &str {
    let text = trim(text);
    text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text)
}

/// The items of `{a, "b c" 'd'}`, where only commas and white space separate.
pub(super) fn items(text: &str) -> Result<Vec<String>> {
    let is_separator = |character| character <= ' ' || character == ',';
    let (mut rest, mut items) = (unbraced(text), Vec::new());
    loop {
        rest = rest.trim_start_matches(is_separator);
        let item;
        (item, rest) = match rest.chars().next() {
            None => return Ok(items),
            Some(quote @ ('"' | '\'')) => rest[1..].split_once(quote).ok_or_else(|| {
                error!(Conversion, "the list {} has an open quote", excerpt(text))
            })?,
            Some(_) => rest.split_once(is_separator).unwrap_or((rest, "")),
        };
        items.push(item.into());
    }
}

/// The items as BeanUtils reads them with a `StreamTokenizer`, and the first character that is lost
/// so. Outside quotes, `/` starts a comment, and all other punctuation but `.` and `-` separates.
/// A quote is lost if it is inside a word or never closed, and a backslash if it escapes nothing.
pub(super) fn tokens(text: &str) -> (Vec<String>, Option<char>) {
    let is_word = |it: &char| it.is_ascii_alphanumeric() || matches!(it, '.' | '-' | '\u{a0}'..);
    let is_in_line = |it: &char| !matches!(it, '\n' | '\r');
    let (mut rest, mut items, mut lost) = (unbraced(text).chars().peekable(), Vec::new(), None);
    while let Some(first) = rest.next() {
        match first {
            ..=' ' | ',' => {}
            '"' | '\'' => {
                let mut item = String::new();
                loop {
                    match rest.next_if(is_in_line) {
                        None => break lost = lost.or(Some(first)),
                        Some(quote) if quote == first => break,
                        Some('\\') => {
                            if !rest.peek().is_some_and(|it| ESCAPES.contains(*it)) {
                                lost = lost.or(Some('\\'));
                            }
                            item.push(escaped(&mut rest));
                        }
                        Some(next) => item.push(next),
                    }
                }
                items.push(item);
            }
            _ if is_word(&first) => {
                items.push(once(first).chain(from_fn(|| rest.next_if(is_word))).collect());
                lost = lost.or(rest.peek().copied().filter(|next| matches!(next, '"' | '\'')));
            }
            _ => {
                lost = lost.or(Some(first));
                while first == '/' && rest.next_if(is_in_line).is_some() {}
            }
        }
    }
    (items, lost)
}

/// What follows a backslash: a letter as in C, up to three octal digits, or any character as itself.
fn escaped(rest: &mut Peekable<Chars<'_>>) -> char {
    let first = rest.next().unwrap_or('\u{ffff}');
    let Some(high) = first.to_digit(8) else {
        return "abtnvfr".find(first).map_or(first, |index| char::from(7 + index as u8));
    };
    let digits = from_fn(|| rest.next_if(|it| it.is_digit(8))?.to_digit(8));
    char::from(
        digits.take(if high < 4 { 2 } else { 1 }).fold(high, |code, low| code * 8 + low) as u8
    )
}
