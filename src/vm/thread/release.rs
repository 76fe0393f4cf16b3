//! Releases references on behalf of any thread, in any state.

use parking_lot::Mutex;

use crate::vm::Env;

type Release = Box<dyn FnOnce(&Env) + Send>;

struct Backlog {
    releases: Vec<Release>,
    has_worker: bool,
}

static BACKLOG: Mutex<Backlog> = Mutex::new(Backlog { releases: Vec::new(), has_worker: false });

impl Env {
    /// Runs `release`, which must allow for a pending exception, on this thread or on another.
    #[inline]
    pub(in crate::vm) fn release(release: impl FnOnce(&Self) + Send + 'static) {
        // On Windows, a thread that is not attached may be in a thread-local's destructor, where it
        // can deadlock if it waits for the JVM or for another thread.
        let env = if cfg!(windows) { Self::if_attached() } else { Self::for_release().ok() };
        match env {
            Some(env) => release(&env),
            None => hand_over(Box::new(release)),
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
    drop(backlog);
    if let Ok(worker) = worker
        && !cfg!(windows)
    {
        let _ = worker.join();
    }
}

/// What cannot be released now, as when the heap is too full to attach, waits for the next worker.
fn work() {
    let env = Env::for_release();
    loop {
        let mut backlog = BACKLOG.lock();
        let Some(env) = env.as_ref().ok().filter(|_| !backlog.releases.is_empty()) else {
            backlog.has_worker = false;
            return;
        };
        let releases = std::mem::take(&mut backlog.releases);
        drop(backlog);
        releases.into_iter().for_each(|release| release(env));
    }
}
