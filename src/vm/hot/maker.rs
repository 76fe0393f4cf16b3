//! Makes adapters and their stubs, on a thread that lives only while there are some to make.

use std::collections::VecDeque;
use std::ffi::CStr;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread::{self, ThreadId};
use std::time::Duration;

use parking_lot::{Condvar, Mutex};

use super::adapter::{AdapterCell, ResultKind, Stub};
use super::shape::Form;
use super::{Adapter, Shape, Stubs};
use crate::error::{Result, error};
use crate::types::Type;
use crate::vm::callback::resident;
use crate::vm::invoke::method::{Dispatch, Reflector};
use crate::vm::refs::table;
use crate::vm::start::Discovery;
use crate::vm::{ArrayRef, ClassRef, Env, KnownMethod, Local, MethodId, Operand, Runtime, helpers};

/// Each takes some metaspace and code cache, until its method's class is unloaded.
const MAX_ADAPTERS: usize = 4096;
/// Each takes some 20 KiB more, for good.
const MAX_STUBS: usize = 512;
const OLDEST_JAVA_WITH_STUBS: u32 = 22;
/// The JDK rewrites a handle after 127 calls. That allocates where nothing would catch a failure, so
/// it must be over before a stub is used.
const STUB_WARM_UP_CALLS: usize = 300;
const LONGEST_WAIT: Duration = Duration::from_secs(30);

struct Request {
    method: Reflector,
    has_receiver: bool,
    result: ResultKind,
    shape: Shape,
    packed: Option<ClassRef>,
    wants_stub: bool,
    cell: AdapterCell,
}

struct Queue {
    requests: VecDeque<Request>,
    worker: Option<ThreadId>,
}

static QUEUE: Mutex<Queue> = Mutex::new(Queue { requests: VecDeque::new(), worker: None });
static IDLE: Condvar = Condvar::new();
static LIVE_ADAPTERS: AtomicUsize = AtomicUsize::new(0);
static STUBS_MADE: AtomicUsize = AtomicUsize::new(0);

pub(super) fn stubs_made() -> usize {
    STUBS_MADE.load(Ordering::Relaxed)
}

pub(super) fn count_freed_adapter() {
    LIVE_ADAPTERS.fetch_sub(1, Ordering::Relaxed);
}

/// Queues the making of an adapter, unless there can be no more.
pub(super) fn request(
    id: &MethodId,
    method: Reflector,
    shape: Shape,
    packed: Option<ClassRef>,
) -> Option<AdapterCell> {
    let mut queue = QUEUE.lock();
    if LIVE_ADAPTERS.load(Ordering::Relaxed) + queue.requests.len() >= MAX_ADAPTERS {
        return None;
    }
    if queue.worker.is_none() {
        let thread = thread::Builder::new().name("jcall-adapters".into());
        queue.worker = Some(thread.stack_size(2 << 20).spawn(work).ok()?.thread().id());
    }
    let result = match id.result {
        Type::Void if id.dispatch != Dispatch::Constructor => ResultKind::Void,
        Type::Primitive(kind) => ResultKind::Primitive(kind),
        _ => ResultKind::Reference,
    };
    let cell = AdapterCell::default();
    queue.requests.push_back(Request {
        method,
        has_receiver: id.dispatch == Dispatch::Virtual,
        result,
        shape,
        packed,
        wants_stub: !Stubs::Off.is_in_force(),
        cell: Arc::clone(&cell),
    });
    Some(cell)
}

/// Returns once every request so far has been met or given up. Making an adapter can run a class
/// loader, which can call Rust on the worker's thread, or need a lock that the caller holds.
pub(super) fn wait() {
    let is_busy = |queue: &mut Queue| queue.worker.is_some_and(|it| it != thread::current().id());
    IDLE.wait_while_for(&mut QUEUE.lock(), is_busy, LONGEST_WAIT);
}

fn work() {
    resident::keep_this_library_loaded();
    while let Some(request) = next_request() {
        // A call that gets no adapter or no stub works as before, so nobody needs the error.
        let _ = Env::current().and_then(|env| make(&env, &request));
    }
}

fn next_request() -> Option<Request> {
    let mut queue = QUEUE.lock();
    let next = queue.requests.pop_front();
    if next.is_none() {
        queue.worker = None;
        IDLE.notify_all();
    }
    next
}

fn make(env: &Env, request: &Request) -> Result<()> {
    static HAS_SPARE_HEAP: KnownMethod =
        KnownMethod::of_class("jcall.hot.Internals", "hasSpareHeap", "()Z");
    static IS_JNI_CHECKED: KnownMethod =
        KnownMethod::of_class("jcall.hot.Internals", "isJniChecked", "()Z");
    if HAS_SPARE_HEAP.call_static(env, [])?.bits() == 0 {
        return Err(error!(Limit, "the heap is too full to make an adapter"));
    }
    open_table(env)?;
    let is_watched = IS_JNI_CHECKED.call_static(env, [])?.bits() != 0;
    let (class, holder) = (define(env, request)?, request.method.holder());
    let entry = |name: &CStr, descriptor: &CStr| {
        // SAFETY: `class` is a class, and both strings are ASCII.
        let id = unsafe {
            jni!(env, GetStaticMethodID, class.raw(), name.as_ptr(), descriptor.as_ptr())
        };
        env.check().map(|()| id)
    };
    let (call, call_each) = (entry(c"call", c"(J)J")?, entry(c"callEach", c"(JII)V")?);
    // SAFETY: `class` is live.
    let kept = unsafe {
        match holder.is_permanent() {
            true => jni!(env, NewGlobalRef, class.raw()),
            false => jni!(env, NewWeakGlobalRef, class.raw()),
        }
    };
    if kept.is_null() {
        return Err(env.failure());
    }
    LIVE_ADAPTERS.fetch_add(1, Ordering::Relaxed);
    let Request { shape, has_receiver, result, .. } = *request;
    let collectable_holder = (!holder.is_permanent()).then(|| holder.ty().clone());
    let adapter = request.cell.get_or_init(|| Adapter {
        shape,
        has_receiver,
        result,
        stub: OnceLock::new(),
        is_watched,
        class: kept,
        call,
        call_each,
        collectable_holder,
    });
    // A stub is never freed, and would keep the class loaded.
    let may_have_stub = request.wants_stub && holder.is_permanent() && stubs_made() < MAX_STUBS;
    if may_have_stub && let Some(stub) = make_stub(env, &class)? {
        adapter.stub.get_or_init(|| stub);
        STUBS_MADE.fetch_add(1, Ordering::Relaxed);
    }
    Ok(())
}

/// Only one worker runs at a time, so nothing races with this.
fn open_table(env: &Env) -> Result<()> {
    static OPEN: KnownMethod = KnownMethod::of_class(
        "jcall.hot.Internals",
        "open",
        "(Ljava/lang/invoke/MethodHandles$Lookup;JJ)[Ljava/lang/Object;",
    );
    if !table::is_open() {
        let mut empty_frame = [0_i64; 8];
        let [links, frame] = [
            table::links().0.as_ptr().expose_provenance(),
            empty_frame.as_mut_ptr().expose_provenance(),
        ]
        .map(|address| Operand::Scalar((address as i64).into()));
        let array =
            OPEN.call_static(env, [Operand::Borrowed(env.trusted_lookup()?), links, frame])?;
        table::open(env, array.expect_local()?.into_global()?)?;
    }
    Ok(())
}

/// A new copy of the class `Adapter`. `Body.java` says what the arguments mean.
fn define<'e>(env: &'e Env, request: &Request) -> Result<Local<'e>> {
    static MAKE: KnownMethod = KnownMethod::of_class(
        "jcall.hot.Adapters",
        "make",
        "([BLjava/lang/reflect/Executable;[Ljava/lang/Class;ILjava/lang/Class;)Ljava/lang/Class;",
    );
    let template = helpers::class_file("jcall.hot.Adapter")
        .ok_or_else(|| error!(Jvm, "this build of jcall lacks its adapter class"))?;
    let runtime = Runtime::ready()?;
    let sent = env.new_array(&runtime.class, request.shape.forms().count())?;
    let mut copied_back = 0_i32;
    for (index, form) in request.shape.forms().enumerate() {
        let class = match form {
            Form::Null => &env.load_class("java.lang.Void", None)?,
            Form::Object => &runtime.object,
            Form::Text => &runtime.string,
            Form::Scalar(kind) => runtime.primitive(kind),
            Form::Slice(kind) | Form::SliceMut(kind) => runtime.array_of(kind),
        };
        ArrayRef::expect(env, &sent)?.set(index, Some(class.object()))?;
        copied_back |= i32::from(matches!(form, Form::SliceMut(_))) << index;
    }
    let packed = request.packed.as_ref().map(|component| component.array_class(env)).transpose()?;
    let operands = [
        Operand::slice(template),
        Operand::Local(request.method.reflect(env)?),
        Operand::Local(sent),
        Operand::Scalar(copied_back.into()),
        packed.as_ref().map(ClassRef::object).into(),
    ];
    MAKE.call_static(env, operands)?.expect_local()
}

fn make_stub(env: &Env, adapter: &Local<'_>) -> Result<Option<Stub>> {
    static MAKE: KnownMethod =
        KnownMethod::of_class("jcall.hot.Stubs", "make", "(Ljava/lang/Class;)J");
    static IS_ALLOWED: OnceLock<bool> = OnceLock::new();
    if IS_ALLOWED.get().is_none() {
        let _ = IS_ALLOWED.set(allow_stubs(env)?);
    }
    if IS_ALLOWED.get() != Some(&true) {
        return Ok(None);
    }
    let address = MAKE.call_static(env, [Operand::Borrowed(adapter)])?.bits();
    let address = std::ptr::with_exposed_provenance::<()>(address as usize);
    // SAFETY: the address is that of a stub of this type, which is never freed. This thread is
    // attached and has its whole stack, and with a frame of zero the stub only returns.
    unsafe {
        let stub = std::mem::transmute::<*const (), Option<Stub>>(address);
        stub.iter().cycle().take(STUB_WARM_UP_CALLS).for_each(|stub| _ = stub(0, 0));
        Ok(stub)
    }
}

/// Whether stubs can be used here, safely and without a warning. A JVM of our own is given native
/// access for that.
fn allow_stubs(env: &Env) -> Result<bool> {
    static HAS_ACCESS: KnownMethod =
        KnownMethod::of_class("jcall.hot.Stubs", "hasNativeAccess", "()Z");
    // The option --enable-native-access would do this too, but slows every start.
    static GRANT_ACCESS: KnownMethod =
        KnownMethod::of_class("java.lang.Module", "implAddEnableNativeAccessToAllUnnamed", "()V");
    static HAS_RESIZED_STACK_ZONES: KnownMethod =
        KnownMethod::of_class("jcall.hot.Internals", "hasResizedStackZones", "()Z");
    let version = env.property("java.specification.version")?.and_then(|text| text.parse().ok());
    // How much stack a stub needs is known only for the usual zones.
    if version < Some(OLDEST_JAVA_WITH_STUBS)
        || HAS_RESIZED_STACK_ZONES.call_static(env, [])?.bits() != 0
    {
        return Ok(false);
    }
    let origin = &Runtime::ready()?.origin;
    let user_has_chosen = origin.has_option(|option| option.contains("native-access"));
    if origin.discovery != Discovery::Joined && !user_has_chosen {
        GRANT_ACCESS.call_static(env, [])?;
    }
    Ok(HAS_ACCESS.call_static(env, [])?.bits() != 0)
}
