//! The thread that meets orders for adapters. It lives only while there are some.
//!
//! While the JVM is short of memory, the orders wait, and each pause is twice as long as the last.

use std::collections::{BTreeSet, VecDeque};
use std::sync::{Arc, Weak};
use std::thread::{self, ThreadId};
use std::time::Duration;

use parking_lot::{Condvar, Mutex};

use super::maker::{MAX_ADAPTERS, Order, Setback};
use crate::logging::fallback;
use crate::vm::thread::resident;

const FIRST_PAUSE: Duration = Duration::from_millis(100);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);
const LONGEST_WAIT: Duration = Duration::from_secs(30);

struct Queue {
    /// An order goes when its method's class is unloaded.
    orders: VecDeque<Weak<Order>>,
    worker: Option<ThreadId>,
    /// What is short, during a pause.
    shortage: Option<String>,
}

static QUEUE: Mutex<Queue> =
    Mutex::new(Queue { orders: VecDeque::new(), worker: None, shortage: None });
static AT_REST: Condvar = Condvar::new();

/// Queues an order, unless too many are waiting or no thread can be started.
pub(super) fn submit(order: &Arc<Order>) -> Option<()> {
    let mut queue = QUEUE.lock();
    if queue.orders.len() >= MAX_ADAPTERS {
        queue.orders.retain(|order| order.strong_count() > 0);
        (queue.orders.len() < MAX_ADAPTERS).then_some(())?;
    }
    if queue.worker.is_none() {
        let thread = thread::Builder::new().name("jcall-adapters".into());
        queue.worker = Some(thread.stack_size(2 << 20).spawn(work).ok()?.thread().id());
    }
    queue.orders.push_back(Arc::downgrade(order));
    Some(())
}

/// Returns once every order so far has been met or given up, or else says why they are put off.
pub(super) fn wait() -> Option<String> {
    // Making an adapter can run a class loader, which can call Rust on the worker's thread, or need a
    // lock that the caller holds.
    let is_busy = |queue: &mut Queue| {
        queue.shortage.is_none()
            && queue.worker.is_some_and(|worker| worker != thread::current().id())
    };
    let mut queue = QUEUE.lock();
    AT_REST.wait_while_for(&mut queue, is_busy, LONGEST_WAIT);
    queue.shortage.clone()
}

fn work() {
    resident::keep_this_library_loaded();
    let mut pause = FIRST_PAUSE;
    while let Some(order) = next_order() {
        let is_retry = pause > FIRST_PAUSE;
        match order.meet(is_retry) {
            Ok(()) => pause = FIRST_PAUSE,
            Err(Setback::Refused(reason)) => {
                static TOLD: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
                let is_new = TOLD.lock().insert(reason.clone());
                if is_new {
                    fallback!(Info, "{}, as are others like them: {reason}", order.state());
                }
            }
            Err(Setback::Failed(reason)) => fallback!(Warn, "{}: {reason}", order.state()),
            Err(Setback::Shortage(reason)) => {
                if !is_retry {
                    fallback!(Warn, "{} for now, as are later ones: {reason}", order.state());
                }
                put_off(order, reason, pause);
                pause = LONGEST_PAUSE.min(2 * pause);
            }
        }
    }
}

fn next_order() -> Option<Arc<Order>> {
    let mut queue = QUEUE.lock();
    queue.shortage = None;
    let next = std::iter::from_fn(|| queue.orders.pop_front()).find_map(|order| order.upgrade());
    if next.is_none() {
        queue.worker = None;
        AT_REST.notify_all();
    }
    next
}

fn put_off(order: Arc<Order>, shortage: String, pause: Duration) {
    let mut queue = QUEUE.lock();
    queue.orders.push_back(Arc::downgrade(&order));
    queue.shortage = Some(shortage);
    drop((queue, order));
    AT_REST.notify_all();
    thread::sleep(pause);
}
