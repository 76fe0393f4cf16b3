//! The `@file` of the `java` launcher, as "java Command-Line Argument Files" in its manual has it.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;

use super::encoding;
use crate::error::{Result, error};

const MAX_FILE_BYTES: u64 = 16 << 20;

/// The words of a file.
pub(super) fn read(path: &OsStr) -> Result<Vec<OsString>> {
    let bytes = contents(path)?;
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
    Ok(words(bytes).into_iter().map(encoding::decode).collect())
}

pub(super) fn contents(path: &OsStr) -> Result<Vec<u8>> {
    let (mut bytes, shown) = (Vec::new(), path.display());
    File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|why| error!(Jvm, "cannot read the file of JVM options `{shown}`: {why}"))?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES >> 20;
        return Err(error!(Limit, "the file of JVM options `{shown}` is over {limit} MiB"));
    }
    Ok(bytes)
}

pub(super) fn words(text: &[u8]) -> Vec<Vec<u8>> {
    let mut rest = text.iter().copied().peekable();
    let (mut words, mut word, mut quote) = (Vec::new(), None::<Vec<u8>>, None);
    while let Some(byte) = rest.next() {
        let literal = match (byte, quote) {
            (b'\n' | b'\r', _) | (b' ' | b'\t' | b'\x0c', None) => {
                words.extend(word.take());
                quote = None;
                continue;
            }
            (b'#', None) => {
                while rest.next_if(|next| !matches!(next, b'\n' | b'\r')).is_some() {}
                continue;
            }
            (b'"' | b'\'', _) if quote.is_none_or(|open| open == byte) => {
                quote = quote.xor(Some(byte));
                None
            }
            (b'\\', Some(_)) => match rest.next() {
                Some(b'\n' | b'\r') => {
                    while rest.next_if(u8::is_ascii_whitespace).is_some() {}
                    None
                }
                Some(b'n') => Some(b'\n'),
                Some(b'r') => Some(b'\r'),
                Some(b't') => Some(b'\t'),
                Some(b'f') => Some(b'\x0c'),
                other => other,
            },
            _ => Some(byte),
        };
        word.get_or_insert_default().extend(literal);
    }
    words.extend(word);
    words
}
