//! The names of the files in a jar, for before there is a JVM to ask.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

// The records of the zip format, from PKWARE's APPNOTE.TXT, section 4.3.
const END: &[u8] = b"PK\x05\x06";
const END_BYTES: usize = 22;
const ZIP64_LOCATOR: &[u8] = b"PK\x06\x07";
const ZIP64_LOCATOR_BYTES: usize = 20;
const ZIP64_END_BYTES: usize = 56;
const ENTRY: &[u8] = b"PK\x01\x02";
const ENTRY_BYTES: usize = 46;

/// As for Java, a jar that cannot be read has none.
pub fn names(jar: &Path) -> Vec<String> {
    let directory = central_directory(jar).unwrap_or_default();
    entries(&directory).map(|name| String::from_utf8_lossy(name).into()).collect()
}

/// Those of `names` that this folder or jar has.
#[cfg(any(feature = "build", feature = "log"))]
pub fn files_among<'a>(entry: &Path, names: &[&'a str]) -> Vec<&'a str> {
    if entry.is_dir() {
        return names.iter().copied().filter(|name| entry.join(name).exists()).collect();
    }
    let directory = central_directory(entry).unwrap_or_default();
    let wanted = |own: &[u8]| names.iter().copied().find(|name| name.as_bytes() == own);
    entries(&directory).filter_map(wanted).collect()
}

fn entries(mut rest: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let header = rest.get(..ENTRY_BYTES).filter(|header| header.starts_with(ENTRY))?;
        let [name, extra, comment] = [28, 30, 32].map(|at| number(&header[at..at + 2]));
        let own = rest.get(ENTRY_BYTES..ENTRY_BYTES + name);
        rest = rest.get(ENTRY_BYTES + name + extra + comment..).unwrap_or_default();
        own
    })
}

/// It is found from the end, since a jar may have a script before it.
fn central_directory(jar: &Path) -> io::Result<Vec<u8>> {
    let mut file = File::open(jar)?;
    let longest_tail = ZIP64_LOCATOR_BYTES + END_BYTES + usize::from(u16::MAX);
    let tail_start = file.metadata()?.len().saturating_sub(longest_tail as u64);
    let mut read = |start: u64, length: usize| {
        let mut bytes = Vec::new();
        file.seek(SeekFrom::Start(start))?;
        (&mut file).take(length as u64).read_to_end(&mut bytes).map(|_| bytes)
    };
    let tail = read(tail_start, longest_tail)?;
    let end = tail.windows(END_BYTES).rposition(|record| record.starts_with(END));
    let end = end.ok_or(io::ErrorKind::InvalidData)?;
    let length = number(&tail[end + 12..end + 16]);
    let is_zip64 = tail[end.saturating_sub(ZIP64_LOCATOR_BYTES)..].starts_with(ZIP64_LOCATOR);
    let between = if is_zip64 { ZIP64_END_BYTES + ZIP64_LOCATOR_BYTES } else { 0 };
    let start = (tail_start + end as u64).checked_sub(between as u64 + length as u64);
    read(start.ok_or(io::ErrorKind::InvalidData)?, length)
}

fn number(little_endian: &[u8]) -> usize {
    little_endian.iter().rfold(0, |number, &byte| number << 8 | usize::from(byte))
}
