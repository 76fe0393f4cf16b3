//! Class-data archives, from which a JVM maps its classes instead of loading them.
//!
//! `startup/KEY/` in the cache belongs to one program with one JDK, class path and set of options. A run
//! that finds no archive there has the JVM list the classes that it loads, and leaves the rest to
//! `Archiver.java`, in a process that outlives it.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Duration;
use std::{env, io, thread};

use super::locate::Installation;
use super::options::strip_prefix;
use super::settings::StartPlan;
use super::{installations, launcher};
use crate::cache::{self, seal};
use crate::logging::fallback;
use crate::vm::helpers;

const ARCHIVER: &str = "jcall.startup.Archiver";
/// The archiver touches its claim every second, so one that is older was left by a killed process.
const CLAIM_LIFETIME: Duration = Duration::from_secs(10);
const RETRY_AFTER: Duration = Duration::from_secs(60 * 60);

/// With these the user manages class-data sharing, or the JVM does without it.
const RULING_OUT: [&str; 10] = [
    "-Xshare",
    "-XX:SharedArchiveFile",
    "-XX:ArchiveClassesAtExit",
    "-XX:DumpLoadedClassList",
    "-XX:+AutoCreateSharedArchive",
    "-XX:AOT",
    "-Xbootclasspath",
    "--patch-module",
    "--upgrade-module-path",
    "--limit-modules",
];
/// An archive fits only a JVM that agrees with it on these. None of them runs code or writes a file.
const SHAPING: [&str; 11] = [
    "--add-",
    "--enable-",
    "--module-path",
    "-Xmx",
    "-XX:MaxHeapSize",
    "-XX:MaxRAM",
    "-XX:+Use",
    "-XX:-Use",
    "-XX:+Unlock",
    "-XX:-CompactStrings",
    "-XX:ObjectAlignmentInBytes",
];

/// Adds the options that use the archive, or that lead to one. A failure only costs time.
pub(super) fn apply(java: &Installation, plan: &mut StartPlan) {
    let added = options(java, plan).and_then(|options| {
        options.iter().try_for_each(|option| plan.add_first(option).map_err(io::Error::other))
    });
    if let Err(why) = added {
        fallback!(in background, Warn, "the startup cache is not used: {why}");
    }
}

fn options(java: &Installation, plan: &StartPlan) -> io::Result<Vec<OsString>> {
    let starting_with = |starts: &'static [&str]| {
        let is_one =
            |option: &&OsString| starts.iter().any(|it| strip_prefix(option, it).is_some());
        plan.users_options.iter().filter(is_one)
    };
    if let Some(option) = starting_with(&RULING_OUT).next() {
        return Err(io::Error::other(format!("the option {} rules it out", option.display())));
    }
    let shaping: Vec<&OsString> = starting_with(&SHAPING).collect();
    // The JVM archives no folder, and takes an archive of any start of its class path.
    let jars: Vec<&PathBuf> = plan.class_path.iter().take_while(|entry| entry.is_file()).collect();
    let mut failure = io::Error::other("there is no folder for it");
    for folder in cache::private_folders("startup") {
        let entry = folder.map(|folder| folder.join(key(java, &jars, &shaping)));
        match entry.and_then(|entry| options_in(&entry, java, &jars, &shaping)) {
            Ok(options) => return Ok(options),
            Err(why) => failure = why,
        }
    }
    Err(failure)
}

fn key(java: &Installation, jars: &[&PathBuf], shaping: &[&OsString]) -> String {
    let mut hasher = DefaultHasher::new();
    let others = [env::current_exe().unwrap_or_default(), java.home.join("lib/modules")];
    for file in others.iter().chain([&java.library]).chain(jars.iter().copied()) {
        let facts = file.metadata().ok().map(|facts| seal::version(&facts));
        (file, std::path::absolute(file).ok(), facts).hash(&mut hasher);
    }
    shaping.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

fn options_in(
    entry: &Path,
    java: &Installation,
    jars: &[&PathBuf],
    shaping: &[&OsString],
) -> io::Result<Vec<OsString>> {
    let with_path =
        |option: &str, path: &Path| [option.as_ref(), path.as_os_str()].join(OsStr::new("="));
    if !entry.is_dir() {
        let _ = fs::remove_file(entry);
        cache::create_private(entry)?;
    }
    if !cache::is_private(entry) {
        return Err(io::Error::other(format!("another user can change {}", entry.display())));
    }
    // The archives that have gone unused the longest are the first to be removed.
    let _ = fs::write(entry.join("used"), "\n");
    let archive = entry.join("classes.jsa");
    // The JVM checks that an archive fits, but would crash on one that is damaged.
    if seal::is_intact(&archive) {
        let mut options =
            vec![with_path("-XX:SharedArchiveFile", &archive), "-Xlog:cds*=off".into()];
        let has_aot_log = installations::feature_version(&java.home) >= Some(25);
        options.extend(has_aot_log.then(|| "-Xlog:aot*=off".into()));
        return Ok(options);
    }
    let (log, claim) = (entry.join("failure.txt"), entry.join("claim"));
    if is_younger(&log, RETRY_AFTER) {
        fallback!(in background, Warn, "no startup cache could be made; see {}", log.display());
        return Ok(Vec::new());
    }
    if claim.exists() && !is_younger(&claim, CLAIM_LIFETIME) {
        // Where every archiver is killed, as in a container, their folders would pile up.
        for left in entry.read_dir()?.flatten().filter(|it| it.path().is_dir()) {
            let _ = fs::remove_dir_all(left.path());
        }
        let _ = fs::remove_file(&claim);
    }
    match File::create_new(&claim) {
        Err(why) if why.kind() == io::ErrorKind::AlreadyExists => return Ok(Vec::new()),
        created => drop(created?),
    }
    let work = entry.join(cache::unique_name());
    start_archiver(java, &work, jars, shaping).inspect_err(|why| {
        let _ = fs::write(&log, why.to_string());
        let _ = fs::remove_dir_all(&work);
        let _ = fs::remove_file(&claim);
    })?;
    Ok(vec![with_path("-XX:DumpLoadedClassList", &work.join("classes.txt"))])
}

fn is_younger(file: &Path, age: Duration) -> bool {
    let modified = file.metadata().and_then(|facts| facts.modified());
    modified.is_ok_and(|time| time.elapsed().unwrap_or_else(|ahead| ahead.duration()) < age)
}

fn start_archiver(
    java: &Installation,
    work: &Path,
    jars: &[&PathBuf],
    shaping: &[&OsString],
) -> io::Result<()> {
    let class_file = work.join(ARCHIVER.replace('.', "/")).with_extension("class");
    cache::create_private(class_file.parent().unwrap_or(work))?;
    fs::write(class_file, helpers::class_file(ARCHIVER).ok_or(io::ErrorKind::NotFound)?)?;
    let class_path = env::join_paths(jars).map_err(io::Error::other)?;
    let mut command = launcher::without_users_options(&java.home.join("bin").join("java"));
    command.args(["-Xint", "-Xmx32m", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-cp"]).arg(work);
    command.arg(ARCHIVER).arg(work).arg(seal::MODIFIED_SECONDS.to_string());
    command.args(shaping).arg("-cp").arg(class_path);
    if cfg!(target_os = "linux") {
        command.env("LC_ALL", "C.UTF-8");
    }
    // It must not keep a pipe of the program's open, nor get the program's Ctrl-C.
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    #[cfg(windows)]
    {
        const NO_WINDOW_AND_LOW_PRIORITY: u32 = 0x0800_4000;
        std::os::windows::process::CommandExt::creation_flags(
            &mut command,
            NO_WINDOW_AND_LOW_PRIORITY,
        );
    }
    let mut archiver = command.spawn()?;
    // The end of its input tells it that this process has ended.
    let input = archiver.stdin.take();
    let wait = move || drop((archiver.wait(), input));
    thread::Builder::new().name("jcall-archiver".into()).spawn(wait).map(drop)
}
