//! The count of handles to one value.

use super::atomic::{AtomicUsize, Ordering, fence};

/// Counts as `Arc` does. Most handles are never cloned, and those take no atomic write.
#[derive(Debug)]
pub struct HandleCount(AtomicUsize);

impl HandleCount {
    const UNCOUNTED: usize = 0;

    #[inline(always)]
    pub fn one() -> Self {
        Self(AtomicUsize::new(1))
    }

    /// For a value that is never freed. Threads can then clone its handle without sharing a write.
    pub fn uncounted() -> Self {
        Self(AtomicUsize::new(Self::UNCOUNTED))
    }

    /// Counts a clone of the caller's handle.
    #[inline(always)]
    pub fn add(&self) {
        // Only by forgetting clones can there be this many, and the count must never wrap.
        if self.0.load(Ordering::Relaxed) != Self::UNCOUNTED
            && self.0.fetch_add(1, Ordering::Relaxed) > isize::MAX as usize
        {
            std::process::abort();
        }
    }

    /// Whether the caller's handle is the only one. If so, every use of the others is over.
    #[inline(always)]
    pub fn is_alone(&self) -> bool {
        self.0.load(Ordering::Acquire) == 1
    }

    /// Gives up the caller's handle. If that was the last, every use of the others is over.
    #[inline(always)]
    pub fn remove_is_last(&self) -> bool {
        let is_last = match self.0.load(Ordering::Relaxed) {
            Self::UNCOUNTED => false,
            // Nobody can clone the only handle while it is being dropped.
            1 => true,
            _ => self.0.fetch_sub(1, Ordering::Release) == 1,
        };
        if is_last {
            fence(Ordering::Acquire);
        }
        is_last
    }
}
