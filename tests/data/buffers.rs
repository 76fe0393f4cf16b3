//! Direct buffers, and slices as buffers.

use std::sync::atomic::Ordering;

use jcall::io::{Buffer, DirectBuffer};
use jcall::{ErrorKind, Object, Result, java};

use crate::common::support::collect_garbage;
#[cfg(target_os = "linux")]
use crate::common::support::{in_own_process, jvm_with};
use crate::common::{class, jvm, refused, thrown};

#[test]
fn a_mutable_slice_as_a_buffer_is_copied_back_even_after_a_throw() -> Result<()> {
    let (utf_8, mut bytes) =
        (class("java.nio.charset.StandardCharsets").get_static::<Object>("UTF_8")?, vec![9; 6]);
    let text = java!(java::nio::CharBuffer::wrap("Zoë") as Object)?;
    java!(utf_8.newEncoder().encode(text, Buffer(&mut bytes[1..]), true);)?;
    assert_eq!(bytes, [9, b'Z', b'o', 0xc3, 0xab, 9]);
    let failed = class("fixtures.Ranges").call_static::<()>("putAndThrow", Buffer(&mut bytes));
    assert_eq!((&*thrown(failed), &bytes[..2]), ("java.io.IOException", &[1, b'Z'][..]));
    Ok(())
}

#[test]
fn a_buffer_that_is_not_copied_back_is_read_only() -> Result<()> {
    let checksum = class("java.util.zip.CRC32").construct(())?;
    checksum.call::<()>("update", Buffer(b"123456789"))?;
    assert_eq!(checksum.call::<i64>("getValue", ())?, 0xcbf4_3926);
    let (fixture, mut bytes) = (class("fixtures.Ranges"), [0_u8; 2]);
    let shared = fixture.call_static::<()>("putAndThrow", Buffer(&bytes));
    let borrowed = fixture.call_static::<()>("putAndThrow", jvm().value(Buffer(&mut bytes))?);
    assert_eq!([thrown(shared), thrown(borrowed)], ["java.nio.ReadOnlyBufferException"; 2]);
    Ok(())
}

#[test]
fn a_byte_buffer_gives_its_remaining_bytes_and_does_not_move() -> Result<()> {
    let direct = DirectBuffer::from_vec(&jvm(), b"a pear!".to_vec())?;
    let on_heap = java!(java::nio::ByteBuffer::wrap(b"a pear!").asReadOnlyBuffer() as Object)?;
    for buffer in [direct.as_object(), &on_heap] {
        assert_eq!(java!(buffer.position(2).limit(6) as Vec<u8>)?, b"pear");
        assert_eq!((&buffer.to::<[u8; 4]>()?, java!(buffer.position() as i32)?), (b"pear", 2));
    }
    refused(ErrorKind::Conversion, java!(on_heap.asIntBuffer() as Vec<u8>));
    Ok(())
}

#[test]
fn each_side_sees_what_the_other_writes() -> Result<()> {
    let buffer = DirectBuffer::new(&jvm(), 6)?;
    assert!(buffer.as_object().call::<bool>("isDirect", ())?);
    buffer.write(0, &[1, 2])?;
    buffer.as_atomics()[2].store(255, Ordering::Relaxed);
    assert_eq!(buffer.as_object().call::<i32>("getInt", ())?, 0x0102_ff00);
    buffer.as_object().call::<()>("putShort", 0x0304i16)?;
    let mut tail = [0; 3];
    buffer.read(3, &mut tail)?;
    assert_eq!(tail, [0, 3, 4]);
    // SAFETY: nothing else uses the buffer meanwhile.
    unsafe {
        buffer.as_mut_slice().reverse();
        assert_eq!(buffer.as_slice(), [4, 3, 0, 255, 2, 1]);
    }
    Ok(())
}

#[test]
fn a_vector_is_shared_without_a_copy() -> Result<()> {
    let bytes = b"123456789".to_vec();
    let address = bytes.as_ptr().addr();
    let buffer = DirectBuffer::from_vec(&jvm(), bytes)?;
    assert_eq!(buffer.as_atomics().as_ptr().addr(), address);
    let checksum = class("java.util.zip.CRC32").construct(())?;
    checksum.call::<()>("update", &buffer)?;
    // The check value of CRC-32.
    assert_eq!(checksum.call::<i64>("getValue", ())?, 0xcbf4_3926);
    Ok(())
}

#[test]
fn a_view_in_java_keeps_the_memory_after_rust_lets_go() -> Result<()> {
    // So large a block goes back to the system when it is freed, and reading it would then crash.
    let buffer = DirectBuffer::from_vec(&jvm(), vec![7; 40 << 20])?;
    let view = buffer.as_object().call::<Object>("slice", ())?.call::<Object>("asIntBuffer", ())?;
    drop(buffer);
    for _ in 0..3 {
        collect_garbage();
        assert_eq!(view.call::<i32>("get", 1 << 20)?, 0x0707_0707);
    }
    Ok(())
}

#[test]
fn sizes_and_ranges_are_checked() -> Result<()> {
    let empty = DirectBuffer::new(&jvm(), 0)?;
    assert!(empty.is_empty() && empty.as_object().call::<i32>("capacity", ())? == 0);
    refused(ErrorKind::Limit, DirectBuffer::new(&jvm(), 1 << 31));
    let buffer = DirectBuffer::new(&jvm(), 4)?;
    assert_eq!(
        refused(ErrorKind::Limit, buffer.write(3, &[1, 1])),
        "2 bytes at 3 are not within a buffer of 4"
    );
    refused(ErrorKind::Limit, buffer.read(usize::MAX, &mut [0; 2]));
    assert_eq!(buffer.to_vec(), [0; 4]);
    Ok(())
}

#[test]
#[cfg(target_os = "linux")]
fn dropped_buffers_are_freed_though_the_java_heap_never_fills() {
    fn mapped_bytes() -> usize {
        let pages = std::fs::read_to_string("/proc/self/statm").unwrap();
        pages.split(' ').next().unwrap().parse::<usize>().unwrap() * 4096
    }

    in_own_process(|| {
        let jvm = jvm_with("-Xmx256m");
        let before = mapped_bytes();
        for _ in 0..200 {
            DirectBuffer::new(&jvm, 64 << 20).unwrap();
            // The cleaner's thread needs a turn.
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        assert!(mapped_bytes().saturating_sub(before) < 100 * (64 << 20));
    });
}
