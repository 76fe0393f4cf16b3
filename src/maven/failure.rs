//! Finds the cause in the log of a Maven that failed. A log that has no known phrase is quoted.

use std::process::ExitStatus;

use super::log::{self, between, quote, short_name};
use super::request::Coordinate;
use crate::error::{Error, error};

pub struct Failure {
    /// What Maven said of the failure, on one line, without its advice on flags and web pages.
    report: String,
    log: String,
}

impl Failure {
    pub fn new(log: String, status: ExitStatus) -> Self {
        // A warning before this line can quote errors too.
        let end = log.split_once("BUILD FAILURE").map_or(&*log, |(_, end)| end);
        let errors = match end.find("[ERROR]").or_else(|| end.find("[FATAL]")) {
            Some(start) => end[start..].split("To see the full stack trace").next().unwrap_or(""),
            // It is the launcher or the JVM that failed.
            None if !log.contains("[INFO]") => &log,
            None => "",
        };
        let report = match errors.split_once("-> [Help") {
            // Maven 4 lists the problems of a POM only after this, below the project's name.
            Some((start, rest)) if log::one_line(start).contains("POMs The build could not") => {
                rest.split_once("The project ")
                    .and_then(|(_, it)| it.split_once('\n'))
                    .map_or(start, |(_, it)| it)
            }
            Some((start, _)) => start,
            None => errors,
        };
        let report = log::one_line(report);
        Self { report: if report.is_empty() { status.to_string() } else { report }, log }
    }

    /// Whether the repositories answered, and do not have something.
    pub fn is_not_found(&self) -> bool {
        self.report.contains("Could not find artifact")
            && !self.report.contains("Could not transfer")
    }

    /// Whether no repository has this artifact in this version.
    pub fn did_not_find(&self, coordinate: &Coordinate) -> bool {
        self.is_not_found() && self.lacks_the_pom(coordinate)
    }

    /// Whether Maven read this artifact's POM, and then could not get its jar.
    pub fn lacks_only_the_jar(&self, coordinate: &Coordinate) -> bool {
        let coordinate = self.relocated(coordinate);
        let jar = format!(" {}:{}:jar:", coordinate.group, coordinate.artifact);
        // Maven collects all the POMs before it fetches any jar.
        !self.report.contains("collect dependencies")
            && coordinate.classifier.is_none()
            && self.report.contains(&jar)
            && !self.lacks_the_pom(&coordinate)
    }

    /// The artifact under the names that it has now.
    pub fn relocated(&self, coordinate: &Coordinate) -> Coordinate {
        let mut moves = log::relocations(&self.log);
        let now = moves.find(|(from, _)| coordinate.is_printed_as(from)).map(|(_, to)| to);
        match now.unwrap_or_default().split(':').collect::<Vec<_>>()[..] {
            [group, artifact, ..] => {
                Coordinate { group: group.into(), artifact: artifact.into(), ..coordinate.clone() }
            }
            _ => coordinate.clone(),
        }
    }

    fn lacks_the_pom(&self, coordinate: &Coordinate) -> bool {
        log::unusable_poms(&self.log)
            .any(|(artifact, fault)| fault == "missing" && coordinate.is_printed_as(artifact))
    }

    /// The first repository that did not have something, as `id (url)`.
    pub fn repository(&self) -> String {
        let not_found = between(&self.report, "Could not find artifact ", ")");
        let place = not_found.and_then(|text| text.split_once(" in "));
        place.map_or("its repositories".into(), |(_, place)| format!("{place})"))
    }

    pub fn to_error(&self) -> Error {
        let report = &*self.report;
        let artifact_after = |phrase| between(report, phrase, " ").map(short_name);
        if let Some(artifact) = artifact_after("in offline mode and the artifact ") {
            return error!(
                Maven,
                "Maven is set to work offline, and has not yet downloaded {artifact}"
            );
        }
        let transfer = report.rsplit_once("Could not transfer artifact ").map(|(_, rest)| rest);
        if let Some((artifact, rest)) = transfer.and_then(|text| text.split_once(" from/to "))
            && let Some((place, why)) = rest.split_once("): ")
        {
            let why = why.split(" dependency: ").next().unwrap_or(why);
            // Maven 3.8 gives the file's address again, and then the reason.
            let why = why
                .strip_prefix("transfer failed for ")
                .and_then(|it| it.split_once(' '))
                .map_or(why, |(_, why)| why);
            return error!(
                Maven,
                "Maven could not download {} from {place}): {}; check the network, and the \
                 mirrors, proxies and credentials in settings.xml",
                short_name(artifact),
                quote(why)
            );
        }
        if let Some(artifact) = artifact_after("Could not find artifact ") {
            return error!(Maven, "Maven did not find {artifact} in {}", self.repository());
        }
        if let Some(artifact) = artifact_after("No versions available for ") {
            return error!(Maven, "Maven did not find a version in the range of {artifact}");
        }
        // Maven starts with a preamble, or with the name of our own project.
        let starts = ["class-path:jar:0", "while processing the POMs"];
        let cause = starts.iter().find_map(|it| report.split_once(it)).map_or(report, |(_, it)| it);
        let cause = cause.split(" @ The build could not read").next().unwrap_or(cause);
        error!(Maven, "Maven failed: {}", quote(cause.trim_matches([':', ' ', '@'])))
    }
}
