//! Makes a jar of some folders, and tells which artifact a jar is.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::unreadable;
use crate::error::{Result, error};
use crate::handle::{Jvm, Object};
use crate::io::output_stream;
use crate::maven::{self, Artifact};

/// It also ends a circle of links.
const DEEPEST_FOLDER: usize = 100;

/// The same files always give the same bytes. Of two files with one name the first is kept, but lists of services are joined. Sources are left out.
pub fn pack(folders: &[PathBuf], jar: PathBuf) -> Result<PathBuf> {
    let mut entries = BTreeMap::<String, Vec<u8>>::new();
    for folder in folders {
        for (name, path) in contents(folder)?.into_iter().filter(|it| !it.0.ends_with(".java")) {
            // Frameworks that scan a package look for its folder's entry.
            let is_folder = name.ends_with('/');
            let bytes =
                if is_folder { Vec::new() } else { fs::read(&path).map_err(unreadable(&path))? };
            match entries.get_mut(&name) {
                Some(list) if name.starts_with("META-INF/services/") && !is_folder => {
                    list.extend([b'\n'].into_iter().chain(bytes));
                }
                Some(_) => {}
                None => drop(entries.insert(name, bytes)),
            }
        }
    }
    let jvm = Jvm::shared()?;
    let time: Object =
        jvm.class("java.time.LocalDateTime")?.call_static("of", (2000, 1, 1, 0, 0))?;
    let file = output_stream(fs::File::create(&jar)?)?;
    let zip = jvm.class("java.util.zip.ZipOutputStream")?.construct(&file)?;
    for (name, bytes) in &entries {
        let entry = jvm.class("java.util.zip.ZipEntry")?.construct(name.as_str())?;
        entry.call::<()>("setTimeLocal", &time)?;
        zip.call::<()>("putNextEntry", &entry)?;
        zip.call::<()>("write", &bytes[..])?;
    }
    zip.call::<()>("close", ())?;
    Ok(jar)
}

/// Each file and folder under `root`, by its name in a jar. Hidden ones, as editors leave, are left out.
pub fn contents(root: &Path) -> Result<BTreeMap<String, PathBuf>> {
    let (mut found, mut folders) = (BTreeMap::new(), vec![(String::new(), root.to_owned())]);
    while let Some((prefix, folder)) = folders.pop() {
        if prefix.matches('/').count() > DEEPEST_FOLDER {
            return Err(error!(Limit, "{} has folders over {DEEPEST_FOLDER} deep", root.display()));
        }
        for entry in folder.read_dir().map_err(unreadable(&folder))? {
            let path = entry?.path();
            let own = path.file_name().and_then(|name| name.to_str());
            let own =
                own.ok_or_else(|| error!(Io, "the name of {} is not Unicode", path.display()))?;
            if own.starts_with('.') {
                continue;
            }
            let mut name = format!("{prefix}{own}");
            if path.is_dir() {
                name.push('/');
                folders.push((name.clone(), path.clone()));
            }
            found.insert(name, path);
        }
    }
    Ok(found)
}

/// A jar that Maven built knows its version, even if that has been dropped from its name.
pub fn artifact(jar: &Path) -> Result<Artifact> {
    let artifact = Artifact::of(jar);
    let ending = format!("/{}/pom.properties", artifact.name);
    let is_its_own = |name: &String| name.starts_with("META-INF/maven/") && name.ends_with(&ending);
    let names = if artifact.version.is_empty() { maven::jar::names(jar) } else { Vec::new() };
    let Some(name) = names.into_iter().find(is_its_own) else { return Ok(artifact) };
    let jvm = Jvm::shared()?;
    let zip = jvm.class("java.util.zip.ZipFile")?.construct(&*jar.to_string_lossy())?;
    let entry: Object = zip.call("getEntry", name.as_str())?;
    let properties = jvm.class("java.util.Properties")?.construct(())?;
    properties.call::<()>("load", &zip.call::<Object>("getInputStream", &entry)?)?;
    zip.call::<()>("close", ())?;
    let property = |name: &str| properties.call::<String>("getProperty", (name, ""));
    Ok(Artifact { group: property("groupId")?, version: property("version")?, ..artifact })
}
