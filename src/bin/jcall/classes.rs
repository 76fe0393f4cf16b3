//! The names of the classes that the JVM could load, for completion, and of the packages
//! that they are in.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use jcall::{Jvm, Object, Result};

/// A folder on the class path may be a home folder, which is not worth reading to its end.
const MAX_FOLDER_ENTRIES: usize = 50_000;

/// The top-level classes of the JDK's exported packages and of the class path.
pub fn all(jvm: &Jvm) -> Result<BTreeSet<String>> {
    let mut files = jdk_files(jvm)?;
    for entry in jvm.class_path()? {
        match entry.is_dir() {
            true => files.extend(folder_files(&entry)),
            // Java skips an entry that it cannot read, too.
            false => files.extend(jar_files(jvm, &entry).unwrap_or_default()),
        }
    }
    let classes = files.iter().filter_map(|file| file.strip_suffix(".class"));
    Ok(classes
        .filter(|name| !name.contains(['$', '-', '.']))
        .map(|name| name.replace(['/', '\\'], "."))
        .collect())
}

/// The packages that the module `java.base` exports.
pub fn base_packages(jvm: &Jvm) -> Result<BTreeSet<String>> {
    let module: Object = jvm.class("java.lang.Object")?.to_object()?.call("getModule", ())?;
    exported(&module.call("getDescriptor", ())?)
}

/// The packages that a `ModuleDescriptor` exports to all.
fn exported(descriptor: &Object) -> Result<BTreeSet<String>> {
    let mut packages = BTreeSet::new();
    for export in descriptor.call::<Vec<Object>>("exports", ())? {
        if !export.call::<bool>("isQualified", ())? {
            packages.insert(export.call("source", ())?);
        }
    }
    Ok(packages)
}

fn jdk_files(jvm: &Jvm) -> Result<Vec<String>> {
    let finder: Object = jvm.class("java.lang.module.ModuleFinder")?.call_static("ofSystem", ())?;
    let mut files = Vec::new();
    for module in finder.call::<Object>("findAll", ())?.call::<Vec<Object>>("toArray", ())? {
        let packages = exported(&module.call("descriptor", ())?)?;
        let folders: BTreeSet<_> = packages.iter().map(|name| name.replace('.', "/")).collect();
        let reader: Object = module.call("open", ())?;
        let listed: Vec<String> = reader.call::<Object>("list", ())?.call("toArray", ())?;
        reader.call::<()>("close", ())?;
        let is_exported = |file: &String| {
            file.rsplit_once('/').is_some_and(|(folder, _)| folders.contains(folder))
        };
        files.extend(listed.into_iter().filter(is_exported));
    }
    Ok(files)
}

fn jar_files(jvm: &Jvm, jar: &Path) -> Result<Vec<String>> {
    let zip = jvm.class("java.util.zip.ZipFile")?.construct(&*jar.to_string_lossy())?;
    let entries: Vec<Object> = zip.call::<Object>("stream", ())?.call("toArray", ())?;
    zip.call::<()>("close", ())?;
    entries.iter().map(|entry| entry.call("getName", ())).collect()
}

fn folder_files(root: &Path) -> Vec<String> {
    let (mut files, mut folders) = (Vec::new(), std::collections::VecDeque::from([PathBuf::new()]));
    while let Some(folder) = folders.pop_front().filter(|_| files.len() < MAX_FOLDER_ENTRIES) {
        for entry in root.join(&folder).read_dir().into_iter().flatten().flatten() {
            let path = folder.join(entry.file_name());
            let name = path.to_string_lossy().into_owned();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) && !name.contains(['.', '-']) {
                folders.push_back(path);
            }
            files.push(name);
        }
    }
    files
}
