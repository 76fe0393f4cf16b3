//! Which artifact a jar is, and which version of it.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use super::request::{Request, artifact_and_version};
use super::{jar, xml};

/// The words that may follow a dash within a version. Any other begins a classifier.
const QUALIFIERS: &str =
    "alpha android b beta cr dev ea final ga incubating jre m pre preview rc release snapshot sp";

/// What a jar says of itself. A part that it does not tell is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Artifact {
    pub group: String,
    pub name: String,
    pub classifier: String,
    pub version: String,
    /// Its outermost package, which tells two artifacts of one name apart where a group is unknown.
    pub package: String,
}

impl Artifact {
    /// Goes by the jar's place in a Maven repository, or else by its name and the names in it.
    pub fn of(file: &Path) -> Self {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        let names = jar::names(file);
        let artifact = in_repository(file, &stem).unwrap_or_else(|| by_name(&stem, &names));
        let classes = names.iter().filter(|it| it.ends_with(".class") && !it.contains('-'));
        let packages = classes.filter_map(|class| Some(class.rsplit_once('/')?.0));
        let package = packages.min_by_key(|package| (package.matches('/').count(), *package));
        Self { package: package.unwrap_or_default().into(), ..artifact }
    }

    #[cfg(feature = "log")]
    pub fn coordinate(&self) -> String {
        format!("{}:{}:{}", self.group, self.name, self.version)
    }

    /// Whether one of these coordinates or POMs names it, rather than only needing it.
    pub fn is_named_in(&self, libraries: &[impl AsRef<OsStr>]) -> bool {
        let is_named = |request: Request| {
            let element = format!("<artifactId>{}</artifactId>", self.name);
            let mut poms = request.poms.iter().filter_map(|pom| fs::read(pom).ok());
            request.coordinates.iter().any(|it| {
                it.artifact == self.name && (self.group.is_empty() || it.group == self.group)
            }) || poms.any(|pom| xml::decode(&pom).contains(&element))
        };
        Request::parse(libraries).is_ok_and(is_named)
    }
}

fn in_repository(file: &Path, stem: &str) -> Option<Artifact> {
    let (name, version) = artifact_and_version(file)?;
    let after = stem.strip_prefix(&format!("{name}-{version}"))?;
    let project = xml::read_root(&file.with_file_name(format!("{name}-{version}.pom")));
    let project = project.unwrap_or_default();
    let folder = file.ancestors().nth(3)?;
    let groups = [&["groupId"][..], &["parent", "groupId"]].map(|path| xml::find(&project, path));
    let is_its_folder = |group: &&str| folder.ends_with(group.split('.').collect::<PathBuf>());
    Some(Artifact {
        group: groups.into_iter().flatten().find(is_its_folder).unwrap_or_default().into(),
        name: name.into(),
        classifier: after.trim_start_matches('-').into(),
        version: version.into(),
        package: String::new(),
    })
}

/// Reads `NAME-VERSION-CLASSIFIER`. A jar that Maven built has its group and name in a path, as it
/// has those of any artifact that was merged into it.
fn by_name(stem: &str, names: &[String]) -> Artifact {
    let is_number = |text: &str| text.starts_with(|first: char| first.is_ascii_digit());
    let after = |name: &str| stem.strip_prefix(name)?.strip_prefix('-').filter(|it| is_number(it));
    let built = names.iter().filter_map(|path| {
        path.strip_prefix("META-INF/maven/")?.strip_suffix("/pom.properties")?.split_once('/')
    });
    let guessed = stem.match_indices('-').map(|(dash, _)| ("", &stem[..dash]));
    let found = built.chain(guessed).find_map(|(group, name)| Some((group, name, after(name)?)));
    let Some((group, name, rest)) = found else {
        return Artifact { name: stem.into(), ..Artifact::default() };
    };
    let is_of_version = |word: &&str| {
        let letters = word.split(|next: char| !next.is_ascii_alphabetic()).next().unwrap_or(word);
        is_number(word) || QUALIFIERS.split(' ').any(|it| it.eq_ignore_ascii_case(letters))
    };
    let version = rest.split('-').take_while(is_of_version).collect::<Vec<_>>().join("-");
    let classifier = rest[version.len()..].trim_start_matches('-').into();
    Artifact { group: group.into(), name: name.into(), classifier, version, package: String::new() }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_jars_name_gives_its_artifact_version_and_classifier() {
        let inside = ["g.merged/other", "org.apache/log4j-1.2-api"]
            .map(|folder| format!("META-INF/maven/{folder}/pom.properties"));
        for (stem, parts) in [
            ("commons-io-2.18.0", ["", "commons-io", "2.18.0", ""]),
            ("guava-33.0.0-jre", ["", "guava", "33.0.0-jre", ""]),
            ("a-1.0-beta-2-tests", ["", "a", "1.0-beta-2", "tests"]),
            ("lwjgl-3.3.4-natives-linux", ["", "lwjgl", "3.3.4", "natives-linux"]),
            ("log4j-1.2-api-2.24.3", ["org.apache", "log4j-1.2-api", "2.24.3", ""]),
            ("my-helpers", ["", "my-helpers", "", ""]),
        ] {
            let found = super::by_name(stem, &inside);
            assert_eq!([found.group, found.name, found.version, found.classifier], parts);
        }
    }
}
