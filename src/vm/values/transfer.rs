//! Bytes to and from a Java stream. The stream is checked once, and not for each call.

use jni::sys::{jmethodID, jvalue};

use crate::error::{Result, error};
use crate::types::Primitive;
use crate::vm::{ArrayRef, Env, Global, Handle, Runtime};

const MIN_ARRAY_BYTES: usize = 1 << 10;
/// A longer run crosses in parts.
const MAX_ARRAY_BYTES: usize = 1 << 20;

/// An `InputStream` if `READS`, or else an `OutputStream`, with the one array that its bytes cross
/// in. A stream may keep the array, so no other ever sees it.
#[derive(Debug)]
pub struct Transfer<const READS: bool> {
    stream: Handle,
    /// `read` or `write`, of an array, an offset and a length.
    method: jmethodID,
    array: Global,
    length: usize,
}

// SAFETY: the id of a bootstrap class's method is valid on every thread, for good.
unsafe impl<const READS: bool> Send for Transfer<READS> {}
// SAFETY: as for `Send`.
unsafe impl<const READS: bool> Sync for Transfer<READS> {}

impl<const READS: bool> Transfer<READS> {
    pub fn new(env: &Env, stream: Handle) -> Result<Self> {
        let (class, name, descriptor) = match READS {
            true => ("java.io.InputStream", c"read", c"([BII)I"),
            false => ("java.io.OutputStream", c"write", c"([BII)V"),
        };
        let class = env.load_class(class, None)?;
        if !stream.is_instance_of(env, &class) {
            let given = stream.runtime_class(env)?;
            return Err(error!(Conversion, "{} is not a {}", given.name(), class.name()));
        }
        // SAFETY: `class` is a class, and both strings are ASCII.
        let method =
            unsafe { jni!(env, GetMethodID, class.raw(), name.as_ptr(), descriptor.as_ptr()) };
        env.check()?;
        Ok(Self {
            stream,
            method,
            array: new_array(env, MIN_ARRAY_BYTES)?,
            length: MIN_ARRAY_BYTES,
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

    #[inline]
    fn arguments(&self, count: usize) -> [jvalue; 3] {
        [jvalue { l: self.array.raw() }, jvalue { i: 0 }, jvalue { i: count as i32 }]
    }
}

impl Transfer<true> {
    /// How many bytes one read gave, or `None` at the end.
    #[inline]
    pub fn read(&mut self, env: &Env, bytes: &mut [u8]) -> Result<Option<usize>> {
        let asked = self.make_room(env, bytes.len())?;
        let arguments = self.arguments(asked);
        // SAFETY: `new` checked the stream against the method, which takes these and returns an int.
        let count = unsafe {
            jni!(env, CallIntMethodA, self.stream.raw(), self.method, arguments.as_ptr())
        };
        env.check()?;
        let Ok(count) = usize::try_from(count) else { return Ok(None) };
        if count > asked {
            return Err(error!(
                Conversion,
                "the stream claims to have read {count} bytes of {asked}"
            ));
        }
        self.elements(env).read(0, &mut bytes[..count]).map(|()| Some(count))
    }
}

impl Transfer<false> {
    /// Writes as many of the bytes as the array holds, and says how many.
    #[inline]
    pub fn write(&mut self, env: &Env, bytes: &[u8]) -> Result<usize> {
        let count = self.make_room(env, bytes.len())?;
        self.elements(env).write(0, &bytes[..count])?;
        let arguments = self.arguments(count);
        // SAFETY: `new` checked the stream against the method, which takes these and returns nothing.
        unsafe { jni!(env, CallVoidMethodA, self.stream.raw(), self.method, arguments.as_ptr()) };
        env.check().map(|()| count)
    }
}

fn new_array(env: &Env, length: usize) -> Result<Global> {
    env.new_array(Runtime::ready()?.primitive(Primitive::Byte), length)?.into_global()
}
