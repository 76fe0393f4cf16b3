//! When calls grow hot and when they must not, and faults that only a hot call could have.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use jcall::{Class, Jvm, JvmBuilder, Object, Result, Stubs, java};

use crate::child::{Child, Outcome, assert_mentions, builder, entries};
use crate::common::thrown;

entries! {
    Alone an_error_for_objects_that_the_jit_had_removed_is_caught,
    Alone a_slice_is_read_back_after_such_an_error,
    #[cfg(unix)]
    Alone a_fault_in_mapped_memory_is_an_error_of_its_own_call,
    Alone what_any_thread_has_dropped_is_free_for_the_next_call,
    Alone a_hot_result_can_be_dropped_while_an_exception_is_pending,
    Parent a_site_grows_hot_once_memory_is_free_again,
    Parent calls_stay_cold_where_hot_ones_would_do_harm,
    Parent hot_calls_can_be_turned_off,
    #[cfg(feature = "log")]
    Parent each_fallback_is_logged,
    Program grow_hot_after_a_shortage,
    Program print_path,
    #[cfg(feature = "log")]
    Program print_log,
}

const OUT_OF_MEMORY: &str = "java.lang.OutOfMemoryError";
/// With `-Xbatch`, C2 has compiled a method after this many calls.
const COMPILED: usize = 20_000;

fn start(options: &[&str]) -> Result<Class> {
    options.iter().copied().fold(builder(), JvmBuilder::option).start()?.class("process.Hot")
}

fn always_hot(options: &[&str]) -> Result<Class> {
    let hot = start(&[&["-Xbatch", "-XX:+UseSerialGC"], options].concat())?;
    Jvm::shared()?.set_stubs(Stubs::Always);
    Ok(hot)
}

/// Runs `call` with all of the heap in use but for about `spared` bytes.
fn on_a_full_heap<T>(spared: i32, call: impl FnOnce() -> T) -> Result<T> {
    let ballast = Jvm::shared()?.class("process.Ballast")?;
    ballast.call_static::<()>("release", ())?;
    ballast.call_static::<()>("fill", spared)?;
    let result = call();
    ballast.call_static::<()>("release", ()).map(|()| result)
}

fn an_error_for_objects_that_the_jit_had_removed_is_caught() -> Outcome {
    let hot = always_hot(&["-Xmx32m"])?;
    let pair = |escapes: i32| hot.call_static::<i32>("pair", escapes);
    (0..2 * COMPILED).try_for_each(|_| pair(0).map(drop))?;
    assert_eq!(thrown(on_a_full_heap(0, || pair(1))?), OUT_OF_MEMORY);
    assert_eq!(pair(1)?, 48);
    Ok(())
}

fn a_slice_is_read_back_after_such_an_error() -> Outcome {
    let (hot, mut marks) = (always_hot(&["-Xmx32m"])?, [0]);
    let pair = |marks: &mut [i32], escapes| hot.call_static::<()>("pair", (marks, escapes));
    (0..2 * COMPILED).try_for_each(|_| pair(&mut [0], 0))?;
    // There is room for the slice, and none for the pair.
    assert_eq!(thrown(on_a_full_heap(128, || pair(&mut marks, 1))?), OUT_OF_MEMORY);
    assert_eq!(marks, [7]);
    Ok(())
}

#[cfg(unix)]
fn a_fault_in_mapped_memory_is_an_error_of_its_own_call() -> Outcome {
    const BEYOND: i32 = 1 << 17;
    let (hot, file) = (always_hot(&[])?, tempfile::NamedTempFile::new()?);
    file.as_file().set_len(1 << 18)?;
    let mode: Object = java!(java::nio::channels::FileChannel::MapMode::READ_ONLY)?;
    let input: Object = java!(java::io::FileInputStream::new(file.path().to_str()))?;
    let mapped: Object = java!(input.getChannel().map(mode, 0, 1 << 18))?;
    java!(hot.map(&mapped);)?;
    let read = hot.method("read(int)")?;
    for _ in 0..2 * COMPILED {
        java!(mapped.getLong(0);)?;
        java!(hot.readAndRefuse(0);).unwrap_err();
    }
    read.call_static_each::<i64, _>(&[0; 10 * COMPILED])?;
    file.as_file().set_len(1 << 16)?;

    // Java 11 and 17 report such a fault in compiled code at some later time, also to Java's own callers.
    if Jvm::shared()?.version()? >= 21 {
        assert_eq!(thrown(java!(mapped.getLong(BEYOND) as i64)), "java.lang.InternalError");
        // Which of the two errors wins is up to the JVM, but neither may be left for a later call.
        let winner = thrown(java!(hot.readAndRefuse(BEYOND);));
        assert!(["java.lang.InternalError", "java.lang.IllegalStateException"].contains(&&*winner));
        hot.set_static("calls", 0)?;
        let rows: Vec<i32> = (0..100).map(|row| if row == 40 { BEYOND } else { 0 }).collect();
        assert_mentions(read.call_static_each::<i64, _>(&rows).unwrap_err(), "row 40:");
        assert_eq!(hot.get_static::<i32>("calls")?, 41);
    }
    assert_eq!(java!(mapped.getLong(0) as i64)?, 0);
    Ok(())
}

fn what_any_thread_has_dropped_is_free_for_the_next_call() -> Outcome {
    // Only one such array fits.
    let hot = always_hot(&["-Xmx32m", "-Xmn2m"])?;
    let ((send, receive), (answer, answers)) = (mpsc::channel::<Object>(), mpsc::channel());
    std::thread::spawn(move || {
        // On Windows, a thread that has never called Java leaves its releases to another thread.
        if cfg!(windows) {
            java!(Thread::currentThread();).unwrap();
        }
        receive.into_iter().map(drop).try_for_each(|()| answer.send(()))
    });
    for _ in 0..20 {
        send.send(hot.call_static("allocate", 16 << 20)?)?;
        answers.recv()?;
    }
    // Loading a class needs heap too.
    let large: Object = hot.call_static("allocate", 8 << 20)?;
    on_a_full_heap(0, || {
        drop(large);
        Jvm::shared()?.class("java.util.concurrent.Phaser")
    })??;
    Ok(())
}

fn a_hot_result_can_be_dropped_while_an_exception_is_pending() -> Outcome {
    let result: Object = always_hot(&[])?.call_static("allocate", 1)?;
    Jvm::shared()?.to_jni()?.attach_current_thread(|env| {
        let failure = env.find_class(jni::jni_str!("no/Such")).map(drop);
        let _ = env.throw("pending");
        drop(result);
        assert!(failure.is_err() && env.exception_check());
        env.exception_clear();
        Ok::<_, jni::errors::Error>(())
    })?;
    Ok(())
}

fn call_often(hot: &Class) -> Result<()> {
    (0..11_000).try_for_each(|_| hot.call_static::<()>("path", false))
}

fn a_site_grows_hot_once_memory_is_free_again() -> Outcome {
    for (shortage, reason) in [("heap", "the heap"), ("metaspace", "Metaspace")] {
        let child = Child::of(grow_hot_after_a_shortage).env("SHORTAGE", shortage);
        assert_eq!(
            child.without("JCALL_STUBS").output(),
            format!("for now, {reason} is nearly full")
        );
    }
    Ok(())
}

fn grow_hot_after_a_shortage() -> Outcome {
    let hot = start(&["-Xmx64m", "-XX:MaxMetaspaceSize=32m", "-XX:+UseSerialGC"])?;
    assert_eq!(java!(hot.path(true) as String)?, "cold");
    let try_to_grow_hot = || -> Result<()> {
        println!("{}", Jvm::shared()?.check_hot_calls().unwrap_err());
        call_often(&hot)
    };
    // Either way, what is released stays as garbage, and nothing here makes Java collect it.
    if std::env::var("SHORTAGE")? == "heap" {
        on_a_full_heap(2 << 20, try_to_grow_hot)??;
    } else {
        java!(hot.releaseMetaspace();)?;
        java!(hot.fillMetaspace();)?;
        java!(hot.releaseMetaspace();)?;
        try_to_grow_hot()?;
    }
    let began = Instant::now();
    while java!(hot.path(true) as String)? == "cold" {
        assert!(began.elapsed() < Duration::from_secs(60), "it never grew hot");
        std::thread::sleep(Duration::from_millis(50));
    }
    Ok(())
}

/// Prints the path of a call that has been made often, the collections so far, and any reason.
fn print_path() -> Outcome {
    let setting = |name| std::env::var(name).unwrap_or_default();
    if setting("JOIN") == "yes" {
        let class_path = format!("-Djava.class.path={}", crate::common::fixtures().display());
        jni::JavaVM::new(jni::InitArgsBuilder::new().option(class_path).build()?)?;
    }
    let builder = if setting("JOIN") == "yes" { Jvm::builder() } else { builder() };
    let builder = setting("OPTIONS").split_whitespace().fold(builder, JvmBuilder::option);
    let jvm = builder.hot_calls(setting("BUILDER") != "off").start()?;
    let hot = jvm.class("process.Hot")?;
    call_often(&hot)?;
    // This waits for the adapters that have been ordered.
    let reason = jvm.check_hot_calls().err().map(|error| error.to_string()).unwrap_or_default();
    call_often(&hot)?;
    assert!(java!(hot.collections() as i64)? < 5);
    println!("{} {reason}", java!(hot.path(true) as String)?);
    Ok(())
}

fn path_with(variable: &str, value: &str) -> Child {
    Child::of(print_path).without("JCALL_STUBS").env(variable, value)
}

fn calls_stay_cold_where_hot_ones_would_do_harm() -> Outcome {
    for (option, printed) in [
        ("-XX:MaxMetaspaceSize=64m", "hot"),
        ("-Xint", "cold this JVM has no JIT"),
        ("-XX:-UseCompiler", "cold this JVM has no JIT"),
        ("-XX:TieredStopAtLevel=0", "cold this JVM has no JIT"),
        ("-XX:MaxMetaspaceSize=12m", "cold an option leaves too little metaspace"),
        ("-Xmx10m", "cold for now, the heap is too small"),
    ] {
        let path = path_with("OPTIONS", option).output();
        assert!(path.starts_with(printed), "{option}: {path}");
    }
    Ok(())
}

fn hot_calls_can_be_turned_off() -> Outcome {
    for child in [
        path_with("JCALL_HOT", "off").env("JCALL_STUBS", "always"),
        path_with("BUILDER", "off"),
        path_with("BUILDER", "off").env("JOIN", "yes"),
    ] {
        assert_mentions(child.output(), "cold hot calls are turned off");
    }
    assert_mentions(path_with("JCALL_HOT", "no").finish().2, "it must be on or off");
    Ok(())
}

#[cfg(feature = "log")]
fn each_fallback_is_logged() -> Outcome {
    let log = Child::of(print_log).without("JCALL_STUBS").output();
    assert_mentions(
        &log,
        "INFO jcall: calls of process.Hot.path are cold, as are others like them",
    );
    assert_mentions(&log, "INFO jcall: a call of forName(String) stays cold: it looks at");
    assert_mentions(&log, "WARN jcall: an AutoClose was dropped, and its close failed: java.io");
    Ok(())
}

#[cfg(feature = "log")]
fn print_log() -> Outcome {
    struct Sender(mpsc::Sender<String>);
    impl log::Log for Sender {
        fn enabled(&self, _: &log::Metadata<'_>) -> bool {
            true
        }
        fn log(&self, record: &log::Record<'_>) {
            // A logger may call Java.
            let level: String = java!(String::valueOf(record.level().as_str())).unwrap();
            self.0.send(format!("{level} {}: {}", record.target(), record.args())).unwrap();
        }
        fn flush(&self) {}
    }
    let (hot, (sender, records)) = (start(&["-Xint"])?, mpsc::channel());
    log::set_logger(Box::leak(Box::new(Sender(sender)))).unwrap();
    log::set_max_level(log::LevelFilter::Info);
    call_often(&hot)?;
    (0..11_000).try_for_each(|_| java!(Class::forName("process.Hot");))?;
    let unconnected: Object = java!(java::io::PipedOutputStream::new())?;
    let buffered = java!(java::io::BufferedOutputStream::new(unconnected) as jcall::AutoClose)?;
    java!(buffered.write(1);)?;
    drop(buffered);
    for _ in 0..3 {
        println!("{}", records.recv_timeout(Duration::from_secs(60))?);
    }
    Ok(())
}
