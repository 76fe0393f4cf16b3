//! The Java type of each Rust argument, as a Rust type that rustc can reason about.
//!
//! | Java | is written as |
//! |---|---|
//! | `int`, `Integer`, `int[]` | `i32`, `Option<i32>`, `Vec<i32>`, and so for each primitive |
//! | `String`, a bound class, a class that a conversion makes | `String`, its type, a type of [`known`] |
//! | an array of references | `Array<T>` |
//! | the null type, a lambda | `Null`, `Closure` |
//! | any reference, any value: known only at run time | `Object`, `Value` |

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::bound::Bound;
use crate::convert::AutoClose;
use crate::convert::{Array, Enum, File, List, Null, Utf16};
use crate::handle::{Class, Object, Value};
use crate::implement::{Closure, ScopedClosure, This};
use crate::io::{Buffer, DirectBuffer};
use crate::loading::Loader;

/// A [`ToJava`](crate::ToJava) type that typed bindings take, since its Java type is known.
///
/// Bound types have this, and so has each type that this crate converts. For a type of your own, name
/// what it converts to: a bound type, `String` or a primitive. [`Value`] stands for any type, and
/// leaves the check to the call.
///
/// ```
/// use jcall::{Jvm, Result, ToJava, Value, binding::Argument};
///
/// struct Email(String);
///
/// impl ToJava for Email {
///     fn to_java(&self, jvm: &Jvm) -> Result<Value> {
///         jvm.value(&self.0)
///     }
/// }
///
/// impl Argument for Email {
///     type Java = String;
/// }
/// ```
///
/// For a type of another crate, pass [`jvm.value(x)?`](crate::Jvm::value).
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no Java type that a typed binding could check",
    note = "implement `jcall::binding::Argument` for it, or pass `jvm.value(x)?`"
)]
pub trait Argument {
    /// Its Java type.
    type Java: JavaType;
}

/// A Rust type that stands for a Java one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not stand for a Java type",
    note = "name a bound type, `String`, `bool`, `char`, a signed integer, a float, or `jcall::Value`"
)]
pub trait JavaType {
    /// What an `Option` of it is.
    type Boxed: JavaType;
    /// What a slice of it is.
    type Array: JavaType;
    /// What a table of results is keyed by: a primitive, an array of one, `Object` or `Value`.
    type Kind;
    /// What it is without its type arguments.
    type Erased: JavaType;
    /// What a type variable is, if it follows from an argument of this type.
    type Element;
    /// What it gives to varargs: an array its component, and any other type itself.
    type Item: JavaType;
    /// Whether it is an array of primitives.
    const HOLDS_PRIMITIVES: bool = false;
}

macro_rules! java_types {
    ($([$($generics:tt)*] $java:ty => $boxed:ty, $array:ty, $kind:ty, $erased:ty, $element:ty, $item:ty $(, $holds:literal)?;)*) => {$(
        impl<$($generics)*> JavaType for $java {
            type Boxed = $boxed;
            type Array = $array;
            type Kind = $kind;
            type Erased = $erased;
            type Element = $element;
            type Item = $item;
            $(const HOLDS_PRIMITIVES: bool = $holds;)?
        }
    )*};
}

macro_rules! primitives {
    ($($java:ty: $in_array:ty),*) => {$(
        java_types! {
            [] $java => Option<Self>, Vec<Self>, Self, Self, Self, Self;
            [] Option<$java> => Self, Array<Self>, Object, Self, $java, Self;
            [] Vec<$java> => Self, Array<Self>, Self, Self, Vec<$in_array>, $java, true;
        }
    )*};
}
primitives!(bool: bool, i8: u8, i16: i16, char: u16, i32: i32, i64: i64, f32: f32, f64: f64);

java_types! {
    [T: Bound] T => Self, Array<Self>, Object, T::Raw, Self, Self;
    [T: JavaType] Array<T> => Self, Array<Self>, Object, Array<T::Erased>, Object, T;
    [] String => Self, Array<Self>, Object, Self, Self, Self;
    [] Null => Self, Array<Object>, Object, Self, Object, Self;
    [] Closure => Self, Array<Object>, Object, Self, Object, Self;
    [] Object => Self, Array<Self>, Object, Self, Self, Self;
    // An `Array<Value>` may be one of primitives.
    [] Value => Object, Object, Self, Self, Object, Self;
}

macro_rules! known {
    ($($name:ident = $class:literal,)*) => {
        /// The Java classes that this crate's conversions make, as types.
        pub mod known {
            use super::{Array, JavaType, Object};

            $(
                #[doc = concat!("`", $class, "`")]
                #[derive(Debug)]
                pub enum $name {}
                java_types!([] $name => Self, Array<Self>, Object, Self, Object, Self;);
            )*

            /// The Rust name and the Java name of each.
            #[cfg(feature = "bind")]
            pub(crate) const ALL: &[(&str, &str)] = &[$((stringify!($name), $class)),*];
        }
    };
}

known! {
    BigDecimal = "java.math.BigDecimal",
    BigInteger = "java.math.BigInteger",
    ByteBuffer = "java.nio.ByteBuffer",
    Class = "java.lang.Class",
    ClassLoader = "java.lang.ClassLoader",
    Duration = "java.time.Duration",
    File = "java.io.File",
    Instant = "java.time.Instant",
    List = "java.util.List",
    LocalDate = "java.time.LocalDate",
    LocalDateTime = "java.time.LocalDateTime",
    LocalTime = "java.time.LocalTime",
    Map = "java.util.Map",
    OffsetDateTime = "java.time.OffsetDateTime",
    Path = "java.nio.file.Path",
    Set = "java.util.Set",
    Uuid = "java.util.UUID",
    ZonedDateTime = "java.time.ZonedDateTime",
}

macro_rules! arguments {
    ($($(#[$feature:meta])? [$($generics:tt)*] $rust:ty => $java:ty;)*) => {$(
        $(#[$feature])?
        impl<$($generics)*> Argument for $rust {
            type Java = $java;
        }
    )*};
}

type ArrayOf<T> = <<T as Argument>::Java as JavaType>::Array;

arguments! {
    [] bool => bool;
    [] i8 => i8;
    [] u8 => i8;
    [] i16 => i16;
    [] char => char;
    [] u16 => char;
    [] i32 => i32;
    [] usize => i32;
    [] i64 => i64;
    [] u32 => i64;
    [] u64 => i64;
    [] f32 => f32;
    [] f64 => f64;
    [] str => String;
    [] String => String;
    [] Utf16 => String;

    [T: Argument + ?Sized] &T => T::Java;
    [T: Argument + ?Sized] &mut T => T::Java;
    [T: Argument + ?Sized] Box<T> => T::Java;
    [T: Argument + ?Sized] Rc<T> => T::Java;
    [T: Argument + ?Sized] Arc<T> => T::Java;
    [T: Argument + ToOwned + ?Sized] Cow<'_, T> => T::Java;
    [T: Argument] Option<T> => <T::Java as JavaType>::Boxed;

    [T: Argument] [T] => ArrayOf<T>;
    [T: Argument] Vec<T> => ArrayOf<T>;
    [T: Argument, const N: usize] [T; N] => ArrayOf<T>;
    [T: Argument] Array<T> => ArrayOf<T>;
    [T] List<T> => known::List;
    [T, S] HashSet<T, S> => known::Set;
    [T] BTreeSet<T> => known::Set;
    [K, V, S] HashMap<K, V, S> => known::Map;
    [K, V] BTreeMap<K, V> => known::Map;

    [] Null => Null;
    [] Closure => Closure;
    [Signature, F] ScopedClosure<Signature, F> => Closure;
    [] Object => Object;
    [] AutoClose => Object;
    [] This => Object;
    [] Enum<'_> => Object;
    [] Value => Value;
    #[cfg(feature = "serde")] [T] crate::serde::Serde<T> => Object;

    [] Class => known::Class;
    [] Loader => known::ClassLoader;
    [B] Buffer<B> => known::ByteBuffer;
    [] DirectBuffer => known::ByteBuffer;
    [] Path => known::Path;
    [] PathBuf => known::Path;
    [P] File<P> => known::File;
    [] SystemTime => known::Instant;
    [] Duration => known::Duration;
    [] i128 => known::BigInteger;
    [] u128 => known::BigInteger;

    #[cfg(feature = "uuid")] [] uuid::Uuid => known::Uuid;
    #[cfg(feature = "rust_decimal")] [] rust_decimal::Decimal => known::BigDecimal;
    #[cfg(feature = "jiff")] [] jiff::Timestamp => known::Instant;
    #[cfg(feature = "jiff")] [] jiff::SignedDuration => known::Duration;
    #[cfg(feature = "jiff")] [] jiff::civil::Date => known::LocalDate;
    #[cfg(feature = "jiff")] [] jiff::civil::Time => known::LocalTime;
    #[cfg(feature = "jiff")] [] jiff::civil::DateTime => known::LocalDateTime;
    #[cfg(feature = "jiff")] [] jiff::Zoned => known::ZonedDateTime;
    #[cfg(feature = "chrono")] [] chrono::DateTime<chrono::Utc> => known::Instant;
    #[cfg(feature = "chrono")] [] chrono::DateTime<chrono::FixedOffset> => known::OffsetDateTime;
    #[cfg(feature = "chrono")] [] chrono::TimeDelta => known::Duration;
    #[cfg(feature = "chrono")] [] chrono::NaiveDate => known::LocalDate;
    #[cfg(feature = "chrono")] [] chrono::NaiveTime => known::LocalTime;
    #[cfg(feature = "chrono")] [] chrono::NaiveDateTime => known::LocalDateTime;
}

#[cfg(all(test, feature = "bind"))]
mod tests {
    use super::*;
    use crate::{Jvm, ToJava};

    fn assert_known_class_is_converted_to<T: Argument + ToJava>() {
        let rust = std::any::type_name::<T::Java>().rsplit("::").next();
        let known = known::ALL.iter().find(|(name, _)| Some(*name) == rust).unwrap().1;
        assert_eq!(T::java_class(&Jvm::shared().unwrap()).unwrap().unwrap().name(), known);
    }

    macro_rules! check {
        ($($rust:ty),*) => {{ $(assert_known_class_is_converted_to::<$rust>();)* }};
    }

    #[test]
    fn each_conversion_makes_the_class_that_is_checked() {
        check!(List<Vec<i32>>, HashSet<i32>, BTreeSet<i32>, HashMap<i32, i32>, BTreeMap<i32, i32>);
        check!(
            Class,
            Loader,
            DirectBuffer,
            PathBuf,
            File<PathBuf>,
            SystemTime,
            Duration,
            i128,
            u128
        );
        #[cfg(feature = "uuid")]
        check!(uuid::Uuid);
        #[cfg(feature = "rust_decimal")]
        check!(rust_decimal::Decimal);
        #[cfg(feature = "jiff")]
        {
            use jiff::civil::{Date, DateTime, Time};
            check!(jiff::Timestamp, jiff::SignedDuration, jiff::Zoned, Date, Time, DateTime);
        }
        #[cfg(feature = "chrono")]
        {
            use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Utc};
            check!(DateTime<Utc>, DateTime<FixedOffset>, chrono::TimeDelta);
            check!(NaiveDate, NaiveTime, NaiveDateTime);
        }
    }
}
