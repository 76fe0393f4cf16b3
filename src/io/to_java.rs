//! A Rust `Read`, `Write` or `Seek` as a Java stream or channel.

use std::io::{Read, Seek, Write};
use std::sync::Arc;

use super::bridge::{Bridge, End};
use crate::error::Result;
use crate::handle::{Jvm, Object};
use crate::vm::{Env, Helper, Local, Operand, callback, helper};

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
    give(helper!(RustInputStream::new), End::new(reader).reading())
}

/// Gives a writer to Java as an `OutputStream`, which any thread may use.
///
/// The writer is flushed and dropped when Java closes the stream, and only dropped if Java
/// collects it first. Errors cross as for [`input_stream`].
pub fn output_stream(writer: impl Write + Send + 'static) -> Result<Object> {
    give(helper!(RustOutputStream::new), End::new(writer).writing())
}

/// Lends Java a reader that may borrow and need not be `Send`.
///
/// The stream works on this thread until `scope` returns. Any other use of it throws
/// `IllegalStateException`.
pub fn with_input_stream<T>(
    reader: impl Read,
    scope: impl FnOnce(&Object) -> Result<T>,
) -> Result<T> {
    lend(helper!(RustInputStream::new), End::new(reader).reading(), scope)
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
    lend(helper!(RustOutputStream::new), End::new(writer).writing(), scope)
}

/// Gives a reader to Java as a read-only `SeekableByteChannel`, which any thread may use.
///
/// It is dropped, and its errors cross, as for [`input_stream`].
///
/// ```
/// use jcall::{io, java};
///
/// let channel = io::channel(std::io::Cursor::new(b"a pear"))?;
/// let mut word = [0; 4];
/// java!(channel.position(2).read(io::Buffer(&mut word));)?;
/// assert_eq!(&word, b"pear");
/// # Ok::<(), jcall::Error>(())
/// ```
pub fn channel(reader: impl Read + Seek + Send + 'static) -> Result<Object> {
    give(helper!(RustChannel::readOnly), End::new(reader).reading().seeking())
}

/// [`channel()`], which Java may write to as well. It is flushed when Java closes it.
///
/// No Rust trait can shorten a file, so a `truncate` that would do that throws an `IOException`.
pub fn writable_channel(file: impl Read + Write + Seek + Send + 'static) -> Result<Object> {
    give(helper!(RustChannel::writable), End::new(file).reading().writing().seeking())
}

/// Lends Java a [`channel()`], as [`with_input_stream`] does a stream.
pub fn with_channel<T>(
    reader: impl Read + Seek,
    scope: impl FnOnce(&Object) -> Result<T>,
) -> Result<T> {
    lend(helper!(RustChannel::readOnly), End::new(reader).reading().seeking(), scope)
}

/// Lends Java a [`writable_channel`], as [`with_output_stream`] does a stream.
pub fn with_writable_channel<T>(
    file: impl Read + Write + Seek,
    scope: impl FnOnce(&Object) -> Result<T>,
) -> Result<T> {
    lend(helper!(RustChannel::writable), End::new(file).reading().writing().seeking(), scope)
}

fn give(new: Helper<1>, end: End<impl Send + 'static>) -> Result<Object> {
    Jvm::shared()?;
    let env = Env::current()?;
    around(&env, new, callback::new_peer(&env, Arc::new(Bridge::new(end)))?)
}

fn lend<E, T>(new: Helper<1>, end: End<E>, scope: impl FnOnce(&Object) -> Result<T>) -> Result<T> {
    Jvm::shared()?;
    let (env, bridge) = (Env::current()?, Bridge::new(end));
    let value = callback::lend(&env, &bridge, |peer| scope(&around(&env, new, peer)?))?;
    bridge.finish()?;
    Ok(value)
}

fn around(env: &Env, new: Helper<1>, peer: Local<'_>) -> Result<Object> {
    Object::from_local(new.call_static(env, [Operand::Local(peer)])?.expect_local()?)
}
