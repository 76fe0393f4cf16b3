//! Counts a site's calls, orders its adapter, and sends it back to the cold path when that is better.

use std::fmt::Display;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;

use super::maker::Order;
use super::shape::Form;
use super::spans::Spans;
use super::{Adapter, Shape, Stubs, policy, worker};
use crate::error::Error;
use crate::logging::fallback;
use crate::types::Type;
use crate::vm::{Env, MethodId, Span, WeakClass};

/// How many calls make a site hot. A new adapter is slower than JNI until the JIT has compiled it.
const HOT_CALLS: u32 = 10_000;
/// After so many, a site has cost about what the first adapter does, and no longer waits for its turn.
const URGENT_CALLS: u32 = 400_000;
/// A throw costs microseconds more through an adapter, so a site that throws often stays cold.
const COLD_AFTER_THROW: u32 = 32;

/// A linked method, with the adapters that have been ordered for it.
#[derive(Debug)]
pub struct AdaptedMethod {
    pub id: MethodId,
    name: Box<str>,
    /// One for each shape, and each component of a varargs array. Sites that differ only in their
    /// classes share one, so classes that come and go leave nothing behind.
    orders: Mutex<Vec<Arc<Order>>>,
}

impl AdaptedMethod {
    pub fn new(id: MethodId, name: &str) -> Self {
        Self { id, name: name.into(), orders: Mutex::default() }
    }

    /// The order for these arguments, placed now if it is new. `None` if no more can be placed for
    /// now. No Java code runs on this thread.
    fn order(&self, shape: Shape, packed: Option<&WeakClass>, spans: Spans) -> Option<Arc<Order>> {
        let mut orders = self.orders.lock();
        if let Some(order) = orders.iter().find(|order| order.is_for(shape, packed, &spans)) {
            return Some(Arc::clone(order));
        }
        let (packed, wants_stub) = (packed.cloned(), !Stubs::Off.is_in_force());
        let order = Arc::new(Order::new(&self.id, &self.name, shape, packed, spans, wants_stub));
        worker::submit(&order)?;
        orders.push(Arc::clone(&order));
        Some(order)
    }

    /// Why a call with these arguments can have no adapter, if it cannot.
    fn obstacle(
        &self,
        env: &Env,
        shape: Shape,
        packed: Option<&WeakClass>,
    ) -> Option<&'static str> {
        let (packed, parameters) = (packed.and_then(|it| it.class(env).ok()), &self.id.parameters);
        let declared_component = parameters.last().and_then(|(_, last)| last.component());
        // The method's class keeps the adapter, and must not keep another loader's class through it.
        let pins_a_loader = packed.as_ref().is_some_and(|packed| {
            !packed.is_permanent() && declared_component.map(Type::key) != Some(packed.key())
        });
        let fixed = parameters[..parameters.len() - usize::from(packed.is_some())].iter();
        let types = fixed.map(|(_, ty)| ty).chain(packed.iter().map(|it| it.ty()).cycle());
        if shape == Shape::TOO_LONG {
            Some("it has too many arguments")
        } else if pins_a_loader {
            Some("its adapter would keep the class of its varargs from being unloaded")
        } else {
            // That must throw as the cold path does, with its message.
            let unboxes = |(form, ty): (Form, &Type)| form == Form::Null && !ty.is_reference();
            shape.forms().zip(types).any(unboxes).then_some("it passes null for a primitive")
        }
    }
}

/// How often a site has been called, and then its adapter.
#[derive(Debug, Default)]
pub struct Heat {
    /// The adapter of `order`, or null while calls are to be cold.
    in_use: AtomicPtr<Adapter>,
    /// Threads may lose each other's counts. Nothing writes here while the site is hot.
    calls: AtomicU32,
    /// `None` for a site that can have no adapter.
    order: OnceLock<Option<Arc<Order>>>,
}

impl Heat {
    #[inline(always)]
    pub fn adapter(&self) -> Option<&Adapter> {
        // SAFETY: the pointer is null or into the order, which `self` keeps and nothing empties.
        unsafe { self.in_use.load(Ordering::Acquire).as_ref() }
    }

    /// Sends the next calls down the cold path.
    #[inline(never)]
    pub fn note_throw(&self) {
        self.count_again_from(HOT_CALLS - COLD_AFTER_THROW);
    }

    /// The adapter failed before it reached the method. Another try may cost a full collection, so
    /// the site starts over.
    #[cold]
    pub(super) fn note_failure(&self, adapter: &Adapter, error: &Error) {
        self.count_again_from(0);
        fallback!(in background, Warn, "calls of {} are cold for now: {error}", adapter.name);
    }

    fn count_again_from(&self, calls: u32) {
        if self.calls.load(Ordering::Relaxed) > calls {
            self.calls.store(calls, Ordering::Relaxed);
            self.in_use.store(null_mut(), Ordering::Relaxed);
        }
    }

    /// Counts a call, and says whether there have been enough.
    #[inline(always)]
    fn count_is_enough(&self) -> bool {
        let calls = self.calls.load(Ordering::Relaxed);
        if calls < URGENT_CALLS {
            self.calls.store(calls + 1, Ordering::Relaxed);
        }
        calls >= HOT_CALLS
    }

    /// Counts a call of `method`, and orders an adapter once there have been enough. For a varargs
    /// call, `packed` is the component of the array.
    #[inline]
    pub fn count(
        &self,
        env: &Env,
        method: &AdaptedMethod,
        shape: impl FnOnce() -> Shape,
        packed: Option<&WeakClass>,
        spans: &[Span],
    ) {
        let is_forced = Stubs::Always.is_in_force();
        if self.adapter().is_some() || !(is_forced || self.count_is_enough()) || policy::is_off() {
            return;
        }
        if self.order.get().is_none() {
            self.place_order(env, method, shape(), packed, spans);
        }
        if is_forced {
            worker::wait();
        }
        let Some(Some(order)) = self.order.get() else { return };
        if let Some(adapter) = order.adapter.get() {
            self.in_use.store(std::ptr::from_ref(adapter).cast_mut(), Ordering::Release);
        } else if self.calls.load(Ordering::Relaxed) == URGENT_CALLS
            && !order.is_urgent.load(Ordering::Relaxed)
        {
            worker::hurry(order);
        }
    }

    /// Counts a call that is always cold, so that the log can say so once it matters.
    #[inline]
    pub fn count_cold(&self, method: impl Display, reason: &str) {
        if self.count_is_enough() && self.order.get().is_none() {
            self.stay_cold(method, reason);
        }
    }

    #[cold]
    fn place_order(
        &self,
        env: &Env,
        method: &AdaptedMethod,
        shape: Shape,
        packed: Option<&WeakClass>,
        spans: &[Span],
    ) {
        let spans = Spans::new(spans, shape);
        let unboxes = spans.is_none().then_some("the range of its slice is given by objects");
        if let Some(reason) = method.obstacle(env, shape, packed).or(unboxes) {
            self.stay_cold(format_args!("{}.{}", method.id.holder.name(), method.name), reason);
        } else if let Some(order) = method.order(shape, packed, spans.unwrap_or_default()) {
            let _ = self.order.set(Some(order));
        } else {
            self.calls.store(0, Ordering::Relaxed);
        }
    }

    fn stay_cold(&self, method: impl Display, reason: &str) {
        if self.order.set(None).is_ok() {
            fallback!(in background, Info, "a call of {method} stays cold: {reason}");
        }
    }
}
