//! Tells the `log` crate, if its feature is on, whenever jcall takes a slower or poorer way.

use std::fmt::Arguments;

#[derive(Clone, Copy, Debug)]
pub enum Level {
    /// Something failed or ran short, and the user may be able to mend it.
    Warn,
    /// The fallback is normal for this JVM or this call.
    Info,
}

/// Logs a fallback, given the name of a [`Level`] and a format string.
///
/// This runs the user's logger, so hold no lock. Within a call of the user's, which that logger may
/// itself be making, write `fallback!(in background, ..)`, which logs from another thread.
/// `fallback!(once, ..)` does that only the first time.
macro_rules! fallback {
    (once, $level:ident, $($format:tt)+) => {{
        static ONCE: std::sync::Once = std::sync::Once::new();
        ONCE.call_once(|| fallback!(in background, $level, $($format)+));
    }};
    (in background, $level:ident, $($format:tt)+) => {
        $crate::logging::record_in_background(
            $crate::logging::Level::$level,
            format_args!($($format)+),
        )
    };
    ($level:ident, $($format:tt)+) => {
        $crate::logging::record($crate::logging::Level::$level, format_args!($($format)+))
    };
}
pub(crate) use fallback;

#[cfg(feature = "log")]
impl From<Level> for log::Level {
    fn from(level: Level) -> Self {
        match level {
            Level::Warn => Self::Warn,
            Level::Info => Self::Info,
        }
    }
}

#[cfg(feature = "log")]
#[cold]
pub fn record(level: Level, message: Arguments<'_>) {
    // A logger that panics must not end a thread of ours, nor fail a call that would have worked.
    let log = || log::log!(target: "jcall", level.into(), "{message}");
    let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(log));
}

#[cfg(feature = "log")]
#[cold]
pub fn record_in_background(level: Level, message: Arguments<'_>) {
    if log::Level::from(level) <= log::max_level() {
        let (message, thread) = (message.to_string(), std::thread::Builder::new());
        let _ =
            thread.name("jcall-log".into()).spawn(move || record(level, format_args!("{message}")));
    }
}

#[cfg(not(feature = "log"))]
pub fn record(_: Level, _: Arguments<'_>) {}

#[cfg(not(feature = "log"))]
pub use record as record_in_background;
