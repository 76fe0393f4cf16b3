//! The thread that empties the slots which an idle thread has released, so that Java can collect
//! their objects. It sleeps while there are none.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{OnceLock, mpsc};
use std::thread::{self, Thread};
use std::time::Duration;

use super::table;
use crate::error::{Error, Result};
use crate::vm::Env;

/// A busy thread empties its own slots sooner, and for less.
const DELAY: Duration = Duration::from_millis(10);

static SWEEPER: OnceLock<Thread> = OnceLock::new();
static IS_PARKED: AtomicBool = AtomicBool::new(false);

/// Returns once the thread is attached, which it could not count on later with a full heap.
pub(super) fn start() -> Result<()> {
    let (report, attached) = mpsc::channel();
    let run = move || match Env::current() {
        Ok(env) => {
            SWEEPER.get_or_init(thread::current);
            let _ = report.send(Ok(()));
            sweep_for_good(&env)
        }
        Err(error) => drop(report.send(Err(error))),
    };
    thread::Builder::new().name("jcall-sweeper".into()).stack_size(1 << 20).spawn(run)?;
    attached.recv().map_err(Error::other)?
}

fn sweep_for_good(env: &Env) -> ! {
    loop {
        // A thread releases and then reads the flag, and this does the two the other way round. All
        // four steps are `SeqCst`, so one side always sees the other.
        IS_PARKED.store(true, Ordering::SeqCst);
        while !table::has_released() && IS_PARKED.load(Ordering::SeqCst) {
            thread::park();
        }
        IS_PARKED.store(false, Ordering::SeqCst);
        thread::sleep(DELAY);
        table::sweep(env);
    }
}

/// Follows the release of a slot.
#[inline(always)]
pub(super) fn wake() {
    if IS_PARKED.load(Ordering::SeqCst) {
        unpark();
    }
}

#[cold]
fn unpark() {
    if IS_PARKED.swap(false, Ordering::SeqCst) {
        SWEEPER.get().inspect(|sweeper| sweeper.unpark());
    }
}
