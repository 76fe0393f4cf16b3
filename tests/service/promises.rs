//! `task::promise`.

use std::future::pending;

use jcall::task::promise;
use jcall::{Error, FromJava, Object, Result, ToJava, java};

use crate::common::support::Token;
use crate::common::{jvm, thrown};

async fn ended<T: FromJava>(promised: Result<(Object, impl Future<Output = ()>)>) -> Result<T> {
    let (future, work) = promised?;
    assert!(!java!(future.isDone() as bool)?);
    work.await;
    future.completion()?.await
}

#[tokio::test]
async fn a_value_completes_the_future() -> Result<()> {
    jvm();
    let (future, work) = promise(async {
        tokio::task::yield_now().await;
        Ok("pear")
    })?;
    tokio::spawn(work);
    assert_eq!(future.completion::<String>()?.await?, "pear");
    assert_eq!(ended::<i64>(promise(async { Ok(7i64) })).await?, 7);
    assert_eq!(ended::<Vec<String>>(promise(async { Ok(vec!["a", "b"]) })).await?, ["a", "b"]);
    assert_eq!(ended::<Option<Object>>(promise(async { Ok(()) })).await?, None);
    assert_eq!(ended::<Option<i32>>(promise(async { Ok(None::<i32>) })).await?, None);
    Ok(())
}

#[tokio::test]
async fn an_error_or_a_panic_fails_the_future() {
    struct Unconvertible;

    impl ToJava for Unconvertible {
        fn to_java(&self, _: &jcall::Jvm) -> Result<jcall::Value> {
            panic!("no form")
        }
    }

    jvm();
    let message = |result: Result<()>| {
        result.unwrap_err().exception().unwrap().rust_error().unwrap().to_string()
    };
    let own = promise(async { Err::<i32, _>(Error::other("no pears")) });
    assert_eq!(message(ended(own).await), "no pears");
    let javas = promise(async { java!(Integer::parseInt("x") as i32) });
    assert_eq!(thrown(ended::<()>(javas).await), "java.lang.NumberFormatException");
    let panics = promise::<i32>(async { panic!("no figs") });
    assert_eq!(message(ended(panics).await), "Rust panicked: no figs");
    assert_eq!(
        message(ended(promise(async { Ok(Unconvertible) })).await),
        "Rust panicked: no form"
    );
    assert_eq!(thrown(ended::<()>(promise(async { Ok(u64::MAX) })).await), "jcall.RustException");
}

#[tokio::test]
async fn dropping_the_work_fails_the_future_whether_or_not_it_has_begun() -> Result<()> {
    jvm();
    let (never_polled, work) = promise(pending::<Result<()>>())?;
    drop(work);
    let (aborted, work) = promise(pending::<Result<()>>())?;
    let task = tokio::spawn(work);
    tokio::task::yield_now().await;
    task.abort();
    for future in [never_polled, aborted] {
        let error = future.completion::<()>()?.await.unwrap_err();
        assert!(error.to_string().contains("was dropped"), "{error}");
    }
    Ok(())
}

#[tokio::test]
async fn when_java_cancels_the_work_ends_and_drops_its_future() -> Result<()> {
    jvm();
    let token = Token::default();
    let held = token.clone();
    let (future, work) = promise(async move {
        let _held = held;
        pending::<Result<()>>().await
    })?;
    let task = tokio::spawn(work);
    tokio::task::yield_now().await;
    assert!(!token.is_alone() && java!(future.cancel(true))?);
    task.await.unwrap();
    assert!(token.is_alone() && java!(future.isCancelled())?);
    Ok(())
}
