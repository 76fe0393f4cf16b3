//! Encodings, line ends and streams.

use std::io::{self, Read};

use jcall::digester::*;
use jcall::{ErrorKind, Object, Result};

use crate::common::refused;
use crate::support::*;

/// The file as other editors would save it.
fn variants(name: &str) -> Vec<(&'static str, Vec<u8>)> {
    let text = std::fs::read_to_string(file(name)).unwrap();
    let declaring = |encoding| text.replace("UTF-8", encoding);
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{}", declaring("UTF-16")).encode_utf16().flat_map(bytes).collect()
    };
    vec![
        ("clean", text.clone().into()),
        ("BOM", format!("\u{feff}{text}").into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("UTF-16LE", utf16(u16::to_le_bytes)),
        ("UTF-16BE", utf16(u16::to_be_bytes)),
        ("Latin-1", declaring("ISO-8859-1").chars().map(|character| character as u8).collect()),
    ]
}

fn library(rules: Rules, document: Document<'_>) -> Result<String> {
    builder(rules).build()?.parse::<Object>(document).map(|library| library.to_string())
}

#[test]
fn documents_and_rule_files_mean_the_same_however_they_are_saved() {
    for (name, bytes) in variants("library.xml") {
        assert_eq!(
            library(library_rules(), Document::reader(&bytes[..])).unwrap(),
            LIBRARY,
            "{name}"
        );
    }
    for (name, bytes) in variants("rules.xml") {
        let rules = Rules::load(Document::reader(&bytes[..])).unwrap();
        assert_eq!(library(rules, Document::file(file("library.xml"))).unwrap(), LIBRARY, "{name}");
    }
}

#[test]
fn text_is_not_decoded_again() {
    let xml = "\u{feff}<?xml version='1.0' encoding='ISO-8859-1'?><a name='é🦀'/>";
    assert_eq!(parse(root().on("a", SetProperties::new()), xml).unwrap(), "Node{name=é🦀}");
}

#[test]
fn bytes_that_are_not_in_the_declared_encoding_are_refused() {
    for bytes in [&b"<a name='\xe9'/>"[..], b"<?xml version='1.0' encoding='klingon'?><a/>"] {
        refused(ErrorKind::Syntax, library(root(), Document::reader(bytes)));
    }
}

#[test]
fn long_text_survives_being_cut_into_pieces() {
    let text = "x🦀".repeat(100_000);
    let rules = || Rules::new().on_body("a", |context, _, text| context.push(text));
    assert!(parse(rules(), &format!("<a>{text}</a>")).unwrap() == text);
    assert!(parse(rules(), &format!("<a><![CDATA[{text}]]></a>")).unwrap() == text);
    let attribute = parse(root().on("a", SetProperties::new()), &format!("<a name='{text}'/>"));
    assert!(attribute.unwrap() == format!("Node{{name={text}}}"));
}

/// Gives each of its results in turn, and then the end.
struct Script(std::vec::IntoIter<io::Result<Vec<u8>>>, Log);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.add("read");
        self.0.next().map_or(Ok(0), |bytes| bytes?.as_slice().read(buffer))
    }
}

#[test]
fn a_reader_may_give_one_byte_at_a_time_and_be_interrupted() {
    let bytes = std::fs::read(file("library.xml")).unwrap().into_iter();
    let results = bytes.flat_map(|byte| [Err(io::ErrorKind::Interrupted.into()), Ok(vec![byte])]);
    let reader = Script(results.collect::<Vec<_>>().into_iter(), Log::default());
    assert_eq!(library(library_rules(), Document::reader(reader)).unwrap(), LIBRARY);
}

#[test]
fn rules_fire_before_a_slow_reader_is_asked_for_more_and_its_error_is_kept() {
    let (log, padding) = (Log::default(), " ".repeat(100));
    let results =
        vec![Ok(format!("<a>{padding}<b/>{padding}").into()), Err(io::ErrorKind::TimedOut.into())];
    let seen = log.clone();
    let rules = Rules::new().on_begin("a/b", move |_, _| {
        seen.add("b");
        Ok(())
    });
    let error =
        library(rules, Document::reader(Script(results.into_iter(), log.clone()))).unwrap_err();
    assert_eq!(log.take(), ["read", "b", "read"]);
    assert_eq!(error.downcast_ref::<io::Error>().unwrap().kind(), io::ErrorKind::TimedOut);
    assert_eq!(error.location().unwrap().path(), "a");
}
