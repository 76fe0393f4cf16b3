//! A Rust `Read` or `Write` as a Java stream.

use std::io::{self, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::Mutex;

use super::failure::{io_exception, to_exception};
use crate::error::Result;
use crate::handle::{Jvm, Object};
use crate::types::{CONSTRUCTOR, Primitive};
use crate::vm::callback::slots::{FLUSH, TRANSFER};
use crate::vm::callback::{self, Callback, Upcall};
use crate::vm::{ArrayRef, Env, KnownMethod, Local, Operand, Outcome};

/// A longer run crosses in parts, which bounds the copy that Rust needs.
const MAX_TRANSFER_BYTES: usize = 64 << 10;

static NEW_INPUT: KnownMethod =
    KnownMethod::of_object("jcall.RustInputStream", CONSTRUCTOR, "(Ljcall/Peer;)V");
static NEW_OUTPUT: KnownMethod =
    KnownMethod::of_object("jcall.RustOutputStream", CONSTRUCTOR, "(Ljcall/Peer;)V");

/// Gives a reader to Java as an `InputStream`, which any thread may use.
///
/// The reader is dropped when Java closes the stream, or else when it collects it. An `io::Error`
/// is thrown as an `IOException`, and [`Exception::rust_error`](crate::Exception::rust_error) gives
/// it back.
///
/// ```
/// # let jvm = jcall::Jvm::shared()?;
/// let properties = jvm.class("java.util.Properties")?.construct(())?;
/// properties.call::<()>("load", jcall::io::input_stream(&b"fruit = pear"[..])?)?;
/// assert_eq!(properties.call::<String>("getProperty", "fruit")?, "pear");
/// # Ok::<(), jcall::Error>(())
/// ```
pub fn input_stream(reader: impl Read + Send + 'static) -> Result<Object> {
    give(&NEW_INPUT, Arc::new(Bridge::new(Source(reader))))
}

/// Gives a writer to Java as an `OutputStream`, which any thread may use.
///
/// The writer is flushed and dropped when Java closes the stream, and only dropped if Java
/// collects it first. Errors cross as for [`input_stream`].
pub fn output_stream(writer: impl Write + Send + 'static) -> Result<Object> {
    give(&NEW_OUTPUT, Arc::new(Bridge::new(Sink(writer))))
}

/// Lends Java a reader that may borrow and need not be `Send`.
///
/// The stream works on this thread until `scope` returns. Any other use of it throws
/// `IllegalStateException`.
pub fn with_input_stream<T>(
    reader: impl Read,
    scope: impl FnOnce(&Object) -> Result<T>,
) -> Result<T> {
    lend(&NEW_INPUT, &Bridge::new(Source(reader)), scope)
}

/// Lends Java a writer, as [`with_input_stream`] does a reader, and flushes it if `scope` succeeds.
///
/// ```
/// # use jcall::{Jvm, io};
/// let data = Jvm::shared()?.class("java.io.DataOutputStream")?;
/// let mut bytes = Vec::new();
/// io::with_output_stream(&mut bytes, |stream| data.construct(stream)?.call::<()>("writeShort", 258))?;
/// assert_eq!(bytes, [1, 2]);
/// # Ok::<(), jcall::Error>(())
/// ```
pub fn with_output_stream<T>(
    writer: impl Write,
    scope: impl FnOnce(&Object) -> Result<T>,
) -> Result<T> {
    let bridge = Bridge::new(Sink(writer));
    let value = lend(&NEW_OUTPUT, &bridge, scope)?;
    bridge.open.into_inner().map_or(Ok(()), |mut open| open.end.flush())?;
    Ok(value)
}

fn give(new: &KnownMethod, bridge: Arc<dyn Callback + Send + Sync>) -> Result<Object> {
    Jvm::shared()?;
    let env = Env::current()?;
    around(&env, new, callback::new_peer(&env, bridge)?)
}

fn lend<T>(
    new: &KnownMethod,
    bridge: &dyn Callback,
    scope: impl FnOnce(&Object) -> Result<T>,
) -> Result<T> {
    Jvm::shared()?;
    let env = Env::current()?;
    callback::lend(&env, bridge, |peer| scope(&around(&env, new, peer)?))
}

fn around(env: &Env, new: &KnownMethod, peer: Local<'_>) -> Result<Object> {
    Object::from_local(new.call_static(env, [Operand::Local(peer)])?.expect_local()?)
}

/// The Rust end of a stream.
trait End {
    /// Moves up to `scratch.len()` bytes to or from `array` at `start`, and says how many.
    fn transfer(
        &mut self,
        array: ArrayRef<'_>,
        start: usize,
        scratch: &mut [u8],
    ) -> io::Result<usize>;

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Source<R>(R);
struct Sink<W>(W);

impl<R: Read> End for Source<R> {
    fn transfer(
        &mut self,
        array: ArrayRef<'_>,
        start: usize,
        scratch: &mut [u8],
    ) -> io::Result<usize> {
        let count = loop {
            match self.0.read(scratch) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => break read?,
            }
        };
        let claim = || io::Error::other("the reader claims more bytes than it had room for");
        array.env().check_foreign()?;
        array.write(start, scratch.get(..count).ok_or_else(claim)?)?;
        Ok(count)
    }
}

impl<W: Write> End for Sink<W> {
    fn transfer(
        &mut self,
        array: ArrayRef<'_>,
        start: usize,
        scratch: &mut [u8],
    ) -> io::Result<usize> {
        array.read(start, scratch)?;
        self.0.write_all(scratch).map(|()| scratch.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// The Java stream lets one thread at a time transfer, so the lock is only ever tried: it is taken
/// when a reader is closed from another thread, or when the Rust end calls its own stream.
struct Bridge<E> {
    open: Mutex<Option<Open<E>>>,
    is_closed: AtomicBool,
}

struct Open<E> {
    end: E,
    scratch: Vec<u8>,
}

impl<E: End> Bridge<E> {
    fn new(end: E) -> Self {
        Self { open: Mutex::new(Some(Open { end, scratch: Vec::new() })), is_closed: false.into() }
    }

    fn with_open<T>(
        &self,
        env: &Env,
        act: impl FnOnce(&mut Open<E>) -> io::Result<T>,
    ) -> Result<T> {
        let mut lock = self.open.try_lock();
        let is_closed = self.is_closed.load(Ordering::SeqCst);
        match lock.as_deref_mut() {
            Some(Some(open)) if !is_closed => act(open).map_err(|error| to_exception(env, error)),
            _ if is_closed => Err(io_exception(env, "Stream closed")),
            _ => Err(io_exception(env, "the stream is used from within its own Rust end")),
        }
    }

    fn transfer(&self, upcall: &mut Upcall<'_>) -> Result<usize> {
        let env = upcall.env;
        let array = upcall.take(0, None)?.expect_local()?;
        let array = ArrayRef::expect(env, &array)?;
        let start = upcall.take(1, Some(Primitive::Int))?.bits() as usize;
        let count = (upcall.take(2, Some(Primitive::Int))?.bits() as usize).min(MAX_TRANSFER_BYTES);
        self.with_open(env, |Open { end, scratch }| {
            scratch.resize(count.max(scratch.len()), 0);
            end.transfer(array, start, &mut scratch[..count])
        })
    }

    /// Drops the end of a closed stream. If it is in use, its user comes here afterwards.
    fn finish_closing(&self, env: &Env) -> Result<()> {
        let lock = self.is_closed.load(Ordering::SeqCst).then(|| self.open.try_lock());
        let Some(mut open) = lock.flatten().and_then(|mut open| open.take()) else { return Ok(()) };
        open.end.flush().map_err(|error| to_exception(env, error))
    }
}

impl<E: End> Callback for Bridge<E> {
    fn call<'e>(&self, upcall: &mut Upcall<'e>) -> Result<Outcome<'e>> {
        let env = upcall.env;
        let count = match upcall.slot {
            TRANSFER => self.transfer(upcall),
            FLUSH if !self.is_closed.load(Ordering::SeqCst) => {
                self.with_open(env, |open| open.end.flush()).map(|()| 0)
            }
            _ => {
                self.is_closed.store(true, Ordering::SeqCst);
                Ok(0)
            }
        };
        self.finish_closing(env)?;
        Ok(Outcome::Scalar((count? as i64).into()))
    }
}
