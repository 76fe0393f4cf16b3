//! `synchronized`, `AutoCloseable` and the shutdown.

use std::sync::Arc;
use std::sync::atomic::{AtomicI32, Ordering};

use jcall::{AutoClose, Error, ErrorKind, Jvm, Object, Result, closure};

use crate::common::support::in_own_process;
use crate::common::{class, jvm, refused};

#[test]
fn a_monitor_is_reentrant_and_held_until_the_last_guard_goes() -> Result<()> {
    let lock = class("Object").construct(())?;
    let is_held = || class("Thread").call_static::<bool>("holdsLock", &lock);
    let (outer, inner) = (lock.synchronized()?, lock.synchronized()?);
    inner.call::<()>("wait", 1)?;
    drop(outer);
    assert!(is_held()?);
    drop(inner);
    assert!(!is_held()?);
    Ok(())
}

#[test]
fn a_monitor_keeps_other_threads_out() -> Result<()> {
    let counter = class("java.util.concurrent.atomic.AtomicInteger").construct(())?;
    let count = || -> Result<()> {
        (0..500).try_for_each(|_| {
            let held = counter.synchronized()?;
            let before: i32 = held.call("get", ())?;
            std::thread::yield_now();
            held.call("set", before + 1)
        })
    };
    std::thread::scope(|scope| {
        [(); 4].map(|()| scope.spawn(count)).into_iter().try_for_each(|it| it.join().unwrap())
    })?;
    assert_eq!(counter.call::<i32>("get", ())?, 2000);
    Ok(())
}

#[test]
fn a_resource_is_closed_exactly_once_unless_it_is_given_back() -> Result<()> {
    let closes = Arc::new(AtomicI32::new(0));
    let counted = Arc::clone(&closes);
    let resource = class("AutoCloseable").implement(move || {
        Err::<(), _>(Error::other(format!("close {}", counted.fetch_add(1, Ordering::Relaxed))))
    })?;
    assert!(resource.clone().auto_close()?.close().unwrap_err().to_string().ends_with("close 0"));
    let guard: AutoClose = class("java.util.Objects").call_static("requireNonNull", &resource)?;
    assert!(resource.call::<bool>("equals", &guard)?);
    drop(guard);
    resource.auto_close()?.into_inner();
    assert_eq!(closes.load(Ordering::Relaxed), 2);
    let message = refused(ErrorKind::Conversion, jvm().object("text")?.auto_close());
    assert_eq!(message, "java.lang.String is not AutoCloseable");
    Ok(())
}

#[test]
fn a_shutdown_runs_the_hooks_and_then_calls_are_errors() {
    fn run() -> Result<()> {
        let jvm = Jvm::shared()?;
        let hook = jvm.class("Thread")?.construct(closure(|| {
            refused(ErrorKind::Jvm, Jvm::shared()?.shut_down());
            Jvm::shared()?
                .class("System")?
                .get_static::<Object>("out")?
                .call::<()>("println", "the hook ran")
        }))?;
        jvm.class("Runtime")?
            .call_static::<Object>("getRuntime", ())?
            .call::<()>("addShutdownHook", hook)?;
        let doomed: Object =
            jvm.class("java.io.File")?.call_static("createTempFile", ("jcall", ""))?;
        doomed.call::<()>("deleteOnExit", ())?;
        let path: std::path::PathBuf = doomed.to()?;
        let _timer = jvm.class("java.util.Timer")?.construct(())?;
        let _guards = (
            doomed.synchronized()?,
            jvm.class("java.io.StringWriter")?.construct(())?.auto_close()?,
        );

        jvm.shut_down()?;
        assert!(!path.exists());
        let elsewhere = doomed.clone();
        refused(ErrorKind::Jvm, doomed.call::<bool>("exists", ()));
        refused(
            ErrorKind::Jvm,
            std::thread::spawn(move || elsewhere.call::<bool>("exists", ())).join().unwrap(),
        );
        refused(ErrorKind::Jvm, jvm.shut_down());
        Ok(())
    }

    if let Some(printed) = in_own_process(|| run().unwrap()) {
        assert_eq!(printed.matches("the hook ran").count(), 1, "{printed}");
    }
}
