//! The records of `--json`, which other programs read.

use serde_json::Value;

use crate::{Outcome, piped};

fn records(outcome: &Outcome) -> Vec<Value> {
    outcome.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_statement_gives_one_record_under_its_line_number() {
    let script = r#"Math.max(1, 2L)
// a comment

var x = (Object) Integer.valueOf(1)
x
(String) null
new java.util.AbstractMap.SimpleEntry[0][]
"\"\\\n\0é🦀"
"\udd80\"\ud83e"
'\ud83e'
new String[] {"\ud83e"}
"#;
    let expected = r#"{"line":1,"type":"long","text":"2"}
{"line":4,"type":"void","text":""}
{"line":5,"type":"java.lang.Integer","text":"1"}
{"line":6,"type":"null","text":"null"}
{"line":7,"type":"java.util.AbstractMap$SimpleEntry[][]","text":"[]"}
{"line":8,"type":"java.lang.String","text":"\"\\\n\u0000é🦀"}
{"line":9,"type":"java.lang.String","text":"\udd80\"\ud83e"}
{"line":10,"type":"char","text":"\ud83e"}
{"line":11,"type":"java.lang.String[]","text":"[\ud83e]"}
"#;
    assert_eq!(piped(&["run", "--json", "-"], script).printed(), expected);
}

#[test]
fn an_error_is_a_record_of_its_kind() {
    let (deep, long) = ("(".repeat(300), "1".repeat(2 << 20));
    let cases = [
        ("Integer.parseInt(\"x\")", "exception"),
        ("Math.abs(true)", "no-match"),
        ("new StringBuilder().append(null)", "ambiguous"),
        ("Nothing.call()", "class-not-found"),
        ("(int) true", "conversion"),
        ("1 2", "syntax"),
        ("shop.Till.total()", "denied"),
        (&deep, "limit"),
        (&long, "limit"),
    ];
    let script = cases.map(|(statement, _)| statement).join("\n");
    let outcome = piped(&["run", "--json", "--keep-going", "--allow", "java.lang.*", "-"], script);
    assert_eq!((outcome.status, &*outcome.stderr), (1, ""));
    let first = r#"{"line":1,"error":"exception","class":"java.lang.NumberFormatException","message":"For input string: \"x\""}"#;
    assert_eq!(outcome.stdout.lines().next(), Some(first));
    let records = records(&outcome);
    assert_eq!(records.len(), cases.len());
    for (index, (record, (_, kind))) in records.iter().zip(cases).enumerate() {
        assert_eq!((&record["line"], &record["error"]), (&(index + 1).into(), &kind.into()));
        assert!(record["message"].is_string());
        assert_eq!(record["class"].is_string(), kind == "exception");
    }
    assert_eq!(records[5]["column"], 3);
}

#[test]
fn what_java_prints_cannot_break_a_record() {
    let outcome = piped(&["run", "--json", "-"], "System.out.print(\"{\")\n1");
    assert_eq!((records(&outcome).len(), &*outcome.stderr), (2, "{"));
}

#[test]
fn each_site_gives_its_declared_parameters() {
    let sites = "java.lang.String#format(java.lang.String,int,null)\n\n// a comment\nMath#max(int, short) // why\n\
                 java.util.AbstractMap.SimpleEntry#new(Map.Entry<K, V>)\nStringBuilder#append(null)\nMath#abs(boolean)\nMath.abs\n";
    let outcome = piped(
        &["resolve", "--file", "-", "--json", "--keep-going", "--import", "java.util.*"],
        sites,
    );
    let first = r#"{"line":1,"parameters":["java.lang.String","java.lang.Object[]"],"signature":"format(java.lang.String, java.lang.Object...)","#;
    assert!(outcome.stdout.starts_with(first), "{outcome:?}");
    let brief = |record: &Value| {
        format!("{} {}", record["line"], record.get("parameters").unwrap_or(&record["error"]))
    };
    assert_eq!(
        records(&outcome).iter().skip(1).map(brief).collect::<Vec<_>>(),
        [
            r#"4 ["int","int"]"#,
            r#"5 ["java.util.Map.Entry"]"#,
            r#"6 "ambiguous""#,
            r#"7 "no-match""#,
            r#"8 "syntax""#
        ]
    );
    assert_eq!((outcome.status, &records(&outcome)[0]["phase"]), (1, &"varargs".into()));
}

#[test]
fn a_record_has_the_line_where_its_statement_starts_or_its_fault_is() {
    let script = "1 + 1; 2 > 1\n\"a\"\n  .repeat(2)\nMath.abs(-1\n3\nMath.max(1,\n  2 2)\n\"\"\"\n  b\"\"\"\n";
    let outcome = piped(&["run", "--json", "--keep-going", "-"], script);
    let brief = |record: &Value| {
        format!("{} {}", record["line"], record.get("text").unwrap_or(&record["column"]))
    };
    assert_eq!(
        records(&outcome).iter().map(brief).collect::<Vec<_>>(),
        [r#"1 "2""#, r#"1 "true""#, r#"2 "aa""#, "4 12", r#"5 "3""#, "7 5", r#"8 "b""#]
    );
}

#[test]
fn each_argument_ends_its_statement_and_their_lines_are_counted_through() {
    let outcome = crate::jcall(&["eval", "--json", "--keep-going", "1 +", "-(2 +\n3)", "", "4"]);
    let brief = |record: &Value| {
        format!("{} {}", record["line"], record.get("text").unwrap_or(&record["error"]))
    };
    let briefs: Vec<_> = records(&outcome).iter().map(brief).collect();
    assert_eq!(briefs, [r#"1 "syntax""#, r#"2 "-5""#, r#"5 "4""#]);
}
