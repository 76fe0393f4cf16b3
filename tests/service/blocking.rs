//! `task::blocking`.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};

use jcall::task::{blocking, timeout};
use jcall::{ErrorKind, Result, java};

use crate::common::support::Token;
use crate::common::{jvm, refused, thrown};
use crate::{LONG, SHORT, sleep_long, wait_until, was_interrupted};

#[tokio::test]
async fn it_gives_a_value_an_error_or_a_panic() -> Result<()> {
    jvm();
    assert_eq!(tokio::spawn(blocking(|| java!(Math::abs(-3) as i32))).await.unwrap()?, 3);
    let failed = blocking(|| java!(Integer::parseInt("x");)).await;
    assert_eq!(thrown(failed), "java.lang.NumberFormatException");
    let panicked = blocking::<()>(|| panic!("no pears")).await;
    assert_eq!(refused(ErrorKind::Other, panicked), "Rust panicked: no pears");
    refused(ErrorKind::TimedOut, blocking(|| timeout(SHORT, sleep_long)).await);
    Ok(())
}

#[test]
fn dropping_the_future_interrupts_the_call_also_under_a_limit() {
    jvm();
    let (sender, receiver) = mpsc::channel();
    let future = blocking(move || {
        sender.send("begun".to_owned()).unwrap();
        Ok(sender.send(thrown(timeout(LONG, sleep_long))))
    });
    assert_eq!(receiver.recv().unwrap(), "begun");
    drop(future);
    assert_eq!(receiver.recv().unwrap(), "java.lang.InterruptedException");
}

#[tokio::test]
async fn no_interrupt_reaches_a_later_job() -> Result<()> {
    jvm();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let dropped = blocking(|| java!(Math::abs(1);));
        (0..random.u32(..20)).for_each(|_| std::thread::yield_now());
        drop(dropped);
        blocking(|| java!(Thread::currentThread().interrupt();)).await?;
        assert!(!blocking(|| Ok(was_interrupted())).await?);
    }
    Ok(())
}

/// In a process of its own, since it fills the pool.
#[test]
fn past_512_a_job_waits_and_one_that_is_dropped_never_runs() {
    crate::common::support::in_own_process(|| {
        jvm();
        let begun = Arc::new(AtomicUsize::new(0));
        let job = |token: Token| {
            let begun = Arc::clone(&begun);
            blocking(move || {
                let _token = token;
                begun.fetch_add(1, Ordering::Relaxed);
                sleep_long()
            })
        };
        let token = Token::default();
        let running: Vec<_> = (0..512).map(|_| job(token.clone())).collect();
        wait_until(|| begun.load(Ordering::Relaxed) == 512);
        let waiting = job(token.clone());
        std::thread::sleep(SHORT);
        drop((waiting, running));
        wait_until(|| token.is_alone());
        assert_eq!(begun.load(Ordering::Relaxed), 512);
    });
}
