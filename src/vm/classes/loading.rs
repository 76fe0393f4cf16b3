//! Loads classes by their exact names, without initializing them.

use std::ptr::null_mut;

use crate::error::{Error, Result, error};
use crate::types::{Primitive, Type, TypeName};
use crate::vm::bootstrap::methods::BootstrapMethods;
use crate::vm::{ClassRef, Env, Local, Reference, Runtime, helpers, registry};

impl Env {
    /// Loads by the name that `Class.forName` takes. No loader means the bootstrap loader.
    pub fn load_class(&self, name: &str, loader: Option<&Reference>) -> Result<ClassRef> {
        let bootstrap = BootstrapMethods::ready()?;
        if let Some(loader) = loader
            && !loader.is_instance_of(self, &Runtime::ready()?.class_loader)
        {
            return Err(error!(
                Conversion,
                "{} is not a ClassLoader",
                loader.runtime_class(self)?.name()
            ));
        }
        // SAFETY: the loader was just checked.
        let found =
            unsafe { bootstrap.for_name(self, name, loader.map_or(null_mut(), Reference::raw)) };
        // Callers tell failures apart by their class. With too little stack or heap to learn that, they would
        // take a class that is absent for one that is broken.
        if let Some(thrown) = found.as_ref().err().and_then(Error::exception) {
            thrown.instance().static_class(self)?;
        }
        // SAFETY: `forName` returns a `Class`.
        unsafe { registry::record(self, &*found?) }
    }

    /// Loads a type, primitives and arrays included, whose base is a binary name.
    pub fn load_type(&self, name: &TypeName, loader: Option<&Reference>) -> Result<ClassRef> {
        let runtime = Runtime::ready()?;
        match (Primitive::from_name(&name.base), name.base.as_str(), name.dimensions) {
            (Some(kind), _, 0) => Ok(runtime.primitive(kind).clone()),
            (Some(kind), _, 1) => Ok(runtime.array_of(kind).clone()),
            (_, "void", 0) => Ok(runtime.void.clone()),
            (_, "java.lang.String", 0) => Ok(runtime.string.clone()),
            (_, "java.lang.Object", 0) => Ok(runtime.object.clone()),
            _ => self.load_class(&name.for_name(), loader),
        }
    }

    /// Loads a class of `java/`, or one of the JDK's.
    pub fn load_helper(&self, name: &str) -> Result<ClassRef> {
        match name {
            helpers::CALLER => helpers::caller(self),
            _ => self.load_class(name, Some(&BootstrapMethods::ready()?.helper_loader)),
        }
    }

    pub fn system_loader(&self) -> Result<&'static Reference> {
        Ok(&BootstrapMethods::ready()?.system_loader)
    }

    pub fn context_loader(&self) -> Result<Option<Local<'_>>> {
        BootstrapMethods::ready()?.context_loader(self)
    }

    /// The class with this type's erasure, unless it is absent or unloaded.
    pub fn class_for(&self, ty: &Type) -> Result<ClassRef> {
        registry::find(self, ty.key())
            .ok_or_else(|| error!(ClassNotFound, "class {} is not on the class path", ty.name()))
    }

    /// The class that a `java.lang.Class` object stands for, or `None` for any other object.
    pub fn as_class(&self, object: &Reference) -> Result<Option<ClassRef>> {
        let is_class = object.is_instance_of(self, &Runtime::ready()?.class);
        // SAFETY: the object was just checked.
        is_class.then(|| unsafe { registry::record(self, object) }).transpose()
    }
}

impl ClassRef {
    /// The defining loader, or `None` for the bootstrap loader.
    pub fn loader<'e>(&self, env: &'e Env) -> Result<Option<Local<'e>>> {
        // SAFETY: a `ClassRef`'s object is a `Class`.
        unsafe { BootstrapMethods::ready()?.loader_of(env, self.object()) }
    }

    /// The class that `name` means in this class's signatures, or `None` if that is absent.
    pub fn resolve(&self, env: &Env, name: &TypeName) -> Result<Option<Self>> {
        match env.load_type(name, self.loader(env)?.as_deref()) {
            Ok(class) => Ok(Some(class)),
            Err(error) if error.is_class_missing() => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// [`Self::resolve`], as a type.
    pub fn resolve_type(&self, env: &Env, name: &TypeName) -> Result<Type> {
        Ok(self
            .resolve(env, name)?
            .map_or_else(|| Type::absent(&name.to_string()), |class| class.ty().clone()))
    }

    /// The class of arrays of this class.
    pub fn array_class(&self, env: &Env) -> Result<Self> {
        #[derive(Default)]
        struct ArrayClass(std::sync::OnceLock<crate::vm::WeakClass>);

        // An array class lives exactly as long as its component.
        let cached = &self.cache::<ArrayClass>().0;
        if let Some(link) = cached.get() {
            return link.class(env);
        }
        let base = self.name().trim_end_matches("[]");
        TypeName { base: base.into(), dimensions: (self.name().len() - base.len()) / 2 + 1 }
            .within_limits()?;
        let class = env.new_array(self, 0)?.runtime_class(env)?;
        cached.get_or_init(|| class.downgrade());
        Ok(class)
    }
}
