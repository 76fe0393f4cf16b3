//! The table of objects: a Java array through which hot calls pass objects by number, with no JNI
//! reference. Every free slot is null.

use std::ptr::null_mut;
use std::sync::OnceLock;

use jni::sys::jobject;

use super::slots::{self, SLOT_COUNT, Slot};
use super::{Global, Reference};
use crate::error::{Result, error};
use crate::vm::{ArrayRef, Env, Runtime};

static ARRAY: OnceLock<Global> = OnceLock::new();

/// Starts to use `array`, which nothing else stores in.
pub(in crate::vm) fn open(env: &Env, array: Global) -> Result<()> {
    let is_of_objects = array.runtime_class(env)? == Runtime::ready()?.object.array_class(env)?;
    if !is_of_objects || ArrayRef::expect(env, &array)?.len() != SLOT_COUNT {
        return Err(error!(Jvm, "the table of objects is not an Object[{SLOT_COUNT}]"));
    }
    let _ = ARRAY.set(array);
    Ok(())
}

/// Whether there is a table yet. The first adapter opens it.
pub(in crate::vm) fn is_open() -> bool {
    ARRAY.get().is_some()
}

/// Takes a slot and puts `object` in it.
pub(in crate::vm) fn add(env: &Env, object: &Reference) -> Option<Slot> {
    slots::take().inspect(|&slot| store(env, slot, Some(object)))
}

/// Empties a slot and frees it. That cannot be put off: any thread's next call may need the memory.
#[inline(never)]
pub(in crate::vm) fn release(slot: Slot) {
    Env::release(move |env| {
        env.with_exception_set_aside(|| store(env, slot, None));
        slots::put_back(slot);
    });
}

#[inline]
pub(in crate::vm) fn store(env: &Env, slot: Slot, object: Option<&Reference>) {
    let Some(array) = ARRAY.get() else { return };
    let object = object.map_or(null_mut(), Reference::raw);
    // SAFETY: the array is an `Object[]` that has every slot, so the store cannot throw.
    unsafe { jni!(env, SetObjectArrayElement, array.raw(), slot as i32, object) }
}

/// A new local reference to the object in `slot`, or null.
pub(in crate::vm) fn fetch(env: &Env, slot: Slot) -> jobject {
    // SAFETY: the array is an `Object[]` that has every slot.
    ARRAY.get().map_or(null_mut(), |array| unsafe {
        jni!(env, GetObjectArrayElement, array.raw(), slot as i32)
    })
}
