//! The Java-side table through which objects reach a stub and come back from it.

use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use parking_lot::Mutex;

use super::Stubs;
use crate::error::Result;
use crate::vm::refs::reference::release;
use crate::vm::{ArrayRef, Env, Global, KnownMethod, Local, Reference, stack};

/// An overflow on the way into a stub, before its guard, would end the process. HotSpot throws
/// with about 100 KiB left.
const HEADROOM_BYTES: usize = 160 << 10;
/// How many calls an object takes part in before it earns a slot.
const HOT_USES: u32 = 32;
/// Objects leave this many slots free, so that a new thread can have its mailbox.
const KEPT_FOR_MAILBOXES: usize = 1024;

static TABLE: OnceLock<Global> = OnceLock::new();
static FREE: Mutex<Vec<u32>> = Mutex::new(Vec::new());

pub(super) fn open(env: &Env) -> Result<()> {
    static SLOTS: KnownMethod =
        KnownMethod::of_class("jcall.handles.Stubs", "slots", "()[Ljava/lang/Object;");
    let table = SLOTS.call_static(env, [])?.expect_local()?;
    let length = ArrayRef::expect(env, &table)?.len() as u32;
    if TABLE.set(table.into_global()?).is_ok() {
        FREE.lock().extend(0..length);
    }
    Ok(())
}

fn take_slot(leaving: usize) -> Option<u32> {
    let mut free = FREE.lock();
    if free.len() > leaving { free.pop() } else { None }
}

/// `slot` must have come from [`take_slot`].
fn store(env: &Env, slot: u32, object: Option<&Reference>) {
    let Some(table) = TABLE.get() else { return };
    // SAFETY: the table is an `Object[]` that has this slot, so the store cannot throw.
    unsafe {
        jni!(
            env,
            SetObjectArrayElement,
            table.raw(),
            slot as i32,
            object.map_or(null_mut(), Reference::raw)
        )
    }
}

/// An object's count of uses, and then its slot.
#[derive(Debug, Default)]
pub struct Lease(AtomicU32);

impl Lease {
    const HELD: u32 = 1 << 31;

    /// The slot that holds `object`, which must be the same at each call.
    #[inline(always)]
    pub(super) fn slot(&self, env: &Env, object: &Reference) -> Option<u32> {
        let state = self.0.load(Ordering::Acquire);
        if state >= Self::HELD { Some(state - Self::HELD) } else { self.count(env, object, state) }
    }

    #[inline(never)]
    fn count(&self, env: &Env, object: &Reference, uses: u32) -> Option<u32> {
        let advance = |next| {
            self.0.compare_exchange(uses, next, Ordering::Release, Ordering::Relaxed).is_ok()
        };
        if uses < HOT_USES && !Stubs::Always.is_in_force() {
            advance(uses + 1);
            return None;
        }
        let Some(slot) = take_slot(KEPT_FOR_MAILBOXES) else {
            advance(0);
            return None;
        };
        store(env, slot, Some(object));
        if advance(Self::HELD + slot) {
            return Some(slot);
        }
        vacate(slot);
        None
    }
}

impl Drop for Lease {
    #[inline]
    fn drop(&mut self) {
        if let Some(slot) = self.0.get_mut().checked_sub(Self::HELD) {
            vacate(slot);
        }
    }
}

#[inline(never)]
fn vacate(slot: u32) {
    release(move |env| {
        // Other JNI code may drop a handle with an exception pending, which forbids the store.
        env.setting_exception_aside(|| store(env, slot, None));
        FREE.lock().push(slot);
    });
}

/// A thread's slot for what a stub sends back. It is empty between calls.
#[derive(Clone, Copy)]
pub(super) struct Mailbox {
    pub(super) slot: u32,
    /// The part of the stack from which a stub may be entered: its lowest address and its size.
    safe_stack: (usize, usize),
}

struct ReturnMailbox;

thread_local! {
    static MAILBOX: Cell<Mailbox> = const { Cell::new(Mailbox::NONE) };
    static RETURN_MAILBOX: ReturnMailbox = const { ReturnMailbox };
}

impl Drop for ReturnMailbox {
    fn drop(&mut self) {
        let slot = MAILBOX.replace(Mailbox::NONE).slot;
        FREE.lock().extend((slot != Mailbox::NONE.slot).then_some(slot));
    }
}

impl Mailbox {
    const NONE: Self = Self { slot: u32::MAX, safe_stack: (0, 0) };

    /// This thread's mailbox, if it may enter a stub from here.
    #[inline(always)]
    pub(super) fn here() -> Option<Self> {
        let (mailbox, marker) = (MAILBOX.get(), 0_u8);
        let (lowest, size) = mailbox.safe_stack;
        if (&raw const marker).addr().wrapping_sub(lowest) < size {
            Some(mailbox)
        } else {
            mailbox.open()
        }
    }

    #[cold]
    fn open(self) -> Option<Self> {
        if self.slot != Self::NONE.slot || RETURN_MAILBOX.try_with(|_| ()).is_err() {
            return None;
        }
        // Read afresh: attaching the main thread puts guard pages inside its stack.
        let (lowest, size) = stack::extent().unwrap_or_default();
        MAILBOX.set(Self {
            slot: take_slot(0)?,
            safe_stack: (lowest + HEADROOM_BYTES, size.saturating_sub(HEADROOM_BYTES)),
        });
        Self::here()
    }

    #[inline(always)]
    pub(super) fn take(self, env: &Env) -> Option<Local<'_>> {
        // SAFETY: the table is an `Object[]` that has this slot; the result is a new local or null.
        let object = unsafe {
            Local::adopt(
                env,
                jni!(env, GetObjectArrayElement, TABLE.get()?.raw(), self.slot as i32),
            )
        };
        store(env, self.slot, None);
        object
    }
}
