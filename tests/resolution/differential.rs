//! Random sites, judged by `javax.tools` in a process of its own and then tried here.
//!
//! `JCALL_AGREEMENT_SEED` and `JCALL_AGREEMENT_COUNT` choose other sites, or more.

use std::collections::BTreeMap;
use std::path::PathBuf;

use jcall::{Class, ErrorKind, Method, Result, Spread, Value};
use tempfile::TempDir;

use crate::common::{class, fixtures, jvm, quick};

/// One line of the judge's output. `Site.java` describes the fields.
struct Site<'a> {
    receiver: &'a str,
    name: &'a str,
    arguments: &'a str,
    verdict: &'a str,
    instance: &'a str,
    on_object: &'a str,
    on_class: &'a str,
}

impl<'a> Site<'a> {
    fn parse(row: &'a str) -> Self {
        let fields: Vec<&str> = row.split('\t').collect();
        let [receiver, name, arguments, verdict, instance, on_object, on_class] = fields[..] else {
            panic!("malformed row: {row}");
        };
        Self { receiver, name, arguments, verdict, instance, on_object, on_class }
    }

    /// An argument of each type, made by `value_of` unless it is of the null type.
    fn values(
        &self,
        load: impl Fn(&str) -> Class,
        value_of: impl Fn(&Class) -> Result<Value>,
    ) -> Vec<Value> {
        let value =
            |name| if name == "null" { Value::Null(None) } else { value_of(&load(name)).unwrap() };
        self.arguments.split_terminator(',').map(value).collect()
    }
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect(name))
}

/// The sites of one run, and how this crate fares on them.
struct Trial {
    /// Holds the generated classes.
    folder: TempDir,
    rows: String,
}

impl Trial {
    /// `kind` is `hierarchies`, `jdk` or the path of one of the `jars`.
    fn draw(kind: &str, jars: &[PathBuf]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let (seed, count) =
            (setting("JCALL_AGREEMENT_SEED", 1), setting("JCALL_AGREEMENT_COUNT", 3000));
        let output = quick("java")
            .arg("-cp")
            .arg(
                std::env::join_paths([fixtures(), folder.path().into()].iter().chain(jars))
                    .unwrap(),
            )
            .args(["agreement.Judge", kind, &seed.to_string(), &count.to_string()])
            .arg(folder.path())
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let rows = std::fs::read_to_string(folder.path().join("sites.tsv")).unwrap();
        assert_eq!(rows.lines().count() as u64, count);
        Self { folder, rows }
    }

    /// The declarations of the family that a generated class belongs to.
    fn source_of(&self, class: &str) -> String {
        let family = class.trim_start_matches("generated.").split('$').next().unwrap();
        let source = std::fs::read_to_string(self.folder.path().join(format!("{family}.java")))
            .unwrap_or_default();
        let heads = source.lines().skip(1).filter_map(|line| line.split(['{', ';']).next());
        heads.filter(|head| head.len() > 1).map(|head| format!("    {head}\n")).collect()
    }

    /// `check` gives what was tried at a site, Java's answer and ours.
    fn assert_agreement(
        &self,
        check: impl for<'a> Fn(&Site<'a>) -> Vec<(&'static str, &'a str, String)>,
    ) {
        let mut tally = BTreeMap::<&str, usize>::new();
        let mut differences = Vec::new();
        for site in self.rows.lines().map(Site::parse) {
            let kind = site.verdict.split(' ').next().unwrap();
            *tally.entry(if kind == "unjudged" { site.verdict } else { kind }).or_default() += 1;
            let mut answers =
                if kind == "unjudged" { Vec::new() } else { check(&site) }.into_iter();
            if let Some((what, java, ours)) = answers.find(|(_, java, ours)| java != ours) {
                let Site { receiver, name, arguments, .. } = site;
                let source = self.source_of(receiver);
                differences.push(format!("{receiver}#{name}({arguments}), {what}\n  java:  {java}\n  jcall: {ours}\n{source}"));
            }
        }
        let total: usize = tally.values().sum();
        println!("{} of {total} sites differ; javac's verdicts: {tally:?}", differences.len());
        differences.sort();
        differences.dedup_by(|a, b| a.split('#').next() == b.split('#').next());
        assert!(differences.is_empty(), "{}", differences[..differences.len().min(10)].join("\n"));
        // A generator that had stopped making hard sites would agree too.
        let share = |kind| {
            1000 * tally
                .iter()
                .filter(|(name, _)| name.starts_with(kind))
                .map(|(_, count)| count)
                .sum::<usize>()
                / total
        };
        assert!(
            share("picks") > 400
                && share("no-match") > 100
                && share("ambiguous") > 4
                && share("unjudged") < 10
        );
    }
}

fn verdict(chosen: Result<Method>) -> String {
    match chosen.and_then(|method| method.parameter_types()) {
        Ok(types) => format!(
            "picks {}",
            types.iter().map(Class::canonical_name).collect::<Vec<_>>().join(",")
        ),
        Err(error) => error.kind().to_string(),
    }
}

fn resolved(receiver: &Class, site: &Site<'_>) -> String {
    verdict(receiver.resolve(&format!("{}({})", site.name, site.arguments)))
}

fn sample(class: &Class) -> Result<Value> {
    crate::common::class("agreement.Pool").call_static::<Value>("sample", class)?.cast(class)
}

/// Which method ran and what it was given, in the words of `Pool.ran`.
fn outcome<T>(result: Result<T>) -> String {
    match result {
        Ok(_) => class("agreement.Pool").call_static("take", ()).unwrap(),
        Err(error) if matches!(error.kind(), ErrorKind::NoMatch | ErrorKind::Ambiguous) => {
            "refused".into()
        }
        Err(error) => error
            .exception()
            .map_or(error.to_string(), |thrown| format!("throws {}", thrown.class_name())),
    }
}

#[test]
fn calls_in_generated_hierarchies_run_what_javac_would_run() -> Result<()> {
    let trial = Trial::draw("hierarchies", &[]);
    let loader = jvm().system_loader()?.child(trial.folder.path())?;
    let load = |name: &str| loader.class(name).unwrap();

    trial.assert_agreement(|site| {
        let (receiver, values) = (load(site.receiver), site.values(load, sample));
        let mut answers = vec![("resolved", site.verdict, resolved(&receiver, site))];
        if site.name == "new" {
            answers.push((
                "constructed",
                site.on_class,
                outcome(receiver.construct(Spread(&values))),
            ));
        } else {
            let object = load(site.instance).construct(()).unwrap().cast(&receiver).unwrap();
            answers.push((
                "on an object",
                site.on_object,
                outcome(object.call::<()>(site.name, Spread(&values))),
            ));
            answers.push((
                "on the class",
                site.on_class,
                outcome(receiver.call_static::<()>(site.name, Spread(&values))),
            ));
        }
        answers
    });
    Ok(())
}

fn assert_sites_resolve(kind: &str, jars: &[PathBuf], load: impl Fn(&str) -> Class) {
    let blank = |class: &Class| if class.is_primitive() { sample(class) } else { Ok(class.null()) };
    Trial::draw(kind, jars).assert_agreement(|site| {
        let receiver = load(site.receiver);
        let chosen = receiver.lookup().choose(site.name, Spread(&site.values(&load, blank)));
        vec![
            ("resolved", site.verdict, resolved(&receiver, site)),
            ("chosen for a call", site.verdict, verdict(chosen)),
        ]
    });
}

#[test]
fn sites_in_the_jdk_resolve_as_javac_resolves_them() {
    assert_sites_resolve("jdk", &[], class);
}

#[test]
#[ignore = "needs Maven"]
fn sites_in_guava_resolve_as_javac_resolves_them() {
    let jars = jcall::maven::resolve(["com.google.guava:guava:31.1-jre"]).unwrap();
    let loader = jvm().system_loader().unwrap().child(&jars).unwrap();
    let guava = jars.iter().find(|jar| jar.ends_with("guava-31.1-jre.jar")).unwrap();
    assert_sites_resolve(guava.to_str().unwrap(), &jars, |name| loader.class(name).unwrap());
}
