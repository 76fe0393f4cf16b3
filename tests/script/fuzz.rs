//! Any text gives a result or an error, and never a panic.
//!
//! Each test mutates good texts at random. `JCALL_FUZZ_SECONDS` makes it run for that much CPU
//! time, and `JCALL_FUZZ_SEED` starts it elsewhere.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use jcall::script::{AllowList, Lines, Script, Statements, SyntaxError};
use jcall::{ErrorKind, Object, Value};

use crate::common::{class, jvm};
use crate::{session, setting};

const BATCH: usize = 5_000;

#[rustfmt::skip]
const FRAGMENTS: [&str; 72] = [
    "(", ")", "[", "]", "{", "}", "<", ">", "[]", ".", "...", ",", ";", "#", "::", "@", "*", ".*", "=", "$",
    "\"", "'", "\\", "\\u", "\\u005c", "\\ud83e", "\\udd80", "\\u000a", "//", "/*", "*/", "/", "-", "_", "?",
    "0x", "p-", "e", "L", "9999999999", "new ", "var ", "final ", "import ", "static ", "class", "void", "int",
    "null", " extends ", " throws ", "<init>", " ", "\n", "\r", "\0", "é", "🦀", "“", "\u{feff}",
    "\"\"\"\n", "\"\"\"", "\n  ", "\n.", " + ", "++", ">>>=", " ? ", " : ", " && ", " instanceof ", "->",
];

fn mutate(random: &mut Rng, text: &mut Vec<u8>, corpus: &[Vec<u8>]) {
    let start = random.usize(..=text.len());
    let end = text.len().min(start + random.usize(..6));
    let new: Vec<u8> = match random.u8(..16) {
        0..3 => Vec::new(),
        3..5 => vec![random.u8(..)],
        5 => text[start..end].repeat(random.usize(..300)),
        6 => return text.truncate(start),
        7..10 => {
            let other = random.choice(corpus).unwrap();
            other[random.usize(..=other.len())..].iter().take(random.usize(..40)).copied().collect()
        }
        _ => random.choice(FRAGMENTS).unwrap().into(),
    };
    text.splice(start..if random.bool() { end } else { start }, new);
}

/// `check` says whether the text was accepted. Some of those are kept, to be mutated further.
fn fuzz(seeds: &[&str], mut check: impl FnMut(&[u8]) -> bool) {
    let mut random = Rng::with_seed(setting("JCALL_FUZZ_SEED").unwrap_or(1));
    let threads: Object =
        class("java.lang.management.ManagementFactory").call_static("getThreadMXBean", ()).unwrap();
    let cpu_seconds =
        || threads.call::<u64>("getCurrentThreadCpuTime", ()).unwrap() / 1_000_000_000;
    let mut corpus: Vec<Vec<u8>> = [seeds, seeds].concat().into_iter().map(Vec::from).collect();
    let (mut tried, mut accepted) = (0, 0);
    while tried == 0 || setting("JCALL_FUZZ_SECONDS").is_some_and(|seconds| cpu_seconds() < seconds)
    {
        for _ in 0..BATCH {
            let mut text = random.choice(&corpus).unwrap().clone();
            for _ in 0..random.usize(1..4) {
                mutate(&mut random, &mut text, &corpus);
            }
            let outcome = catch_unwind(AssertUnwindSafe(|| check(&text)));
            if outcome.unwrap_or_else(|_| panic!("on b\"{}\"", text.escape_ascii())) {
                accepted += 1;
                if text.len() < 400 {
                    corpus[seeds.len() + random.usize(..seeds.len())] = text;
                }
            }
        }
        tried += BATCH;
    }
    println!("{tried} texts in {} s of CPU time, {accepted} accepted", cpu_seconds());
    assert!(accepted > tried / 100 && accepted < tried, "{accepted} of {tried} were accepted");
}

#[test]
fn call_strings() {
    let files = [include_str!("cases/accepted.txt"), include_str!("cases/stored-0.1.txt")];
    let seeds: Vec<&str> = files
        .iter()
        .flat_map(|file| file.lines())
        .filter(|line| !line.is_empty() && !line.starts_with("//"))
        .collect();
    let harmless = [
        "Math",
        "Integer#valueOf",
        "String#length",
        "String#concat",
        "java.util.List#of",
        "sample.Kinds#of",
        "sample.Kinds.Colour",
    ];
    let session = session().allow_only(AllowList::new(harmless).unwrap());
    let mut count = 0_u64;
    fuzz(&seeds, |bytes| {
        assert!(Lines::new(bytes).count() <= bytes.len());
        assert!(Statements::new(bytes).interactive().count() <= bytes.len());
        let text = String::from_utf8_lossy(bytes);
        count += 1;
        match Script::parse(&text) {
            // Running is the slower part, and an array of a random length could fill the heap.
            Ok(script)
                if count.is_multiple_of(8) && !(text.contains("new") && text.contains('[')) =>
            {
                let outcome = session.clone().run::<Value>(&script);
                assert!(outcome.err().is_none_or(|error| error.kind() != ErrorKind::Jvm));
            }
            Ok(_) => {}
            Err(error) => {
                assert!(matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Limit), "{error:?}");
                let place = error.downcast_ref::<SyntaxError>().unwrap();
                assert!(place.column() <= text.chars().count() + 1);
                assert_eq!(error.to_string().lines().count(), 3, "{error}");
                return false;
            }
        }
        true
    });
}

#[test]
fn signatures() {
    let seeds = [
        "format(String, Object...)",
        "public static java.lang.String java.lang.String.format(java.util.Locale,java.lang.String,java.lang.Object[])",
        "getBytes(Ljava/lang/String;)[B",
        "java/lang/String.\"<init>\":([CII)V",
        "public <R extends Object & Comparable<? super R>> R transform(Function<? super String, ? extends R> f)",
        "@Deprecated(since=\"1.1\") public void getBytes(final int a, int b, @Nullable byte dst[], int d) throws A, B;",
        "String#valueOf(null)",
        "new(char[], int, int)",
        "join(CharSequence, Iterable<Map.Entry<K, V>[]>)",
        "[[Ljava.util.Map$Entry;",
        "java.util.Map.Entry<K, V>[]",
    ];
    let (string, mut count) = (class("String"), 0_u64);
    fuzz(&seeds, |bytes| {
        let text = String::from_utf8_lossy(bytes);
        count += 1;
        // A class loader keeps a lock for each name that it is asked for, so few names go to it.
        let outcome = match count % 512 {
            0 => jvm().class(&text).map(drop),
            1 => string.resolve(&text).map(drop),
            _ => string.method(&text).map(drop),
        };
        let kind = outcome.err().map(|error| error.kind());
        assert!(!matches!(kind, Some(ErrorKind::Jvm | ErrorKind::Exception)), "{kind:?}");
        kind != Some(ErrorKind::Syntax)
    });
}

#[test]
fn patterns() {
    let seeds =
        ["java.lang.Math", "java.util.*", "java.util.Map$Entry#getKey", "Date#new", "größe.名前#é"];
    let (session, script) =
        (session(), Script::parse("java.util.zip.Deflater.BEST_SPEED").unwrap());
    session.class("java.util.zip.Deflater").unwrap();
    fuzz(&seeds, |bytes| match AllowList::new([String::from_utf8_lossy(bytes)]) {
        Ok(list) => {
            let outcome = session.clone().allow_only(list).run::<i32>(&script);
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Denied);
            true
        }
        Err(error) => {
            assert!(matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Limit), "{error:?}");
            false
        }
    });
}
