//! The running JVM, and the classes that nearly every call needs.

use std::sync::OnceLock;

use jni::sys::jfieldID;

use crate::error::{Result, error};
use crate::resolve::Boxes;
use crate::types::Primitive;
use crate::vm::bootstrap::methods::{BootstrapMethod, BootstrapMethods};
use crate::vm::values::string::modified_utf8;
use crate::vm::{ClassRef, Env, KnownMethod, Local, Origin, attach, registry};

static RUNTIME: OnceLock<Runtime> = OnceLock::new();

/// Exists once the JVM is ready for calls.
pub struct Runtime {
    pub origin: Origin,
    pub object: ClassRef,
    pub string: ClassRef,
    pub class: ClassRef,
    pub class_loader: ClassRef,
    pub throwable: ClassRef,
    pub void: ClassRef,
    pub boxes: Boxes,
    primitives: [PrimitiveClasses; 8],
}

/// A primitive type with its wrapper and array classes.
pub(in crate::vm) struct PrimitiveClasses {
    primitive: ClassRef,
    array: ClassRef,
    pub(in crate::vm) wrapper: ClassRef,
    pub(in crate::vm) value_of: BootstrapMethod,
    /// The wrapper's one field, whose name its serialized form fixes.
    pub(in crate::vm) value: jfieldID,
}

// SAFETY: a field id is valid on every thread while its class is loaded.
unsafe impl Send for PrimitiveClasses {}
// SAFETY: as for `Send`.
unsafe impl Sync for PrimitiveClasses {}

impl Runtime {
    #[inline]
    pub fn get() -> Option<&'static Self> {
        RUNTIME.get()
    }

    #[inline]
    pub fn ready() -> Result<&'static Self> {
        Self::get().ok_or_else(|| error!(Jvm, "the JVM is still starting"))
    }

    pub(in crate::vm) fn initialize(env: &Env, origin: Origin) -> Result<&'static Self> {
        BootstrapMethods::initialize(env)?;
        env.provide_context_loader();
        let load = |name: &str| env.load_class(name, None);
        let primitives: Vec<PrimitiveClasses> = Primitive::ALL
            .into_iter()
            .map(|kind| PrimitiveClasses::find(env, kind))
            .collect::<Result<_>>()?;
        let primitives: [PrimitiveClasses; 8] =
            primitives.try_into().map_err(|_| error!(Jvm, "a primitive type is missing"))?;
        let runtime = Self {
            origin,
            object: load("java.lang.Object")?,
            string: load("java.lang.String")?,
            class: load("java.lang.Class")?,
            class_loader: load("java.lang.ClassLoader")?,
            throwable: load("java.lang.Throwable")?,
            void: unwrapped(env, &load("java.lang.Void")?)?,
            boxes: primitives.each_ref().map(|classes| classes.wrapper.ty().clone()),
            primitives,
        };
        Ok(RUNTIME.get_or_init(|| runtime))
    }

    #[inline]
    pub(in crate::vm) fn classes_of(&self, kind: Primitive) -> &PrimitiveClasses {
        &self.primitives[kind as usize]
    }

    #[inline]
    pub fn primitive(&self, kind: Primitive) -> &ClassRef {
        &self.classes_of(kind).primitive
    }

    #[inline]
    pub fn wrapper(&self, kind: Primitive) -> &ClassRef {
        &self.classes_of(kind).wrapper
    }

    #[inline]
    pub fn array_of(&self, kind: Primitive) -> &ClassRef {
        &self.classes_of(kind).array
    }

    /// Runs Java's shutdown hooks, and makes every later call an error.
    ///
    /// The JVM is not destroyed: a thread that was inside a call would then block for ever.
    pub fn shut_down(&self, env: &Env) -> Result<()> {
        // This is the method that `DestroyJavaVM` calls to run the hooks.
        static RUN_HOOKS: KnownMethod =
            KnownMethod::of_class("java.lang.Shutdown", "shutdown", "()V");
        RUN_HOOKS.call_static(env, [])?;
        attach::refuse_calls();
        Ok(())
    }
}

impl std::fmt::Debug for Runtime {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.origin.fmt(f)
    }
}

impl PrimitiveClasses {
    fn find(env: &Env, kind: Primitive) -> Result<Self> {
        let (code, path) = (kind.code(), format!("java/lang/{}", kind.wrapper()));
        let c_string = |text: &str| std::ffi::CString::new(text).unwrap_or_default();
        let wrapper = env.load_class(&path.replace('/', "."), None)?;
        let value_of = BootstrapMethod::find(
            env,
            &c_string(&path),
            c"valueOf",
            &c_string(&format!("({code})L{path};")),
            true,
        )?;
        let descriptor = modified_utf8(&code.to_string());
        // SAFETY: `wrapper` is a class, and both strings are terminated.
        let value = unsafe {
            jni!(env, GetFieldID, wrapper.raw(), c"value".as_ptr(), descriptor.as_ptr().cast())
        };
        env.check()?;
        let array = env.load_class(&format!("[{code}"), None)?;
        Ok(Self { primitive: unwrapped(env, &wrapper)?, array, wrapper, value_of, value })
    }
}

/// The class in a wrapper's `TYPE` field.
fn unwrapped(env: &Env, wrapper: &ClassRef) -> Result<ClassRef> {
    // SAFETY: the field is found by its type, `Class`, on the class that it is read from.
    unsafe {
        let id = jni!(
            env,
            GetStaticFieldID,
            wrapper.raw(),
            c"TYPE".as_ptr(),
            c"Ljava/lang/Class;".as_ptr()
        );
        env.check()?;
        registry::record(
            env,
            &*Local::expect(env, jni!(env, GetStaticObjectField, wrapper.raw(), id))?,
        )
    }
}
