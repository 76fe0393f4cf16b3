//! Time limits, which one thread keeps for all.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex, MutexGuard};

use super::interrupt::{Canceller, Scope};
use crate::error::{Error, ErrorKind, Result};
use crate::vm::spawn_thread;

/// Runs `calls` on this thread, and interrupts it in Java if that takes longer than `limit`.
///
/// ```
/// use jcall::{ErrorKind, java, task};
/// use std::time::Duration;
///
/// let slow = task::timeout(Duration::from_millis(50), || java!(Thread::sleep(60_000);));
/// assert_eq!(slow.unwrap_err().kind(), ErrorKind::TimedOut);
/// ```
///
/// **Code that ignores interrupts runs on,** and this returns only when it does. The interrupt never
/// outlasts `calls`. Timeouts nest, and each reports only its own limit.
///
/// # Errors
///
/// - [`ErrorKind::TimedOut`] if it interrupted, whatever `calls` then gave, since interrupted code may
///   return a part of its result. [`Error::exception`] has what Java threw, if it threw.
/// - Otherwise those of `calls`, and of [`Jvm::shared`](crate::Jvm::shared), which comes first.
pub fn timeout<T>(limit: Duration, calls: impl FnOnce() -> Result<T>) -> Result<T> {
    let scope = Scope::enter()?;
    let deadline = Instant::now().checked_add(limit);
    let _alarm = deadline.map(|deadline| Alarm::set(deadline, scope.canceller())).transpose()?;
    let result = calls();
    if !scope.end() {
        return result;
    }
    let message = format!("timed out after {limit:?}");
    Err(match result {
        Ok(_) => Error::new(ErrorKind::TimedOut, message),
        Err(error) => error.context_as(ErrorKind::TimedOut, message),
    })
}

static TIMER: Mutex<Timer> =
    Mutex::new(Timer { alarms: BTreeMap::new(), last_number: 0, wakes_at: None });
static WAKES_SOONER: Condvar = Condvar::new();

struct Timer {
    alarms: BTreeMap<(Instant, u64), Canceller>,
    /// Zero until the thread has been started.
    last_number: u64,
    /// This stays when its alarm is removed, so that a run of quick calls does not wake the thread.
    wakes_at: Option<Instant>,
}

/// Cancels a scope at a deadline, unless it is dropped before.
struct Alarm((Instant, u64));

impl Alarm {
    fn set(deadline: Instant, canceller: Canceller) -> Result<Self> {
        let mut timer = TIMER.lock();
        if timer.last_number == 0 {
            spawn_thread("jcall-timer", keep_time)?;
        }
        timer.last_number += 1;
        let key = (deadline, timer.last_number);
        timer.alarms.insert(key, canceller);
        if timer.wakes_at.is_none_or(|planned| deadline < planned) {
            timer.wakes_at = Some(deadline);
            WAKES_SOONER.notify_one();
        }
        Ok(Self(key))
    }
}

impl Drop for Alarm {
    fn drop(&mut self) {
        TIMER.lock().alarms.remove(&self.0);
    }
}

fn keep_time() {
    let mut timer = TIMER.lock();
    loop {
        match timer.wakes_at {
            None => WAKES_SOONER.wait(&mut timer),
            Some(time) if time > Instant::now() => drop(WAKES_SOONER.wait_until(&mut timer, time)),
            Some(time) => {
                let due = timer.alarms.first_entry().filter(|first| first.key().0 <= time);
                let due = due.map(|first| first.remove());
                timer.wakes_at = timer.alarms.keys().next().map(|&(deadline, _)| deadline);
                MutexGuard::unlocked(&mut timer, || due.map(Canceller::cancel));
            }
        }
    }
}
