use jcall::{ErrorKind, Object};

use crate::common::{class, jvm, refused, thrown};

#[test]
fn a_cast_sets_the_type_for_arguments_and_receivers() {
    let text = jvm().object("a").unwrap();
    let any = text.cast(&class("Object")).unwrap();
    assert_eq!(class("fx.Overloads").call_static::<String>("type", &any).unwrap(), "Object");
    refused(ErrorKind::NoMatch, any.call::<i32>("length", ()));
    assert_eq!(
        (any.class().unwrap(), any.to::<String>().unwrap().as_str()),
        (class("String"), "a")
    );
    assert_eq!(any.cast(&class("CharSequence")).unwrap().call::<i32>("length", ()).unwrap(), 1);
    assert_eq!(thrown(text.cast(&class("Integer"))), "java.lang.ClassCastException");
}

#[test]
fn identity_is_not_equality() {
    let (one, other) = (jvm().object("a").unwrap(), jvm().object("a").unwrap());
    assert!(!one.is_same(&other).unwrap() && one.call::<bool>("equals", &other).unwrap());
    assert!(one.is_same(&one.call("toString", ()).unwrap()).unwrap());
    // JLS 5.1.7: boxing a small int twice gives one object.
    assert!(jvm().object(127).unwrap().is_same(&jvm().object(127).unwrap()).unwrap());
    assert!(
        one.is_instance_of(&class("Comparable")).unwrap()
            && !one.is_instance_of(&class("int")).unwrap()
    );
}

#[test]
fn display_survives_a_to_string_that_throws() {
    let object = class("fx.Odd.BadText").construct(()).unwrap();
    assert_eq!(
        object.to_string(),
        "<fx.Odd$BadText.toString failed: java.lang.IllegalStateException: no text>"
    );
    assert_eq!(format!("{object:?}"), "Object(fx.Odd$BadText)");
}

#[test]
fn an_object_is_collected_once_its_last_handle_is_dropped() {
    let object = class("StringBuilder").construct(()).unwrap();
    let weak = class("java.lang.ref.WeakReference").construct(&object).unwrap();
    // Enough calls to pass through every cache, and a throw with the object among the arguments.
    for _ in 0..100 {
        object.call::<Object>("append", 'a').unwrap().call::<i32>("length", ()).unwrap();
        thrown(class("String").call_static::<()>("format", ("%d", &object)));
    }
    let is_alive = || {
        class("System")
            .call_static::<()>("gc", ())
            .and_then(|()| weak.call::<Option<Object>>("get", ()))
            .unwrap()
            .is_some()
    };
    assert!(is_alive());
    drop(object);
    assert!(!is_alive());
}
