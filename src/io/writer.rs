//! A Java stream, channel or writer as a Rust `Write`.

use std::fmt;
use std::io::{self, Write};

use super::port::{Port, Use};
use crate::convert::FromJava;
use crate::error::Result;
use crate::handle::{Object, Value};

/// Writes to an `OutputStream`, a `WritableByteChannel` or a `RandomAccessFile`, or UTF-8 as text to
/// a `java.io.Writer`. Each write goes straight to it, so wrap many small ones in a `BufWriter`.
///
/// Dropping it closes the stream. Prefer [`close`](Self::close), which reports a failure: many
/// streams write their last bytes only then. A non-blocking channel that takes no bytes gives
/// `WouldBlock`. Text that is not UTF-8 gives `InvalidData`, as does a close within a character.
///
/// ```
/// use std::io::Write;
/// # let jvm = jcall::Jvm::shared()?;
///
/// let stream = jvm.class("java.io.ByteArrayOutputStream")?.construct(())?;
/// let mut writer = jcall::io::Writer::new(stream.clone())?;
/// write!(writer, "{} pears", 3)?;
/// writer.close()?;
/// assert_eq!(stream.to_string(), "3 pears");
/// # Ok::<(), jcall::Error>(())
/// ```
pub struct Writer {
    port: Port,
}

impl Writer {
    /// Takes charge of the stream.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) if it is of none of the classes above.
    pub fn new(stream: Object) -> Result<Self> {
        Ok(Self { port: Port::new(stream, Use::Writing)? })
    }

    /// The stream.
    pub fn get_ref(&self) -> &Object {
        &self.port.object
    }

    /// Gives the stream back without flushing or closing it. A character that has been written in
    /// part is lost.
    pub fn into_inner(self) -> Object {
        self.port.into_inner()
    }

    /// Closes the stream.
    pub fn close(self) -> io::Result<()> {
        self.port.close()
    }
}

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.port.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.port.flush()
    }
}

impl FromJava for Writer {
    fn from_java(value: Value) -> Result<Self> {
        Self::new(Object::from_java(value)?)
    }
}

impl fmt::Debug for Writer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Writer").field(self.get_ref()).finish()
    }
}
