//! A Java stream, channel or reader as a Rust `Read`.

use std::fmt;
use std::io::{self, BufRead, Read};

use super::port::{Port, Use};
use crate::convert::FromJava;
use crate::error::Result;
use crate::handle::{Object, Value};
use crate::vm::helper;

const BUFFER_BYTES: usize = 8 << 10;

/// Reads an `InputStream`, a `ReadableByteChannel` or a `RandomAccessFile`, or the text of a
/// `java.io.Reader` as UTF-8. Like a `BufReader`, it reads up to 8 KiB ahead of small requests, unless
/// it is [`unbuffered`](Self::unbuffered).
///
/// Dropping it closes the stream; [`close`](Self::close) also reports a failure. An `IOException`
/// becomes an `io::Error` of the fitting kind, with the [`Error`](crate::Error) inside. A non-blocking
/// channel that has no bytes gives `WouldBlock`, and an unpaired surrogate `InvalidData`.
///
/// ```
/// use std::io::BufRead;
/// # let jvm = jcall::Jvm::shared()?;
///
/// let stream = jvm.class("java.io.ByteArrayInputStream")?.construct(b"one\ntwo\n")?;
/// let lines: Vec<String> = jcall::io::Reader::new(stream)?.lines().collect::<Result<_, _>>()?;
/// assert_eq!(lines, ["one", "two"]);
/// # Ok::<(), jcall::Error>(())
/// ```
pub struct Reader {
    port: Port,
    capacity: usize,
    /// Allocated by the first small read.
    buffer: Vec<u8>,
    unread: std::ops::Range<usize>,
}

impl Reader {
    /// Takes charge of the stream.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) if it is of none of the classes above.
    pub fn new(stream: Object) -> Result<Self> {
        let reader = Self::with_capacity(stream, BUFFER_BYTES)?;
        reader.port.call(helper!(Port::allowReadingAhead), [])?;
        Ok(reader)
    }

    /// [`Reader::new`], for a stream that Java goes on using, such as a `ZipInputStream`. It takes no
    /// more than it is asked for, so as a `BufRead` it takes one byte at a time.
    pub fn unbuffered(stream: Object) -> Result<Self> {
        Self::with_capacity(stream, 1)
    }

    fn with_capacity(stream: Object, capacity: usize) -> Result<Self> {
        let port = Port::new(stream, Use::Reading)?;
        Ok(Self { port, capacity, buffer: Vec::new(), unread: 0..0 })
    }

    /// The stream.
    pub fn get_ref(&self) -> &Object {
        &self.port.object
    }

    /// The bytes that have been read ahead.
    pub fn buffer(&self) -> &[u8] {
        &self.buffer[self.unread.clone()]
    }

    /// Gives the stream back without closing it. The bytes of [`buffer`](Self::buffer) are lost, and
    /// so is text that has been taken from a `java.io.Reader` and not yet encoded.
    pub fn into_inner(self) -> Object {
        self.port.into_inner()
    }

    /// Closes the stream.
    pub fn close(self) -> io::Result<()> {
        self.port.close()
    }
}

impl Read for Reader {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        if bytes.is_empty() || self.unread.is_empty() && bytes.len() >= self.capacity {
            return self.port.read(bytes);
        }
        let count = self.fill_buf()?.read(bytes)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Reader {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.unread.is_empty() {
            self.buffer.resize(self.capacity, 0);
            self.unread = 0..self.port.read(&mut self.buffer)?;
        }
        Ok(self.buffer())
    }

    fn consume(&mut self, count: usize) {
        self.unread.start += count.min(self.unread.len());
    }
}

impl FromJava for Reader {
    fn from_java(value: Value) -> Result<Self> {
        Self::new(Object::from_java(value)?)
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Reader").field(self.get_ref()).finish()
    }
}
