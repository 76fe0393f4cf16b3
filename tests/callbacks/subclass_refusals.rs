//! What cannot be extended or overridden is refused by name, before any of its code runs.

use jcall::{ErrorKind, Implementation, Result, Value, closure};

use crate::common::{class, jvm, refused, thrown};
use crate::subclasses::base;

#[track_caller]
fn no_match(implementation: Implementation) -> String {
    refused(ErrorKind::NoMatch, implementation.build())
}

#[test]
fn a_class_that_java_cannot_extend_is_refused() -> Result<()> {
    for (name, why) in [
        ("String", "java.lang.String is final"),
        ("java.util.concurrent.TimeUnit", "TimeUnit is an enum"),
        ("Enum", "java.lang.Enum is only for the compiler"),
        ("int", "int is not a class"),
        ("void", "void is not a class"),
        ("Object[]", "java.lang.Object[] is not a class"),
    ] {
        let message = no_match(class(name).implementation());
        assert!(message.contains(why), "{message}");
    }
    for closed in ["Math", "java.nio.ByteBuffer", "java.util.stream.AbstractPipeline"] {
        let error = class(closed).implementation().partial().build().unwrap_err();
        assert!(error.to_string().contains(closed), "{error}");
    }
    let lonely = jvm().compile("public class Lonely { private Lonely() {} }")?;
    let message = refused(ErrorKind::Inaccessible, lonely.implementation().build());
    assert!(message.starts_with("Lonely has no public or protected"), "{message}");
    let of_package =
        class("java.util.ArrayList").implementation().method("elementData", |_: i32| Ok(()));
    assert!(no_match(of_package).ends_with("cannot be overridden"));
    if jvm().version()? >= 17 {
        let sealed =
            jvm().compile("public sealed class Coin { final class Head extends Coin {} }")?;
        let message = refused(ErrorKind::Inaccessible, sealed.implementation().build());
        assert_eq!(message, "Coin is sealed, so it cannot be extended");
        let source = "sealed interface Closed { void run(); record Only() implements Closed { public void run() {} } }";
        let message = refused(ErrorKind::Inaccessible, jvm().compile(source)?.implement(|| Ok(())));
        assert_eq!(message, "Closed is sealed, so it cannot be implemented");
    }
    Ok(())
}

#[test]
fn a_wrong_method_or_constructor_is_refused_before_the_class_is_initialized() -> Result<()> {
    let poisoned = || base("Poisoned").implementation();
    let running = || poisoned().method("run", || Ok(()));
    assert!(no_match(poisoned()).ends_with("\n  run()"));
    assert!(no_match(running().method("stop", || Ok(()))).contains("stop() is final"));
    assert!(no_match(running().method("new()", || Ok(()))).contains("is a constructor"));
    assert!(no_match(poisoned().method("rnu", || Ok(()))).ends_with("did you mean run?"));
    assert!(no_match(running().method("hashCode", || Ok("a"))).contains("returns int"));
    assert!(refused(ErrorKind::NoMatch, running().construct(1)).contains("Poisoned(int)"));
    assert_eq!(jvm().property("poisoned")?, None);
    running().build()?;
    assert_eq!(jvm().property("poisoned")?.unwrap(), "initialized");
    Ok(())
}

#[test]
fn each_kind_of_abstract_method_is_missed_and_a_static_one_is_not_overridden() {
    assert!(no_match(base("Early").implementation()).ends_with("\n  name()"));
    assert!(no_match(base("Hidden").implementation()).ends_with("\n  value()"));
    assert!(no_match(base("Reabstracted").implementation()).ends_with("\n  toString()"));
    let list = class("java.util.AbstractList").implementation();
    assert!(no_match(list).ends_with("\n  get(int)\n  size()"));

    let early = || base("Early").implementation().partial();
    assert!(no_match(early().method("shout", |_: Value| Ok(()))).contains("is static"));
    assert!(no_match(early().method("nmae", || Ok(()))).ends_with("did you mean name?"));
    refused(ErrorKind::Ambiguous, early().method("pick", |_: Value| Ok(())).build());
}

#[test]
fn a_closure_for_an_abstract_class_points_to_implementation() -> Result<()> {
    let lone = refused(ErrorKind::NoMatch, class("java.util.TimerTask").implement(|| Ok(())));
    let timer = class("java.util.Timer").construct(true)?;
    let passed = refused(ErrorKind::NoMatch, timer.call::<()>("schedule", (closure(|| Ok(())), 1)));
    assert!(
        lone.contains("implementation") && passed.contains("implementation"),
        "{lone}\n{passed}"
    );
    Ok(())
}

#[test]
fn java_cannot_make_an_object_that_has_no_closures() -> Result<()> {
    let object = class("Object").implementation().method("toString", || Ok("a")).build()?;
    let made = object.class()?.lookup().private().construct(());
    assert_eq!(thrown(made), "java.lang.IllegalStateException");
    Ok(())
}
