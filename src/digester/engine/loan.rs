//! Lets Java code reach the parse that is calling it.
//!
//! A closure that Java calls can hold no reference to a [`Context`]. So for the length of a call to
//! Java the context moves to a thread-local, where such a closure finds it.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering};

use super::context::Context;
use crate::error::{Result, error};

thread_local! {
    static LENT: Cell<Option<Box<Context>>> = const { Cell::new(None) };
}

/// The right to use a context while it is lent. It ends with the document.
#[derive(Clone, Copy, PartialEq)]
pub struct Borrower(u64);

impl Borrower {
    pub fn with<R>(self, work: impl FnOnce(&mut Context) -> Result<R>) -> Result<R> {
        struct Taken(Option<Box<Context>>);
        impl Drop for Taken {
            fn drop(&mut self) {
                LENT.set(self.0.take());
            }
        }
        match Taken(LENT.take()).0.as_deref_mut() {
            Some(context) if context.borrower == Some(self) => work(context),
            _ => Err(error!(
                Inaccessible,
                "this Digester works only during its parse, and on the thread of that"
            )),
        }
    }
}

impl Context {
    /// From now to the end of the document, each call to Java lends this context.
    pub(in crate::digester) fn new_borrower(&mut self) -> Borrower {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        *self.borrower.get_or_insert_with(|| Borrower(NEXT.fetch_add(1, Ordering::Relaxed)))
    }

    /// Runs Java code that may call back. An error of the parse's own comes out as it went in.
    pub(in crate::digester) fn lend<R>(&mut self, call: impl FnOnce() -> Result<R>) -> Result<R> {
        struct Loan<'c> {
            home: &'c mut Context,
            outer: Option<Box<Context>>,
        }
        impl Drop for Loan<'_> {
            fn drop(&mut self) {
                if let Some(mut lent) = LENT.replace(self.outer.take()) {
                    std::mem::swap(self.home, &mut lent);
                    self.home.spare = Some(lent);
                }
            }
        }
        let mut lent =
            self.spare.take().unwrap_or_else(|| Box::new(Self::new(self.digester.clone())));
        std::mem::swap(self, &mut lent);
        let _loan = Loan { home: self, outer: LENT.replace(Some(lent)) };
        call().map_err(|error| {
            error.exception().and_then(|thrown| thrown.rust_error()).unwrap_or(error)
        })
    }
}
