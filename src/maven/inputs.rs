//! All that decides Maven's answer and can be known without running Maven.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::request::Request;
use super::xml;

/// Ends a chain of parents that goes in a circle, which Maven then refuses.
const MOST_PARENTS: usize = 64;

/// Goes up when an answer that is already cached could be poorer than a new one.
const REVISION: u32 = 1;

/// The files of a project's `.mvn`. Those after the third are read by Maven 4 alone.
const PROJECT_FILES: [&str; 7] = [
    "maven.config",
    "jvm.config",
    "extensions.xml",
    "settings.xml",
    "maven.properties",
    "maven-system.properties",
    "maven-user.properties",
];

pub struct Inputs {
    /// A hash of them all, so that a change to any one misses the cache.
    pub key: u64,
    /// The folder with the first POM's `.mvn`, where a project keeps its options for Maven.
    pub project: Option<PathBuf>,
    /// Whether a POM has a snapshot as a parent or a BOM, which the jars would not show.
    pub name_a_snapshot: bool,
}

impl Inputs {
    pub fn read(request: &Request, java_home: Option<&Path>) -> Self {
        let java_home = java_home.map(PathBuf::from).or(env::var_os("JAVA_HOME").map(Into::into));
        let mut key = Key { hasher: DefaultHasher::new(), java_home };
        key.add((env!("CARGO_PKG_VERSION"), REVISION, env::consts::OS, env::consts::ARCH, request));
        key.add_user_home(&env::home_dir().unwrap_or_default());
        for name in ["MAVEN_OPTS", "MAVEN_ARGS"] {
            key.add_options(&env::var_os(name).unwrap_or_default().to_string_lossy(), "".as_ref());
        }

        let project = request.poms.first().and_then(|pom| project_of(pom));
        if let Some(project) = &project {
            for name in PROJECT_FILES {
                let text = fs::read_to_string(project.join(".mvn").join(name));
                key.add_options(&text.unwrap_or_default(), project);
            }
        }

        let mut name_a_snapshot = false;
        for (pom, _) in request.poms.iter().flat_map(|pom| with_parents(pom)) {
            key.add_text(&pom);
            name_a_snapshot |= xml::elements(&pom)
                .any(|(name, text)| name != "version" && text.contains("-SNAPSHOT"));
        }
        Self { key: key.hasher.finish(), project, name_a_snapshot }
    }
}

/// The files and folders of the user's own projects that these libraries depend on.
#[cfg(feature = "build")]
pub fn project_files(libraries: &[std::ffi::OsString]) -> Vec<PathBuf> {
    let poms = Request::parse(libraries).unwrap_or_default().poms;
    let options = poms.first().and_then(|pom| project_of(pom)).map(|project| project.join(".mvn"));
    poms.iter().flat_map(|pom| with_parents(pom)).map(|(_, file)| file).chain(options).collect()
}

/// The nearest folder with a `.mvn`. As for `mvn`, the way up starts from where the POM's folder
/// really is, whatever `..` and links its path has.
fn project_of(pom: &Path) -> Option<PathBuf> {
    let folder = pom.parent()?;
    // On Windows an absolute path has no `..`, and a canonical one is of no use to `mvn.cmd`.
    let folder = if cfg!(windows) { folder.into() } else { folder.canonicalize().ok()? };
    folder.ancestors().find(|folder| folder.join(".mvn").is_dir()).map(PathBuf::from)
}

/// The content and the file of a POM, and of those of its parents that Maven looks for on disk.
fn with_parents(pom: &Path) -> impl Iterator<Item = (String, PathBuf)> {
    let read = |file: PathBuf| Some((xml::read_root(&file).ok()?, file));
    let chain = std::iter::successors(read(pom.into()), move |(project, file)| {
        let parent = xml::find(project, &["parent"])?;
        let relative = xml::find(parent, &["relativePath"]).unwrap_or("..");
        let path = (!relative.is_empty()).then_some(file.parent()?.join(relative))?;
        read(if path.is_dir() { path.join("pom.xml") } else { path })
    });
    chain.take(MOST_PARENTS)
}

struct Key {
    hasher: DefaultHasher,
    java_home: Option<PathBuf>,
}

impl Key {
    fn add(&mut self, value: impl Hash) {
        value.hash(&mut self.hasher);
    }

    /// Adds a text, and each environment variable that it names: as Maven does with `env.NAME`, as a
    /// shell does with `$NAME` or `${NAME}`, or by a profile for a `<jdk>`.
    fn add_text(&mut self, text: &str) {
        self.add(text);
        if text.contains("<jdk>") {
            self.java_home.hash(&mut self.hasher);
        }
        for after in text.split("env.").skip(1).chain(text.split('$').skip(1)) {
            let name = after
                .trim_start_matches('{')
                .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
                .next();
            self.add(name.and_then(env::var_os));
        }
    }

    fn add_file(&mut self, file: &Path) {
        let bytes = if file.is_file() { fs::read(file).unwrap_or_default() } else { Vec::new() };
        self.add_text(&String::from_utf8_lossy(&bytes));
    }

    fn add_user_home(&mut self, home: &Path) {
        self.add_file(&home.join(".m2/settings.xml"));
        self.add_file(&home.join(".mavenrc"));
    }

    /// Adds options for Maven or its JVM, and the settings that they point to from `folder`.
    fn add_options(&mut self, options: &str, folder: &Path) {
        self.add_text(options);
        for word in options.split_whitespace() {
            let value = word.rsplit('=').next().unwrap_or(word);
            if word.starts_with("-Duser.home=") {
                self.add_user_home(&folder.join(value));
            } else if value.ends_with(".xml") {
                self.add_file(&folder.join(value.strip_prefix("-s").unwrap_or(value)));
            }
        }
    }
}
