//! A line of tokens, and the parsing of several as one text.

use super::error::Fault;
use super::escapes::Unescaped;
use super::lexer::{Kind, Lexer, is_blank};
use super::parser::{Parser, Token};
use super::tree::Statement;
use super::unsupported;
use crate::error::Error;

/// A line of text, together with those that a comment or a text block joins to it.
#[derive(Debug)]
pub struct Line {
    pub number: usize,
    source: Unescaped,
    lexer: Lexer,
}

impl Line {
    pub fn new(number: usize, text: String) -> Self {
        let source = Unescaped::new(text);
        let mut lexer = Lexer { tokens: Vec::with_capacity(16), ..Lexer::default() };
        lexer.read(source.text());
        Self { number, source, lexer }
    }

    /// Adds a line of text to the comment or text block that is open.
    pub fn extend(&mut self, text: &str) {
        self.source.push_line(text);
        self.lexer.read(self.source.text());
    }

    /// The delimiter of the comment or text block that is still open.
    pub fn unclosed(&self) -> Option<&'static str> {
        self.lexer.unclosed.map(|(delimiter, _)| delimiter)
    }

    /// The error for a text that ends while it is, and the line of that error.
    pub fn unclosed_error(&self) -> Option<(usize, Error)> {
        let (delimiter, start) = self.lexer.unclosed?;
        let fault = Fault::syntax(start, format!("this {delimiter} is never closed"));
        Some(fault.locate(&self.source, self.number, true))
    }

    pub fn bytes(&self) -> usize {
        self.source.written().len()
    }

    pub fn indentation(&self) -> usize {
        self.source.written().chars().take_while(|&next| is_blank(next)).count()
    }

    /// Each token's kind and text.
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = (&Kind, &str)> {
        self.lexer.tokens.iter().map(|(kind, range)| (kind, &self.source.text()[range.clone()]))
    }

    /// The text of the first token, which is empty if there is none.
    pub fn first(&self) -> &str {
        self.tokens().next().map_or("", |(_, text)| text)
    }

    /// The offset of the first token.
    pub fn start(&self) -> usize {
        self.lexer.tokens.first().map_or(0, |(_, range)| range.start)
    }

    /// An error at the first token, and the line of that error.
    pub fn error(&self, message: &str) -> (usize, Error) {
        Fault::syntax(self.start(), message).locate(&self.source, self.number, false)
    }

    /// How many offsets it takes up among the lines that are parsed with it.
    fn span(&self) -> usize {
        self.source.text().len() + 1
    }
}

/// Why some lines do not parse.
pub struct LineFault {
    /// Which of the lines has the fault.
    pub index: usize,
    pub fault: Fault,
    /// Whether the parser found nothing wrong but that the tokens ran out.
    pub is_at_end: bool,
}

impl LineFault {
    /// The error, and the number of its line.
    pub fn locate(self, lines: &[Line], is_incomplete: bool) -> (usize, Error) {
        let line = &lines[self.index];
        self.fault.locate(&line.source, line.number, is_incomplete)
    }
}

/// The statements in `lines`, each with the number of the line that it starts on.
pub fn parse(lines: &[Line]) -> Result<Vec<(usize, Statement)>, LineFault> {
    let count: usize = lines.iter().map(|line| line.lexer.tokens.len()).sum();
    let (mut tokens, mut base, mut end) = (Vec::with_capacity(count + 1), 0, 0);
    let mut lexical_fault = None;
    for line in lines {
        let text = line.source.text();
        tokens.extend(line.lexer.tokens.iter().map(|(kind, range)| Token {
            kind,
            text: &text[range.clone()],
            offset: base + range.start,
        }));
        end = base + line.lexer.offset;
        if let (None, Some(fault)) = (&lexical_fault, &line.lexer.fault) {
            lexical_fault = Some((base, fault.clone().at(base + fault.offset())));
        }
        base += line.span();
    }
    tokens.push(Token { kind: &Kind::End, text: "", offset: end });

    let mut parser = Parser::new(tokens);
    let mut is_at_end = false;
    let fault = match (parser.statements(), lexical_fault) {
        (Ok(statements), None) => return Ok(numbered(statements, lines)),
        // A bad character or literal says more than the parser can about its line.
        (Ok(_), Some((_, lexical))) => lexical,
        (Err(fault), Some((base, lexical))) if base <= fault.offset() => lexical,
        (Err(fault), _) if fault.is_syntax() => {
            let line_end = place(lines, fault.offset()).1.end;
            let has_run_out = parser.has_run_out || fault.offset() == end;
            let tokens = parser.into_tokens();
            let read = tokens.partition_point(|token| token.offset < line_end);
            let unsupported = unsupported::find(&tokens[..tokens.len().min(read + 1)], &fault);
            is_at_end = has_run_out && unsupported.is_none();
            unsupported.unwrap_or(fault)
        }
        (Err(fault), _) => fault,
    };
    let offset = fault.offset();
    let (index, span) = place(lines, offset);
    Err(LineFault { index, fault: fault.at(offset - span.start), is_at_end })
}

/// Which of the lines has this offset, and the offsets that it takes up.
fn place(lines: &[Line], offset: usize) -> (usize, std::ops::Range<usize>) {
    let (mut index, mut base) = (0, 0);
    while base + lines[index].span() <= offset {
        base += lines[index].span();
        index += 1;
    }
    (index, base..base + lines[index].span())
}

/// Replaces the offset of each statement with its line number, in one pass over the text.
fn numbered(mut statements: Vec<(usize, Statement)>, lines: &[Line]) -> Vec<(usize, Statement)> {
    let (mut rest, mut base) = (&mut statements[..], 0);
    for line in lines {
        let within = rest.partition_point(|(offset, _)| *offset < base + line.span());
        let (mut number, mut counted) = (line.number, 0);
        for (place, _) in rest.split_off_mut(..within).into_iter().flatten() {
            let start = line.source.written_offset(*place - base);
            let breaks = line.source.written()[counted..start].matches('\n').count();
            (number, counted) = (number.saturating_add(breaks), start);
            *place = number;
        }
        base += line.span();
    }
    statements
}
