//! A lock between processes: a file that its holder keeps touching.
//!
//! `File::lock` would need Rust 1.89. Here the lock of a process that was killed goes stale, and
//! is taken over. Two waiters can take it over at once, which costs a needless run of Maven.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, SystemTime};

const POLL_EVERY: Duration = Duration::from_millis(50);
const TOUCH_EVERY: Duration = Duration::from_secs(1);
const STALE_AFTER: Duration = Duration::from_secs(10);

pub struct Lock {
    path: PathBuf,
    /// Dropping it ends the thread that touches the file.
    _held: Sender<()>,
}

impl Lock {
    /// Waits for the lock, and calls `on_wait` first if it has to.
    pub fn acquire(path: PathBuf, on_wait: impl FnOnce()) -> io::Result<Self> {
        let mut on_wait = Some(on_wait);
        let file = loop {
            match File::create_new(&path) {
                Err(why) if why.kind() == ErrorKind::AlreadyExists => {}
                created => break created?,
            }
            if is_stale(&path) {
                match fs::remove_file(&path) {
                    Err(why) if why.kind() != ErrorKind::NotFound => return Err(why),
                    _ => continue,
                }
            }
            on_wait.take().into_iter().for_each(|report| report());
            thread::sleep(POLL_EVERY);
        };
        let (held, released) = mpsc::channel();
        let lock = Self { path, _held: held };
        thread::Builder::new().name("jcall-maven-lock".into()).spawn(move || {
            while released.recv_timeout(TOUCH_EVERY) == Err(RecvTimeoutError::Timeout) {
                let _ = file.set_modified(SystemTime::now());
            }
        })?;
        Ok(lock)
    }
}

/// A time far in the future is stale too: the clock was set back.
fn is_stale(path: &Path) -> bool {
    let touched = path.symlink_metadata().and_then(|about| about.modified());
    touched.is_ok_and(|time| time.elapsed().unwrap_or_else(|ahead| ahead.duration()) > STALE_AFTER)
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
