//! What the user names: an artifact by its coordinates, or a POM by its path.

use std::ffi::OsStr;
use std::fmt;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result, error, excerpt};

/// No file system takes a longer name, and each part ends up in one.
const LONGEST_PART: usize = 255;

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    Artifact(Coordinate),
    /// Absolute.
    Pom(PathBuf),
}

/// No part has a character that is special to XML, to Maven's `${..}` or to a path.
#[derive(Clone, Debug, PartialEq)]
pub struct Coordinate {
    pub group: String,
    pub artifact: String,
    /// Absent where a POM's `dependencyManagement` is to give it.
    pub version: Option<String>,
    pub classifier: Option<String>,
    /// It has dependencies, and no jar.
    pub is_pom_only: bool,
}

impl Source {
    pub fn parse(word: &OsStr) -> Result<Self> {
        let (path, text) = (Path::new(word), word.to_string_lossy());
        let has_pom_name = text.ends_with(".xml") || text.ends_with(".pom");
        if has_pom_name || path.is_absolute() || (!text.contains(':') && path.exists()) {
            let file = if path.is_dir() { path.join("pom.xml") } else { path.to_owned() };
            let absolute = file.metadata().and_then(|_| std::path::absolute(&file));
            return absolute.map(Self::Pom).map_err(|why| {
                Error::from(why).context(format!("the POM {}", excerpt(&file.to_string_lossy())))
            });
        }
        Coordinate::parse(text.trim()).map(Self::Artifact).map_err(|why| {
            error!(
                Syntax,
                "`{}` {why}; write group:artifact:version, group:artifact:version:classifier \
                 or the path of a pom.xml",
                excerpt(&text)
            )
        })
    }
}

impl Coordinate {
    fn parse(text: &str) -> Result<Self, String> {
        let parts: Vec<&str> = text.splitn(6, ':').collect();
        let (group, artifact, version, classifier, kind) = match parts[..] {
            [group, artifact] => (group, artifact, None, None, "jar"),
            [group, artifact, version] => (group, artifact, Some(version), None, "jar"),
            // As Maven prints them.
            [group, artifact, kind @ ("jar" | "pom"), version] => {
                (group, artifact, Some(version), None, kind)
            }
            [group, artifact, kind @ "jar", classifier, version] => {
                (group, artifact, Some(version), Some(classifier), kind)
            }
            [group, artifact, version, classifier] => {
                (group, artifact, Some(version), Some(classifier), "jar")
            }
            _ => return Err("is not a Maven coordinate".into()),
        };
        Ok(Self {
            group: checked("group", group, "")?,
            artifact: checked("artifact", artifact, "")?,
            version: version.map(|text| checked("version", text, "+~[](), ")).transpose()?,
            classifier: classifier.map(|text| checked("classifier", text, "+")).transpose()?,
            is_pom_only: kind == "pom",
        })
    }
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

/// Whether a version is a range or a keyword, whose meaning changes as versions are published.
pub fn is_floating(version: &str) -> bool {
    let version = version.trim();
    (version.starts_with(['[', '(']) && version.contains(','))
        || matches!(version, "LATEST" | "RELEASE")
}

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.group, self.artifact)?;
        self.version.iter().chain(&self.classifier).try_for_each(|part| write!(f, ":{part}"))
    }
}
