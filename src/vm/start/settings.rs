//! What the builder asked for, and the options that this gives the JVM.

use std::ffi::{CString, OsStr, OsString};
use std::path::PathBuf;

use super::options::{CLASS_PATH_PROPERTY, Options, refusal, strip_prefix};
use super::{Additions, argfile, encoding, merge};
use crate::error::{Result, error};
use crate::vm::class_path;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub java_home: Option<PathBuf>,
    /// Lists, not yet split or expanded.
    pub class_path: Vec<OsString>,
    pub options: Vec<String>,
    pub keeps_calls_cold: bool,
}

/// All that a start needs, checked as far as it can be without a JVM.
#[derive(Debug)]
pub(super) struct StartPlan {
    /// The folder of the JVM's library, if an option chose one.
    pub variant: Option<String>,
    /// The user's options, with those that the JVM will read from the environment and from files.
    pub users_options: Vec<OsString>,
    pub class_path: Vec<PathBuf>,
    pub jni_options: Vec<CString>,
    /// Properties that the platform's encoding cannot hold, which are set once the JVM runs.
    pub late_properties: Vec<(String, String)>,
}

/// The variables that every JVM reads: before its options, and after them.
pub(super) const OPTION_VARIABLES: [&str; 2] = ["JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"];

impl Settings {
    /// The class path, with its wildcards expanded. None if it is left to the default.
    pub fn class_path_entries(&self, additions: &Additions) -> Result<Option<Vec<PathBuf>>> {
        Ok(self.entries_with(&Options::parse(&self.options)?, additions))
    }

    /// The entries that these settings name, and so none from the environment.
    pub fn named_entries(&self) -> Result<Vec<PathBuf>> {
        Ok(self.named_with(&Options::parse(&self.options)?))
    }

    fn named_with(&self, given: &Options) -> Vec<PathBuf> {
        let lists = self.class_path.iter().chain(&given.class_path);
        lists.flat_map(|list| class_path::expand(list)).collect()
    }

    fn entries_with(&self, given: &Options, additions: &Additions) -> Option<Vec<PathBuf>> {
        let named = self.named_with(given);
        if !named.is_empty() {
            return Some(additions.around(named, Vec::new()));
        }
        // A crate that brings jars does not take away the class path that the program would have had.
        let default = std::env::var_os("CLASSPATH").or_else(|| {
            let options =
                (!additions.jars.is_empty()).then(|| with_indirect_options(&given.for_jvm))?;
            let list = options.iter().rev().find_map(|it| strip_prefix(it, CLASS_PATH_PROPERTY));
            Some(list.unwrap_or_default().into())
        })?;
        Some(additions.around(named, class_path::expand(&default)))
    }

    pub(super) fn plan(&self, additions: &Additions) -> Result<StartPlan> {
        let mut given = Options::parse(&self.options)?;
        let of_crates = merge::merge(&additions.options, &with_indirect_options(&given.for_jvm))?;
        given.for_jvm.splice(..0, of_crates);
        let users_options = with_indirect_options(&given.for_jvm);
        let mut options = defaults(&users_options);
        options.extend_from_slice(&given.for_jvm);
        let entries = self.entries_with(&given, additions);
        if let Some(entries) = &entries {
            let list = std::env::join_paths(entries)
                .map_err(|why| error!(Jvm, "a jar's name cannot be part of a class path: {why}"))?;
            options.push([CLASS_PATH_PROPERTY.as_ref(), &*list].join(OsStr::new("")));
        }
        let mut plan = StartPlan {
            variant: given.variant,
            users_options,
            class_path: entries.unwrap_or_default(),
            jni_options: vec![],
            late_properties: vec![],
        };
        options.iter().try_for_each(|option| plan.add(option))?;
        Ok(plan)
    }
}

/// Our own options, less those that would override one of the user's.
fn defaults(users_options: &[OsString]) -> Vec<OsString> {
    let is_set = |starts: &[&str]| {
        users_options.iter().any(|option| {
            let option = strip_prefix(option, "-XX:").unwrap_or(option);
            starts.iter().any(|start| strip_prefix(option, start).is_some())
        })
    };
    let is_linux = cfg!(target_os = "linux");
    let defaults = [
        // This leaves Ctrl-C and SIGTERM to the Rust program.
        ("-Xrs", !is_set(&["-ReduceSignalUsage"])),
        // A callback on one of Java's threads gets the stack that Rust's main thread has.
        ("-Xss8m", is_linux && !is_set(&["-Xss", "ThreadStackSize="])),
        // Unless a launcher is named, HotSpot cuts the main thread's stack down to `-Xss`.
        ("-Dsun.java.launcher=jcall", is_linux && cfg!(target_env = "gnu")),
        ("-Djava.class.path=.", !is_set(&[CLASS_PATH_PROPERTY])),
    ];
    defaults.into_iter().filter(|&(_, applies)| applies).map(|(option, _)| option.into()).collect()
}

fn with_indirect_options(given: &[OsString]) -> Vec<OsString> {
    let [before, after] = OPTION_VARIABLES.map(|name| {
        let value = std::env::var_os(name).unwrap_or_default();
        words_as_hotspot_reads_them(value.as_encoded_bytes())
    });
    let mut all = [&before, given, &after].concat();
    let files = all.iter().filter_map(|option| {
        strip_prefix(option, "-XX:VMOptionsFile=").or_else(|| strip_prefix(option, "-XX:Flags="))
    });
    // The JVM will report a file that cannot be read.
    let texts: Vec<Vec<u8>> = files.filter_map(|file| argfile::contents(file).ok()).collect();
    all.extend(texts.iter().flat_map(|text| words_as_hotspot_reads_them(text)));
    all
}

/// These have quotes, but none of the escapes and comments of an `@file`.
fn words_as_hotspot_reads_them(text: &[u8]) -> Vec<OsString> {
    let (mut words, mut word, mut quote) = (Vec::new(), Vec::new(), None);
    for &byte in text {
        match byte {
            b'"' | b'\'' if quote.is_none_or(|open| open == byte) => quote = quote.xor(Some(byte)),
            _ if byte.is_ascii_whitespace() && quote.is_none() => {
                words.push(std::mem::take(&mut word));
            }
            _ => word.push(byte),
        }
    }
    words.into_iter().chain([word]).filter(|word| !word.is_empty()).map(encoding::decode).collect()
}

impl StartPlan {
    /// Adds an option that any of the user's can override.
    pub(super) fn add_first(&mut self, option: &OsStr) -> Result<()> {
        self.add(option).map(|()| self.jni_options.rotate_right(1))
    }

    fn add(&mut self, option: &OsStr) -> Result<()> {
        const PATHS: [&str; 5] =
            ["java.class.path", "java.library.path", "java.io.tmpdir", "user.dir", "user.home"];
        let text = option.to_string_lossy();
        if text.contains('\0') {
            return Err(refusal(&text, "it has a NUL character"));
        }
        let property =
            text.strip_prefix("-D").map(|rest| rest.split_once('=').unwrap_or((rest, "")));
        let is_text =
            property.map_or(text.starts_with("--add-"), |(name, _)| !PATHS.contains(&name));
        let bytes =
            if is_text { encoding::encode_text(option) } else { encoding::encode_path(option) };
        self.late_properties.retain(|(late, _)| property.is_none_or(|(name, _)| name != late));

        // The JDK reads its own properties as it starts, so those cannot wait.
        let is_jdks =
            |name: &str| ["java.", "jdk.", "sun."].iter().any(|own| name.starts_with(own));
        match (bytes.and_then(|bytes| CString::new(bytes).ok()), property) {
            (Some(option), _) => self.jni_options.push(option),
            (None, Some((name, value))) if is_text && !is_jdks(name) => {
                self.late_properties.push((name.into(), value.into()));
            }
            (None, _) => {
                let why = "the JVM takes options in the encoding of the locale or code page, \
                           which lacks one of its characters";
                return Err(refusal(&text, why));
            }
        }
        Ok(())
    }
}
