//! The two conversion traits. Each has one method to write; the hidden ones are fast paths.

use super::slices;
use crate::error::Result;
use crate::handle::{Class, Jvm, Object, Value};
use crate::vm::{ArrayRef, Env, Operand, Outcome, RawSlice};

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
/// A type of your own needs one method:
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

    /// The object that a newtype holds, which is then passed as that object is.
    #[doc(hidden)]
    #[inline(always)]
    fn as_handle(&self) -> Option<&Object> {
        None
    }

    #[doc(hidden)]
    #[inline(always)]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        if let Some(object) = self.as_handle() {
            return Ok(Operand::Instance(&object.0));
        }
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

    #[doc(hidden)]
    #[inline]
    fn slice_operand<'a>(items: &'a [Self], env: &'a Env) -> Result<Operand<'a>>
    where
        Self: Sized,
    {
        slices::array_by_element(env, &slices::component_of::<Self>()?, items).map(Operand::Local)
    }

    /// The slice as memory that Java can copy back into, if [`Self::IS_RAW`].
    #[doc(hidden)]
    #[inline(always)]
    fn as_raw_mut(items: &mut [Self]) -> Option<RawSlice<'_, true>>
    where
        Self: Sized,
    {
        let _ = items;
        None
    }

    /// Whether it has the very bits of a Java primitive.
    #[doc(hidden)]
    const IS_RAW: bool = false;

    /// Whether its operand never owns anything.
    #[doc(hidden)]
    const IS_PLAIN: bool = false;

    /// Copies `items` into an existing array.
    #[doc(hidden)]
    fn write_slice(items: &[Self], env: &Env, array: ArrayRef<'_>, start: usize) -> Result<()>
    where
        Self: Sized,
    {
        slices::write_by_element(env, array, start, items)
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
/// | `Vec`, `VecDeque`, `[T; N]`, `HashSet`, `BTreeSet` | any array, `Iterable`, `Iterator`, `Enumeration` or `Stream`, or a `Map`'s entries |
/// | `HashMap`, `BTreeMap`; `(K, V)` | a `Map`; a `Map.Entry` |
/// | `Option<T>` | null, a `T`, or an `Optional` of one; `Option<Object>` and `Option<Value>` leave an `Optional` as it is |
/// | `PathBuf` | a `Path` or a `File` |
/// | [`EnumName`](crate::EnumName) | any enum's constant |
/// | `i128`, `u128` | a `BigInteger` or a primitive integer, in range |
/// | `SystemTime`; `Duration` | an `Instant`, `Date` or `Timestamp`; a `java.time.Duration` that is not negative |
/// | `Uuid`, `Decimal`, and the dates and times of `jiff` and `chrono` | what each is as a [`ToJava`], exactly or not at all |
/// | [`Iter`](crate::Iter), [`Completion`](crate::Completion), [`AutoClose`](crate::AutoClose), [`io::Reader`](crate::io::Reader), [`io::Writer`](crate::io::Writer) | what each of these wraps |
///
/// A type of your own needs one method:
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
    note = "name the result's type, or drop it: `call::<()>(..)`, or `java!(list.add(1);)` with a `;` inside"
)]
pub trait FromJava: Sized {
    /// Converts the Java value.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) if it does not fit.
    fn from_java(value: Value) -> Result<Self>;

    #[doc(hidden)]
    #[inline]
    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        let converted = Self::from_java(Value::of_outcome(outcome)?);
        env.check_foreign().and(converted)
    }

    /// Whether a box or string converts by its value alone, and so may cross without its object.
    #[doc(hidden)]
    const BY_VALUE: bool = false;

    /// Whether the value is dropped unseen, and so need not cross at all.
    #[doc(hidden)]
    const IS_IGNORED: bool = false;

    /// Whether any object fits, so that an `Optional` is one like any other.
    #[doc(hidden)]
    const TAKES_ANY: bool = false;

    /// Whether a primitive that fits does so whatever its value, so that no later one can fail.
    #[doc(hidden)]
    const FITS_BY_TYPE: bool = Self::IS_IGNORED || Self::TAKES_ANY;

    /// Converts a string that has crossed by value.
    #[doc(hidden)]
    fn from_text(env: &Env, text: &str) -> Result<Self> {
        Self::from_outcome(env, Outcome::Object(env.new_string(text)?))
    }

    /// [`Self::from_text`], for one that has crossed as UTF-16.
    #[doc(hidden)]
    fn from_units(env: &Env, units: &[u16]) -> Result<Self> {
        Self::from_outcome(env, Outcome::Object(env.raw_string_from_utf16(units)?))
    }

    /// Reads a whole array.
    #[doc(hidden)]
    fn read_vec(env: &Env, array: ArrayRef<'_>) -> Result<Vec<Self>> {
        slices::vec_by_element(env, array)
    }

    /// Overwrites `items` from an array.
    #[doc(hidden)]
    fn read_slice(env: &Env, array: ArrayRef<'_>, start: usize, items: &mut [Self]) -> Result<()> {
        slices::read_by_element(env, array, start, items, |item, element| {
            Self::from_outcome(env, element).map(|new| *item = new)
        })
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
