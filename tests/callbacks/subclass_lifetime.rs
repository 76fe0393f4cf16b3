//! How many classes are defined, and when closures and loaders are freed.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use jcall::{Null, Object, Result, Stubs, This, closure};

use crate::common::support::{Token, collect_garbage, collect_until, in_own_process, jvm_with};
use crate::common::{class, compiled, jvm, thrown};
use crate::subclasses::base;

/// A list whose `toString` holds `token`.
fn list_with(token: Token) -> Result<Object> {
    let text =
        move |this: This| Ok(format!("{} {}", token.is_alone(), this.call::<i32>("size", ())?));
    class("java.util.ArrayList").implementation().method("toString", text).build()
}

/// `JCALL_INSTANCES=1000000` runs it at full size.
#[test]
fn objects_of_one_shape_share_a_class_and_free_their_closures() -> Result<()> {
    let count = std::env::var("JCALL_INSTANCES").map_or(5000, |count| count.parse().unwrap());
    let token = Token::default();
    let shared = list_with(token.clone())?.class()?;
    for _ in 0..count {
        let list = list_with(token.clone())?;
        assert_eq!((list.class()?, list.to_string()), (shared.clone(), "false 0".into()));
    }
    collect_until(|| token.is_alone());

    let typed = || base("Box").implementation().type_arguments(["Long"]).interface(&base("Left"));
    let one = typed().method("side", || Ok("a")).method("hashCode", || Ok(1)).build()?;
    let other = typed().method("hashCode()", || Ok(2)).method("side()", || Ok("b")).build()?;
    assert_eq!(one.class()?, other.class()?);
    assert_eq!((other.call("hashCode", ())?, other.call("side", ())?), (2, "b".to_owned()));
    Ok(())
}

#[test]
fn a_clone_keeps_the_closures_of_its_original() -> Result<()> {
    let token = Token::default();
    let copy: Object = list_with(token.clone())?.call("clone", ())?;
    let witness = Token::default();
    list_with(witness.clone())?;
    collect_until(|| witness.is_alone());
    assert_eq!(copy.to_string(), "false 0");
    drop(copy);
    collect_until(|| token.is_alone());
    Ok(())
}

#[test]
fn a_finalizer_still_has_its_closure() -> Result<()> {
    let has_run = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&has_run);
    let finalize = move || {
        flag.store(true, Ordering::SeqCst);
        Ok(())
    };
    class("Object").implementation().method("finalize", finalize).build()?;
    collect_until(|| Arc::strong_count(&has_run) == 1);
    assert!(has_run.load(Ordering::SeqCst));
    Ok(())
}

#[test]
fn a_failed_construction_frees_its_closures() {
    let token = Token::default();
    let holding = |token: Token| move || Ok(token.is_alone().to_string());
    let throws = || base("Throws").implementation().method("toString", holding(token.clone()));
    throws().construct(1).unwrap_err();
    assert!(token.is_alone());
    throws().build().unwrap_err();
    collect_until(|| token.is_alone());
}

#[test]
fn a_deserialized_object_says_that_it_has_no_closures() -> Result<()> {
    let object = base("Box").implementation().interface(&class("java.io.Serializable"));
    let object = object.method("hashCode", || Ok(1)).build()?;
    let mut bytes = Vec::new();
    jcall::io::with_output_stream(&mut bytes, |stream| {
        class("java.io.ObjectOutputStream").construct(stream)?.call::<()>("writeObject", &object)
    })?;
    let stream = class("java.io.ByteArrayInputStream").construct(bytes)?;
    let copy: Object =
        class("java.io.ObjectInputStream").construct(stream)?.call("readObject", ())?;
    assert_eq!(thrown(copy.call::<i32>("hashCode", ())), "java.lang.IllegalStateException");
    Ok(())
}

#[test]
fn a_loader_is_collected_after_its_classes_were_extended() -> Result<()> {
    let weak = {
        let loader = jvm().isolated_loader(compiled("tests/libraries/versions/one"))?;
        let library = loader.class("lib.Library")?;
        let version = |this: This| Ok(this.call_super::<String>("version", ())? + "!");
        let plain = library.implementation().method("version", version);
        for implementation in [plain.clone(), plain.interface(&base("Left"))] {
            assert_eq!(implementation.build()?.call::<String>("version", ())?, "one!");
        }
        let of_the_jdk = class("ThreadLocal").implementation().type_arguments(["lib.Library"]);
        loader.as_context(|| of_the_jdk.build())?;
        class("java.lang.ref.WeakReference").construct(&loader)?
    };
    collect_until(|| weak.call::<Option<Object>>("get", ()).unwrap().is_none());
    // What was made for the classes that remain is made again.
    collect_garbage();
    class("ThreadLocal").implementation().type_arguments(["String"]).build().map(drop)
}

/// Past 10,000, the objects of one interface are made and tracked in batches.
#[test]
fn among_very_many_closures_each_is_its_own_and_is_freed_apart_from_its_neighbours() {
    in_own_process(|| make_very_many_closures().unwrap());
}

fn make_very_many_closures() -> Result<()> {
    let (dropped, kept) = (Token::default(), Token::default());
    let (objects, list) = (class("java.util.Objects"), class("java.util.ArrayList").construct(())?);
    let supplier = class("java.util.function.Supplier");
    let numbered = |n: i32, token: Token| move || Ok(if token.is_alone() { -1 } else { n });
    let is_kept = |n: &i32| n % 1000 == 999;
    jvm().set_stubs(Stubs::Always);
    for n in 0..12_000 {
        if is_kept(&n) {
            list.call::<()>("add", supplier.implement(numbered(n, kept.clone()))?)?;
        } else {
            let arguments = (Null, closure(numbered(n, dropped.clone())));
            assert_eq!(objects.call_static::<i32>("requireNonNullElseGet", arguments)?, n);
        }
    }
    let last: Object = list.call("get", 11)?;
    let batch = last.class()?.to_object()?.call::<Object>("getDeclaredField", "rust$owner")?;
    batch.call::<()>("setAccessible", true)?;
    assert!(batch.call::<Object>("get", last)?.class()?.is_array(), "no batch was made");

    collect_until(|| dropped.is_alone());
    let answers = list.to::<Vec<Object>>()?.into_iter().map(|it| it.call("get", ()).unwrap());
    assert_eq!(answers.collect::<Vec<i32>>(), (0..12_000).filter(is_kept).collect::<Vec<_>>());
    drop(list);
    collect_until(|| kept.is_alone());
    Ok(())
}

#[test]
fn closures_are_freed_by_ordinary_collections() {
    in_own_process(|| {
        let jvm = jvm_with("-Xmn2m");
        let empty: Object =
            jvm.class("java.util.Optional").unwrap().call_static("empty", ()).unwrap();
        let (first, start) = (Token::default(), Instant::now());
        let call =
            |token: Token| empty.call::<bool>("orElseGet", closure(move || Ok(token.is_alone())));
        call(first.clone()).unwrap();
        while !first.is_alone() {
            assert!(call(Token::default()).unwrap() && start.elapsed() < Duration::from_secs(60));
        }
    });
}
