//! `forward_logs`. A process has one logger and one JVM, so each test has a process of its own.

use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use jcall::{Jvm, JvmBuilder, Object, Result, closure, java};
use log::{LevelFilter, Log, Metadata, Record};

use crate::common::support::in_own_process;
use crate::wait_until;

/// Keeps each record as a line. It holds its lock while it runs the test's hook, as many loggers would.
struct Recorder;

static LINES: Mutex<Vec<String>> = Mutex::new(Vec::new());
static HOOK: OnceLock<fn(&str)> = OnceLock::new();

impl Log for Recorder {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.target() != "muted" || metadata.level() == log::Level::Error
    }

    fn log(&self, record: &Record<'_>) {
        // jcall's own notes depend on the JVM.
        if record.target() != "jcall" || record.level() == log::Level::Warn {
            let mut lines = LINES.lock().unwrap_or_else(PoisonError::into_inner);
            lines.push(format!("{} {}: {}", record.level(), record.target(), record.args()));
            HOOK.get().inspect(|hook| hook(&record.args().to_string()));
        }
    }

    fn flush(&self) {}
}

pub fn record_at(level: LevelFilter) {
    log::set_logger(&Recorder).unwrap();
    log::set_max_level(level);
}

/// Takes the lines, once there are so many.
#[track_caller]
pub fn lines(count: usize) -> Vec<String> {
    let lines = || LINES.lock().unwrap_or_else(PoisonError::into_inner);
    wait_until(|| lines().len() >= count);
    std::mem::take(&mut lines())
}

/// Runs `test` with logs forwarded, and holds Java to printing no error. It gives the standard output.
pub fn forwarding(
    builder: impl FnOnce() -> JvmBuilder,
    test: impl FnOnce() -> Result<()>,
) -> Option<String> {
    let run = || -> Result<()> {
        builder().forward_logs().start()?;
        let errors: Object = java!(java::io::ByteArrayOutputStream::new())?;
        java!(System::setErr(java!(java::io::PrintStream::new(&errors) as Object)?);)?;
        test()?;
        assert_eq!(errors.to_string(), "");
        Ok(())
    };
    in_own_process(|| run().unwrap())
}

pub fn recording(level: LevelFilter) -> impl FnOnce() -> JvmBuilder {
    move || {
        record_at(level);
        Jvm::builder()
    }
}

fn logger(name: &str) -> Object {
    java!(java::util::logging::Logger::getLogger(name)).unwrap()
}

fn level(name: &str) -> Object {
    java!(java::util::logging::Level::parse(name)).unwrap()
}

fn info(message: &str) {
    logger("shop").call::<()>("info", message).unwrap();
}

#[test]
fn a_record_has_the_name_level_message_and_trace() {
    forwarding(recording(LevelFilter::Trace), || {
        let shop = logger("shop");
        let levels = [
            ("2000", "ERROR"),
            ("SEVERE", "ERROR"),
            ("WARNING", "WARN"),
            ("850", "INFO"),
            ("INFO", "INFO"),
            ("CONFIG", "DEBUG"),
            ("FINE", "DEBUG"),
            ("FINER", "TRACE"),
            ("FINEST", "TRACE"),
            ("ALL", "TRACE"),
        ];
        for (java, rust) in levels {
            java!(shop.log(level(java), "{0} for Zoë 🍐", "pears");)?;
            assert_eq!(lines(1), [format!("{rust} shop: pears for Zoë 🍐")]);
        }
        java!(shop.info(None::<&str>);)?;
        java!(java::util::logging::Logger::getAnonymousLogger().info("{0} 100% {");)?;
        let system: Object = java!(System::getLogger("platform"))?;
        java!(system.log(java!(System::Logger::Level::DEBUG as Object)?, "{0} figs", 3);)?;
        assert_eq!(lines(3), ["INFO shop: null", "INFO : {0} 100% {", "DEBUG platform: 3 figs"]);

        let error = java!(java::net::URI::create(":");).unwrap_err();
        let exception = error.exception().unwrap();
        java!(shop.log(level("SEVERE"), "failed", exception.throwable());)?;
        let trace = exception.stack_trace()?;
        assert_eq!(lines(1), [format!("ERROR shop: failed\n{}", trace.trim_end())]);

        let thread: Object =
            java!(Thread::new(closure(|| java!(Integer::parseInt("x");)), "picker"))?;
        java! { thread.start(); thread.join(); }?;
        let [line] = &lines(1)[..] else { panic!("more than one record") };
        let start = "ERROR java.lang.Thread: Exception in thread \"picker\"\njava.lang.NumberFormatException";
        assert!(line.starts_with(start) && line.contains("\tat java.base/"), "{line}");

        let muted = logger("muted");
        java! { muted.info("a"); muted.info("b"); muted.severe("c"); }?;
        assert_eq!(lines(1), ["ERROR muted: c"]);

        java!(Thread::currentThread().interrupt();)?;
        info("interrupted");
        assert!(java!(Thread::interrupted() as bool)?);
        assert_eq!(lines(1), ["INFO shop: interrupted"]);
        Ok(())
    });
}

#[test]
fn java_follows_rusts_level_even_from_a_logger_that_comes_late() {
    forwarding(Jvm::builder, || {
        let shop = logger("shop");
        let is_on = |name: &str| java!(shop.isLoggable(level(name)) as bool).unwrap();
        assert!(!is_on("SEVERE"));
        record_at(LevelFilter::Debug);
        wait_until(|| is_on("FINE"));
        assert!(!is_on("FINER"));
        java!(shop.fine("seen");)?;
        log::set_max_level(LevelFilter::Warn);
        wait_until(|| !is_on("INFO"));
        java! { shop.setLevel(level("ALL")); shop.info("unseen"); shop.warning("seen"); }?;
        assert_eq!(lines(2), ["DEBUG shop: seen", "WARN shop: seen"]);
        Ok(())
    });
}

#[test]
fn it_outlasts_a_reset_and_leaves_another_handler_what_it_had() {
    forwarding(recording(LevelFilter::Debug), || {
        let (root, shop) = (logger(""), logger("shop"));
        let manager: Object = java!(java::util::logging::LogManager::getLogManager())?;
        for method in ["reset", "readConfiguration"] {
            manager.call::<()>(method, ())?;
            info(method);
            wait_until(|| java!(shop.isLoggable(level("FINE"))).unwrap());
            assert_eq!(lines(1), [format!("INFO shop: {method}")]);
        }

        let written: Object = java!(java::io::ByteArrayOutputStream::new())?;
        let format: Object = java!(java::util::logging::SimpleFormatter::new())?;
        let handler: Object = java!(java::util::logging::StreamHandler::new(&written, format))?;
        java! { handler.setLevel(level("ALL")); root.addHandler(&handler); }?;
        wait_until(|| java!(handler.getFilter() as Option<Object>).unwrap().is_some());
        let verbose = logger("verbose");
        java! { verbose.setLevel(level("FINE")); verbose.fine("plum"); shop.fine("pear"); }?;
        assert_eq!(lines(2), ["DEBUG verbose: plum", "DEBUG shop: pear"]);
        log::set_max_level(LevelFilter::Off);
        wait_until(|| !java!(shop.isLoggable(level("FINE")) as bool).unwrap());
        java! { shop.info("quince"); handler.flush(); }?;
        let has = ["plum", "pear", "quince"].map(|fruit| written.to_string().contains(fruit));
        assert_eq!(has, [true, false, true]);
        Ok(())
    });
}

#[test]
fn a_logger_that_panics_or_calls_java_neither_loops_nor_deadlocks() {
    HOOK.get_or_init(|| {
        |message| match message {
            "panic" => panic!("the logger failed"),
            "same thread" | "from Rust" => info("same thread"),
            "waits" => {
                let again = closure(|| logger("shop").call::<()>("info", "waits"));
                let thread: Object = java!(Thread::new(again)).unwrap();
                java! { thread.start(); thread.join(); }.unwrap();
            }
            _ => {}
        }
    });
    let settled = |count| {
        info("end");
        let mut all = lines(count);
        while !all.contains(&"INFO shop: end".to_owned()) {
            all.extend(lines(1));
        }
        all.retain(|line| line != "INFO shop: end");
        all
    };
    forwarding(recording(LevelFilter::Info), || {
        info("panic");
        info("same thread");
        assert_eq!(settled(2), ["INFO shop: panic", "INFO shop: same thread"]);
        log::info!(target: "rust", "from Rust");
        assert_eq!(settled(2), ["INFO rust: from Rust", "INFO shop: same thread"]);
        info("waits");
        let mut all = lines(1);
        std::thread::sleep(Duration::from_millis(800));
        all.extend(settled(0));
        assert!(all.len() <= 2, "{all:?}");
        Ok(())
    });
}

#[test]
fn a_logger_that_is_stuck_holds_java_up_once_and_what_is_lost_is_counted() {
    forwarding(recording(LevelFilter::Info), || {
        let (stuck, shop) = (LINES.lock().unwrap(), logger("shop"));
        (0..10_010).try_for_each(|number| java!(shop.info(number.to_string());))?;
        drop(stuck);
        let mut all = lines(10_002);
        let last = all.pop().unwrap();
        assert!(last.starts_with("WARN jcall: 9 of Java's records were lost"), "{last}");
        assert!(all.into_iter().eq((0..10_001).map(|number| format!("INFO shop: {number}"))));
        Ok(())
    });
}

#[test]
fn env_logger_gets_the_records_of_a_jvm_that_was_joined() {
    let printed = in_own_process(|| {
        let arguments = jni::InitArgsBuilder::new().build().unwrap();
        jni::JavaVM::new(arguments).unwrap();
        let mut builder = env_logger::Builder::new();
        builder.parse_filters("warn,shop=debug").target(env_logger::Target::Stdout).init();
        for _ in 0..2 {
            let jvm = Jvm::builder().forward_logs().start().unwrap();
            assert_eq!(jvm.discovery(), jcall::Discovery::Joined);
        }
        let (shop, other) = (logger("shop"), logger("other"));
        java! { other.info("fig"); shop.fine("pear"); other.warning("plum"); }.unwrap();
    });
    if let Some(printed) = printed {
        assert!(printed.contains("[DEBUG shop] pear\n[WARN  other] plum\n"), "{printed}");
        assert_eq!(["fig", "pear"].map(|fruit| printed.matches(fruit).count()), [0, 1]);
    }
}

#[test]
fn tracing_subscriber_gets_the_records() {
    let builder = || {
        tracing_subscriber::fmt().without_time().init();
        Jvm::builder()
    };
    if let Some(printed) = forwarding(builder, || logger("shop").call::<()>("info", "pear")) {
        assert!(printed.contains(" INFO shop: pear\n"), "{printed}");
    }
}
