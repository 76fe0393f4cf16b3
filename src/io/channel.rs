//! A Java channel or file as a Rust `Read`, `Write` and `Seek`.

use std::fmt;
use std::io::{self, Read, Seek, SeekFrom, Write};

use super::port::{Port, Use};
use crate::convert::FromJava;
use crate::error::Result;
use crate::handle::{Object, Value};
use crate::vm::helper;

/// Reads, writes and seeks in a `SeekableByteChannel` or a `RandomAccessFile`.
///
/// Like a `File`, it has no buffer, so Java sees the same position at all times. It closes and fails
/// as a [`Reader`](super::Reader) does. A seek before the start is `InvalidInput`, and one past the
/// end is up to the channel; a file allows it.
///
/// ```
/// use std::io::{Seek, SeekFrom};
/// use jcall::{io, java};
///
/// let mut file = java!(java::io::RandomAccessFile::new("Cargo.toml", "r") as io::Channel)?;
/// assert_eq!(file.seek(SeekFrom::End(0))?, std::fs::metadata("Cargo.toml")?.len());
/// # Ok::<(), jcall::Error>(())
/// ```
pub struct Channel {
    port: Port,
}

impl Channel {
    /// Takes charge of the channel or file.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) if it is neither.
    pub fn new(channel: Object) -> Result<Self> {
        Ok(Self { port: Port::new(channel, Use::Seeking)? })
    }

    /// The channel or file.
    pub fn get_ref(&self) -> &Object {
        &self.port.object
    }

    /// Gives it back without closing it.
    pub fn into_inner(self) -> Object {
        self.port.into_inner()
    }

    /// Closes it.
    pub fn close(self) -> io::Result<()> {
        self.port.close()
    }
}

impl Read for Channel {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.port.read(bytes)
    }
}

impl Write for Channel {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.port.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.port.flush()
    }
}

impl Seek for Channel {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let from = |base, by: i64| self.port.call(base, []).map(|at| at as i128 + by as i128);
        let wanted = match to {
            SeekFrom::Start(position) => position.into(),
            SeekFrom::Current(by) => from(helper!(Port::position), by)?,
            SeekFrom::End(by) => from(helper!(Port::size), by)?,
        };
        let Some(position) = i64::try_from(wanted).ok().filter(|&position| position >= 0) else {
            let message = format!("cannot seek to {wanted}; a position is from 0 to {}", i64::MAX);
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        };
        self.port.call(helper!(Port::seek), [position])?;
        // Some channels stop at their end.
        self.stream_position()
    }

    fn stream_position(&mut self) -> io::Result<u64> {
        self.port.call(helper!(Port::position), []).map(|position| position as u64)
    }
}

impl FromJava for Channel {
    fn from_java(value: Value) -> Result<Self> {
        Self::new(Object::from_java(value)?)
    }
}

impl fmt::Debug for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Channel").field(self.get_ref()).finish()
    }
}
