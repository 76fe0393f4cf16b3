//! `task::Subscription`. The numbers are rules of the Reactive Streams specification.

use futures_util::{FutureExt, StreamExt};
use jcall::task::Subscription;
use jcall::{ErrorKind, Null, Object, Result, Value, java};

use crate::common::{class, refused, thrown};
use crate::wait_until;

fn subscribed() -> Result<(Object, Subscription<i32>)> {
    let manual = class("fixtures.Manual").construct(())?;
    Ok((manual.clone(), Value::from(manual).to()?))
}

fn started() -> Result<(Object, Subscription<i32>)> {
    subscribed().inspect(|(manual, _)| java!(manual.start();).unwrap())
}

fn calls(manual: &Object) -> Vec<String> {
    java!(manual.calls).unwrap()
}

fn ready(stream: &mut Subscription<i32>) -> Option<Result<i32>> {
    stream.next().now_or_never().unwrap()
}

fn take(stream: &mut Subscription<i32>, numbers: std::ops::Range<i32>) {
    numbers.for_each(|number| assert_eq!(ready(stream).unwrap().unwrap(), number));
}

#[tokio::test]
async fn items_from_another_thread_come_in_order() -> Result<()> {
    let publisher = class("java.util.concurrent.SubmissionPublisher").construct(())?;
    let stream: Subscription<i32> = Value::from(publisher.clone()).to()?;
    let feeder = std::thread::spawn(move || {
        (0..5000).try_for_each(|number| java!(publisher.submit(number);))?;
        java!(publisher.close();)
    });
    let items: Vec<_> = tokio::spawn(stream.map(Result::unwrap).collect()).await.unwrap();
    assert!(items.into_iter().eq(0..5000));
    feeder.join().unwrap()
}

#[test]
fn it_requests_only_what_it_has_room_for() -> Result<()> {
    let (manual, mut stream) = started()?;
    assert!(stream.next().now_or_never().is_none());
    java!(manual.send(0, 256);)?;
    take(&mut stream, 0..127);
    assert_eq!(calls(&manual), ["request 256"]);
    take(&mut stream, 127..128);
    assert_eq!(calls(&manual), ["request 256", "request 128"]);
    Ok(())
}

/// 2.3, 2.4, 2.9 and 2.10.
#[test]
fn an_end_comes_after_the_items_and_the_subscription_is_then_left_alone() -> Result<()> {
    for (count, fails) in [(0, false), (0, true), (200, false), (200, true)] {
        let (manual, mut stream) = started()?;
        java!(manual.send(0, count);)?;
        match fails {
            true => {
                java!(manual.subscriber.onError(java!(java::io::IOException::new() as Object)?);)?
            }
            false => java!(manual.subscriber.onComplete();)?,
        }
        take(&mut stream, 0..count);
        if fails {
            assert_eq!(thrown(ready(&mut stream).unwrap()), "java.io.IOException");
        }
        assert!(ready(&mut stream).is_none() && ready(&mut stream).is_none());
        drop(stream);
        assert_eq!(calls(&manual), ["request 256"]);
    }
    Ok(())
}

/// 2.6 and 2.8.
#[test]
fn a_drop_cancels_once_even_before_the_subscription_has_come() -> Result<()> {
    let (manual, _) = started()?;
    java!(manual.send(0, 3);)?;
    assert_eq!(calls(&manual), ["request 256", "cancel"]);
    let (manual, _) = subscribed()?;
    java!(manual.start();)?;
    assert_eq!(calls(&manual), ["cancel"]);
    Ok(())
}

/// 2.5.
#[test]
fn a_second_subscription_is_cancelled() -> Result<()> {
    let ((first, _stream), second) = (started()?, class("fixtures.Manual").construct(())?);
    java!(first.subscriber.onSubscribe(&second);)?;
    assert_eq!([calls(&first), calls(&second)], [["request 256"], ["cancel"]]);
    Ok(())
}

/// 2.7.
#[test]
fn a_cancel_comes_after_a_request_that_another_thread_is_in() -> Result<()> {
    let (manual, stream) = subscribed()?;
    let gate = class("java.util.concurrent.Semaphore").construct(0)?;
    java!(manual.gate = &gate;)?;
    std::thread::scope(|scope| {
        scope.spawn(|| java!(manual.start();).unwrap());
        wait_until(|| !calls(&manual).is_empty());
        drop(stream);
        java!(gate.release();)
    })?;
    assert_eq!(calls(&manual), ["request 256", "returned", "cancel"]);
    Ok(())
}

/// 2.13.
#[test]
fn null_is_thrown_back_and_ends_the_stream() -> Result<()> {
    for method in ["onSubscribe", "onNext", "onError"] {
        let (manual, mut stream) = started()?;
        let refusal = java!(manual.subscriber as Object)?.call::<()>(method, Null);
        assert_eq!(thrown(refusal), "java.lang.NullPointerException");
        assert_eq!(thrown(ready(&mut stream).unwrap()), "java.lang.NullPointerException");
    }
    Ok(())
}

#[test]
fn a_publisher_that_ignores_demand_is_cancelled_and_reported() -> Result<()> {
    let (manual, mut stream) = subscribed()?;
    java!(manual.floods = true;)?;
    java!(manual.start();)?;
    take(&mut stream, 0..256);
    assert_eq!(thrown(ready(&mut stream).unwrap()), "java.lang.IllegalStateException");
    assert_eq!(calls(&manual), ["request 256", "cancel"]);
    Ok(())
}

#[test]
fn an_item_that_does_not_convert_is_an_error_and_the_stream_goes_on() -> Result<()> {
    let (manual, mut stream) = started()?;
    java! { manual.subscriber.onNext("pear"); manual.send(1, 2); }?;
    refused(ErrorKind::Conversion, ready(&mut stream).unwrap());
    take(&mut stream, 1..2);
    Ok(())
}

#[test]
fn what_cannot_be_subscribed_to_is_an_error() -> Result<()> {
    let text = class("String").call_static::<Subscription<i32>>("valueOf", 1);
    assert!(refused(ErrorKind::Conversion, text).ends_with("java.lang.String is not a Publisher"));
    let throws = |_: Object| java!(Integer::parseInt("x"););
    let publisher = class("java.util.concurrent.Flow.Publisher").implement(throws)?;
    let failed = Value::from(publisher).to::<Subscription<i32>>();
    assert_eq!(thrown(failed), "java.lang.NumberFormatException");
    Ok(())
}
