//! The two conversion traits. Each has one method to write; the hidden members are fast paths.

use super::Takes;
use crate::error::Result;
use crate::handle::{Class, Jvm, Value};
use crate::vm::jni_type::{self, JniType};
use crate::vm::{Env, Operand, Outcome, Raw};

/// As [`ToJava::java_class`].
pub type ClassIn = fn(&Jvm) -> Result<Option<Class>>;

/// A Rust value that can be passed to Java.
///
/// The overload depends on the types below, and never on a value.
///
/// | Rust | Java |
/// |---|---|
/// | `bool` `i8` `i16` `i32` `i64` `f32` `f64` | the primitive of that size, never its wrapper |
/// | `u8` | `byte`, with the same bits |
/// | `u16`, `char` | `char`; a `char` above U+FFFF is an error |
/// | `usize`; `u32`, `u64` | `int`; `long`; out of range is an error |
/// | `&str`, `String`, [`Utf16`](crate::Utf16) | `String` |
/// | `&[T]`, `Vec<T>`, `[T; N]` | `T[]`, copied in |
/// | `&mut [T]`, `&mut Vec<T>`, `&mut [T; N]` | `T[]`, copied in and read back, also when the method throws |
/// | [`io::Buffer`](crate::io::Buffer) around bytes | `ByteBuffer`, copied as the slice would be |
/// | [`Array<T>`](crate::Array) | the array itself, which stays in the JVM |
/// | [`Object`](crate::Object) | its run-time class, or the class that it was cast to |
/// | a slice of `Object` or `Value` | `Object[]`; [`Class::array_of`] makes any other |
/// | [`List`](crate::List) around a vector, slice or array | `java.util.List`, copied in |
/// | `HashSet`, `BTreeSet`; `HashMap`, `BTreeMap` | `java.util.Set`; `java.util.Map`, copied in, in Rust's order |
/// | `&Path`, `PathBuf` | `java.nio.file.Path` |
/// | [`File`](crate::File) around a path | `java.io.File` |
/// | [`Enum`](crate::Enum) | the enum that it names |
/// | `i128`, `u128`; `SystemTime`; `Duration` | `BigInteger`; `Instant`; `java.time.Duration` |
/// | `Uuid`; `Decimal` | `UUID`; `BigDecimal`, with the features `uuid` and `rust_decimal` |
/// | the dates and times of `jiff` and `chrono` | those of `java.time`, with the features of those names |
/// | [`closure(…)`](crate::closure) | any functional interface that its arity and result fit |
/// | `Option<T>` | `T`'s reference type, `Some` or `None`: `Option<i32>` is `Integer` |
/// | [`Null`](crate::Null), and `None` of an object | the null type |
/// | [`Class`] | `java.lang.Class` |
/// | [`Value`] | the type of its variant |
///
/// A struct around one such value can pass as that value, with [`newtype!`](crate::newtype). Any other
/// type of your own needs one method:
///
/// ```
/// use jcall::{Jvm, Result, ToJava, Value};
///
/// struct Cents(i64);
///
/// impl ToJava for Cents {
///     fn to_java(&self, jvm: &Jvm) -> Result<Value> {
///         jvm.class("java.math.BigDecimal")?.call_static("valueOf", (self.0, 2))
///     }
/// }
///
/// let text: String = Jvm::shared()?.class("String")?.call_static("valueOf", Cents(150))?;
/// assert_eq!(text, "1.50");
/// # Ok::<(), jcall::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    note = "the docs of `jcall::ToJava` list the Rust types that Java can be given",
    note = "a closure goes in `jcall::closure(..)`"
)]
pub trait ToJava {
    /// Makes the Java value.
    fn to_java(&self, jvm: &Jvm) -> Result<Value>;

    /// The Java type of every value of this Rust type, if there is one. It gives `None` its type
    /// and a slice its array class; without it they are the null type and `Object[]`.
    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        let _ = jvm;
        Ok(None)
    }

    /// [`Self::to_java`], with no copy and no handle where the type needs none.
    #[doc(hidden)]
    #[inline(always)]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        let value = self.to_java(&Jvm::ready()?);
        env.check_foreign()?;
        value?.into_operand()
    }

    /// The operand of an argument that the call owns, and so may write back to.
    #[doc(hidden)]
    #[inline(always)]
    fn argument<'a>(&'a mut self, env: &'a Env) -> Result<Operand<'a>> {
        (*self).operand(env)
    }

    /// Whether its operand never owns anything.
    #[doc(hidden)]
    const IS_PLAIN: bool = false;

    /// Set if a slice of it can be copied to Java as memory.
    #[doc(hidden)]
    const RAW_TO_JAVA: Option<Raw<Self>> = None;

    /// A class that typed bindings count it as, besides its own.
    #[doc(hidden)]
    const SECOND_BOUND: Option<ClassIn> = None;

    /// A value of the C type that a native method returns it as. An associated type could have no default.
    #[doc(hidden)]
    fn jni_result() -> impl JniType {
        jni_type::Reference::ZERO
    }
}

/// A Rust value that can be made from a Java one.
///
/// A result is judged by its run-time class, and converts by unboxing and widening only. `u8` takes
/// a `byte`'s bits; `usize`, `u32`, `u64` and `char` check the range. Null needs an `Option`, `()`
/// drops any result, and [`Value`] takes any as it is.
///
/// | Rust | made from |
/// |---|---|
/// | `Vec`, `VecDeque`, `[T; N]`, `HashSet`, `BTreeSet` | any array, `Iterable`, `Iterator`, `Enumeration` or `Stream`, a `Map`'s entries, or a `ByteBuffer`'s remaining bytes |
/// | `HashMap`, `BTreeMap`; `(K, V)` | a `Map`; a `Map.Entry` |
/// | `Option<T>` | null, a `T`, or an `Optional` of one; `Option<Object>` and `Option<Value>` leave an `Optional` as it is |
/// | `PathBuf` | a `Path` or a `File` |
/// | [`EnumName`](crate::EnumName) | any enum's constant |
/// | `i128`, `u128` | a `BigInteger` or a primitive integer, in range |
/// | `SystemTime`; `Duration` | an `Instant`, `Date` or `Timestamp`; a `java.time.Duration` that is not negative |
/// | `Uuid`, `Decimal`, and the dates and times of `jiff` and `chrono` | what each is as a [`ToJava`], exactly or not at all |
/// | [`Iter`](crate::Iter), [`Completion`](crate::Completion), `task::Subscription`, [`AutoClose`](crate::AutoClose), [`io::Reader`](crate::io::Reader), [`io::Writer`](crate::io::Writer), [`io::Channel`](crate::io::Channel) | what each of these wraps |
///
/// [`newtype!`](crate::newtype) makes a struct from what its one field is made from. Any other type of
/// your own needs one method:
///
/// ```
/// use jcall::{FromJava, Jvm, Object, Result, Value};
///
/// struct Millis(u64);
///
/// impl FromJava for Millis {
///     fn from_java(value: Value) -> Result<Self> {
///         value.to::<Object>()?.call("toMillis", ()).map(Millis)
///     }
/// }
///
/// let Millis(count) = Jvm::shared()?.class("java.time.Duration")?.call_static("ofSeconds", 2)?;
/// assert_eq!(count, 2000);
/// # Ok::<(), jcall::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    note = "the docs of `jcall::FromJava` list the Rust types that a Java value can become",
    note = "name the result's type, or drop it: `call::<()>(..)`, or `java!(list.add(1);)` with a `;` inside",
    note = "a `java!` in an argument has no type to infer; write `@` in its place: `java!(list.add(@Integer::MAX_VALUE);)`"
)]
pub trait FromJava: Sized {
    /// Converts the Java value.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) if it does not fit.
    fn from_java(value: Value) -> Result<Self>;

    /// [`Self::from_java`], with no handle. It gets the forms that JNI gives, and `Chars` if it takes
    /// values. [`Outcome::convert`] sees to the others.
    #[doc(hidden)]
    #[inline]
    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        let converted = Self::from_java(Value::of_outcome(outcome)?);
        env.check_foreign().and(converted)
    }

    #[doc(hidden)]
    const TAKES: Takes = Takes::SOME_OBJECTS;

    /// Set if a slice of it can be copied from Java as memory.
    #[doc(hidden)]
    const RAW_FROM_JAVA: Option<Raw<Self>> = None;

    /// A value of the C type that a native method takes it as.
    #[doc(hidden)]
    fn jni_parameter() -> impl JniType {
        jni_type::Reference::ZERO
    }
}

/// [`ToJava::to_java`], for a type that has its own `operand`.
pub(crate) fn via_operand<T: ToJava + ?Sized>(value: &T) -> Result<Value> {
    let env = Env::current()?;
    Value::of_operand(&env, value.operand(&env)?)
}

/// [`FromJava::from_java`], for a type that has its own `from_outcome`.
pub(crate) fn via_outcome<T: FromJava>(value: &Value) -> Result<T> {
    let env = Env::current()?;
    T::from_outcome(&env, value.to_outcome(&env)?)
}

impl<T: ToJava + ?Sized> ToJava for &T {
    const IS_PLAIN: bool = T::IS_PLAIN;
    const SECOND_BOUND: Option<ClassIn> = T::SECOND_BOUND;

    fn to_java(&self, jvm: &Jvm) -> Result<Value> {
        T::to_java(self, jvm)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        T::java_class(jvm)
    }

    #[inline(always)]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        T::operand(self, env)
    }
}

/// Implements `ToJava` for types that only hold or borrow a value of another.
macro_rules! to_java_as {
    ($([$($generics:tt)*] $holder:ty => $held:ty;)*) => {$(
        impl<$($generics)*> ToJava for $holder {
            const IS_PLAIN: bool = <$held>::IS_PLAIN;
            const SECOND_BOUND: Option<ClassIn> = <$held>::SECOND_BOUND;

            fn to_java(&self, jvm: &Jvm) -> Result<Value> {
                <$held>::to_java(self, jvm)
            }

            fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
                <$held>::java_class(jvm)
            }

            #[inline(always)]
            fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
                <$held>::operand(self, env)
            }
        }
    )*};
}

to_java_as! {
    [T: ToJava + ?Sized] Box<T> => T;
    [T: ToJava + ?Sized] std::rc::Rc<T> => T;
    [T: ToJava + ?Sized] std::sync::Arc<T> => T;
    [T: ToJava + ToOwned + ?Sized] std::borrow::Cow<'_, T> => T;
    [T: ToJava] Vec<T> => [T];
    [T: ToJava, const N: usize] [T; N] => [T];
    [] String => str;
    [] std::path::PathBuf => std::path::Path;
}
