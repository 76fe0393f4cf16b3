//! A cursor over the text of a type name or signature.

use crate::error::{Error, Result, error, excerpt};

/// A class file cannot hold a longer name or descriptor (JVMS 4.4.7).
const MAX_TEXT_BYTES: usize = 65_535;

#[derive(Clone, Copy, Debug)]
pub struct Scanner<'a> {
    text: &'a str,
    rest: &'a str,
    /// What the text should be, for messages.
    subject: &'static str,
}

/// Text pasted from Javadoc has zero-width spaces in it, and text from a file may have a BOM.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// Kotlin puts `-` in the names of many methods and some classes.
pub(super) fn is_word_part(character: char) -> bool {
    character.is_alphanumeric()
        || matches!(character, '_' | '$' | '-')
        || !(character.is_ascii() || is_blank(character) || character.is_control())
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, subject: &'static str) -> Result<Self> {
        if text.len() > MAX_TEXT_BYTES {
            let length = text.len();
            return Err(error!(
                Limit,
                "a {subject} of {length} bytes is over the limit of {MAX_TEXT_BYTES}"
            ));
        }
        Ok(Self { text, rest: text.trim_matches(is_blank), subject })
    }

    /// Has messages quote `text`, of which the scanned text is an edited copy.
    pub fn quoting(self, text: &'a str) -> Self {
        Self { text, ..self }
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest.trim_start_matches(is_blank);
        taken
    }

    pub fn eat(&mut self, symbol: &str) -> bool {
        let found = self.rest.starts_with(symbol);
        if found {
            self.advance(symbol.len());
        }
        found
    }

    pub fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    pub fn peek_word(&self) -> Option<&'a str> {
        self.rest.split(|character| !is_word_part(character)).next().filter(|word| !word.is_empty())
    }

    pub fn word(&mut self) -> Option<&'a str> {
        self.peek_word().map(|word| self.advance(word.len()))
    }

    /// Takes the text up to a blank or one of `marks`, if there is any.
    pub fn until_any(&mut self, marks: &str) -> Option<&'a str> {
        let text = self.rest.split(|next| is_blank(next) || marks.contains(next)).next()?;
        (!text.is_empty()).then(|| self.advance(text.len()))
    }

    /// Takes each `[]`, and counts them.
    pub fn brackets(&mut self) -> Result<usize> {
        let mut count = 0;
        while self.eat("[") {
            self.expect("]")?;
            count += 1;
        }
        Ok(count)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.peek_word() == Some(word) && self.eat(word)
    }

    /// Skips a bracketed group, if one starts here. Counting, not recursion, follows the nesting.
    pub fn skip_group(&mut self, open: char, close: char) -> Result<()> {
        if !self.rest.starts_with(open) {
            return Ok(());
        }
        let (mut depth, mut quoted, mut escaped) = (0_usize, false, false);
        for (offset, character) in self.rest.char_indices() {
            match character {
                _ if escaped => escaped = false,
                '\\' => escaped = true,
                '"' => quoted = !quoted,
                _ if quoted => {}
                _ if character == open => depth += 1,
                _ if character == close && depth > 1 => depth -= 1,
                _ if character == close => {
                    self.advance(offset + close.len_utf8());
                    return Ok(());
                }
                _ => {}
            }
        }
        self.rest = "";
        Err(self.expected(&format!("`{close}`")))
    }

    pub fn finish(&self) -> Result<()> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("the end")) }
    }

    pub fn expected(&self, what: &str) -> Error {
        let place = match self.rest {
            "" => "at its end".into(),
            rest => format!("before `{}`", excerpt(rest)),
        };
        error!(
            Syntax,
            "`{}` is not a {}: expected {what} {place}",
            excerpt(self.text),
            self.subject
        )
    }
}
