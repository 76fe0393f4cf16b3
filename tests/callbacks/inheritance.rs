//! What a subclass inherits. The expected values are those of the same anonymous class in Java.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use jcall::{Class, ErrorKind, JavaFn, Jvm, Null, Object, Result, This, ToJava, Value};

use crate::common::support::{Token, collect_garbage, collect_until};
use crate::common::{class, jvm, refused};

pub fn parent(name: &str) -> Class {
    class(&format!("fixtures.Parents.{name}"))
}

fn overriding<S>(method: &str, closure: impl JavaFn<S>) -> Result<Object> {
    parent("Overloaded").implementation().method(method, closure).build()
}

/// What an override of `of(Object)` gives for `argument`.
fn of_object<S>(closure: impl JavaFn<S>, argument: impl ToJava) -> Result<String> {
    parent("Overloaded").method("of(Object)")?.call(&overriding("of(Object)", closure)?, argument)
}

#[test]
fn in_call_super_a_parameter_counts_by_its_declared_type() -> Result<()> {
    let object = |this: This, it: Object| this.call_super::<String>("of", it.clone());
    let value = |this: This, it: Value| this.call_super::<String>("of", &it);
    let option = |this: This, it: Option<Object>| this.call_super::<String>("of", it);
    assert_eq!(of_object(object, "a")?, "Object");
    assert_eq!([of_object(value, "a")?, of_object(value, Null)?], ["Object"; 2]);
    assert_eq!([of_object(option, "a")?, of_object(option, Null)?], ["Object"; 2]);

    // To `count(Object...)`, an array that is declared as an `Object` is one item.
    let count = |this: This, it: Object| this.call_super::<String>("count", it);
    assert_eq!(of_object(count, ["a", "b"])?, "1");

    let each = overriding("two", |this: This, first: Value, second: Value| {
        Ok(this.call_super::<String>("of", first)? + &this.call_super::<String>("of", second)?)
    })?;
    let text = jvm().object("a")?;
    assert_eq!(each.call::<String>("two", (&text, &text))?, "ObjectCharSequence");
    assert_eq!(each.call::<String>("two", (&text, Null))?, "ObjectCharSequence");
    Ok(())
}

#[test]
fn all_else_counts_by_its_own_class() -> Result<()> {
    let text = |this: This, it: String| this.call_super::<String>("of", it);
    let cast = |this: This, it: Object| this.call_super::<String>("of", it.cast(&class("String"))?);
    let null = |this: This, _: Value| this.call_super::<String>("of", Null);
    let other_call = |this: This, it: Object| this.call::<String>("of", it);
    assert_eq!([of_object(text, "a")?, of_object(cast, "a")?], ["String"; 2]);
    assert_eq!([of_object(null, Null)?, of_object(other_call, "a")?], ["String"; 2]);

    let needs_its_class = |this: This, it: Object| this.call_super::<String>("onlyText", it);
    assert_eq!(of_object(needs_its_class, "a")?, "a");
    Ok(())
}

#[test]
fn an_argument_of_super_is_converted_once_and_read_back() -> Result<()> {
    #[derive(Clone, Default)]
    struct Counted(Arc<AtomicUsize>);
    impl ToJava for Counted {
        fn to_java(&self, _: &Jvm) -> Result<Value> {
            Ok((self.0.fetch_add(1, Ordering::Relaxed) as i32).into())
        }
    }
    let (counted, list) = (Counted::default(), class("java.util.ArrayList").implementation());
    let item = counted.clone();
    let list = list.method("clear", move |this: This| this.call_super::<()>("add", &item));
    let list = list.construct(&counted)?;
    list.call::<()>("clear", ())?;
    assert_eq!((list.to::<Vec<i32>>()?, counted.0.load(Ordering::Relaxed)), (vec![1], 2));

    let stream = class("java.io.ByteArrayInputStream").implementation();
    let stream = stream.method("read()", |this: This| {
        let mut bytes = [0u8; 2];
        this.call_super::<()>("read", (&mut bytes, 0, 2)).map(|()| i32::from(bytes[1]))
    });
    assert_eq!(stream.construct([7u8, 8])?.call::<i32>("read", ())?, 8);
    Ok(())
}

#[test]
fn a_method_that_is_not_public_implements_no_interface() -> Result<()> {
    let runnable = class("Runnable");
    for name in ["Private", "PrivateStatic", "OfPackage", "Unfinished"] {
        let both = parent(name).implementation().interface(&runnable);
        assert!(refused(ErrorKind::NoMatch, both.clone().build()).ends_with("\n  run()"), "{name}");
        runnable.method("run()")?.call::<()>(&both.method("run", || Ok(())).build()?, ())?;
    }
    refused(ErrorKind::NoMatch, parent("Unfinished").implementation().build());

    let with_default = |name| parent(name).implementation().interface(&parent("RunsByDefault"));
    assert!(refused(ErrorKind::NoMatch, with_default("OfPackage").build()).contains("not public"));
    parent("RunsByDefault").method("run()")?.call(&with_default("Private").build()?, ())
}

#[test]
fn the_class_of_an_interface_inherits_from_object() -> Result<()> {
    let comparator = class("java.util.Comparator");
    let built = (comparator.implementation().partial())
        .method("equals", |this: This, other: Object| this.call_super::<bool>("equals", other))
        .build()?;
    assert!(built.call::<bool>("equals", &built)? && !built.call::<bool>("equals", "a")?);
    let lone = comparator.implement(|this: This, it: Object, _: ()| {
        refused(ErrorKind::NoMatch, this.call_super::<i32>("compare", (1, 2)));
        this.call_super::<bool>("equals", it).map(i32::from)
    })?;
    assert_eq!(lone.call::<i32>("compare", (&lone, 0))?, 1);

    let clone = |this: This| this.call_super::<Object>("clone", ());
    for (interface, method) in
        [("Cloneable", "clone"), ("Cloneable", "clone()"), ("java.text.CharacterIterator", "clone")]
    {
        let original = class(interface).implementation().partial().method(method, clone).build()?;
        let copy: Object = original.call("clone", ())?;
        assert!(!copy.is_same(&original)? && copy.class()? == original.class()?);
    }
    Ok(())
}

#[test]
fn the_clone_of_a_lone_closure_keeps_it() -> Result<()> {
    let token = Token::default();
    let held = token.clone();
    let original = parent("Twin").implement(move |this: This| {
        assert!(!held.is_alone());
        this.call::<Object>("clone", ())
    })?;
    let copy: Object = original.call("twin", ())?;
    // Once this one has been dropped, a sweep has seen that the original is gone too.
    let witness = Token::default();
    let held = witness.clone();
    drop((original, class("Runnable").implement(move || Ok(held.is_alone()))?));
    collect_garbage();
    collect_until(|| witness.is_alone());
    copy.call::<()>("twin", ())?;
    drop(copy);
    collect_until(|| token.is_alone());
    Ok(())
}

#[test]
fn a_subclass_has_its_parents_code_source() -> Result<()> {
    let located = parent("Located");
    let home: Object = located.construct(())?.call("home", ())?;
    let elsewhere = jvm().compile("public interface Elsewhere {}")?;
    for subclass in [located.implementation(), located.implementation().interface(&elsewhere)] {
        assert_eq!(subclass.build()?.call::<Object>("home", ())?, home);
    }
    Ok(())
}

/// JEP 500 has the JVM warn where JNI sets a final field.
#[test]
fn the_field_that_jni_sets_is_not_final() -> Result<()> {
    let generated = class("Runnable").implement(|| Ok(()))?.class()?;
    let field: Object = generated.to_object()?.call("getDeclaredField", "rust$id")?;
    assert_eq!(field.to_string().split(" long ").next(), Some("private transient"));
    Ok(())
}
