//! A `Completion` of a `Future` that is no `CompletionStage`.

use jcall::{Completion, Error, Object, Result, closure, java};

use crate::common::support::in_own_process;
use crate::common::{class, thrown};
use crate::{threads_named, wait_until};

fn task(number: usize) -> Result<Object> {
    class("java.util.concurrent.FutureTask").construct(closure(move || Ok(number)))
}

#[tokio::test]
async fn it_gives_the_value_or_the_works_own_exception() -> Result<()> {
    let executors = class("java.util.concurrent.Executors");
    let executor: Object = java!(executors.newSingleThreadExecutor())?;
    let mut value: Completion<String> = java!(executor.submit(closure(|| Ok("pear"))))?;
    assert_eq!([(&mut value).await?, value.await?], ["pear", "pear"]);
    let nothing: Completion<Option<i32>> = java!(executor.submit(task(1)?))?;
    assert_eq!(nothing.await?, None);

    let fails = || Err::<i32, _>(Error::throw(&java!(java::io::IOException::new())?));
    let failed: Completion<i32> = java!(executor.submit(closure(fails)))?;
    assert_eq!(thrown(failed.await), "java.io.IOException");

    let cancelled = task(1)?.completion::<i32>()?;
    cancelled.stage().call::<()>("cancel", true)?;
    assert_eq!(thrown(cancelled.await), "java.util.concurrent.CancellationException");

    let pool: Object = java!(java::util::concurrent::ForkJoinPool::commonPool())?;
    assert_eq!(java!(pool.submit(closure(|| Ok(7))) as Completion<i32>)?.await?, 7);
    assert_eq!(java!(fixtures::Work::lazy() as Completion<String>)?.await?, "late");
    java!(executor.shutdown();)
}

#[test]
fn dropping_it_frees_its_thread_and_leaves_the_future() -> Result<()> {
    let future = class("fixtures.Work.Watched").construct(())?;
    let completion = future.completion::<String>()?;
    wait_until(|| java!(future.hasWaiter).unwrap());
    drop(completion);
    wait_until(|| !java!(future.hasWaiter as bool).unwrap());
    assert!(!java!(future.isDone() as bool)?);
    Ok(())
}

/// In a process of its own, since it takes every thread that waits.
#[test]
fn many_need_few_threads_and_none_waits_for_another() {
    let run = async {
        let watch = |number| task(number)?.completion::<usize>();
        let mut completions: Vec<_> = (0..1000).map(watch).collect::<Result<_>>()?;
        assert!((1..=17).contains(&threads_named("jcall-future")));
        let later = completions.split_off(500);
        later.iter().try_for_each(|it| it.stage().call::<()>("run", ()))?;
        for (index, completion) in later.into_iter().enumerate() {
            assert_eq!(completion.await?, 500 + index);
        }
        Ok::<(), Error>(())
    };
    in_own_process(|| tokio::runtime::Runtime::new().unwrap().block_on(run).unwrap());
}
