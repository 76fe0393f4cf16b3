//! The thread that meets orders for adapters. It lives only while there are some.
//!
//! An order waits for the [`Budget`], unless its site is so busy that waiting costs more. While the JVM
//! is short of memory, all orders wait, and each pause is twice as long as the last.

use std::collections::{BTreeSet, VecDeque};
use std::sync::atomic::Ordering;
use std::sync::{Arc, LazyLock, Weak};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex};

use super::budget::Budget;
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
    /// How many threads are in [`wait`]. Every order is urgent while there are some.
    waiters: usize,
}

static QUEUE: Mutex<Queue> =
    Mutex::new(Queue { orders: VecDeque::new(), worker: None, shortage: None, waiters: 0 });
static AT_REST: Condvar = Condvar::new();
static URGENCY: Condvar = Condvar::new();
static BUDGET: LazyLock<Mutex<Budget>> =
    LazyLock::new(|| Mutex::new(Budget::starting_at(Instant::now())));

/// Time counts from now.
pub(super) fn open_budget() {
    LazyLock::force(&BUDGET);
}

/// Has a queued order met next, whatever the budget.
#[cold]
pub(super) fn hurry(order: &Order) {
    let _queue = QUEUE.lock();
    order.is_urgent.store(true, Ordering::Relaxed);
    URGENCY.notify_one();
}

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
    queue.waiters += 1;
    URGENCY.notify_one();
    AT_REST.wait_while_for(&mut queue, is_busy, LONGEST_WAIT);
    queue.waiters -= 1;
    queue.shortage.clone()
}

fn work() {
    resident::keep_this_library_loaded();
    let mut pause = FIRST_PAUSE;
    while let Some(order) = next_order() {
        let (is_retry, cost) = (pause > FIRST_PAUSE, order.cost_of_next_step());
        match order.take_next_step(is_retry) {
            Ok(()) => {
                BUDGET.lock().spend(cost, Instant::now());
                pause = FIRST_PAUSE;
                if !order.is_met() {
                    QUEUE.lock().orders.push_back(Arc::downgrade(&order));
                }
            }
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

/// Waits until an order is urgent, or the first one can be paid for.
fn next_order() -> Option<Arc<Order>> {
    let mut queue = QUEUE.lock();
    queue.shortage = None;
    loop {
        queue.orders.retain(|order| order.strong_count() > 0);
        if queue.orders.is_empty() {
            queue.worker = None;
            AT_REST.notify_all();
            return None;
        }
        let live = || queue.orders.iter().map(Weak::upgrade);
        let urgent =
            live().position(|it| it.is_some_and(|it| it.is_urgent.load(Ordering::Relaxed)));
        let cost = live().flatten().next().map(|first| first.cost_of_next_step());
        let due = BUDGET.lock().affordable_at(cost.unwrap_or_default());
        if urgent.is_none() && queue.waiters == 0 && Instant::now() < due {
            URGENCY.wait_until(&mut queue, due);
        } else if let Some(order) =
            queue.orders.remove(urgent.unwrap_or(0)).and_then(|it| it.upgrade())
        {
            return Some(order);
        }
    }
}

fn put_off(order: Arc<Order>, shortage: String, pause: Duration) {
    let mut queue = QUEUE.lock();
    queue.orders.push_back(Arc::downgrade(&order));
    queue.shortage = Some(shortage);
    drop((queue, order));
    AT_REST.notify_all();
    thread::sleep(pause);
}
