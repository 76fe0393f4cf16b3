//! One version of each artifact, whatever the order of the crates.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

use super::format::Jar;
use crate::maven::{Artifact, compare_versions};

/// The version of one artifact that the JVM gets. [`JvmBuilder::library_versions`] lists these.
///
/// It is shown as `commons-io:commons-io 2.18.0 from csv 0.2.0, over 2.15.1 from zip 1.0.0`.
///
/// [`JvmBuilder::library_versions`]: crate::JvmBuilder::library_versions
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VersionChoice {
    /// `group:artifact`, and `:classifier` if it has one. A jar may not tell its group.
    pub artifact: String,
    /// The version that is used.
    pub version: String,
    /// The name and version of the crate that brought it, or `the program`.
    pub source: String,
    /// Each other version that was wanted, with its source.
    pub rejected: Vec<(String, String)>,
}

impl fmt::Display for VersionChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} from {}", self.artifact, self.version, self.source)?;
        let mut rejected = self.rejected.iter();
        rejected.try_for_each(|(version, source)| write!(f, ", over {version} from {source}"))
    }
}

pub struct Candidate<'a> {
    pub artifact: Artifact,
    pub source: String,
    pub rank: Rank,
    pub place: Place<'a>,
}

/// A higher rank wins over any version of a lower one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Wanted,
    InProgramsBuild,
    InBuilder,
}

#[derive(Clone, Copy)]
pub enum Place<'a> {
    File(&'a Path),
    Embedded(&'a Jar<'a>),
}

/// Says of each candidate whether it is used, and lists the choices by artifact.
pub fn choose(all: Vec<Candidate<'_>>) -> (Vec<(Candidate<'_>, bool)>, Vec<VersionChoice>) {
    let mut rivals = BTreeMap::<_, Vec<usize>>::new();
    for (index, candidate) in all.iter().enumerate() {
        rivals.entry(identity(candidate, &all)).or_default().push(index);
    }
    let (mut are_used, mut choices) = (vec![true; all.len()], Vec::new());
    for indices in rivals.values() {
        let rivals = || indices.iter().map(|&index| &all[index]);
        let best = rivals().min_by(|one, other| {
            let by_age = || compare_versions(&other.artifact.version, &one.artifact.version);
            other.rank.cmp(&one.rank).then_with(by_age)
        });
        let Some(best) = best else { continue };
        // Jars that one source put side by side may only look like versions of each other.
        indices.iter().for_each(|&index| are_used[index] = all[index].source == best.source);
        let Artifact { group, name, classifier, version, .. } = &best.artifact;
        if !version.is_empty() {
            let parts = [group, name, classifier].into_iter().filter(|part| !part.is_empty());
            let losers =
                rivals().filter(|it| it.source != best.source && it.artifact.version != *version);
            choices.push(VersionChoice {
                artifact: parts.cloned().collect::<Vec<_>>().join(":"),
                version: version.clone(),
                source: best.source.clone(),
                rejected: losers
                    .map(|it| (it.artifact.version.clone(), it.source.clone()))
                    .collect(),
            });
        }
    }
    choices.sort_by(|one, other| one.artifact.cmp(&other.artifact));
    (all.into_iter().zip(are_used).collect(), choices)
}

/// What two versions of an artifact have in common. A jar with no version rivals only its own copies.
fn identity<'a>(candidate: &'a Candidate<'_>, all: &'a [Candidate<'_>]) -> [&'a str; 4] {
    let Artifact { group, name, classifier, version, package } = &candidate.artifact;
    match candidate.place {
        Place::Embedded(jar) if version.is_empty() => ["hash", jar.hash, "", ""],
        _ if version.is_empty() => ["file", name, "", ""],
        _ if !group.is_empty() => ["group", group, name, classifier],
        _ => {
            let others = all.iter().map(|other| &other.artifact);
            let alike = others.filter(|it| it.name == *name && it.package == *package);
            match alike.map(|it| &it.group).filter(|group| !group.is_empty()).min() {
                Some(group) => ["group", group, name, classifier],
                None => ["package", package, name, classifier],
            }
        }
    }
}
