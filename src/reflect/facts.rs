//! The facts of a method or field that a call does not need. Each is read when it is asked for.

use super::{GenericType, TypeVariable};
use crate::call::{Field, Method};
use crate::class::{self, Overload};
use crate::error::Result;
use crate::handle::{Class, Object, Value};
use crate::vm::Env;

impl Method {
    /// Whether the compiler made it, to lead to an override or to a method of a non-public class.
    /// A call by name never chooses one. [`Class::declared_methods`] lists them.
    pub fn is_bridge(&self) -> bool {
        self.overload().modifiers.is_bridge()
    }

    /// Whether the compiler made it, as it does bridges and the bodies of lambdas.
    pub fn is_synthetic(&self) -> bool {
        self.overload().modifiers.is_synthetic()
    }

    /// Whether it is a default method of an interface.
    pub fn is_default(&self) -> bool {
        let modifiers = self.modifiers();
        self.overload().declaration.holder_type.is_interface()
            && modifiers.is_public()
            && !(modifiers.is_abstract() || modifiers.is_static())
    }

    /// Its own type variables: `T` in `<T> List<T> asList(T...)`.
    ///
    /// # Errors
    ///
    /// [`Exception`](crate::ErrorKind::Exception) if the generic signature is malformed, or names an
    /// absent class.
    pub fn type_parameters(&self) -> Result<Vec<TypeVariable>> {
        self.to_object()?.call("getTypeParameters", ())
    }

    /// The types of its parameters as the source wrote them. A generic constructor's list lacks any
    /// parameter that javac added, as in Java; [`Method::parameters`] has them all.
    ///
    /// ```
    /// let put_all = jcall::Jvm::shared()?.class("java.util.Map")?.method("putAll(Map)")?;
    /// assert_eq!(put_all.generic_parameter_types()?[0].to_string(), "java.util.Map<? extends K, ? extends V>");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Method::type_parameters`].
    pub fn generic_parameter_types(&self) -> Result<Vec<GenericType>> {
        self.to_object()?.call("getGenericParameterTypes", ())
    }

    /// The type of its result as the source wrote it, or the class that a constructor makes.
    ///
    /// # Errors
    ///
    /// As for [`Method::type_parameters`].
    pub fn generic_result_type(&self) -> Result<GenericType> {
        if self.is_constructor() {
            return self.result_type().map(GenericType::Class);
        }
        self.to_object()?.call("getGenericReturnType", ())
    }

    /// The erased types in its `throws` clause.
    ///
    /// # Errors
    ///
    /// [`Exception`](crate::ErrorKind::Exception) if one of them is absent.
    pub fn exception_types(&self) -> Result<Vec<Class>> {
        self.to_object()?.call("getExceptionTypes", ())
    }

    /// The types in its `throws` clause as the source wrote them.
    ///
    /// # Errors
    ///
    /// As for [`Method::type_parameters`].
    pub fn generic_exception_types(&self) -> Result<Vec<GenericType>> {
        self.to_object()?.call("getGenericExceptionTypes", ())
    }

    /// The default, if this is an element of an annotation type and has one.
    pub fn default_value(&self) -> Result<Option<Value>> {
        if self.is_constructor() {
            return Ok(None);
        }
        let default: Option<Object> = self.to_object()?.call("getDefaultValue", ())?;
        default.map(|default| Value::Object(default).cast(&self.result_type()?)).transpose()
    }

    /// What Java's `Method.toString` writes: `public static int java.lang.Math.abs(int)`.
    pub fn to_java_string(&self) -> Result<String> {
        self.to_object()?.call("toString", ())
    }

    /// What Java's `Method.toGenericString` writes, which has the type arguments too.
    pub fn to_generic_string(&self) -> Result<String> {
        self.to_object()?.call("toGenericString", ())
    }

    /// A declaration as its own class has it. `private` says whether the user has opted in.
    pub(super) fn inspected(
        env: &Env,
        declaration: &std::sync::Arc<class::Declaration>,
        private: bool,
    ) -> Result<Self> {
        let holder = Class::of_weak(&declaration.holder)?;
        Ok(Self::new(&holder, Overload::inspected(env, &holder.0, declaration, private)?))
    }
}

impl Field {
    /// Its type as the source wrote it.
    ///
    /// # Errors
    ///
    /// As for [`Method::type_parameters`].
    pub fn generic_type(&self) -> Result<GenericType> {
        self.to_object()?.call("getGenericType", ())
    }

    /// The `java.lang.reflect.Field`.
    pub fn to_object(&self) -> Result<Object> {
        self.declaring_class()?.to_object()?.call("getDeclaredField", self.name())
    }
}

impl Class {
    /// Every method in its class file, by name: those that are not public, and bridges too.
    ///
    /// All of them answer questions, but only the public ones can be called. To call another, find
    /// it with [`Lookup::private`](crate::Lookup::private).
    ///
    /// # Errors
    ///
    /// [`Exception`](crate::ErrorKind::Exception) if the JVM cannot link the class.
    #[doc(alias("getDeclaredMethods"))]
    pub fn declared_methods(&self) -> Result<impl Iterator<Item = Method> + use<>> {
        let env = Env::current()?;
        let mut declarations: Vec<_> =
            class::declared_methods(&env, &self.0)?.values().flatten().collect();
        declarations.sort_by_key(|declaration| (&declaration.name, &declaration.descriptor));
        let methods =
            declarations.into_iter().map(|declaration| Method::inspected(&env, declaration, false));
        Ok(methods.collect::<Result<Vec<_>>>()?.into_iter())
    }
}
