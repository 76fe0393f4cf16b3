//! Bytes to and from a `jcall.io.Port`. The port is checked once, and not for each call.

use jni::sys::{jmethodID, jvalue};

use crate::error::{Result, error};
use crate::types::Primitive;
use crate::vm::{ArrayRef, Env, Global, Handle};

const MIN_ARRAY_BYTES: usize = 1 << 10;
/// A longer run crosses in parts.
const MAX_ARRAY_BYTES: usize = 1 << 20;

/// A port, with the one array that its bytes cross in. A stream may keep the array, so no other ever
/// sees it.
#[derive(Debug)]
pub struct Transfer {
    port: Handle,
    /// Each takes an array and a length, and returns a count.
    read: jmethodID,
    write: jmethodID,
    array: Global,
    length: usize,
}

// SAFETY: a method's id is valid on every thread, and the port keeps its class loaded.
unsafe impl Send for Transfer {}
// SAFETY: as for `Send`.
unsafe impl Sync for Transfer {}

impl Transfer {
    pub fn new(env: &Env, port: Handle) -> Result<Self> {
        let class = env.load_helper("jcall.io.Port")?;
        if !port.is_instance_of(env, &class) {
            return Err(port.failed_cast(env, &class));
        }
        let [read, write] = [c"read", c"write"].map(|name| {
            // SAFETY: `class` is a class, and both strings are ASCII.
            let id =
                unsafe { jni!(env, GetMethodID, class.raw(), name.as_ptr(), c"([BI)I".as_ptr()) };
            env.check().map(|()| id)
        });
        let array = new_array(env, MIN_ARRAY_BYTES)?;
        Ok(Self { port, read: read?, write: write?, array, length: MIN_ARRAY_BYTES })
    }

    /// How many bytes one read gave, or `None` at the end.
    #[inline]
    pub fn read(&mut self, env: &Env, bytes: &mut [u8]) -> Result<Option<usize>> {
        let asked = self.make_room(env, bytes.len())?;
        let Some(count) = self.call(env, self.read, asked)? else { return Ok(None) };
        self.elements(env).read(0, &mut bytes[..count]).map(|()| Some(count))
    }

    /// How many bytes one write took.
    #[inline]
    pub fn write(&mut self, env: &Env, bytes: &[u8]) -> Result<usize> {
        let offered = self.make_room(env, bytes.len())?;
        self.elements(env).write(0, &bytes[..offered])?;
        self.call(env, self.write, offered)?.ok_or_else(|| {
            error!(Conversion, "the channel claims to have written a negative count")
        })
    }

    /// Grows the array towards `wanted` bytes, and says how many of them it holds.
    #[inline]
    fn make_room(&mut self, env: &Env, wanted: usize) -> Result<usize> {
        let count = wanted.min(MAX_ARRAY_BYTES);
        if count > self.length {
            let length = count.next_power_of_two();
            (self.array, self.length) = (new_array(env, length)?, length);
        }
        Ok(count)
    }

    #[inline]
    fn elements<'a>(&'a self, env: &'a Env) -> ArrayRef<'a> {
        // SAFETY: the array is a `byte[]` of this length.
        unsafe { ArrayRef::of_primitives(env, &self.array, Primitive::Byte, self.length) }
    }

    /// The count that `read` or `write` returns, unless it is negative.
    #[inline]
    fn call(&self, env: &Env, method: jmethodID, asked: usize) -> Result<Option<usize>> {
        let arguments = [jvalue { l: self.array.raw() }, jvalue { i: asked as i32 }];
        // SAFETY: `new` checked the port against the method, which takes these and returns an int.
        let count =
            unsafe { jni!(env, CallIntMethodA, self.port.raw(), method, arguments.as_ptr()) };
        env.check()?;
        match usize::try_from(count) {
            Ok(count) if count > asked => {
                Err(error!(Conversion, "the stream claims to have moved {count} bytes of {asked}"))
            }
            count => Ok(count.ok()),
        }
    }
}

fn new_array(env: &Env, length: usize) -> Result<Global> {
    env.new_primitive_array(Primitive::Byte, length)?.into_global()
}
