//! What the tests of the rule engine share.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use jcall::digester::{Digester, DigesterBuilder, Document, ObjectCreate, Rules, SetNext};
use jcall::{Object, Result, Value};
use tempfile::TempDir;

use crate::common::{class, jvm};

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
    let url: Object = uri(folder).call("toURL", ()).unwrap();
    let urls = class("java.net.URL").array_of(&[url]).unwrap();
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
