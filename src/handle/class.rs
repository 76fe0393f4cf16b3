//! The handle to a class, and the facts of the class itself.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Object, Value};
use crate::error::{Result, error};
use crate::types::{Modifiers, Type};
use crate::vm::{ClassRef, Env, WeakClass};

/// A Java class, interface, array type or primitive type. [`Jvm::class`](crate::Jvm::class) finds one.
///
/// A class is its name and its loader, and `==` compares both. The handle keeps the class loaded.
///
/// ```
/// # let jvm = jcall::Jvm::shared()?;
/// let class = jvm.class("java.util.BitSet")?;
/// let empty = class.construct(())?;
/// let bits: jcall::Object = class.call_static("valueOf", &[5i64])?;
/// assert_eq!((empty.to_string(), bits.to_string()), ("{}".into(), "{0, 2}".into()));
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Class(pub(crate) ClassRef);

impl Class {
    pub(crate) fn of_type(ty: &Type) -> Result<Self> {
        Env::current()?.class_for(ty).map(Self)
    }

    pub(crate) fn of_weak(link: &WeakClass) -> Result<Self> {
        link.class(&Env::current()?).map(Self)
    }

    /// The name as `Class.getTypeName` gives it: `java.util.Map$Entry`, `int[]`.
    #[doc(alias("getName", "getTypeName"))]
    pub fn name(&self) -> &str {
        self.0.name()
    }

    /// The name as source code writes it: `java.util.Map.Entry`. A class that source code cannot
    /// name has its [`name`](Self::name) here.
    #[doc(alias("getCanonicalName"))]
    pub fn canonical_name(&self) -> &str {
        self.0.ty().canonical_name()
    }

    /// Its modifiers.
    #[doc(alias("getModifiers"))]
    pub fn modifiers(&self) -> Modifiers {
        self.0.info().modifiers
    }

    /// Whether it is an interface or an annotation type.
    pub fn is_interface(&self) -> bool {
        self.0.ty().is_interface()
    }

    /// Whether it is an array type.
    pub fn is_array(&self) -> bool {
        self.0.ty().component().is_some()
    }

    /// Whether it is one of the eight primitive types, or `void`.
    pub fn is_primitive(&self) -> bool {
        !self.0.ty().is_reference()
    }

    /// Whether it was declared as an enum.
    pub fn is_enum(&self) -> bool {
        // The body of a constant has the flag too, but is anonymous.
        self.modifiers().is_enum()
            && self
                .superclass()
                .is_ok_and(|above| above.is_some_and(|above| !above.modifiers().is_enum()))
    }

    /// Whether it is `other` or a subtype of it (JLS 4.10). `int` is a subtype of `long`.
    #[doc(alias("isAssignableFrom"))]
    pub fn is_subtype_of(&self, other: &Class) -> bool {
        self == other || self.0.ty().is_subtype_of(other.0.ty())
    }

    /// The class that it extends. `Object`, interfaces and primitive types have none.
    #[doc(alias("getSuperclass"))]
    pub fn superclass(&self) -> Result<Option<Class>> {
        self.0.info().superclass.as_ref().map(Self::of_weak).transpose()
    }

    /// The interfaces that it names in its own declaration.
    #[doc(alias("getInterfaces"))]
    pub fn interfaces(&self) -> Result<Vec<Class>> {
        self.0.info().interfaces.iter().map(Self::of_weak).collect()
    }

    /// The type of its elements, if it is an array type.
    #[doc(alias("getComponentType"))]
    pub fn component(&self) -> Result<Option<Class>> {
        self.0.info().component.as_ref().map(Self::of_weak).transpose()
    }

    /// The type of arrays of this class.
    #[doc(alias("arrayType"))]
    pub fn array_type(&self) -> Result<Class> {
        self.0.array_class(&Env::current()?).map(Self)
    }

    /// A null of this type, as `(String) null` is in Java.
    pub fn null(&self) -> Value {
        Value::Null(Some(self.clone()))
    }

    /// The `java.lang.Class` object, for calls on it. As an argument, a `&Class` is this already.
    pub fn to_object(&self) -> Result<Object> {
        self.0.object().to_uncast_global(&Env::current()?).map(Object::from_global)
    }

    pub(crate) fn expect_reference(&self) -> Result<&ClassRef> {
        if self.is_primitive() {
            Err(error!(Conversion, "{self} is not a reference type"))
        } else {
            Ok(&self.0)
        }
    }
}

impl Eq for Class {}

impl Hash for Class {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.key().hash(state);
    }
}

/// Writes the [`name`](Self::name).
impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Class({self})")
    }
}
