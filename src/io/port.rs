//! The Java object behind a [`Reader`](super::Reader), [`Writer`](super::Writer) or
//! [`Channel`](super::Channel). `Port.java` gives each kind of object the same few methods.

use std::io;

use crate::convert::AutoClose;
use crate::error::{Error, Result, error};
use crate::handle::Object;
use crate::vm::{Env, Helper, Local, Operand, Transfer, helper};

/// What Rust wants to do with an object.
#[derive(Clone, Copy, Debug)]
pub(super) enum Use {
    Reading,
    Writing,
    Seeking,
}

impl Use {
    fn port<'e>(self, env: &'e Env, object: &Object) -> Result<Option<Local<'e>>> {
        let open = match self {
            Self::Reading => helper!(Port::reading),
            Self::Writing => helper!(Port::writing),
            Self::Seeking => helper!(Port::seeking),
        };
        Ok(open.call_static(env, [Operand::Borrowed(&object.0)])?.into_local())
    }

    /// The Rust type for it, and the classes that it takes besides `RandomAccessFile`.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Reading => {
                ("io::Reader", "java.io.InputStream, java.io.Reader, ReadableByteChannel")
            }
            Self::Writing => {
                ("io::Writer", "java.io.OutputStream, java.io.Writer, WritableByteChannel")
            }
            Self::Seeking => ("io::Channel", "java.nio.channels.SeekableByteChannel"),
        }
    }

    #[cold]
    fn misfit(self, env: &Env, object: &Object) -> Result<Error> {
        let fits = |other: &Self| matches!(other.port(env, object), Ok(Some(_)));
        let remedy = [Self::Reading, Self::Writing].into_iter().find(fits);
        let remedy = remedy.map_or(String::new(), |it| format!("; ask for an {}", it.names().0));
        let (given, taken) = (object.class()?, self.names().1);
        Ok(error!(Conversion, "{} is not a {taken} or RandomAccessFile{remedy}", given.name()))
    }
}

/// Dropping it closes the object.
pub(super) struct Port {
    pub(super) object: Object,
    port: AutoClose,
    transfer: Transfer,
}

impl Port {
    pub(super) fn new(object: Object, wanted: Use) -> Result<Self> {
        let env = &Env::current()?;
        let Some(port) = wanted.port(env, &object)? else {
            return Err(wanted.misfit(env, &object)?);
        };
        let port = Object::from_local(port)?;
        Ok(Self { object, transfer: Transfer::new(env, port.0.clone())?, port: port.auto_close()? })
    }

    #[inline]
    pub(super) fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        if bytes.is_empty() {
            return Ok(0);
        }
        match self.transfer.read(&Env::current()?, bytes)? {
            Some(0) => Err(io::ErrorKind::WouldBlock.into()),
            count => Ok(count.unwrap_or(0)),
        }
    }

    #[inline]
    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.transfer.write(&Env::current()?, bytes)? {
            0 if !bytes.is_empty() => Err(io::ErrorKind::WouldBlock.into()),
            count => Ok(count),
        }
    }

    /// Calls one of the port's methods that return a number or nothing.
    pub(super) fn call<const N: usize>(
        &self,
        method: Helper<N>,
        numbers: [i64; N],
    ) -> io::Result<i64> {
        let env = &Env::current()?;
        let operands = numbers.map(|number| Operand::Scalar(number.into()));
        Ok(method.call(env, &self.port.0, operands)?.bits())
    }

    pub(super) fn flush(&self) -> io::Result<()> {
        self.call(helper!(Port::flush), []).map(drop)
    }

    pub(super) fn into_inner(self) -> Object {
        self.port.into_inner();
        self.object
    }

    pub(super) fn close(self) -> io::Result<()> {
        Ok(self.port.close()?)
    }
}
