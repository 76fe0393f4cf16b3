//! A stream that a conversion consumes is closed.

use std::collections::HashSet;
use std::path::PathBuf;

use jcall::{ErrorKind, Iter, Object, Result, java};

use crate::common::{jvm, refused, thrown};

/// The numbers from 0 up to `end`, and how often their stream has been closed. It throws at `fault`.
fn counted(end: i32, fault: i32) -> Result<(Object, impl Fn() -> i32)> {
    jvm();
    let closes: Object = java!(java::util::concurrent::atomic::AtomicInteger::new())?;
    let stream = java!(fixtures::Closing::numbers(end, fault, &closes))?;
    Ok((stream, move || closes.call("get", ()).unwrap()))
}

#[test]
fn a_stream_that_is_read_to_its_end_is_closed_once() -> Result<()> {
    for end in [0, 3, 4096, 5000] {
        let (stream, closes) = counted(end, -1)?;
        assert_eq!((stream.to::<HashSet<i32>>()?.len(), closes()), (end as usize, 1));
    }
    let (stream, closes) = counted(3, -1)?;
    assert_eq!((stream.iter::<i32>()?.count(), closes()), (3, 1));
    Ok(())
}

#[test]
fn a_stream_whose_conversion_fails_is_closed() -> Result<()> {
    for end in [3, i32::MAX] {
        let (stream, closes) = counted(end, -1)?;
        refused(ErrorKind::Conversion, stream.to::<Vec<String>>());
        assert_eq!(closes(), 1);
    }
    for fault in [0, 5000] {
        let (stream, closes) = counted(i32::MAX, fault)?;
        assert_eq!(
            (&*thrown(stream.to::<Vec<i32>>()), closes()),
            ("java.lang.ArithmeticException", 1)
        );
    }
    let (stream, closes) = counted(3, 1)?;
    assert_eq!((stream.iter::<i32>()?.count(), closes()), (2, 1));
    Ok(())
}

#[test]
#[cfg(feature = "serde")]
fn serde_closes_a_stream_too() -> Result<()> {
    for (end, fits) in [(2, true), (i32::MAX, false)] {
        let (stream, closes) = counted(end, -1)?;
        assert_eq!((stream.to::<jcall::Serde<(i32, i32)>>().is_ok(), closes()), (fits, 1));
    }
    Ok(())
}

#[test]
fn a_half_read_iter_leaves_its_stream_open() -> Result<()> {
    let (stream, closes) = counted(3, -1)?;
    assert_eq!((stream.iter::<i32>()?.take(2).count(), closes()), (2, 0));

    let scanner: Object = java!(java::util::Scanner::new("one two"))?;
    assert_eq!(java!(scanner.tokens() as Iter<String>)?.next().unwrap()?, "one");
    assert_eq!(java!(scanner.next() as String)?, "two");
    Ok(())
}

#[test]
fn a_failure_to_close_is_an_error_unless_another_came_first() -> Result<()> {
    jvm();
    let closing = thrown(java!(fixtures::Closing::unclosable(-1) as Vec<i32>));
    assert_eq!(closing, "java.lang.IllegalStateException");
    let reading = thrown(java!(fixtures::Closing::unclosable(1) as Vec<i32>));
    assert_eq!(reading, "java.lang.ArithmeticException");
    Ok(())
}

#[test]
fn a_directory_stream_is_closed() -> Result<()> {
    let (_, folder) = (jvm(), tempfile::tempdir()?);
    let entries: Object = java!(java::nio::file::Files::newDirectoryStream(folder.path()))?;
    assert!(entries.to::<Vec<PathBuf>>()?.is_empty());
    let again = entries.to::<Vec<PathBuf>>().unwrap_err().to_string();
    assert!(again.contains("closed"), "{again}");
    Ok(())
}
