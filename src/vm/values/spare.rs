//! Large arrays that one read after another fills. They are held weakly, so Java can have the memory.

use jni::sys::jweak;
use parking_lot::Mutex;

use crate::error::Result;
use crate::types::Primitive;
use crate::vm::{ArrayRef, Env, Local, RawSlice, Runtime};

/// Those that no call is using. There are as many as there have been such calls at once.
static IDLE: Mutex<Vec<WeakArray>> = Mutex::new(Vec::new());

#[derive(Clone, Copy, Debug)]
struct WeakArray {
    array: jweak,
    kind: Primitive,
    length: usize,
}

// SAFETY: a weak global reference is valid on every thread.
unsafe impl Send for WeakArray {}

/// An array with any contents, which no other call has until this is dropped.
#[derive(Debug)]
pub struct SpareArray<'e> {
    pub array: Local<'e>,
    weak: WeakArray,
}

impl<'e> SpareArray<'e> {
    /// One of at least `length` elements.
    pub fn take(env: &'e Env, kind: Primitive, length: usize) -> Result<Self> {
        let class = Runtime::ready()?.array_of(kind).clone();
        let mut idle = IDLE.lock();
        let found = idle.iter().rposition(|it| it.kind == kind).map(|index| idle.remove(index));
        drop(idle);
        let Some(weak) = found else { return Self::new(env, kind, length) };
        // SAFETY: the function gives a new local reference, or null if the array is gone.
        let alive = unsafe { Local::adopt(env, jni!(env, NewLocalRef, weak.array)) };
        if let Some(array) = alive.filter(|_| weak.length >= length) {
            // SAFETY: the array was made of this kind.
            let array = unsafe { array.of_class(Some(class)) };
            return Ok(Self { array, weak });
        }
        // SAFETY: it has left the list, so this is the reference's only user.
        unsafe { jni!(env, DeleteWeakGlobalRef, weak.array) };
        // Ranges that grow slowly must not each need a new array.
        let roomy = (weak.length < length).then(|| Self::new(env, kind, length + length / 8).ok());
        roomy.flatten().map_or_else(|| Self::new(env, kind, length), Ok)
    }

    fn new(env: &'e Env, kind: Primitive, length: usize) -> Result<Self> {
        let array = env.new_primitive_array(kind, length)?;
        // SAFETY: the array is live.
        let weak = unsafe { jni!(env, NewWeakGlobalRef, array.raw()) };
        if weak.is_null() {
            return Err(env.failure());
        }
        Ok(Self { array, weak: WeakArray { array: weak, kind, length } })
    }

    pub fn len(&self) -> usize {
        self.weak.length
    }

    /// Fills `slice` with the elements from `start` on.
    pub fn read(&self, env: &Env, start: usize, slice: &mut RawSlice<'_, true>) -> Result<()> {
        // SAFETY: the array is of this kind and length. The slice is borrowed mutably, and any bits
        // are a valid element.
        unsafe {
            let elements = ArrayRef::of_primitives(env, &self.array, self.weak.kind, self.len());
            elements.read_raw(slice.kind(), start, slice.len(), slice.start().cast())
        }
    }
}

impl Drop for SpareArray<'_> {
    fn drop(&mut self) {
        IDLE.lock().push(self.weak);
    }
}
