//! Reads the log of a Maven that failed, and finds the cause in it.
//!
//! The phrases are those of Maven 3.8 and 3.9. A log that has none of them is quoted.

use std::process::ExitStatus;

use super::request::Coordinate;
use crate::error::{Error, error};

/// Of the text that a message quotes from Maven, in characters.
const LONGEST_QUOTE: usize = 600;

pub struct Failure {
    /// What Maven said of the failure, on one line, without its advice on flags and web pages.
    report: String,
    /// The artifacts whose POMs no repository has, as Maven writes them.
    without_pom: Vec<String>,
}

impl Failure {
    pub fn new(log: &str, status: ExitStatus) -> Self {
        let log = printable(log);
        let report = match log.find("[ERROR]").or_else(|| log.find("[FATAL]")) {
            Some(start) => log[start..].split("-> [Help").next().unwrap_or(""),
            // It is the launcher or the JVM that failed.
            None if !log.contains("[INFO]") => &log,
            None => "",
        };
        let is_noise = |word: &&str| matches!(*word, "[ERROR]" | "[FATAL]");
        let words = report.split_whitespace().filter(|word| !is_noise(word));
        let report = words.map(without_password).collect::<Vec<_>>().join(" ");
        let without_pom =
            log.lines().filter_map(|line| between(line, "The POM for ", " is missing"));
        Self {
            report: if report.is_empty() { status.to_string() } else { report },
            without_pom: without_pom.map(String::from).collect(),
        }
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
        let jar = format!(" {}:{}:jar:", coordinate.group, coordinate.artifact);
        // Maven collects all the POMs before it fetches any jar.
        !self.report.contains("collect dependencies")
            && coordinate.classifier.is_none()
            && self.report.contains(&jar)
            && !self.lacks_the_pom(coordinate)
    }

    fn lacks_the_pom(&self, coordinate: &Coordinate) -> bool {
        let name = format!("{}:{}:", coordinate.group, coordinate.artifact);
        self.without_pom.iter().any(|artifact| artifact.starts_with(&name))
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

fn between<'a>(text: &'a str, before: &str, after: &str) -> Option<&'a str> {
    Some(text.split_once(before)?.1.split_once(after)?.0)
}

/// From Maven's `group:artifact:type:classifier:version` to the form that users write.
fn short_name(artifact: &str) -> String {
    match artifact.split(':').collect::<Vec<_>>()[..] {
        [group, name, _, version] => format!("{group}:{name}:{version}"),
        [group, name, _, classifier, version] => format!("{group}:{name}:{version}:{classifier}"),
        _ => artifact.into(),
    }
}

fn quote(text: &str) -> String {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// Drops colour codes, which Debian's Maven writes even in batch mode, and control characters.
fn printable(log: &str) -> String {
    let mut pieces = log.split("\x1b[");
    let first = pieces.next().unwrap_or("");
    let rest = pieces.map(|piece| piece.split_once('m').map_or(piece, |(_, text)| text));
    let characters = [first].into_iter().chain(rest).flat_map(str::chars);
    characters.filter(|c| c.is_whitespace() || !c.is_control()).collect()
}

fn without_password(word: &str) -> String {
    let authority = word.split_once("://").and_then(|(_, rest)| rest.split('/').next());
    match authority.and_then(|authority| authority.rsplit_once('@')) {
        Some((credentials, _)) => word.replacen(&format!("{credentials}@"), "", 1),
        None => word.into(),
    }
}
