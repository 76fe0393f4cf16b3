//! Finds Maven, and runs it.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use super::failure::Failure;
use super::pom::Pom;
use super::{Progress, log, warnings, xml};
use crate::cache::unique_name;
use crate::error::{Error, ErrorKind, Result, error};

// With versions, so that Maven neither asks a repository for the newest nor changes its answers.
const BUILD_CLASSPATH: &str =
    "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
const EFFECTIVE_POM: &str = "org.apache.maven.plugins:maven-help-plugin:3.5.1:effective-pom";

/// The Maven that [`resolve`](super::resolve) runs: the one in `MAVEN_HOME` if that is set, and
/// otherwise the first `mvn` on `PATH`. On Windows its name is `mvn.cmd`.
///
/// # Errors
///
/// [`ErrorKind::Maven`] if there is none. The message says how to install it.
pub fn locate() -> Result<PathBuf> {
    const INSTALL: &str = "install it with `apt install maven`, `brew install maven` or \
                           `scoop install maven`, or unpack it and set MAVEN_HOME";
    let names: &[&str] = if cfg!(windows) { &["mvn.cmd", "mvn.exe"] } else { &["mvn"] };
    let find_in = |folder: PathBuf| {
        let mut files = names.iter().map(|name| folder.join(name));
        std::path::absolute(files.find(|file| is_executable(file))?).ok()
    };
    match env::var_os("MAVEN_HOME").filter(|home| !home.is_empty()) {
        Some(home) => find_in(Path::new(&home).join("bin")).ok_or_else(|| {
            let (home, name) = (home.display(), names[0]);
            error!(Maven, "Maven is not in MAVEN_HOME, since {home} has no bin/{name}; {INSTALL}")
        }),
        None => env::split_paths(&env::var_os("PATH").unwrap_or_default())
            .filter(|folder| !folder.as_os_str().is_empty())
            .find_map(find_in)
            .ok_or_else(|| {
                error!(Maven, "Maven is not on PATH, and MAVEN_HOME is not set; {INSTALL}")
            }),
    }
}

fn is_executable(file: &Path) -> bool {
    #[cfg(unix)]
    let may_run = |about: fs::Metadata| std::os::unix::fs::MetadataExt::mode(&about) & 0o111 != 0;
    #[cfg(not(unix))]
    let may_run = |_| true;
    file.is_file() && file.metadata().is_ok_and(may_run)
}

/// What a POM needs at run time.
pub struct Resolved {
    /// In order. Not all of them are jars.
    pub files: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

/// A Maven to run, and a temporary folder for the files that pass to it and back.
pub struct Maven<'a> {
    program: PathBuf,
    java_home: Option<PathBuf>,
    /// The folder whose `.mvn` applies.
    project: Option<PathBuf>,
    scratch: PathBuf,
    report: &'a mut dyn FnMut(Progress<'_>),
}

impl<'a> Maven<'a> {
    pub fn new(
        program: PathBuf,
        java_home: Option<PathBuf>,
        project: Option<PathBuf>,
        report: &'a mut dyn FnMut(Progress<'_>),
    ) -> Result<Self> {
        let scratch = std::path::absolute(env::temp_dir())?.join(unique_name());
        let folder = &mut fs::DirBuilder::new();
        // An effective POM can hold a password.
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(folder, 0o700);
        // Without a `.mvn` here, Maven would obey one that anybody left in the folders above.
        folder.create(&scratch).and_then(|()| folder.create(scratch.join(".mvn"))).map_err(
            |why| Error::from(why).context(format!("cannot make the folder {}", scratch.display())),
        )?;
        Ok(Self { program, java_home, project, scratch, report })
    }

    /// The content of a POM's `project`, with parents, profiles, properties and BOMs applied.
    pub fn effective_pom(&mut self, pom: &Path) -> Result<Result<String, Failure>> {
        self.run(pom, &[EFFECTIVE_POM], "-Doutput=", |output, _| xml::read_root(output))
    }

    pub fn files(&mut self, pom: &Pom) -> Result<Result<Resolved, Failure>> {
        let file = self.scratch.join("pom.xml");
        fs::write(&file, pom.to_xml())?;
        let goal = [BUILD_CLASSPATH, "-DincludeScope=runtime", "-DoutputEncoding=UTF-8"];
        self.run(&file, &goal, "-Dmdep.outputFile=", |output, log| {
            let list = fs::read_to_string(output)?;
            let files: Vec<_> =
                env::split_paths(&list).filter(|file| !file.as_os_str().is_empty()).collect();
            Ok(Resolved { warnings: warnings::in_log(log, &files), files })
        })
    }

    /// The outer error means that Maven could not be run, and the inner that it ran and failed.
    fn run<T>(
        &mut self,
        pom: &Path,
        goal: &[&str],
        output_option: &str,
        read: impl FnOnce(&Path, &str) -> io::Result<T>,
    ) -> Result<Result<T, Failure>> {
        let output = self.scratch.join(unique_name());
        self.check_launcher([pom, &output].into_iter().chain(self.project.as_deref()))?;
        let mut command = self.command();
        let joined =
            |option: &str, path: &Path| OsString::from_iter([option.as_ref(), path.as_os_str()]);
        match self.project {
            // Maven 4 ignores MAVEN_BASEDIR, and looks for `.mvn` from the file that follows
            // `--file`. If they are one word, it looks from the current folder.
            Some(_) => command.arg(joined("--file=", pom)),
            None => command.arg("--file").arg(pom),
        };
        command.args(goal).arg(joined(output_option, &output));

        (self.report)(Progress::Starting);
        let program = self.program.display().to_string();
        let failed = |what: String| |why| Error::from(why).context_as(ErrorKind::Maven, what);
        match self.watch(command).map_err(failed(format!("cannot run {program}")))? {
            Ok(log) => {
                read(&output, &log).map(Ok).map_err(failed(format!("{program} gave no answer")))
            }
            Err(failure) => Ok(Err(failure)),
        }
    }

    /// The `mvn` of Maven 4.0.0-rc-5 has a shell read its arguments a second time, inside quotes.
    fn check_launcher<'p>(&self, mut paths: impl Iterator<Item = &'p Path>) -> Result<()> {
        let is_special = |path: &&Path| path.to_string_lossy().contains(['$', '`', '"', '\\']);
        let evaluates = || {
            fs::read_to_string(&self.program).is_ok_and(|it| it.contains(r#"cmd="$cmd \"$arg\"""#))
        };
        match paths.find(is_special) {
            Some(path) if evaluates() => Err(error!(
                Maven,
                "this Maven 4 would read part of the path {} as shell code; use Maven 3.9, or a \
                 path with no $, `, \" or \\",
                path.display()
            )),
            _ => Ok(()),
        }
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        // Without --update-snapshots, Maven remembers for a day that an artifact was not found.
        command.args(["--batch-mode", "--non-recursive", "--update-snapshots"]);
        // The optimizing compiler only slows so short a run. The user's options come later, and win.
        let mut options = OsString::from(format!("-XX:TieredStopAtLevel=1 {} ", log::options()));
        options.extend(env::var_os("MAVEN_OPTS"));
        command.env("MAVEN_OPTS", options);
        if let Some(home) = self.java_home.as_ref().and_then(|it| std::path::absolute(it).ok()) {
            command.env("JAVA_HOME", home);
        }
        // In the C locale, as in most containers, Java can open only files with ASCII names.
        if cfg!(target_os = "linux") && is_c_locale() {
            command.env("LC_ALL", "C.UTF-8");
        }
        if let Some(project) = &self.project {
            command.env("MAVEN_BASEDIR", project).current_dir(project);
        }
        command
    }

    /// Runs the command to its end, reports its downloads, and gives the rest of its log.
    fn watch(&mut self, mut command: Command) -> io::Result<Result<String, Failure>> {
        let (reader, writer) = io::pipe()?;
        let mut child =
            command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer).spawn()?;
        // It holds the pipe open.
        drop(command);
        let mut log = String::new();
        for line in BufReader::new(reader).split(b'\n').map_while(io::Result::ok) {
            let line = String::from_utf8_lossy(&line);
            match line.split_once("Downloading from ").and_then(|(_, url)| url.rsplit_once('/')) {
                Some((_, file)) => (self.report)(Progress::Downloading(file.trim())),
                None => log.extend([line.trim_end(), "\n"]),
            }
        }
        let (status, log) = (child.wait()?, log::printable(&log));
        Ok(if status.success() { Ok(log) } else { Err(Failure::new(log, status)) })
    }
}

impl Drop for Maven<'_> {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.scratch);
    }
}

fn is_c_locale() -> bool {
    let mut names = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(env::var_os);
    names.find(|name| !name.is_empty()).is_none_or(|name| name == "C" || name == "POSIX")
}
