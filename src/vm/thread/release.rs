//! Releases references on behalf of any thread, in any state.

use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::Mutex;

use crate::vm::Env;

type Release = Box<dyn FnOnce(&Env) + Send>;

struct Backlog {
    releases: Vec<Release>,
    has_worker: bool,
}

static BACKLOG: Mutex<Backlog> = Mutex::new(Backlog { releases: Vec::new(), has_worker: false });
/// Whether releases are waiting because no worker could be started or attached.
static IS_STALLED: AtomicBool = AtomicBool::new(false);

impl Env {
    /// Runs `release`, which must allow for a pending exception, on this thread or on another.
    #[inline]
    pub(in crate::vm) fn release(release: impl FnOnce(&Self) + Send + 'static) {
        // In a thread-local's destructor, Windows can deadlock a thread that waits for the JVM or for
        // another thread. A thread that is ending is in one, and a thread that is not attached may be.
        #[cfg(windows)]
        let env = Self::if_attached().filter(|_| !super::exit::windows::is_thread_ending());
        #[cfg(not(windows))]
        let env = Self::for_release().ok();
        let Some(env) = env else { return hand_over(Box::new(release)) };
        release(&env);
        if IS_STALLED.load(Ordering::Relaxed) {
            release_backlog(&env);
        }
    }
}

#[cold]
fn hand_over(release: Release) {
    let mut backlog = BACKLOG.lock();
    backlog.releases.push(release);
    if backlog.has_worker {
        return;
    }
    let worker =
        std::thread::Builder::new().name("jcall-release".into()).stack_size(1 << 20).spawn(work);
    backlog.has_worker = worker.is_ok();
    IS_STALLED.store(worker.is_err(), Ordering::Relaxed);
    drop(backlog);
    if let Ok(worker) = worker
        && !cfg!(windows)
    {
        let _ = worker.join();
    }
}

/// A full heap refuses to attach the worker, and the backlog may be what fills it. A thread that is
/// attached then takes over, at the latest when it drops its `OutOfMemoryError`.
fn work() {
    let env = Env::for_release();
    loop {
        let mut backlog = BACKLOG.lock();
        let Some(env) = env.as_ref().ok().filter(|_| !backlog.releases.is_empty()) else {
            IS_STALLED.store(!backlog.releases.is_empty(), Ordering::Relaxed);
            backlog.has_worker = false;
            return;
        };
        drop(backlog);
        release_backlog(env);
    }
}

#[cold]
fn release_backlog(env: &Env) {
    IS_STALLED.store(false, Ordering::Relaxed);
    let releases = std::mem::take(&mut BACKLOG.lock().releases);
    releases.into_iter().for_each(|release| release(env));
}
