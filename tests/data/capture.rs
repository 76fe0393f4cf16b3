//! Capturing what Java prints.

use std::sync::Barrier;

use jcall::{Error, Jvm, Object, Result, capture, java};

use crate::common::support::in_own_process;
use crate::common::{fixtures, jvm};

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

fn assert_captured_under(default: &str, of_streams: &str, text: &str) {
    let names =
        ["stdout.encoding", "stderr.encoding", "sun.stdout.encoding", "sun.stderr.encoding"];
    let builder = Jvm::builder().option("-Xcheck:jni").class_path(fixtures());
    let builder =
        names.into_iter().fold(builder, |builder, name| builder.property(name, of_streams));
    builder.property("file.encoding", default).start().unwrap();
    let _: Object = java!(fixtures::Printing::KEPT).unwrap();
    let printed = capture(|| java!(fixtures::Printing::everyWay(text);)).unwrap();
    assert_eq!(Vec::from_iter(printed.stderr.lines()), [text; 8]);
    assert_eq!(capture(|| java!(System::out.print("🦀");)).unwrap().stdout, "🦀");
}

#[test]
fn text_is_captured_under_a_windows_encoding() {
    in_own_process(|| assert_captured_under("windows-1252", "windows-1252", "café 5€"));
}

#[test]
fn text_is_captured_where_the_streams_have_an_encoding_of_their_own() {
    in_own_process(|| assert_captured_under("UTF-8", "Shift_JIS", "日本語"));
}

#[test]
fn a_librarys_stream_is_captured_only_while_it_is_the_standard_one() {
    in_own_process(|| {
        let run = || -> Result<()> {
            jvm();
            let (before, bytes): (Object, Object) =
                (java!(System::out)?, java!(java::io::ByteArrayOutputStream::new())?);
            let own: Object = java!(java::io::PrintStream::new(&bytes))?;
            for round in ["1", "2"] {
                java!(System::setOut(&own);)?;
                assert_eq!(capture(|| java!(own.print("taken");))?.stdout, "taken");
                java!(System::setOut(&before);)?;
                let later = capture(|| java! { own.print(round); before.print("kept"); })?;
                assert_eq!(later.stdout, "kept");
            }
            // The library sets its stream within a capture.
            let within = capture(
                || java! { System::setOut(&own); System::out.print(3); before.print("kept"); },
            )?;
            assert_eq!((&*within.stdout, &*bytes.to_string()), ("kept", "123"));
            Ok(())
        };
        run().unwrap();
    });
}
