//! The thread that takes Java's records and calls the logger.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use log::{Level, LevelFilter, Record};

use super::bridges::{APIS, Api};
use crate::error::Result;
use crate::logging::fallback;
use crate::vm::{ArrayRef, Env, Global, Operand, Outcome, callback, helper, shared, spawn_thread};

/// Has Java's logs forwarded from now on, unless they are already.
pub fn start_forwarding() -> Result<()> {
    let env = Env::current()?;
    let installed = helper!(Forwarder::install).call_static(&env, [max_level()]);
    let installed = installed.map_err(|error| error.context("Java's logs cannot be forwarded"))?;
    let Some(forwarder) = installed.into_local() else { return Ok(()) };
    if helper!(Forwarder::hasHandler).call(&env, &forwarder, [])?.bits() == 0 {
        fallback!(Info, "java.util.logging has another LogManager, and so is not forwarded");
    }
    let mut reader = Reader {
        forwarder: forwarder.into_global()?,
        was_last_wanted: true,
        checked_class_path: None,
        unreported: APIS.iter().collect(),
    };
    // A short program would be over before the thread came to this.
    let checked = reader.report_missing_bridges(&env);
    spawn_thread("jcall-logs", move || reader.run()).and(checked)
}

fn max_level_filter() -> LevelFilter {
    log::max_level().min(log::STATIC_MAX_LEVEL)
}

fn max_level<'a>() -> Operand<'a> {
    Operand::Scalar((max_level_filter() as i32).into())
}

struct Reader {
    forwarder: Global,
    was_last_wanted: bool,
    checked_class_path: Option<String>,
    unreported: Vec<&'static Api>,
}

impl Reader {
    fn run(mut self) {
        loop {
            // The heap may be full for a while, or the JVM may have been shut down.
            if self.forward_one().is_err() {
                std::thread::sleep(Duration::from_millis(shared::Records::TICK_MILLIS as u64));
            }
        }
    }

    fn forward_one(&mut self) -> Result<()> {
        let env = &Env::current()?;
        let was_wanted = Operand::Scalar(std::mem::replace(&mut self.was_last_wanted, true).into());
        let next =
            helper!(Forwarder::next).call(env, &self.forwarder, [max_level(), was_wanted])?;
        let Some(parts) = next.into_local() else { return self.while_idle(env) };
        let parts = ArrayRef::expect(env, &parts)?;
        let part =
            |index| Outcome::from(parts.get(index)?).text(env).map(Option::unwrap_or_default);
        let (target, level, message) = (part(0)?, part(1)?.parse(), part(2)?);
        let level = Level::iter().find(|&it| level == Ok(it as usize)).unwrap_or(Level::Error);
        self.was_last_wanted = log(&target, level, &message);
        Ok(())
    }

    fn while_idle(&mut self, env: &Env) -> Result<()> {
        let dropped = helper!(Forwarder::takeDropped).call(env, &self.forwarder, [])?.bits();
        if dropped > 0 {
            let waiting = shared::Records::CAPACITY;
            fallback!(
                Warn,
                "{dropped} of Java's records were lost, as {waiting} were waiting for the logger"
            );
        }
        self.report_missing_bridges(env)
    }

    /// It waits until a warning would be heard, and looks again when the class path has grown.
    fn report_missing_bridges(&mut self, env: &Env) -> Result<()> {
        if max_level_filter() < Level::Warn {
            return Ok(());
        }
        let class_path = Some(env.property("java.class.path")?.unwrap_or_default());
        if self.checked_class_path == class_path {
            return Ok(());
        }
        self.checked_class_path = class_path;
        let has = |file: &str| {
            let found = helper!(Forwarder::isOnClassPath).call_static(env, [Operand::Text(file)]);
            found.is_ok_and(|found| found.bits() != 0)
        };
        let is_set = |name: &&str| matches!(env.property(name), Ok(Some(_)));
        let is_missing =
            |api: &mut &Api| api.lacks_back_end(has) && !api.properties.iter().any(is_set);
        self.unreported.extract_if(.., is_missing).for_each(Api::report_missing_bridge);
        Ok(())
    }
}

/// Says whether the logger wanted the record.
fn log(target: &str, level: Level, message: &str) -> bool {
    let log = |record: &Record<'_>| {
        let is_wanted = level <= max_level_filter() && log::logger().enabled(record.metadata());
        if is_wanted {
            log::logger().log(record);
        }
        is_wanted
    };
    let log = || {
        log(&Record::builder().target(target).level(level).args(format_args!("{message}")).build())
    };
    catch_unwind(AssertUnwindSafe(log)).map_err(callback::panic_error).unwrap_or(true)
}
