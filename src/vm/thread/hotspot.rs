//! Two things that HotSpot records of a thread, and that JNI tells only slowly or not at all.
//!
//! `Thread.eetop` holds the address of HotSpot's record of a thread until the thread is detached.
//! The second word of that record is the pending exception, and the `JNIEnv` lies further on in it.
//! [`probe`] tries this layout out, and any JVM that fails is asked through JNI alone.

use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};

use jni::sys::{_jfieldID, JNIEnv};

use crate::error::{Result, error};
use crate::vm::bootstrap::methods::BootstrapMethods;
use crate::vm::{Env, KnownMethod, Local, Reference};

const WORD: usize = size_of::<usize>();
/// Far more than the record takes.
const MAX_RECORD_BYTES: usize = 16 << 10;

/// How far before a `JNIEnv` its pending exception lies. While this is zero, the word that is read
/// is the `JNIEnv`'s own table of functions, and so every thread may have an exception.
static DISTANCE: AtomicUsize = AtomicUsize::new(0);
static RECORD_FIELD: AtomicPtr<_jfieldID> = AtomicPtr::new(null_mut());

/// False if no exception is pending. It is one read, where `ExceptionCheck` enters the JVM.
///
/// # Safety
///
/// `raw` is the current thread's, which is attached.
#[inline(always)]
pub(super) unsafe fn may_be_throwing(raw: *mut JNIEnv) -> bool {
    // SAFETY: the caller's promise, and every thread's record has the layout that was probed.
    unsafe { is_set(raw, DISTANCE.load(Relaxed)) }
}

/// Makes [`may_be_throwing`] true from now on, which sends every call down its slow path.
pub(super) fn suspect_every_thread() {
    DISTANCE.store(0, Relaxed);
}

/// # Safety
///
/// The word that lies `distance` bytes before `raw` is aligned and can be read.
#[inline(always)]
unsafe fn is_set(raw: *mut JNIEnv, distance: usize) -> bool {
    // SAFETY: the caller's promise. The collector may move the exception, so the read is atomic.
    unsafe { AtomicUsize::from_ptr(raw.wrapping_byte_sub(distance).cast()).load(Relaxed) != 0 }
}

/// Whether a thread is attached. A virtual one may count as not attached.
///
/// # Safety
///
/// `thread` is a `java.lang.Thread`.
#[inline]
pub(super) unsafe fn is_attached(env: &Env, thread: &Reference) -> bool {
    static IS_ALIVE: KnownMethod = KnownMethod::of_object("java.lang.Thread", "isAlive", "()Z");
    let field = RECORD_FIELD.load(Relaxed);
    if field.is_null() {
        return IS_ALIVE.call(env, thread, []).is_ok_and(|answer| answer.bits() != 0);
    }
    // SAFETY: the field is a `long` of `Thread`, which is never unloaded.
    unsafe { jni!(env, GetLongField, thread.raw(), field) != 0 }
}

/// Learns the layout from the current thread. An error means that this JVM has another.
pub(in crate::vm) fn probe(env: &Env) -> Result<()> {
    let thread = BootstrapMethods::ready()?.current_thread(env)?;
    let unknown = || error!(Jvm, "this JVM's record of a thread is not laid out as HotSpot's is");
    // SAFETY: the strings are ASCII, and each result is checked before it is used. The word that is
    // read lies between the start of this thread's record and the `JNIEnv` within that record.
    unsafe {
        let find = |name: &std::ffi::CStr| Local::expect(env, jni!(env, FindClass, name.as_ptr()));
        let class = find(c"java/lang/Thread")?;
        let field = jni!(env, GetFieldID, class.raw(), c"eetop".as_ptr(), c"J".as_ptr());
        env.check()?;
        RECORD_FIELD.store(field, Relaxed);

        let raw = env.raw();
        let record = jni!(env, GetLongField, thread.raw(), field) as usize;
        let distance = raw.addr().wrapping_sub(record).wrapping_sub(WORD);
        if distance > MAX_RECORD_BYTES || !distance.is_multiple_of(WORD) {
            return Err(unknown());
        }
        let class = find(c"java/lang/Throwable")?;
        let throwable = Local::expect(env, jni!(env, AllocObject, class.raw()))?;
        let before = is_set(raw, distance);
        jni!(env, Throw, throwable.raw());
        let during = is_set(raw, distance);
        jni!(env, ExceptionClear);
        if before || !during || is_set(raw, distance) {
            return Err(unknown());
        }
        DISTANCE.store(distance, Relaxed);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vm::start::{Settings, start};

    #[test]
    fn the_layout_is_found_and_holds_for_another_thread() {
        start(&Settings::default(), &Default::default()).unwrap();
        let check = || {
            let env = Env::current().unwrap();
            // SAFETY: the `Env` is this thread's, and the failed search leaves an exception.
            unsafe {
                assert!(!may_be_throwing(env.raw()));
                assert!(jni!(env, FindClass, c"no/Such".as_ptr()).is_null());
                assert!(may_be_throwing(env.raw()));
            }
            assert!(env.check_foreign().is_err() && env.check_foreign().is_ok());
        };
        std::thread::spawn(check).join().unwrap();
    }
}
