//! What the user names: artifacts by their coordinates, and POMs by their paths.

use std::ffi::OsStr;
use std::fmt;
use std::fs::File;
use std::path::{Path, PathBuf};

use super::packaging::Packaging;
use crate::error::{Error, Result, error, excerpt};

/// No file system takes a longer name, and each part ends up in one.
const LONGEST_PART: usize = 255;

const SCOPES: [&str; 6] = ["compile", "runtime", "provided", "test", "system", "import"];

/// Libraries to resolve together.
#[derive(Debug, Default, Hash)]
pub struct Request {
    /// Absolute paths.
    pub poms: Vec<PathBuf>,
    pub coordinates: Vec<Coordinate>,
}

/// No part has a character that is special to XML, to Maven's `${..}` or to a path.
#[derive(Clone, Debug, Hash)]
pub struct Coordinate {
    pub group: String,
    pub artifact: String,
    /// Absent where a POM's `dependencyManagement` is to give it.
    pub version: Option<String>,
    pub classifier: Option<String>,
    /// It has dependencies, and no jar.
    pub is_pom_only: bool,
}

impl Request {
    pub fn parse(libraries: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Result<Self> {
        let mut request = Self::default();
        for library in libraries {
            let (path, text) = (Path::new(library.as_ref()), library.as_ref().to_string_lossy());
            let has_pom_name = !text.contains(':') && text.ends_with(".xml");
            if has_pom_name || path.is_absolute() || path.exists() {
                request.poms.push(existing_pom(path)?);
            } else {
                let coordinate = Coordinate::parse(text.trim());
                request.coordinates.push(coordinate.map_err(|why| malformed(&text, &why))?);
            }
        }
        match request.coordinates.iter().find(|coordinate| coordinate.version.is_none()) {
            Some(bare) if request.poms.is_empty() => {
                Err(malformed(&bare.to_string(), "has no version"))
            }
            _ => Ok(request),
        }
    }
}

fn existing_pom(path: &Path) -> Result<PathBuf> {
    let file = if path.is_dir() { path.join("pom.xml") } else { path.to_owned() };
    File::open(&file).and_then(|_| std::path::absolute(&file)).map_err(|why| {
        Error::from(why)
            .context(format!("cannot read the POM {}", excerpt(&file.to_string_lossy())))
    })
}

fn malformed(text: &str, why: &str) -> Error {
    error!(
        Syntax,
        "`{}` {why}; write group:artifact:version, group:artifact:version:classifier or the path \
         of a pom.xml",
        excerpt(text)
    )
}

impl Coordinate {
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut parts: Vec<&str> = text.splitn(7, ':').collect();
        // `mvn dependency:tree` ends each with its scope, and then perhaps with a remark.
        let is_scope = |part: &str| SCOPES.contains(&part.split(' ').next().unwrap_or(part));
        let has_scope = matches!(parts[..], [_, _, _, _, .., last] if is_scope(last));
        parts.truncate(parts.len() - usize::from(has_scope));
        let (group, artifact, version, classifier, kind) = match parts[..] {
            [group, artifact] => (group, artifact, None, None, "jar"),
            [group, artifact, version] => (group, artifact, Some(version), None, "jar"),
            // As Maven prints them.
            [group, artifact, kind, version] if is_type(kind, version, has_scope) => {
                (group, artifact, Some(version), None, kind)
            }
            [group, artifact, kind, classifier, version] if is_type(kind, version, true) => {
                (group, artifact, Some(version), Some(classifier), kind)
            }
            [group, artifact, version, classifier] if !has_scope => {
                (group, artifact, Some(version), Some(classifier), "jar")
            }
            _ => return Err("is not a Maven coordinate".into()),
        };
        let packaging = Packaging::of(kind);
        let classifier = match packaging {
            Packaging::Jar { classifier: implied } => classifier.or(implied),
            Packaging::Pom => classifier,
            Packaging::Other => {
                return Err(format!("has the type {kind}, which no class path takes"));
            }
        };
        Ok(Self {
            group: checked("group", group, "")?,
            artifact: checked("artifact", artifact, "")?,
            version: version.map(|text| checked("version", text, "+~[](), ")).transpose()?,
            classifier: classifier.map(|text| checked("classifier", text, "+")).transpose()?,
            is_pom_only: packaging == Packaging::Pom,
        })
    }

    /// Whether a name in Maven's log has this group and artifact.
    pub fn is_printed_as(&self, name: &str) -> bool {
        name.split(':').take(2).eq([&*self.group, &*self.artifact])
    }
}

/// Whether the third part is a type. In `a:b:c:d` it could also be a version before a classifier,
/// so there a word that is not a known type must be followed by a version such as `1.2`.
fn is_type(third: &str, version: &str, has_more_parts: bool) -> bool {
    let is_word = third.starts_with(|c: char| c.is_ascii_lowercase());
    let is_dotted_number =
        version.starts_with(|c: char| c.is_ascii_digit()) && version.contains('.');
    Packaging::known(third).is_some()
        || is_word && (has_more_parts || is_dotted_number && !third.contains(char::is_numeric))
}

/// A repository keeps each file in `GROUP/ARTIFACT/VERSION/`.
pub fn artifact_and_version(file: &Path) -> Option<(&str, &str)> {
    let folder = |level| file.ancestors().nth(level)?.file_name()?.to_str();
    Some((folder(2)?, folder(1)?))
}

fn checked(part: &str, text: &str, also_allowed: &str) -> Result<String, String> {
    let is_allowed =
        |c: char| c.is_ascii_alphanumeric() || "._-".contains(c) || also_allowed.contains(c);
    match text.chars().find(|&c| !is_allowed(c)) {
        Some(stray) => Err(format!("has {stray:?} in its {part}")),
        None if text.trim_matches(['.', ' ']).is_empty() => Err(format!("has no {part}")),
        None if text.len() > LONGEST_PART => {
            Err(format!("has over {LONGEST_PART} characters in its {part}"))
        }
        None => Ok(text.into()),
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.group, self.artifact)?;
        self.version.iter().chain(&self.classifier).try_for_each(|part| write!(f, ":{part}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_type_is_told_from_a_version() {
        for (written, meant) in [
            ("g:a:bundle:1", "g:a:1"),
            ("g:a:maven-plugin:3.1:runtime", "g:a:3.1"),
            ("g:a:hk2-jar:RELEASE", "g:a:RELEASE"),
            ("g:a:nbm:1.2", "g:a:1.2"),
            ("g:a:nbm:r9:system", "g:a:r9"),
            ("g:a:test-jar:1", "g:a:1:tests"),
            ("g:a:test-jar:tests:1:test", "g:a:1:tests"),
            ("g:a:ejb:client:1", "g:a:1:client"),
            ("g:a:jar:1:compile (optional)", "g:a:1"),
            ("g:a:jar:1:compile -- module g.a [auto]", "g:a:1"),
            // These have a version and a classifier.
            ("g:a:1:test", "g:a:1:test"),
            ("g:a:r09:2.12", "g:a:r09:2.12"),
            ("g:a:master:64", "g:a:master:64"),
            ("g:a:LATEST:1.8", "g:a:LATEST:1.8"),
        ] {
            assert_eq!(Coordinate::parse(written).unwrap().to_string(), meant, "{written}");
        }
    }
}
