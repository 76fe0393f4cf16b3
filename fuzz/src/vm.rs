//! The JVM's options, and files of them.

#[path = "../../src/vm/start/argfile.rs"]
mod argfile;
#[path = "../../src/vm/start/options.rs"]
mod options;

/// Only a file on disk is decoded, and no target reads one.
mod encoding {
    pub fn decode(_: Vec<u8>) -> std::ffi::OsString {
        unreachable!("an option has named a file")
    }
}

use options::Options;

/// The words, each in quotes, are read as the same words.
pub fn argument_files(bytes: &[u8]) {
    let escaped = |&byte: &u8| match byte {
        b'\n' => b"\\n".to_vec(),
        b'\r' => b"\\r".to_vec(),
        b'"' | b'\\' => vec![b'\\', byte],
        _ => vec![byte],
    };
    let quoted = |word: &Vec<u8>| {
        [vec![b'"'], word.iter().flat_map(escaped).collect(), b"\" ".into()].concat()
    };
    let words = argfile::words(bytes);
    assert_eq!(argfile::words(&Vec::from_iter(words.iter().flat_map(quoted))), words);
}

/// Each line is one string of options. Only options reach the JVM.
pub fn jvm_options(text: &str) {
    let given = ["--disable-@files"].into_iter().chain(text.split('\n'));
    if let Ok(options) = Options::parse(&Vec::from_iter(given.map(String::from))) {
        assert!(options.for_jvm.iter().all(|option| option.as_encoded_bytes().starts_with(b"-")));
    }
}
