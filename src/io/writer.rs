//! A Java `OutputStream` as a Rust `Write`.

use std::fmt;
use std::io::{self, Write};

use crate::convert::AutoClose;
use crate::convert::FromJava;
use crate::error::Result;
use crate::handle::{Object, Value};
use crate::vm::Transfer;
use crate::vm::{Env, KnownMethod};

/// Writes to a Java `OutputStream`. Each write goes straight to it, so wrap many small ones in a
/// `BufWriter`.
///
/// Dropping it closes the stream. Prefer [`close`](Self::close), which reports a failure: many
/// streams write their last bytes only then.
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
    stream: AutoClose,
    transfer: Transfer<false>,
}

impl Writer {
    /// Takes charge of the stream.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) if it is not an `OutputStream`.
    pub fn new(stream: Object) -> Result<Self> {
        let transfer = Transfer::new(&Env::current()?, stream.0.clone())?;
        Ok(Self { stream: stream.auto_close()?, transfer })
    }

    /// The stream.
    pub fn get_ref(&self) -> &Object {
        &self.stream
    }

    /// Gives the stream back without flushing or closing it.
    pub fn into_inner(self) -> Object {
        self.stream.into_inner()
    }

    /// Closes the stream.
    pub fn close(self) -> io::Result<()> {
        Ok(self.stream.close()?)
    }
}

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(self.transfer.write(&Env::current()?, bytes)?)
    }

    fn flush(&mut self) -> io::Result<()> {
        static FLUSH: KnownMethod = KnownMethod::of_object("java.io.OutputStream", "flush", "()V");
        Ok(FLUSH.call(&Env::current()?, &self.stream.0, []).map(drop)?)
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
