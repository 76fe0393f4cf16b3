//! Calls by name, and the lookups that most programs need.

use super::field_access::with_field;
use super::paths::{Callee, Public, Receiver};
use super::plan::Name;
use super::{Field, Method};
use crate::convert::{Arguments, FromJava, ToJava};
use crate::error::{Result, error, excerpt, located, locating};
use crate::handle::{Class, Object};
use crate::types::CONSTRUCTOR;
use crate::vm::{ArrayRef, Env, Outcome, Target};

impl Class {
    /// Calls the static method that javac would choose for these arguments.
    ///
    /// # Errors
    ///
    /// As for [`Object::call`].
    #[inline(always)]
    #[doc(alias("call_static_method"))]
    #[track_caller]
    pub fn call_static<R: FromJava>(&self, name: &str, arguments: impl Arguments) -> Result<R> {
        located(Public::<false>(Name::new(name)).call(Receiver::Class(&self.0), arguments))
    }

    /// [`Class::call_static`], with a result as [`Object::call_declared`] gives it.
    #[inline(always)]
    pub(crate) fn call_static_declared<R: FromJava>(
        &self,
        name: &str,
        arguments: impl Arguments,
    ) -> Result<R> {
        Public::<true>(Name::new(name)).call_inline(Receiver::Class(&self.0), arguments)
    }

    /// Calls the constructor that javac would choose for these arguments.
    ///
    /// That of an inner class takes the enclosing object first.
    ///
    /// # Errors
    ///
    /// As for [`Object::call`].
    #[inline(always)]
    #[doc(alias("new", "newInstance"))]
    #[track_caller]
    pub fn construct(&self, arguments: impl Arguments) -> Result<Object> {
        self.call_static(CONSTRUCTOR, arguments)
    }

    /// The one public method or constructor with this signature.
    ///
    /// Write it as you would in source, or paste it from Javadoc, javap or `Method.toString`:
    ///
    /// ```
    /// # let string = jcall::Jvm::shared()?.class("String")?;
    /// let format = string.method("format(String, Object...)")?;
    /// for pasted in [
    ///     "public static String format(String format, Object... args)",
    ///     "public static java.lang.String java.lang.String.format(java.lang.String,java.lang.Object[])",
    ///     "format(Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/String;",
    /// ] {
    ///     assert_eq!(string.method(pasted)?, format);
    /// }
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// A constructor is written `new(int)`, or under its class's name.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch), which lists the overloads that there are;
    /// [`Ambiguous`](crate::ErrorKind::Ambiguous) if a simple name could mean two classes; or
    /// [`Syntax`](crate::ErrorKind::Syntax).
    #[doc(alias("getMethod"))]
    #[track_caller]
    pub fn method(&self, signature: &str) -> Result<Method> {
        self.lookup().method(signature)
    }

    /// The one public constructor with this signature, such as `(int)` or `ArrayList(int size)`.
    ///
    /// # Errors
    ///
    /// As for [`Class::method`].
    #[doc(alias("getConstructor"))]
    #[track_caller]
    pub fn constructor(&self, signature: &str) -> Result<Method> {
        locating(|| {
            let method = self.method(signature)?;
            if method.is_constructor() { Ok(method) } else { Err(method.not_a_constructor()) }
        })
    }

    /// The overload that javac chooses for arguments of the types written, without calling it.
    ///
    /// `null` is a type, and `new(…)` asks for a constructor.
    ///
    /// ```
    /// # let math = jcall::Jvm::shared()?.class("Math")?;
    /// assert_eq!(math.resolve("max(int, short)")?, math.method("max(int, int)")?);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) or [`Ambiguous`](crate::ErrorKind::Ambiguous) where javac
    /// would refuse the call.
    #[track_caller]
    pub fn resolve(&self, site: &str) -> Result<Method> {
        self.lookup().resolve(site)
    }

    /// A public field, for repeated use.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if there is none, with the names that are near it.
    #[doc(alias("getField"))]
    #[track_caller]
    pub fn field(&self, name: &str) -> Result<Field> {
        self.lookup().field(name)
    }

    /// Reads a public static field.
    ///
    /// ```
    /// let integer = jcall::Jvm::shared()?.class("Integer")?;
    /// assert_eq!(integer.get_static::<i32>("MAX_VALUE")?, i32::MAX);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if there is no such field, or if it is not static;
    /// [`Conversion`](crate::ErrorKind::Conversion) if its value does not fit `R`.
    #[inline]
    #[track_caller]
    pub fn get_static<R: FromJava>(&self, name: &str) -> Result<R> {
        locating(|| {
            let env = &Env::current()?;
            with_field(env, &self.0, name, |field| field.read(env, Target::Class(&self.0)))
        })
    }

    /// Writes a public static field that is not final.
    ///
    /// # Errors
    ///
    /// As for [`Class::get_static`] and [`Field::set`].
    #[inline]
    #[track_caller]
    pub fn set_static(&self, name: &str, value: impl ToJava) -> Result<()> {
        locating(|| {
            let env = &Env::current()?;
            with_field(env, &self.0, name, |field| field.write(env, Target::Class(&self.0), &value))
        })
    }

    /// The enum constant of this name.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if there is none.
    #[inline]
    #[doc(alias("valueOf"))]
    #[track_caller]
    pub fn enum_constant(&self, name: &str) -> Result<Object> {
        locating(|| {
            let env = &Env::current()?;
            with_field(env, &self.0, name, |field| {
                match field.entry.declaration.modifiers.is_enum() {
                    true => field.read(env, Target::Class(&self.0)),
                    false => Err(self.not_an_enum_constant(name)),
                }
            })
        })
    }

    #[cold]
    fn not_an_enum_constant(&self, name: &str) -> crate::Error {
        error!(NoMatch, "{}.{} is not an enum constant", self.canonical_name(), excerpt(name))
    }
}

impl Object {
    /// Calls the method that javac would choose for these arguments.
    ///
    /// The receiver and each argument count as their run-time class, unless they have been
    /// [cast](Object::cast). The choice is made once for each list of argument types.
    ///
    /// ```
    /// # let jvm = jcall::Jvm::shared()?;
    /// let stream = jvm.class("java.io.ByteArrayInputStream")?.construct(b"pear")?;
    /// let mut buffer = [0u8; 8];
    /// let count: usize = stream.call("read", (&mut buffer, 0, 8))?;
    /// assert_eq!(&buffer[..count], b"pear");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// - [`NoMatch`](crate::ErrorKind::NoMatch) or [`Ambiguous`](crate::ErrorKind::Ambiguous) where
    ///   javac would refuse the call. The message lists the overloads.
    /// - [`Exception`](crate::ErrorKind::Exception) if the method throws.
    /// - [`Conversion`](crate::ErrorKind::Conversion) if an argument is out of range, or if the
    ///   result does not fit `R`. In the second case the method has run.
    #[inline(always)]
    #[doc(alias("call_method"))]
    #[track_caller]
    pub fn call<R: FromJava>(&self, name: &str, arguments: impl Arguments) -> Result<R> {
        located(Public::<false>(Name::new(name)).call(Receiver::Object(self), arguments))
    }

    /// [`Object::call`], where an object that is returned is cast to the method's result type.
    #[inline(always)]
    pub(crate) fn call_declared<R: FromJava>(
        &self,
        name: &str,
        arguments: impl Arguments,
    ) -> Result<R> {
        Public::<true>(Name::new(name)).call_inline(Receiver::Object(self), arguments)
    }

    /// Reads a public field, or an array's `length`.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if there is no such field, and
    /// [`Conversion`](crate::ErrorKind::Conversion) if its value does not fit `R`.
    #[inline]
    #[track_caller]
    pub fn get<R: FromJava>(&self, name: &str) -> Result<R> {
        locating(|| {
            let env = &Env::current()?;
            let class = self.0.static_class(env)?;
            if name == "length" && class.ty().component().is_some() {
                let length = ArrayRef::expect(env, &self.0)?.len() as i32;
                return R::from_outcome(env, Outcome::Scalar(length.into()))
                    .map_err(|error| error.context("an array's length"));
            }
            with_field(env, class, name, |field| field.read(env, Target::Instance(&self.0)))
        })
    }

    /// Writes a public field that is not final.
    ///
    /// # Errors
    ///
    /// As for [`Object::get`] and [`Field::set`].
    #[inline]
    #[track_caller]
    pub fn set(&self, name: &str, value: impl ToJava) -> Result<()> {
        locating(|| {
            let env = &Env::current()?;
            let class = self.0.static_class(env)?;
            with_field(env, class, name, |field| {
                field.write(env, Target::Instance(&self.0), &value)
            })
        })
    }
}
