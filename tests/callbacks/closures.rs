//! Closures as interfaces.

use std::collections::HashSet;
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::{Arc, Mutex};

use jcall::{Array, Class, ErrorKind, Object, Result, Value, closure};

use crate::common::support::{Token, collect_garbage, collect_until};
use crate::common::{class, jvm, refused, thrown};

fn calls() -> Class {
    class("fixtures.Calls")
}

fn by_length() -> Result<Object> {
    class("java.util.Comparator")
        .implement(|a: String, b: String| Ok(a.len() as i32 - b.len() as i32))
}

#[test]
fn arguments_of_every_type_arrive() -> Result<()> {
    let all = class("fixtures.Calls.Everything").implement(
        |z: bool,
         b: i8,
         s: i16,
         c: u16,
         i: i32,
         j: i64,
         f: f32,
         d: f64,
         t: Option<String>,
         a: Vec<i32>| { Ok(format!("{z} {b} {s} {c} {i} {j} {f} {d} {t:?} {a:?}")) },
    )?;
    let text: String = calls().call_static("callAll", all)?;
    assert_eq!(text, "true -2 -3 65535 -5 -9223372036854775808 -7.5 -8.25 None [9]");

    let mix = class("fixtures.Calls.Wide").implement(|a: f64, b: Value, c: f64| {
        assert!(matches!(b, Value::Long(-1)));
        Ok(a + c)
    })?;
    assert_eq!(mix.call::<f64>("mix", (0.25, -1i64, 0.5f32))?, 0.75);
    Ok(())
}

#[test]
fn results_of_every_type_go_back_as_an_assignment_would_take_them() -> Result<()> {
    let results = (class("fixtures.Calls.Results").implementation())
        .method("z", || Ok(true))
        .method("b", || Ok(200u8))
        .method("s", || Ok(-3i8))
        .method("c", || Ok('\u{fffd}'))
        .method("i", || Ok(Some(-5)))
        .method("j", || Ok(i32::MIN))
        .method("f", || Ok(-7.5f32))
        .method("d", || Ok(8i64))
        .method("words", || Ok(["a", "b"]))
        .build()?;
    let text: String = calls().call_static("readAll", results)?;
    assert_eq!(text, "true -56 -3 65533 -5 -2147483648 -7.5 8.0 a+b");
    Ok(())
}

#[test]
fn a_primitive_result_is_boxed_as_java_boxes_it() -> Result<()> {
    let of = |supplier| {
        class("java.util.Objects").call_static("requireNonNullElseGet", (jcall::Null, supplier))
    };
    let boxes = [
        closure(|| Ok(true)),
        closure(|| Ok(200u8)),
        closure(|| Ok(-3i16)),
        closure(|| Ok('é')),
        closure(|| Ok(5usize)),
        closure(|| Ok(i64::MIN)),
        closure(|| Ok(0.5f32)),
        closure(|| Ok(-0.0)),
    ];
    let boxes = boxes.into_iter().map(of).collect::<Result<Vec<Object>>>()?;
    let shown: Vec<_> = boxes.iter().map(|it| format!("{} {it}", it.class().unwrap())).collect();
    assert_eq!(
        shown.join(", ").replace("java.lang.", ""),
        "Boolean true, Byte -56, Short -3, Character é, Integer 5, Long -9223372036854775808, \
         Float 0.5, Double -0.0"
    );
    assert!(boxes[4].is_same(&jvm().object(5)?)?);
    Ok(())
}

#[test]
fn a_closure_fills_a_primitive_array_that_it_is_given() -> Result<()> {
    let filler =
        closure(|bytes: Array<u8>, offset: usize| bytes.write(offset, &[1, 2]).map(|()| 2));
    assert_eq!(calls().call_static::<Vec<u8>>("fill", filler)?, [9, 1, 2, 9]);
    Ok(())
}

#[test]
fn the_object_is_of_its_interface_alone_so_tree_map_takes_it_as_a_comparator() -> Result<()> {
    let comparator = by_length()?;
    let map = class("java.util.TreeMap").construct(&comparator)?;
    assert!(map.call::<Object>("comparator", ())?.is_same(&comparator)?);
    assert_eq!(comparator.class()?.interfaces()?, [class("java.util.Comparator")]);
    Ok(())
}

#[test]
fn default_methods_run_their_java_code() -> Result<()> {
    let set = class("java.util.TreeSet").construct(by_length()?.call::<Object>("reversed", ())?)?;
    set.call::<()>("addAll", jcall::List(["fig", "cherry", "pear"]))?;
    assert_eq!(set.to::<Vec<String>>()?, ["cherry", "pear", "fig"]);
    Ok(())
}

#[test]
fn equals_hash_code_and_to_string_go_by_identity() -> Result<()> {
    let runnable = class("Runnable");
    let (one, other) = (runnable.implement(|| Ok(()))?, runnable.implement(|| Ok(()))?);
    let set = class("java.util.HashSet").construct(())?;
    assert!(set.call::<bool>("add", &one)? && !set.call::<bool>("add", &one)?);
    assert_eq!(set.call::<i32>("size", ())?, 1);
    assert!(!one.call::<bool>("equals", &other)?);
    let hash: i32 = class("System").call_static("identityHashCode", &one)?;
    assert_eq!(one.to_string(), format!("{}@{hash:x}", one.class()?));
    assert_eq!(one.class()?, other.class()?);
    // Comparator declares `equals` again, as abstract.
    let comparator = by_length()?;
    assert!(comparator.call::<bool>("equals", &comparator)?);
    Ok(())
}

#[test]
fn a_builder_overrides_default_methods_and_those_of_object() -> Result<()> {
    let greeter = class("fixtures.Calls.Greeter").implementation().method("name", || Ok("Rust"));
    assert_eq!(greeter.clone().build()?.call::<String>("greet", ())?, "Hello, Rust");
    let terse = greeter.method("greet", || Ok("Hi")).method("toString", || Ok("terse")).build()?;
    assert_eq!((terse.call("greet", ())?, terse.to_string()), ("Hi".to_owned(), "terse".into()));
    Ok(())
}

#[test]
fn a_builder_tells_overloads_apart_by_arity_or_signature() -> Result<()> {
    let appendable = class("Appendable").implementation();
    let ambiguous = appendable.clone().method("append", |_: Value| Ok(())).partial().build();
    assert!(refused(ErrorKind::Ambiguous, ambiguous).contains("append(CharSequence)"));

    let log = Arc::new(Mutex::new(Vec::new()));
    let (of_one, of_three) = (Arc::clone(&log), Arc::clone(&log));
    let object = appendable
        .method("append(char)", move |c: char| {
            of_one.lock().unwrap().push(c.to_string());
            Ok(())
        })
        .method("append", move |text: String, from: usize, to: usize| {
            of_three.lock().unwrap().push(text[from..to].to_owned());
            Ok(())
        })
        .partial()
        .build()?;
    object.call::<()>("append", 'x')?;
    object.call::<()>("append", ("pear", 1, 3))?;
    assert_eq!(*log.lock().unwrap(), ["x", "ea"]);
    assert_eq!(thrown(object.call::<()>("append", "y")), "java.lang.UnsupportedOperationException");
    Ok(())
}

#[test]
fn one_closure_serves_every_descriptor_of_its_method() -> Result<()> {
    let by_text =
        class("fixtures.Calls.ByText").implement(|a: String, b: String| Ok(b.cmp(&a) as i32))?;
    let least: String =
        class("java.util.Collections").call_static("min", (jcall::List(["a", "b"]), by_text))?;
    assert_eq!(least, "b");
    assert_eq!(calls().call_static::<String>("viaBoth", closure(|| Ok("x")))?, "xx");
    Ok(())
}

#[test]
fn an_interface_may_be_package_private_huge_or_oddly_named() -> Result<()> {
    assert_eq!(calls().call_static::<i32>("viaSecret", closure(|| Ok(7)))?, 7);
    assert_eq!(class("fixtures.Calls.Measure").implement(|| Ok(3))?.call::<i32>("größe", ())?, 3);
    let rows = class("java.sql.ResultSet").implementation().method("next", || Ok(true)).partial();
    assert!(rows.build()?.call::<bool>("next", ())?);
    Ok(())
}

#[test]
fn what_could_never_work_is_refused_at_once() {
    let no_match = |result: Result<Object>| refused(ErrorKind::NoMatch, result);
    let comparator = class("java.util.Comparator");
    assert_eq!(
        no_match(comparator.implement(|_: String| Ok(0))),
        "java.util.Comparator.compare(Object, Object) takes 2 arguments, and the closure takes 1"
    );
    let long = comparator.implement(|_: Value, _: Value| Ok(0i64));
    assert!(no_match(long).ends_with("returns int, and the closure returns long"));
    assert!(no_match(comparator.implement(|_: Value, _: Value| Ok(()))).ends_with("returns void"));
    assert!(
        no_match(class("fixtures.Calls.TextSupplier").implement(|| Ok(1)))
            .contains("returns String")
    );
    assert!(no_match(class("Thread").implement(|| Ok(()))).contains("is not an interface"));
    assert!(no_match(class("int").implement(|| Ok(()))).contains("is not an interface"));
    assert!(
        no_match(class("java.util.Iterator").implement(|| Ok(true)))
            .ends_with("hasNext()\n  next()")
    );

    let greeter = || class("fixtures.Calls.Greeter").implementation();
    let named = || greeter().method("name", || Ok("a"));
    assert!(no_match(greeter().build()).ends_with("\n  name()"));
    assert!(no_match(greeter().method("nmae", || Ok("a")).build()).ends_with("did you mean name?"));
    assert!(no_match(named().method("name()", || Ok("b")).build()).contains("two closures"));
    assert!(no_match(named().method("nobody", || Ok(())).build()).contains("cannot be overridden"));
    assert!(no_match(named().method("notify", || Ok(())).build()).contains("cannot be overridden"));
}

#[test]
fn a_closures_arity_chooses_the_overload() -> Result<()> {
    let one = closure(|a: String| Ok(a));
    let two = closure(|a: String, b: String| Ok(a + &b));
    assert_eq!(calls().call_static::<String>("arity", &one)?, "Function a");
    assert_eq!(calls().call_static::<String>("arity", &two)?, "BiFunction ab");
    refused(ErrorKind::NoMatch, calls().call_static::<String>("arity", closure(|| Ok(1))));
    Ok(())
}

/// javac gives the same verdicts for lambdas with typed parameters.
#[test]
fn a_closures_result_chooses_among_overloads_of_one_arity() -> Result<()> {
    let chosen = |name, argument| calls().call_static::<String>(name, argument);
    assert_eq!(chosen("result", closure(|| Ok(())))?, "Runnable");
    assert_eq!(chosen("result", closure(|| Ok(1)))?, "Callable");
    assert_eq!(chosen("boxing", closure(|_: String| Ok(1)))?, "ToIntFunction");
    assert_eq!(chosen("boxing", closure(|_: String| Ok("a")))?, "Function");
    refused(ErrorKind::Ambiguous, chosen("tie", closure(|| Ok(1))));
    Ok(())
}

#[test]
fn a_closure_fits_varargs_and_pinned_methods_but_not_object() -> Result<()> {
    assert_eq!(calls().call_static::<i32>("sum", (closure(|| Ok(1)), closure(|| Ok(2))))?, 3);
    let pinned = calls().method("arity(Function)")?;
    assert_eq!(pinned.call_static::<String>(closure(|_: Value| Ok(1)))?, "Function 1");
    refused(
        ErrorKind::NoMatch,
        class("String").call_static::<String>("valueOf", closure(|| Ok(1))),
    );
    refused(ErrorKind::Conversion, jvm().object(closure(|| Ok(1))));
    Ok(())
}

#[test]
fn a_result_of_nothing_is_null_where_no_overload_fits_otherwise() -> Result<()> {
    let one: Object =
        class("java.util.concurrent.CompletableFuture").call_static("completedFuture", 1)?;
    let handled: Object = one.call("handle", closure(|_: (), _: ()| Ok(())))?;
    assert_eq!(handled.call::<Option<i32>>("join", ())?, None);

    let nothing = closure(|| Ok(()));
    let both: String = class("fixtures.Parents").call_static("both", (&nothing, &nothing))?;
    assert_eq!(both, "Runnable null");
    refused(ErrorKind::Ambiguous, calls().call_static::<String>("tie", &nothing));
    refused(ErrorKind::NoMatch, calls().call_static::<i32>("sum", &nothing));
    Ok(())
}

#[test]
fn java_calls_from_its_own_threads_and_the_closure_calls_back() -> Result<()> {
    let pool: Object =
        class("java.util.concurrent.Executors").call_static("newFixedThreadPool", 4)?;
    let (count, threads) = (Arc::new(AtomicI32::new(0)), Arc::new(Mutex::new(HashSet::new())));
    let (counted, seen) = (Arc::clone(&count), Arc::clone(&threads));
    let task = class("java.util.concurrent.Callable").implement(move || {
        let thread: Object = class("Thread").call_static("currentThread", ())?;
        seen.lock().unwrap().insert(thread.call::<String>("getName", ())?);
        Ok(counted.fetch_add(1, Ordering::Relaxed))
    })?;
    let futures: Vec<Object> = pool.call("invokeAll", jcall::List(vec![task; 1000]))?;
    pool.call::<()>("shutdown", ())?;
    let results = futures.iter().map(|future| future.call::<i32>("get", ()));
    assert_eq!(results.sum::<Result<i32>>()?, 999 * 1000 / 2);
    assert_eq!(threads.lock().unwrap().iter().filter(|name| name.starts_with("pool-")).count(), 4);
    Ok(())
}

#[test]
fn a_closure_lives_while_java_holds_it_and_is_freed_after() -> Result<()> {
    let token = Token::default();
    let captured = token.clone();
    let supplier =
        class("java.util.function.Supplier").implement(move || Ok(captured.is_alone()))?;
    let holder = class("java.util.concurrent.atomic.AtomicReference").construct(supplier)?;
    collect_garbage();
    assert!(!holder.call::<Object>("get", ())?.call::<bool>("get", ())?);
    holder.call::<()>("set", jcall::Null)?;
    collect_until(|| token.is_alone());
    Ok(())
}

#[test]
fn an_array_of_objects_for_a_typed_one_is_told_its_remedy() -> Result<()> {
    let source = "public interface Names { String[] get(); static int count(Names it) { return it.get().length; } }";
    let names = jvm().compile(source)?;
    let untyped = || Ok(vec![jvm().object("pear")?]);
    let failures = [
        names.implement(untyped).and_then(|it| it.call::<()>("get", ())),
        names.implementation().method("get", untyped).build().and_then(|it| it.call("get", ())),
        names.call_static("count", closure(untyped)),
    ];
    for failure in failures {
        let message = failure.unwrap_err().to_string();
        assert!(message.ends_with("with Class::array_of"), "{message}");
    }
    Ok(())
}

#[test]
fn a_member_is_never_suggested_for_itself() -> Result<()> {
    let class = jvm().class("Runnable")?.implement(|| Ok(()))?.class()?;
    let message = class.lookup().private().synthetic().field("rust$id").unwrap_err().to_string();
    assert!(message.ends_with("has no field named rust$id"), "{message}");
    Ok(())
}
