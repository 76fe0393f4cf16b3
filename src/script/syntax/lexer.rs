//! Splits text into tokens (JLS 3.5).

use std::ops::Range;

use super::error::{Fault, Parsed};
use super::number;
use super::quoted::{self, TEXT_BLOCK, is_curly_quote};

#[derive(Debug, PartialEq)]
pub enum Kind {
    /// A name or a keyword.
    Word,
    Number,
    Char(u16),
    Text(Vec<u16>),
    /// An operator or a separator.
    Symbol,
    /// What the lexer has a fault for.
    Invalid,
    End,
}

/// Reads a text that grows by a line for as long as a comment or a text block is open.
#[derive(Debug, Default)]
pub struct Lexer {
    pub tokens: Vec<(Kind, Range<usize>)>,
    /// The first. Reading goes on after it, to find where the statement ends.
    pub fault: Option<Fault>,
    /// How far it has read, which is short of the end if a `//` comment follows.
    pub offset: usize,
    /// The delimiter of the open comment or text block, and where that stands.
    pub unclosed: Option<(&'static str, usize)>,
}

impl Lexer {
    /// Reads what has been added to `text` since the last time.
    pub fn read(&mut self, text: &str) {
        while self.close(text) {
            let rest = text[self.offset..].trim_start_matches(is_blank);
            let start = text.len() - rest.len();
            self.offset = start;
            let Some(first) = rest.chars().next().filter(|_| !rest.starts_with("//")) else {
                return;
            };
            if let Some(delimiter) = opening(rest) {
                self.unclosed = Some((delimiter, start));
                self.offset += delimiter.len();
            } else {
                let (kind, end) = token(text, start, first);
                self.push(kind, start..end);
            }
        }
    }

    /// Reads to the end of the open comment or text block. False if the text ends first.
    fn close(&mut self, text: &str) -> bool {
        let Some((delimiter, start)) = self.unclosed else { return true };
        if delimiter == TEXT_BLOCK
            && let Some(closing) = quoted::find_closing(text, self.offset, TEXT_BLOCK)
        {
            let units = quoted::text_block(text, start + TEXT_BLOCK.len()..closing);
            self.push(units.map(Kind::Text), start..closing + TEXT_BLOCK.len());
        } else if delimiter != TEXT_BLOCK
            && let Some(length) = text[self.offset..].find("*/")
        {
            self.offset += length + 2;
        } else {
            self.offset = text.len();
            return false;
        }
        self.unclosed = None;
        true
    }

    #[inline]
    fn push(&mut self, kind: Parsed<Kind>, range: Range<usize>) {
        self.offset = range.end;
        let kind = kind.unwrap_or_else(|fault| {
            self.fault.get_or_insert(fault);
            Kind::Invalid
        });
        self.tokens.push((kind, range));
    }
}

/// The delimiter of the comment or text block that starts `rest`.
fn opening(rest: &str) -> Option<&'static str> {
    match rest.strip_prefix(TEXT_BLOCK) {
        Some(after) => after.chars().all(is_blank).then_some(TEXT_BLOCK),
        None => rest.starts_with("/*").then_some("/*"),
    }
}

/// The kind of the token at `offset`, and where it ends.
fn token(text: &str, offset: usize, first: char) -> (Parsed<Kind>, usize) {
    let rest = &text[offset..];
    let refuse = |message: &str| Err(Fault::syntax(offset, message));
    match first {
        _ if matches!(rest.as_bytes(), [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..]) => {
            (Ok(Kind::Number), offset + number::length(rest))
        }
        _ if is_word_part(first) => {
            (Ok(Kind::Word), text.len() - rest.trim_start_matches(is_word_part).len())
        }
        '"' if rest.starts_with(TEXT_BLOCK) => {
            (refuse(r#"the text of a text block starts on the line after the """"#), text.len())
        }
        '"' | '\'' => {
            let (units, end) = quoted::literal(text, offset);
            let kind = units.and_then(|units| match (first, &units[..]) {
                ('"', _) => Ok(Kind::Text(units)),
                (_, &[unit]) => Ok(Kind::Char(unit)),
                _ => refuse("a char holds exactly one UTF-16 unit; a string takes double quotes"),
            });
            (kind, end)
        }
        _ if first.is_ascii_punctuation() => (Ok(Kind::Symbol), offset + symbol_length(rest)),
        _ => (refuse(&unexpected(first)), offset + first.len_utf8()),
    }
}

/// The length of the longest operator or separator that starts `rest` (JLS 3.11 and 3.12).
fn symbol_length(rest: &str) -> usize {
    match rest.as_bytes() {
        [b'>', b'>', b'>', b'=', ..] => 4,
        [b'>', b'>', b'>' | b'=', ..] | [b'<', b'<', b'=', ..] => 3,
        [first, b'=', ..] if b"=<>!+-*/%&|^".contains(first) => 2,
        [first, second, ..] if first == second && b"<>+-&|:".contains(first) => 2,
        [b'-', b'>', ..] => 2,
        _ => 1,
    }
}

fn unexpected(character: char) -> String {
    match character {
        _ if is_curly_quote(character) => {
            format!("{character} is a curly quote; Java needs straight quotes, \" or '")
        }
        '\u{2010}'..='\u{2015}' | '\u{2212}' => {
            format!("{character} is a typographic dash; Java needs the ASCII minus, -")
        }
        _ => format!("unexpected character {character:?} (U+{:04X})", u32::from(character)),
    }
}

/// Besides white space: what editors and web pages leave unseen in text, and DOS's end of file.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

#[inline]
fn is_word_part(character: char) -> bool {
    match character.is_ascii() {
        true => character.is_ascii_alphanumeric() || matches!(character, '_' | '$'),
        false => is_non_ascii_word_part(character),
    }
}

/// Java's names take letters, digits, marks and currency signs of every script. Marks are
/// scattered among the letters, so this leaves out the blocks of punctuation and symbols instead.
fn is_non_ascii_word_part(character: char) -> bool {
    match character {
        _ if character.is_alphanumeric() => true,
        '¢'..='¥' | '‿' | '⁀' | '\u{20a0}'..='\u{20f0}' | '\u{3099}' | '\u{309a}' => true,
        '\0'..='ÿ' | '\u{2000}'..='\u{303f}' | '\u{e000}'..='\u{ffff}' | '\u{1f000}'.. => false,
        _ => !is_blank(character),
    }
}

/// The reserved words and literals of JLS 3.9.
#[rustfmt::skip]
pub fn is_keyword(word: &str) -> bool {
    matches!(
        word,
        "_" | "abstract" | "assert" | "boolean" | "break" | "byte" | "case" | "catch" | "char" |
        "class" | "const" | "continue" | "default" | "do" | "double" | "else" | "enum" | "extends" |
        "false" | "final" | "finally" | "float" | "for" | "goto" | "if" | "implements" | "import" |
        "instanceof" | "int" | "interface" | "long" | "native" | "new" | "null" | "package" |
        "private" | "protected" | "public" | "return" | "short" | "static" | "strictfp" | "super" |
        "switch" | "synchronized" | "this" | "throw" | "throws" | "transient" | "true" | "try" |
        "void" | "volatile" | "while"
    )
}

/// Whether `text` is one name or keyword.
pub fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit()) && text.chars().all(is_word_part)
}
