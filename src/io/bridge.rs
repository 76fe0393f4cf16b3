//! The Rust end of a Java stream or channel.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::Mutex;

use super::failure::{io_exception, to_exception};
use crate::error::Result;
use crate::types::Primitive;
use crate::vm::callback::{Callback, Upcall};
use crate::vm::shared::Peer;
use crate::vm::{ArrayRef, Env, Outcome};

/// A longer run crosses in parts, which bounds the copy that Rust needs.
const MAX_TRANSFER_BYTES: usize = 64 << 10;

/// A Rust value, with what Java may do to it.
pub(super) struct End<T> {
    value: T,
    read: fn(&mut T, &mut [u8]) -> io::Result<usize>,
    write_all: fn(&mut T, &[u8]) -> io::Result<()>,
    flush: fn(&mut T) -> io::Result<()>,
    seek: fn(&mut T, SeekFrom) -> io::Result<u64>,
    scratch: Vec<u8>,
}

impl<T> End<T> {
    pub(super) fn new(value: T) -> Self {
        Self {
            value,
            read: |_, _| Err(io::ErrorKind::Unsupported.into()),
            write_all: |_, _| Err(io::ErrorKind::Unsupported.into()),
            flush: |_| Ok(()),
            seek: |_, _| Err(io::ErrorKind::Unsupported.into()),
            scratch: Vec::new(),
        }
    }

    pub(super) fn reading(self) -> Self
    where
        T: Read,
    {
        Self { read: T::read, ..self }
    }

    pub(super) fn writing(self) -> Self
    where
        T: Write,
    {
        Self { write_all: T::write_all, flush: T::flush, ..self }
    }

    pub(super) fn seeking(self) -> Self
    where
        T: Seek,
    {
        Self { seek: T::seek, ..self }
    }

    /// Does what one of the slots of `Peer.java` asks for, and gives the count or position.
    fn serve(&mut self, slot: i32, upcall: &mut Upcall<'_>) -> io::Result<u64> {
        let number = upcall.take(1, Some(Primitive::Long))?.bits() as u64;
        match slot {
            Peer::FLUSH => (self.flush)(&mut self.value).map(|()| 0),
            Peer::POSITION => self.seek(SeekFrom::Current(0)),
            Peer::SEEK => self.seek(SeekFrom::Start(number)),
            Peer::SIZE => {
                let (position, size) =
                    (self.seek(SeekFrom::Current(0))?, self.seek(SeekFrom::End(0))?);
                self.seek(SeekFrom::Start(position)).map(|_| size)
            }
            _ => {
                let array = upcall.take(0, None)?.expect_local()?;
                let array = ArrayRef::expect(upcall.env, &array)?;
                let count = upcall.take(2, Some(Primitive::Int))?.bits() as usize;
                let count = count.min(MAX_TRANSFER_BYTES);
                self.scratch.resize(count.max(self.scratch.len()), 0);
                let transfer = if slot == Peer::READ { Self::read } else { Self::write };
                transfer(self, array, number as usize, count).map(|count| count as u64)
            }
        }
    }

    fn read(&mut self, array: ArrayRef<'_>, start: usize, most: usize) -> io::Result<usize> {
        let scratch = &mut self.scratch[..most];
        let count = loop {
            match (self.read)(&mut self.value, scratch) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => break read?,
            }
        };
        let claim = || io::Error::other("the reader claims more bytes than it had room for");
        array.env().check_foreign()?;
        array.write(start, scratch.get(..count).ok_or_else(claim)?)?;
        Ok(count)
    }

    fn write(&mut self, array: ArrayRef<'_>, start: usize, count: usize) -> io::Result<usize> {
        array.read(start, &mut self.scratch[..count])?;
        (self.write_all)(&mut self.value, &self.scratch[..count]).map(|()| count)
    }

    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        match (self.seek)(&mut self.value, to)? {
            position if i64::try_from(position).is_ok() => Ok(position),
            position => Err(io::Error::other(format!("the position {position} is over a long"))),
        }
    }
}

/// The Java object lets one thread at a time transfer, so the lock is only ever tried: it is taken
/// when a reader is closed from another thread, or when the Rust end calls its own stream.
pub(super) struct Bridge<T> {
    open: Mutex<Option<End<T>>>,
    is_closed: AtomicBool,
}

impl<T> Bridge<T> {
    pub(super) fn new(end: End<T>) -> Self {
        Self { open: Mutex::new(Some(end)), is_closed: false.into() }
    }

    /// Flushes an end that Java has not closed.
    pub(super) fn finish(self) -> io::Result<()> {
        self.open.into_inner().map_or(Ok(()), |mut end| (end.flush)(&mut end.value))
    }

    fn serve(&self, slot: i32, upcall: &mut Upcall<'_>) -> Result<u64> {
        let (env, mut lock) = (upcall.env, self.open.try_lock());
        let is_closed = self.is_closed.load(Ordering::SeqCst);
        match lock.as_deref_mut() {
            Some(Some(end)) if !is_closed => {
                end.serve(slot, upcall).map_err(|error| to_exception(env, error))
            }
            _ if is_closed && slot == Peer::FLUSH => Ok(0),
            _ if is_closed => Err(io_exception(env, "Stream closed")),
            _ => Err(io_exception(env, "the stream is used from within its own Rust end")),
        }
    }

    /// Drops the end of a closed stream. If it is in use, its user comes here afterwards.
    fn finish_closing(&self, env: &Env) -> Result<()> {
        let lock = self.is_closed.load(Ordering::SeqCst).then(|| self.open.try_lock());
        let Some(mut end) = lock.flatten().and_then(|mut open| open.take()) else { return Ok(()) };
        (end.flush)(&mut end.value).map_err(|error| to_exception(env, error))
    }
}

impl<T> Callback for Bridge<T> {
    fn call<'e>(&self, upcall: &mut Upcall<'e>) -> Result<Outcome<'e>> {
        let number = match upcall.slot as i32 {
            Peer::CLOSE => {
                self.is_closed.store(true, Ordering::SeqCst);
                Ok(0)
            }
            slot => self.serve(slot, upcall),
        };
        self.finish_closing(upcall.env)?;
        Ok(Outcome::Scalar((number? as i64).into()))
    }
}
