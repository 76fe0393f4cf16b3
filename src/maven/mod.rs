//! Class paths from Maven coordinates.

mod class_path;
#[allow(dead_code)]
mod coordinate;

use std::ffi::OsStr;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use crate::error::{Result, error};
pub use class_path::ClassPath;
use coordinate::Source;

/// The jars of these libraries and of all that they need at run time, in Maven's order.
pub fn resolve(libraries: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Result<Vec<PathBuf>> {
    let mut dependencies = String::new();
    for library in libraries {
        let Source::Artifact(it) = Source::parse(library.as_ref())? else {
            return Err(error!(Syntax, "a POM is not a coordinate"));
        };
        dependencies += &format!(
            "<dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version>\
             <classifier>{}</classifier></dependency>",
            it.group,
            it.artifact,
            it.version.unwrap_or_default(),
            it.classifier.unwrap_or_default()
        );
    }
    let mut hasher = DefaultHasher::new();
    dependencies.hash(&mut hasher);
    let cache = env::home_dir().unwrap_or_default().join(".cache/jcall");
    let entry = cache.join(format!("{:016x}", hasher.finish()));
    if !entry.exists() {
        let work = cache.join(format!("{}-{:?}", std::process::id(), std::thread::current().id()));
        fs::create_dir_all(&work)?;
        let pom = format!(
            "<project><modelVersion>4.0.0</modelVersion><groupId>jcall</groupId><artifactId>jcall\
             </artifactId><version>0</version><dependencies>{dependencies}</dependencies></project>"
        );
        fs::write(work.join("pom.xml"), pom)?;
        let output = Command::new("mvn")
            .args(["-B", "-q", "-Dmdep.outputFile=out", "-DincludeScope=runtime"])
            .arg("org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath")
            .env("MAVEN_OPTS", "-XX:TieredStopAtLevel=1")
            .current_dir(&work)
            .output()?;
        if !output.status.success() {
            return Err(error!(Io, "{}", String::from_utf8_lossy(&output.stdout)));
        }
        fs::rename(work.join("out"), &entry)?;
        fs::remove_dir_all(work)?;
    }
    let list = fs::read_to_string(entry)?;
    Ok(env::split_paths(&list).filter(|path| path.extension() == Some("jar".as_ref())).collect())
}
