//! What the tests of the rule engine share.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use jcall::digester::{Digester, DigesterBuilder, Document, ObjectCreate, Rules, SetNext};
use jcall::{Class, Object, Result, Value};
use tempfile::TempDir;

use crate::common::{class, fixtures, jvm, quick};
use crate::originals::{self, DIGESTER_1, DIGESTER_2, DIGESTER_3};

/// What Commons Digester builds from `library.xml` by `rules.xml`.
pub const LIBRARY: &str = "Besançon & around 9 {café=null, fines=none\nat all} \
    [[11, false, Été <1954>, 7.90, 0.25, [essays, sun], Besançon & around], \
    [12, true, , null, 0.0, [atlas], Besançon & around]]";

pub const DOCTYPE_1: &str = "<!DOCTYPE digester-rules PUBLIC '-//Jakarta Apache //DTD digester-rules XML V1.0//EN' 'digester-rules.dtd'>";
pub const DOCTYPE_3: &str = "<!DOCTYPE digester-rules PUBLIC '-//Apache Commons //DTD digester-rules XML V1.0//EN' 'digester-rules-3.0.dtd'>";

pub fn file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/digester/files").join(name)
}

pub fn library_rules() -> Rules {
    jvm();
    Rules::load(Document::file(file("rules.xml"))).unwrap()
}

pub fn builder(rules: Rules) -> DigesterBuilder {
    jvm();
    Digester::builder(rules)
}

/// The root object as text.
pub fn parse_with(builder: DigesterBuilder, xml: &str) -> Result<String> {
    builder.build()?.parse::<Value>(Document::text(xml)).map(|root| root.to_string())
}

pub fn parse(rules: Rules, xml: &str) -> Result<String> {
    parse_with(builder(rules), xml)
}

/// Makes a `Node` of the element `a`.
pub fn root() -> Rules {
    Rules::new().on("a", ObjectCreate::new("beans.Node"))
}

/// Also makes a `Leaf` of each `a/b`, and adds it to the root.
pub fn family() -> Rules {
    root().on("a/b", ObjectCreate::new("beans.Leaf")).on("a/b", SetNext::new("add"))
}

/// Loads the content of a `digester-rules` element.
pub fn load(rules: &str) -> Result<Rules> {
    jvm();
    Rules::load(Document::text(&format!("<digester-rules>{rules}</digester-rules>")))
}

/// A temporary folder with these files.
pub fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }
    folder
}

pub fn uri(path: &Path) -> Object {
    class("java.io.File").construct(path.to_str().unwrap()).unwrap().call("toURI", ()).unwrap()
}

/// A class loader over a folder, below the one that has the test's beans.
pub fn loader(folder: &Path) -> Object {
    loader_of(&[folder.into()])
}

pub fn loader_of(entries: &[PathBuf]) -> Object {
    let urls: Vec<Object> =
        entries.iter().map(|entry| uri(entry).call("toURL", ()).unwrap()).collect();
    let urls = class("java.net.URL").array_of(&urls).unwrap();
    class("java.net.URLClassLoader").construct(&urls).unwrap()
}

/// Lines that rules and hooks write.
#[derive(Clone, Default)]
pub struct Log(Arc<Mutex<Vec<String>>>);

impl Log {
    pub fn add(&self, line: impl Into<String>) {
        self.0.lock().unwrap().push(line.into());
    }

    pub fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock().unwrap())
    }

    pub fn of_warnings(&self, builder: DigesterBuilder) -> DigesterBuilder {
        let log = self.clone();
        builder.on_warning(move |location, message| log.add(format!("{location}: {message}")))
    }
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in {text:?}");
}

/// One version of Commons Digester, in a class loader of its own.
pub struct Original {
    pub version: &'static str,
    pub loader: Object,
    pub oracle: Class,
}

impl Original {
    const VERSIONS: [&str; 3] = [DIGESTER_1, DIGESTER_2, DIGESTER_3];

    pub fn all() -> [&'static Self; 3] {
        Self::VERSIONS.map(Self::of)
    }

    pub fn of(version: &'static str) -> &'static Self {
        static MADE: [OnceLock<Original>; 3] = [const { OnceLock::new() }; 3];
        let index = Self::VERSIONS.iter().position(|known| *known == version).unwrap();
        MADE[index].get_or_init(|| Self::new(version))
    }

    fn new(version: &'static str) -> Self {
        let classes = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap().keep();
        let entries = originals::class_path(version, quick("javac"), &fixtures(), &classes);
        let loader = loader_of(&entries);
        Self { version, oracle: loader.call("loadClass", "Oracle").unwrap(), loader }
    }

    /// The text of a rule file of this version.
    pub fn rule_file(&self, root_attributes: &str, rules: &str) -> String {
        let doctype = if self.version == DIGESTER_3 { DOCTYPE_3 } else { DOCTYPE_1 };
        format!("{doctype}<digester-rules {root_attributes}>{rules}</digester-rules>")
    }

    /// The root object as text, or `None` if the parse fails.
    pub fn digest(&self, rule_file: &str, xml: &str, root: Option<&Object>) -> Option<String> {
        self.oracle.call_static("digest", (rule_file, xml, root)).unwrap()
    }

    pub fn builder(&self, rules: Rules) -> DigesterBuilder {
        builder(rules).class_loader(self.loader.clone())
    }
}
