use jcall::{ErrorKind, Object, Spread, Value};

use crate::common::{class, jvm, refused};

#[test]
fn the_three_phases_choose_what_javac_chose() {
    let overloads = class("fx.Overloads");
    macro_rules! calls {
        ($($name:literal $arguments:expr),*) => { vec![$(overloads.call_static::<String>($name, $arguments).unwrap()),*] };
    }
    let by_javac: Vec<String> = overloads.call_static("asJavac", ()).unwrap();
    // The second round comes from the cache.
    for _ in 0..2 {
        let ours = calls!(
            "phase" 1, "phase" Some(1), "phase" (1, 2), "phase" (), "later" 1, "later" (1, 2), "later" [0; 3],
            "tail" "a", "tail" ("a", "b"), "tail" ("a", "b", 1), "tie" (1, 2i64)
        );
        assert_eq!(ours, by_javac);
    }
}

#[test]
fn a_list_removes_by_index_or_by_value_as_the_type_says() {
    let numbers: Object = class("java.util.List").call_static("of", (5, 6, 1)).unwrap();
    let list = class("java.util.ArrayList").construct(numbers).unwrap();
    assert_eq!(list.call::<i32>("remove", 1).unwrap(), 6);
    assert!(list.call::<bool>("remove", jvm().object(1).unwrap()).unwrap());
    assert_eq!(list.to_string(), "[5]");
}

#[test]
fn varargs_elements_widen_and_unbox() {
    assert_eq!(
        class("fx.Overloads").call_static::<i64>("sum", (1i8, 'a', Some(3), 4i64)).unwrap(),
        105
    );
}

#[test]
fn a_tuple_of_sixteen_and_a_long_spread_are_passed_in_order() {
    let all = (1, 2, "c", 4f32, "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", 'o', true);
    assert_eq!(
        class("fx.Overloads").call_static::<String>("sixteen", all).unwrap(),
        "12c4.0efghijklmnotrue"
    );
    let words: Vec<String> = (0..5000).map(|number| number.to_string()).collect();
    let list: Object = class("java.util.Arrays").call_static("asList", Spread(&words)).unwrap();
    assert_eq!(list.call::<String>("get", 4999).unwrap(), "4999");
    refused(
        ErrorKind::Limit,
        class("java.util.Arrays").call_static::<()>("asList", Spread(&vec![Value::Int(0); 60_001])),
    );
}

#[test]
fn one_site_serves_many_classes() {
    let values = [jvm().object(1), jvm().object("a"), jvm().object(b"x"), jvm().object(1.5)]
        .map(Result::unwrap);
    for _ in 0..3 {
        let chosen = values
            .each_ref()
            .map(|value| class("fx.Overloads").call_static::<String>("type", value).unwrap());
        assert_eq!(chosen, ["Integer 1", "String a", "byte[]", "Object"]);
    }
}

#[test]
fn names_that_share_their_ends_are_told_apart() {
    let time: Object =
        class("java.time.LocalDateTime").call_static("of", (2020, 3, 4, 5, 6)).unwrap();
    let shifted = |name| time.call::<Object>(name, 1).unwrap().to_string();
    assert_eq!(
        [shifted("plusHours"), shifted("plusYears")],
        ["2020-03-04T06:06", "2021-03-04T05:06"]
    );
    let bits = |name| class("Character").call_static::<char>(name, 'a').unwrap();
    assert_eq!([bits("toUpperCase"), bits("toLowerCase")], ['A', 'a']);
}
