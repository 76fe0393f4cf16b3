//! `digest` prints as the other verbs do, and takes the options that they share.

use crate::{Outcome, piped};

const RULES: &str = r#"<digester-rules>
  <object-create-rule pattern="till" classname="shop.Till" attrname="class"/>
  <bean-property-setter-rule pattern="till/owner"/>
</digester-rules>"#;

fn digest(options: &[&str], document: &str) -> Outcome {
    let rules = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&rules, RULES).unwrap();
    piped(
        &[&["digest", "--rules", rules.path().to_str().unwrap(), "-"], options].concat(),
        document,
    )
}

#[test]
fn it_prints_the_root() {
    let document = "<till><owner>Zoë</owner></till>";
    assert_eq!(digest(&[], document).printed(), "Zoë\n");
    assert_eq!(
        digest(&["--json"], document).printed(),
        "{\"type\":\"shop.Till\",\"text\":\"Zoë\"}\n"
    );
}

#[test]
fn an_error_record_has_its_place_in_the_document() {
    let outcome = digest(&["--json", "--allow", "shop.*"], "\n<till class='java.util.Date'/>");
    assert_eq!(outcome.status, 1);
    assert!(outcome.stdout.starts_with(r#"{"line":2,"error":"denied","#), "{outcome:?}");
    assert!(outcome.stdout.contains(r#""path":"till""#), "{outcome:?}");
}

#[test]
fn the_value_of_an_option_may_start_with_a_minus() {
    let dtd = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&dtd, "<!ENTITY who 'Ida'>").unwrap();
    let registration = format!("-//Shop//DTD Till//EN={}", dtd.path().display());
    let options = ["--register", &registration, "--define", "--last=Roe", "-cp", "-absent"];
    let document = "<!DOCTYPE till PUBLIC '-//Shop//DTD Till//EN' 'urn:till'>
                    <till><owner>&who; ${--last}</owner></till>";
    let classes = crate::common::fixtures().display().to_string();
    assert_eq!(
        digest(&[&options[..], &["-cp", &classes]].concat(), document).printed(),
        "Ida Roe\n"
    );
}

#[test]
fn the_digester_class_must_be_one() {
    let said = digest(&["--digester", "shop.Till"], "<till/>").complaint(1);
    assert!(said.contains("shop.Till does not extend Digester"), "{said}");
}
