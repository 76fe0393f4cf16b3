//! Starts the process's one JVM, or joins the one that is running.

mod additions;
mod argfile;
mod create;
mod encoding;
mod hooks;
mod installations;
mod launcher;
mod library;
mod locale;
mod locate;
mod merge;
mod options;
mod settings;
mod startup_cache;

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use parking_lot::Mutex;

pub use additions::Additions;
#[cfg(feature = "build")]
pub use merge::library_options;
pub use settings::Settings;

use self::create::Attempt;
use self::library::OtherVm;
use super::bootstrap::methods::BootstrapMethod;
use super::{Discovery, Env, Origin, Policy, Runtime, attach};
use crate::error::{Error, Result, error};

enum State {
    Fresh,
    Running(Origin),
    /// HotSpot keeps options and half-built state from a failed start, so there is no second try.
    Failed(Error),
}

/// How long to wait for a JVM that other code is starting. One whose start has aborted never ends it.
const LONGEST_WAIT: Duration = Duration::from_secs(30);

static STATE: Mutex<State> = Mutex::new(State::Fresh);
/// What the running JVM was started with. Of one that we joined, it has only jcall's own choices.
static APPLIED: OnceLock<Settings> = OnceLock::new();

/// The JVM, once it has the jars of the additions. One that is joined gets them after it is known.
static COMPLETE: OnceLock<&'static Runtime> = OnceLock::new();

#[inline]
pub fn complete() -> Option<&'static Runtime> {
    COMPLETE.get().copied()
}

/// The JVM, started with `settings` and `additions` if none is running.
///
/// A running JVM satisfies the default settings, and those that it was started with.
pub fn start(settings: &Settings, additions: &Additions) -> Result<&'static Runtime> {
    let runtime = match Runtime::get() {
        Some(runtime) => runtime,
        None => start_or_join(settings, additions)?,
    };
    if complete().is_none() && runtime.origin.discovery == Discovery::Joined {
        additions.append_jars(&Env::current()?)?;
    }
    COMPLETE.get_or_init(|| runtime);
    let applied = APPLIED.get_or_init(Settings::default);
    if *settings == Settings::default() || settings == applied {
        return Ok(runtime);
    }
    let by = if runtime.origin.discovery == Discovery::Joined {
        "started by other code"
    } else if *applied == Settings::default() {
        "started with the defaults, as the first java! or Jvm::shared() does unless start comes before it"
    } else {
        "started with other settings"
    };
    let class_path =
        |settings: &Settings| settings.class_path_entries(&Additions::default()).ok().flatten();
    let adds_classes =
        class_path(settings).is_some_and(|wanted| Some(wanted) != class_path(applied));
    let remedy = if adds_classes { ", and its add_class_path to give it more classes" } else { "" };
    Err(error!(
        Jvm,
        "a JVM is already running in this process, {by}, so this class path, home and options cannot apply; \
         use Jvm::shared() to work with it as it is{remedy}"
    ))
}

fn start_or_join(settings: &Settings, additions: &Additions) -> Result<&'static Runtime> {
    let mut state = STATE.lock();
    if let Some(runtime) = Runtime::get() {
        return Ok(runtime);
    }
    let policy = Policy::read(settings.keeps_calls_cold)?;
    let (origin, late_properties) = match &*state {
        State::Running(origin) => (origin.clone(), Vec::new()),
        State::Failed(error) => {
            return Err(error
                .clone()
                .context("a process gets one try at starting a JVM, and earlier"));
        }
        State::Fresh => create_or_wait(settings, additions, &mut state)?,
    };
    *state = State::Running(origin.clone());
    let env = Env::current()?;
    // SAFETY: GetVersion needs only an attached thread. Java 10 to 18 say 10.
    if unsafe { jni!(env, GetVersion) } < jni::sys::JNI_VERSION_10 {
        let oldest = locate::OLDEST_JAVA;
        return Err(error!(
            Jvm,
            "the Java in this process is too old; jcall needs {oldest} or later"
        ));
    }
    policy.apply();
    let runtime = Runtime::initialize(&env, origin)?;
    policy.prepare(&env);
    // The first sight of a class needs heap, and these must be known when there is none.
    for name in
        ["OutOfMemoryError", "StackOverflowError", "ClassNotFoundException", "NoClassDefFoundError"]
    {
        env.load_class(&format!("java.lang.{name}"), None)?;
    }
    // A stack trace needs this, which would be lost to all of Java if a full heap broke its initializer.
    BootstrapMethod::find(&env, c"java/io/PrintWriter", c"flush", c"()V", false)?;
    late_properties.iter().try_for_each(|(name, value)| env.set_property(name, value))?;
    Ok(runtime)
}

/// Creates the JVM, or waits until the one of other code has started. That may be another copy of
/// this crate, which shares no lock with this one. It also gives the properties that are yet to be set.
fn create_or_wait(
    settings: &Settings,
    additions: &Additions,
    state: &mut State,
) -> Result<(Origin, Vec<(String, String)>)> {
    let (began, mut is_beaten) = (Instant::now(), false);
    while began.elapsed() < LONGEST_WAIT {
        match library::other_vm() {
            Some(OtherVm { has_started: Some(false), .. }) => {}
            Some(OtherVm { has_started: None, .. }) if is_beaten => break,
            Some(OtherVm { vm, .. }) => {
                // SAFETY: `JNI_GetCreatedJavaVMs` gave this JVM.
                unsafe { attach::set_vm(vm) };
                let keeps_calls_cold = settings.keeps_calls_cold;
                APPLIED.get_or_init(|| Settings { keeps_calls_cold, ..Settings::default() });
                return Ok((
                    Origin { discovery: Discovery::Joined, options: Vec::new() },
                    Vec::new(),
                ));
            }
            // Since Java 21, only another try tells a JVM that is starting from one that has failed to.
            None => {
                let mut plan = settings.plan(additions)?;
                let (given, bundled) = (&settings.java_home, &additions.bundled_home);
                let found =
                    locate::locate(given.as_deref(), bundled.as_deref(), plan.variant.as_deref())?;
                if additions.uses_startup_cache {
                    startup_cache::apply(&found, &mut plan);
                }
                match create::create(&found, &plan)? {
                    Attempt::Created => {
                        APPLIED.get_or_init(|| settings.clone());
                        let origin =
                            Origin { discovery: found.discovery, options: plan.users_options };
                        return Ok((origin, plan.late_properties));
                    }
                    Attempt::Beaten => is_beaten = true,
                    Attempt::Failed(error) => {
                        *state = State::Failed(error.clone());
                        return Err(error);
                    }
                }
            }
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    Err(error!(Jvm, "other code in this process is still starting a JVM; try again once it has"))
}
