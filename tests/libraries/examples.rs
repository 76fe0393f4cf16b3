//! The examples on real libraries.

use std::process::{Command, Stdio};

use crate::common::support::{built_example, succeeded};

fn output_of(example: &str, input: Stdio) -> String {
    let mut command = Command::new(built_example(example));
    command.env("JAVA_TOOL_OPTIONS", "-Xcheck:jni").stdin(input);
    succeeded(command.output().unwrap())
}

#[test]
#[ignore = "needs libh2-java"]
fn sql_runs_through_h2() {
    assert_eq!(output_of("sql", Stdio::null()), "fig: 50 g\npear: 180 g\nquince: not weighed\n");
}

#[test]
#[cfg(feature = "serde")]
#[ignore = "needs libjackson2-databind-java"]
fn json_runs_through_jackson() {
    let expected = r#"Basket { owner: "Zoë", grams: [180, 50] }
{"owner":"Zoë","grams":[180,50,75]}
"#;
    assert_eq!(output_of("json", Stdio::null()), expected);
}

#[test]
#[ignore = "needs libcommons-compress-java and tar"]
fn a_tar_gz_is_listed_through_commons_compress() {
    let files = ["Cargo.lock", "Cargo.toml"];
    let mut tar = Command::new("tar").arg("cz").args(files).stdout(Stdio::piped()).spawn().unwrap();
    let listing = output_of("tar", tar.stdout.take().unwrap().into());
    assert!(tar.wait().unwrap().success());
    let line = |name| format!("{:>8} {name}\n", std::fs::metadata(name).unwrap().len());
    assert_eq!(listing, files.map(line).concat());
}
