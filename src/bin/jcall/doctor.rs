//! `jcall doctor`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use jcall::{Discovery, Jvm, Result};
use serde_json::json;

use crate::json::Record;
use crate::output::{Answer, Paint, TROUBLE};

/// The variables that hold options, and whether each reaches a JVM that `java` did not start.
const VARIABLES: [(&str, bool); 3] =
    [("JAVA_TOOL_OPTIONS", true), ("_JAVA_OPTIONS", true), ("JDK_JAVA_OPTIONS", false)];

pub struct Report {
    home: String,
    discovery: Discovery,
    version: String,
    vm: String,
    class_path: Vec<PathBuf>,
    variables: Vec<Variable>,
    hot_calls: Result<()>,
    stubs: Result<()>,
    /// Its program, and its version if it runs.
    maven: Result<(PathBuf, Option<String>)>,
}

struct Variable {
    name: &'static str,
    value: String,
    applies: bool,
}

impl Report {
    pub fn of(jvm: &Jvm) -> Result<Self> {
        let property = |name| jvm.property(name).map(Option::unwrap_or_default);
        let variable = |(name, applies)| {
            let value = std::env::var_os(name).filter(|value| !value.is_empty())?;
            Some(Variable { name, value: value.to_string_lossy().into(), applies })
        };
        Ok(Self {
            home: property("java.home")?,
            discovery: jvm.discovery(),
            version: property("java.version")?,
            vm: format!("{}, {}", property("java.vm.name")?, property("java.vm.vendor")?),
            class_path: jvm.class_path()?,
            variables: VARIABLES.into_iter().filter_map(variable).collect(),
            hot_calls: jvm.check_hot_calls(),
            stubs: jvm.check_stubs(),
            maven: jcall::maven::locate().map(|program| {
                let version = maven_version(&program);
                (program, version)
            }),
        })
    }
}

fn maven_version(program: &Path) -> Option<String> {
    let mut maven = Command::new(program);
    let output = maven.args(["--batch-mode", "--version"]).stdin(Stdio::null()).output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout);
    // Debian's Maven puts colour codes around this.
    let (_, after) = text.split_once("Apache Maven ")?;
    Some(after.chars().take_while(|c| c.is_ascii_alphanumeric() || ".-".contains(*c)).collect())
}

impl Answer for Report {
    fn text(self, paint: Paint) -> String {
        let mut text = String::new();
        let mut section = |label: &str, lines: Vec<String>| {
            for (index, line) in lines.iter().enumerate() {
                text += &format!("{:12}{line}\n", if index == 0 { label } else { "" });
            }
        };
        let marked = |line: String, is_well: bool, trouble: &str| match is_well {
            true => line,
            false => format!("{line}  {}", paint.with(TROUBLE, trouble)),
        };
        let entry = |path: &PathBuf| marked(path.display().to_string(), path.exists(), "(missing)");
        let variable = |Variable { name, value, applies }: &Variable| {
            let trouble = "(ignored: only the java command reads it; use JAVA_TOOL_OPTIONS)";
            marked(format!("{name}={value}"), *applies, trouble)
        };
        let maven = match &self.maven {
            Ok((program, Some(version))) => format!("{version} ({})", program.display()),
            Ok((program, None)) => marked(program.display().to_string(), false, "(does not run)"),
            Err(error) => format!("none, and only --maven needs it: {error}"),
        };
        let works = |check: &Result<()>| match check {
            Ok(()) => "work".into(),
            Err(why) => format!("none: {why}"),
        };
        section("jcall", vec![env!("CARGO_PKG_VERSION").into()]);
        section("Java", vec![format!("{} ({})", self.version, self.vm)]);
        section("home", vec![self.home]);
        section("found by", vec![self.discovery.to_string()]);
        section("class path", self.class_path.iter().map(entry).collect());
        section("options", self.variables.iter().map(variable).collect());
        section("hot calls", vec![works(&self.hot_calls)]);
        section("stubs", vec![works(&self.stubs)]);
        section("Maven", vec![maven]);
        text
    }

    fn json(self, record: Record) -> Record {
        let entry =
            |path: &PathBuf| json!({"path": path.to_string_lossy(), "missing": !path.exists()});
        let variable = |Variable { name, value, applies }: &Variable| json!({"name": name, "value": value, "ignored": !applies});
        let maven = |(path, version): (PathBuf, _)| json!({"path": path.to_string_lossy(), "version": version});
        let works = |check: Result<()>| json!({"work": check.is_ok(), "why_not": check.err().map(|why| why.to_string())});
        record
            .with("jcall", env!("CARGO_PKG_VERSION"))
            .with("version", &*self.version)
            .with("vm", &*self.vm)
            .with("home", &*self.home)
            .with("found_by", self.discovery.to_string())
            .with("class_path", self.class_path.iter().map(entry).collect::<Vec<_>>())
            .with("variables", self.variables.iter().map(variable).collect::<Vec<_>>())
            .with("hot_calls", works(self.hot_calls))
            .with("stubs", works(self.stubs))
            .with("maven", self.maven.ok().map(maven))
    }
}
