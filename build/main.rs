//! Compiles `java/` and packs the classes into one archive, which the crate embeds. It also writes
//! their methods and constants as Rust, and copies `docs/` for `cargo doc`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

#[path = "../src/vm/start/installations.rs"]
mod installations;
mod shared;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=java");
    println!("cargo::rerun-if-changed=docs");
    println!("cargo::rerun-if-env-changed=DOCS_RS");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    for page in files_under(Path::new("docs"), "md")? {
        let name = page.file_name().unwrap_or_default();
        fs::write(out.join(name), with_links_for_rustdoc(&fs::read_to_string(&page)?))?;
    }
    let (sources, mut modules) =
        (files_under(Path::new("java"), "java")?, shared::Modules::default());
    for source in &sources {
        let class = source.file_stem().unwrap_or_default().to_string_lossy();
        modules.add_constants(&class, &fs::read_to_string(source)?);
    }
    let classes = if env::var_os("DOCS_RS").is_some() { None } else { classes_of(&sources, &out)? };
    if classes.is_none() {
        println!("cargo::rustc-cfg=no_helpers");
    }
    // In the archive, each class is its binary name and then its bytes, both behind a big-endian
    // 32-bit length.
    let mut archive = Vec::new();
    for (name, bytes) in classes.iter().flatten() {
        if !name.contains('$') {
            modules.add_methods(name, bytes).ok_or(io::ErrorKind::InvalidData)?;
        }
        for part in [name.as_bytes(), bytes] {
            archive.extend(u32::try_from(part.len()).map_err(io::Error::other)?.to_be_bytes());
            archive.extend(part);
        }
    }
    fs::write(out.join("shared.rs"), modules.into_source())?;
    fs::write(out.join("helpers.bin"), archive)
}

/// A binary name, and the class file.
type Class = (String, Vec<u8>);

/// `None` if there is no javac.
fn classes_of(sources: &[PathBuf], out: &Path) -> io::Result<Option<Vec<Class>>> {
    let classes = out.join("classes");
    if classes.exists() {
        fs::remove_dir_all(&classes)?;
    }
    fs::create_dir_all(&classes)?;
    let mut complaints = String::new();
    for javac in compilers() {
        match compile(&javac, sources, &classes) {
            Ok(()) => return read_classes(&classes).map(Some),
            Err(complaint) => complaints += &format!("{}: {complaint}\n", javac.display()),
        }
    }
    if !complaints.is_empty() {
        eprintln!("jcall needs the javac of JDK 11 or later. These failed:\n{complaints}");
        std::process::exit(1);
    }

    // `src/lib.rs` reports this, so that rustdoc can go on. Watching a file that never exists
    // makes the next build look again.
    println!("cargo::rustc-cfg=missing_javac");
    println!("cargo::rerun-if-changed={}", out.join("absent").display());
    Ok(None)
}

/// A link to another page leads to that page's module, and one to a source file becomes its text.
fn with_links_for_rustdoc(page: &str) -> String {
    let mut parts = page.split("](");
    let mut linked = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (target, rest) = part.split_once(')').unwrap_or_default();
        match (target.split_once(".md"), linked.rfind('[')) {
            (_, Some(start)) if target.starts_with("../") => {
                linked.remove(start);
                linked += rest;
            }
            (Some((name, anchor)), _) if !name.contains('/') => {
                linked += &format!("](../{}/index.html{anchor}){rest}", name.replace('-', "_"));
            }
            _ => linked += &format!("]({part}"),
        }
    }
    linked
}

fn compilers() -> impl Iterator<Item = PathBuf> {
    let javac = format!("javac{}", env::consts::EXE_SUFFIX);
    let homes = installations::java_home().into_iter().map(|home| home.join("bin"));
    let installed = installations::in_usual_folders().into_iter().map(|home| home.join("bin"));
    homes
        .chain(installations::path_folders())
        .chain(installed)
        .map(move |folder| folder.join(&javac))
        .filter(|path| path.is_file())
}

fn compile(javac: &Path, sources: &[PathBuf], classes: &Path) -> Result<(), String> {
    let run = |locale: Option<&str>| {
        let output = Command::new(javac)
            // The optimizing compiler only slows so short a run.
            .arg("-J-XX:TieredStopAtLevel=1")
            // Concatenation through invokedynamic would add some 20 ms to every start.
            .args(["--release", "11", "-encoding", "UTF-8", "-proc:none", "-XDstringConcat=inline"])
            .arg("-d")
            .arg(classes)
            .args(sources)
            .envs(locale.map(|locale| ("LC_ALL", locale)))
            .output()
            .map_err(|error| error.to_string())?;
        let complaint = || String::from_utf8_lossy(&output.stderr).into();
        output.status.success().then_some(()).ok_or_else(complaint)
    };
    // Under the C locale, as in most containers, javac can open only files with ASCII names.
    let here = env::current_dir().unwrap_or_default();
    let is_ascii = [javac, classes, &here].iter().all(|path| path.as_os_str().is_ascii());
    if is_ascii { run(None) } else { run(Some("C.UTF-8")).or_else(|_| run(None)) }
}

fn read_classes(folder: &Path) -> io::Result<Vec<Class>> {
    let read = |file: PathBuf| {
        let relative = file.strip_prefix(folder).map_err(io::Error::other)?.with_extension("");
        Ok((relative.to_string_lossy().replace(['/', '\\'], "."), fs::read(&file)?))
    };
    files_under(folder, "class")?.into_iter().map(read).collect()
}

fn files_under(folder: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(files_under(&path, extension)?);
        } else if path.extension().is_some_and(|found| found == extension) {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
