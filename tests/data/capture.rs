//! Capturing what Java prints.

use std::sync::Barrier;

use jcall::{Error, Object, Result, capture, java};

use crate::common::jvm;
use crate::common::support::in_own_process;

#[test]
fn takes_text_and_bytes_from_both_streams_and_from_new_threads() -> Result<()> {
    jvm();
    let printed = capture(|| {
        java! {
            System::out.print("é🦀");
            System::out.print('語');
            System::out.print(1.5);
            System::out.write(b"raw", 0, 3);
            System::err.printf("%03d", 7);
            fixtures::Printing::onNewThread("!");
            Math::abs(-2) as i32
        }
    })?;
    assert_eq!((printed.value, &*printed.stdout, &*printed.stderr), (2, "é🦀語1.5raw!", "007"));
    Ok(())
}

#[test]
fn parallel_captures_each_get_their_own() {
    let (_, turn) = (jvm(), &Barrier::new(4));
    // If no capture can begin, fail here and not with threads left at the barrier.
    capture(|| Ok(())).unwrap();
    std::thread::scope(|scope| {
        for digit in 0..4 {
            scope.spawn(move || {
                let printed = capture(|| {
                    let print = |_| (turn.wait(), java!(System::out.print(digit);)).1;
                    Ok((0..50).map(print).collect::<Vec<_>>())
                });
                assert_eq!(printed.unwrap().stdout, digit.to_string().repeat(50));
            });
        }
    });
}

#[test]
fn an_inner_capture_takes_its_part_unless_it_fails() -> Result<()> {
    jvm();
    let print = |text: &str| java!(System::out.print(text););
    let outer = capture(|| {
        print("a")?;
        assert_eq!(capture(|| print("b"))?.stdout, "b");
        capture(|| print("c").and(Err::<(), _>(Error::other("no")))).unwrap_err();
        std::panic::catch_unwind(|| capture(|| print("d").map(|()| panic!("no")))).unwrap_err();
        java!(System::out.close();)?;
        print("e")
    })?;
    assert_eq!(outer.stdout, "acde");
    Ok(())
}

#[test]
fn a_stream_that_was_kept_is_captured_and_all_else_is_printed() {
    let printed = in_own_process(|| {
        jvm();
        let kept: Object = java!(fixtures::Printing::KEPT).unwrap();
        let printed = capture(|| {
            std::thread::spawn(|| java!(System::out.println("another test");)).join().unwrap()?;
            java! { kept.print("logged"); fixtures::Printing::onCommonPool("pooled"); System::out.print("taken"); }
        });
        let printed = printed.unwrap();
        assert_eq!((&*printed.stdout, &*printed.stderr), ("taken", "logged"));
        java!(System::out.println("afterwards");).unwrap();
    });
    if let Some(printed) = printed {
        assert!(printed.contains("another test\npooled\nafterwards\n"), "{printed}");
    }
}
