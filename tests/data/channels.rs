//! Java's channels and files as `Read`, `Write` and `Seek`, and the reverse.

use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};

use jcall::io::{
    Buffer, Channel, Reader, Writer, channel, with_channel, with_writable_channel, writable_channel,
};
use jcall::{ErrorKind, File, Object, Result, java};

use crate::common::{class, jvm, refused, thrown};

/// The results of seeded reads, writes and seeks, and then all the bytes.
fn exercise(mut file: impl Read + Write + Seek) -> io::Result<(Vec<String>, Vec<u8>)> {
    let (mut random, mut results, mut all) = (fastrand::Rng::with_seed(3), Vec::new(), Vec::new());
    for _ in 0..300 {
        let longest = if random.bool() { 10 } else { 100_000 };
        let size = random.usize(..longest);
        let by = random.i64(-200_000..20_000);
        let result = match random.u8(..5) {
            0 => file.write_all(&vec![random.u8(..); size]).map(|()| 0),
            1 => (&mut file).take(size as u64).read_to_end(&mut all).map(|count| count as u64),
            2 => file.seek(SeekFrom::Start(size as u64)),
            3 => file.seek(SeekFrom::Current(by)),
            _ => file.seek(SeekFrom::End(by)),
        };
        results.push(format!(
            "{:?} at {}",
            result.map_err(|it| it.kind()),
            file.stream_position()?
        ));
    }
    file.flush()?;
    file.rewind()?;
    file.read_to_end(&mut all)?;
    Ok((results, all))
}

#[test]
fn each_kind_of_channel_does_what_a_cursor_does() -> Result<()> {
    let (folder, expected) = (tempfile::tempdir()?, exercise(Cursor::new(Vec::new()))?);
    jvm();
    let open = |name| {
        java!(java::io::RandomAccessFile::new(File(folder.path().join(name)), "rw") as Object)
    };
    for object in
        [open("a")?, open("b")?.call("getChannel", ())?, writable_channel(tempfile::tempfile()?)?]
    {
        assert!(exercise(Channel::new(object.clone())?)? == expected, "{object}");
    }
    let mut lent = Cursor::new(Vec::new());
    let found = with_writable_channel(&mut lent, |it| Ok(exercise(Channel::new(it.clone())?)?))?;
    assert!(found == expected && expected.1.ends_with(lent.get_ref()));
    Ok(())
}

#[test]
fn a_channel_that_is_closed_or_read_only_or_out_of_range_fails() -> Result<()> {
    jvm();
    let path = std::path::Path::new("Cargo.toml");
    let mut file = java!(java::nio::file::Files::newByteChannel(path) as Channel)?;
    assert!(file.write(b"x").unwrap_err().to_string().contains("NonWritableChannelException"));
    for to in [SeekFrom::Start(u64::MAX), SeekFrom::End(i64::MAX), SeekFrom::Current(-1)] {
        assert_eq!(file.seek(to).unwrap_err().kind(), io::ErrorKind::InvalidInput);
    }
    assert_eq!((file.read(&mut [])?, file.stream_position()?), (0, 0));
    file.get_ref().call::<()>("close", ())?;
    for error in [file.read(&mut [0]).unwrap_err(), file.rewind().unwrap_err()] {
        assert!(error.to_string().contains("ClosedChannelException"));
    }
    let stream = class("java.io.ByteArrayInputStream").construct(b"")?;
    assert!(refused(ErrorKind::Conversion, Channel::new(stream)).contains("SeekableByteChannel"));
    Ok(())
}

#[test]
fn a_non_blocking_channel_that_gives_0_would_block() -> Result<()> {
    let pipe: Object = class("java.nio.channels.Pipe").call_static("open", ())?;
    let mut reader = java!(pipe.source().configureBlocking(false) as Reader)?;
    let mut writer = java!(pipe.sink().configureBlocking(false) as Writer)?;
    assert_eq!(reader.read(&mut [0]).unwrap_err().kind(), io::ErrorKind::WouldBlock);
    let mut written = 0;
    let full = loop {
        match writer.write(&[7; 50_000]) {
            Ok(count) => written += count,
            Err(error) => break error,
        }
    };
    assert_eq!(full.kind(), io::ErrorKind::WouldBlock);
    writer.close()?;
    java!(pipe.source().configureBlocking(true);)?;
    assert_eq!(reader.read_to_end(&mut Vec::new())?, written);
    Ok(())
}

#[test]
fn a_rust_channel_keeps_the_contract_of_seekable_byte_channel() -> Result<()> {
    jvm();
    let source = channel(Cursor::new(b"a pear"))?;
    let (on_heap, direct): (Object, Object) = (
        java!(java::nio::ByteBuffer::allocate(9).position(2).slice().position(1).limit(3))?,
        java!(java::nio::ByteBuffer::allocateDirect(9))?,
    );
    for (buffer, count) in [(&on_heap, 2), (&on_heap, 0), (&direct, 4), (&direct, -1)] {
        assert_eq!(java!(source.read(buffer) as i32)?, count);
    }
    assert_eq!(java!(on_heap.array() as Vec<u8>)?, b"\0\0\0a \0\0\0\0");
    assert_eq!(java!(direct.flip() as Vec<u8>)?, b"pear");
    assert_eq!(java!(source.position(9).size() as i64)?, 6);
    assert_eq!((java!(source.read(&direct) as i32)?, java!(source.position() as i64)?), (-1, 9));
    for failed in [java!(source.position(-1);), java!(source.read(Buffer(b"x"));)] {
        assert_eq!(thrown(failed), "java.lang.IllegalArgumentException");
    }
    for failed in [java!(source.write(&direct);), java!(source.truncate(0);)] {
        assert_eq!(thrown(failed), "java.nio.channels.NonWritableChannelException");
    }
    assert!(!java!(source.close(); source.close(); source.isOpen() as bool)?);
    for failed in [java!(source.read(&direct);), java!(source.size();), java!(source.position();)] {
        assert_eq!(thrown(failed), "java.nio.channels.ClosedChannelException");
    }
    Ok(())
}

#[test]
fn a_rust_channel_is_truncated_only_where_no_byte_goes() -> Result<()> {
    jvm();
    let target = writable_channel(Cursor::new(b"pear".to_vec()))?;
    assert_eq!(java!(target.position(9).truncate(5).position() as i64)?, 5);
    assert_eq!(thrown(java!(target.truncate(3);)), "java.io.IOException");
    assert_eq!(java!(target.size() as i64)?, 4);
    let escaped = with_channel(Cursor::new(b""), |it| Ok(it.clone()))?;
    assert_eq!(thrown(java!(escaped.size();)), "java.lang.IllegalStateException");
    Ok(())
}
