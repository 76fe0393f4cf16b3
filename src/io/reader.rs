//! A Java `InputStream` as a Rust `Read`.

use std::fmt;
use std::io::{self, BufRead, Read};

use crate::convert::AutoClose;
use crate::convert::FromJava;
use crate::error::Result;
use crate::handle::{Object, Value};
use crate::vm::Transfer;
use crate::vm::{Env, KnownMethod};

const BUFFER_BYTES: usize = 8 << 10;

/// Reads a Java `InputStream`. Like a `BufReader`, it reads up to 8 KiB ahead of small requests.
///
/// Dropping it closes the stream; [`close`](Self::close) also reports a failure. An `IOException`
/// becomes an `io::Error` of the fitting kind, with the [`Error`](crate::Error) inside.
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
    stream: AutoClose,
    transfer: Transfer<true>,
    /// Allocated by the first small read.
    buffer: Vec<u8>,
    unread: std::ops::Range<usize>,
}

impl Reader {
    /// Takes charge of the stream.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) if it is not an `InputStream`.
    pub fn new(stream: Object) -> Result<Self> {
        let transfer = Transfer::new(&Env::current()?, stream.0.clone())?;
        Ok(Self { stream: stream.auto_close()?, transfer, buffer: Vec::new(), unread: 0..0 })
    }

    /// The stream.
    pub fn get_ref(&self) -> &Object {
        &self.stream
    }

    /// The bytes that have been read ahead.
    pub fn buffer(&self) -> &[u8] {
        &self.buffer[self.unread.clone()]
    }

    /// Gives the stream back without closing it. The bytes of [`buffer`](Self::buffer) are lost.
    pub fn into_inner(self) -> Object {
        self.stream.into_inner()
    }

    /// Closes the stream.
    pub fn close(self) -> io::Result<()> {
        Ok(self.stream.close()?)
    }
}

/// One read into `bytes`, which is not empty.
#[inline]
fn read_once(stream: &Object, transfer: &mut Transfer<true>, bytes: &mut [u8]) -> Result<usize> {
    let env = Env::current()?;
    match transfer.read(&env, bytes)? {
        Some(0) => read_one_byte(&env, stream, bytes),
        count => Ok(count.unwrap_or(0)),
    }
}

/// Some streams return 0 when they have nothing yet, which Rust would take for the end.
#[cold]
fn read_one_byte(env: &Env, stream: &Object, bytes: &mut [u8]) -> Result<usize> {
    static READ: KnownMethod = KnownMethod::of_object("java.io.InputStream", "read", "()I");
    let byte = READ.call(env, &stream.0, [])?.bits();
    if byte >= 0 {
        bytes[0] = byte as u8;
    }
    Ok(usize::from(byte >= 0))
}

impl Read for Reader {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        if bytes.is_empty() {
            return Ok(0);
        }
        if self.unread.is_empty() && bytes.len() >= BUFFER_BYTES {
            return Ok(read_once(&self.stream, &mut self.transfer, bytes)?);
        }
        let count = self.fill_buf()?.read(bytes)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Reader {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.unread.is_empty() {
            self.buffer.resize(BUFFER_BYTES, 0);
            self.unread = 0..read_once(&self.stream, &mut self.transfer, &mut self.buffer)?;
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
