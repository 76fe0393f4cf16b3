//! The table through which hot calls pass objects: what it lets go of, and what happens when it is full.

use std::sync::mpsc;

use jcall::{Jvm, Object, Stubs};

use crate::common::support::{collect_until, in_own_process};
use crate::common::{class, compiled, jvm};
use crate::watch::paths_of;

fn always_hot(test: impl FnOnce(Jvm)) {
    in_own_process(|| {
        jvm().set_stubs(Stubs::Always);
        test(jvm());
    });
}

fn watch(object: &Object) -> impl FnMut() -> bool + use<> {
    let weak = class("java.lang.ref.WeakReference").construct(object).unwrap();
    move || weak.call::<Option<Object>>("get", ()).unwrap().is_none()
}

#[test]
fn an_object_that_an_idle_thread_has_dropped_is_collected() {
    always_hot(|_| {
        let ((send, receive), (_wake, sleep)) = (mpsc::channel(), mpsc::channel::<()>());
        std::thread::spawn(move || {
            let object = class("fx.Hot").construct(()).unwrap();
            let paths = paths_of(|| object.call::<()>("add", 1).unwrap());
            let is_collected = watch(&object);
            drop(object);
            send.send((paths, is_collected)).unwrap();
            let _ = sleep.recv();
        });
        let (paths, is_collected) = receive.recv().unwrap();
        assert!(paths == ["stub"] || paths == ["adapter"], "{paths:?}");
        collect_until(is_collected);
    });
}

#[test]
fn a_loader_whose_methods_have_been_hot_is_unloaded() {
    always_hot(|jvm| {
        let is_collected = {
            let loader = jvm.isolated_loader(compiled("tests/calls/java")).unwrap();
            let (hot, paths) = (loader.class("fx.Hot").unwrap(), loader.class("fx.Paths").unwrap());
            let object = hot.construct(()).unwrap();
            paths.call_static::<()>("watch", ()).unwrap();
            let same: Object = object.call("selfUnless", false).unwrap();
            assert_eq!(paths.call_static::<Vec<String>>("seen", ()).unwrap(), ["adapter"]);
            // Methods that are never unloaded see its objects too, and an array of its class.
            class("fx.Hot").call_static::<Object>("keep", &same).unwrap();
            class("java.util.Arrays").call_static::<Object>("asList", (&object, &same)).unwrap();
            watch(&jvm.object(&loader).unwrap())
        };
        collect_until(is_collected);
    });
}

#[test]
fn calls_stay_right_and_hot_with_more_objects_than_slots() {
    always_hot(|_| {
        let (atomic, hot) = (class("java.util.concurrent.atomic.AtomicInteger"), class("fx.Hot"));
        let many: Vec<Object> = (0..140_000).map(|n| atomic.construct(n).unwrap()).collect();
        for (number, object) in (0..).zip(&many).step_by(7) {
            assert_eq!(object.call::<i32>("get", ()).unwrap(), number);
        }
        let last = many.last().unwrap();
        let keep =
            || assert!(hot.call_static::<Object>("keep", last).unwrap().is_same(last).unwrap());
        assert_ne!(paths_of(keep), ["cold"]);
        let is_collected = watch(&many[0]);
        drop(many);
        collect_until(is_collected);
    });
}
