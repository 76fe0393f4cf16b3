use std::collections::HashSet;

use jcall::{ErrorKind, List, Object, Result, Value, java};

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
fn objects_compare_by_equals_or_by_identity_if_that_throws() -> Result<()> {
    let jvm = jvm();
    assert_eq!(jvm.object(List([1, 2]))?, java!(java::util::List::of(1, 2))?);
    assert_eq!(jvm.object("a")?.cast(&class("Comparable"))?, jvm.object("a")?);
    assert_ne!(jvm.object(1)?, jvm.object(1i64)?);
    assert_ne!(jvm.object([1])?, jvm.object([1])?);

    // Its `equals` walks the list, which has changed under it.
    let list = java!(java::util::ArrayList::new(List([1])))?;
    let stale: Object = java!(list.subList(0, 1))?;
    java!(list.add(2);)?;
    thrown(java!(stale.equals(&list);));
    assert!(stale != list && stale == stale.clone());
    Ok(())
}

#[test]
fn values_compare_as_objects_equals_compares_them_boxed() -> Result<()> {
    let (jvm, quiet_nan) = (jvm(), f64::from_bits(f64::NAN.to_bits() + 1));
    let mut values = vec![Value::Null(None), class("String").null(), jvm.value("1")?];
    values.extend([1.into(), 1i64.into(), 1u16.into(), true.into(), f32::NAN.into(), 1f32.into()]);
    values.extend([0.0, -0.0, f64::NAN, quiet_nan].map(Value::Double));
    values.extend([jvm.value(Some(1))?, jvm.value(Some(f64::NAN))?, jvm.value("1")?]);
    for (one, other) in values.iter().flat_map(|one| values.iter().map(move |other| (one, other))) {
        let in_java: bool = java!(java::util::Objects::equals(one, other))?;
        assert_eq!(one == other, in_java, "{one:?} {other:?}");
    }
    assert!(Value::Void == Value::Void && Value::Void != Value::Null(None));
    Ok(())
}

#[test]
fn debug_shows_the_value_cut_short() -> Result<()> {
    let shown = |object: Object| format!("{object:?}");
    assert_eq!(shown(jvm().object("a\nb")?), r"Object(java.lang.String: a\nb)");
    assert_eq!(shown(jvm().object([[1, 2], [3, 4]])?), "Object(int[][]: [[1, 2], [3, 4]])");
    let crabs = shown(jvm().object("🦀".repeat(201))?);
    assert_eq!(crabs, format!("Object(java.lang.String: {}…)", "🦀".repeat(200)));
    let cycle = class("Object").new_array(1)?;
    cycle.set(0, cycle.clone().into())?;
    assert!(shown(cycle.as_object().clone()).ends_with("[[[…)"));
    assert_eq!(format!("{:?}", jvm().value(Some(7))?), "Object(Object(java.lang.Integer: 7))");
    Ok(())
}

#[test]
fn an_errors_debug_has_javas_frames_and_causes() {
    let error = class("java.net.URI").call_static::<()>("create", ":").unwrap_err();
    let trace = error.exception().unwrap().stack_trace().unwrap();
    assert!(trace.contains("java.net.URI.create(") && trace.contains("Caused by: "), "{trace}");
    let place = error.call_location().unwrap();
    assert_eq!(format!("{error:?}"), format!("Exception: {}\ncalled at {place}", trace.trim_end()));
    let missing = jvm().class("no.Such").unwrap_err();
    let place = missing.call_location().unwrap();
    assert_eq!(format!("{missing:?}"), format!("ClassNotFound: {missing}\ncalled at {place}"));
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

#[test]
fn objects_are_keys_by_equals_and_hash_code() -> Result<()> {
    let broken = jvm().compile(
        "public class Broken {
            public boolean equals(Object other) { throw new Error(); }
            public int hashCode() { throw new Error(); }
        }",
    )?;
    let (one, other) = (broken.construct(())?, broken.construct(())?);
    // "Aa" and "BB" have one hash code.
    let texts = ["Aa", "BB", "Aa"].map(|text| jvm().object(text).unwrap());
    let keys: HashSet<Object> =
        texts.into_iter().chain([one.clone(), one.clone(), other]).collect();
    assert_eq!(keys.len(), 4);
    assert!(
        keys.contains(&one) && keys.contains(&jvm().object("BB")?.cast(&jvm().class("Object")?)?)
    );
    Ok(())
}
