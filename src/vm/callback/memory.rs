//! Rust memory that Java sees as a direct `ByteBuffer`.

use std::alloc::{Layout, alloc_zeroed};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, AtomicUsize, Ordering};

use super::java_owned::{self, JavaOwned};
use crate::error::{Result, error};
use crate::vm::values::array::java_length;
use crate::vm::{Env, KnownMethod, Local};

/// The collector sees a few small objects however large the memory is, so it is asked to run when
/// the memory has doubled, and grown by at least this much, since it was last asked.
const MIN_GROWTH_BYTES: usize = 256 << 20;

static LIVE_BYTES: AtomicUsize = AtomicUsize::new(0);
/// The least that `LIVE_BYTES` has been since the collector was last asked.
static LOW_WATER: AtomicUsize = AtomicUsize::new(0);

/// The bytes of a [`DirectBuffer`](crate::io::DirectBuffer), which Java may read and write at any
/// time, from any thread.
pub struct SharedMemory(Box<[AtomicU8]>);

impl SharedMemory {
    pub(crate) fn zeroed(length: usize) -> Result<Self> {
        java_length(length)?;
        let Some(layout) = Layout::array::<u8>(length).ok().filter(|_| length > 0) else {
            return Self::new(Box::default());
        };
        // SAFETY: the layout is not empty.
        let start = unsafe { alloc_zeroed(layout) };
        if start.is_null() {
            return Err(error!(Limit, "there is no memory for a buffer of {length} bytes"));
        }
        // SAFETY: the global allocator has just given that many initialized bytes.
        Self::new(unsafe { Box::from_raw(std::ptr::slice_from_raw_parts_mut(start, length)) })
    }

    pub(crate) fn new(bytes: Box<[u8]>) -> Result<Self> {
        java_length(bytes.len())?;
        LIVE_BYTES.fetch_add(bytes.len(), Ordering::Relaxed);
        // SAFETY: `AtomicU8` has the layout of `u8`, and the bytes have no other owner.
        Ok(Self(unsafe { Box::from_raw(Box::into_raw(bytes) as *mut [AtomicU8]) }))
    }

    /// A direct `ByteBuffer`, which keeps the memory until it and all its views are collected.
    pub(crate) fn share<'e>(self: &Arc<Self>, env: &'e Env) -> Result<Local<'e>> {
        collect_if_grown(env)?;
        let (start, length) = (self.0.as_ptr().cast_mut().cast(), self.0.len() as i64);
        // SAFETY: the memory may be written through a shared reference, its length fits an `int`,
        // and the buffer leaves here only once `hold` keeps the memory for as long as it lives.
        let buffer = unsafe {
            let buffer = jni!(env, NewDirectByteBuffer, start, length);
            env.check()?;
            Local::expect(env, buffer)?
        };
        java_owned::hold(env, &buffer, JavaOwned::Memory(Arc::clone(self)))?;
        Ok(buffer)
    }

    /// The number of bytes, which is the buffer's capacity.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it has no bytes.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The memory itself.
    pub fn as_atomics(&self) -> &[AtomicU8] {
        &self.0
    }

    /// Fills `bytes` from the buffer, from `start` on.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the range is not within the buffer.
    pub fn read(&self, start: usize, bytes: &mut [u8]) -> Result<()> {
        for (shared, byte) in self.range(start, bytes.len())?.iter().zip(bytes) {
            *byte = shared.load(Ordering::Relaxed);
        }
        Ok(())
    }

    /// Copies `bytes` into the buffer, from `start` on. It fails as [`read`](Self::read) does.
    pub fn write(&self, start: usize, bytes: &[u8]) -> Result<()> {
        for (shared, byte) in self.range(start, bytes.len())?.iter().zip(bytes) {
            shared.store(*byte, Ordering::Relaxed);
        }
        Ok(())
    }

    /// Copies all the bytes out.
    pub fn to_vec(&self) -> Vec<u8> {
        self.0.iter().map(|shared| shared.load(Ordering::Relaxed)).collect()
    }

    /// The memory as a plain slice.
    ///
    /// # Safety
    ///
    /// Nothing writes to the memory while the slice lives, on any thread, in Java or in Rust.
    pub unsafe fn as_slice(&self) -> &[u8] {
        // SAFETY: `AtomicU8` has the layout of `u8`, and the caller's promise.
        unsafe { std::slice::from_raw_parts(self.0.as_ptr().cast(), self.0.len()) }
    }

    /// The memory as a plain mutable slice.
    ///
    /// # Safety
    ///
    /// Nothing else reads or writes the memory while the slice lives, in Java or in Rust.
    #[expect(clippy::mut_from_ref, reason = "no borrow could exclude Java")]
    pub unsafe fn as_mut_slice(&self) -> &mut [u8] {
        // SAFETY: atomics may be written through a shared reference, and the caller's promise.
        unsafe { std::slice::from_raw_parts_mut(self.0.as_ptr().cast_mut().cast(), self.0.len()) }
    }

    fn range(&self, start: usize, count: usize) -> Result<&[AtomicU8]> {
        self.0.get(start..).and_then(|rest| rest.get(..count)).ok_or_else(|| {
            error!(Limit, "{count} bytes at {start} are not within a buffer of {}", self.len())
        })
    }
}

impl fmt::Debug for SharedMemory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SharedMemory({} bytes)", self.len())
    }
}

impl Drop for SharedMemory {
    fn drop(&mut self) {
        let live = LIVE_BYTES.fetch_sub(self.0.len(), Ordering::Relaxed) - self.0.len();
        LOW_WATER.fetch_min(live, Ordering::Relaxed);
    }
}

fn collect_if_grown(env: &Env) -> Result<()> {
    static COLLECT: KnownMethod = KnownMethod::of_class("java.lang.System", "gc", "()V");
    let (live, low) = (LIVE_BYTES.load(Ordering::Relaxed), LOW_WATER.load(Ordering::Relaxed));
    if live.saturating_sub(low) > low.max(MIN_GROWTH_BYTES) {
        LOW_WATER.store(live, Ordering::Relaxed);
        COLLECT.call_static(env, [])?;
    }
    Ok(())
}
