//! A hot call gives what a cold one gives.

use jcall::{ErrorKind, Null, Object};

use crate::common::{class, jvm, refused, thrown};
use crate::watch::{from_cold_to_hot, paths_of};

#[test]
fn arguments_of_every_kind_arrive_whole() {
    let (hot, object) = (class("fx.Hot"), jvm().object(7).unwrap());
    from_cold_to_hot(|| {
        let all =
            (true, -1i8, -2i16, 0xFFFFu16, i32::MIN, i64::MAX, -0.5f32, 1e300, "é\0🦀", &object);
        let expected = "true -1 -2 65535 -2147483648 9223372036854775807 -0.5 1.0E300 é\0🦀 7";
        assert_eq!(hot.call_static::<String>("all", all).unwrap(), expected);
        let widened = (false, 0u8, 1i8, 'a', 'b', 3, 4i64, 5f32, Null, "text");
        assert_eq!(
            hot.call_static::<String>("all", widened).unwrap(),
            "false 0 1 97 98 3 4.0 5.0 null text"
        );
    });
}

#[test]
fn a_result_that_looks_like_a_throw_is_a_result() {
    let same = class("fx.Hot").method("same(long)").unwrap();
    let mark = 0x7ff4_6a63_616c_6c21_i64;
    from_cold_to_hot(|| assert_eq!(same.call_static::<i64>(mark).unwrap(), mark));
}

#[test]
fn strings_come_back_at_every_length() {
    let (echo, texts) = (
        class("fx.Hot").method("echo(String)").unwrap(),
        [
            "",
            "a\0",
            "ÿ",
            "Ā",
            &"x".repeat(512),
            &"x".repeat(513),
            &"Ā".repeat(256),
            &"Ā".repeat(257),
        ]
        .map(String::from),
    );
    from_cold_to_hot(|| {
        texts.iter().for_each(|text| assert_eq!(&echo.call_static::<String>(text).unwrap(), text));
        assert_eq!(echo.call_static::<Option<String>>(Null).unwrap(), None);
    });
    refused(ErrorKind::Conversion, echo.call_static::<i32>("1"));
    let object = jvm().object("a").unwrap();
    (0..100).for_each(|_| {
        assert!(echo.call_static::<Object>(&object).unwrap().is_same(&object).unwrap())
    });
}

#[test]
fn bytes_are_read_back_also_after_a_throw() {
    let hot = class("fx.Hot");
    let (mut first, mut second, only_in) = ([1u8, 9], [0u8; 3], [5u8]);
    from_cold_to_hot(|| {
        assert_eq!(hot.call_static::<i32>("fill", (&only_in, &mut second, false)).unwrap(), 1);
        assert_eq!((only_in, second), ([5], [0, 0, 6]));
        hot.call_static::<i32>("fill", (&mut [0u8], &mut second, false)).unwrap();
    });
    let paths = paths_of(|| {
        let result = hot.call_static::<i32>("fill", (&mut first, &mut second, true));
        assert_eq!(thrown(result), "java.lang.IllegalStateException");
    });
    assert_eq!((first, second), ([2, 9], [0, 0, 2]));
    assert_ne!(paths, ["cold"]);
}

#[test]
fn each_receiver_keeps_its_own_state_and_can_be_collected() {
    let [one, other] = [(); 2].map(|()| class("fx.Hot").construct(()).unwrap());
    let mut count = 0;
    from_cold_to_hot(|| {
        count += 1;
        assert_eq!(
            (one.call::<i64>("add", 1).unwrap(), other.call::<i64>("add", -2).unwrap()),
            (count, -2 * count)
        );
    });
    let weak = class("java.lang.ref.WeakReference").construct(one).unwrap();
    class("System").call_static::<()>("gc", ()).unwrap();
    assert!(weak.call::<Option<Object>>("get", ()).unwrap().is_none());
}

#[test]
fn a_builder_gives_itself_or_another_object() {
    let hot = class("fx.Hot").construct(()).unwrap();
    let is_itself = |other| hot.call::<Object>("selfUnless", other).unwrap().is_same(&hot).unwrap();
    from_cold_to_hot(|| assert!(is_itself(false)));
    assert_eq!([is_itself(true), is_itself(false)], [false, true]);
    // A result counts as its own class, even when it is a receiver that was cast.
    let appendable =
        class("StringBuilder").construct(()).unwrap().cast(&class("Appendable")).unwrap();
    assert_eq!(
        appendable.call::<Object>("append", 'a').unwrap().call::<i32>("length", ()).unwrap(),
        1
    );
}

#[test]
fn an_overflow_is_an_exception_from_any_depth_of_the_rust_stack() {
    /// Calls from ever deeper, until Java has no room even to begin.
    fn sink(call: &dyn Fn() -> jcall::Result<i32>) -> String {
        let ballast = std::hint::black_box([0u8; 512]);
        let name = match call() {
            Ok(_) => sink(call),
            Err(error) => return format!("{:?}", error.kind()),
        };
        std::hint::black_box(ballast);
        name
    }
    let descend = class("fx.Hot").method("descend(int)").unwrap();
    from_cold_to_hot(|| assert_eq!(descend.call_static::<i32>(3).unwrap(), 3));
    assert_eq!(thrown(descend.call_static::<i32>(i32::MAX)), "java.lang.StackOverflowError");
    let thread = std::thread::Builder::new()
        .stack_size(512 << 10)
        .spawn(move || sink(&|| descend.call_static(3)));
    assert_eq!(thread.unwrap().join().unwrap(), "Exception");
}

#[test]
fn a_stack_trace_has_no_frame_of_ours() {
    let hot = class("fx.Hot");
    from_cold_to_hot(|| assert_eq!(hot.call_static::<i32>("frames", ()).unwrap(), 1));
}

#[test]
fn many_short_threads_share_an_adapter() {
    let one = class("fx.Hot").method("one()").unwrap();
    from_cold_to_hot(|| assert_eq!(one.call_static::<i32>(()).unwrap(), 1));
    let on_new_thread = |_| {
        std::thread::scope(|scope| {
            scope.spawn(|| one.call_static::<i32>(()).unwrap()).join().unwrap()
        })
    };
    assert_eq!((0..200).map(on_new_thread).sum::<i32>(), 200);
}

#[test]
fn a_hot_result_is_a_handle_like_any_other() {
    let (hot, list) = (class("fx.Hot"), class("java.util.ArrayList").construct(()).unwrap());
    let keep = || hot.call_static::<Object>("keep", &list).unwrap();
    from_cold_to_hot(|| drop(keep()));
    // Four threads race to give each result its JNI reference, and any of them may drop it last.
    for _ in 0..50 {
        let result = keep();
        std::thread::scope(|scope| {
            for result in [result.clone(), result.clone(), result.clone(), result] {
                let list = &list;
                scope.spawn(move || assert!(result.is_same(list).unwrap()));
            }
        });
    }
    assert_eq!(keep().class().unwrap(), class("java.util.ArrayList"));
    assert!(keep().is_instance_of(&class("java.util.List")).unwrap());
    assert!(!keep().is_instance_of(&class("java.util.Set")).unwrap());
    assert!(keep().cast(&class("java.util.List")).unwrap().call::<bool>("isEmpty", ()).unwrap());
    assert!(keep().to::<Vec<i32>>().unwrap().is_empty());
}
