//! Unicode escapes, which Java replaces anywhere in a line before it reads tokens (JLS 3.3).

/// Text as it was written, and with its escapes replaced.
///
/// Two kinds stay as they are, for a literal to deal with and a comment to ignore: a lone
/// surrogate, which a `str` cannot hold, and a malformed escape.
#[derive(Debug)]
pub struct Unescaped {
    written: String,
    /// `None` while there is nothing to replace.
    replaced: Option<String>,
    /// Where each replacement ends, in the new text and in the written one.
    ends: Vec<(usize, usize)>,
}

impl Unescaped {
    pub fn new(written: String) -> Self {
        let mut unescaped = Self { written, replaced: None, ends: Vec::new() };
        unescaped.replace_from(0);
        unescaped
    }

    pub fn push_line(&mut self, line: &str) {
        let start = self.written.len();
        self.written.extend(["\n", line]);
        self.replace_from(start);
    }

    fn replace_from(&mut self, start: usize) {
        let (before, mut rest) = self.written.split_at(start);
        if self.replaced.is_none() && !(rest.contains('\\') && rest.contains("\\u")) {
            return;
        }
        let text = self.replaced.get_or_insert_with(|| before.into());
        while let Some(backslash) = rest.find('\\') {
            *text += &rest[..backslash];
            rest = &rest[backslash..];
            if let Some((character, after)) = escaped_character(rest) {
                text.push(character);
                rest = after;
                self.ends.push((text.len(), self.written.len() - rest.len()));
            } else {
                // The second backslash of a pair starts no escape.
                let (kept, after) = rest.split_at(if rest.starts_with(r"\\") { 2 } else { 1 });
                *text += kept;
                rest = after;
            }
        }
        *text += rest;
    }

    pub fn written(&self) -> &str {
        &self.written
    }

    pub fn text(&self) -> &str {
        self.replaced.as_ref().unwrap_or(&self.written)
    }

    pub fn written_offset(&self, offset: usize) -> usize {
        let passed = &self.ends[..self.ends.partition_point(|&(end, _)| end <= offset)];
        passed.last().map_or(offset, |&(end, written_end)| written_end + (offset - end))
    }
}

/// The UTF-16 unit of the escape that starts `text`, and what follows it.
pub fn escaped_unit(text: &str) -> Option<(u16, &str)> {
    let (digits, rest) = text.strip_prefix("\\u")?.trim_start_matches('u').split_at_checked(4)?;
    let unit = u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    Some((unit, rest))
}

fn escaped_character(text: &str) -> Option<(char, &str)> {
    let (first, rest) = escaped_unit(text)?;
    if let Some(character) = char::from_u32(first.into()) {
        return Some((character, rest));
    }
    let (second, rest) = escaped_unit(rest)?;
    Some((char::decode_utf16([first, second]).next()?.ok()?, rest))
}
