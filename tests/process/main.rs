//! What shows only in a whole process: starting, ending, signals, stacks and memory.
//!
//! Each test runs this executable again as a child, which then runs one *program* on its real main
//! thread in place of the tests.

mod child;
mod class_path;
#[path = "../common/mod.rs"]
mod common;
mod discovery;
mod exhaustion;
mod hot_path;
mod lifetime;
mod memory;
mod options;
mod recovery;
mod starting;
mod stubs;
mod threads;

use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};

use child::{Child, Entry};

fn main() -> ExitCode {
    let topics = [
        class_path::entries,
        discovery::entries,
        exhaustion::entries,
        hot_path::entries,
        lifetime::entries,
        memory::entries,
        options::entries,
        recovery::entries,
        starting::entries,
        stubs::entries,
        threads::entries,
    ];
    let entries = topics.into_iter().flat_map(|entries| entries());
    match std::env::var(child::PROGRAM) {
        Ok(name) => child::run_program(entries, &name),
        Err(_) => {
            let trials = entries.filter_map(trial).collect();
            libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
        }
    }
}

fn trial(entry: Entry) -> Option<Trial> {
    let name = entry.name.trim_start_matches("process::");
    match entry.role {
        child::Role::Program => None,
        child::Role::Parent => Some(Trial::test(name, move || Ok((entry.run)()?))),
        #[cfg(target_os = "linux")]
        child::Role::ParentWithLocales => {
            Some(Trial::test(name, move || Ok((entry.run)()?)).with_ignored_flag(true))
        }
        child::Role::Alone => Some(Trial::test(name, move || {
            assert_eq!(Child::named(entry.name).output(), "");
            Ok(())
        })),
    }
}
