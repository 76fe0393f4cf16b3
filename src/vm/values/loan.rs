//! A borrowed value that other threads may use until the loan ends.

use std::marker::PhantomData;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::RwLock;

/// Keeps a borrow open for callbacks. Its drop waits for those in progress, and refuses later ones.
///
/// It must never be leaked. So only an [`Operand`](super::Operand) holds one, which no user can.
#[derive(Debug)]
pub struct Loan<'a> {
    term: Arc<Term>,
    borrow: PhantomData<&'a ()>,
}

/// Whether a loan still lasts.
#[derive(Debug, Default)]
pub struct Term {
    has_ended: AtomicBool,
    in_use: RwLock<()>,
}

impl Loan<'_> {
    pub(in crate::vm) fn new() -> (Self, Arc<Term>) {
        let term = Arc::<Term>::default();
        (Self { term: Arc::clone(&term), borrow: PhantomData }, term)
    }
}

impl Term {
    /// Runs `action` if the loan lasts, and makes it last until that returns.
    pub(in crate::vm) fn during<T>(&self, action: impl FnOnce() -> T) -> Option<T> {
        let has_ended = || self.has_ended.load(Ordering::Relaxed);
        // Without the first look, refused calls could keep the lock from the drop for ever.
        let _in_use = (!has_ended()).then(|| self.in_use.read_recursive())?;
        (!has_ended()).then(action)
    }
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        self.term.has_ended.store(true, Ordering::Relaxed);
        // A reader that comes after this lock sees the store.
        drop(self.term.in_use.write());
    }
}
