//! An adapter as Rust holds it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use jni::sys::{jclass, jmethodID};

use super::Shape;
use super::spans::Spans;
use super::stub::Stub;
use crate::types::{Primitive, Type};
use crate::vm::{ClassRef, Env};

pub(super) static LIVE_ADAPTERS: AtomicUsize = AtomicUsize::new(0);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ResultKind {
    Void,
    Primitive(Primitive),
    Reference,
}

/// The adapter of one method, for arguments of one shape.
#[derive(Debug)]
pub struct Adapter {
    pub(super) shape: Shape,
    pub(super) spans: Spans,
    pub(super) has_receiver: bool,
    pub(super) result: ResultKind,
    /// The first stub takes long to make, so the adapter is in use before it has one.
    pub(super) stub: OnceLock<Stub>,
    /// Whether `-Xcheck:jni` is on, which wants to see `ExceptionCheck` after every call.
    pub(super) is_jni_checked: bool,
    /// A global reference, or a weak one if there is an `unloadable_holder`.
    pub(super) class: jclass,
    pub(super) call: jmethodID,
    pub(super) call_each: jmethodID,
    /// The method's class, unless that is permanent. The adapter is loaded for as long as it is.
    pub(super) unloadable_holder: Option<Type>,
    /// The method, as the log names it.
    pub(super) name: Arc<str>,
}

// SAFETY: method ids and global references, weak or not, are valid on every thread.
unsafe impl Send for Adapter {}
// SAFETY: as for `Send`.
unsafe impl Sync for Adapter {}

impl Adapter {
    /// Whether holding `class` keeps the adapter loaded.
    #[inline(always)]
    pub(super) fn is_kept_by(&self, class: &ClassRef) -> bool {
        self.unloadable_holder.as_ref().is_none_or(|holder| class.ty().is_subtype_of(holder))
    }
}

impl Drop for Adapter {
    fn drop(&mut self) {
        LIVE_ADAPTERS.fetch_sub(1, Ordering::Relaxed);
        let (class, is_weak) = (self.class.expose_provenance(), self.unloadable_holder.is_some());
        Env::release(move |env| {
            let class = std::ptr::with_exposed_provenance_mut(class);
            // SAFETY: we own the reference, which is of this kind.
            unsafe {
                match is_weak {
                    true => jni!(env, DeleteWeakGlobalRef, class),
                    false => jni!(env, DeleteGlobalRef, class),
                }
            }
        });
    }
}
