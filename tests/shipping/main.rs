//! Libraries that travel with a crate, the startup cache and bundles, with no run of cargo.
//!
//! This binary also plays the build scripts and the programs; `child.rs` says how. The real thing is
//! in `examples/wrapper`, which `.ci/check wrapper` builds.

#[path = "../common/mod.rs"]
mod common;

mod building;
mod bundles;
mod cache;
mod child;
mod composing;
mod sandbox;
mod startup;

use libtest_mimic::{Arguments, Trial};

/// Lists a module's tests. Those after a semicolon are ignored.
#[macro_export]
macro_rules! trials {
    ($($test:ident),* $(; $($ignored:ident),*)?) => {
        pub fn trials() -> Vec<libtest_mimic::Trial> {
            vec![
                $($crate::trial(module_path!(), stringify!($test), $test),)*
                $($($crate::trial(module_path!(), stringify!($ignored), $ignored).with_ignored_flag(true),)*)?
            ]
        }
    };
}

fn trial(module: &str, name: &str, test: fn()) -> Trial {
    Trial::test(format!("{}::{name}", module.trim_start_matches("shipping::")), move || {
        test();
        Ok(())
    })
}

fn main() {
    if !child::run_if_child() {
        let all =
            [building::trials, composing::trials, cache::trials, startup::trials, bundles::trials];
        libtest_mimic::run(&Arguments::from_args(), all.iter().flat_map(|list| list()).collect())
            .exit();
    }
}
