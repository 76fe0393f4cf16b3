//! `task::timeout`.

use std::panic::catch_unwind;
use std::time::{Duration, Instant};

use jcall::task::timeout;
use jcall::{ErrorKind, Object, Result, closure, java};

use crate::common::{jvm, refused, thrown};
use crate::{LONG, SHORT, sleep_long, threads_named, was_interrupted};

fn until_interrupted() -> Result<String> {
    jvm().class("fixtures.Work")?.call_static("untilInterrupted", ())
}

#[test]
fn a_call_in_time_gives_its_own_result() -> Result<()> {
    jvm();
    for limit in [LONG, Duration::MAX] {
        assert_eq!(timeout(limit, || java!(Math::abs(-3) as i32))?, 3);
        let failed = timeout(limit, || java!(Integer::parseInt("x");));
        assert_eq!(thrown(failed), "java.lang.NumberFormatException");
    }
    Ok(())
}

#[test]
fn a_slow_call_is_interrupted_at_its_limit() {
    jvm();
    for limit in [Duration::ZERO, SHORT] {
        let start = Instant::now();
        let error = timeout(limit, sleep_long).unwrap_err();
        assert!(start.elapsed() >= limit);
        assert_eq!(error.kind(), ErrorKind::TimedOut);
        assert!(error.to_string().starts_with(&format!("timed out after {limit:?}: ")), "{error}");
        assert!(error.exception().unwrap().is("InterruptedException"));
    }
}

#[test]
fn a_part_of_a_result_is_not_taken_for_the_whole_and_the_flag_is_cleared() {
    jvm();
    assert_eq!(
        refused(ErrorKind::TimedOut, timeout(SHORT, until_interrupted)),
        "timed out after 20ms"
    );
    assert!(!was_interrupted());
}

#[test]
fn a_panic_leaves_no_interrupt() {
    jvm();
    let panics = || timeout::<()>(SHORT, || panic!("after {:?}", until_interrupted()));
    assert!(catch_unwind(panics).is_err());
    assert!(!was_interrupted());
}

#[test]
fn no_interrupt_is_left_however_the_race_falls() -> Result<()> {
    jvm();
    let (mut random, mut outcomes) = (fastrand::Rng::with_seed(1), [0, 0]);
    while outcomes.contains(&0) || outcomes[0] + outcomes[1] < 1000 {
        let (limit, nap) = (Duration::from_micros(random.u64(..200)), random.i64(..300_000));
        let park = || java!(java::util::concurrent::locks::LockSupport::parkNanos(nap););
        let result = timeout(limit, || timeout(limit, park));
        outcomes[usize::from(result.is_ok())] += 1;
        std::thread::yield_now();
        assert!(!was_interrupted());
    }
    java!(Thread::sleep(20);)
}

#[test]
fn an_interrupt_from_elsewhere_is_kept() -> Result<()> {
    jvm();
    java!(Thread::currentThread().interrupt();)?;
    timeout(LONG, || Ok(()))?;
    let slow_in_rust = || {
        std::thread::sleep(25 * SHORT);
        Ok(())
    };
    refused(ErrorKind::TimedOut, timeout(SHORT, slow_in_rust));
    assert_eq!(thrown(timeout(LONG, sleep_long)), "java.lang.InterruptedException");
    Ok(())
}

#[test]
fn an_inner_limit_ends_only_the_inner_calls() -> Result<()> {
    jvm();
    timeout(LONG, || {
        refused(ErrorKind::TimedOut, timeout(SHORT, until_interrupted));
        java!(Thread::sleep(1);)
    })
}

#[test]
fn an_outer_limit_ends_inner_calls_and_those_that_follow() {
    jvm();
    let outer = timeout(SHORT, || {
        assert_eq!(thrown(timeout(LONG, sleep_long)), "java.lang.InterruptedException");
        assert_eq!(thrown(sleep_long()), "java.lang.InterruptedException");
        timeout(LONG, sleep_long)
    });
    refused(ErrorKind::TimedOut, outer);
    assert!(!was_interrupted());
}

#[test]
fn ten_thousand_limits_at_once_need_few_threads() {
    fn nested(depth: usize) -> Result<()> {
        if depth == 0 { sleep_long() } else { timeout(SHORT, || nested(depth - 1)) }
    }
    jvm();
    let run = || (nested(10_000).unwrap_err().kind(), was_interrupted());
    let thread = std::thread::Builder::new().stack_size(256 << 20).spawn(run).unwrap();
    assert_eq!(thread.join().unwrap(), (ErrorKind::TimedOut, false));
    assert!((1..=4).contains(&threads_named("jcall-interrupt")));
}

#[test]
fn an_interrupt_that_blocks_holds_up_no_other() -> Result<()> {
    let semaphore = || jvm().class("java.util.concurrent.Semaphore")?.construct(0);
    let (closing, release) = (semaphore()?, semaphore()?);
    std::thread::scope(|scope| {
        let read = || java!(fixtures::Work::readFromStuckChannel(&closing, &release););
        let stuck = scope.spawn(move || timeout(10 * SHORT, read));
        java!(closing.acquire();)?;
        refused(ErrorKind::TimedOut, timeout(SHORT, sleep_long));
        java!(release.release(2);)?;
        refused(ErrorKind::TimedOut, stuck.join().unwrap());
        Ok(())
    })
}

#[test]
fn a_limit_works_on_javas_threads_virtual_ones_too() -> Result<()> {
    let executors = jvm().class("java.util.concurrent.Executors")?;
    let has_virtual = jvm().version()? >= 21;
    let maker = if has_virtual { "newVirtualThreadPerTaskExecutor" } else { "newCachedThreadPool" };
    let executor: Object = executors.call_static(maker, ())?;
    for _ in 0..3 {
        let job = || {
            Ok(format!("{} {}", timeout(SHORT, sleep_long).unwrap_err().kind(), was_interrupted()))
        };
        assert_eq!(java!(executor.submit(closure(job)).get() as String)?, "timed-out false");
    }
    java!(executor.shutdown();)
}
