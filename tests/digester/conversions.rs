//! Text to values. The expected texts are what Java prints for the same values.

use jcall::digester::*;
use jcall::{ErrorKind, Result, Value};

use crate::common::{class, jvm, refused};
use crate::support::*;

fn convert_with(builder: DigesterBuilder, ty: &str, text: &str) -> Result<String> {
    let value = builder.build()?.prepare().convert(text, &class(ty))?;
    let shown: String = class("java.util.Arrays")
        .call_static("deepToString", &class("Object").array_of(&[value])?)?;
    Ok(shown[1..shown.len() - 1].into())
}

fn convert(ty: &str, text: &str) -> Result<String> {
    convert_with(builder(Rules::new()), ty, text)
}

#[test]
fn text_becomes_each_supported_type() {
    for (ty, text, expected) in [
        ("byte", " -128\n", "-128"),
        ("Short", "+7", "7"),
        ("int", "007", "7"),
        ("int", "٤٢", "42"),
        ("long", "9223372036854775807", "9223372036854775807"),
        ("float", "0.1", "0.1"),
        ("double", "1e3", "1000.0"),
        ("double", "2d", "2.0"),
        ("Double", "-Infinity", "-Infinity"),
        ("double", "-0", "-0.0"),
        ("char", "é", "é"),
        ("Character", " ", " "),
        ("CharSequence", " x ", " x "),
        ("Object", "x", "x"),
        ("java.math.BigDecimal", " 12.50 ", "12.50"),
        (
            "java.math.BigInteger",
            "123456789012345678901234567890",
            "123456789012345678901234567890",
        ),
        ("Class", "java.util.Map$Entry", "interface java.util.Map$Entry"),
        ("java.io.File", "a b", "a b"),
        ("java.nio.file.Path", "a b", "a b"),
        ("java.net.URL", "file:/a", "file:/a"),
        ("java.net.URI", "urn:a:b", "urn:a:b"),
        ("java.sql.Date", "2024-02-29", "2024-02-29"),
        ("java.sql.Time", "23:59:58", "23:59:58"),
        ("java.sql.Timestamp", "2024-02-29 01:02:03.5", "2024-02-29 01:02:03.5"),
        ("java.util.concurrent.TimeUnit", " DAYS ", "DAYS"),
        ("java.time.Month", "MAY", "MAY"),
        ("java.time.Duration", "PT90S", "PT1M30S"),
        ("java.time.LocalDate", "2024-02-29", "2024-02-29"),
        ("java.time.Instant", "1970-01-01T00:00:01Z", "1970-01-01T00:00:01Z"),
        ("java.time.ZoneId", "Europe/Paris", "Europe/Paris"),
        ("java.time.ZoneOffset", "+02:00", "+02:00"),
        ("int[]", "{1, -2 3}", "[1, -2, 3]"),
        ("boolean[]", "", "[]"),
        ("String[]", r#"a,"c,\td" '' e.f"#, "[a, c,\td, , e.f]"),
        ("java.net.URI[]", "file:/a_b, 'urn:c'", "[file:/a_b, urn:c]"),
        ("java.time.Month[]", "MAY,JUNE", "[MAY, JUNE]"),
        ("java.util.UUID", "0-0-0-0-1", "00000000-0000-0000-0000-000000000001"),
    ] {
        assert_eq!(convert(ty, text).unwrap(), expected, "{ty} from {text:?}");
    }
}

#[test]
fn booleans_have_five_spellings_each_in_any_case() {
    for (words, expected) in [("true YES y On 1", "true"), ("False no N OFF 0", "false")] {
        words.split(' ').for_each(|word| assert_eq!(convert("boolean", word).unwrap(), expected));
    }
}

const MALFORMED: [(&str, &str, &str); 9] = [
    ("int", "80x", "0"),
    ("int", "", "0"),
    ("int", "1.5", "0"),
    ("byte", "128", "0"),
    ("Long", "1,000", "0"),
    ("double", "1,5", "0.0"),
    ("double", "inf", "0.0"),
    ("boolean", "maybe", "false"),
    ("char", "ab", "a"),
];

#[test]
fn malformed_text_is_an_error_that_quotes_it() {
    for (ty, text, _) in MALFORMED {
        assert_has(
            &refused(ErrorKind::Conversion, convert(ty, text)),
            &format!("\"{text}\" is not a valid"),
        );
    }
    assert_has(
        &refused(ErrorKind::Conversion, convert("Thread.State", "new")),
        "write one of NEW, RUNNABLE",
    );
    assert_has(
        &refused(ErrorKind::Conversion, convert("java.time.LocalDate", "2023-02-29")),
        "not a leap year",
    );
    assert_has(
        &refused(ErrorKind::Conversion, convert("int[]", "1 x")),
        r#""x" is not a valid int"#,
    );
    assert_has(&refused(ErrorKind::Conversion, convert("java.io.File[]", "'a")), "open quote");
    assert_has(&refused(ErrorKind::Conversion, convert("Thread", "x")), "no conversion from text");
    refused(ErrorKind::Limit, convert("java.math.BigInteger", &"9".repeat(100_001)));
}

#[test]
fn leniency_gives_what_digester_gives() {
    let lenient = |ty: &str, text| convert_with(builder(Rules::new()).lenient(true), ty, text);
    for (ty, text, expected) in MALFORMED {
        assert_eq!(lenient(ty, text).unwrap(), expected, "{ty} from {text:?}");
    }
    refused(ErrorKind::Conversion, lenient("java.net.URL", "nowhere"));
    for (ty, text) in [("BigDecimal", ""), ("BigDecimal", "ten"), ("BigInteger", " ")] {
        refused(ErrorKind::Conversion, lenient(&format!("java.math.{ty}"), text));
    }
    assert_eq!(lenient("int[]", "1;2").unwrap(), "[1, 2]");
    assert_eq!(lenient("int[]", "1 x").unwrap(), "[]");
}

#[test]
fn a_list_that_beanutils_would_cut_is_split_at_commas_and_spaces() {
    let log = Log::default();
    let lenient = |ty, text| {
        convert_with(log.of_warnings(builder(Rules::new()).lenient(true)), ty, text).unwrap()
    };
    for (ty, text, expected) in [
        ("String[]", "bo@example.org, a_b", "[bo@example.org, a_b]"),
        ("String[]", "{/usr/lib *.jar, 'x y'}", "[/usr/lib, *.jar, x y]"),
        ("String[]", "O'Neil, D'Arcy", "[O'Neil, D'Arcy]"),
        ("String[]", r"'C:\My files\new', b", r"[C:\My files\new, b]"),
        ("String[]", "'a\nb'", "[a\nb]"),
        ("double[]", "1e+3, 2", "[1000.0, 2.0]"),
        ("char[]", "a, @", "[a, @]"),
    ] {
        assert_eq!(lenient(ty, text), expected);
    }
    assert_eq!(convert("String[]", "a_b c/d").unwrap(), "[a_b, c/d]");
    assert!(log.take().is_empty());

    // Only BeanUtils can read this one.
    assert_eq!(lenient("String[]", "a, 'b"), "[a, b]");
    assert_has(&log.take()[0], "the list a, 'b loses its");
}

#[test]
#[ignore = "needs Maven"]
fn lenient_conversions_are_those_of_beanutils() -> Result<()> {
    let types = [
        "String[]",
        "int[]",
        "double[]",
        "boolean[]",
        "java.math.BigDecimal[]",
        "int",
        "Long",
        "double",
        "boolean",
        "char",
        "java.math.BigDecimal",
        "java.math.BigInteger",
    ];
    let pieces: Vec<_> =
        "1|7|0|.|-|e|y|on|é|\u{85}| |\n|,|;|_|/|'|\"|\\|t|{|}|+".split('|').collect();
    // BeanUtils loses nothing of these.
    let pieces_of_lists: Vec<_> =
        "1|7|0|.|-|e|y|on|é| |\n|,| '1'| ';_/ ,'| \"\\t\\101\\\"\\\\\"| ''".split('|').collect();
    for version in ["1.8.3", "1.9.4"] {
        let jars =
            jcall::maven::resolve([format!("commons-beanutils:commons-beanutils:{version}")])?;
        let original =
            jvm().isolated_loader(&jars)?.class("org.apache.commons.beanutils.ConvertUtils")?;
        let mut parse = builder(Rules::new()).lenient(true).build()?.prepare();
        let mut random = fastrand::Rng::with_seed(3);
        let shown = |value: Result<Value>| {
            let all = class("Object").array_of(&[value.ok()?]).unwrap();
            class("java.util.Arrays").call_static::<String>("deepToString", &all).ok()
        };
        for _ in 0..300 {
            let [single, list]: [String; 2] = [&pieces, &pieces_of_lists].map(|pieces| {
                (0..random.usize(..7)).map(|_| *random.choice(pieces).unwrap()).collect()
            });
            for name in types {
                let (ty, text) = (class(name), if name.ends_with("[]") { &list } else { &single });
                let theirs = shown(original.call_static("convert", (text, &ty)));
                assert_eq!(shown(parse.convert(text, &ty)), theirs, "{ty} from {text:?}");
            }
        }
    }
    Ok(())
}

#[test]
fn plain_decimals_are_read_exactly_as_java_reads_them() {
    let mut parse = builder(Rules::new()).build().unwrap().prepare();
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..2000 {
        let length = random.usize(1..24);
        let text: String = (0..length)
            .map(|_| {
                random.choice("0123456789012345678901234567.-".chars().collect::<Vec<_>>()).unwrap()
            })
            .collect();
        for (ty, wrapper) in [("float", "Float"), ("double", "Double"), ("long", "Long")] {
            let ours = parse.convert(&text, &class(ty)).map(|value| value.to_string()).ok();
            let javas = class(wrapper).call_static::<Value>("valueOf", &text);
            assert_eq!(ours, javas.map(|value| value.to_string()).ok(), "{ty} from {text}");
        }
    }
}

#[test]
fn a_converter_of_ones_own_comes_first() {
    let builder = builder(root().on("a", SetProperties::new())).converter("int", |_, text| {
        Ok(i32::from_str_radix(text, 16).map_err(jcall::Error::other)?.into())
    });
    assert_eq!(parse_with(builder, "<a size='ff'/>").unwrap(), "Node{size=255}");
}
