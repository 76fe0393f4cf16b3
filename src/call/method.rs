//! The handle to one overload.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::cold::Path;
use super::paths::{Callee, Receiver};
use super::plan::Pinned;
use crate::class::Overload;
use crate::convert::{Arguments, FromJava, Spread};
use crate::error::{Result, error, located, locating};
use crate::handle::{Class, Object, Value};
use crate::types::{Modifiers, Type};
use crate::vm::Env;

/// One method or constructor. [`Class::method`] pins it by its signature.
///
/// A call through it never changes overload. Its arguments still widen, box and pack into varargs
/// as Java's would, and never narrow.
///
/// ```
/// # let string = jcall::Jvm::shared()?.class("String")?;
/// let value_of = string.method("valueOf(double)")?;
/// assert_eq!(value_of.call_static::<String>(5)?, "5.0");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone)]
pub struct Method(pub(super) Pinned);

/// What [`Method::invoke`] gives back.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Invocation {
    /// What the method returned.
    pub result: Value,
    /// Every argument, in order. An array holds what the method wrote into it.
    pub arguments: Vec<Value>,
}

impl Method {
    pub(crate) fn new(class: &Class, overload: Arc<Overload>) -> Self {
        Self(Pinned { class: class.0.clone(), overload, is_exact: false })
    }

    pub(crate) fn overload(&self) -> &Arc<Overload> {
        &self.0.overload
    }

    /// The class that it was looked up on, which may have inherited it.
    pub(crate) fn owner(&self) -> Class {
        Class(self.0.class.clone())
    }

    /// Calls it on `receiver`. An override runs in its place, as in Java.
    ///
    /// # Errors
    ///
    /// As for [`Object::call`]. A receiver of the wrong class is a
    /// [`NoMatch`](crate::ErrorKind::NoMatch).
    #[inline(always)]
    #[track_caller]
    pub fn call<R: FromJava>(&self, receiver: &Object, arguments: impl Arguments) -> Result<R> {
        located((&self.0, Path::Direct).call(Receiver::Object(receiver), arguments))
    }

    /// Calls a static method.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if it is not static, and otherwise as for [`Object::call`].
    #[inline(always)]
    #[track_caller]
    pub fn call_static<R: FromJava>(&self, arguments: impl Arguments) -> Result<R> {
        located((&self.0, Path::Direct).call(Receiver::Class(&self.0.class), arguments))
    }

    /// Calls a constructor.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if it is not a constructor, and otherwise as for
    /// [`Object::call`].
    #[inline(always)]
    #[track_caller]
    pub fn construct(&self, arguments: impl Arguments) -> Result<Object> {
        located(if self.is_constructor() {
            self.call_static(arguments)
        } else {
            Err(self.not_a_constructor())
        })
    }

    #[cold]
    pub(super) fn not_a_constructor(&self) -> crate::Error {
        error!(NoMatch, "{self} is a method, not a constructor")
    }

    /// Calls this very method and not an override of it, as `super.method()` does.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if it is abstract, and otherwise as for [`Method::call`].
    #[doc(alias("invokespecial"))]
    #[track_caller]
    pub fn call_super<R: FromJava>(
        &self,
        receiver: &Object,
        arguments: impl Arguments,
    ) -> Result<R> {
        located((&self.0, Path::Super).call(Receiver::Object(receiver), arguments))
    }

    /// Calls it through an `Object[]` and `java.lang.reflect.Method.invoke`, from a class on the
    /// class path, and gives every argument back. A static method or constructor takes no receiver.
    ///
    /// ```
    /// # let jvm = jcall::Jvm::shared()?;
    /// let stream = jvm.class("java.io.ByteArrayInputStream")?.construct(b"hi")?;
    /// let read = stream.class()?.method("read(byte[],int,int)")?;
    /// let done = read.invoke(Some(&stream), &[jvm.value([0u8; 3])?, 0.into(), 3.into()])?;
    /// assert_eq!(done.result.to::<i32>()?, 2);
    /// assert_eq!(done.arguments[0].to::<Vec<u8>>()?, b"hi\0");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// If the method throws, the arrays in `arguments` still hold what it wrote.
    #[track_caller]
    pub fn invoke(&self, receiver: Option<&Object>, arguments: &[Value]) -> Result<Invocation> {
        locating(|| {
            let on = receiver.map_or(Receiver::Class(&self.0.class), Receiver::Object);
            let result = (&self.0, Path::Reflective).call(on, Spread(arguments))?;
            Ok(Invocation { result, arguments: arguments.to_vec() })
        })
    }

    /// Its name, which is `<init>` for a constructor.
    pub fn name(&self) -> &str {
        &self.overload().declaration.name
    }

    /// Its modifiers.
    pub fn modifiers(&self) -> Modifiers {
        self.overload().modifiers.of_method()
    }

    /// Whether it is a constructor.
    #[inline]
    pub fn is_constructor(&self) -> bool {
        self.overload().declaration.is_constructor()
    }

    /// Whether its last parameter takes any number of arguments.
    pub fn is_varargs(&self) -> bool {
        self.overload().modifiers.is_varargs()
    }

    /// The class or interface that declares it.
    #[doc(alias("getDeclaringClass"))]
    pub fn declaring_class(&self) -> Result<Class> {
        Class::of_weak(&self.overload().declaration.holder)
    }

    /// How many parameters it declares.
    pub fn parameter_count(&self) -> usize {
        self.overload().erased.len()
    }

    /// The declared, erased types of its parameters. Varargs are an array.
    #[doc(alias("getParameterTypes"))]
    pub fn parameter_types(&self) -> Result<Vec<Class>> {
        self.overload().erased.iter().map(Class::of_type).collect()
    }

    /// The declared, erased type of its result, or the class that a constructor makes.
    #[doc(alias("getReturnType"))]
    pub fn result_type(&self) -> Result<Class> {
        Class::of_type(&self.overload().erased_result(&Env::current()?)?)
    }

    /// The result type with the type variables that its owner binds substituted.
    pub(crate) fn seen_result(&self) -> Result<Type> {
        self.overload().result(&Env::current()?, &self.0.class)
    }

    /// The `java.lang.reflect.Method` or `Constructor`.
    pub fn to_object(&self) -> Result<Object> {
        Object::from_local(self.overload().declaration.executable(&Env::current()?)?)
    }
}

/// Two are equal if they are one declaration, whichever classes they were looked up on.
impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.overload().declaration, &other.overload().declaration)
    }
}

impl Eq for Method {}

impl Hash for Method {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.overload().declaration).hash(state);
    }
}

/// Writes a signature that [`Class::method`] takes: `format(java.lang.String, java.lang.Object...)`.
/// With `{:#}`, the types have their short names.
impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.overload().signature(if f.alternate() {
            Type::short_name
        } else {
            Type::canonical_name
        }))
    }
}

impl fmt::Debug for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Method({}#{self:#})", self.overload().declaration.holder_type.name())
    }
}
