//! Starts the process's one JVM, or joins the one that is running.

pub mod class_path;
mod create;
mod hooks;
mod installations;
mod library;
mod locate;
mod settings;

use parking_lot::Mutex;

pub use locate::Discovery;
pub use settings::Settings;

use super::thread::hotspot;
use super::{Env, Runtime, attach};
use crate::error::{Error, Result, error};

/// Where the running JVM came from.
#[derive(Clone, Debug)]
pub struct Origin {
    pub discovery: Discovery,
    /// The defaults, for a JVM that we joined.
    pub settings: Settings,
}

enum State {
    Fresh,
    Running(Origin),
    /// HotSpot keeps options and half-built state from a failed start, so there is no second try.
    Failed(Error),
}

static STATE: Mutex<State> = Mutex::new(State::Fresh);

/// The JVM, started with `settings` if none is running.
///
/// A running JVM satisfies the default settings, and those that it was started with.
pub fn start(settings: &Settings) -> Result<&'static Runtime> {
    let runtime = match Runtime::get() {
        Some(runtime) => runtime,
        None => start_or_join(settings)?,
    };
    if *settings == Settings::default() || *settings == runtime.origin.settings {
        return Ok(runtime);
    }
    let by = if runtime.origin.discovery == Discovery::Joined {
        "started by other code"
    } else {
        "started with other settings"
    };
    Err(error!(
        Jvm,
        "a JVM is already running in this process, {by}, so this class path, home and options cannot apply; \
         use Jvm::shared() to work with it as it is"
    ))
}

fn start_or_join(settings: &Settings) -> Result<&'static Runtime> {
    let mut state = STATE.lock();
    if let Some(runtime) = Runtime::get() {
        return Ok(runtime);
    }
    let origin = match (&*state, library::running_vm()) {
        (State::Running(origin), _) => origin.clone(),
        (State::Failed(error), _) => {
            return Err(error
                .clone()
                .context("a process gets one try at starting a JVM, and earlier"));
        }
        (State::Fresh, Some(vm)) => {
            // SAFETY: `JNI_GetCreatedJavaVMs` gave this JVM.
            unsafe { attach::set_vm(vm) };
            Origin { discovery: Discovery::Joined, settings: Settings::default() }
        }
        (State::Fresh, None) => {
            let options = settings.jvm_options()?;
            let (library, discovery) = locate::locate(settings.java_home.as_deref())?;
            create::create(library::load(&library)?, options)
                .inspect_err(|error| *state = State::Failed(error.clone()))?;
            Origin { discovery, settings: settings.clone() }
        }
    };
    *state = State::Running(origin.clone());
    let env = Env::current()?;
    let runtime = Runtime::initialize(&env, origin)?;
    // Any other JVM is only a little slower.
    let _ = hotspot::probe(&env);
    // The first sight of a class needs heap, and these must be known when there is none.
    for name in
        ["OutOfMemoryError", "StackOverflowError", "ClassNotFoundException", "NoClassDefFoundError"]
    {
        env.load_class(&format!("java.lang.{name}"), None)?;
    }
    Ok(runtime)
}
