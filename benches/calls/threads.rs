//! Runs a workload on two threads at once.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use jcall::Jvm;

use crate::common::Contender;
use crate::floor::Raw;
use crate::workloads::Contenders;

/// Each thread has objects of its own, and they share the classes and caches.
pub fn on_two_threads(
    jvm: &Jvm,
    home: &str,
    count: usize,
    set_up: fn(&Jvm, Raw) -> Contenders,
) -> Contenders {
    let start = Arc::new(AtomicUsize::new(0));
    let workers = std::rc::Rc::new([(); 2].map(|()| {
        let ((order, orders), (report, reports)) =
            (mpsc::channel::<(usize, u64)>(), mpsc::channel::<Duration>());
        let (jvm, home, start) = (jvm.clone(), home.to_owned(), Arc::clone(&start));
        std::thread::spawn(move || {
            jvm.version().unwrap();
            let mut contenders = set_up(&jvm, Raw::of_this_thread(&home));
            orders.iter().try_for_each(|(contender, count)| {
                meet(&start);
                report.send(contenders[contender](count))
            })
        });
        (order, reports)
    }));
    (0..count)
        .map(|contender| -> Contender<'static> {
            let workers = workers.clone();
            Box::new(move |count| {
                workers.iter().for_each(|(order, _)| order.send((contender, count)).unwrap());
                workers.iter().map(|(_, reports)| reports.recv().unwrap()).sum::<Duration>() / 2
            })
        })
        .collect()
}

/// Spins until both threads are running, which a thread that was just woken may not be for a while.
fn meet(arrivals: &AtomicUsize) {
    let both = (arrivals.fetch_add(1, Ordering::AcqRel) | 1) + 1;
    while arrivals.load(Ordering::Acquire) < both {
        std::hint::spin_loop();
    }
}
