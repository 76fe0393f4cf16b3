//! Errors, panics, and the ends of the stack and the heap, inside callbacks.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::{fmt, io, panic};

use jcall::{Error, ErrorKind, Exception, Object, Result, Value, closure};

use crate::common::support::{Token, collect_until, in_own_process, jvm_with};
use crate::common::{class, jvm, refused, thrown};
use crate::inheritance::parent;

/// What a `catch` clause in Java gets from `task`.
fn caught(task: impl Fn() -> Result<()> + Send + Sync + 'static) -> Result<Object> {
    jcall::Jvm::shared()?.class("fixtures.Calls")?.call_static("caught", closure(task))
}

struct PanicsOnDrop(Token);

impl Drop for PanicsOnDrop {
    fn drop(&mut self) {
        panic::panic_any(PanicsOnDrop(Token::default()));
    }
}

#[test]
fn a_panic_in_a_future_task_is_an_execution_exception_with_its_text() -> Result<()> {
    let callable = class("java.util.concurrent.Callable")
        .implement(|| -> Result<()> { panic!("no {}", "pears") })?;
    let task = class("java.util.concurrent.FutureTask").construct(callable)?;
    let thread = class("Thread").construct(&task)?;
    thread.call::<()>("start", ())?;
    assert_eq!(
        task.call::<()>("get", ()).unwrap_err().to_string(),
        "java.util.concurrent.ExecutionException: jcall.RustException: Rust panicked: no pears"
    );
    Ok(())
}

#[test]
fn an_error_is_an_unchecked_exception_that_gives_the_error_back() -> Result<()> {
    jvm();
    let exception = caught(|| Err(Error::other(fmt::Error)))?;
    assert!(exception.is_instance_of(&class("RuntimeException"))?);
    assert_eq!(exception.call::<String>("getMessage", ())?, fmt::Error.to_string());

    let wrapped = Error::throw(&class("IllegalStateException").construct(exception)?);
    let original = wrapped.exception().and_then(Exception::rust_error).unwrap();
    assert_eq!(original.downcast_ref(), Some(&fmt::Error));
    assert!(
        Error::throw(&class("Error").construct(())?).exception().unwrap().rust_error().is_none()
    );
    Ok(())
}

#[test]
fn a_java_exception_keeps_its_identity_even_if_it_is_checked_and_undeclared() -> Result<()> {
    let original = class("java.io.IOException").construct("disk")?;
    let raised = original.clone();
    let raise = move || class("fixtures.Calls").call_static::<()>("raise", &raised);
    let twice_nested = move || class("Runnable").implement(raise.clone())?.call("run", ());
    assert!(caught(twice_nested)?.is_same(&original)?);
    Ok(())
}

#[test]
fn an_io_error_is_an_io_exception_where_the_method_may_throw_one() -> Result<()> {
    const NOT_FOUND: &str = "java.io.FileNotFoundException";
    const UNCHECKED: &str = "jcall.RustException";
    let failing = |kind: io::ErrorKind| move || Err::<(), _>(io::Error::from(kind).into());
    let (absent, other) = (failing(io::ErrorKind::NotFound), failing(io::ErrorKind::Other));
    for (interface, method, of_absent, of_other) in [
        ("java.io.Closeable", "close", NOT_FOUND, "java.io.IOException"),
        ("java.util.concurrent.Callable", "call", NOT_FOUND, "java.io.IOException"),
        ("fixtures.Parents.Finds", "find", NOT_FOUND, UNCHECKED),
        ("Runnable", "run", UNCHECKED, UNCHECKED),
    ] {
        assert_eq!(thrown(class(interface).implement(other)?.call::<()>(method, ())), of_other);
        let error = class(interface).implement(absent)?.call::<()>(method, ()).unwrap_err();
        assert_eq!(error.exception().unwrap().class_name(), of_absent);
        let original = error.exception().and_then(Exception::rust_error).unwrap();
        assert_eq!(original.downcast_ref().map(io::Error::kind), Some(io::ErrorKind::NotFound));
    }
    let stream = class("java.io.InputStream").implementation().partial();
    let close =
        |it: jcall::Implementation| it.method("close", absent).build()?.call::<()>("close", ());
    assert_eq!(thrown(close(stream.clone())), NOT_FOUND);
    assert_eq!(thrown(close(stream.interface(&parent("Quiet")))), UNCHECKED);
    Ok(())
}

#[test]
fn a_closures_exception_can_be_serialized() -> Result<()> {
    jvm();
    let original = caught(|| Err(Error::other("no pears")))?;
    original.call::<()>("addSuppressed", class("Error").construct(("closing", &original))?)?;
    let copy: Object = class("fixtures.Parents").call_static("copied", &original)?;
    assert_eq!(copy.to_string(), "java.lang.RuntimeException: no pears");
    let frames = |thrown: &Object| thrown.call::<Vec<Object>>("getStackTrace", ());
    assert_eq!(frames(&copy)?, frames(&original)?);
    assert_eq!(copy.call::<Vec<Object>>("getSuppressed", ())?.len(), 1);
    Ok(())
}

#[test]
fn only_a_throwable_can_be_thrown() -> Result<()> {
    let message = refused::<()>(ErrorKind::Conversion, Err(Error::throw(&jvm().object("text")?)));
    assert_eq!(message, "java.lang.String is not a Throwable");
    Ok(())
}

#[test]
fn an_argument_or_result_that_does_not_fit_says_where() -> Result<()> {
    let function = class("java.util.function.Function").implement(|text: String| Ok(text))?;
    assert!(function.call::<()>("apply", 1).unwrap_err().to_string().starts_with(
        "jcall.RustException: argument 1 of Function.apply: java.lang.Integer does not fit String"
    ));
    let supplier = class("fixtures.Calls.TextSupplier").implement(|| jvm().object(1))?;
    let error = supplier.call::<()>("get", ()).unwrap_err().to_string();
    assert!(
        error.ends_with(
            "the result of Calls.TextSupplier.get: java.lang.Integer does not fit java.lang.String"
        ),
        "{error}"
    );
    let null = class("java.util.function.IntSupplier").implement(|| Ok(None::<i32>))?;
    assert_eq!(thrown(null.call::<i32>("getAsInt", ())), "java.lang.NullPointerException");
    Ok(())
}

#[test]
fn a_payload_or_error_that_itself_panics_is_survived() -> Result<()> {
    #[derive(Debug)]
    struct Unprintable;
    impl std::error::Error for Unprintable {}
    impl fmt::Display for Unprintable {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            panic!("cannot be shown")
        }
    }

    jvm();
    let exception = caught(|| panic::panic_any(PanicsOnDrop(Token::default())))?;
    assert!(exception.to_string().ends_with("Rust panicked: the payload is not text"));
    assert!(caught(|| Err(Error::other(Unprintable)))?.to_string().ends_with("cannot be shown"));
    Ok(())
}

#[test]
fn a_panic_while_a_closure_is_dropped_stops_no_other_from_being_freed() -> Result<()> {
    for _ in 0..2 {
        let token = Token::default();
        let bomb = PanicsOnDrop(token.clone());
        class("java.util.function.BooleanSupplier")
            .implement(move || Ok({ &bomb }.0.is_alone()))?;
        collect_until(|| token.is_alone());
    }
    Ok(())
}

/// A function that counts down to zero by calling itself through Java.
fn countdown() -> Result<Object> {
    let itself = Arc::new(OnceLock::<Object>::new());
    let known = Arc::clone(&itself);
    let function =
        class("java.util.function.IntUnaryOperator").implement(move |depth: i32| match depth {
            0 => Ok(0),
            _ => Ok(known.get().unwrap().call::<i32>("applyAsInt", depth - 1)? + 1),
        })?;
    Ok(itself.get_or_init(|| function).clone())
}

#[test]
fn endless_recursion_through_rust_is_a_stack_overflow_error() -> Result<()> {
    let function = countdown()?;
    let recurse = move || {
        assert_eq!(thrown(function.call::<i32>("applyAsInt", -1)), "java.lang.StackOverflowError");
        function.call::<i32>("applyAsInt", 5)
    };
    assert_eq!(recurse()?, 5);
    let task = class("java.util.concurrent.FutureTask").construct(closure(recurse))?;
    class("Thread")
        .construct((jcall::Null, &task, "small", 512i64 << 10))?
        .call::<()>("start", ())?;
    assert_eq!(task.call::<i32>("get", ())?, 5);
    Ok(())
}

#[test]
fn callbacks_nest_hundreds_deep() -> Result<()> {
    let function = countdown()?;
    let thread = std::thread::Builder::new().stack_size(32 << 20);
    assert_eq!(
        thread.spawn(move || function.call::<i32>("applyAsInt", 500))?.join().unwrap()?,
        500
    );
    Ok(())
}

#[test]
fn a_first_failure_at_the_end_of_the_stack_breaks_no_later_one() {
    in_own_process(|| {
        let calls = jvm_with("-Xss1m").class("fixtures.Calls").unwrap();
        let entered = Arc::new(AtomicUsize::new(0));
        let counted = Arc::clone(&entered);
        let task = closure(move || -> Result<()> {
            counted.fetch_add(1, Ordering::Relaxed);
            panic!("deep down")
        });
        let error = calls.call_static::<i32>("atEveryDepth", task).unwrap_err();
        assert_eq!(error.to_string(), "jcall.RustException: Rust panicked: deep down");
        assert_eq!(entered.load(Ordering::Relaxed), 1);
    });
}

#[test]
fn a_first_failure_with_the_heap_full_breaks_no_later_one() {
    in_own_process(|| {
        let calls = jvm_with("-Xmx16m").class("fixtures.Calls").unwrap();
        let fail = || Err(Error::other("plain"));
        let exception: Object = calls.call_static("withFullHeap", closure(fail)).unwrap();
        assert_eq!(exception.class().unwrap().name(), "java.lang.OutOfMemoryError");
        assert_eq!(caught(fail).unwrap().to_string(), "jcall.RustException: plain");
    });
}

#[test]
fn arguments_results_and_exceptions_leak_nothing() {
    in_own_process(|| {
        let function = jvm_with("-Xmx32m").class("java.util.function.Function").unwrap();
        let echo = function.implement(|bytes: Object| Ok(bytes)).unwrap();
        let fail = function.implement(|_: Value| Err::<(), _>(Error::other("no"))).unwrap();
        let megabyte = vec![0u8; 1 << 20];
        for _ in 0..200 {
            echo.call::<()>("apply", &megabyte).unwrap();
            assert_eq!(thrown(fail.call::<()>("apply", &megabyte)), "jcall.RustException");
        }
    });
}
