//! The few JDK methods that must be called before any class has a record, and so unchecked.

use std::ffi::CStr;
use std::ptr::null_mut;
use std::sync::OnceLock;

use jni::sys::{jmethodID, jobject, jvalue};

use crate::error::{Result, error};
use crate::types::Modifiers;
use crate::vm::{Env, Global, Local, Reference, helpers};

static METHODS: OnceLock<BootstrapMethods> = OnceLock::new();

/// A method of a bootstrap class.
pub(in crate::vm) struct BootstrapMethod {
    class: Global,
    id: jmethodID,
}

// SAFETY: a method id is valid on every thread while its class is loaded.
unsafe impl Send for BootstrapMethod {}
// SAFETY: as for `Send`.
unsafe impl Sync for BootstrapMethod {}

impl BootstrapMethod {
    pub(in crate::vm) fn find(
        env: &Env,
        class: &CStr,
        name: &CStr,
        descriptor: &CStr,
        is_static: bool,
    ) -> Result<Self> {
        // SAFETY: the name is ASCII, and the function returns a new local reference or null.
        let class =
            unsafe { Local::expect(env, jni!(env, FindClass, class.as_ptr())) }?.into_global()?;
        // SAFETY: `class` is a class, and the strings are ASCII.
        let id = unsafe {
            match is_static {
                true => {
                    jni!(env, GetStaticMethodID, class.raw(), name.as_ptr(), descriptor.as_ptr())
                }
                false => jni!(env, GetMethodID, class.raw(), name.as_ptr(), descriptor.as_ptr()),
            }
        };
        if id.is_null() { Err(env.failure()) } else { Ok(Self { class, id }) }
    }

    /// Calls a method that returns a reference. A static one has no receiver.
    ///
    /// # Safety
    ///
    /// The receiver and arguments fit the method.
    pub(in crate::vm) unsafe fn object<'e>(
        &self,
        env: &'e Env,
        receiver: Option<&Reference>,
        arguments: &[jvalue],
    ) -> Result<Option<Local<'e>>> {
        // SAFETY: the caller's promise; the result is a new local reference or null.
        unsafe {
            let raw = match receiver {
                Some(receiver) => {
                    jni!(env, CallObjectMethodA, receiver.raw(), self.id, arguments.as_ptr())
                }
                None => jni!(
                    env,
                    CallStaticObjectMethodA,
                    self.class.raw(),
                    self.id,
                    arguments.as_ptr()
                ),
            };
            env.check().map(|()| Local::adopt(env, raw))
        }
    }

    /// [`Self::object`], for a method that never returns null.
    ///
    /// # Safety
    ///
    /// As for [`Self::object`].
    pub(in crate::vm) unsafe fn some<'e>(
        &self,
        env: &'e Env,
        receiver: Option<&Reference>,
        arguments: &[jvalue],
    ) -> Result<Local<'e>> {
        // SAFETY: the caller's promise.
        unsafe { self.object(env, receiver, arguments) }?
            .ok_or_else(|| error!(Jvm, "the JDK returned an impossible null"))
    }

    /// # Safety
    ///
    /// This is a constructor, and the arguments fit it.
    pub(in crate::vm) unsafe fn construct<'e>(
        &self,
        env: &'e Env,
        arguments: &[jvalue],
    ) -> Result<Local<'e>> {
        // SAFETY: the caller's promise; the result is a new local reference or null.
        unsafe {
            Local::expect(env, jni!(env, NewObjectA, self.class.raw(), self.id, arguments.as_ptr()))
        }
    }
}

pub(in crate::vm) struct BootstrapMethods {
    identity_hash_code: BootstrapMethod,
    for_name: BootstrapMethod,
    get_type_name: BootstrapMethod,
    get_canonical_name: BootstrapMethod,
    get_modifiers: BootstrapMethod,
    get_interfaces: BootstrapMethod,
    get_component_type: BootstrapMethod,
    get_class_loader: BootstrapMethod,
    current_thread: BootstrapMethod,
    get_context_loader: BootstrapMethod,
    set_context_loader: BootstrapMethod,
    platform_loader: Global,
    pub(in crate::vm) system_loader: Global,
    pub(in crate::vm) helper_loader: Global,
}

/// What `java.lang.Class` says of one class. Its references are global, since there is one of these
/// in use for each level of a hierarchy.
pub(in crate::vm) struct RawClassInfo {
    pub name: String,
    /// Given only where it may differ from the name.
    pub canonical_name: Option<String>,
    pub modifiers: Modifiers,
    pub is_primitive: bool,
    pub superclass: Option<Global>,
    pub interfaces: Vec<Global>,
    pub component: Option<Global>,
    pub is_jdk: bool,
    pub has_permanent_loader: bool,
}

impl BootstrapMethods {
    pub(in crate::vm) fn get() -> Option<&'static Self> {
        METHODS.get()
    }

    pub(in crate::vm) fn ready() -> Result<&'static Self> {
        Self::get().ok_or_else(|| error!(Jvm, "the JVM is still starting"))
    }

    pub(in crate::vm) fn initialize(env: &Env) -> Result<&'static Self> {
        let of_class = |name, descriptor| {
            BootstrapMethod::find(env, c"java/lang/Class", name, descriptor, false)
        };
        let of_thread = |name, descriptor, is_static| {
            BootstrapMethod::find(env, c"java/lang/Thread", name, descriptor, is_static)
        };
        let loader = |name| {
            let getter = BootstrapMethod::find(
                env,
                c"java/lang/ClassLoader",
                name,
                c"()Ljava/lang/ClassLoader;",
                true,
            )?;
            // SAFETY: the method is static and takes nothing.
            unsafe { getter.some(env, None, &[]) }?.into_global()
        };
        let for_name = c"(Ljava/lang/String;ZLjava/lang/ClassLoader;)Ljava/lang/Class;";
        let found = Self {
            identity_hash_code: BootstrapMethod::find(
                env,
                c"java/lang/System",
                c"identityHashCode",
                c"(Ljava/lang/Object;)I",
                true,
            )?,
            for_name: BootstrapMethod::find(env, c"java/lang/Class", c"forName", for_name, true)?,
            get_type_name: of_class(c"getTypeName", c"()Ljava/lang/String;")?,
            get_canonical_name: of_class(c"getCanonicalName", c"()Ljava/lang/String;")?,
            get_modifiers: of_class(c"getModifiers", c"()I")?,
            get_interfaces: of_class(c"getInterfaces", c"()[Ljava/lang/Class;")?,
            get_component_type: of_class(c"getComponentType", c"()Ljava/lang/Class;")?,
            get_class_loader: of_class(c"getClassLoader", c"()Ljava/lang/ClassLoader;")?,
            current_thread: of_thread(c"currentThread", c"()Ljava/lang/Thread;", true)?,
            get_context_loader: of_thread(
                c"getContextClassLoader",
                c"()Ljava/lang/ClassLoader;",
                false,
            )?,
            set_context_loader: of_thread(
                c"setContextClassLoader",
                c"(Ljava/lang/ClassLoader;)V",
                false,
            )?,
            platform_loader: loader(c"getPlatformClassLoader")?,
            system_loader: loader(c"getSystemClassLoader")?,
            helper_loader: helpers::new_loader(env)?,
        };
        Ok(METHODS.get_or_init(|| found))
    }

    pub(in crate::vm) fn identity_hash(&self, env: &Env, object: &Reference) -> Result<i32> {
        let BootstrapMethod { class, id } = &self.identity_hash_code;
        // SAFETY: the method is static, takes any object and returns an int.
        let hash = unsafe {
            jni!(env, CallStaticIntMethodA, class.raw(), *id, &jvalue { l: object.raw() })
        };
        env.check().map(|()| hash)
    }

    /// `Class.forName`, which here never initializes the class.
    ///
    /// # Safety
    ///
    /// `loader` is a live `ClassLoader`, or null for the bootstrap loader.
    pub(in crate::vm) unsafe fn for_name<'e>(
        &self,
        env: &'e Env,
        name: &str,
        loader: jobject,
    ) -> Result<Local<'e>> {
        let name = env.raw_string(name)?;
        let arguments = [jvalue { l: name.raw() }, jvalue { z: false }, jvalue { l: loader }];
        // SAFETY: the arguments are a string, a boolean and, by the caller's promise, a loader.
        unsafe { self.for_name.some(env, None, &arguments) }
    }

    /// # Safety
    ///
    /// `class` is a `java.lang.Class`.
    pub(in crate::vm) unsafe fn loader_of<'e>(
        &self,
        env: &'e Env,
        class: &Reference,
    ) -> Result<Option<Local<'e>>> {
        // SAFETY: the caller's promise.
        unsafe { self.get_class_loader.object(env, Some(class), &[]) }
    }

    /// # Safety
    ///
    /// `class` is a `java.lang.Class`.
    pub(in crate::vm) unsafe fn class_info(
        &self,
        env: &Env,
        class: &Reference,
    ) -> Result<RawClassInfo> {
        env.reserve_locals(8)?;
        // SAFETY: each method is `Class`'s, takes nothing, and returns what it is read as.
        unsafe {
            let name =
                env.read_raw_string(&*self.get_type_name.some(env, Some(class), &[])?).lossy();
            // This throws where an enclosing class is absent; the binary name serves then.
            let canonical_name =
                name.contains('$').then(|| self.get_canonical_name.object(env, Some(class), &[]));
            let canonical_name = match canonical_name.transpose() {
                Err(error) if error.is_class_missing() => None,
                name => name?.flatten().map(|name| env.read_raw_string(&name).lossy()),
            };
            let modifiers = Modifiers::from_bits(jni!(
                env,
                CallIntMethodA,
                class.raw(),
                self.get_modifiers.id,
                null_mut()
            ));
            env.check()?;
            let loader = self.loader_of(env, class)?;
            let is_from = |expected: &Global| {
                loader.as_ref().is_some_and(|loader| loader.is_same(env, expected))
            };
            let is_jdk = loader.is_none() || is_from(&self.platform_loader);
            let component = self.get_component_type.object(env, Some(class), &[])?;
            // Only primitives and arrays are both abstract and final.
            let is_primitive =
                component.is_none() && modifiers.is_abstract() && modifiers.is_final();
            let superclass = if is_primitive {
                None
            } else {
                Local::adopt(env, jni!(env, GetSuperclass, class.raw()))
            };
            let interfaces = self.get_interfaces.some(env, Some(class), &[])?;
            let interface = |index| {
                Local::expect(env, jni!(env, GetObjectArrayElement, interfaces.raw(), index))?
                    .into_global()
            };
            Ok(RawClassInfo {
                name,
                canonical_name,
                modifiers,
                is_primitive,
                superclass: superclass.map(Local::into_global).transpose()?,
                interfaces: (0..jni!(env, GetArrayLength, interfaces.raw()))
                    .map(interface)
                    .collect::<Result<_>>()?,
                component: component.map(Local::into_global).transpose()?,
                is_jdk,
                has_permanent_loader: is_jdk
                    || is_from(&self.system_loader)
                    || is_from(&self.helper_loader),
            })
        }
    }

    pub(in crate::vm) fn current_thread<'e>(&self, env: &'e Env) -> Result<Local<'e>> {
        // SAFETY: the method is static and takes nothing.
        unsafe { self.current_thread.some(env, None, &[]) }
    }

    pub(in crate::vm) fn context_loader<'e>(&self, env: &'e Env) -> Result<Option<Local<'e>>> {
        // SAFETY: the method is `Thread`'s, and takes nothing.
        unsafe { self.get_context_loader.object(env, Some(&*self.current_thread(env)?), &[]) }
    }

    pub(in crate::vm) fn provide_context_loader(&self, env: &Env) -> Result<()> {
        if self.context_loader(env)?.is_none() {
            let own = env.library_loader()?;
            // SAFETY: the setter is `Thread`'s, takes a loader and returns nothing.
            unsafe {
                let thread = self.current_thread(env)?;
                let loader = jvalue { l: own.as_deref().unwrap_or(&self.system_loader).raw() };
                jni!(env, CallVoidMethodA, thread.raw(), self.set_context_loader.id, &loader);
                env.check()?;
            }
        }
        Ok(())
    }
}
