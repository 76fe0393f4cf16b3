//! Real logging libraries, and Reactor.

use std::fs;
use std::path::Path;

use futures_util::StreamExt;
use jcall::task::Subscription;
use jcall::{Jvm, JvmBuilder, Object, Result, closure, java};
use log::LevelFilter;

use crate::common::support::in_own_process;
use crate::common::{class, thrown};
use crate::logs::{forwarding, lines, record_at, recording};

const NEW: [&str; 4] = [
    "org.slf4j:slf4j-api:2.0.15",
    "org.apache.logging.log4j:log4j-api:2.24.3",
    "commons-logging:commons-logging:1.3.5",
    "io.projectreactor:reactor-core:3.7.9",
];

/// Log4j has no bridge to java.util.logging yet, and the one to SLF4J brings SLF4J 1.7.
const OLD: [&str; 2] =
    ["org.apache.logging.log4j:log4j-api:2.17.1", "commons-logging:commons-logging:1.2"];

fn with(libraries: &'static [&str]) -> impl FnOnce() -> JvmBuilder {
    || libraries.iter().fold(recording(LevelFilter::Debug)(), JvmBuilder::maven)
}

fn each_api_gives_one_record() -> Result<()> {
    let loggers: [Object; 3] = [
        java!(org::slf4j::LoggerFactory::getLogger("slf4j"))?,
        java!(org::apache::logging::log4j::LogManager::getLogger("log4j"))?,
        java!(org::apache::commons::logging::LogFactory::getLog("commons"))?,
    ];
    let failure: Object = java!(java::io::IOException::new("lost"))?;
    for (logger, name) in loggers.iter().zip(["slf4j", "log4j", "commons"]) {
        assert!(!java!(logger.isTraceEnabled() as bool)?, "{name}");
        java! { logger.debug("it's {0}"); logger.warn("fig"); logger.error("failed", &failure); }?;
        let expected =
            ["DEBUG _: it's {0}", "WARN _: fig", "ERROR _: failed\njava.io.IOException: lost"];
        assert_eq!(lines(3), expected.map(|line| line.replace('_', name)));
    }
    loggers[..2].iter().try_for_each(|logger| java!(logger.info("{} pears", 3);))?;
    assert_eq!(lines(2), ["INFO slf4j: 3 pears", "INFO log4j: 3 pears"]);
    Ok(())
}

async fn a_flux_is_a_stream() -> Result<()> {
    let flux = Jvm::shared()?.class("reactor.core.publisher.Flux")?;
    let numbers: Subscription<i32> = java!(flux.range(0, 1000))?;
    assert!(numbers.map(Result::unwrap).collect::<Vec<_>>().await.into_iter().eq(0..1000));

    let failure: Object = java!(flux.error(java!(java::io::IOException::new() as Object)?))?;
    let mut failing: Subscription<String> = java!(flux.just("pear").concatWith(failure))?;
    assert_eq!(failing.next().await.unwrap()?, "pear");
    assert_eq!(thrown(failing.next().await.unwrap()), "java.io.IOException");
    assert!(failing.next().await.is_none());

    let cancelled: Object = java!(java::util::concurrent::CountDownLatch::new(1))?;
    let latch = cancelled.clone();
    let on_cancel = closure(move || java!(latch.countDown();));
    let mut ticks: Subscription<i64> = java!(flux.interval(crate::SHORT).doOnCancel(on_cancel))?;
    assert_eq!([ticks.next().await.unwrap()?, ticks.next().await.unwrap()?], [0, 1]);
    drop(ticks);
    java!(cancelled.await();)
}

#[test]
#[ignore = "needs Maven"]
fn todays_apis_are_forwarded_and_a_flux_is_a_stream() {
    forwarding(with(&NEW), || {
        each_api_gives_one_record()?;
        tokio::runtime::Runtime::new()?.block_on(a_flux_is_a_stream())
    });
}

#[test]
#[ignore = "needs Maven"]
fn older_apis_are_forwarded() {
    forwarding(with(&OLD), each_api_gives_one_record);
}

#[test]
#[ignore = "needs Maven"]
fn a_back_end_of_the_users_is_left_alone() {
    let printed = forwarding(with(&["ch.qos.logback:logback-classic:1.5.18"]), || {
        java!(org::slf4j::LoggerFactory::getLogger("shop").info("pear");)?;
        assert_eq!(lines(0), [""; 0]);
        Ok(())
    });
    assert!(printed.is_none_or(|printed| printed.contains("INFO shop -- pear")));
}

#[test]
#[ignore = "needs Maven"]
fn a_back_end_is_seen_in_any_jar_or_folder_of_the_class_path() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let gets_bridge = |entry: &Path| {
        let builder = NEW.iter().fold(Jvm::builder(), JvmBuilder::maven).class_path(entry);
        let jars = builder.forward_logs().resolve_class_path().unwrap();
        jars.iter().any(|jar| jar.ends_with("slf4j-jdk14-2.0.15.jar"))
    };
    let jar = folder.path().join("own.jar");
    // So many entries make it a zip64.
    for (script, others) in [("", 0), ("#!/bin/sh\n", 3), ("", 70_000)] {
        let bytes: Vec<u8> = class("fixtures.Work").call_static("providerJar", others)?;
        fs::write(&jar, [script.as_bytes(), &bytes].concat())?;
        assert!(!gets_bridge(&jar), "{script} {others}");
        fs::write(&jar, &bytes[bytes.len() - 40..])?;
        assert!(gets_bridge(&jar), "a broken jar has nothing");
    }
    let services = folder.path().join("META-INF/services");
    fs::create_dir_all(&services)?;
    fs::write(services.join("org.slf4j.spi.SLF4JServiceProvider"), "")?;
    assert!(!gets_bridge(folder.path()));
    Ok(())
}

#[test]
#[ignore = "needs Maven"]
fn without_maven_each_missing_jar_is_named_once() {
    in_own_process(|| {
        let jars = jcall::maven::resolve(NEW).unwrap();
        let jvm = Jvm::builder().class_path(&jars[0]).forward_logs().start().unwrap();
        record_at(LevelFilter::Warn);
        let [first] = &lines(1)[..] else { panic!("more than one record") };
        assert!(first.contains("SLF4J 2 is not forwarded; add org.slf4j:slf4j-jdk14"), "{first}");
        jvm.add_class_path(&jars[1]).unwrap();
        let [second] = &lines(1)[..] else { panic!("more than one record") };
        assert!(second.contains("add org.apache.logging.log4j:log4j-to-jul"), "{second}");
    });
}
