//! Threads that are kept for a while, since each new one has to attach to the JVM.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use parking_lot::{Condvar, Mutex, MutexGuard};

use crate::error::Result;
use crate::vm::{callback, spawn_thread};

const LONGEST_IDLE: Duration = Duration::from_secs(10);

pub struct Pool {
    name: &'static str,
    most_threads: usize,
    state: Mutex<State>,
    has_job: Condvar,
}

struct State {
    jobs: VecDeque<Box<dyn FnOnce() + Send>>,
    threads: usize,
    idle: usize,
}

impl Pool {
    pub const fn new(name: &'static str, most_threads: usize) -> Self {
        let state = Mutex::new(State { jobs: VecDeque::new(), threads: 0, idle: 0 });
        Self { name, most_threads, state, has_job: Condvar::new() }
    }

    /// Runs `job` as soon as a thread is free. It fails only if there is none, and none can be made.
    pub fn run(&'static self, job: impl FnOnce() + Send + 'static) -> Result<()> {
        let mut state = self.state.lock();
        if state.idle <= state.jobs.len() && state.threads < self.most_threads {
            match spawn_thread(self.name, || self.work()) {
                Ok(()) => state.threads += 1,
                Err(error) if state.threads == 0 => return Err(error),
                Err(_) => {}
            }
        }
        state.jobs.push_back(Box::new(job));
        self.has_job.notify_one();
        Ok(())
    }

    fn work(&self) {
        let mut state = self.state.lock();
        loop {
            while let Some(job) = state.jobs.pop_front() {
                let run = || catch_unwind(AssertUnwindSafe(job)).map_err(callback::panic_error);
                let _ = MutexGuard::unlocked(&mut state, run);
            }
            state.idle += 1;
            let wait = self.has_job.wait_for(&mut state, LONGEST_IDLE);
            state.idle -= 1;
            if wait.timed_out() && state.jobs.is_empty() {
                state.threads -= 1;
                return;
            }
        }
    }
}
