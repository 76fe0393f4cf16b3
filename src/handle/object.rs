//! The handle to an object, and what every object can do.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::Class;
use crate::error::{EXCERPT_LENGTH, Result, excerpt, locating};
use crate::vm::{Env, Global, Handle, KnownMethod, Local, Operand, helper};

/// A Java object, never null. It stays alive until the last clone of the handle is dropped.
///
/// ```
/// # let jvm = jcall::Jvm::shared()?;
/// let list = jvm.class("java.util.ArrayList")?.construct(())?;
/// list.call::<()>("add", "pear")?;
/// assert_eq!(list.call::<usize>("size", ())?, 1);
/// assert_eq!(list.to_string(), "[pear]");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("GlobalRef", "jobject"))]
pub struct Object(pub(crate) Handle);

impl Object {
    #[inline]
    pub(crate) fn from_global(global: Global) -> Self {
        Self(global.into())
    }

    #[inline(always)]
    pub(crate) fn from_local(local: Local<'_>) -> Result<Self> {
        Ok(Self::from_global(local.into_global()?))
    }

    /// Its run-time class, whatever it has been cast to.
    #[doc(alias("getClass"))]
    pub fn class(&self) -> Result<Class> {
        self.0.runtime_class(&Env::current()?).map(Class)
    }

    /// The class that its members are looked up on.
    pub(crate) fn static_class(&self) -> Result<Class> {
        Ok(Class(self.0.static_class(&Env::current()?)?.clone()))
    }

    /// The same object with another static type, which then decides its overloads and members.
    ///
    /// ```
    /// # let jvm = jcall::Jvm::shared()?;
    /// let letters = jvm.object(&['h', 'i'])?;
    /// let string = jvm.class("String")?;
    /// assert_eq!(string.call_static::<String>("valueOf", &letters)?, "hi");
    /// let any = letters.cast(&jvm.class("Object")?)?;
    /// assert!(string.call_static::<String>("valueOf", &any)?.starts_with("[C@"));
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A `ClassCastException` if the object is not of that class.
    #[track_caller]
    pub fn cast(&self, class: &Class) -> Result<Object> {
        locating(|| {
            let env = Env::current()?;
            match self.0.cast(&env, class.expect_reference()?)? {
                Some(global) => Ok(Self::from_global(global)),
                None => Err(self.0.failed_cast(&env, &class.0)),
            }
        })
    }

    /// Java's `instanceof`.
    #[doc(alias("instanceof", "isInstance"))]
    pub fn is_instance_of(&self, class: &Class) -> Result<bool> {
        Ok(self.0.is_instance_of(&Env::current()?, &class.0))
    }

    /// Java's `==`: whether both handles are of one object.
    #[doc(alias("==", "IsSameObject"))]
    pub fn is_same(&self, other: &Object) -> Result<bool> {
        Ok(self.0.is_same(&Env::current()?, &other.0))
    }

    fn text(&self) -> Result<String> {
        static TO_STRING: KnownMethod =
            KnownMethod::of_object("java.lang.Object", "toString", "()Ljava/lang/String;");
        let env = Env::current()?;
        let text = TO_STRING.call(&env, &self.0, [])?.text(&env)?;
        Ok(text.unwrap_or_else(|| "null".into()))
    }

    fn preview(&self) -> Result<String> {
        // A character may be two of Java's, and one more shows that the text goes on.
        let (env, length) = (Env::current()?, 2 * EXCERPT_LENGTH as i32 + 1);
        let operands = [Operand::Instance(&self.0), Operand::Scalar(length.into())];
        Ok(helper!(Preview::of).call_static(&env, operands)?.text(&env)?.unwrap_or_default())
    }

    fn equals(&self, other: &Object) -> Result<bool> {
        static EQUALS: KnownMethod =
            KnownMethod::of_object("java.lang.Object", "equals", "(Ljava/lang/Object;)Z");
        let env = Env::current()?;
        Ok(EQUALS.call(&env, &self.0, [Operand::Instance(&other.0)])?.bits() != 0)
    }

    fn hash_code(&self) -> Result<i32> {
        static HASH_CODE: KnownMethod =
            KnownMethod::of_object("java.lang.Object", "hashCode", "()I");
        Ok(HASH_CODE.call(&Env::current()?, &self.0, [])?.bits() as i32)
    }

    fn class_name(&self) -> String {
        self.class().map_or_else(|_| "java.lang.Object".into(), |class| class.to_string())
    }
}

/// Writes what `toString` returns. A formatter cannot fail without a panic, so if `toString` throws
/// this writes a note of that; call it by name to get the error.
impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(
            &self.text().unwrap_or_else(|error| {
                format!("<{}.toString failed: {error}>", self.class_name())
            }),
        )
    }
}

/// Writes the class and the first 200 characters of the value: `Object(java.util.ArrayList: [1, 2])`.
/// An array shows its elements. If `toString` throws, this writes the class alone.
impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.preview() {
            Ok(text) => write!(f, "Object({}: {})", self.class_name(), excerpt(&text)),
            Err(_) => write!(f, "Object({})", self.class_name()),
        }
    }
}

/// Java's `equals`; [`Object::is_same`] is Java's `==`. If `equals` throws, an object equals only
/// itself; call it by name to get the error.
///
/// ```
/// # use jcall::{List, java};
/// let sorted = java!(java::util::ArrayList::new(List([2, 1])))?;
/// java!(java::util::Collections::sort(&sorted);)?;
/// assert_eq!(sorted, java!(java::util::List::of(1, 2))?);
/// # Ok::<(), jcall::Error>(())
/// ```
impl PartialEq for Object {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other).or_else(|_| self.is_same(other)).unwrap_or(false)
    }
}

impl Eq for Object {}

/// Java's `hashCode`, so that an object is a key as it is in Java's `HashMap`. If `hashCode` throws,
/// it counts as 0.
///
/// ```
/// # use std::collections::HashSet;
/// # use jcall::{Object, java};
/// let distinct: HashSet<Object> = java!("fig,pear,fig".split(","))?;
/// assert_eq!(distinct.len(), 2);
/// # Ok::<(), jcall::Error>(())
/// ```
impl Hash for Object {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.hash_code().unwrap_or(0).hash(state);
    }
}
