//! The jars that lead SLF4J and Log4j into java.util.logging.
//!
//! `System.Logger` needs none. Nor does Commons Logging, which finds one of those three by itself.

use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::logging::fallback;
use crate::maven::{Artifact, artifact_and_version, jar};

/// One generation of a logging API.
pub struct Api {
    name: &'static str,
    group: &'static str,
    artifact: &'static str,
    bridge: &'static str,
    /// A file of the API, and one that only a later generation has.
    class: &'static str,
    later_class: Option<&'static str>,
    /// A back end has one of these files, unless one of these system properties names it.
    back_ends: &'static [&'static str],
    pub properties: &'static [&'static str],
}

const SLF4J_FOR_OLD_LOG4J: &str = "org.slf4j:slf4j-api:1.7.36";
const SLF4J_FACTORY: &str = "org/slf4j/LoggerFactory.class";
const SLF4J_PROVIDER: &str = "org/slf4j/spi/SLF4JServiceProvider.class";

/// Log4j is first, since its bridge may bring SLF4J.
pub static APIS: [Api; 3] = [
    Api {
        name: "Log4j 2",
        group: "org.apache.logging.log4j",
        artifact: "log4j-api",
        bridge: "log4j-to-jul",
        class: "org/apache/logging/log4j/LogManager.class",
        later_class: None,
        back_ends: &[
            "META-INF/services/org.apache.logging.log4j.spi.Provider",
            "META-INF/log4j-provider.properties",
        ],
        properties: &["log4j.provider", "log4j2.loggerContextFactory"],
    },
    Api {
        name: "SLF4J 2",
        group: "org.slf4j",
        artifact: "slf4j-api",
        bridge: "slf4j-jdk14",
        class: SLF4J_PROVIDER,
        later_class: None,
        back_ends: &["META-INF/services/org.slf4j.spi.SLF4JServiceProvider"],
        properties: &["slf4j.provider"],
    },
    Api {
        name: "SLF4J 1.7",
        group: "org.slf4j",
        artifact: "slf4j-api",
        bridge: "slf4j-jdk14",
        class: SLF4J_FACTORY,
        later_class: Some(SLF4J_PROVIDER),
        back_ends: &["org/slf4j/impl/StaticLoggerBinder.class"],
        properties: &[],
    },
];

impl Api {
    /// Whether a class path has this API and no back end for it, given which files it `has`.
    pub fn lacks_back_end(&self, has: impl Fn(&str) -> bool) -> bool {
        has(self.class) && !self.later_class.iter().chain(self.back_ends).any(|&file| has(file))
    }

    pub fn report_missing_bridge(&self) {
        let Self { name, group, artifact, bridge, .. } = self;
        fallback!(
            Warn,
            "what Java logs through {name} is not forwarded; add {group}:{bridge} to the class \
             path, in the version of {artifact}"
        );
    }

    fn bridge_for(&self, version: &str) -> String {
        let numbers = version.split(['.', '-']).map_while(|number| number.parse::<u32>().ok());
        // Log4j has had a bridge to java.util.logging since 2.17.2, and always one to SLF4J.
        let is_too_old = self.bridge == "log4j-to-jul" && numbers.lt([2, 17, 2]);
        let bridge = if is_too_old { "log4j-to-slf4j" } else { self.bridge };
        format!("{}:{bridge}:{version}", self.group)
    }
}

/// Adds to Maven's `jars` a bridge for each API among them that has no back end on the `class_path`.
/// `resolve_with` gives the jars of the same libraries and one more.
pub fn add_bridges(
    jars: &mut Vec<PathBuf>,
    class_path: &[PathBuf],
    resolve_with: impl Fn(&str) -> Result<Vec<PathBuf>>,
) {
    let mut files: Vec<_> = class_path.iter().flat_map(|entry| files_of(entry)).collect();
    for api in &APIS {
        let mut artifacts = jars.iter().filter_map(|jar| artifact_and_version(jar));
        let Some((_, version)) = artifacts.find(|&(artifact, _)| artifact == api.artifact) else {
            continue;
        };
        if !api.lacks_back_end(|file| files.contains(&file)) {
            continue;
        }
        let bridge = api.bridge_for(version);
        match resolve_with(&bridge) {
            // The bridge must not change the version of anything that was there.
            Ok(mut added) => {
                added.retain(|new| {
                    !jars.iter().any(|old| artifact_folder(old) == artifact_folder(new))
                });
                files.extend(added.iter().flat_map(|jar| files_of(jar)));
                jars.extend(added);
            }
            Err(error) => fallback!(Warn, "{bridge} was not added for Java's logs: {error}"),
        }
    }
}

/// The jars that each API on the class path needs if it has no back end there. `fetch` gives the one jar
/// of a coordinate, if it can.
pub fn bridges_for(
    class_path: &[PathBuf],
    mut fetch: impl FnMut(&str) -> Result<Option<PathBuf>>,
) -> Result<Vec<PathBuf>> {
    let with_files = |entry: PathBuf| (files_of(&entry), entry);
    let mut all: Vec<_> = class_path.iter().cloned().map(with_files).collect();
    for api in &APIS {
        let with = |file: &str| all.iter().find(|(files, _)| files.contains(&file));
        let lacking = with(api.class).filter(|_| api.lacks_back_end(|file| with(file).is_some()));
        let artifact = lacking.map(|(_, jar)| Artifact::of(jar));
        let Some(artifact) = artifact.filter(|it| it.name == api.artifact) else { continue };
        let bridge = api.bridge_for(&artifact.version);
        let lacks_slf4j = bridge.contains("-to-slf4j") && with(SLF4J_FACTORY).is_none();
        let wanted = [&*bridge].into_iter().chain(lacks_slf4j.then_some(SLF4J_FOR_OLD_LOG4J));
        let fetched: Option<Vec<_>> = wanted.map(&mut fetch).collect::<Result<_>>()?;
        all.extend(fetched.into_iter().flatten().map(with_files));
    }
    Ok(all.drain(class_path.len()..).map(|(_, jar)| jar).collect())
}

/// The files of a jar or folder that tell of an API or a back end.
fn files_of(entry: &Path) -> Vec<&'static str> {
    let names: Vec<_> =
        APIS.iter().flat_map(|api| api.back_ends.iter().chain([&api.class])).copied().collect();
    jar::files_among(entry, &names)
}

/// A repository keeps each file in `GROUP/ARTIFACT/VERSION/`.
fn artifact_folder(jar: &Path) -> Option<&Path> {
    jar.ancestors().nth(2)
}
