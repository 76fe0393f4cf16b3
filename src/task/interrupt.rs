//! Interrupts that reach a thread only within a scope, and end with it.
//!
//! A thread has one interrupt flag for all its scopes. It is set and cleared under one lock, so no
//! interrupt can arrive after its scope has ended.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::sync::{Arc, Weak};
use std::time::Duration;

use parking_lot::Mutex;

use super::pool::Pool;
use crate::error::Result;
use crate::handle::{Jvm, Object};
use crate::logging::fallback;
use crate::vm::{Env, Operand, helper};

/// An interrupt closes the channel that its thread is waiting on, which can itself block. So it is sent
/// neither by the timer nor by an executor.
static SENDERS: Pool = Pool::new("jcall-interrupt", 4);

thread_local! {
    static CURRENT: RefCell<Weak<Mutex<Target>>> = const { RefCell::new(Weak::new()) };
}

/// A thread that is in at least one scope.
struct Target {
    thread: Object,
    /// Outermost first, and so in the order of their numbers.
    open: Vec<u64>,
    /// Those of them that have been cancelled.
    cancelled: Vec<u64>,
    last_number: u64,
    /// Whether the flag was set here. If someone else set it first, it is not ours to clear.
    owns_flag: bool,
}

impl Target {
    fn raise(&mut self, env: &Env) {
        let raised =
            helper!(Interrupts::raise).call_static(env, [Operand::Instance(&self.thread.0)]);
        // `interrupt` sets the flag even when closing a channel fails.
        self.owns_flag |= raised.map_or(true, |raised| raised.bits() != 0);
    }

    /// A call may have used up the interrupt of a scope that is still open, and still cancelled.
    fn raise_for_outer_scopes(&mut self) {
        if !self.cancelled.is_empty()
            && let Ok(env) = Env::current()
        {
            self.raise(&env);
        }
    }
}

/// The time during which the current thread may be interrupted. It ends when it is dropped.
pub struct Scope {
    canceller: Canceller,
    _stays_on_its_thread: PhantomData<*const ()>,
}

/// Cancels a scope from any thread.
#[derive(Clone)]
pub struct Canceller {
    target: Arc<Mutex<Target>>,
    number: u64,
}

impl Scope {
    /// Starts the JVM if none is running, as the calls within would.
    pub fn enter() -> Result<Self> {
        let outer = CURRENT.try_with(|current| current.borrow().upgrade()).ok().flatten();
        // A canceller can outlive the last scope, after which a carrier may run another virtual thread.
        let target = match outer.filter(|target| !target.lock().open.is_empty()) {
            Some(target) => target,
            None => Self::new_target()?,
        };
        let mut locked = target.lock();
        locked.last_number += 1;
        let number = locked.last_number;
        locked.open.push(number);
        locked.raise_for_outer_scopes();
        drop(locked);
        Ok(Self { canceller: Canceller { target, number }, _stays_on_its_thread: PhantomData })
    }

    fn new_target() -> Result<Arc<Mutex<Target>>> {
        Jvm::shared()?;
        let env = &Env::current()?;
        let thread = helper!(Interrupts::current).call_static(env, [])?.expect_local()?;
        let (thread, open, cancelled) = (Object::from_local(thread)?, Vec::new(), Vec::new());
        let target = Target { thread, open, cancelled, last_number: 0, owns_flag: false };
        let target = Arc::new(Mutex::new(target));
        let _ = CURRENT.try_with(|current| current.replace(Arc::downgrade(&target)));
        Ok(target)
    }

    pub fn canceller(&self) -> Canceller {
        self.canceller.clone()
    }

    /// Ends the scope, and says whether it was cancelled.
    pub fn end(&self) -> bool {
        let Canceller { target, number } = &self.canceller;
        let mut target = target.lock();
        if target.open.pop_if(|innermost| innermost == number).is_none() {
            return false;
        }
        let place = target.cancelled.iter().rposition(|cancelled| cancelled == number);
        let was_cancelled = place.map(|place| target.cancelled.remove(place)).is_some();
        target.raise_for_outer_scopes();
        if target.cancelled.is_empty() && std::mem::take(&mut target.owns_flag) {
            clear_flag();
        }
        was_cancelled
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        self.end();
    }
}

impl Canceller {
    /// Has the scope's thread interrupted in a moment, if the scope is still open then.
    pub fn cancel(self) {
        if let Err(error) = SENDERS.run(move || self.interrupt()) {
            fallback!(in background, Warn, "a Java call could not be interrupted: {error}");
        }
    }

    fn interrupt(&self) {
        loop {
            let env = Env::current();
            let mut target = self.target.lock();
            if target.open.binary_search(&self.number).is_err() {
                return;
            }
            if let Ok(env) = env {
                target.cancelled.push(self.number);
                return target.raise(&env);
            }
            drop(target);
            // A full heap refuses to attach this thread, and the call that fills it must still end.
            std::thread::sleep(Duration::from_millis(100));
        }
    }
}

/// Clears the current thread's interrupt flag.
pub fn clear_flag() {
    // The JVM has shut down, or has an exception of other code pending, if this fails.
    let _ =
        Env::current().and_then(|env| helper!(Interrupts::clear).call_static(&env, []).map(drop));
}
