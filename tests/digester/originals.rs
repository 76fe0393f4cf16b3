//! Commons Digester itself, from Maven, with the code of `oracle/` compiled against it.

use std::path::{Path, PathBuf};
use std::process::Command;

pub const DIGESTER_1: &str = "commons-digester:commons-digester:1.8.1";
pub const DIGESTER_2: &str = "commons-digester:commons-digester:2.1";
pub const DIGESTER_3: &str = "org.apache.commons:commons-digester3:3.2";

/// Compiles the oracle into `folder`, and returns its class path, which ends with `beans`.
pub fn class_path(version: &str, mut javac: Command, beans: &Path, folder: &Path) -> Vec<PathBuf> {
    let mut entries = jcall::maven::resolve([version]).unwrap();
    entries.extend([folder.to_owned(), beans.to_owned()]);
    let (own, package) = match version {
        DIGESTER_3 => ("since3/Version.java", "commons.digester3."),
        _ => ("before3/Version.java", "commons.digester."),
    };
    javac.arg("-cp").arg(std::env::join_paths(&entries).unwrap()).arg("-d").arg(folder);
    for name in ["Oracle.java", "Users.java", own] {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/digester/oracle").join(name);
        let copy = folder.join(source.file_name().unwrap());
        let text = std::fs::read_to_string(source).unwrap();
        std::fs::write(&copy, text.replace("commons.digester.", package)).unwrap();
        javac.arg(copy);
    }
    let output = javac.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    entries
}
