//! Generated classes whose objects each have a Rust [`Callback`].

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};

use jni::sys::jfieldID;

use super::java_owned::{self, JavaOwned};
use super::{Body, Callback, MethodInfo, batch, entry};
use crate::error::{Result, error};
use crate::vm::values::array::java_length;
use crate::vm::values::string::modified_utf8;
use crate::vm::{
    ClassRef, Env, Global, KnownMethod, Local, Operand, Reference, Runtime, WeakClass,
};

/// The `long` field of a generated class that has the number of the object's callback. It is not
/// final, since JNI sets it (JEP 500).
pub const ID_FIELD: &str = "rust$id";

/// After so many objects of one class, the rest are made in batches.
const HOT_OBJECTS: u32 = 10_000;

type SharedCallback = Arc<dyn Callback + Send + Sync>;

/// Defines a class in `loader`, or among the helpers if there is none. It has the protection domain,
/// and so the code source, of `parent`.
pub fn define_class(
    env: &Env,
    loader: Option<&Reference>,
    parent: &ClassRef,
    class_file: &[u8],
) -> Result<ClassRef> {
    static DOMAIN: KnownMethod = KnownMethod::of_object(
        "java.lang.Class",
        "getProtectionDomain",
        "()Ljava/security/ProtectionDomain;",
    );
    static DEFINE: KnownMethod = KnownMethod::of_object(
        "java.lang.ClassLoader",
        "defineClass",
        "(Ljava/lang/String;[BIILjava/security/ProtectionDomain;)Ljava/lang/Class;",
    );
    let helpers = entry::bound_peer(env)?.loader(env)?;
    let failed = || error!(Jvm, "no class loader has defined the class");
    let loader = loader.or(helpers.as_deref()).ok_or_else(failed)?;
    let domain = DOMAIN.call(env, parent.object(), [])?.into_local();
    let [start, length] = [0, java_length(class_file.len())?].map(|n| Operand::Scalar(n.into()));
    // Given no name, the loader does not hold the class to the signers of the rest of its package.
    let (name, bytes) = (Operand::Null(None), Operand::slice(class_file));
    let class = DEFINE.call(env, loader, [name, bytes, start, length, domain.as_deref().into()])?;
    env.as_class(&*class.expect_local()?)?.ok_or_else(failed)
}

/// A generated class, with its native methods bound. This does not keep the class loaded.
#[derive(Debug)]
pub struct PeerClass {
    class: WeakClass,
    id_field: OnceLock<IdField>,
    /// Threads may lose each other's counts. Nothing writes here once the class is hot.
    allocated: AtomicU32,
}

#[derive(Debug)]
struct IdField(jfieldID);

// SAFETY: a field id is valid on every thread while its class is loaded.
unsafe impl Send for IdField {}
// SAFETY: as for `Send`.
unsafe impl Sync for IdField {}

impl PeerClass {
    pub fn bind(env: &Env, class: &ClassRef) -> Result<Self> {
        if !class.ty().is_reference() {
            return Err(error!(NoMatch, "{} has no native methods", class.name()));
        }
        entry::bind_generated(env, class)?;
        Ok(Self { class: class.downgrade(), id_field: OnceLock::new(), allocated: 0.into() })
    }

    pub fn class(&self, env: &Env) -> Result<ClassRef> {
        self.class.class(env)
    }

    /// A new object that keeps `callback` until it is collected, for a class that extends `Object`.
    /// Its constructor would have nothing else to do, and to leave that out saves two crossings.
    pub fn allocate(&self, env: &Env, callback: SharedCallback) -> Result<Global> {
        let (class, allocated) = (self.class(env)?, self.allocated.load(Ordering::Relaxed));
        if allocated < HOT_OBJECTS {
            self.allocated.store(allocated + 1, Ordering::Relaxed);
        }
        let field = self.id_field.get().map_or_else(|| self.link_id_field(env, &class), Ok)?;
        // SAFETY: the class is not primitive, and the function makes an object of exactly that.
        let object = unsafe {
            Local::expect(env, jni!(env, AllocObject, class.raw()))?.of_class(Some(class))
        };
        let id = java_owned::hold(env, &object, JavaOwned::Callback(callback))?;
        // SAFETY: the field is a `long` of the object's class.
        unsafe { jni!(env, SetLongField, object.raw(), field.0, id) };
        object.into_global()
    }

    /// As [`Self::allocate`] for a class with one method, once many objects have been made so.
    #[inline]
    pub fn take_from_batch(
        &self,
        env: &Env,
        body: &Arc<Body>,
        method: &'static MethodInfo,
    ) -> Option<Global> {
        if self.allocated.load(Ordering::Relaxed) < HOT_OBJECTS {
            return None;
        }
        let function = || JavaOwned::Function(Arc::clone(body), method);
        let object = batch::take(env, &self.class(env).ok()?, function);
        if object.is_none() {
            // Try again much later, since a failure may be slow and may last.
            self.allocated.store(0, Ordering::Relaxed);
        }
        object
    }

    #[cold]
    fn link_id_field(&self, env: &Env, class: &ClassRef) -> Result<&IdField> {
        let object = Runtime::ready()?.object.key();
        if class.info().superclass.as_ref().map(WeakClass::key) != Some(object) {
            return Err(error!(NoMatch, "{} needs its constructor to run", class.name()));
        }
        let name = modified_utf8(ID_FIELD);
        // SAFETY: the class is not primitive, and both strings are terminated modified UTF-8.
        let id = unsafe { jni!(env, GetFieldID, class.raw(), name.as_ptr().cast(), c"J".as_ptr()) };
        env.check()?;
        Ok(self.id_field.get_or_init(|| IdField(id)))
    }
}

thread_local! {
    /// It has no destructor, so that it also works while its thread ends.
    static PENDING: Cell<ManuallyDrop<Option<SharedCallback>>> =
        const { Cell::new(ManuallyDrop::new(None)) };
}

fn replace_pending(callback: Option<SharedCallback>) -> Option<SharedCallback> {
    ManuallyDrop::into_inner(PENDING.replace(ManuallyDrop::new(callback)))
}

/// Runs `construct`, which calls a constructor of a generated class. That takes `callback` before
/// it calls the superclass's, and so needs no parameter that the superclass's lacks.
pub fn constructing<T>(callback: SharedCallback, construct: impl FnOnce() -> T) -> T {
    /// Converting an argument may construct another object.
    struct Outer(Option<SharedCallback>);

    impl Drop for Outer {
        fn drop(&mut self) {
            replace_pending(self.0.take());
        }
    }

    let _outer = Outer(replace_pending(Some(callback)));
    construct()
}

pub(super) fn take_callback(env: &Env, owner: &Reference) -> Result<i64> {
    let Some(callback) = replace_pending(None) else {
        let why = "only Rust can construct an object whose methods are Rust closures";
        return Err(env.exception("java.lang.IllegalStateException", why));
    };
    java_owned::hold(env, owner, JavaOwned::Callback(callback))
}
