use std::sync::Barrier;
use std::thread;

use jcall::{Class, Object};

use crate::common::class;

#[test]
fn a_new_thread_is_a_named_daemon_with_a_context_loader() {
    let threads = class("Thread");
    let work = move || {
        let current: Object = threads.call_static("currentThread", ()).unwrap();
        let loader: Object = current.call("getContextClassLoader", ()).unwrap();
        let loaded: Class = loader.call("loadClass", "fx.Fields").unwrap();
        (
            current.call::<String>("getName", ()).unwrap(),
            current.call::<bool>("isDaemon", ()).unwrap(),
            loaded,
        )
    };
    let seen = thread::Builder::new().name("wörker".into()).spawn(work).unwrap().join().unwrap();
    assert_eq!(seen, ("wörker".into(), true, class("fx.Fields")));
}

#[test]
fn dropping_one_handle_leaves_the_thread_attached_for_another() {
    let builders = class("StringBuilder");
    let work = move || {
        let (first, second) = (builders.construct("a").unwrap(), builders.construct("b").unwrap());
        drop((first, builders));
        second.to_string()
    };
    assert_eq!(thread::spawn(work).join().unwrap(), "b");
}

#[test]
fn threads_that_race_to_a_cold_class_all_get_their_results() {
    let (adder, start) =
        (class("java.util.concurrent.atomic.AtomicLong").construct(()).unwrap(), Barrier::new(8));
    thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                start.wait();
                for _ in 0..500 {
                    adder.call::<()>("addAndGet", 2).unwrap();
                    adder.call::<()>("decrementAndGet", ()).unwrap();
                }
            });
        }
    });
    assert_eq!(adder.call::<i64>("get", ()).unwrap(), 4000);
}

#[test]
fn a_class_initializer_may_call_back_into_its_own_class() {
    let (sender, seen) = std::sync::mpsc::channel();
    let during_start = move || {
        let class = class("fx.Odd.CallsOut");
        // JLS 12.4.2: the initializing thread goes straight on, and any other waits for the end.
        let own: (i32, i32) = (class.call_static("stage", ())?, class.get_static("stage")?);
        let other = thread::spawn(move || class.call_static::<i32>("stage", ()).unwrap());
        thread::sleep(std::time::Duration::from_millis(100));
        sender.send((own, other)).map_err(|_| jcall::Error::other("nobody listens"))
    };
    class("fx.Odd")
        .set_static("duringStart", class("Runnable").implement(during_start).unwrap())
        .unwrap();
    assert_eq!(class("fx.Odd.CallsOut").call_static::<i32>("stage", ()).unwrap(), 2);
    let (own, other) = seen.recv().unwrap();
    assert_eq!((own, other.join().unwrap()), ((1, 1), 2));
}
