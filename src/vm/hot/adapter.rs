//! An adapter as Rust holds it, and a site's way to one.

use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};

use jni::sys::{jclass, jmethodID};
use parking_lot::Mutex;

use super::shape::Form;
use super::{Shape, Stubs, maker};
use crate::types::{Primitive, Type, TypeKey};
use crate::vm::{ClassRef, Env, MethodId, WeakClass};

/// How many calls make a site hot. A new adapter is slower than JNI until the JIT has compiled it.
const HOT_CALLS: u32 = 10_000;
/// A throw costs microseconds more through an adapter, so a site that throws often stays cold.
const COLD_AFTER_THROW: u32 = 32;

/// An upcall stub: a C function of the frame's address and of a slot for what is thrown.
pub(super) type Stub = unsafe extern "C" fn(i64, i32) -> i64;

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
    pub(super) has_receiver: bool,
    pub(super) result: ResultKind,
    /// The first stub takes long to make, so the adapter is in use before it has one.
    pub(super) stub: OnceLock<Stub>,
    /// Whether `-Xcheck:jni` is on, which wants to see `ExceptionCheck` after every call.
    pub(super) is_watched: bool,
    /// A global reference, or a weak one if there is a `collectable_holder`.
    pub(super) class: jclass,
    pub(super) call: jmethodID,
    pub(super) call_each: jmethodID,
    /// The method's class, unless that is permanent. The adapter is loaded for as long as it is.
    pub(super) collectable_holder: Option<Type>,
}

// SAFETY: method ids and global references, weak or not, are valid on every thread.
unsafe impl Send for Adapter {}
// SAFETY: as for `Send`.
unsafe impl Sync for Adapter {}

impl Adapter {
    /// Whether holding `class` keeps the adapter loaded.
    #[inline(always)]
    pub(super) fn is_kept_by(&self, class: &ClassRef) -> bool {
        self.collectable_holder.as_ref().is_none_or(|holder| class.ty().is_subtype_of(holder))
    }
}

impl Drop for Adapter {
    fn drop(&mut self) {
        maker::count_freed_adapter();
        let (class, is_weak) = (self.class.expose_provenance(), self.collectable_holder.is_some());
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

/// Filled by the thread that makes adapters, if it can.
pub(super) type AdapterCell = Arc<OnceLock<Adapter>>;

/// One method's adapters, by shape and by the component of a varargs array. Sites that differ only
/// in their classes share one, so classes that come and go leave nothing behind.
#[derive(Debug, Default)]
pub struct MethodAdapters(Mutex<Vec<(Shape, Option<TypeKey>, AdapterCell)>>);

/// How often a site has been called, and then its adapter.
#[derive(Debug, Default)]
pub struct Heat {
    /// The adapter in `cell`, or null while calls are to be cold.
    in_use: AtomicPtr<Adapter>,
    /// Threads may lose each other's counts. Nothing writes here while the site is hot.
    calls: AtomicU32,
    cell: OnceLock<AdapterCell>,
}

impl Heat {
    #[inline(always)]
    pub fn adapter(&self) -> Option<&Adapter> {
        // SAFETY: the pointer is null or into the cell, which `self` keeps and nothing empties.
        unsafe { self.in_use.load(Ordering::Acquire).as_ref() }
    }

    /// Sends the next calls down the cold path.
    #[inline(never)]
    pub fn note_throw(&self) {
        let calls = HOT_CALLS - COLD_AFTER_THROW;
        if self.calls.load(Ordering::Relaxed) > calls {
            self.calls.store(calls, Ordering::Relaxed);
            self.in_use.store(null_mut(), Ordering::Relaxed);
        }
    }

    /// Counts a call of `method`, and asks for an adapter once there have been enough. For a varargs
    /// call, `packed` is the component of the array.
    #[inline]
    pub fn count(
        &self,
        env: &Env,
        method: &MethodId,
        shape: impl FnOnce() -> Shape,
        packed: Option<&WeakClass>,
    ) {
        let (calls, is_forced) = (self.calls.load(Ordering::Relaxed), Stubs::Always.is_in_force());
        if self.adapter().is_some() {
            return;
        }
        if calls < HOT_CALLS && !is_forced {
            return self.calls.store(calls + 1, Ordering::Relaxed);
        }
        let cell =
            self.cell.get_or_init(|| cell_for(env, method, shape(), packed).unwrap_or_default());
        if is_forced {
            maker::wait();
        }
        if let Some(adapter) = cell.get() {
            self.in_use.store(std::ptr::from_ref(adapter).cast_mut(), Ordering::Release);
        }
    }
}

/// `None` if the call can have no adapter. No Java code runs on this thread.
#[cold]
fn cell_for(
    env: &Env,
    method: &MethodId,
    shape: Shape,
    packed: Option<&WeakClass>,
) -> Option<AdapterCell> {
    let (reflector, component) = (method.reflector(env)?, packed.map(WeakClass::key));
    let packed = packed.map(|packed| packed.class(env)).transpose().ok()?;
    let declared_component = method.parameters.last().and_then(|(_, last)| last.component());
    // The method's class keeps the adapter, and must not keep another loader's class through it.
    let pins_a_loader = packed.as_ref().is_some_and(|packed| {
        !packed.is_permanent() && declared_component.map(Type::key) != component
    });
    // Unboxing null must throw as the cold path does, with its message.
    let fixed = method.parameters.len() - usize::from(packed.is_some());
    let parameters = method.parameters[..fixed].iter().map(|(_, ty)| ty);
    let parameters = parameters.chain(packed.iter().map(|packed| packed.ty()).cycle());
    let unboxes_null =
        shape.forms().zip(parameters).any(|(form, ty)| form == Form::Null && !ty.is_reference());
    if shape == Shape::TOO_LONG || pins_a_loader || unboxes_null {
        return None;
    }

    let mut known = method.adapters.0.lock();
    if let Some((.., cell)) = known.iter().find(|(own, key, _)| (*own, *key) == (shape, component))
    {
        return Some(Arc::clone(cell));
    }
    let cell = maker::request(method, reflector, shape, packed)?;
    known.push((shape, component, Arc::clone(&cell)));
    Some(cell)
}
