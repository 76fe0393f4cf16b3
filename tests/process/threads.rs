//! Threads that come and go, and their stacks.

use std::cell::RefCell;
use std::thread;

use jcall::{Class, ErrorKind, Jvm, Object, Result, java};

use crate::child::{Outcome, assert_mentions, entries, probe};
use crate::common::support::collect_until;

entries! {
    Alone short_threads_leave_no_java_thread_behind,
    Alone the_last_handle_can_drop_on_a_thread_that_never_called_java,
    Alone the_last_handle_can_drop_in_a_thread_local_destructor,
    Alone a_thread_local_destructor_can_call_java,
    Alone a_lock_that_a_thread_local_destructor_gets_is_held,
    Alone a_small_stack_gives_a_value_or_an_error,
    Alone endless_java_recursion_on_the_main_thread_is_an_error,
    #[cfg(target_os = "linux")]
    Parent the_main_thread_keeps_its_whole_stack,
    #[cfg(target_os = "linux")]
    Program use_the_stack,
    Alone threads_end_while_java_starts_threads_and_collects,
}

fn live_threads(probe: &Class) -> Result<i32> {
    probe.call_static("liveThreads", ())
}

/// An object, and a weak reference that tells whether it has been let go.
fn watched() -> Result<(Object, Object)> {
    let jvm = Jvm::shared()?;
    let object = jvm.class("Object")?.construct(())?;
    let weak = jvm.class("java.lang.ref.WeakReference")?.construct(&object)?;
    Ok((object, weak))
}

fn short_threads_leave_no_java_thread_behind() -> Outcome {
    let probe = probe(&[])?;
    let before = live_threads(&probe)?;
    for _ in 0..1000 {
        let probe = probe.clone();
        assert_eq!(thread::spawn(move || live_threads(&probe)).join().unwrap()?, before + 1);
    }
    assert_eq!(live_threads(&probe)?, before);
    Ok(())
}

fn the_last_handle_can_drop_on_a_thread_that_never_called_java() -> Outcome {
    let probe = probe(&[])?;
    let before = live_threads(&probe)?;
    for stack in [2 << 20, 64 << 10] {
        let (object, weak) = watched()?;
        assert!(!probe.call_static::<bool>("isCollected", &weak)?);
        thread::Builder::new().stack_size(stack).spawn(|| drop(object))?.join().unwrap();
        collect_until(|| probe.call_static("isCollected", &weak).unwrap());
    }
    assert_eq!(live_threads(&probe)?, before);
    Ok(())
}

/// Runs `last_words` as a thread ends. Destructors run in an order that depends on first use, so
/// this tries a thread that never calls Java, and ones that do so before and after.
fn in_destructors(probe: &Class, mut last_words: impl FnMut() -> Box<dyn FnOnce() + Send>) {
    struct AtExit(Option<Box<dyn FnOnce()>>);
    impl Drop for AtExit {
        fn drop(&mut self) {
            self.0.take().unwrap()();
        }
    }
    thread_local!(static SLOT: RefCell<Option<AtExit>> = const { RefCell::new(None) });

    let threads = live_threads(probe).unwrap();
    for (before, after) in [(false, false), (true, false), (false, true)] {
        let (probe, last_words) = (probe.clone(), last_words());
        let body = move || {
            before.then(|| live_threads(&probe).unwrap());
            SLOT.set(Some(AtExit(Some(last_words))));
            after.then(|| live_threads(&probe).unwrap());
        };
        thread::spawn(body).join().unwrap();
    }
    assert_eq!(live_threads(probe).unwrap(), threads);
}

fn the_last_handle_can_drop_in_a_thread_local_destructor() -> Outcome {
    let probe = probe(&[])?;
    let mut watchers = Vec::new();
    in_destructors(&probe, || {
        let (object, weak) = watched().unwrap();
        watchers.push(weak);
        Box::new(|| drop(object))
    });
    for weak in watchers {
        collect_until(|| probe.call_static("isCollected", &weak).unwrap());
    }
    Ok(())
}

fn a_thread_local_destructor_can_call_java() -> Outcome {
    let probe = probe(&[])?;
    let text = Jvm::shared()?.class("StringBuffer")?.construct(())?;
    in_destructors(&probe, || {
        let text = text.clone();
        Box::new(move || drop(text.call::<Object>("append", "x").unwrap()))
    });
    assert_eq!(text.to_string(), "xxx");
    Ok(())
}

fn a_lock_that_a_thread_local_destructor_gets_is_held() -> Outcome {
    in_destructors(&probe(&[])?, || {
        let (object, _) = watched().unwrap();
        Box::new(move || match object.synchronized() {
            Ok(held) => assert!(java!(Thread::holdsLock(&*held) as bool).unwrap()),
            Err(error) => assert_mentions(error, "this thread is ending"),
        })
    });
    Ok(())
}

fn a_small_stack_gives_a_value_or_an_error() -> Outcome {
    probe(&[])?;
    let mut values = 0;
    for kibibytes in (32..=320).step_by(8) {
        let call = || Jvm::shared()?.class("Math")?.call_static::<i32>("abs", -1);
        match thread::Builder::new().stack_size(kibibytes << 10).spawn(call)?.join().unwrap() {
            Ok(value) => values += value,
            Err(error) => assert!(
                error.kind() == ErrorKind::Limit
                    || error.to_string().contains("StackOverflowError"),
                "{kibibytes} KiB: {error}"
            ),
        }
    }
    assert!(values > 0);
    Ok(())
}

fn endless_java_recursion_on_the_main_thread_is_an_error() -> Outcome {
    let probe = probe(&[])?;
    for _ in 0..3 {
        let error = probe.call_static::<i32>("descend", -1).unwrap_err();
        assert_eq!(error.exception().unwrap().class_name(), "java.lang.StackOverflowError");
        assert_eq!(probe.call_static::<i32>("descend", 100)?, 100);
    }
    Ok(())
}

/// Left alone, HotSpot cuts the main thread's stack down to `-Xss`.
#[cfg(target_os = "linux")]
fn the_main_thread_keeps_its_whole_stack() -> Outcome {
    for (limit, mebibytes, option) in
        [("8192", "6", "-Xss1m"), ("65536", "48", "-Xint"), ("unlimited", "48", "-Xint")]
    {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", "ulimit -s $0 && exec \"$@\"", limit]).arg(std::env::current_exe()?);
        let child = crate::child::Child::through(shell, use_the_stack);
        assert_eq!(child.args([mebibytes, option]).output(), "");
    }
    Ok(())
}

#[cfg(target_os = "linux")]
fn use_the_stack() -> Outcome {
    use std::hint::black_box;

    fn descend(probe: &Class, levels: u32) -> Result<i32> {
        let frame = [0_u8; 64 << 10];
        black_box(&frame);
        let result =
            if levels == 0 { probe.call_static("descend", 10) } else { descend(probe, levels - 1) };
        black_box(&frame);
        result
    }
    let arguments: Vec<String> = std::env::args().collect();
    let probe = probe(&[&arguments[2]])?;
    assert_eq!(descend(&probe, arguments[1].parse::<u32>()? * 16)?, 10);
    let overflow = crate::common::thrown(probe.call_static::<i32>("descend", -1));
    assert_eq!(overflow, "java.lang.StackOverflowError");
    Ok(())
}

/// On Windows, a thread that ends holds a lock which each new thread needs.
fn threads_end_while_java_starts_threads_and_collects() -> Outcome {
    thread_local!(static KEPT: RefCell<Option<Object>> = const { RefCell::new(None) });
    let probe = probe(&["-Xmx16m", "-XX:+UseSerialGC"])?;
    thread::scope(|scope| {
        let churn = scope.spawn(|| probe.call_static::<()>("startThreadsAndCollect", 40));
        for calls_java in [true, false].into_iter().cycle().take_while(|_| !churn.is_finished()) {
            let object = Jvm::shared()?.class("Object")?.construct(())?;
            let body = move || {
                calls_java.then(|| object.to_string());
                KEPT.set(Some(object));
            };
            thread::spawn(body).join().unwrap();
        }
        Ok(churn.join().unwrap()?)
    })
}
