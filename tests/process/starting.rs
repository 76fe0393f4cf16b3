//! Starting the one JVM, joining it, and failing to start.

use std::sync::Barrier;

use jcall::{Discovery, ErrorKind, Jvm};

use crate::child::{Child, Outcome, assert_mentions, builder, entries};

entries! {
    Alone threads_that_race_to_start_share_one_jvm,
    Alone a_jvm_that_the_jni_crate_started_is_joined,
    #[cfg(target_os = "linux")]
    Alone a_jvm_that_other_code_is_still_starting_is_joined_once_it_runs,
    Alone a_second_start_with_other_options_is_refused,
    Parent a_bad_option_is_an_error_and_the_process_lives,
    Program print_failure_of_option,
    Parent what_a_starting_jvm_prints_gets_through,
    Program start_verbosely,
}

fn threads_that_race_to_start_share_one_jvm() -> Outcome {
    let line = Barrier::new(8);
    std::thread::scope(|scope| {
        for index in 0..8 {
            let line = &line;
            scope.spawn(move || {
                line.wait();
                let system = Jvm::shared().unwrap().class("System").unwrap();
                system
                    .call_static::<()>("setProperty", (format!("racer.{index}"), "here"))
                    .unwrap();
            });
        }
    });
    for index in 0..8 {
        assert_eq!(Jvm::shared()?.property(&format!("racer.{index}"))?.as_deref(), Some("here"));
    }
    Ok(())
}

fn a_jvm_that_the_jni_crate_started_is_joined() -> Outcome {
    let options = jni::InitArgsBuilder::new().option("-Xcheck:jni").option("-Dstarted.by=jni");
    let theirs = jni::JavaVM::new(options.build()?)?;
    let jvm = Jvm::shared()?;
    assert_eq!(jvm.discovery(), Discovery::Joined);
    assert_eq!(jvm.property("started.by")?.as_deref(), Some("jni"));
    assert_mentions(builder().start().unwrap_err(), "started by other code");

    // The other crate attaches and detaches a thread around our calls.
    let math = jvm.class("Math")?;
    let abs = move |value: i32| math.call_static::<i32>("abs", value).unwrap();
    let work = move || {
        let inside = theirs.attach_current_thread_for_scope(|_| jni::errors::Result::Ok(abs(-1)));
        (inside.unwrap(), abs(-2))
    };
    assert_eq!(std::thread::spawn(work).join().unwrap(), (1, 2));
    Ok(())
}

#[cfg(target_os = "linux")]
fn a_jvm_that_other_code_is_still_starting_is_joined_once_it_runs() -> Outcome {
    use std::thread::{sleep, spawn};
    use std::time::Duration;

    // The JVM makes this file early in its start, and waits until it is gone.
    let folder = tempfile::tempdir()?;
    let pause = folder.path().join("paused");
    let pause_option = format!("-XX:PauseAtStartupFile={}", pause.display());
    let winner = spawn(move || {
        let options = jni::InitArgsBuilder::new().option("-Xcheck:jni").option("-Dstarted.by=jni");
        let options =
            options.option("-XX:+UnlockDiagnosticVMOptions").option("-XX:+PauseAtStartup");
        jni::JavaVM::new(options.option(pause_option).build().unwrap()).unwrap();
    });
    while !pause.exists() && !winner.is_finished() {
        sleep(Duration::from_millis(1));
    }
    let loser = spawn(Jvm::shared);
    sleep(Duration::from_millis(200));
    assert!(!loser.is_finished(), "{:?}", loser.join());
    std::fs::remove_file(pause)?;
    let jvm = loser.join().unwrap()?;
    assert_eq!(jvm.discovery(), Discovery::Joined);
    assert_eq!(jvm.property("started.by")?.as_deref(), Some("jni"));
    winner.join().unwrap();
    Ok(())
}

fn a_second_start_with_other_options_is_refused() -> Outcome {
    let jvm = builder().property("round", "first").start()?;
    for other in [builder().property("round", "second"), builder().class_path("lib")] {
        let error = other.start().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Jvm);
        assert_mentions(error, "already running");
    }
    assert_mentions(builder().class_path("lib").start().unwrap_err(), "add_class_path");
    builder().property("round", "first").start()?;
    assert_eq!(jvm.property("round")?.as_deref(), Some("first"));
    Ok(())
}

fn a_bad_option_is_an_error_and_the_process_lives() -> Outcome {
    for (option, complaint) in [
        ("-Xnonsense", "-Xnonsense"),
        ("-XX:+NoSuchFlag", "NoSuchFlag"),
        ("-Xmxlots", "-Xmxlots"),
        ("-Xmx1k", "heap"),
        ("-Xss1k", "stack size"),
        ("-agentlib:no-such-agent", "no-such-agent"),
        ("-javaagent:no-such.jar", "no-such.jar"),
        ("--add-modules=no.such.module", "no.such.module"),
        ("--limit-modules=no.such.module -verbose:gc", "no.such.module not found"),
        ("-Djava.system.class.loader=NoSuchLoader", "NoSuchLoader"),
    ] {
        let (status, stdout, stderr) =
            Child::of(print_failure_of_option).env("OPTION", option).finish();
        assert!(status.success(), "{option}: {status}\n{stdout}\n{stderr}");
        // Java code and agents print for themselves too, so only the error's own line counts.
        let error = stdout.lines().last().unwrap_or_default();
        assert_mentions(error, "the JVM failed to start");
        assert_mentions(error, complaint);
    }
    Ok(())
}

fn print_failure_of_option() -> Outcome {
    let error = builder().option(std::env::var("OPTION")?).start().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Jvm);
    assert_mentions(Jvm::shared().unwrap_err(), "one try");
    println!("{error}");
    Ok(())
}

fn what_a_starting_jvm_prints_gets_through() -> Outcome {
    assert_mentions(Child::of(start_verbosely).output(), "java.lang.Object");
    Ok(())
}

fn start_verbosely() -> Outcome {
    builder().option("-verbose:class").start()?;
    Ok(())
}
