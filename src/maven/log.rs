//! Picks facts out of Maven's log. The phrases are those of Maven 3.8, 3.9 and 4.0.

/// Of the text that a message quotes from Maven, in characters.
const LONGEST_QUOTE: usize = 600;

/// The loggers whose lines are read here, even if the user's options say `--quiet`. The last two
/// tell why a POM is invalid, each in some versions of Maven, but only at this level.
const LEVELS: [(&str, &str); 3] = [
    ("org.apache.maven", "info"),
    ("org.apache.maven.internal.aether", "debug"),
    ("org.codehaus.plexus.PlexusContainer", "debug"),
];

/// The options for Maven's JVM that set those levels, as Maven 3 and Maven 4 name them.
pub fn options() -> String {
    let both = |(logger, level)| {
        format!("-Dorg.slf4j.simpleLogger.log.{logger}={level} -Dmaven.logger.log.{logger}={level}")
    };
    LEVELS.map(both).join(" ")
}

/// Each artifact whose POM Maven could not use, with `missing`, or `invalid` and the first reason.
pub fn unusable_poms(log: &str) -> impl Iterator<Item = (&str, String)> {
    log.split("The POM for ").skip(1).filter_map(|text| {
        let mut lines = text.lines();
        let (artifact, fault) = lines.next()?.split_once(" is ")?;
        if fault.starts_with("missing") {
            return Some((artifact, "missing".into()));
        }
        let problems = lines.take_while(|line| !line.is_empty() && !line.contains("[INFO]"));
        let mut reasons = problems.filter(|_| fault.contains(" problem")).filter_map(|line| {
            let (_, reason) = line.split_once("[ERROR]").or(line.split_once("[FATAL]"))?;
            Some(format!(": {}", quote(&one_line(reason.split(" @").next()?))))
        });
        let reason = reasons.next().unwrap_or_default();
        fault.starts_with("invalid").then(|| (artifact, format!("invalid{reason}")))
    })
}

/// Each direct dependency that has moved, and where it is now.
pub fn relocations(log: &str) -> impl Iterator<Item = (&str, &str)> {
    log.lines().filter_map(|line| {
        let (from, to) =
            line.split_once("The artifact ")?.1.split_once(" has been relocated to ")?;
        Some((from, to.split(' ').next()?.trim_end_matches(':')))
    })
}

/// The words of these lines, without their levels and any passwords.
pub fn one_line(lines: &str) -> String {
    let words = lines.split_whitespace().filter(|word| !matches!(*word, "[ERROR]" | "[FATAL]"));
    words.map(without_password).collect::<Vec<_>>().join(" ")
}

pub fn between<'a>(text: &'a str, before: &str, after: &str) -> Option<&'a str> {
    Some(text.split_once(before)?.1.split_once(after)?.0)
}

/// From Maven's `group:artifact:type:classifier:version` to the form that users write.
pub fn short_name(artifact: &str) -> String {
    match artifact.split(':').collect::<Vec<_>>()[..] {
        [group, name, _, version] => format!("{group}:{name}:{version}"),
        [group, name, _, classifier, version] => format!("{group}:{name}:{version}:{classifier}"),
        _ => artifact.into(),
    }
}

pub fn quote(text: &str) -> String {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// Drops colour codes, which Debian's Maven writes even in batch mode, and control characters.
pub fn printable(log: &str) -> String {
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
