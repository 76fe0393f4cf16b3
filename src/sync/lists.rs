//! Lists of small numbers, linked through one array. A list is its first number, and 0 ends it.
//!
//! A number is in one list at a time, and only the owner of that list touches its link.

use super::atomic::{AtomicU32, Ordering};

/// What follows each number in its list.
#[derive(Clone, Copy, Debug)]
pub struct Links<'a>(pub &'a [AtomicU32]);

impl<'a> Links<'a> {
    #[inline(always)]
    pub fn next(self, number: u32) -> u32 {
        self.0[number as usize].load(Ordering::Relaxed)
    }

    /// The list that has `number` and then `rest`.
    #[inline(always)]
    pub fn prepend(self, number: u32, rest: u32) -> u32 {
        self.0[number as usize].store(rest, Ordering::Relaxed);
        number
    }

    /// Takes a list apart. Each number may join another list as soon as it has been given.
    #[inline(always)]
    pub fn drain(self, mut first: u32) -> impl Iterator<Item = u32> + use<'a> {
        std::iter::from_fn(move || {
            let number = Some(first).filter(|&number| number != 0)?;
            first = self.next(number);
            Some(number)
        })
    }
}

/// A list that any thread may add to, or take whole. Nothing takes a part of it, so a number that
/// leaves and comes back cannot mislead a thread that is adding.
#[derive(Debug)]
pub struct SharedList(pub AtomicU32);

impl SharedList {
    #[inline(always)]
    pub fn push(&self, links: Links<'_>, number: u32) {
        let prepend = |rest| Some(links.prepend(number, rest));
        let _ = self.0.fetch_update(Ordering::SeqCst, Ordering::Relaxed, prepend);
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.load(Ordering::SeqCst) == 0
    }

    #[inline(always)]
    pub fn take(&self) -> u32 {
        if self.is_empty() { 0 } else { self.0.swap(0, Ordering::Acquire) }
    }
}
