//! Further interfaces, and type arguments.

use jcall::{ErrorKind, Object, Result, This};

use crate::common::{class, jvm, refused, thrown};
use crate::subclasses::base;

fn reflected(object: &Object, getter: &str) -> Result<String> {
    let found: Object = object.class()?.to_object()?.call(getter, ())?;
    class("java.util.Arrays").call_static("deepToString", [found])
}

#[test]
fn an_object_has_each_further_interface_once() -> Result<()> {
    let (runnable, closeable) = (class("Runnable"), class("java.io.Closeable"));
    let both = (runnable.implementation().interface(&closeable).interface(&closeable))
        .interface(&runnable)
        .method("run", || Ok(()));
    assert!(refused(ErrorKind::NoMatch, both.clone().build()).ends_with("\n  close()"));
    let both = both.method("close", |this: This| this.call::<()>("run", ())).build()?;
    assert_eq!(both.class()?.interfaces()?, [runnable, closeable]);
    class("AutoCloseable").method("close()")?.call(&both, ())
}

#[test]
fn an_inherited_method_implements_a_further_interface() -> Result<()> {
    let object = (base("Lookalike").implementation())
        .interface(&class("java.util.function.Supplier"))
        .interface(&class("java.util.function.Consumer"))
        .build()?;
    let used: String = class("fixtures.Bases").call_static("useBoth", (&object, &object))?;
    assert_eq!(used, "got pear");
    Ok(())
}

#[test]
fn supertypes_that_disagree_are_refused_as_javac_refuses_them() -> Result<()> {
    let no_match = |result: Result<Object>| refused(ErrorKind::NoMatch, result);
    let sides = base("Left").implementation().interface(&base("Right"));
    assert!(no_match(sides.clone().build()).contains("side() is also inherited from"));
    let right = base("Right").method("side()")?;
    let chosen = sides.method("side", move |this: This| right.call_super::<String>(&this, ()));
    assert_eq!(chosen.build()?.call::<String>("side", ())?, "right");

    let counts = base("Lookalike").implementation().interface(&base("Counts"));
    assert!(no_match(counts.build()).contains("get()"));
    let copies = base("Box").implementation().interface(&base("Copies"));
    assert!(no_match(copies.clone().build()).contains("copy()"));
    let left_out = copies.clone().partial().build()?.call::<()>("copy", ());
    assert_eq!(thrown(left_out), "java.lang.UnsupportedOperationException");
    let public =
        copies.method("copy", |this: This| this.call_super::<String>("copy", ())).build()?;
    assert_eq!(base("Copies").method("copy()")?.call::<String>(&public, ())?, "box");
    let not_one = class("Runnable").implementation().interface(&class("Thread"));
    assert_eq!(no_match(not_one.build()), "java.lang.Thread is not an interface");
    Ok(())
}

#[test]
fn reflection_reports_the_type_arguments() -> Result<()> {
    let map =
        class("java.util.HashMap").implementation().interface(&class("java.util.RandomAccess"));
    let map = map.type_arguments([
        " java.util.Map.Entry < ? extends Number , ?super int[] > [][]",
        "java.util.List<java.util.Set<?>>",
    ]);
    assert_eq!(
        reflected(&map.build()?, "getGenericSuperclass")?,
        "[java.util.HashMap<java.util.Map$Entry<? extends java.lang.Number, ? super int[]>[][], \
         java.util.List<java.util.Set<?>>>]"
    );
    let supplier = class("java.util.function.Supplier").implementation().type_arguments(["byte[]"]);
    assert_eq!(
        reflected(&supplier.method("get", || Ok(b"a")).build()?, "getGenericInterfaces")?,
        "[[java.util.function.Supplier<byte[]>]]"
    );
    Ok(())
}

#[test]
fn type_arguments_give_the_methods_their_signatures() -> Result<()> {
    let of_text = || base("Box").implementation().type_arguments(["String"]);
    let object = of_text().method("put(String)", |item: String| Ok(item + "!")).build()?;
    assert_eq!(class("fixtures.Bases").call_static::<String>("useBox", object)?, "a!, box");
    let wrong = of_text().method("put", |_: String| Ok(1)).build();
    assert!(refused(ErrorKind::NoMatch, wrong).contains("returns String"));
    let mistyped = refused(ErrorKind::NoMatch, of_text().method("putt", |_: ()| Ok(())).build());
    assert!(mistyped.starts_with("fixtures.Bases.Box has no method named putt"), "{mistyped}");
    Ok(())
}

#[test]
fn type_arguments_that_javac_would_refuse_are_refused() {
    let of = |name: &str, arguments: &[&str]| {
        base(name).implementation().type_arguments(arguments).build()
    };
    for (name, arguments, message) in [
        ("Box", &["String", "String"][..], "takes 1 type argument, not 2"),
        ("TextBox", &["String"], "takes 0 type arguments, not 1"),
        ("Box", &["java.util.Map<String>"], "java.util.Map takes 2 type arguments, not 1"),
        ("Box", &["java.util.List<int>"], "int cannot be a type argument"),
        ("Box", &["void"], "void cannot be a type argument"),
        ("Numeric", &["String"], "which is java.lang.Number"),
    ] {
        let refusal = refused(ErrorKind::NoMatch, of(name, arguments));
        assert!(refusal.contains(message), "{refusal}");
    }
    for malformed in
        ["", "?", "Class<", "Class<>", "Class<? of Long>", "Long[", "Long;", "a b", "[I"]
    {
        let error = of("Box", &[malformed]).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Syntax | ErrorKind::ClassNotFound), "{error}");
    }
    refused(ErrorKind::ClassNotFound, of("Box", &["java.util.List<Lonng>"]));
    refused(ErrorKind::Limit, of("Box", &[&"Class<".repeat(100_000)]));
}

#[test]
fn supertypes_and_type_arguments_may_come_from_unrelated_loaders() -> Result<()> {
    let parent = jvm().compile("public class Holder<T> { public int n() { return 1; } }")?;
    let tag = jvm().compile("public interface Tag { default int m() { return 2; } }")?;
    let object = parent.implementation().interface(&tag).type_arguments(["Holder<Tag>"]).build()?;
    assert_eq!((object.call("n", ())?, object.call("m", ())?), (1, 2));
    assert_eq!(reflected(&object, "getGenericSuperclass")?, "[Holder<Holder<Tag>>]");
    Ok(())
}
