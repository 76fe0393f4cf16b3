//! The runs of Maven that turn a request into jars.

use std::path::{Path, PathBuf};

use super::cache::Answer;
use super::failure::Failure;
use super::pom::Pom;
use super::program::{Maven, Resolved};
use super::request::{Coordinate, Request, artifact_and_version};
use super::xml;
use crate::error::{Error, Result, error};
use crate::logging::fallback;

pub fn resolve(maven: &mut Maven<'_>, request: Request) -> Result<Answer> {
    let mut base = Pom::default();
    for file in &request.poms {
        let project = maven.effective_pom(file)?;
        base.include(&project.map_err(|why| why.to_error().context(file.display().to_string()))?);
    }
    let coordinates = &request.coordinates;
    let Resolved { files, warnings } = files(maven, &base, coordinates).or_else(|error| {
        // An extension may not work away from its project, and most have no part in a class path.
        match base.without_extensions().map(|plain| files(maven, &plain, coordinates)) {
            Some(Ok(resolved)) => {
                fallback!(Warn, "Maven ran without the POM's build extensions, after: {error}");
                Ok(resolved)
            }
            _ => Err(error),
        }
    })?;
    let snapshot_poms: Vec<PathBuf> = files.iter().filter_map(|file| snapshot_pom(file)).collect();
    // A dependency can also be a POM, a zip or a native library, which no class path takes.
    let jars: Vec<PathBuf> = files.into_iter().filter(|file| has_extension(file, "jar")).collect();
    if let Some(absent) = jars.iter().find(|jar| !jar.is_file()) {
        return Err(error!(Maven, "Maven gave {}, which is not a file", absent.display()));
    }
    let can_change = base.with(coordinates).has_floating_version() || !snapshot_poms.is_empty();
    Ok(Answer { jars, snapshot_poms, warnings, can_change })
}

fn files(maven: &mut Maven<'_>, base: &Pom, coordinates: &[Coordinate]) -> Result<Resolved> {
    maven.files(&base.with(coordinates))?.or_else(|it| retry_as_poms(maven, base, coordinates, &it))
}

/// Coordinates do not tell whether an artifact has a jar, and Maven fails on one that has none.
fn retry_as_poms(
    maven: &mut Maven<'_>,
    base: &Pom,
    coordinates: &[Coordinate],
    failure: &Failure,
) -> Result<Resolved> {
    if let Some(unknown) = coordinates.iter().find(|it| failure.did_not_find(it)) {
        return Err(explain_unknown(maven, base, unknown, failure));
    }
    let suspects: Vec<_> = coordinates.iter().filter(|it| failure.lacks_only_the_jar(it)).collect();
    if suspects.is_empty() {
        return Err(failure.to_error());
    }
    let mut retried = coordinates.to_vec();
    retried.iter_mut().for_each(|it| it.is_pom_only |= failure.lacks_only_the_jar(it));
    let resolved = maven.files(&base.with(&retried))?.map_err(|failure| failure.to_error())?;
    match suspects
        .into_iter()
        .find(|suspect| !is_pom_only(&failure.relocated(suspect), &resolved.files))
    {
        None => Ok(resolved),
        Some(suspect) if failure.is_not_found() => Err(error!(
            Maven,
            "{suspect} exists, but has no plain jar; it may need a classifier, as in \
             group:artifact:version:classifier"
        )),
        Some(_) => Err(failure.to_error()),
    }
}

fn is_pom_only(coordinate: &Coordinate, files: &[PathBuf]) -> bool {
    let folder: PathBuf = coordinate.group.split('.').chain([&*coordinate.artifact]).collect();
    let is_its_pom = |file: &&PathBuf| {
        has_extension(file, "pom")
            && file.ancestors().nth(2).is_some_and(|it| it.ends_with(&folder))
    };
    let project = files.iter().find(is_its_pom).and_then(|file| xml::read_root(file).ok());
    project.is_some_and(|project| xml::find(&project, &["packaging"]) == Some("pom"))
}

/// Asks for the artifact's newest version, to tell a wrong version from a wrong name.
fn explain_unknown(
    maven: &mut Maven<'_>,
    base: &Pom,
    unknown: &Coordinate,
    failure: &Failure,
) -> Error {
    let version = Some("RELEASE".into());
    let any = Coordinate { version, classifier: None, is_pom_only: true, ..unknown.clone() };
    let resolved = maven.files(&base.with_only(&any)).ok().and_then(Result::ok);
    let place = failure.repository();
    match resolved.as_ref().and_then(|it| artifact_and_version(it.files.first()?)) {
        Some((_, newest)) => error!(
            Maven,
            "Maven did not find {unknown} in {place}: there is no such version, and the newest is {newest}"
        ),
        None => error!(
            Maven,
            "Maven did not find {unknown} in {place}, nor any other version of it; check the \
             spelling of the group and the artifact"
        ),
    }
}

/// The POM beside a file of a snapshot, which `mvn install` can replace at any time.
fn snapshot_pom(file: &Path) -> Option<PathBuf> {
    let (artifact, version) = artifact_and_version(file)?;
    version.ends_with("SNAPSHOT").then(|| file.with_file_name(format!("{artifact}-{version}.pom")))
}

fn has_extension(file: &Path, extension: &str) -> bool {
    file.extension().is_some_and(|actual| actual == extension)
}
