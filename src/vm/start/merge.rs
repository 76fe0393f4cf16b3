//! Makes one list of the options of several crates.

use std::ffi::OsString;

use crate::error::{Result, error, excerpt};
use crate::vm::hot::size_in_bytes;

/// The options of a crate's library, each as one word.
#[cfg(feature = "build")]
pub fn library_options(given: &[String]) -> Result<Vec<String>> {
    use super::options::{CLASS_PATH, Options, refusal};

    let Options { for_jvm, class_path, variant } = Options::parse(given)?;
    if !class_path.is_empty() {
        return Err(refusal(CLASS_PATH, "a library names its jars with `class_path`"));
    }
    if let Some(variant) = variant {
        return Err(refusal(&format!("-{variant}"), "only the program can choose its JVM"));
    }
    let as_text = |word: OsString| {
        word.into_string().map_err(|word| refusal(&word.to_string_lossy(), "it is not Unicode"))
    };
    for_jvm.into_iter().map(as_text).collect()
}

/// The options of the crates, each once, less those whose setting the user has given.
pub(super) fn merge(of_crates: &[(String, String)], users: &[OsString]) -> Result<Vec<OsString>> {
    let taken: Vec<String> = users.iter().map(|it| setting(&it.to_string_lossy()).0).collect();
    let mut merged: Vec<(&String, &String, Setting)> = Vec::new();
    for (source, option) in of_crates {
        let own = setting(option);
        // The user's options come last, and so unlock nothing for a crate.
        let is_taken = taken.contains(&own.0) && !option.starts_with("-XX:+Unlock");
        if is_taken || merged.iter().any(|(.., other)| *other == own) {
            continue;
        }
        let contradicts = |other| excludes(&own, other) || excludes(other, &own);
        if let Some((first_source, first, _)) = merged.iter().find(|it| contradicts(&it.2)) {
            return Err(error!(
                Jvm,
                "the crate {first_source} needs the JVM option `{}`, and {source} needs `{}`; \
                 choose one with Jvm::builder().option(..), or in JAVA_TOOL_OPTIONS",
                excerpt(first),
                excerpt(option)
            ));
        }
        merged.push((source, option, own));
    }
    Ok(merged.into_iter().map(|(_, option, _)| option.into()).collect())
}

/// A name and a value.
type Setting = (String, String);

fn excludes((name, value): &Setting, (other_name, other_value): &Setting) -> bool {
    match (&**name, &**other_name) {
        ("InitialHeapSize", "MaxHeapSize") => value
            .parse::<u64>()
            .ok()
            .zip(other_value.parse().ok())
            .is_some_and(|(first, most)| first > most),
        ("collector", _) if value.strip_prefix('+') == Some(other_name) => true,
        _ => name == other_name && value != other_value,
    }
}

/// What an option sets, and to what. One that only adds, as `--add-opens` does, is a setting by itself.
pub(super) fn setting(option: &str) -> Setting {
    const COLLECTORS: [&str; 7] =
        ["Serial", "Parallel", "G1", "Z", "Shenandoah", "Epsilon", "ConcMarkSweep"];
    const SIZES: [(&str, &str); 4] = [
        ("-Xmx", "MaxHeapSize"),
        ("-Xms", "InitialHeapSize"),
        ("-Xmn", "NewSize"),
        ("-Xss", "-Xss"),
    ];
    let pair = |name: &str, value: &str| (name.to_owned(), value.to_owned());
    let size = |name: &str, value: &str| {
        (name.to_owned(), size_in_bytes(value).map_or(value.into(), |bytes| bytes.to_string()))
    };
    if let Some((name, value)) =
        SIZES.iter().find_map(|it| Some((it.1, option.strip_prefix(it.0)?)))
    {
        return size(name, value);
    }
    if let Some(flag) = option.strip_prefix("-XX:") {
        let collector = flag.strip_prefix("+Use").and_then(|it| it.strip_suffix("GC"));
        return match flag.split_once('=') {
            Some(("CompileCommand" | "OnError" | "OnOutOfMemoryError", _)) => pair(option, ""),
            Some((name, value)) => size(name, value),
            None if collector.is_some_and(|it| COLLECTORS.contains(&it)) => pair("collector", flag),
            None => {
                flag.split_at_checked(1).map_or(pair(flag, ""), |(sign, name)| pair(name, sign))
            }
        };
    }
    let (name, value) = option.split_once('=').unwrap_or((option, ""));
    let (head, tail) = option.split_once(':').unwrap_or((option, ""));
    match (name, head) {
        ("--patch-module", _) => {
            value.split_once('=').map_or(pair(option, ""), |(module, paths)| pair(module, paths))
        }
        _ if name.starts_with("--add-") || name.starts_with("--enable-") => pair(option, ""),
        _ if name.starts_with("-D") || name.starts_with("--") => pair(name, value),
        (_, "-agentlib" | "-agentpath" | "-javaagent") => pair(name, value),
        (_, "-Xshare" | "-Xverify") => pair(head, tail),
        (_, "-Xint" | "-Xmixed" | "-Xcomp") => pair("compilation", head),
        (_, "-ea" | "-enableassertions") => pair(&format!("assertions:{tail}"), "on"),
        (_, "-da" | "-disableassertions") => pair(&format!("assertions:{tail}"), "off"),
        _ => pair(option, ""),
    }
}

#[cfg(test)]
mod tests {
    fn merged(one: &str, other: &str, users: &[&str]) -> Option<String> {
        let options = [("a 1", one), ("b 2", other)].map(|(by, it)| (by.into(), it.into()));
        let users: Vec<_> = users.iter().map(Into::into).collect();
        Some(super::merge(&options, &users).ok()?.join(" ".as_ref()).into_string().unwrap())
    }

    #[test]
    fn options_that_add_are_kept_and_those_that_agree_come_once() {
        for [one, other] in [
            [
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.io=ALL-UNNAMED",
            ],
            ["-Da=1", "-Dab=2"],
            ["-Xmx1g", "-Xms64m"],
            ["-ea:a...", "-da:b..."],
            ["-Xlog:gc", "-Xlog:safepoint"],
            ["--patch-module=a=x", "--patch-module=b=y"],
        ] {
            assert_eq!(merged(one, other, &[]), Some(format!("{one} {other}")));
        }
        for [one, other] in [["-Xmx1g", "-XX:MaxHeapSize=1024M"], ["-Da", "-Da="], ["-ea", "-ea"]] {
            assert_eq!(merged(one, other, &[]).as_deref(), Some(one));
        }
    }

    #[test]
    fn a_crate_keeps_the_option_that_unlocks_its_others() {
        let [unlock, flag] = ["-XX:+UnlockExperimentalVMOptions", "-XX:+UseEpsilonGC"];
        assert_eq!(merged(unlock, flag, &[unlock]), Some(format!("{unlock} {flag}")));
    }

    #[test]
    fn two_settings_can_exclude_each_other() {
        for [one, other] in [["-Xms2g", "-Xmx1g"], ["-XX:+UseG1GC", "-XX:-UseG1GC"]] {
            assert_eq!((merged(one, other, &[]), merged(other, one, &[])), (None, None), "{one}");
        }
    }

    #[test]
    fn options_that_contradict_are_refused_unless_the_user_chooses() {
        for [one, other] in [
            ["-Da=1", "-Da=2"],
            ["-Da=1k", "-Da=1024"],
            ["-Xmx1g", "-XX:MaxHeapSize=2g"],
            ["-Xss1m", "-Xss2m"],
            ["-XX:+UseG1GC", "-XX:+UseSerialGC"],
            ["-XX:+CompactStrings", "-XX:-CompactStrings"],
            ["-ea", "-disableassertions"],
            ["-Xshare:off", "-Xshare:on"],
            ["--module-path=a", "--module-path=b"],
        ] {
            assert_eq!(merged(one, other, &[]), None, "{one}");
            assert_eq!(merged(one, other, &[other]).as_deref(), Some(""), "{one}");
        }
    }
}
