//! What the tokens and the layout of a statement's lines tell without being parsed.

use super::lexer::Kind;
use super::line::Line;

#[derive(Clone, Copy, Debug)]
pub struct Outline {
    /// Of the first line.
    indentation: usize,
    pub bytes: usize,
    open_brackets: usize,
    ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Ending {
    /// A token that no statement ends with.
    Open,
    Possible,
    Semicolon,
}

impl Outline {
    /// Of a statement that will start with this line.
    pub fn new(line: &Line) -> Self {
        Self { indentation: line.indentation(), bytes: 0, open_brackets: 0, ending: Ending::Open }
    }

    pub fn with(mut self, line: &Line) -> Self {
        self.bytes += line.bytes();
        for (_, text) in line.tokens() {
            match text {
                "(" | "[" | "{" => self.open_brackets += 1,
                ")" | "]" | "}" => self.open_brackets = self.open_brackets.saturating_sub(1),
                _ => {}
            }
        }
        let mut from_end = line.tokens().rev();
        let Some((kind, last)) = from_end.next() else { return self };
        self.ending = match (from_end.next().map(|(_, before)| before), last) {
            (_, ";") => Ending::Semicolon,
            // These are refused, and their bodies must not then run by themselves.
            (_, ")") if matches!(line.first(), "for" | "while" | "if" | "else") => Ending::Open,
            (_, ")" | "]" | "}" | "++" | "--") | (Some("."), "*") => Ending::Possible,
            _ if *kind == Kind::Symbol => Ending::Open,
            (Some("." | "#"), _) => Ending::Possible,
            (_, "new" | "instanceof" | "import" | "static" | "final" | "do" | "else") => {
                Ending::Open
            }
            _ => Ending::Possible,
        };
        self
    }

    /// Whether the statement cannot end here.
    pub fn is_open(self) -> bool {
        self.open_brackets > 0 || self.ending == Ending::Open
    }

    /// Whether it must end here.
    pub fn is_closed(self) -> bool {
        self.open_brackets == 0 && self.ending == Ending::Semicolon
    }

    /// Whether `line` goes on with a statement that could have ended before it.
    pub fn is_continued_by(self, line: &Line) -> bool {
        let is_infix = match line.first() {
            "." | "," | "[" | "{" | "?" | ":" | "instanceof" => true,
            "++" | "--" | "!" => false,
            first => first.chars().all(|character| "=<>!+-*/%&|^".contains(character)),
        };
        is_infix && !self.is_closed() && self.encloses(line)
    }

    /// Whether `line` is laid out as a part of the statement.
    pub fn encloses(self, line: &Line) -> bool {
        match line.first() {
            _ if line.indentation() > self.indentation => true,
            "." => line.tokens().nth(1).is_some_and(|(kind, _)| *kind == Kind::Word),
            first => matches!(first, ")" | "]" | "}"),
        }
    }
}
