//! Java inside a service: logs, time limits, futures and publishers.

#[path = "../common/mod.rs"]
mod common;

mod blocking;
#[cfg(all(feature = "futures", feature = "log"))]
mod libraries;
#[cfg(feature = "log")]
mod logs;
mod plain_futures;
mod promises;
#[cfg(feature = "futures")]
mod subscriptions;
mod timeouts;

use std::time::{Duration, Instant};

const SHORT: Duration = Duration::from_millis(20);
/// No test waits for this.
const LONG: Duration = Duration::from_secs(120);

fn sleep_long() -> jcall::Result<()> {
    common::class("Thread").call_static("sleep", LONG.as_millis() as i64)
}

/// Reads and clears this thread's interrupt flag.
fn was_interrupted() -> bool {
    common::class("Thread").call_static("interrupted", ()).unwrap()
}

#[track_caller]
fn wait_until(mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < Duration::from_secs(30), "it never happened");
        std::thread::sleep(Duration::from_millis(2));
    }
}

fn threads_named(name: &str) -> usize {
    common::class("fixtures.Work").call_static("threadsNamed", name).unwrap()
}
