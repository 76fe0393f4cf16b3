//! A home folder with its own settings, local repository, remote repository and cache.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::{Duration, SystemTime};

use jcall::{AutoClose, Result};
use tempfile::TempDir;

use crate::common::class;
use crate::common::support::succeeded;

pub struct Sandbox(TempDir);

impl Sandbox {
    /// One in which Maven is not to be run.
    pub fn empty() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// One whose only repositories are the folder `remote` and, for plugins, the user's own.
    pub fn with_maven() -> Self {
        let sandbox = Self::empty();
        sandbox.set_remote(&file_url(&sandbox.path("remote")), "");
        sandbox
    }

    pub fn set_remote(&self, url: &str, more_settings: &str) {
        let plugins = file_url(&users_repository());
        let settings = format!(
            "<settings>{more_settings}<profiles><profile><id>test</id>
               <repositories><repository><id>central</id><url>{url}</url></repository></repositories>
               <pluginRepositories>
                 <pluginRepository><id>central</id><url>{plugins}</url></pluginRepository>
               </pluginRepositories>
             </profile></profiles>
             <activeProfiles><activeProfile>test</activeProfile></activeProfiles></settings>"
        );
        self.write(".m2/settings.xml", settings);
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn edit(&self, name: &str, from: &str, to: &str) {
        let text = fs::read_to_string(self.path(name)).unwrap();
        assert!(text.contains(from), "{text}");
        self.write(name, text.replace(from, to));
    }

    /// Writes a jar of files, each given by its name and its text.
    pub fn write_jar(&self, name: &str, files: &[(&str, &str)]) {
        self.write(name, "");
        let write = || -> Result<()> {
            let file = class("java.io.FileOutputStream").construct(self.path(name).to_str())?;
            let zip: AutoClose =
                class("java.util.zip.ZipOutputStream").construct(file)?.auto_close()?;
            for (name, text) in files {
                zip.call::<()>("putNextEntry", class("java.util.zip.ZipEntry").construct(*name)?)?;
                zip.call::<()>("write", text.as_bytes())?;
            }
            zip.close()
        };
        write().unwrap();
    }

    /// Puts `test:ARTIFACT:VERSION` in the remote repository: its POM, and a file for each ending.
    pub fn publish(&self, artifact: &str, version: &str, content: &str, endings: &[&str]) {
        let stem = format!("remote/test/{artifact}/{version}/{artifact}-{version}");
        self.write(&format!("{stem}.pom"), pom(artifact, version, content));
        for ending in endings {
            self.write_jar(&format!("{stem}{ending}"), &[(artifact, version)]);
        }
        let metadata = format!(
            "<metadata><versioning><release>{version}</release>
             <versions><version>{version}</version></versions></versioning></metadata>"
        );
        self.write(&format!("remote/test/{artifact}/maven-metadata.xml"), metadata);
    }

    pub fn jcall(&self, words: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_jcall"));
        command.arg("-J-Xcheck:jni").args(words).current_dir(self.0.path());
        command.env("JCALL_CACHE_DIR", self.path("cache")).env_remove("MAVEN_ARGS");
        // Each run of Maven leaves a log, by which they are counted.
        command
            .env("MAVEN_OPTS", format!("-Duser.home={} -Xlog:gc:run-%p", self.0.path().display()));
        command
    }

    pub fn classpath(&self, libraries: &[&str]) -> Command {
        let mut command = self.jcall(&["classpath"]);
        command.args(libraries.iter().flat_map(|library| ["--maven", library]));
        command
    }

    #[track_caller]
    pub fn jar_names(&self, libraries: &[&str]) -> Vec<String> {
        file_names(self.classpath(libraries).output().unwrap())
    }

    #[track_caller]
    pub fn is_cached(&self, libraries: &[&str]) -> bool {
        needs_no_maven(&mut self.classpath(libraries))
    }

    pub fn runs_of_maven(&self) -> usize {
        self.list("").iter().filter(|name| name.starts_with("run-")).count()
    }

    pub fn list(&self, folder: &str) -> Vec<String> {
        let files = self.path(folder).read_dir().unwrap();
        let mut names: Vec<_> =
            files.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Makes each file of the cache this old.
    pub fn age_the_cache(&self, age: Duration) {
        for name in self.list("cache/maven") {
            let file = fs::File::options().write(true).open(self.path("cache/maven").join(name));
            file.unwrap().set_modified(SystemTime::now() - age).unwrap();
        }
    }
}

/// The user's local repository, where resolving a POM leaves both of the plugins that jcall runs.
pub fn users_repository() -> PathBuf {
    let jars = jcall::maven::resolve(["tests/libraries/maven/pom.xml"]).unwrap();
    let group = jars[0].ancestors().find(|folder| folder.ends_with("com/fasterxml")).unwrap();
    group.ancestors().nth(2).unwrap().into()
}

fn file_url(folder: &Path) -> String {
    let file = class("java.io.File").construct(folder.to_str()).unwrap();
    file.call::<jcall::Object>("toURI", ()).unwrap().to_string()
}

pub fn pom(artifact: &str, version: &str, content: &str) -> String {
    format!(
        "<project><modelVersion>4.0.0</modelVersion><groupId>test</groupId>
         <artifactId>{artifact}</artifactId><version>{version}</version>{content}</project>"
    )
}

/// Each is an artifact of the group `test`, a version that may be empty, and further elements.
pub fn dependencies(list: &[(&str, &str, &str)]) -> String {
    let one = |(artifact, version, more): &(&str, &str, &str)| {
        let version = format!("<version>{version}</version>").replace("<version></version>", "");
        format!(
            "<dependency><groupId>test</groupId><artifactId>{artifact}</artifactId>
             {version}{more}</dependency>"
        )
    };
    format!("<dependencies>{}</dependencies>", list.iter().map(one).collect::<String>())
}

/// Of the class path that a run printed, on one line and with nothing on standard error.
#[track_caller]
pub fn file_names(output: Output) -> Vec<String> {
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let printed = succeeded(output);
    let entries = std::env::split_paths(printed.strip_suffix('\n').unwrap());
    entries.filter_map(|entry| Some(entry.file_name()?.to_str()?.into())).collect()
}

/// Standard error, of a run that failed and printed nothing else.
#[track_caller]
pub fn complaint(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let stderr = String::from_utf8(stderr).unwrap();
    assert_eq!((status.code(), &*stdout), (Some(1), &[][..]), "{stderr}");
    stderr
}

#[track_caller]
pub fn needs_no_maven(command: &mut Command) -> bool {
    let output = command.env("MAVEN_HOME", "nowhere").output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() || stderr.contains("MAVEN_HOME"), "{stderr}");
    output.status.success()
}
