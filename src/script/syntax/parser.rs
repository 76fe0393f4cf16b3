//! A cursor over tokens, and the grammar of names and types.

use super::MAX_DEPTH;
use super::error::{Fault, Parsed};
use super::lexer::{Kind, is_keyword};
use crate::error::{error, excerpt};
use crate::script::stack;
use crate::types::{Primitive, TypeName};

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: &'a Kind,
    pub text: &'a str,
    pub offset: usize,
}

pub struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    position: usize,
    depth: usize,
    /// Whether the statement has had an assignment operator.
    pub has_assigned: bool,
    /// Whether an attempt came to the end of the tokens, so that more might have changed its outcome.
    pub has_run_out: bool,
    /// Whether any token is `class` or `#`. If none is, no name need be tried as a type before one.
    pub has_type_suffix: bool,
}

impl<'a> Parser<'a> {
    /// The last of the tokens is `End`.
    pub fn new(tokens: Vec<Token<'a>>) -> Self {
        let has_type_suffix = tokens.iter().any(|token| matches!(token.text, "class" | "#"));
        Self {
            tokens,
            has_type_suffix,
            position: 0,
            depth: 0,
            has_assigned: false,
            has_run_out: false,
        }
    }

    pub fn peek(&self) -> &Token<'a> {
        self.ahead(0)
    }

    pub fn ahead(&self, count: usize) -> &Token<'a> {
        &self.tokens[(self.position + count).min(self.tokens.len() - 1)]
    }

    pub fn advance(&mut self) {
        self.position += 1;
    }

    /// Whether the next tokens are these words and symbols.
    pub fn sees(&self, texts: &[&str]) -> bool {
        texts.iter().enumerate().all(|(count, text)| self.ahead(count).text == *text)
    }

    pub fn eat(&mut self, texts: &[&str]) -> bool {
        let found = self.sees(texts);
        if found {
            self.position += texts.len();
        }
        found
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(&[text]) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// Runs `parse`, and takes back what it read if it finds nothing.
    pub fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.position;
        let found = parse(self);
        if found.is_none() {
            self.has_run_out |= *self.peek().kind == Kind::End;
            self.position = start;
        }
        found
    }

    /// Runs `parse` one level deeper. All recursion passes through here.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.check_depth()?;
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn check_depth(&self) -> Parsed<()> {
        let checked = match self.depth {
            MAX_DEPTH => Err(error!(Limit, "nested deeper than the limit of {MAX_DEPTH}")),
            _ => stack::check(),
        };
        checked.map_err(|error| Fault::of(self.peek().offset, &error))
    }

    pub fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::syntax(self.peek().offset, message)
    }

    pub fn expected(&self, what: &str) -> Fault {
        let found = self.peek();
        self.fault(match found.kind {
            Kind::End => format!("expected {what}, found the end of the line"),
            _ => format!("expected {what}, found `{}`", excerpt(found.text)),
        })
    }

    pub fn into_tokens(self) -> Vec<Token<'a>> {
        self.tokens
    }

    /// The text of the token that was read last.
    pub fn previous(&self) -> &'a str {
        self.position.checked_sub(1).map_or("", |last| self.tokens[last].text)
    }

    /// A word that is not a keyword.
    pub fn name(&mut self) -> Option<&'a str> {
        if is_keyword(self.peek().text) { None } else { self.member_name() }
    }

    /// A word after a dot, where a keyword can only be a name from another JVM language.
    pub fn member_name(&mut self) -> Option<&'a str> {
        let Token { kind: Kind::Word, text, .. } = *self.peek() else { return None };
        (!matches!(text, "class" | "new" | "this" | "super")).then(|| {
            self.advance();
            text
        })
    }

    /// A dotted name. Type arguments after any part are skipped, since types are erased.
    pub fn qualified_name(&mut self) -> Option<String> {
        let mut name = self.name()?.to_owned();
        loop {
            self.skip_type_arguments();
            match self.attempt(|parser| parser.eat(&["."]).then(|| parser.member_name())?) {
                Some(part) => name.extend([".", part]),
                None => return Some(name),
            }
        }
    }

    /// Skips `<…>`, if that is next. Counting, not recursion, follows the nesting, and its limit
    /// keeps a long list of comparisons from being searched again from each `<`.
    pub fn skip_type_arguments(&mut self) {
        self.attempt(|parser| {
            let mut open = usize::from(parser.eat(&["<"]));
            while open > 0 {
                match parser.peek() {
                    Token { text: "<", .. } if open < MAX_DEPTH => open += 1,
                    Token { text: closing @ (">" | ">>" | ">>>"), .. } => {
                        open = open.checked_sub(closing.len())?
                    }
                    Token { kind: Kind::Word, .. }
                    | Token { text: "." | "," | "?" | "[" | "]", .. } => {}
                    _ => return None,
                }
                parser.advance();
            }
            Some(())
        });
    }

    pub fn type_name(&mut self) -> Option<TypeName> {
        let word = self.peek().text;
        let base = if word == "void" || Primitive::from_name(word).is_some() {
            self.advance();
            word.to_owned()
        } else {
            self.qualified_name()?
        };
        Some(TypeName { base, dimensions: self.empty_brackets() })
    }

    pub fn empty_brackets(&mut self) -> usize {
        std::iter::from_fn(|| self.eat(&["[", "]"]).then_some(())).count()
    }
}
