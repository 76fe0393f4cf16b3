//! After an `OutOfMemoryError` or `StackOverflowError` in any step, the next call works.
//!
//! Each step is first tried with nothing to spare, and then with a little more each time, so the
//! failure falls at one point of it after another. No failure may be remembered.

use std::hint::black_box;

use jcall::reflect::Annotated;
use jcall::{Error, Jvm, Object, Result};

use crate::child::{Outcome, entries, probe};

entries! {
    Alone every_step_works_after_running_out_of_memory_in_it,
    Alone every_step_works_after_running_out_of_stack_in_it,
    Alone a_thread_that_cannot_attach_to_a_full_heap_attaches_later,
    Alone a_full_heap_is_freed_by_a_thread_that_cannot_attach_to_it,
    Alone an_argument_too_large_for_the_heap_is_an_error,
}

const TINY_HEAP: [&str; 2] = ["-Xmx4m", "-XX:+UseSerialGC"];

type Step = fn(&Jvm) -> Result<String>;

fn books(jvm: &Jvm) -> Result<Object> {
    jvm.class("process.Shop.Books")?.construct(())
}

/// Each step, with what it gives. Each does something for the first time in its process.
const STEPS: &[(&str, Step)] = &[
    ("process.Shop.Books", |jvm| Ok(jvm.class("process.Shop.Books")?.canonical_name().into())),
    ("count", |jvm| books(jvm)?.call("put", 1)),
    ("put(java.lang.String)", |jvm| Ok(books(jvm)?.class()?.resolve("put(null)")?.to_string())),
    ("java.lang.String", |jvm| Ok(books(jvm)?.class()?.field("item")?.field_type()?.to_string())),
    ("2", |jvm| {
        Ok(jvm.class("process.Probe")?.call_static::<i32>("count", (1, "two"))?.to_string())
    }),
    ("[7, 7]", |jvm| {
        let mut numbers = [0; 2];
        jvm.class("java.util.Arrays")?.call_static::<()>("fill", (&mut numbers, 7))?;
        Ok(format!("{numbers:?}"))
    }),
    ("java.lang.IllegalStateException: closed", |jvm| {
        let error = books(jvm)?.call::<()>("fail", ()).unwrap_err();
        let trace = error.exception().map(|thrown| thrown.stack_trace()).transpose()?;
        let headline = trace.as_deref().and_then(|trace| trace.lines().next());
        headline.filter(|line| !line.contains("Error")).map(String::from).ok_or(error)
    }),
    ("process.Parent", |jvm| {
        let class: jcall::Class = jvm.class("Class")?.call_static("forName", "process.Parent")?;
        Ok(class.to_string())
    }),
    ("java.lang.String", |jvm| {
        Ok(books(jvm)?.class()?.property("item")?.property_type()?.to_string())
    }),
    ("wide", |jvm| {
        let put = books(jvm)?.class()?.method("put(long)")?;
        put.annotation(&jvm.class("process.Shop.Label")?)?.expect("it is annotated").get("value")
    }),
];

/// Tries a step with more and more to spare until it works. `attempt` runs it in scarcity, and the
/// errors are judged in plenty.
fn sweep(shortage: &str, mut attempt: impl FnMut(usize, Step) -> Result<String>) {
    let is_shortage = |error: &Error| {
        let mut thrown =
            error.exception().into_iter().flat_map(|first| first.causes().chain([first]));
        thrown.any(|exception| exception.is(shortage))
    };
    let mut failures = 0;
    for (index, &(expected, step)) in STEPS.iter().enumerate() {
        let given = (0..1000).find_map(|round| match attempt(round, step) {
            Ok(given) => Some(given),
            Err(error) => {
                assert!(is_shortage(&error), "step {index}, round {round}: {error}");
                failures += 1;
                None
            }
        });
        assert_eq!(given.as_deref(), Some(expected), "step {index}");
    }
    assert!(failures > 2 * STEPS.len(), "only {failures} attempts ran short");
}

fn every_step_works_after_running_out_of_memory_in_it() -> Outcome {
    probe(&TINY_HEAP)?;
    let jvm = Jvm::shared()?;
    let ballast = jvm.class("process.Ballast")?;
    let (fill, release) = (ballast.method("fill(int)")?, ballast.method("release()")?);
    release.call_static::<()>(())?;
    sweep("java.lang.OutOfMemoryError", |round, step| {
        fill.call_static::<()>(round.pow(3) * 32).unwrap();
        let result = step(&jvm);
        release.call_static::<()>(()).unwrap();
        result
    });
    Ok(())
}

/// Runs `then` this many frames further down the stack.
#[inline(never)]
fn below(frames: usize, then: &dyn Fn() -> Result<String>) -> Result<String> {
    let padding = [0_u8; 128];
    black_box(&padding);
    let result = if frames == 0 { then() } else { below(frames - 1, then) };
    black_box(&padding);
    result
}

fn every_step_works_after_running_out_of_stack_in_it() -> Outcome {
    let probe = probe(&[])?;
    // Java 11's own reflection makes the first lambda of the process. A class whose initializer
    // overflows the stack then is lost, which no caller can mend.
    if Jvm::shared()?.version()? == 11 {
        probe.call_static::<()>("lambda", ())?;
    }
    let descend = probe.method("descend(int)")?;
    let work = move || {
        let jvm = Jvm::shared().unwrap();
        let has_room = |frames| {
            below(frames, &|| descend.call_static::<()>(0).map(|()| String::new())).is_ok()
        };
        let deepest = (0..).step_by(4).find(|&frames| !has_room(frames)).unwrap();
        sweep("java.lang.StackOverflowError", |round, step| below(deepest - round, &|| step(&jvm)));
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(work)?.join().unwrap();
    Ok(())
}

fn a_thread_that_cannot_attach_to_a_full_heap_attaches_later() -> Outcome {
    let descend = probe(&TINY_HEAP)?.method("descend(int)")?;
    let ballast = Jvm::shared()?.class("process.Ballast")?;
    let release = ballast.method("release()")?;
    release.call_static::<()>(())?;
    descend.call_static::<()>(0)?;
    ballast.call_static::<()>("fill", 0)?;
    let turn = std::sync::Barrier::new(2);
    std::thread::scope(|scope| {
        let newcomer = scope.spawn(|| {
            let first = descend.call_static::<i32>(3);
            turn.wait();
            turn.wait();
            (first, descend.call_static::<i32>(3))
        });
        turn.wait();
        release.call_static::<()>(()).unwrap();
        turn.wait();
        let (first, second) = newcomer.join().unwrap();
        crate::child::assert_mentions(first.unwrap_err(), "heap may be full");
        assert_eq!(second.unwrap(), 3);
    });
    Ok(())
}

fn a_full_heap_is_freed_by_a_thread_that_cannot_attach_to_it() -> Outcome {
    let probe = probe(&["-Xmx16m", "-XX:+UseSerialGC"])?;
    let (jvm, bytes) = (Jvm::shared()?, vec![0_u8; 1 << 20]);
    let has_room = || probe.call_static::<()>("length", &bytes).is_ok();
    assert!(has_room());
    let large = jvm.class("byte")?.new_array(4 << 20)?;
    jvm.class("process.Ballast")?.call_static::<()>("fill", 0)?;
    assert!(!has_room());
    std::thread::spawn(|| drop(large)).join().unwrap();
    // On Windows the drop does not wait for the release.
    let pause = || std::thread::sleep(std::time::Duration::from_millis(10));
    assert!((0..1000).any(|_| (pause(), has_room()).1));
    Ok(())
}

fn an_argument_too_large_for_the_heap_is_an_error() -> Outcome {
    let probe = probe(&TINY_HEAP)?;
    let (mut bytes, text) = (vec![0_u8; 8 << 20], "é".repeat(8 << 20));
    for result in [
        probe.call_static::<()>("length", &bytes[..]),
        probe.call_static("length", &mut bytes[..]),
        probe.call_static("same", &text),
        probe.call_static("count", (1, &[&text][..])),
    ] {
        assert_eq!(crate::common::thrown(result), "java.lang.OutOfMemoryError");
        assert_eq!(probe.call_static::<usize>("length", b"pear")?, 4);
    }
    Ok(())
}
