//! Runs one function of this executable as a process of its own.

use std::any::type_name_of_val;
use std::process::{Command, ExitCode};

use jcall::{Class, Jvm, JvmBuilder};

pub use crate::common::child::Child;

pub type Outcome = Result<(), Box<dyn std::error::Error>>;

/// The variable that names the function which a child is to run.
pub const PROGRAM: &str = "JCALL_TEST_PROGRAM";
const FIXTURES: &str = "JCALL_TEST_FIXTURES";

pub struct Entry {
    pub name: &'static str,
    pub role: Role,
    pub run: fn() -> Outcome,
}

pub enum Role {
    /// A test that runs in a child, and passes if that succeeds and prints nothing.
    Alone,
    /// A test that starts children itself.
    Parent,
    /// The same, for one that needs the sources of locales and so runs only when asked for.
    #[cfg(target_os = "linux")]
    ParentWithLocales,
    /// What such a child runs.
    Program,
}

/// Lists a topic's functions by [`Role`].
macro_rules! entries {
    ($($(#[$condition:meta])* $role:ident $function:ident,)*) => {
        pub fn entries() -> Vec<$crate::child::Entry> {
            vec![$($(#[$condition])* $crate::child::Entry {
                name: std::any::type_name_of_val(&$function),
                role: $crate::child::Role::$role,
                run: $function,
            }),*]
        }
    };
}
pub(crate) use entries;

pub fn run_program(mut entries: impl Iterator<Item = Entry>, name: &str) -> ExitCode {
    let entry = entries.find(|entry| entry.name == name).expect("the program is listed");
    (entry.run)().expect("the program succeeds");
    ExitCode::SUCCESS
}

/// In a child: a JVM that checks JNI use and has the fixtures on its class path.
pub fn builder() -> JvmBuilder {
    checked().class_path(std::env::var_os(FIXTURES).expect("this is a child"))
}

pub fn checked() -> JvmBuilder {
    Jvm::builder().option("-Xcheck:jni")
}

/// Starts the JVM with these options, and gives the fixture that most programs call.
pub fn probe(options: &[&str]) -> jcall::Result<Class> {
    options
        .iter()
        .fold(builder(), |builder, option| builder.option(*option))
        .start()?
        .class("process.Probe")
}

impl Child {
    pub fn of(program: impl Fn() -> Outcome) -> Self {
        Self::named(type_name_of_val(&program))
    }

    pub fn named(name: &str) -> Self {
        Self::launching(Command::new(std::env::current_exe().unwrap()), name)
    }

    /// Runs the program through a command that leads to this executable or a copy of it.
    pub fn through(command: Command, program: impl Fn() -> Outcome) -> Self {
        Self::launching(command, type_name_of_val(&program))
    }

    fn launching(command: Command, name: &str) -> Self {
        Self::new(command).env(PROGRAM, name).env(FIXTURES, crate::common::fixtures())
    }
}

#[track_caller]
pub fn assert_mentions(text: impl ToString, part: &str) {
    let text = text.to_string();
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}
