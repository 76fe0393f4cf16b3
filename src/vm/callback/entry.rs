//! The native methods. Nothing unwinds out of them.

use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;

use jni::sys::{JNI_OK, JNIEnv, JNINativeMethod, jobject};

use super::java_owned::{self, JavaOwned};
use super::{Upcall, peer, peer_class, throw};
use crate::error::Result;
use crate::vm::jni_type::{self, JniType};
use crate::vm::thread::resident;
use crate::vm::values::string::modified_utf8;
use crate::vm::{ClassRef, Env, Local, Outcome, Reference, helper, stack};

/// Java leaves native code about 80 KiB of stack, and overrunning that ends the process. A callback
/// starts only with room for its own frames, a panic's backtrace and the making of an exception.
const MIN_STACK_BYTES: usize = 160 << 10;

/// A native method that a peer class declares.
#[derive(Debug)]
pub struct NativeMethod {
    pub name: &'static str,
    pub descriptor: &'static str,
}

impl NativeMethod {
    fn with(&self, function: *mut c_void) -> (&'static str, &'static str, *mut c_void) {
        (self.name, self.descriptor, function)
    }
}

/// Both take the callback's number, the slot, and the fields of an [`Upcall`].
pub const CALL_FOR_BITS: NativeMethod = NativeMethod {
    name: "rust$bits",
    descriptor: "(JIJLjava/lang/Object;JLjava/lang/Object;JLjava/lang/Object;[Ljava/lang/Object;)J",
};
pub const CALL_FOR_OBJECT: NativeMethod = NativeMethod {
    name: "rust$object",
    descriptor: "(JIJLjava/lang/Object;JLjava/lang/Object;JLjava/lang/Object;[Ljava/lang/Object;)\
                 Ljava/lang/Object;",
};
/// Static. It gives the callback of the object under construction to an owner, and returns its number.
pub const TAKE_CALLBACK: NativeMethod =
    NativeMethod { name: "rust$take", descriptor: "(Ljava/lang/Object;)J" };
const SWEEP: NativeMethod = NativeMethod { name: "sweep", descriptor: "()V" };

helper!(Peer::rust_bits is CALL_FOR_BITS.descriptor);
helper!(Peer::rust_object is CALL_FOR_OBJECT.descriptor);
helper!(Peer::sweep is SWEEP.descriptor);

/// `jcall.Peer`, with its native methods bound.
pub(super) fn bound_peer(env: &Env) -> Result<&'static ClassRef> {
    static CLASS: OnceLock<ClassRef> = OnceLock::new();
    if let Some(class) = CLASS.get() {
        return Ok(class);
    }
    let class = env.load_helper("jcall.Peer")?;
    resident::keep_this_library_loaded();
    bind_calls(env, &class)?;
    // SAFETY: the function has the parameters and result of the descriptor.
    unsafe { register_natives(env, &class, [SWEEP.with(sweep as _)]) }?;
    Ok(CLASS.get_or_init(|| class))
}

/// Binds the native methods of a generated class.
pub(super) fn bind_generated(env: &Env, class: &ClassRef) -> Result<()> {
    bound_peer(env)?;
    bind_calls(env, class)?;
    // SAFETY: the function has the parameters and result of the descriptor.
    unsafe { register_natives(env, class, [TAKE_CALLBACK.with(take_callback as _)]) }
}

fn bind_calls(env: &Env, class: &ClassRef) -> Result<()> {
    let calls =
        [CALL_FOR_BITS.with(call_for_bits as _), CALL_FOR_OBJECT.with(call_for_object as _)];
    // SAFETY: each function has the parameters and result of its descriptor.
    unsafe { register_natives(env, class, calls) }
}

/// Takes a name, a descriptor and a function for each method.
///
/// # Safety
///
/// `class` is not primitive, and each function is a JNI native method with its descriptor.
pub(in crate::vm) unsafe fn register_natives<'a>(
    env: &Env,
    class: &ClassRef,
    methods: impl IntoIterator<Item = (&'a str, &'a str, *mut c_void)>,
) -> Result<()> {
    methods.into_iter().try_for_each(|(name, descriptor, function)| {
        let (mut name, mut descriptor) = (modified_utf8(name), modified_utf8(descriptor));
        let method = JNINativeMethod {
            name: name.as_mut_ptr().cast(),
            signature: descriptor.as_mut_ptr().cast(),
            fnPtr: function,
        };
        // SAFETY: the caller's promise, and both strings outlive the call.
        let status = unsafe { jni!(env, RegisterNatives, class.raw(), &method, 1) };
        if status == JNI_OK { Ok(()) } else { Err(env.failure()) }
    })
}

macro_rules! native_method {
    ($name:ident -> $result:ty) => {
        /// # Safety
        ///
        /// Only the JVM calls this, as a native method.
        unsafe extern "system" fn $name(
            env: *mut JNIEnv,
            receiver: jobject,
            id: i64,
            slot: i32,
            bits_0: i64,
            object_0: jobject,
            bits_1: i64,
            object_1: jobject,
            bits_2: i64,
            object_2: jobject,
            rest: jobject,
        ) -> $result {
            // SAFETY: the thread is attached for the whole call, with no exception pending.
            let env = unsafe { Env::of_native_method(env) };
            // SAFETY: each is an argument of this call.
            let adopt = |raw| unsafe { Local::argument(&env, raw, 0) };
            // SAFETY: the receiver is live for the whole call.
            let Some(receiver) = (unsafe { Reference::from_raw(receiver) }) else {
                return JniType::ZERO;
            };
            let mut upcall = Upcall {
                env: &env,
                receiver: &receiver,
                slot: slot as usize,
                bits: [bits_0, bits_1, bits_2],
                objects: [object_0, object_1, object_2].map(adopt),
                rest: adopt(rest),
            };
            guarded(&env, || dispatch(id, &mut upcall))
                .map_or(JniType::ZERO, |outcome| JniType::from_outcome(&env, outcome))
        }
    };
}

native_method!(call_for_bits -> i64);
native_method!(call_for_object -> jni_type::Reference);

/// The action's result, or else `None` with an exception pending.
#[inline(always)]
pub(in crate::vm) fn guarded<T>(env: &Env, action: impl FnOnce() -> Result<T>) -> Option<T> {
    if stack::is_short_of(MIN_STACK_BYTES) {
        throw::raise_new(env, c"java/lang/StackOverflowError", c"too deep for a call into Rust");
        return None;
    }
    let result = catch_unwind(AssertUnwindSafe(action))
        .unwrap_or_else(|payload| Err(throw::panic_error(payload)));
    let result = match env.check_foreign() {
        Ok(()) => result,
        Err(left_pending) => {
            throw::drop_quietly(result);
            Err(left_pending)
        }
    };
    result.map_err(|error| throw::raise(env, error)).ok()
}

#[inline]
fn dispatch<'e>(id: i64, upcall: &mut Upcall<'e>) -> Result<Outcome<'e>> {
    match java_owned::get(id) {
        Some(JavaOwned::Callback(callback)) => callback.call(upcall),
        Some(JavaOwned::Function(body, method)) => body(method, upcall),
        _ => peer::call_lent(id, upcall),
    }
}

/// # Safety
///
/// Only the JVM calls this, as a native method.
unsafe extern "system" fn take_callback(env: *mut JNIEnv, _class: jobject, owner: jobject) -> i64 {
    // SAFETY: the thread is attached and the argument is live for the whole call.
    let (env, owner) = unsafe { (Env::of_native_method(env), Reference::from_raw(owner)) };
    owner.and_then(|owner| guarded(&env, || peer_class::take_callback(&env, &owner))).unwrap_or(0)
}

/// # Safety
///
/// Only the JVM calls this, as a native method.
unsafe extern "system" fn sweep(env: *mut JNIEnv, _class: jobject) {
    // SAFETY: the thread is attached for the whole call, with no exception pending.
    let env = unsafe { Env::of_native_method(env) };
    java_owned::sweep(&env);
}
