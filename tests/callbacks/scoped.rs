//! Closures that borrow.

use std::sync::mpsc;
use std::time::Duration;

use jcall::{Class, ErrorKind, List, Object, Result, java, scoped_closure};

use crate::common::{jvm, refused, thrown};

jcall::import!(java::util::stream::IntStream);

const ILLEGAL_STATE: &str = "java.lang.IllegalStateException";

fn keeper() -> Result<Object> {
    let class: Class = jvm().compile(
        "public class Keeper {
            public Runnable kept;
            public Thread thread;
            public void keep(Runnable task) { kept = task; }
            public void keepAndRun(Runnable task) { (kept = task).run(); }
            public void keepAndThrow(Runnable task) { kept = task; throw new Error(); }
            public void leaveRunning(Runnable task, java.util.concurrent.Semaphore entered) {
                (thread = new Thread(() -> {
                    try { while (true) task.run(); } catch (IllegalStateException ended) {}
                })).start();
                entered.acquireUninterruptibly();
            }
        }",
    )?;
    class.construct(())
}

#[test]
fn it_changes_local_variables_and_gives_results() -> Result<()> {
    let words = jvm().object(List(["pear", "fig"]))?;
    let (mut seen, suffix) = (Vec::new(), String::from("s"));
    java! {
        words.replaceAll(scoped_closure(|word: String| Ok(word + &suffix)));
        words.forEach(scoped_closure(|word: String| {
            seen.push(word);
            Ok(())
        }));
    }?;
    assert_eq!(seen, ["pears", "figs"]);
    Ok(())
}

#[test]
fn it_works_cold_and_hot_and_pinned() -> Result<()> {
    let present = jvm().class("java.util.Optional")?.call_static::<Object>("of", 2)?;
    let (pinned, mut sum) = (present.class()?.method("ifPresent(Consumer)")?, 0);
    let mut add = |number: i32| {
        sum += number;
        Ok(())
    };
    for _ in 0..12_000 {
        java!(present.ifPresent(scoped_closure(&mut add));)?;
    }
    pinned.call::<()>(&present, scoped_closure(&mut add))?;
    present.class()?.lookup().call::<()>(&present, "ifPresent", scoped_closure(&mut add))?;
    assert_eq!(sum, 2 * 12_002);
    Ok(())
}

#[test]
fn threads_take_turns_in_it() -> Result<()> {
    jvm();
    let mut seen = Vec::new();
    let push = scoped_closure(|number: i32| {
        seen.push(number);
        Ok(())
    });
    java!(IntStream::range(0, 20_000).parallel().forEach(push);)?;
    seen.sort_unstable();
    assert_eq!(seen, Vec::from_iter(0..20_000));
    Ok(())
}

#[test]
fn it_ends_with_its_call_however_it_was_passed() -> Result<()> {
    let keeper = keeper()?;
    let never = || scoped_closure(|| -> Result<()> { unreachable!("it has ended") });
    java!(keeper.keep(never());)?;
    assert_eq!(thrown(java!(keeper.kept.run();)), ILLEGAL_STATE);
    assert_eq!(thrown(java!(keeper.keepAndThrow(never());)), "java.lang.Error");
    assert_eq!(thrown(java!(keeper.kept.run();)), ILLEGAL_STATE);
    java!(keeper.kept = never())?;
    assert_eq!(thrown(java!(keeper.kept.run();)), ILLEGAL_STATE);

    let leaked = Box::leak(Box::new(never()));
    for _ in 0..12_000 {
        java!(keeper.keep(&*leaked);)?;
    }
    assert_eq!(thrown(java!(keeper.kept.run();)), ILLEGAL_STATE);
    refused(ErrorKind::Conversion, jvm().value(never()));
    Ok(())
}

#[test]
fn it_cannot_be_entered_from_within() -> Result<()> {
    let (keeper, mut inner) = (keeper()?, Vec::new());
    let again = scoped_closure(|| {
        inner.push(thrown(java!(keeper.kept.run();)));
        Ok(())
    });
    java!(keeper.keepAndRun(again);)?;
    assert_eq!(inner, [ILLEGAL_STATE]);
    Ok(())
}

#[test]
fn the_call_waits_for_a_thread_that_is_still_in_it() -> Result<()> {
    let (keeper, entered) = (keeper()?, java!(java::util::concurrent::Semaphore::new(0))?);
    let (sender, steps) = mpsc::channel();
    let slow = scoped_closure(|| {
        sender.send("in").unwrap();
        java!(entered.release();)?;
        std::thread::sleep(Duration::from_millis(100));
        sender.send("out").map_err(jcall::Error::other)
    });
    java!(keeper.leaveRunning(slow, &entered);)?;
    assert_eq!(steps.try_iter().last(), Some("out"));
    java!(keeper.thread.join();)?;
    assert_eq!(steps.try_iter().count(), 0);
    Ok(())
}

#[test]
fn a_panic_is_an_exception_and_the_closure_goes_on() -> Result<()> {
    let (keeper, mut calls) = (keeper()?, 0);
    let once = scoped_closure(|| {
        calls += 1;
        assert!(calls > 1, "the first call panics");
        Ok(())
    });
    assert_eq!(thrown(java!(keeper.keepAndRun(&once);)), "jcall.RustException");
    java!(keeper.keepAndRun(once);)?;
    assert_eq!(calls, 2);
    Ok(())
}
