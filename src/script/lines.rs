//! Reads the lines of a file as editors on any platform save them.

use std::io::{self, BufRead, BufReader, Read};

use super::syntax::{MAX_STATEMENT_BYTES, too_long};
use crate::error::{Result, error};

/// As much as a pipe holds, so that one read takes all that has been written.
const BUFFER_BYTES: usize = 64 << 10;

/// A read of this many bytes is from a writer that does not wait for answers line by line.
const BULK_BYTES: usize = 4 << 10;

/// The lines of a file, each with its number, read one at a time in flat memory. To run a script
/// as it is read, use [`Statements`](super::Statements), which joins the lines of a statement.
///
/// The text is UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and a line ends with
/// LF, CRLF or CR. A line that is too long or is not valid text is an error, and the next line is
/// read as usual. After an I/O error there are no more lines.
///
/// ```
/// let file = "\u{feff}one\r\ntwo\r\n".as_bytes();
/// let (number, line) = jcall::script::Lines::new(file).last().unwrap();
/// assert_eq!((number, line?), (2, "two".into()));
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Debug)]
pub struct Lines<R> {
    reader: BufReader<R>,
    /// Bytes that were read to tell the encoding and belong to the text, last first.
    unread: Vec<u8>,
    encoding: Option<Encoding>,
    last_read_bytes: usize,
    number: usize,
    state: State,
}

/// What is left over from the last line. Settling it is put off, since that could wait for input.
#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    AtLineStart,
    AfterCarriageReturn,
    WithinLongLine,
    Ended,
}

#[derive(Clone, Copy, Debug)]
struct Encoding {
    unit_bytes: usize,
    is_big_endian: bool,
}

const LINE_FEED: u32 = b'\n' as u32;
const CARRIAGE_RETURN: u32 = b'\r' as u32;

impl<R: Read> Lines<R> {
    /// Reads from `reader`, which need not be buffered.
    pub fn new(reader: R) -> Self {
        Self {
            reader: BufReader::with_capacity(BUFFER_BYTES, reader),
            unread: Vec::new(),
            encoding: None,
            last_read_bytes: 0,
            number: 0,
            state: State::AtLineStart,
        }
    }

    pub(super) fn starting_at(self, first_line: usize) -> Self {
        Self { number: first_line.wrapping_sub(1), ..self }
    }

    /// Whether the next line has arrived, or has begun to and is sure to go on.
    pub(super) fn has_line_at_hand(&self) -> bool {
        let Some(encoding) = self.encoding else { return false };
        let mut units = self.reader.buffer().chunks_exact(encoding.unit_bytes).map(|bytes| {
            let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
            match encoding.is_big_endian {
                true => bytes.iter().fold(0, append),
                false => bytes.iter().rfold(0, append),
            }
        });
        let first = match (self.state, units.next()) {
            (State::AfterCarriageReturn, Some(LINE_FEED)) => units.next(),
            (State::WithinLongLine, _) => None,
            (_, first) => first,
        };
        let is_ending = |unit| matches!(unit, LINE_FEED | CARRIAGE_RETURN);
        first.is_some_and(|first| {
            self.last_read_bytes >= BULK_BYTES || is_ending(first) || units.any(is_ending)
        })
    }

    fn byte(&mut self) -> io::Result<Option<u8>> {
        if let Some(byte) = self.unread.pop() {
            return Ok(Some(byte));
        }
        if let Some(&byte) = self.reader.buffer().first() {
            self.reader.consume(1);
            return Ok(Some(byte));
        }
        let byte = self.reader.by_ref().bytes().next().transpose();
        self.last_read_bytes = self.reader.buffer().len() + 1;
        byte
    }

    /// Tells the encoding by a mark, or else by the zeros beside a first character of Latin-1.
    fn detect(&mut self) -> io::Result<Encoding> {
        let mut start = Vec::new();
        // Two bytes tell UTF-8 without a mark, and a program at a pipe may send no more.
        while matches!(
            start[..],
            [] | [_] | [0 | 0xef | 0xff, _] | [_, 0] | [0 | 0xff, _, _] | [_, 0, _]
        ) {
            let Some(byte) = self.byte()? else { break };
            start.push(byte);
        }
        let (unit_bytes, is_big_endian, mark) = match start[..] {
            [0xef, 0xbb, 0xbf] => (1, false, 3),
            [0xff, 0xfe, 0, 0] => (4, false, 4),
            [0, 0, 0xfe, 0xff] => (4, true, 4),
            [0xff, 0xfe, ..] => (2, false, 2),
            [0xfe, 0xff, ..] => (2, true, 2),
            [1..=0xff, 0, 0, 0] => (4, false, 0),
            [0, 0, 0, 1..=0xff] => (4, true, 0),
            [1..=0xff, 0, ..] => (2, false, 0),
            [0, 1..=0xff, ..] => (2, true, 0),
            _ => (1, false, 0),
        };
        self.unread = start.drain(mark..).rev().collect();
        Ok(*self.encoding.insert(Encoding { unit_bytes, is_big_endian }))
    }

    /// The next code unit. One that is cut short reads as a value that no encoding has.
    fn unit(&mut self, encoding: Encoding) -> io::Result<Option<u32>> {
        let mut unit = 0;
        for index in 0..encoding.unit_bytes {
            let Some(byte) = self.byte()? else { return Ok((index > 0).then_some(u32::MAX)) };
            let place =
                if encoding.is_big_endian { encoding.unit_bytes - 1 - index } else { index };
            unit |= u32::from(byte) << (8 * place);
        }
        Ok(Some(unit))
    }

    fn line(&mut self) -> Result<Option<String>> {
        let encoding = self.encoding.map_or_else(|| self.detect(), Ok)?;
        let mut units = Vec::with_capacity(128);
        while let Some(unit) = self.unit(encoding)? {
            let ending = match unit {
                LINE_FEED => Some(State::AtLineStart),
                CARRIAGE_RETURN => Some(State::AfterCarriageReturn),
                _ => None,
            };
            match (self.state, ending) {
                (State::WithinLongLine, _) => self.state = ending.unwrap_or(self.state),
                (State::AfterCarriageReturn, Some(State::AtLineStart)) => {
                    self.state = State::AtLineStart
                }
                (_, Some(ending)) => {
                    self.state = ending;
                    return self.decode(&units, encoding).map(Some);
                }
                _ if units.len() == MAX_STATEMENT_BYTES => {
                    self.state = State::WithinLongLine;
                    return Err(too_long(self.number));
                }
                _ => {
                    self.state = State::AtLineStart;
                    units.push(unit);
                }
            }
        }
        self.state = State::Ended;
        (!units.is_empty()).then(|| self.decode(&units, encoding)).transpose()
    }

    fn decode(&self, units: &[u32], encoding: Encoding) -> Result<String> {
        let invalid = |column: usize| {
            let (line, bits) = (self.number, 8 * encoding.unit_bytes);
            error!(
                Syntax,
                "line {line}, column {column}: the text is not valid UTF-{bits}; save the file as UTF-8"
            )
        };
        if encoding.unit_bytes == 1 {
            return String::from_utf8(units.iter().map(|&unit| unit as u8).collect()).map_err(
                |error| {
                    let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                    invalid(String::from_utf8_lossy(valid).chars().count() + 1)
                },
            );
        }
        let mut wide = Vec::new();
        for (index, &unit) in units.iter().enumerate() {
            match (u16::try_from(unit), char::from_u32(unit)) {
                (Ok(unit), _) => wide.push(unit),
                (_, Some(character)) => wide.extend_from_slice(character.encode_utf16(&mut [0; 2])),
                _ => return Err(invalid(index + 1)),
            }
        }
        let mut text = String::new();
        for decoded in char::decode_utf16(wide) {
            match decoded {
                Ok(character) => text.push(character),
                // To Java, the escape is the same as the unit itself.
                Err(lone) => text += &format!("\\u{:04x}", lone.unpaired_surrogate()),
            }
        }
        Ok(text)
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = (usize, Result<String>);

    fn next(&mut self) -> Option<Self::Item> {
        if self.state == State::Ended {
            return None;
        }
        self.number = self.number.wrapping_add(1);
        let line = self.line().transpose()?;
        if line.as_ref().is_err_and(|error| error.kind() == crate::ErrorKind::Io) {
            self.state = State::Ended;
        }
        Some((self.number, line))
    }
}
