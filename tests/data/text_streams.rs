//! Java's readers and writers as UTF-8.

use std::io::{self, Read, Write};

use jcall::io::{Reader, Writer};
use jcall::{Object, Result, Utf16, java};

use crate::common::class;

/// Characters of one to four bytes, in no order.
fn text(random: &mut fastrand::Rng) -> String {
    (0..20_000).map(|_| ['a', 'ë', '梨', '🍐'][random.usize(..4)]).collect()
}

#[test]
fn characters_survive_reads_and_writes_of_any_size() -> Result<()> {
    let mut random = fastrand::Rng::with_seed(8);
    for (longest, is_buffered) in [(5, false), (40, false), (60_000, false), (20_000, true)] {
        let (text, sink) = (text(&mut random), class("java.io.StringWriter").construct(())?);
        let new = if is_buffered { Reader::new } else { Reader::unbuffered };
        let mut reader = new(class("java.io.StringReader").construct(&text)?)?;
        let (mut writer, mut read) = (Writer::new(sink.clone())?, Vec::new());
        let mut part = vec![0; longest];
        while let count @ 1.. = reader.read(&mut part[..random.usize(1..longest)])? {
            read.extend(&part[..count]);
        }
        for part in read.chunks(longest) {
            writer.write_all(part)?;
            writer.flush()?;
        }
        writer.close()?;
        assert!(read == text.as_bytes() && sink.to_string() == text);
    }
    Ok(())
}

#[test]
fn an_unbuffered_reader_takes_no_more_characters_than_it_gives() -> Result<()> {
    let source = class("java.io.StringReader").construct("a🍐梨梨梨 pear")?;
    let (mut reader, mut bytes) = (Reader::unbuffered(source.clone())?, [0; 11]);
    reader.read_exact(&mut bytes)?;
    assert_eq!(java!(java::io::BufferedReader::new(source).readLine() as String)?, "梨 pear");
    Ok(())
}

#[test]
fn an_unpaired_surrogate_is_an_error_after_the_text_before_it() -> Result<()> {
    for (units, rest) in
        [(&[97, 0xd83c, 98][..], "b"), (&[97, 0xdf50, 98], "b"), (&[97, 0xd83c], "")]
    {
        let source: Object = class("java.io.StringReader").construct(Utf16(units.to_vec()))?;
        let (mut reader, mut read) = (Reader::new(source)?, Vec::new());
        let error = reader.read_to_end(&mut read).unwrap_err();
        assert_eq!((error.kind(), &read[..]), (io::ErrorKind::InvalidData, &b"a"[..]));
        assert!(error.to_string().contains(&format!("U+{:X}", units[1])), "{error}");
        assert_eq!(io::read_to_string(reader)?, rest);
    }
    Ok(())
}

#[test]
fn malformed_utf_8_is_an_error_after_the_text_before_it() -> Result<()> {
    for parts in [
        &[&b"a\xffb"[..]][..],
        &[b"a\xc3", b"b"],
        &[b"a\xed", b"\xa0\x80"],
        &[b"a\xc0\x80"],
        &[b"a\xf0\x9f", b"\x8d"],
    ] {
        let sink = class("java.io.StringWriter").construct(())?;
        let mut writer = Writer::new(sink.clone())?;
        let written = parts.iter().try_for_each(|part| writer.write_all(part));
        assert_eq!(written.and(writer.close()).unwrap_err().kind(), io::ErrorKind::InvalidData);
        assert_eq!(sink.to_string(), "a");
    }
    Ok(())
}
