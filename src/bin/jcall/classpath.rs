//! `jcall classpath`.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use jcall::{AutoClose, Error, ErrorKind, Object, Result, java};

use crate::json::Record;
use crate::options::Options;
use crate::output::{Output, warn};

/// The services of which Java takes only the first provider, by the start of their names.
const SINGLE_SERVICES: [&str; 3] = ["javax.", "jakarta.", "org.slf4j."];

/// Prints the class path, or with a `folder`, copies its jars there and prints that of the copies.
pub fn print(options: &Options, folder: Option<&Path>, output: &mut Output) -> Result<()> {
    let mut entries = options.class_path()?;
    if let Some(folder) = folder {
        let mut seen = HashSet::new();
        entries.retain(|entry| seen.insert(entry.clone()));
        entries.iter().try_for_each(|entry| check_is_jar(entry))?;
        // Java reads the jars.
        options.builder()?.start()?;
        let names = names_for_copies(&entries)?;
        entries = copy(&entries, &names, folder)?;
        warn_of_other_jars(folder, &names);
    }
    if options.json {
        let entries: Vec<_> = entries.iter().map(|entry| entry.to_string_lossy()).collect();
        return output.write(Record::at(None).with("class_path", entries).finish().as_bytes());
    }
    let mut line = env::join_paths(entries).map_err(Error::other)?;
    line.push("\n");
    output.write(line.as_encoded_bytes())
}

fn has_jar_name(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension == "jar" || extension == "JAR")
}

fn check_is_jar(entry: &Path) -> Result<()> {
    if entry.metadata().map_err(failed("read", entry))?.is_file() && has_jar_name(entry) {
        return Ok(());
    }
    let message = format!("--copy-to takes only jars, and the class path has {}", entry.display());
    Err(Error::new(ErrorKind::Io, message))
}

/// The jars' own names, unless two are the same or `DIR/*`, which goes by name, would load
/// something else than the class path does. Then each gets its place as a prefix.
fn names_for_copies(jars: &[PathBuf]) -> Result<Vec<OsString>> {
    let names: Vec<OsString> =
        jars.iter().filter_map(|jar| jar.file_name()).map(Into::into).collect();
    // The folder may be bound for a file system that ignores case.
    let distinct: HashSet<_> = names.iter().map(|name| name.to_ascii_lowercase()).collect();
    if distinct.len() == names.len() && !order_by_name_differs(jars)? {
        return Ok(names);
    }
    let width = names.len().to_string().len();
    let numbered = |(name, place): (OsString, usize)| {
        OsString::from_iter([format!("{place:0width$}-").into(), name])
    };
    Ok(names.into_iter().zip(1..).map(numbered).collect())
}

/// Whether a jar has another version of a file than an earlier jar, and a name that sorts first.
fn order_by_name_differs(jars: &[PathBuf]) -> Result<bool> {
    let mut first_seen: HashMap<String, (&Path, i64)> = HashMap::new();
    for jar in jars {
        let unreadable = |why| failed("read", jar)(io::Error::other(why));
        for (name, checksum) in files_in(jar).map_err(unreadable)? {
            let (earlier, its_checksum) = *first_seen.entry(name).or_insert((jar, checksum));
            if its_checksum != checksum && jar.file_name() < earlier.file_name() {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The name and checksum of each file that would hide its like in a later jar.
fn files_in(jar: &Path) -> Result<Vec<(String, i64)>> {
    let zip = java!(java::util::zip::ZipFile::new(&*jar.to_string_lossy()) as AutoClose)?;
    let mut files = Vec::new();
    for entry in java!(zip.stream().toArray() as Vec<Object>)? {
        let name: String = java!(entry.getName())?;
        if can_hide(&name) {
            files.push((name, java!(entry.getCrc())?));
        }
    }
    Ok(files)
}

/// Most jars have a manifest, a module descriptor and legal notices, which nothing loads by name.
fn can_hide(name: &str) -> bool {
    if let Some(service) = name.strip_prefix("META-INF/services/") {
        return SINGLE_SERVICES.iter().any(|start| service.starts_with(start));
    }
    if name.ends_with(".class") {
        return !name.ends_with("module-info.class");
    }
    let name = name.to_ascii_lowercase();
    !["meta-inf/", "license", "notice", "readme", "about."].iter().any(|it| name.starts_with(it))
}

fn copy(jars: &[PathBuf], names: &[OsString], folder: &Path) -> Result<Vec<PathBuf>> {
    fs::create_dir_all(folder).map_err(failed("make the folder", folder))?;
    // A jar may be its own destination, or be open in a running JVM, so none is written in place.
    let draft = folder.join(format!(".jcall-{}", std::process::id()));
    let copy_one = |(jar, name): (&PathBuf, &OsString)| {
        let copy = folder.join(name);
        fs::copy(jar, &draft).and_then(|_| fs::rename(&draft, &copy)).map_err(|why| {
            let _ = fs::remove_file(&draft);
            failed("write", &copy)(why)
        })?;
        Ok(copy)
    };
    jars.iter().zip(names).map(copy_one).collect()
}

/// They may be an older version of a library, but are not ours to delete.
fn warn_of_other_jars(folder: &Path, names: &[OsString]) {
    let present = folder.read_dir().into_iter().flatten().flatten().map(|file| file.file_name());
    let mut others: Vec<String> = present
        .filter(|name| has_jar_name(name.as_ref()) && !names.contains(name))
        .map(|name| name.to_string_lossy().into())
        .collect();
    others.sort();
    if !others.is_empty() {
        let wildcard = folder.join("*");
        warn(format_args!("{} will also take {}", wildcard.display(), others.join(", ")));
    }
}

pub fn failed(action: &str, path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |why| Error::new(ErrorKind::Io, format!("cannot {action} {}: {why}", path.display()))
}
