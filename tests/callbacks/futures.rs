//! `CompletionStage`s as futures.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::task::{Context, Poll, Wake, Waker};

use jcall::{Completion, ErrorKind, Object, Result, closure};

use crate::common::{class, refused, thrown};

fn pending() -> Result<Object> {
    class("java.util.concurrent.CompletableFuture").construct(())
}

#[derive(Default)]
struct Wakes(AtomicUsize);

impl Wake for Wakes {
    fn wake(self: Arc<Self>) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }
}

/// The runtime has one thread, so a future that blocked it would never be completed.
#[tokio::test(flavor = "current_thread")]
async fn many_futures_wait_on_one_thread() -> Result<()> {
    let stages: Vec<Object> = (0..500).map(|_| pending()).collect::<Result<_>>()?;
    let spawn = |stage: &Object| stage.completion::<usize>().map(tokio::spawn);
    let tasks: Vec<_> = stages.iter().map(spawn).collect::<Result<_>>()?;
    tokio::task::yield_now().await;
    for (index, stage) in stages.iter().enumerate().rev() {
        stage.call::<()>("completeAsync", closure(move || Ok(index)))?;
    }
    for (index, task) in tasks.into_iter().enumerate() {
        assert_eq!(task.await.unwrap()?, index);
    }
    Ok(())
}

#[tokio::test(flavor = "multi_thread")]
async fn a_failure_is_the_stages_own_exception() -> Result<()> {
    let (source, exception) = (pending()?, class("java.io.IOException").construct("lost")?);
    let dependent: Completion<i32> = source.call("thenApply", closure(|value: i32| Ok(value)))?;
    source.call::<()>("completeExceptionally", &exception)?;
    for future in [source.completion()?, dependent] {
        assert!(future.await.unwrap_err().exception().unwrap().throwable().is_same(&exception)?);
    }
    let cancelled = pending()?.completion::<()>()?;
    cancelled.stage().call::<()>("cancel", true)?;
    assert_eq!(thrown(cancelled.await), "java.util.concurrent.CancellationException");
    Ok(())
}

#[tokio::test]
async fn a_value_converts_as_a_result_does() -> Result<()> {
    let futures = class("java.util.concurrent.CompletableFuture");
    assert_eq!(
        futures.call_static::<Completion<Vec<i64>>>("completedStage", jcall::List([1]))?.await?,
        [1]
    );
    assert_eq!(
        futures.call_static::<Completion<Option<i32>>>("completedFuture", jcall::Null)?.await?,
        None
    );
    refused(
        ErrorKind::Conversion,
        futures.call_static::<Completion<i32>>("completedFuture", "a")?.await,
    );
    refused(ErrorKind::Conversion, class("Object").construct(())?.completion::<i32>());
    Ok(())
}

#[test]
fn only_the_latest_waker_is_woken_and_a_dropped_future_keeps_none() -> Result<()> {
    let stage = pending()?;
    let wakes = [(); 3].map(|()| Arc::new(Wakes::default()));
    let poll = |future: &mut Completion<i32>, index: usize| {
        pin!(future).poll(&mut Context::from_waker(&Waker::from(Arc::clone(&wakes[index]))))
    };
    let mut future = stage.completion()?;
    assert!(poll(&mut future, 0).is_pending() && poll(&mut future, 1).is_pending());
    assert!(poll(&mut stage.completion()?, 2).is_pending());
    assert_eq!(wakes.each_ref().map(Arc::strong_count), [1, 2, 1]);

    assert!(stage.call::<bool>("complete", 7)?, "the drop has not cancelled the stage");
    assert_eq!(wakes.each_ref().map(|it| it.0.load(Ordering::Relaxed)), [0, 1, 0]);
    assert!(matches!(poll(&mut future, 0), Poll::Ready(Ok(7))));
    Ok(())
}

#[tokio::test]
async fn a_stage_that_ends_near_the_end_of_the_stack_still_wakes_its_future() -> Result<()> {
    let stage = pending()?;
    let future = stage.completion::<i32>()?;
    class("fixtures.Calls").call_static::<()>("completeOnSmallStack", &stage)?;
    assert_eq!(future.await?, 1);
    Ok(())
}
