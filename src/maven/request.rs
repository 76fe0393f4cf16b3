//! What the user names: artifacts by their coordinates, and POMs by their paths.

use std::ffi::OsStr;
use std::fmt;
use std::fs::File;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result, error, excerpt};

/// No file system takes a longer name, and each part ends up in one.
const LONGEST_PART: usize = 255;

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
    fn parse(text: &str) -> Result<Self, String> {
        let mut parts: Vec<&str> = text.splitn(7, ':').collect();
        // `mvn dependency:tree` ends each with its scope.
        if let [_, _, "jar" | "pom", _, .., "compile" | "runtime" | "provided" | "test"] = parts[..]
        {
            parts.pop();
        }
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

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.group, self.artifact)?;
        self.version.iter().chain(&self.classifier).try_for_each(|part| write!(f, ":{part}"))
    }
}
