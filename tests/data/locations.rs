//! Where an error says that it happened, and which member it names.

use std::fmt::Debug;

use jcall::{Error, ErrorKind, Object, Result, This, Value, closure, java};

use crate::common::{class, jvm, refused};

/// Asserts that `result` failed on the line of this call.
#[track_caller]
fn failed_here<T: Debug>(result: Result<T>) {
    let (error, here) = (result.unwrap_err(), std::panic::Location::caller());
    let at = error.call_location().unwrap_or_else(|| panic!("no location: {error}"));
    assert_eq!((at.file(), at.line()), (here.file(), here.line()), "{error}");
    assert!(format!("{error:?}").ends_with(&format!("\ncalled at {at}")), "{error:?}");
    assert!(!error.to_string().contains(here.file()));
}

#[test]
fn calls_by_name_and_pinned_know_their_line() -> Result<()> {
    let (integer, text) = (class("Integer"), jvm().object("pear")?);
    let (parse, max) = (integer.method("parseInt(String)")?, integer.field("MAX_VALUE")?);
    failed_here(jvm().class("Intger"));
    failed_here(text.call::<i32>("lenght", ()));
    failed_here(text.call::<String>("length", ()));
    failed_here(text.call::<char>("charAt", usize::MAX));
    failed_here(text.get::<i32>("x"));
    failed_here(text.set("x", 1));
    failed_here(text.to::<i32>());
    failed_here(text.cast(&integer));
    failed_here(integer.construct("x"));
    failed_here(integer.call_static::<i32>("parseInt", "x"));
    failed_here(integer.get_static::<bool>("MAX_VALUE"));
    failed_here(integer.set_static("MAX_VALUE", 1));
    failed_here(integer.enum_constant("MAX_VALUE"));
    failed_here(integer.method("no()"));
    failed_here(integer.constructor("toString()"));
    failed_here(integer.field("no"));
    failed_here(integer.resolve("no(int)"));
    failed_here(integer.implement(|| Ok(())));
    failed_here(integer.implementation().build());
    failed_here(integer.lookup().call::<()>(&text, "intValue", ()));
    failed_here(integer.lookup().construct(()));
    failed_here(integer.lookup().find_method("("));
    failed_here(parse.call_static::<i32>("x"));
    failed_here(parse.call::<i32>(&text, "1"));
    failed_here(parse.construct("1"));
    failed_here(parse.invoke(None, &[Value::Int(1)]));
    failed_here(parse.call_static_each::<i32, _>(&["1", "x"]));
    failed_here(max.get_static::<bool>());
    failed_here(max.set_static(1));
    assert_eq!(Error::other("no call").call_location(), None);
    Ok(())
}

#[test]
fn each_step_of_the_macro_knows_its_line() -> Result<()> {
    let (text, null) = (jvm().object("pear")?, Value::Null(None));
    failed_here(java!(Intger::MAX_VALUE;));
    failed_here(java!(System::out::println();));
    failed_here(java!(Integer::new("x")));
    failed_here(java!(Integer::getName();));
    failed_here(java!(Thread::State.NEW;));
    failed_here(java!(Integer::MAX_VALUE = 1));
    failed_here(java!(Integer::class as i32));
    failed_here(java!("pear".charAt(9);));
    failed_here(java!(text.length().toString();));
    failed_here(java!(null.toString();));
    failed_here(java!(text.concat(@text.substring(9));));
    failed_here(java!(text.concat(@Thread::r#yield());));
    failed_here(java! { let length = text.length(); text.concat(length); });
    failed_here(java!(text instanceof Strng));
    failed_here(java!(text instanceof int));
    Ok(())
}

#[test]
fn a_closures_error_keeps_its_own_line() -> Result<()> {
    let overridden = class("Object").implementation().method("toString", |this: This| {
        failed_here(java!(this.no();));
        failed_here(this.call_super::<i32>("toString", ()));
        Ok("checked")
    });
    assert_eq!(overridden.build()?.call::<String>("toString", ())?, "checked");

    let (line, failing) = (line!(), closure(|word: Object| java!(word.no();)));
    let error = java!("a".lines().forEach(failing);).unwrap_err();
    assert_eq!(error.call_location().unwrap().line(), line + 1);
    let inner = error.exception().unwrap().rust_error().unwrap();
    assert_eq!(inner.call_location().unwrap().line(), line);
    Ok(())
}

#[test]
fn an_error_that_is_shared_keeps_its_cause_and_its_first_line() {
    #[derive(Debug)]
    struct Refusing;
    thread_local!(static KEPT: Error = Error::other(std::fmt::Error));
    impl jcall::FromJava for Refusing {
        fn from_java(_: Value) -> Result<Self> {
            Err(KEPT.with(Error::clone))
        }
    }
    jvm();
    failed_here(java!("a".length() as Refusing));
    let error = java!("a".length() as Refusing).unwrap_err();
    assert!(error.downcast_ref::<std::fmt::Error>().is_some());
    assert_eq!(KEPT.with(Error::call_location), None);
}

#[test]
fn a_result_that_does_not_convert_names_its_member() -> Result<()> {
    let map = class("java.util.HashMap").construct(())?;
    // It is the same once the call is hot.
    for _ in 0..12_000 {
        assert_eq!(
            refused(ErrorKind::Conversion, java!(map.get("a") as String)),
            "the result of java.util.HashMap.get(Object): null does not fit String; ask for an Option"
        );
    }
    assert_eq!(
        refused(ErrorKind::Conversion, java!(Long::MAX_VALUE as i32)),
        "the field java.lang.Long.MAX_VALUE: long does not fit i32; ask for i64"
    );
    let message = refused(ErrorKind::Conversion, java!(Object::new() as String));
    assert!(message.starts_with("the result of new Object(): "), "{message}");
    Ok(())
}
