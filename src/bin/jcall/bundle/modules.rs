//! Which of the JDK's modules a bundle needs.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use jcall::__private::bundle::NO_COMPILER;
use jcall::{AutoClose, Object, Result, java};

use super::{Jdk, run};
use crate::output::warn;

/// Their services are for developers, so they and those that require them come only when they are used.
const TOOLS: [&str; 10] = [
    "jdk.attach",
    "jdk.compiler",
    "jdk.internal.ed",
    "jdk.internal.jvmstat",
    "jdk.internal.vm.ci",
    "jdk.jartool",
    "jdk.jdeps",
    "jdk.jdi",
    "jdk.jlink",
    "jdk.jpackage",
];

/// Libraries reach these by reflection, which jdeps does not see.
const REFLECTED: [&str; 2] = ["jdk.net", "jdk.unsupported"];

const COMPILER: &str = "jdk.compiler";

pub fn needed(
    jdk: &Jdk,
    program: &[u8],
    class_path: &[PathBuf],
    jvm_options: &[&str],
    scratch: &Path,
) -> Result<Vec<String>> {
    let (mut needed, mut all) = (BTreeSet::new(), BTreeSet::new());
    let text = names_in(program);
    for module in java!(java::lang::module::ModuleFinder::ofSystem().findAll() as Vec<Object>)? {
        let module: Object = java!(module.descriptor())?;
        let name: String = java!(module.name())?;
        let mut is_tool = TOOLS.contains(&&*name);
        for required in java!(module.requires() as Vec<Object>)? {
            is_tool |= TOOLS.contains(&&*java!(required.name() as String)?);
        }
        let mut is_named = jvm_options.iter().any(|option| has_module(option, &name));
        for export in java!(module.exports() as Vec<Object>)? {
            let package: String = java!(export.source())?;
            is_named |= !java!(export.isQualified() as bool)? && has_package(&text, &package);
        }
        // Without a charset, a locale or a cipher, Java would quietly do something else.
        let is_service = !is_tool && !java!(module.provides().isEmpty() as bool)?;
        // Rust calls by name, and may put a name together as it runs, so the standard API is whole.
        let is_standard = name.starts_with("java.") || REFLECTED.contains(&&*name);
        // Every start warns of an incubator module that is not wanted, if it is resolved.
        if is_named || is_standard || is_service && !name.starts_with("jdk.incubator.") {
            needed.insert(name.clone());
        }
        all.insert(name);
    }
    // The linker keeps this message only in a program that can compile source.
    needed.extend(has_text(program, NO_COMPILER).then(|| COMPILER.into()));
    match used_by(jdk, class_path, scratch) {
        Ok(used) => needed.extend(used.into_iter().filter(|name| all.contains(name))),
        Err(why) => {
            warn(format_args!(
                "the runtime has every module, since the jars cannot be analyzed: {why}"
            ));
            needed = all;
        }
    }
    // A JDK that has no jmods folder cannot make a runtime with jlink in it.
    needed.retain(|name| !["jdk.jlink", "jdk.jpackage"].contains(&&**name));
    Ok(needed.into_iter().collect())
}

/// The parts of a program that may be names of packages and classes, with Rust's `::` as a dot.
fn names_in(program: &[u8]) -> String {
    let is_of_name = |byte: &u8| byte.is_ascii_alphanumeric() || b".: {*".contains(byte);
    let runs = program.split(|byte| !is_of_name(byte)).filter(|run| run.len() > "jdk.".len());
    let text = String::from_utf8_lossy(&runs.collect::<Vec<_>>().join(&b'\n')).into_owned();
    let text = text.replace(' ', "").replace("::", ".");
    let may_be_jdks =
        |run: &&str| ["jdk.", "sun.", "org.", "netscape."].iter().any(|it| run.contains(it));
    text.lines().filter(may_be_jdks).collect::<Vec<_>>().join("\n")
}

fn has_text(file: &[u8], text: &str) -> bool {
    String::from_utf8_lossy(file).contains(text)
}

fn has_package(text: &str, package: &str) -> bool {
    text.contains(&format!("{package}."))
}

fn has_module(option: &str, module: &str) -> bool {
    option.starts_with("--add-") && option.split(['=', ',', '/', ' ']).any(|word| word == module)
}

/// Asks jdeps. It fails on a modular jar whose optional modules are absent, and on some multi-release
/// jars, so it gets one plain jar of the classes that this JDK would load.
fn used_by(jdk: &Jdk, class_path: &[PathBuf], scratch: &Path) -> Result<Vec<String>> {
    if class_path.is_empty() {
        return Ok(Vec::new());
    }
    let (folders, jars): (Vec<_>, Vec<_>) = class_path.iter().partition(|entry| entry.is_dir());
    let (merged, mut seen, mut used) = (scratch.join("classes.jar"), HashSet::new(), Vec::new());
    let file: Object = java!(java::io::FileOutputStream::new(&*merged.to_string_lossy()))?;
    let file: Object = java!(java::io::BufferedOutputStream::new(&file))?;
    let zip: Object = java!(java::util::zip::ZipOutputStream::new(&file))?;
    java!(zip.setLevel(0);)?;
    let release: Object = java!(Runtime::version())?;
    for jar in jars {
        let file: Object = java!(java::io::File::new(&*jar.to_string_lossy()))?;
        let (verifies, to_read) = (false, 1);
        let jar =
            java!(java::util::jar::JarFile::new(&file, verifies, to_read, &release) as AutoClose)?;
        for entry in java!(jar.versionedStream().toArray() as Vec<Object>)? {
            let name: String = java!(entry.getName())?;
            if name.ends_with(".class") && !name.contains('-') && seen.insert(name.clone()) {
                let copy: Object = java!(java::util::zip::ZipEntry::new(&*name))?;
                java!(zip.putNextEntry(&copy);)?;
                let class: Vec<u8> = java!(jar.getInputStream(&entry).readAllBytes())?;
                // That is how rule engines and their like reach javac, as a service.
                used.extend(has_text(&class, "getSystemJavaCompiler").then(|| COMPILER.into()));
                java!(zip.write(&class[..]);)?;
            }
        }
    }
    java!(zip.close();)?;
    // Each line of a summary is `classes.jar -> java.sql`.
    let summary = run(jdk.tool("jdeps").arg("-summary").arg(merged).args(folders))?;
    used.extend(summary.lines().filter_map(|line| Some(line.rsplit_once("-> ")?.1.trim().into())));
    Ok(used)
}
