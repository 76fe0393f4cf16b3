//! Tells which path the calls of a fixture take.

use std::time::{Duration, Instant};

use jcall::Stubs;

use crate::common::{class, jvm};

/// The path of each call that `calls` makes of a fixture: `cold`, `adapter`, `stub` or `rows`.
pub fn paths_of(calls: impl FnOnce()) -> Vec<String> {
    let paths = class("fx.Paths");
    paths.call_static::<()>("watch", ()).unwrap();
    calls();
    paths.call_static("seen", ()).unwrap()
}

fn policy_is(name: &str) -> bool {
    std::env::var("JCALL_STUBS").as_deref() == Ok(name)
}

/// Whether this JDK has stubs. If it has none, the test's output says so.
pub fn has_stubs() -> bool {
    let version = jvm().version().unwrap();
    if version < 24 {
        eprintln!(
            "Java {version} gets no upcall stubs, so hot calls are checked through JNI alone"
        );
    }
    version >= 24
}

/// Runs `check` cold, while it grows hot, and then hot.
#[track_caller]
pub fn from_cold_to_hot(mut check: impl FnMut()) {
    let first = paths_of(&mut check);
    assert!(!first.is_empty());
    assert!(first.iter().all(|path| (path == "cold") != policy_is("always")), "{first:?}");

    let (start, expects_stubs) = (Instant::now(), has_stubs() && !policy_is("off"));
    // Other tests of this process may have used up the stubs.
    let is_hot = |path: &String| match path.as_str() {
        "stub" => expects_stubs,
        "adapter" => !expects_stubs || Stubs::count() == 512,
        _ => false,
    };
    loop {
        (0..1000).for_each(|_| check());
        let paths = paths_of(&mut check);
        if paths.len() == first.len() && paths.iter().all(is_hot) {
            return;
        }
        assert!(start.elapsed() < Duration::from_secs(120), "it never grew hot: {paths:?}");
    }
}
