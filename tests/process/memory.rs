//! Nothing leaks, and what is too large is refused before it is copied.

use std::sync::Arc;
use std::time::{Duration, Instant};

use jcall::{ErrorKind, Jvm, Object, Result, Stubs, closure, java};

use crate::child::{Outcome, entries, probe};

entries! {
    Alone plain_calls_leak_no_argument,
    Alone varargs_calls_leak_no_argument,
    Alone throwing_calls_leak_no_argument,
    Alone a_constructor_that_throws_leaks_no_object,
    Alone results_and_refused_calls_leak_nothing,
    Alone a_hot_call_needs_no_more_heap_for_a_long_string,
    Alone closures_are_made_no_faster_than_they_are_dropped,
    #[cfg(target_os = "linux")]
    Parent what_is_past_a_limit_is_refused_under_a_memory_cap,
    #[cfg(target_os = "linux")]
    Program pass_too_much,
}

const MEBIBYTE: usize = 1 << 20;
/// The heap holds fewer than 32 of the arrays that each call passes.
const SMALL_HEAP: [&str; 2] = ["-Xmx32m", "-XX:+UseSerialGC"];

fn plain_calls_leak_no_argument() -> Outcome {
    let (probe, bytes) = (probe(&SMALL_HEAP)?, vec![1_u8; MEBIBYTE]);
    for _ in 0..5000 {
        assert_eq!(probe.call_static::<usize>("length", &bytes[..])?, MEBIBYTE);
    }
    Ok(())
}

fn varargs_calls_leak_no_argument() -> Outcome {
    let (probe, bytes) = (probe(&SMALL_HEAP)?, vec![1_u8; MEBIBYTE]);
    for _ in 0..5000 {
        assert_eq!(probe.call_static::<usize>("count", ("first", &bytes[..]))?, 2);
    }
    Ok(())
}

fn throwing_calls_leak_no_argument() -> Outcome {
    let (probe, mut bytes) = (probe(&SMALL_HEAP)?, vec![1_u8; MEBIBYTE]);
    for _ in 0..5000 {
        let error = probe.call_static::<()>("throwHolding", &mut bytes[..]).unwrap_err();
        assert_eq!(error.exception().unwrap().class_name(), "process.Probe$Holding");
    }
    Ok(())
}

fn a_constructor_that_throws_leaks_no_object() -> Outcome {
    probe(&SMALL_HEAP)?;
    let (refusing, bytes) = (Jvm::shared()?.class("process.Probe.Refusing")?, vec![1_u8; MEBIBYTE]);
    for _ in 0..100 {
        assert_eq!(
            crate::common::thrown(refusing.construct(&bytes[..])),
            "java.lang.IllegalArgumentException"
        );
    }
    Ok(())
}

fn results_and_refused_calls_leak_nothing() -> Outcome {
    let (probe, bytes, text) = (probe(&SMALL_HEAP)?, vec![1_u8; MEBIBYTE], "x".repeat(MEBIBYTE));
    let kind = |result: Result<i32>| result.unwrap_err().kind();
    for _ in 0..40 {
        probe.call_static::<()>("same", &text)?;
        probe.call_static::<Object>("same", &bytes[..])?;
        assert_eq!(probe.call_static::<String>("same", &text)?.len(), MEBIBYTE);
        assert_eq!(probe.call_static::<Vec<Vec<u8>>>("same", &[&bytes[..]][..])?.len(), 1);
        assert_eq!(kind(probe.call_static("same", &bytes[..])), ErrorKind::Conversion);
        assert_eq!(kind(probe.call_static("length", (&[&text][..], 1))), ErrorKind::NoMatch);
        assert_eq!(
            kind(probe.call_static("count", (&[&text][..], u64::MAX))),
            ErrorKind::Conversion
        );
    }
    Ok(())
}

fn a_hot_call_needs_no_more_heap_for_a_long_string() -> Outcome {
    let probe = probe(&["-Xmx28m", "-Xmn2m", "-XX:+UseSerialGC"])?;
    Jvm::shared()?.set_stubs(Stubs::Always);
    Ok(probe.call_static("same", "x".repeat(15 * MEBIBYTE))?)
}

fn closures_are_made_no_faster_than_they_are_dropped() -> Outcome {
    struct SlowToDrop(Arc<()>);
    impl Drop for SlowToDrop {
        fn drop(&mut self) {
            let start = Instant::now();
            while start.elapsed() < Duration::from_micros(50) {}
        }
    }
    // The young generation fills with about 5,000 closures.
    probe(&["-Xmx32m", "-Xmn1m", "-XX:+UseSerialGC"])?;
    let (absent, alive) = (java!(java::util::Optional::empty() as Object)?, Arc::new(()));
    for _ in 0..50_000 {
        let captured = SlowToDrop(Arc::clone(&alive));
        let count = closure(move || Ok(Arc::strong_count(&captured.0)));
        let count: usize = java!(absent.orElseGet(count))?;
        assert!(count < 25_000);
    }
    Ok(())
}

#[cfg(target_os = "linux")]
fn what_is_past_a_limit_is_refused_under_a_memory_cap() -> Outcome {
    // 3 GiB leaves room for the untouched slice, but not for a copy of it.
    let mut capped = std::process::Command::new("sh");
    capped.args(["-c", r#"ulimit -d 3145728 && exec "$0""#]).arg(std::env::current_exe()?);
    assert_eq!(crate::child::Child::through(capped, pass_too_much).output(), "");
    Ok(())
}

#[cfg(target_os = "linux")]
fn pass_too_much() -> Outcome {
    use jcall::{Spread, Value};

    #[track_caller]
    fn assert_limit<T>(result: Result<T>, number: &str) {
        let error = result.err().expect("a refusal");
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
        crate::child::assert_mentions(error, number);
    }
    let (probe, jvm) = (probe(&SMALL_HEAP)?, Jvm::shared()?);

    let mut bytes = vec![0_u8; 1 << 31];
    assert_limit(probe.call_static::<()>("length", &bytes[..]), "2147483648");
    assert_limit(probe.call_static::<()>("length", &mut bytes[..]), "2147483648");
    assert_limit(probe.call_static::<()>("count", (1, &bytes[..])), "2147483648");
    assert_limit(probe.call_static::<()>("same", &[&bytes[..]][..]), "2147483648");
    assert_limit(probe.call_static::<()>("same", str::from_utf8(&bytes)?), "2147483648");
    assert_limit(jvm.class("byte")?.new_array(1 << 31), "2147483648");

    let deepest = jvm.class(&format!("int{}", "[]".repeat(255)))?;
    assert_limit(deepest.array_type(), "255");
    assert_limit(deepest.new_array(1), "255");
    assert_limit(jvm.class(&format!("int{}", "[]".repeat(256))), "255");
    assert_limit(jvm.class(&format!("{}I", "[".repeat(256))), "255");

    let signature = |count| format!("count({})", vec!["int"; count].join(","));
    assert_eq!(probe.method(&signature(255)).unwrap_err().kind(), ErrorKind::NoMatch);
    assert_limit(probe.method(&signature(256)), "255");
    // Java puts no such limit on the arguments that varargs gather.
    assert_eq!(probe.call_static::<i32>("count", Spread(&vec![Value::Int(1); 256]))?, 256);

    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    assert!(peak.trim_end_matches("kB").trim().parse::<usize>()? < 256 << 10, "{peak}");
    Ok(())
}
