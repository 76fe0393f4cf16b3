//! Memory that Rust and Java share.

use std::ops::Deref;
use std::sync::Arc;

use crate::convert::ToJava;
use crate::error::Result;
use crate::handle::{Class, Jvm, Object, Value};
use crate::vm::callback::SharedMemory;
use crate::vm::{Env, Operand};

/// Bytes that Java sees as a direct `ByteBuffer`, with no copy.
///
/// The memory lives until every clone of this is dropped and Java has collected the buffer and its
/// views. Java may write at any time, so safe access is by copy or through atomics: see
/// [`SharedMemory`]. That ignores the buffer's position and limit, which are Java's to keep.
///
/// ```
/// # use jcall::{Jvm, io::DirectBuffer};
/// let buffer = DirectBuffer::from_vec(&Jvm::shared()?, vec![0, 0, 1, 2])?;
/// assert_eq!(buffer.as_object().call::<i32>("getInt", 0)?, 258);
/// buffer.as_object().call::<()>("put", (0, 9u8))?;
/// assert_eq!(buffer.to_vec(), [9, 0, 1, 2]);
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DirectBuffer {
    memory: Arc<SharedMemory>,
    object: Object,
}

impl DirectBuffer {
    /// A buffer of `length` zeros.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) for 2 GiB or more, or if memory is short.
    pub fn new(jvm: &Jvm, length: usize) -> Result<Self> {
        Self::share(jvm, SharedMemory::zeroed(length)?)
    }

    /// A buffer that takes over the vector's memory.
    pub fn from_vec(jvm: &Jvm, bytes: Vec<u8>) -> Result<Self> {
        Self::share(jvm, SharedMemory::new(bytes.into())?)
    }

    fn share(jvm: &Jvm, memory: SharedMemory) -> Result<Self> {
        let memory = Arc::new(memory);
        let object = Object::from_local(memory.share(&Env::current()?)?)?;
        Ok(Self { object: object.cast(&byte_buffer(jvm)?)?, memory })
    }

    /// The `ByteBuffer`, for calls on it. As an argument, a `&DirectBuffer` is this already.
    pub fn as_object(&self) -> &Object {
        &self.object
    }
}

impl Deref for DirectBuffer {
    type Target = SharedMemory;

    fn deref(&self) -> &SharedMemory {
        &self.memory
    }
}

pub(super) fn byte_buffer(jvm: &Jvm) -> Result<Class> {
    jvm.class("java.nio.ByteBuffer")
}

impl ToJava for DirectBuffer {
    fn to_java(&self, jvm: &Jvm) -> Result<Value> {
        self.object.to_java(jvm)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        byte_buffer(jvm).map(Some)
    }

    #[inline]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        self.object.operand(env)
    }
}
