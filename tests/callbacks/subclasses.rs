//! Classes extended by closures. The expected values are those of the same anonymous class in Java.

use jcall::{Class, ErrorKind, Implementation, Method, Object, Result, This, Value, closure};

use crate::common::{class, jvm, refused, thrown};

pub fn base(name: &str) -> Class {
    class(&format!("fixtures.Bases.{name}"))
}

fn early() -> Implementation {
    base("Early").implementation().method("name", || Ok("Rust"))
}

#[test]
fn an_override_calls_super_and_other_methods_keep_their_behaviour() -> Result<()> {
    let loud = (class("java.util.ArrayList").implementation())
        .method("add(Object)", |this: This, word: String| {
            this.call_super::<bool>("add", word.to_uppercase())
        })
        .construct(16)?;
    class("java.util.Collections").call_static::<()>("addAll", (&loud, "fig", "pear"))?;
    loud.call::<()>("add", (0, "quiet"))?;
    assert_eq!(loud.to::<Vec<String>>()?, ["quiet", "FIG", "PEAR"]);
    assert_eq!(loud.class()?.superclass()?, Some(class("java.util.ArrayList")));
    Ok(())
}

#[test]
fn the_constructor_is_javacs_choice_and_already_reaches_the_overrides() -> Result<()> {
    let made = |object: Result<Object>| object?.get::<String>("made");
    assert_eq!(made(early().build())?, "() Rust");
    assert_eq!(made(early().construct(1i16))?, "(int) Rust");
    assert_eq!(made(early().construct(1i64))?, "(Object)");
    assert_eq!(made(early().construct((1, 2.5, 3.5f32, "d")))?, "1 2.5 3.5 d");
    assert_eq!(made(early().construct(("a", 1, 2)))?, "(CharSequence, 2)");
    // The private and package constructors would fit these better.
    assert_eq!(made(early().construct("a"))?, "(Object)");
    assert_eq!(made(early().construct(true))?, "(Object)");

    let mut bytes = [0u8];
    early().construct((&mut bytes, closure(|| early().build().map(drop))))?;
    assert_eq!(bytes, [7]);
    assert_eq!(thrown(base("Throws").implementation().build()), "java.io.IOException");
    Ok(())
}

#[test]
fn this_works_inside_the_constructor_and_an_error_there_comes_out() -> Result<()> {
    let stocked = base("Early").implementation();
    let stocked = stocked.method("name", |this: This| Ok(this.get::<i32>("stock")?.to_string()));
    assert_eq!(stocked.build()?.get::<String>("made")?, "() 3");
    let panics = base("Early").implementation().method("name", || -> Result<String> { panic!() });
    assert_eq!(thrown(panics.build()), "jcall.RustException");
    Ok(())
}

#[test]
fn an_argument_may_construct_another_object_on_its_way() -> Result<()> {
    struct Nested;
    impl jcall::ToJava for Nested {
        fn to_java(&self, _: &jcall::Jvm) -> Result<Value> {
            base("Early").implementation().method("name", || Ok("inner")).build()?;
            Ok(1.into())
        }
    }
    assert_eq!(early().construct(Nested)?.get::<String>("made")?, "(int) Rust");
    Ok(())
}

#[test]
fn this_reaches_protected_members_and_no_private_ones() -> Result<()> {
    let object = early()
        .method("pick(long)", |this: This, n: i64| {
            this.set("stock", this.get::<i32>("stock")? + 1)?;
            this.set("motto", this.call::<String>("shout", "sweet")?)?;
            assert!(this.get::<i32>("secret").is_err());
            refused(ErrorKind::NoMatch, this.call_super::<String>("name", ()));
            let of_number: String = this.call_super("pick", n as i8)?;
            let of_object: String = this.call_super("pick", &this)?;
            Ok(format!("{of_number} {of_object} {}", this.call::<String>("name", ())?))
        })
        .build()?;
    assert_eq!(object.call::<String>("fixed", ())?, "long Object Rust 4 sweet!");
    assert!(object.get::<i32>("stock").is_err() && object.call::<String>("shout", "a").is_err());
    Ok(())
}

#[test]
fn this_reaches_the_jdks_protected_members_with_no_module_opened() -> Result<()> {
    let list = (class("java.util.ArrayList").implementation())
        .method("clear", |this: This| {
            this.set("modCount", 40)?;
            this.call::<()>("removeRange", (0, 2))?;
            this.call::<()>("add", this.get::<i32>("modCount")?)
        })
        .construct(jcall::List([1, 2, 3]))?;
    list.call::<()>("clear", ())?;
    assert_eq!(list.to::<Vec<i32>>()?, [3, 41]);

    let loader = (class("ClassLoader").implementation())
        .method("loadClass(String, boolean)", |this: This, name: String, link: bool| {
            this.call_super::<Class>("loadClass", (name.replace("Text", "java.lang.String"), link))
        })
        .construct(jvm().system_loader()?)?;
    assert_eq!(loader.call::<Class>("loadClass", "Text")?, class("String"));
    Ok(())
}

#[test]
fn generic_and_covariant_forms_reach_the_closure_and_all_but_one_are_bridges() -> Result<()> {
    let object = (base("TextBox").implementation())
        .method("put", |this: This, item: String| this.call_super::<String>("put", item + "b"))
        .method("copy", |this: This| Ok(this.call_super::<String>("copy", ())?.to_uppercase()))
        .build()?;
    let used: String = class("fixtures.Bases").call_static("useBox", &object)?;
    assert_eq!(used, "text ab, TEXT BOX");
    let declared: Vec<Method> = object.class()?.declared_methods()?.collect();
    let written = declared.iter().filter(|method| !method.is_synthetic());
    let mut written: Vec<_> = written.map(|method| format!("{method:#}")).collect();
    written.sort();
    assert_eq!(written, ["copy()", "put(String)"]);
    Ok(())
}

#[test]
fn an_override_of_a_varargs_method_is_one_too() -> Result<()> {
    let join = |this: This, mut parts: Vec<String>| {
        parts.reverse();
        this.call_super::<String>("join", parts)
    };
    assert_eq!(early().method("join", join).build()?.call::<String>("join", ("a", "b"))?, "b+a");
    Ok(())
}

#[test]
fn this_serves_an_interface_its_default_methods_and_a_lone_closure() -> Result<()> {
    let greeter = (class("fixtures.Calls.Greeter").implementation())
        .method("name", |this: This| this.call_super::<i32>("hashCode", ()).map(|_| "Rust"))
        .method("greet", |this: This| Ok(this.call_super::<String>("greet", ())? + "!"))
        .build()?;
    assert_eq!(greeter.call::<String>("greet", ())?, "Hello, Rust!");

    let itself = class("java.util.function.Supplier").implement(|this: This| Ok(this))?;
    assert!(itself.call::<Object>("get", ())?.is_same(&itself)?);
    let factorial = closure(|this: This, n: i32| match n {
        0 => Ok(1),
        _ => Ok(n * this.call::<i32>("apply", n - 1)?),
    });
    let five: Object = class("java.util.Optional").call_static("of", 5)?;
    assert_eq!(five.call::<Option<i32>>("map", factorial)?, Some(120));
    Ok(())
}

#[test]
fn a_closures_parameter_types_are_still_inferred_from_its_body() -> Result<()> {
    fn length(text: String) -> Result<usize> {
        Ok(text.len())
    }
    fn generic<T: jcall::FromJava + jcall::ToJava>() -> jcall::Closure {
        closure(|value: T| Ok(value))
    }
    let pear: Object = class("java.util.Optional").call_static("of", "pear")?;
    assert_eq!(
        pear.call::<Option<i32>>("map", closure(|text| length(text).map(|n| n + 1)))?,
        Some(5)
    );
    assert_eq!(pear.call::<Option<String>>("map", generic::<String>())?.unwrap(), "pear");
    Ok(())
}

#[test]
fn inner_hidden_and_throwable_classes_can_be_extended() -> Result<()> {
    let bases = class("fixtures.Bases");
    let outer: Object = bases.call_static("outer", ())?;
    let inner = base("Inner").implementation().construct((&outer, 1))?;
    assert!(inner.call::<Object>("outer", ())?.is_same(&outer)?);

    let hidden = base("Hidden").implementation().method("value", || Ok(7)).build()?;
    assert_eq!(bases.call_static::<i32>("valueOf", hidden)?, 7);

    let failure = class("java.io.IOException").implementation().method("getMessage", || Ok("ours"));
    assert_eq!(jcall::Error::throw(&failure.build()?).exception().unwrap().message(), Some("ours"));
    Ok(())
}

#[test]
fn a_partial_class_throws_from_the_abstract_methods_that_are_left() -> Result<()> {
    let list = class("java.util.AbstractList").implementation().method("size", || Ok(0));
    let list = list.partial().build()?;
    assert!(list.call::<bool>("isEmpty", ())?);
    assert_eq!(thrown(list.call::<()>("get", 0)), "java.lang.UnsupportedOperationException");
    Ok(())
}
