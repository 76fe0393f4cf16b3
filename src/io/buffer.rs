//! A slice as a `ByteBuffer`, for one call.

use super::direct_buffer::byte_buffer;
use crate::convert::{ToJava, via_operand};
use crate::error::Result;
use crate::handle::{Class, Jvm, Value};
use crate::vm::{ArrayRef, CopyBack, Env, KnownMethod, Local, Operand, Reference};

const BYTE_BUFFER: &str = "java.nio.ByteBuffer";

/// Passes bytes as a `ByteBuffer` whose position is 0 and whose limit is their length.
///
/// The buffer holds a copy. That of `&mut` bytes is copied back after the call, also if it throws, and
/// that of `&` bytes is read-only. For a buffer that Java keeps, use a
/// [`DirectBuffer`](super::DirectBuffer).
///
/// ```
/// use std::path::Path;
/// use jcall::{AutoClose, io, java};
///
/// let channel: AutoClose = java!(java::nio::file::Files::newByteChannel(Path::new("Cargo.toml")))?;
/// let mut bytes = [0; 9];
/// let count: usize = java!(channel.read(io::Buffer(&mut bytes)))?;
/// assert_eq!(&bytes[..count], b"[package]");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Buffer<B>(pub B);

fn wrap<'e>(env: &'e Env, bytes: &[u8]) -> Result<Local<'e>> {
    static WRAP: KnownMethod =
        KnownMethod::of_class(BYTE_BUFFER, "wrap", "([B)Ljava/nio/ByteBuffer;");
    WRAP.call_static(env, [Operand::slice(bytes)])?.expect_local()
}

fn read_only<'e>(env: &'e Env, bytes: &[u8]) -> Result<Operand<'e>> {
    static VIEW: KnownMethod =
        KnownMethod::of_object(BYTE_BUFFER, "asReadOnlyBuffer", "()Ljava/nio/ByteBuffer;");
    VIEW.call(env, &*wrap(env, bytes)?, [])?.expect_local().map(Operand::Local)
}

impl<B: AsRef<[u8]> + ?Sized> ToJava for Buffer<&B> {
    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        byte_buffer(jvm).map(Some)
    }

    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        read_only(env, self.0.as_ref())
    }
}

impl<B: AsRef<[u8]> + AsMut<[u8]> + ?Sized> ToJava for Buffer<&mut B> {
    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        byte_buffer(jvm).map(Some)
    }

    /// Nothing is copied back from here, so a write must fail and not be lost.
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        read_only(env, (*self.0).as_ref())
    }

    fn argument<'a>(&'a mut self, env: &'a Env) -> Result<Operand<'a>> {
        Ok(Operand::Copied(wrap(env, self.0.as_mut())?, self))
    }
}

impl<B: AsMut<[u8]> + ?Sized> CopyBack for Buffer<&mut B> {
    fn copy_back(&mut self, env: &Env, buffer: &Reference) -> Result<()> {
        static ARRAY: KnownMethod = KnownMethod::of_object(BYTE_BUFFER, "array", "()[B");
        let array = ARRAY.call(env, buffer, [])?.expect_local()?;
        ArrayRef::expect(env, &array)?.read(0, self.0.as_mut())
    }
}
