//! Characters, strings and text blocks (JLS 3.10.4 to 3.10.7).

use std::ops::Range;

use super::error::{Fault, Parsed};
use super::escapes::escaped_unit;

pub const TEXT_BLOCK: &str = r#"""""#;

/// The offset of the first `delimiter` from `start` on that no backslash escapes.
pub fn find_closing(text: &str, start: usize, delimiter: &str) -> Option<usize> {
    let (bytes, delimiter, mut offset) = (text.as_bytes(), delimiter.as_bytes(), start);
    while let Some(&byte) = bytes.get(offset) {
        if byte == delimiter[0] && bytes[offset..].starts_with(delimiter) {
            return Some(offset);
        }
        offset += if byte == b'\\' { 2 } else { 1 };
    }
    None
}

/// The UTF-16 units of the literal whose quote is at `start`, and the offset after it.
pub fn literal(line: &str, start: usize) -> (Parsed<Vec<u16>>, usize) {
    let quote = &line[start..=start];
    let closing = find_closing(line, start + 1, quote);
    let (content, mut units) = (start + 1..closing.unwrap_or(line.len()), Vec::new());
    let decoded = decode(line, content, &mut units).and_then(|()| match closing {
        Some(_) => Ok(units),
        None => Err(unclosed(line, start, quote)),
    });
    (decoded, closing.map_or(line.len(), |closing| closing + 1))
}

/// The units of the text block that has this range of `text` between its delimiters.
pub fn text_block(text: &str, content: Range<usize>) -> Parsed<Vec<u16>> {
    let (opening, body) = text[content.clone()].split_once('\n').unwrap_or_default();
    let indentation = |line: &str| line.chars().take_while(|&next| is_white_space(next)).count();
    let last = body.rsplit('\n').next().unwrap_or_default();
    let margin = body
        .split('\n')
        .filter(|line| !line.chars().all(is_white_space))
        .fold(indentation(last), |least, line| least.min(indentation(line)));

    let (mut units, mut start) = (Vec::new(), content.start + opening.len() + 1);
    for line in body.split('\n') {
        let is_last = start + line.len() == content.end;
        let backslashes = line.len() - line.trim_end_matches('\\').len();
        let (kept, ends_line) = match backslashes % 2 {
            0 => (line.trim_end_matches(is_white_space), !is_last),
            _ => (&line[..line.len() - 1], false),
        };
        let skipped = kept.char_indices().nth(margin).map_or(kept.len(), |(offset, _)| offset);
        decode(text, start + skipped..start + kept.len(), &mut units)?;
        units.extend(ends_line.then_some(u16::from(b'\n')));
        start += line.len() + 1;
    }
    Ok(units)
}

/// `Character.isWhitespace`, which leaves out the no-break spaces.
fn is_white_space(character: char) -> bool {
    match character {
        '\u{1c}'..='\u{1f}' => true,
        '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}' => false,
        _ => character.is_whitespace(),
    }
}

fn decode(text: &str, range: Range<usize>, units: &mut Vec<u16>) -> Parsed<()> {
    let mut rest = &text[range.clone()];
    units.reserve(rest.len());
    while let Some(character) = rest.chars().next() {
        let offset = range.end - rest.len();
        match character {
            '\n' | '\r' => {
                let message = r"a literal cannot hold a line break; write \n or \r";
                return Err(Fault::syntax(offset, message));
            }
            '\\' => {
                let (unit, after) = escape(rest).ok_or_else(|| bad_escape(rest, offset))?;
                units.push(unit);
                rest = after;
            }
            _ => {
                units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
                rest = &rest[character.len_utf8()..];
            }
        }
    }
    Ok(())
}

/// The unit of the escape that starts `text`, and what follows it.
fn escape(text: &str) -> Option<(u16, &str)> {
    let body = &text[1..];
    let byte = match *body.as_bytes().first()? {
        b'b' => 0x08,
        b's' => b' ',
        b't' => b'\t',
        b'n' => b'\n',
        b'f' => 0x0c,
        b'r' => b'\r',
        same @ (b'"' | b'\'' | b'\\') => same,
        b'u' => return escaped_unit(text).filter(|(unit, _)| (0xd800..0xe000).contains(unit)),
        first @ b'0'..=b'7' => {
            let most = if first <= b'3' { 3 } else { 2 };
            let length =
                body.bytes().take(most).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
            return Some((u16::from_str_radix(&body[..length], 8).ok()?, &body[length..]));
        }
        _ => return None,
    };
    Some((byte.into(), &body[1..]))
}

fn bad_escape(text: &str, offset: usize) -> Fault {
    let what = match text.chars().nth(1) {
        Some('u') => r"\u needs four hex digits".into(),
        Some(character) => format!(r"\{} is not an escape", character.escape_debug()),
        None => "the line ends in an escape".into(),
    };
    Fault::syntax(offset, format!(r"{what}; write \\ for a backslash"))
}

fn unclosed(line: &str, start: usize, quote: &str) -> Fault {
    match line[start..].char_indices().rfind(|&(_, character)| is_curly_quote(character)) {
        Some((offset, curly)) => Fault::syntax(
            start + offset,
            format!("the curly quote {curly} does not close a literal; write a straight {quote}"),
        ),
        None => Fault::syntax(start, format!("this literal has no closing {quote}")),
    }
}

pub fn is_curly_quote(character: char) -> bool {
    matches!(character, '\u{2018}'..='\u{201f}' | '«' | '»')
}
