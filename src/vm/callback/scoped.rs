//! A closure that borrows, as one that Java may keep.

use std::sync::Arc;

use super::{Body, MethodInfo, Upcall};
use crate::error::Result;
use crate::vm::{Loan, Outcome};

/// A [`Body`] that may borrow.
pub trait BorrowingBody: Sync {
    fn call<'e>(&self, method: &MethodInfo, upcall: &mut Upcall<'e>) -> Result<Outcome<'e>>;
}

struct Erased(*const dyn BorrowingBody);

// SAFETY: it stands for a shared reference to a closure that is `Sync`.
unsafe impl Send for Erased {}
// SAFETY: as for `Send`.
unsafe impl Sync for Erased {}

/// A closure that calls `body`, on any thread, until the loan is dropped, and throws after that.
pub fn lend_body<'a>(body: &'a dyn BorrowingBody) -> (Loan<'a>, Arc<Body>) {
    // SAFETY: the two pointer types differ only in a lifetime.
    let body = Erased(unsafe {
        std::mem::transmute::<*const (dyn BorrowingBody + 'a), *const dyn BorrowingBody>(body)
    });
    let (loan, term) = Loan::new();
    let kept: Arc<Body> = Arc::new(move |method, upcall| {
        // The closure must capture all of it, since the pointer alone is not `Send`.
        let body = &body;
        // SAFETY: the loan lasts throughout, and `body` is borrowed for as long as the loan lives.
        term.during(|| unsafe { &*body.0 }.call(method, upcall)).unwrap_or_else(|| {
            Err(upcall.env.exception(
                "java.lang.IllegalStateException",
                "a scoped closure works only until the call that it was passed to returns; \
                 one that Java keeps must be a jcall::closure",
            ))
        })
    });
    (loan, kept)
}
