//! Reads options as the `java` launcher does. JNI itself takes only some of its forms.

use std::ffi::{OsStr, OsString};

use super::argfile;
use crate::error::{Error, Result, error, excerpt};

/// Options whose value may be the next word, and the name under which JNI takes each, before an `=`.
fn name_if_valued(option: &str) -> Option<&str> {
    match option {
        "-cp" | "-classpath" | "--class-path" => Some(CLASS_PATH),
        "-p" => Some("--module-path"),
        "--add-exports"
        | "--add-modules"
        | "--add-opens"
        | "--add-reads"
        | "--enable-final-field-mutation"
        | "--enable-native-access"
        | "--finalization"
        | "--illegal-access"
        | "--illegal-final-field-mutation"
        | "--illegal-native-access"
        | "--limit-modules"
        | "--module-path"
        | "--patch-module"
        | "--sun-misc-unsafe-memory-access"
        | "--upgrade-module-path" => Some(option),
        _ => None,
    }
}

pub(super) const CLASS_PATH: &str = "--class-path";
pub(super) const CLASS_PATH_PROPERTY: &str = "-Djava.class.path=";

/// What the launcher gives the JVM in place of an option of its own.
fn translation(option: &str) -> Option<String> {
    let is_size = |size: &str| size.starts_with(|first: char| first.is_ascii_digit());
    Some(match option {
        "--show-module-resolution" => "-Djdk.module.showModuleResolution=true".into(),
        "-Xdiag" => "-Dsun.java.launcher.diag=true".into(),
        "-verbosegc" => "-verbose:gc".into(),
        "-noverify" => "-Xverify:none".into(),
        "-verify" | "-Xfuture" => "-Xverify:all".into(),
        "-verifyremote" => "-Xverify:remote".into(),
        "-debug" | "-noclassgc" => option.replacen('-', "-X", 1),
        _ if ["-ms", "-mx", "-ss"]
            .iter()
            .any(|old| option.strip_prefix(old).is_some_and(is_size)) =>
        {
            option.replacen('-', "-X", 1)
        }
        _ => return None,
    })
}

/// Why an option makes no sense for a JVM inside another program.
fn objection(option: &str) -> Option<&'static str> {
    const ENDS: &str = "it prints something and ends the process; run `java` with it";
    let name = option.split([':', '=']).next().unwrap_or(option);
    Some(match (name, option) {
        ("-jar" | "-m" | "--module" | "--source", _) => {
            "it names a program to run; put that on the class path or module path, and call its `main`"
        }
        ("-?" | "-h" | "-help" | "--help" | "-X" | "--help-extra", _)
        | ("-version" | "--version" | "-fullversion" | "--full-version" | "-Xinternalversion", _)
        | ("--list-modules" | "-d" | "--describe-module" | "--validate-modules" | "--dry-run", _)
        | (_, "-Xlog:help" | "-agentlib:jdwp=help" | "-Xrunjdwp:help" | "-Xshare:dump")
        | (_, "-XX:+PrintFlagsInitial" | "-XX:+PrintSharedArchiveAndExit") => ENDS,
        ("-showversion" | "--show-version" | "-XshowSettings", _) => {
            "only the `java` launcher prints this; `jcall doctor` and `Jvm::property` tell the same"
        }
        ("-splash" | "-Xdock" | "-XstartOnFirstThread" | "-XXaltjvm", _) => {
            "only the `java` launcher can act on it"
        }
        _ if !option.starts_with('-') => "it is neither an option nor the value of one",
        _ => return None,
    })
}

/// The options that the user gave.
#[derive(Debug, Default)]
pub(super) struct Options {
    /// Those for the JVM, each as one word.
    pub for_jvm: Vec<OsString>,
    /// The lists of the last `-cp`, and of each `-Djava.class.path` after it.
    pub class_path: Vec<OsString>,
    /// The folder of the JVM's library that an option such as `-server` chose.
    pub variant: Option<String>,
}

impl Options {
    pub(super) fn parse(given: &[String]) -> Result<Self> {
        let (mut options, mut words) = (Self::default(), words(given)?.into_iter());
        while let Some(word) = words.next() {
            let text = word.to_string_lossy();
            let written_name = text.split('=').next().filter(|_| text.starts_with("--"));
            let written_name = written_name.unwrap_or(&text);
            if let Some(name) = name_if_valued(written_name) {
                let value = match strip_prefix(&word, &format!("{written_name}=")) {
                    Some(value) => Some(value.to_owned()),
                    None => words.next(),
                };
                options
                    .add_valued(name, value)
                    .ok_or_else(|| refusal(&text, "it needs a value"))?;
            } else if let Some(list) = strip_prefix(&word, CLASS_PATH_PROPERTY) {
                options.class_path.push(list.into());
            } else if let "-server" | "-client" | "-minimal" | "-zero" | "-dcevm" = &*text {
                options.variant = Some(text[1..].to_owned());
            } else if let Some(why) = objection(&text) {
                return Err(refusal(&text, why));
            } else {
                options.for_jvm.push(translation(&text).map_or_else(|| word.clone(), Into::into));
            }
        }
        Ok(options)
    }

    fn add_valued(&mut self, name: &str, value: Option<OsString>) -> Option<()> {
        let value = value.filter(|value| strip_prefix(value, "-").is_none())?;
        if name == CLASS_PATH {
            self.class_path = vec![value];
        } else {
            let value = Some(value).filter(|value| !value.is_empty())?;
            self.for_jvm.push([OsStr::new(name), &value].join(OsStr::new("=")));
        }
        Some(())
    }
}

pub(super) fn refusal(option: &str, why: &str) -> Error {
    error!(Jvm, "the JVM option `{}` cannot be used: {why}", excerpt(option))
}

/// The words that a shell would have given `java`, with each `@file` replaced by its own.
fn words(given: &[String]) -> Result<Vec<OsString>> {
    let is_switch = |word: &OsString| word == "--disable-@files" || word == "-disable-@files";
    let (mut words, mut reads_files) = (Vec::<OsString>::new(), true);
    for string in given {
        let is_value = words.last().and_then(|last| name_if_valued(last.to_str()?)).is_some();
        for word in if is_value { vec![&**string] } else { split(string) } {
            let start = words.len();
            match word.strip_prefix('@').filter(|name| reads_files && !name.is_empty()) {
                Some(escaped) if escaped.starts_with('@') => words.push(escaped.into()),
                Some(file) => words.extend(argfile::read(file.as_ref())?),
                None => words.push(word.into()),
            }
            reads_files &= !words[start..].iter().any(is_switch);
        }
    }
    words.retain(|word| !is_switch(word));
    Ok(words)
}

/// Splits a string such as `-p my mods -Xmx1g` into its three words. An option that has a value
/// built in, as `-Dname=a b` has, takes all that follows.
fn split(string: &str) -> Vec<&str> {
    let (mut words, mut rest) = (Vec::new(), string.trim_start());
    while let Some((first, after)) = rest.split_once(char::is_whitespace) {
        let is_flag = first.starts_with("-XX:+") || first.starts_with("-XX:-");
        if name_if_valued(first).is_some() {
            let value;
            (value, rest) = up_to_next_option(after.trim_start());
            words.extend([first].into_iter().chain((!value.is_empty()).then(|| unquoted(value))));
        } else if first.split_once('=').is_some_and(|(name, _)| name_if_valued(name).is_some()) {
            let whole;
            (whole, rest) = up_to_next_option(rest);
            words.push(whole);
        } else if is_flag
            || first.starts_with('-') && !first.contains(['=', ':']) && !first.starts_with("-D")
        {
            words.push(first);
            rest = after.trim_start();
        } else {
            break;
        }
    }
    words.extend((!rest.is_empty() || words.is_empty()).then_some(rest));
    words
}

/// A dash that stands alone, as in the folder `OneDrive - Work`, begins no option.
fn up_to_next_option(text: &str) -> (&str, &str) {
    let begins_option = |&(at, _): &(usize, &str)| {
        text[..at].ends_with(char::is_whitespace)
            && text[at + 1..].starts_with(|next: char| !next.is_whitespace())
    };
    let quoted = ['"', '\''].iter().find_map(|&quote| text.strip_prefix(quote)?.find(quote));
    let mut dashes = text.match_indices('-').skip_while(|&(at, _)| Some(at) <= quoted);
    let (value, rest) = text.split_at(dashes.find(begins_option).map_or(text.len(), |(at, _)| at));
    (value.trim_end(), rest)
}

fn unquoted(value: &str) -> &str {
    let within = |&quote: &char| value.strip_prefix(quote)?.strip_suffix(quote);
    ['"', '\''].iter().find_map(within).unwrap_or(value)
}

pub(super) fn strip_prefix<'w>(word: &'w OsStr, prefix: &str) -> Option<&'w OsStr> {
    let rest = word.as_encoded_bytes().strip_prefix(prefix.as_bytes())?;
    // SAFETY: the bytes were split just after valid UTF-8, or not at all.
    Some(unsafe { OsStr::from_encoded_bytes_unchecked(rest) })
}
