//! Makes stubs, on a thread that lives only while there are some to make.

use std::collections::VecDeque;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use parking_lot::{Condvar, Mutex};

use super::{Entry, Promise, slots};
use crate::error::{Result, error};
use crate::vm::invoke::method::Reflector;
use crate::vm::start::Discovery;
use crate::vm::{Env, KnownMethod, MethodId, Operand, Runtime, helpers};

/// Each takes some 20 KiB of metaspace and code cache, for good.
const MAX_STUBS: usize = 512;
const OLDEST_JAVA: u32 = 22;
/// The JDK rewrites a handle after 127 calls. That allocates, outside the guard, so it must be over.
const WARM_UP_CALLS: usize = 300;

struct Orders {
    queue: VecDeque<(Reflector, &'static Promise)>,
    taken: usize,
    has_worker: bool,
}

static ORDERS: Mutex<Orders> =
    Mutex::new(Orders { queue: VecDeque::new(), taken: 0, has_worker: false });
static IDLE: Condvar = Condvar::new();
static MADE: AtomicUsize = AtomicUsize::new(0);

pub(super) fn made() -> usize {
    MADE.load(Ordering::Relaxed)
}

/// Queues a stub, unless this method can have none. No Java code runs on this thread.
pub(super) fn order(env: &Env, method: &MethodId) -> Option<&'static Promise> {
    // SAFETY: GetVersion needs only an attached thread. Java 22 and 23 say 21.
    let is_recent = unsafe { jni!(env, GetVersion) } >= jni::sys::JNI_VERSION_21;
    let reflector = method.reflector().filter(|_| is_recent)?;
    let mut orders = ORDERS.lock();
    if orders.taken == MAX_STUBS {
        return None;
    }
    if !orders.has_worker {
        std::thread::Builder::new()
            .name("jcall-stubs".into())
            .stack_size(2 << 20)
            .spawn(work)
            .ok()?;
        orders.has_worker = true;
    }
    let promise = Box::leak(Box::default());
    orders.queue.push_back((reflector, promise));
    orders.taken += 1;
    Some(promise)
}

/// Returns once every order so far has been made or given up.
pub(super) fn wait() {
    IDLE.wait_while(&mut ORDERS.lock(), |orders| orders.has_worker);
}

fn work() {
    while let Some((reflector, promise)) = next_order() {
        if let Ok(Some(entry)) = make(&reflector) {
            promise.get_or_init(|| entry);
            MADE.fetch_add(1, Ordering::Relaxed);
        }
    }
}

fn next_order() -> Option<(Reflector, &'static Promise)> {
    let mut orders = ORDERS.lock();
    let next = orders.queue.pop_front();
    if next.is_none() {
        orders.has_worker = false;
        IDLE.notify_all();
    }
    next
}

fn make(reflector: &Reflector) -> Result<Option<Entry>> {
    static MAKE: KnownMethod = KnownMethod::of_class(
        "jcall.handles.Stubs",
        "make",
        "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/reflect/Executable;[B)J",
    );
    static IS_ALLOWED: OnceLock<bool> = OnceLock::new();
    let env = &Env::current()?;
    if IS_ALLOWED.get().is_none() {
        let _ = IS_ALLOWED.set(prepare(env)?);
    }
    if IS_ALLOWED.get() != Some(&true) {
        return Ok(None);
    }
    let guard = helpers::class_file("jcall.handles.Guard")
        .ok_or_else(|| error!(Jvm, "this build lacks its guard class"))?;
    let operands = [
        Operand::Borrowed(env.trusted_lookup()?),
        Operand::Local(reflector.reflect(env)?),
        Operand::Bytes(guard),
    ];
    let address =
        std::ptr::with_exposed_provenance::<()>(MAKE.call_static(env, operands)?.bits() as usize);
    // SAFETY: the address is null, or that of a stub of this type which is never freed. This thread
    // is attached and has its whole stack, and with a frame of zero the stub only returns.
    unsafe {
        let entry = std::mem::transmute::<*const (), Option<Entry>>(address);
        entry.iter().cycle().take(WARM_UP_CALLS).for_each(|entry| _ = entry(0, 0));
        Ok(entry)
    }
}

/// Whether stubs can be made here without a warning. In a JVM of our own, that can be arranged.
fn prepare(env: &Env) -> Result<bool> {
    static HAS_ACCESS: KnownMethod =
        KnownMethod::of_class("jcall.handles.Stubs", "hasNativeAccess", "()Z");
    // The option --enable-native-access would do this too, but slows every start.
    static GRANT_ACCESS: KnownMethod =
        KnownMethod::of_class("java.lang.Module", "implAddEnableNativeAccessToAllUnnamed", "()V");
    let version = env.property("java.specification.version")?.and_then(|text| text.parse().ok());
    if version < Some(OLDEST_JAVA) {
        return Ok(false);
    }
    let origin = &Runtime::ready()?.origin;
    let from_environment = ["JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"]
        .into_iter()
        .filter_map(|name| std::env::var(name).ok());
    let user_has_chosen = origin
        .settings
        .options
        .iter()
        .cloned()
        .chain(from_environment)
        .any(|option| option.contains("native-access"));
    if origin.discovery != Discovery::Joined && !user_has_chosen {
        GRANT_ACCESS.call_static(env, [])?;
    }
    let has_access = HAS_ACCESS.call_static(env, [])?.bits() != 0;
    if has_access {
        slots::open(env)?;
    }
    Ok(has_access)
}
