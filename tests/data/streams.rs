//! Java's streams as `Read` and `Write`, and the reverse.

use std::io::{self, BufRead, Cursor, Read, Write};
use std::sync::{Arc, OnceLock, mpsc};

use jcall::io::{
    Reader, Writer, input_stream, output_stream, with_input_stream, with_output_stream,
};
use jcall::{Error, ErrorKind, Object, Result};

use crate::common::support::{Token, collect_until};
use crate::common::{class, jvm, refused, thrown};

fn noise(length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    fastrand::Rng::with_seed(6).fill(&mut bytes);
    bytes
}

fn stream_of(bytes: &[u8]) -> Result<Object> {
    class("java.io.ByteArrayInputStream").construct(bytes)
}

fn failing(exception: &Object) -> Result<Object> {
    class("fixtures.Streams.Failing").construct(exception)
}

/// A reader and writer that does what its closure says.
struct Scripted<F>(F);

impl<F: FnMut() -> io::Result<usize>> Read for Scripted<F> {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        (self.0)()
    }
}

impl<F: FnMut() -> io::Result<usize>> Write for Scripted<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        (self.0)().map(drop)
    }
}

#[test]
fn reads_of_any_size_mix_with_buffered_ones() -> Result<()> {
    let (bytes, mut random) = (noise(3 << 20), fastrand::Rng::with_seed(1));
    let (mut reader, mut read) = (Reader::new(stream_of(&bytes)?)?, Vec::new());
    while !reader.fill_buf()?.is_empty() {
        reader.read_until(b'\n', &mut read)?;
        for _ in 0..3 {
            let longest = 1 << random.usize(..20);
            let mut part = vec![0; random.usize(..longest)];
            let count = reader.read(&mut part)?;
            read.extend(&part[..count]);
        }
    }
    assert!(read == bytes);
    assert_eq!(reader.read(&mut [0; 1 << 16])?, 0);
    Ok(())
}

#[test]
fn bytes_survive_gzip_in_both_directions() -> Result<()> {
    let (bytes, mut packed) = (noise(300_000), Vec::new());
    jvm();
    with_output_stream(&mut packed, |sink| {
        let mut writer = Writer::new(class("java.util.zip.GZIPOutputStream").construct(sink)?)?;
        writer.write_all(&bytes)?;
        Ok(writer.close()?)
    })?;
    assert_eq!(packed[..2], [0x1f, 0x8b]);
    let source = input_stream(Cursor::new(packed))?;
    let mut unpacked = Vec::new();
    Reader::new(class("java.util.zip.GZIPInputStream").construct(source)?)?
        .read_to_end(&mut unpacked)?;
    assert!(unpacked == bytes);
    Ok(())
}

#[test]
fn every_member_of_a_gzip_file_is_read() -> Result<()> {
    let (mut packed, mut expected) = (Vec::new(), Vec::new());
    jvm();
    for bytes in (0..200).map(noise) {
        with_output_stream(&mut packed, |sink| {
            let mut writer = Writer::new(class("java.util.zip.GZIPOutputStream").construct(sink)?)?;
            writer.write_all(&bytes)?;
            Ok(writer.close()?)
        })?;
        expected.extend(bytes);
    }
    let source = input_stream(Cursor::new(packed))?;
    assert_eq!(source.call::<i32>("available", ())?, 0);
    let gunzip = class("java.util.zip.GZIPInputStream").construct(source)?;
    assert!(gunzip.call::<Vec<u8>>("readAllBytes", ())? == expected);
    Ok(())
}

#[test]
fn an_unbuffered_reader_leaves_the_rest_of_a_zip_entry_behind() -> Result<()> {
    let mut packed = Vec::new();
    jvm();
    with_output_stream(&mut packed, |sink| {
        let zip = class("java.util.zip.ZipOutputStream").construct(sink)?;
        for (name, text) in [("a", "pear\nfig"), ("b", "plum\nsloe")] {
            zip.call::<()>("putNextEntry", class("java.util.zip.ZipEntry").construct(name)?)?;
            zip.call::<()>("write", text.as_bytes())?;
        }
        zip.call::<()>("close", ())
    })?;
    let zip = class("java.util.zip.ZipInputStream").construct(stream_of(&packed)?)?;
    let (mut entry, mut start, mut line) =
        (Reader::unbuffered(zip.clone())?, [0; 2], String::new());
    zip.call::<()>("getNextEntry", ())?;
    entry.read_exact(&mut start)?;
    zip.call::<()>("getNextEntry", ())?;
    entry.read_line(&mut line)?;
    assert_eq!((&start, &*line), (b"pe", "plum\n"));
    assert_eq!(zip.call::<Vec<u8>>("readAllBytes", ())?, b"sloe");
    Ok(())
}

#[test]
fn a_writer_reuses_one_array_and_closes_once() -> Result<()> {
    let stream = class("fixtures.Streams.Noting").construct(())?;
    let mut writer = Writer::new(stream.clone())?;
    (0..=255).try_for_each(|byte| writer.write_all(&[byte]))?;
    writer.flush()?;
    assert_eq!(stream.call::<Vec<u8>>("toByteArray", ())?, Vec::from_iter(0..=255));
    assert_eq!(stream.get::<Vec<Object>>("arrays")?.len(), 1);
    writer.into_inner();
    assert_eq!((stream.get("flushes")?, stream.get("closes")?), (1, 0));
    Writer::new(stream.clone())?.close()?;
    assert_eq!(stream.get::<i32>("closes")?, 1);
    drop(Writer::new(stream.clone())?);
    assert_eq!(stream.get::<i32>("closes")?, 2);
    Ok(())
}

#[test]
fn close_reports_its_error_and_a_drop_closes_too() -> Result<()> {
    let stream = failing(&class("java.io.IOException").construct("stuck")?)?;
    let error = Reader::new(stream.clone())?.close().unwrap_err();
    assert_eq!(error.to_string(), "java.io.IOException: stuck");
    drop(Reader::new(stream.clone())?);
    assert_eq!(stream.get::<i32>("closes")?, 2);
    Ok(())
}

#[test]
fn an_exception_is_an_io_error_of_the_fitting_kind_that_keeps_it() -> Result<()> {
    for (name, kind) in [
        ("java.io.EOFException", io::ErrorKind::UnexpectedEof),
        ("java.nio.file.NoSuchFileException", io::ErrorKind::NotFound),
        ("java.nio.file.AccessDeniedException", io::ErrorKind::PermissionDenied),
        ("java.net.SocketTimeoutException", io::ErrorKind::TimedOut),
        ("java.util.zip.ZipException", io::ErrorKind::InvalidData),
        // `read_to_end` would retry an `Interrupted` for ever.
        ("java.io.InterruptedIOException", io::ErrorKind::Other),
        ("java.io.IOException", io::ErrorKind::Other),
    ] {
        let exception = class(name).construct("why")?;
        let error = Reader::new(failing(&exception)?)?.read_to_end(&mut Vec::new()).unwrap_err();
        assert_eq!(error.kind(), kind, "{name}");
        assert!(Error::from(error).exception().unwrap().throwable().is_same(&exception)?);
    }
    Ok(())
}

#[test]
fn a_stream_that_breaks_its_contract_neither_ends_early_nor_overruns() -> Result<()> {
    let claiming = |count: i32| Reader::new(class("fixtures.Streams.Claiming").construct(count)?);
    let mut bytes = Vec::new();
    claiming(0)?.read_to_end(&mut bytes)?;
    assert_eq!(bytes, [1, 2, 255]);
    assert_eq!(claiming(i32::MAX)?.read(&mut [0]).unwrap_err().kind(), io::ErrorKind::InvalidData);
    Ok(())
}

#[test]
fn only_a_stream_of_the_right_direction_is_taken() -> Result<()> {
    let message = refused(ErrorKind::Conversion, Writer::new(stream_of(b"")?));
    assert_eq!(
        message,
        "java.io.ByteArrayInputStream is not a java.io.OutputStream, java.io.Writer, \
         WritableByteChannel or RandomAccessFile; ask for an io::Reader"
    );
    refused(ErrorKind::Conversion, jvm().object("text")?.to::<Reader>());
    let mut cast = Reader::new(stream_of(b"a")?.cast(&class("Object"))?)?;
    assert_eq!(cast.fill_buf()?, b"a");
    Ok(())
}

#[test]
fn a_rust_reader_keeps_the_contract_of_input_stream() -> Result<()> {
    jvm();
    let (stream, mut buf) = (input_stream(&[255u8, 1, 2][..])?, [9u8; 4]);
    assert_eq!(stream.call::<i32>("read", ())?, 255);
    assert_eq!(stream.call::<i32>("read", (&mut buf, 4, 0))?, 0);
    assert_eq!(
        thrown(stream.call::<i32>("read", (&mut buf, 3, 2))),
        "java.lang.IndexOutOfBoundsException"
    );
    assert_eq!((stream.call("read", (&mut buf, 1, 3))?, buf), (2, [9, 1, 2, 9]));
    assert_eq!((stream.call("read", &mut buf[..])?, stream.call("read", ())?), (-1, -1));
    stream.call::<()>("close", ())?;
    stream.call::<()>("close", ())?;
    assert_eq!(
        stream.call::<i32>("read", ()).unwrap_err().to_string(),
        "java.io.IOException: Stream closed"
    );
    Ok(())
}

#[test]
fn a_rust_io_error_is_an_io_exception_and_comes_back_as_it_was() -> Result<()> {
    jvm();
    for (kind, name) in [
        (io::ErrorKind::UnexpectedEof, "java.io.EOFException"),
        (io::ErrorKind::NotFound, "java.io.FileNotFoundException"),
        (io::ErrorKind::PermissionDenied, "java.nio.file.AccessDeniedException"),
        (io::ErrorKind::TimedOut, "java.net.SocketTimeoutException"),
        (io::ErrorKind::InvalidInput, "java.io.IOException"),
        (io::ErrorKind::BrokenPipe, "java.io.IOException"),
    ] {
        let stream = input_stream(Scripted(move || Err(io::Error::new(kind, "why"))))?;
        assert_eq!(stream.call::<i32>("read", ()).unwrap_err().to_string(), format!("{name}: why"));
        assert_eq!(Reader::new(stream)?.fill_buf().unwrap_err().kind(), kind);
    }
    Ok(())
}

#[test]
fn an_exception_keeps_its_identity_through_a_rust_reader() -> Result<()> {
    let exception = class("java.io.IOException").construct("deep")?;
    let error =
        input_stream(Reader::new(failing(&exception)?)?)?.call::<i32>("read", ()).unwrap_err();
    assert!(error.exception().unwrap().throwable().is_same(&exception)?);
    Ok(())
}

#[test]
fn a_rust_reader_may_be_interrupted_lie_panic_or_reenter() -> Result<()> {
    jvm();
    let itself = Arc::new(OnceLock::<Object>::new());
    let (known, mut step) = (Arc::clone(&itself), 0);
    let stream = input_stream(Scripted(move || {
        step += 1;
        match step {
            1 => Err(io::ErrorKind::Interrupted.into()),
            2 => Ok(usize::MAX),
            3 => panic!("torn"),
            4 => Ok(known.get().unwrap().call("read", ())?),
            _ => Ok(0),
        }
    }))?;
    let read = || itself.get_or_init(|| stream.clone()).call::<i32>("read", ());
    assert!(read().unwrap_err().to_string().contains("claims more bytes"));
    assert!(read().unwrap_err().to_string().ends_with("Rust panicked: torn"));
    assert!(read().unwrap_err().to_string().contains("from within its own Rust end"));
    assert_eq!(read()?, -1);
    stream.call("close", ())
}

#[test]
fn closing_from_another_thread_does_not_wait_for_a_blocked_read() -> Result<()> {
    jvm();
    let ((entered, has_entered), (go_on, may_go_on)) = (mpsc::channel(), mpsc::channel());
    let stream = input_stream(Scripted(move || {
        entered.send(()).unwrap();
        Ok(may_go_on.recv().unwrap())
    }))?;
    std::thread::scope(|scope| {
        let reading = scope.spawn(|| stream.call::<i32>("read", ()));
        has_entered.recv().unwrap();
        stream.call::<()>("close", ())?;
        go_on.send(0).unwrap();
        assert_eq!(reading.join().unwrap()?, -1);
        assert!(has_entered.recv().is_err(), "the reader has been dropped");
        Ok(())
    })
}

#[test]
fn a_rust_writer_is_flushed_by_close_and_dropped_by_close_or_collection() -> Result<()> {
    jvm();
    let token = Token::default();
    let full =
        |held: Token| Scripted(move || Err(io::Error::other(format!("full, {}", held.is_alone()))));
    let stream = output_stream(full(token.clone()))?;
    stream.call::<()>("write", 1)?;
    assert_eq!(
        stream.call::<()>("close", ()).unwrap_err().to_string(),
        "java.io.IOException: full, false"
    );
    assert!(token.is_alone());
    assert_eq!(thrown(stream.call::<()>("write", 1)), "java.io.IOException");

    refused(ErrorKind::Io, with_output_stream(full(token.clone()), |_| Ok(())));
    output_stream(full(token.clone()))?;
    collect_until(|| token.is_alone());
    Ok(())
}

#[test]
fn a_lent_stream_works_only_on_its_thread_and_in_its_scope() -> Result<()> {
    jvm();
    let (mut source, mut sink) = (&noise(200_000)[..], Vec::new());
    let escaped = with_input_stream(&mut source, |input| {
        let elsewhere = std::thread::scope(|s| s.spawn(|| input.call::<i32>("read", ())).join());
        assert_eq!(thrown(elsewhere.unwrap()), "java.lang.IllegalStateException");
        with_output_stream(&mut sink, |output| {
            output.call::<()>("write", input.call::<Object>("readAllBytes", ())?)
        })?;
        Ok(input.clone())
    })?;
    assert!(source.is_empty() && sink == noise(200_000));
    assert_eq!(thrown(escaped.call::<i32>("read", ())), "java.lang.IllegalStateException");
    Ok(())
}
