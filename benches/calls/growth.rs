//! What growing hot costs: the processor time of a whole process with 100 sites, against staying cold.

use std::process::Command;
use std::time::Duration;

use jcall::{Jvm, java};

use crate::common::{Contender, Effort, compare, is_wanted};

const CHILD: &str = "JCALL_BENCH_GROWTH";
const SITES: usize = 100;

pub fn processor_time() {
    for calls in [15_000, 30_000, 100_000, 500_000] {
        let row = format!("CPU of {SITES} sites, {calls} calls");
        if is_wanted(&row) {
            let classes = tempfile::tempdir().unwrap();
            let methods: String = (0..SITES)
                .map(|n| format!("public static int m{n}(int x) {{ return x + {n}; }}"))
                .collect();
            let source = classes.path().join("Sites.java");
            std::fs::write(&source, format!("public class Sites {{ {methods} }}")).unwrap();
            let home = Jvm::shared().unwrap().property("java.home").unwrap().unwrap();
            assert!(
                Command::new(format!("{home}/bin/javac")).arg(source).status().unwrap().success()
            );

            let child = |hot: &'static str| -> Contender<'_> {
                let mut child = Command::new(std::env::current_exe().unwrap());
                child
                    .env(CHILD, calls.to_string())
                    .env("JCALL_HOT", hot)
                    .env("CLASSPATH", classes.path());
                let mut time = move || String::from_utf8(child.output().unwrap().stdout).unwrap();
                Box::new(move |count| {
                    (0..count).map(|_| Duration::from_nanos(time().parse().unwrap())).sum()
                })
            };
            let effort = Effort::runs(if calls < 100_000 { 11 } else { 3 });
            compare(&row, effort, child("off"), vec![("growing hot", Some(1.3), child("on"))]);
        }
    }
}

/// A child calls each site in turn, and prints the nanoseconds that all its threads have taken.
pub fn run_if_child() -> bool {
    let Ok(calls) = std::env::var(CHILD) else { return false };
    let class = Jvm::shared().unwrap().class("Sites").unwrap();
    let names: Vec<String> = (0..SITES).map(|n| format!("m{n}")).collect();
    for _ in 0..calls.parse::<u32>().unwrap() {
        names.iter().for_each(|name| _ = class.call_static::<i32>(name, 1).unwrap());
    }
    let time: Option<Duration> = java!(ProcessHandle::current().info().totalCpuDuration()).unwrap();
    print!("{}", time.unwrap().as_nanos());
    true
}
