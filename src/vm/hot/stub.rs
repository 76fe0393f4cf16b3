//! Upcall stubs, which enter an adapter for less than JNI does.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::Adapter;
use super::conditions::Conditions;
use super::maker::Setback;
use crate::error::Result;
use crate::vm::Discovery;
use crate::vm::{Env, KnownMethod, Local, Operand, Runtime, helper};

/// A C function of the frame's address and of a slot for what is thrown.
pub(super) type Stub = unsafe extern "C" fn(i64, i32) -> i64;

/// Each takes some 20 KiB of metaspace and code cache, for good.
const MAX_STUBS: usize = 512;
/// Java 22 and 23 have stubs, but a collection that meets one can corrupt the heap (JDK-8331735).
pub(super) const OLDEST_JAVA: u32 = 24;
/// The JDK rewrites a handle after 127 calls. That allocates where nothing would catch a failure, so
/// it must be over before a stub is used.
const WARM_UP_CALLS: usize = 300;

pub(super) static STUBS_MADE: AtomicUsize = AtomicUsize::new(0);

pub(super) fn make(env: &Env, conditions: &Conditions, adapter: &Adapter) -> Result<Stub, Setback> {
    if let Some(reason) = obstacle(env, conditions, adapter)? {
        return Err(Setback::Refused(reason));
    }
    // SAFETY: the adapter of a permanent class is held by a global reference.
    let class = unsafe { Local::expect(env, jni!(env, NewLocalRef, adapter.class)) }?;
    helper!(Adapter::callFromStub is "(JI)J");
    let address = helper!(Stubs::make).call_static(env, [Operand::Local(class)])?.bits();
    let address = std::ptr::with_exposed_provenance::<()>(address as usize);
    // SAFETY: the address is that of a stub of this type, which is never freed.
    let stub = unsafe { std::mem::transmute::<*const (), Option<Stub>>(address) }
        .ok_or_else(|| Setback::Failed("the JVM gave no stub".into()))?;
    // SAFETY: this thread is attached and has its whole stack. With a frame of zero, a stub only returns.
    (0..WARM_UP_CALLS).for_each(|_| _ = unsafe { stub(0, 0) });
    STUBS_MADE.fetch_add(1, Ordering::Relaxed);
    Ok(stub)
}

/// Why a stub would be unsafe, would leak or would print a warning, if it would.
fn obstacle(env: &Env, conditions: &Conditions, adapter: &Adapter) -> Result<Option<String>> {
    Ok(Some(if conditions.version < OLDEST_JAVA {
        format!("stubs need Java {OLDEST_JAVA} or later")
    } else if conditions.has_resized_stack_zones {
        "an option resizes the zones of the stack, so it is not known how much a stub needs".into()
    } else if adapter.unloadable_holder.is_some() {
        "a stub would keep its class from being unloaded".into()
    } else if STUBS_MADE.load(Ordering::Relaxed) >= MAX_STUBS {
        format!("all {MAX_STUBS} stubs have been made")
    } else if !has_native_access(env)? {
        "stubs need the option --enable-native-access=ALL-UNNAMED".into()
    } else {
        return Ok(None);
    }))
}

/// A JVM of our own is given that access, unless its options speak of it.
fn has_native_access(env: &Env) -> Result<bool> {
    // The option would do this too, but slows every start. The second is its name from Java 26 on.
    static GRANT_ACCESS: [KnownMethod; 2] = [
        KnownMethod::of_class("java.lang.Module", "implAddEnableNativeAccessToAllUnnamed", "()V"),
        KnownMethod::of_class("java.lang.Module", "addEnableNativeAccessToAllUnnamed", "()V"),
    ];
    let has_access = || Ok(helper!(Stubs::hasNativeAccess).call_static(env, [])?.bits() != 0);
    let origin = &Runtime::ready()?.origin;
    let user_has_chosen = origin.has_option(|option| option.contains("native-access"));
    if origin.discovery != Discovery::Joined && !user_has_chosen && !has_access()? {
        let mut tries = GRANT_ACCESS.iter().map(|grant| grant.call_static(env, []).map(drop));
        let is_absent = |it: &Result<()>| {
            it.as_ref().is_err_and(|error| error.is_thrown("java.lang.NoSuchMethodError"))
        };
        tries.find(|tried| !is_absent(tried)).transpose()?;
    }
    has_access()
}
