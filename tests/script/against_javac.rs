//! javac is the judge of the language.

use jcall::script::{Script, Session};
use jcall::{ErrorKind, Utf16, Value};

use crate::common::{class, jvm};
use crate::{run, session};

fn cases(file: &str) -> Vec<&str> {
    file.lines().filter(|line| !line.is_empty() && !line.starts_with("//")).collect()
}

fn assert_same_as_java(expressions: &[&str]) {
    assert_eq!(refusals_in_agreement(expressions, &[], r#""""#), 0, "javac refuses some");
}

/// Asserts that each expression gives, throws or is refused as in Java, and counts those refused.
/// Each starts from the `declarations`, and must leave the same text in the expression `state`.
pub fn refusals_in_agreement(expressions: &[&str], declarations: &[&str], state: &str) -> usize {
    let (judge, folder) = (class("sample.Judge"), tempfile::tempdir().unwrap());
    let arguments = (expressions, declarations, state, folder.path().to_str());
    let expected: Vec<Utf16> = judge.call_static("outcomes", arguments).unwrap();
    assert_eq!(expected.len(), expressions.len());
    let [declarations, state] =
        [&declarations.join("\n"), state].map(|text| Script::parse(text).unwrap());
    let (mut session, mut wrong, mut refusals) = (session(), Vec::new(), 0);
    for (expression, Utf16(expected)) in expressions.iter().zip(expected) {
        session.run::<()>(&declarations).unwrap();
        let outcome = session.eval::<Value>(&format!("({expression})"));
        let java = String::from_utf16_lossy(&expected);
        if java.starts_with("refused") {
            refusals += 1;
            // The parts before a fault run, and may throw. In a skipped operand nothing runs.
            let skipped = session.eval::<Value>(&format!("true ? null : ({expression})"));
            if outcome.is_ok() || !skipped.is_err_and(|error| error.kind() != ErrorKind::Exception)
            {
                wrong.push(format!("{expression}\n  Java:  {java}\n  jcall: {outcome:?}"));
            }
            continue;
        }
        let mut actual = match outcome {
            Ok(value) => judge.call_static::<Utf16>("describe", value).unwrap().0,
            Err(error) => {
                match error.exception().filter(|_| error.kind() == ErrorKind::Exception) {
                    Some(thrown) => {
                        format!("throws {}", thrown.class_name()).encode_utf16().collect()
                    }
                    None => format!("{error:?}").encode_utf16().collect(),
                }
            }
        };
        actual.extend(session.run::<Utf16>(&state).unwrap().0);
        if actual != expected {
            let ours = String::from_utf16_lossy(&actual);
            wrong.push(format!("{expression}\n  Java:  {java}\n  jcall: {ours}"));
        }
    }
    wrong.sort_by_key(|report| report.find('\n'));
    assert!(
        wrong.is_empty(),
        "{} differ:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(15)].join("\n")
    );
    refusals
}

#[test]
fn expressions_give_what_java_gives() {
    assert_same_as_java(&cases(include_str!("cases/accepted.txt")));
}

#[test]
fn text_blocks_give_what_java_gives() {
    if jvm().property("java.specification.version").unwrap().is_some_and(|version| version == "11")
    {
        return eprintln!("not checked: the javac of Java 11 has no text blocks");
    }
    let pieces = [
        " ", " ", "  ", "\t", "\n", "\n", "\n  ", "\n    ", "a", "é🦀", "\u{a0}", "\u{2003}",
        "\" ", "\"\" ", r#"\""" "#, r"\s", r"\n", r"\\", "\\\n", r"\040", r"\u0020", "//", "/*",
        "'",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut block = |_| {
        let text: String =
            (0..random.usize(..12)).map(|_| random.choice(pieces).unwrap()).collect();
        format!("\"\"\" \n{text}\"\"\"")
    };
    let blocks: Vec<String> = (0..400).map(&mut block).collect();
    assert_same_as_java(&blocks.iter().map(String::as_str).collect::<Vec<_>>());
}

#[test]
fn what_javac_refuses_is_refused() {
    let (judge, folder) = (class("sample.Judge"), tempfile::tempdir().unwrap());
    let cases = cases(include_str!("cases/refused.txt"));
    let cases: Vec<_> = cases.iter().map(|case| case.split_once(' ').unwrap()).collect();
    // A malformed expression could spoil those after it, so only the others share a compilation.
    let sound = cases.iter().filter(|(kind, _)| *kind != "syntax").map(|(_, text)| *text);
    let arguments = (Vec::from_iter(sound), [""; 0], r#""""#, folder.path().to_str());
    let outcomes: Vec<String> = judge.call_static("outcomes", arguments).unwrap();
    let (mut outcomes, mut wrong) = (outcomes.iter(), Vec::new());
    for (kind, expression) in cases {
        let case = format!("{kind} {expression}");
        let compiles = match kind {
            "syntax" => {
                judge.call_static("compiles", (expression, folder.path().to_str())).unwrap()
            }
            _ => !outcomes.next().unwrap().starts_with("refused"),
        };
        if compiles {
            wrong.push(format!("{case}: javac accepts it"));
        }
        match run(expression) {
            Err(error) if error.kind().to_string() == kind => {}
            other => wrong.push(format!("{case}: {other:?}")),
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_cast_between_numbers_agrees() {
    let types = ["byte", "short", "char", "int", "long", "float", "double"];
    let values =
        ["-1", "'\\uffff'", "0x1234_5678_9abc_def1L", "-0.9f", "3e9", "Float.NaN", "-1e300"];
    let mut casts = Vec::new();
    for outer in types {
        for inner in types {
            casts.extend(values.map(|value| format!("({outer}) ({inner}) {value}")));
        }
    }
    assert_same_as_java(&casts.iter().map(String::as_str).collect::<Vec<_>>());
}

#[test]
fn floating_point_literals_round_as_javas_do() {
    let mut random = fastrand::Rng::with_seed(1);
    let (double, float) = (class("Double"), class("Float"));
    let mut session = Session::new(&jvm());
    for _ in 0..20_000 {
        let (is_hex, is_float) = (random.bool(), random.bool());
        // Runs of 0 and f make the ties and carries that rounding gets wrong.
        let alphabet = if is_hex {
            ["0123456789abcdef", "0000000008", "fffffffff8"][random.usize(..3)]
        } else {
            "0123456789"
        };
        let mut digits = |most| -> String {
            (0..random.usize(..most))
                .map(|_| {
                    random.choice(alphabet.as_bytes()).map(|&digit| char::from(digit)).unwrap()
                })
                .collect()
        };
        let mantissa = format!("1{}.{}", digits(4), digits(22));
        let reach = match (is_hex, is_float) {
            (true, true) => 165,
            (true, false) => 1090,
            (false, true) => 50,
            (false, false) => 330,
        };
        let (exponent, suffix) = (random.i32(-reach..reach), if is_float { "f" } else { "" });
        let literal = if is_hex {
            format!("0x{mantissa}p{exponent}{suffix}")
        } else {
            format!("{mantissa}e{exponent}{suffix}")
        };
        let expected: f64 = if is_float {
            float.call_static("parseFloat", &literal)
        } else {
            double.call_static("parseDouble", &literal)
        }
        .unwrap();
        let in_range = Some(expected).filter(|value| value.is_finite() && *value != 0.0);
        assert_eq!(session.eval::<f64>(&literal).ok(), in_range, "{literal}");
    }
}
