//! `jcall bundle`: a folder in which a program runs with no Java installed.

mod modules;

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::{Args, ValueHint};
use jcall::__private::bundle::{INDEX, embedded_in, runtime_of};
use jcall::{Error, ErrorKind, Jvm, Result};

use crate::classpath::failed;
use crate::json::Record;
use crate::options::Options;
use crate::output::{Answer, Output, Paint};

#[derive(Debug, Args)]
pub struct Arguments {
    /// The built program, such as target/release/report
    #[arg(value_hint = ValueHint::FilePath)]
    program: PathBuf,
    /// The folder for the program and its runtime
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    to: PathBuf,
}

struct Bundle {
    program: PathBuf,
    modules: Vec<String>,
}

impl Answer for Bundle {
    fn text(self, _: Paint) -> String {
        format!("{}\n", self.program.display())
    }

    fn json(self, record: Record) -> Record {
        record.with("program", self.program.to_string_lossy()).with("modules", self.modules)
    }
}

/// A folder that is removed with all that is left in it.
struct Scratch(PathBuf);

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

pub fn bundle(arguments: &Arguments, options: &Options, output: &mut Output) -> Result<()> {
    let Arguments { program, to } = arguments;
    let bytes = fs::read(program).map_err(failed("read", program))?;
    if !is_executable(&bytes) {
        let message = format!("{} is not a built program, as cargo makes one", program.display());
        return Err(Error::new(ErrorKind::Io, message));
    }
    let copy = to.join(program.file_name().unwrap_or_default());
    let runtime = runtime_of(&copy);
    if runtime.exists() && !runtime.join(INDEX).is_file() {
        let message = format!("{} is in the way, and is not a bundle's", runtime.display());
        return Err(Error::new(ErrorKind::Io, message));
    }
    let jdk = Jdk::of(&options.builder()?.start()?)?;
    // An earlier bundle stays until the new one is whole.
    let scratch = Scratch(to.join(format!(".jcall-{}", std::process::id())));
    let (draft, jars) = (scratch.0.join("runtime"), scratch.0.join("jars"));
    fs::create_dir_all(&jars).map_err(failed("make a folder in", to))?;

    let (index, mut class_path) = copy_class_path(options, &jars)?;
    let (embedded, mut jvm_options) = embedded_in(&bytes);
    for (place, jar) in embedded.into_iter().enumerate() {
        let file = scratch.0.join(format!("{place}.jar"));
        fs::write(&file, jar).map_err(failed("write", &file))?;
        class_path.push(file);
    }
    jvm_options.extend(options.jvm_options.iter().map(String::as_str));
    let modules = modules::needed(&jdk, &bytes, &class_path, &jvm_options, &scratch.0)?;
    jdk.link(&modules, &draft)?;
    fs::rename(&jars, draft.join("jars"))?;
    fs::write(draft.join(INDEX), index)?;

    let program_draft = scratch.0.join("program");
    fs::copy(program, &program_draft).map_err(failed("copy", program))?;
    if runtime.exists() {
        fs::rename(&runtime, scratch.0.join("earlier")).map_err(failed("replace", &runtime))?;
    }
    fs::rename(&draft, &runtime).map_err(failed("write", &runtime))?;
    fs::rename(&program_draft, &copy).map_err(failed("write", &copy))?;
    output.answer(None, Bundle { program: copy, modules })
}

/// ELF, PE, or Mach-O for one architecture or several.
fn is_executable(file: &[u8]) -> bool {
    let marks: [&[u8]; 4] = [b"\x7fELF", b"MZ", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe"];
    marks.iter().any(|mark| file.starts_with(mark))
}

/// Copies the entries of `--class-path` and `--maven`, and gives the bundle's index and the copies.
fn copy_class_path(options: &Options, folder: &Path) -> Result<(String, Vec<PathBuf>)> {
    let libraries = options.libraries.iter().map(|it| format!("maven {}\n", it.display()));
    let (mut index, mut copies) = (libraries.collect::<String>(), Vec::new());
    let is_given = !options.class_path.is_empty() || !options.libraries.is_empty();
    let entries = if is_given { options.class_path()? } else { Vec::new() };
    let from_maven = options.maven_jars()?;
    for (place, entry) in entries.iter().enumerate() {
        let real = entry.canonicalize().map_err(failed("read", entry))?;
        if folder.canonicalize()?.starts_with(&real) {
            let message =
                format!("the bundle cannot be within {}, which goes into it", entry.display());
            return Err(Error::new(ErrorKind::Io, message));
        }
        // A jar keeps its name, which tells its version.
        let name = entry.file_name().unwrap_or("classes".as_ref()).to_string_lossy();
        let name = format!("{place}/{}", name.replace(char::is_control, "_"));
        let label = if from_maven.contains(entry) { "jar" } else { "class-path" };
        index += &format!("{label} jars/{name}\n");
        copy_all(entry, &folder.join(&name)).map_err(failed("copy", entry))?;
        copies.push(folder.join(name));
    }
    Ok((index, copies))
}

fn copy_all(from: &Path, to: &Path) -> std::io::Result<()> {
    if !from.is_dir() {
        to.parent().map_or(Ok(()), fs::create_dir_all)?;
        return fs::copy(from, to).map(drop);
    }
    fs::create_dir_all(to)?;
    from.read_dir()?.try_for_each(|entry| {
        entry.and_then(|entry| copy_all(&entry.path(), &to.join(entry.file_name())))
    })
}

/// The JDK that the runtime is cut from.
struct Jdk {
    home: PathBuf,
    version: u32,
}

impl Jdk {
    fn of(jvm: &Jvm) -> Result<Self> {
        let home = PathBuf::from(jvm.property("java.home")?.unwrap_or_default());
        if !tool_in(&home, "jlink").is_file() {
            let message =
                format!("the Java in {} has no jlink; name a JDK with --java-home", home.display());
            return Err(Error::new(ErrorKind::Jvm, message));
        }
        Ok(Self { home, version: jvm.version()? })
    }

    fn tool(&self, name: &str) -> Command {
        let mut command = Command::new(tool_in(&self.home, name));
        command.arg("-J-XX:TieredStopAtLevel=1");
        command
    }

    fn link(&self, modules: &[String], runtime: &Path) -> Result<()> {
        let compression = if self.version < 21 { "--compress=2" } else { "--compress=zip-6" };
        let mut jlink = self.tool("jlink");
        // Debugging information stays, or stack traces would lose their lines.
        jlink.args(["--no-header-files", "--no-man-pages", compression, "--add-modules"]);
        run(jlink.arg(modules.join(",")).arg("--output").arg(runtime))?;
        // A system changes its Java's policies, certificates and time zones, but not the modules' copies.
        for part in ["conf", "lib/security", "lib/tzdb.dat"] {
            overwrite(&runtime.join(part), &self.home.join(part))?;
        }
        // A JDK comes with this archive of its own classes, and starts more slowly without it.
        if let Err(why) = run(Command::new(tool_in(runtime, "java")).arg("-Xshare:dump")) {
            crate::output::warn(format_args!("the runtime has no class-data archive: {why}"));
        }
        Ok(())
    }
}

/// Gives each file under `copy` the content of its counterpart, if that can be read.
fn overwrite(copy: &Path, original: &Path) -> std::io::Result<()> {
    if copy.is_dir() {
        for entry in copy.read_dir()? {
            let name = entry?.file_name();
            overwrite(&copy.join(&name), &original.join(&name))?;
        }
    } else if let Ok(content) = fs::read(original) {
        let _ = fs::remove_file(copy);
        fs::write(copy, content)?;
    }
    Ok(())
}

fn tool_in(home: &Path, name: &str) -> PathBuf {
    home.join("bin").join(format!("{name}{EXE_SUFFIX}"))
}

/// Gives what it printed.
fn run(command: &mut Command) -> Result<String> {
    // Under the C locale, Java can open only files with ASCII names.
    if cfg!(target_os = "linux") {
        command.env("LC_ALL", "C.UTF-8");
    }
    let program = PathBuf::from(command.get_program());
    let output = command.output().map_err(failed("run", &program))?;
    let [printed, complaint] =
        [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    if output.status.success() {
        return Ok(printed);
    }
    let message = format!("{} failed: {}", program.display(), (printed + &complaint).trim());
    Err(Error::new(ErrorKind::Jvm, message))
}
