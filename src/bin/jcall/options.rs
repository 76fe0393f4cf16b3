//! The words and options of the command line.

use std::cell::OnceCell;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueHint};
use jcall::script::{AllowList, Script, Session};
use jcall::{Class, Jvm, JvmBuilder, Lookup, Result};

const EXAMPLES: &str = r#"Examples:
  jcall eval 'Math.max(1, 2L)'
  jcall eval 'var b = new StringBuilder("ab")' 'b.reverse()'
  jcall eval -cp 'lib/*' 'com.example.Report#total(2024, "EUR")'
  jcall repl --maven com.google.code.gson:gson:2.11.0
  jcall run --allow java.lang.Math --keep-going --json calls.txt
  jcall methods java.io.InputStream read
  jcall resolve 'Math#max(int, short)'

The exit status is 0, 2 for wrong usage, and 1 for any other failure."#;

/// Calls Java from the command line, with the meaning that each call has in Java.
#[derive(Debug, Parser)]
#[command(name = "jcall", version, after_help = EXAMPLES)]
pub struct CommandLine {
    #[command(subcommand)]
    pub verb: Verb,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Debug, Subcommand)]
pub enum Verb {
    /// Run each argument as a statement, and print the results
    #[command(
        after_help = "Example:\n  jcall eval 'var n = new int[] {3, 1, 2}' 'java.util.Arrays.sort(n)' n"
    )]
    Eval {
        /// A Java expression, declaration, assignment or import
        #[arg(value_name = "STATEMENT", required = true)]
        statements: Vec<String>,
    },
    /// Run a file of statements, and print the results
    #[command(
        after_help = "Example:\n  echo 'List.of(1, 2).size()' | jcall run --import 'java.util.*' --json -"
    )]
    Run {
        /// The script, or - for standard input
        file: PathBuf,
    },
    /// Run statements as you type them, with history and Tab completion
    #[command(after_help = "Example:\n  jcall repl -cp 'lib/*' --import 'java.util.*'")]
    Repl,
    /// List the constructors and methods of a class
    #[command(after_help = "Example:\n  jcall methods java.io.InputStream read")]
    Methods {
        /// The class, as Java source names it, or CLASS#NAME
        class: String,
        /// Only the methods of this name, or else those that start with it; `new` for the constructors
        name: Option<String>,
    },
    /// Show the overload that Java picks for arguments of given types, and why the others lose
    #[command(
        after_help = "Examples:\n  jcall resolve 'String#valueOf(null)'\n  jcall resolve 'StringBuilder#new(char)'"
    )]
    Resolve {
        /// CLASS#name(TYPES), or CLASS#new(TYPES) for a constructor
        #[arg(required_unless_present = "file", conflicts_with = "file")]
        site: Option<String>,
        /// A file of sites, one a line, or - for standard input
        #[arg(long)]
        file: Option<PathBuf>,
    },
    /// Build Java objects from an XML document by Digester rules, and print the root
    #[cfg(feature = "digester")]
    #[command(after_help = "Example:\n  jcall digest -cp classes --rules rules.xml shop.xml")]
    Digest(crate::digest::Arguments),
    /// Print typed Rust bindings for classes and packages
    #[command(
        after_help = "Example:\n  jcall bind --edition 2 java.time.LocalDate java.util > src/bindings.rs"
    )]
    Bind(crate::bind::Arguments),
    /// Print the class path on one line, or collect its jars for a deployment
    #[command(
        after_help = "Example:\n  jcall classpath --maven org.apache.poi:poi-ooxml:5.4.1 --copy-to lib"
    )]
    Classpath {
        /// Copy the jars to this folder, so that `DIR/*` can be the class path
        #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
        copy_to: Option<PathBuf>,
    },
    /// Copy a program to a folder, with a Java runtime of its own
    #[command(after_help = "Example:\n  jcall bundle target/release/report --to dist")]
    Bundle(crate::bundle::Arguments),
    /// Show the JVM in use, how it was found, and its class path
    Doctor,
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(jcall completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Options {
    /// Folders, jars and `dir/*`, as for java; also -cp [default: $CLASSPATH, or .]
    #[arg(long, global = true, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub class_path: Vec<OsString>,
    /// A library as group:artifact:version[:classifier], or a pom.xml; repeat to add more
    #[arg(long = "maven", global = true, value_name = "LIBRARY", value_hint = ValueHint::FilePath)]
    pub libraries: Vec<OsString>,
    /// The JDK or JRE to use [default: $JAVA_HOME, or the java on PATH]
    #[arg(long, global = true, value_name = "DIR", value_hint = ValueHint::DirPath)]
    java_home: Option<PathBuf>,
    /// An option for the JVM, such as -Xmx1g or -Dname=value
    #[arg(short = 'J', global = true, value_name = "OPTION", allow_hyphen_values = true)]
    pub jvm_options: Vec<String>,
    /// Keep the classes that this run loads in an archive, so that later runs start sooner
    #[arg(long, global = true)]
    startup_cache: bool,
    /// Print one JSON object a line, errors included
    #[arg(long, global = true)]
    pub json: bool,
    /// Go on after a statement or site fails
    #[arg(long, global = true)]
    pub keep_going: bool,
    /// Answer each line by itself, so that no statement goes on in the next line
    #[arg(long, global = true)]
    pub each_line: bool,
    /// Import a class, `package.*` or `static Class.member`
    #[arg(long = "import", global = true, value_name = "NAME", value_parser = import)]
    imports: Vec<String>,
    /// Deny all but a class, `package.*`, `Class#member` or `Class#new`; repeat to allow more
    #[arg(long = "allow", global = true, value_name = "PATTERN", value_parser = pattern)]
    patterns: Vec<String>,
    /// Use members that are not public, too
    #[arg(long, global = true)]
    private: bool,
    /// Kept, so that Maven's warnings come once.
    #[arg(skip)]
    maven_jars: OnceCell<Result<Vec<PathBuf>>>,
}

fn import(name: &str) -> Result<String, &'static str> {
    let parsed = Script::parse(&format!("import {name}"));
    parsed
        .map(|_| name.into())
        .map_err(|_| "write java.util.List, java.util.* or static java.lang.Math.max")
}

fn pattern(text: &str) -> Result<String> {
    AllowList::new([text]).map(|_| text.into())
}

impl Options {
    /// The JVM's settings. This runs Maven, if `--maven` needs it.
    pub fn builder(&self) -> Result<JvmBuilder> {
        let builder = self.class_path.iter().fold(Jvm::builder(), JvmBuilder::class_path);
        let builder = self.jvm_options.iter().fold(builder, JvmBuilder::option);
        let builder = self.java_home.iter().fold(builder, JvmBuilder::java_home);
        let builder = if self.startup_cache { builder.startup_cache() } else { builder };
        Ok(builder.class_path(self.maven_jars()?))
    }

    pub fn class_path(&self) -> Result<Vec<PathBuf>> {
        match (&*self.class_path, &*self.libraries) {
            // Libraries that have no jars do not stand for the current folder.
            ([], [_, ..]) => self.maven_jars(),
            _ => self.builder()?.resolve_class_path(),
        }
    }

    pub fn maven_jars(&self) -> Result<Vec<PathBuf>> {
        let resolve = || crate::maven::jars(&self.libraries, self.java_home.as_deref());
        self.maven_jars.get_or_init(resolve).clone()
    }

    /// Adds JVM options that suit one command, unless the user tunes the JVM.
    pub fn tune_by_default(&mut self, tuning: &[&str]) {
        let is_tuning = |option: &String| {
            option.starts_with('@') || option.contains("-Xm") || option.contains("-XX:")
        };
        let is_set = |name| std::env::var_os(name).is_some();
        if !(self.jvm_options.iter().any(is_tuning)
            || ["JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"].into_iter().any(is_set))
        {
            self.jvm_options.extend(tuning.iter().map(|&option| option.into()));
        }
    }

    pub fn allow_list(&self) -> Result<Option<AllowList>> {
        (!self.patterns.is_empty()).then(|| AllowList::new(&self.patterns)).transpose()
    }

    pub fn lookup(&self, class: &Class) -> Lookup {
        if self.private { class.lookup().private() } else { class.lookup() }
    }

    pub fn session(&self, jvm: &Jvm) -> Result<Session> {
        let session = self.allow_list()?.into_iter().fold(Session::new(jvm), Session::allow_only);
        let mut session = if self.private { session.private() } else { session };
        self.imports.iter().try_for_each(|name| session.import(name))?;
        Ok(session)
    }
}

impl CommandLine {
    /// Reads this process's arguments. Wrong usage, `--help` and `--version` end the process.
    pub fn read() -> Self {
        Self::parse_from(normalize(std::env::args_os()))
    }
}

/// Rewrites what clap would misread: `-cp`, a statement such as `-1L`, a value such as a DTD's
/// `-//Shop//EN`, and an option that is repeated on both sides of the verb, of which clap would keep
/// only the later ones.
fn normalize(mut words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let command = CommandLine::command();
    let option_named = |word: &str| {
        let mut options =
            command.get_subcommands().chain([&command]).flat_map(clap::Command::get_arguments);
        options.find(|option| {
            option.get_long().is_some_and(|long| word.strip_prefix("--") == Some(long))
                || option.get_short().is_some_and(|short| word == format!("-{short}"))
        })
    };
    let takes_value =
        |word: &str| option_named(word).is_some_and(|it| it.get_action().takes_values());
    // A real option after one that needs a value means that the value was forgotten.
    let is_signed_value = |word: &OsString| {
        let word = word.to_string_lossy();
        word.starts_with('-')
            && !word.starts_with("-J")
            && !["--", "-cp", "-classpath", "-h", "--help", "-V", "--version"].contains(&&*word)
            && word.split('=').next().and_then(option_named).is_none()
    };
    let (mut normal, mut verb) = (Vec::from_iter(words.next()), None);
    while let Some(word) = words.next() {
        let text = match &*word.to_string_lossy() {
            "-cp" | "-classpath" => "--class-path".to_owned(),
            text => text.to_owned(),
        };
        if text == "--" {
            normal.push(word);
            normal.extend(words.by_ref());
        } else if takes_value(&text) {
            match words.next() {
                Some(value) if text.starts_with("--") && is_signed_value(&value) => {
                    normal.push(OsString::from_iter([format!("{text}=").into(), value]));
                }
                value => normal.extend([text.into()].into_iter().chain(value)),
            }
        } else if verb.as_deref() == Some("eval") && is_signed_statement(&text) {
            normal.push(format!(" {text}").into());
        } else if verb.is_none() && !text.starts_with('-') {
            verb = Some(text);
            normal.insert(1, word);
        } else {
            normal.push(word);
        }
    }
    normal
}

/// Whether a word starts with a minus and cannot be an option: `-x`, `-(1 + 2)`, `--a[0]`.
fn is_signed_statement(word: &str) -> bool {
    match word.strip_prefix("--") {
        Some(long) => {
            let name = long.split('=').next().unwrap_or(long);
            !name.chars().all(|c| c.is_ascii_alphabetic() || c == '-')
        }
        None => {
            word.starts_with('-') && !word.starts_with("-J") && !["-", "-h", "-V"].contains(&word)
        }
    }
}
