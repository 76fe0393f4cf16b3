//! The Rust type of a Java class: an `Object` whose static type is that class.

use std::sync::OnceLock;

use parking_lot::Mutex;

use crate::class::is_simply_absent;
use crate::error::{Error, Result, error, located};
use crate::handle::{Class, Jvm, Object};
use crate::vm::Env;

/// The bound classes of loaders that are not the JVM's own. Their `static`s keep them anyway.
static OF_OTHER_LOADERS: Mutex<Vec<Class>> = Mutex::new(Vec::new());

/// A type that [`class!`](crate::binding::class) has bound to a Java class.
pub trait Bound: Sized {
    /// The type with `Object` for each type argument.
    type Raw: Bound;
    /// The type arguments, as nested pairs: `(K, (V, ()))`.
    type Arguments;

    /// The class.
    fn class() -> Result<&'static Class>;

    /// Takes an object whose static type is the class.
    fn wrap(object: Object) -> Self;

    /// The handle inside.
    fn into_object(self) -> Object;
}

/// A class that is named in a `static`, and loaded when it is first needed.
#[derive(Debug)]
pub struct LazyClass(&'static str, OnceLock<Class>);

impl LazyClass {
    /// Takes the binary name.
    pub const fn new(name: &'static str) -> Self {
        Self(name, OnceLock::new())
    }

    /// A failure is not kept, since the class path may yet grow.
    #[inline]
    #[track_caller]
    pub fn get(&self) -> Result<&Class> {
        match self.1.get() {
            Some(class) => Ok(class),
            None => located(self.load()),
        }
    }

    #[cold]
    fn load(&self) -> Result<&Class> {
        // Loading runs Java code, so it must not happen inside the cell's lock.
        let class = Jvm::shared()?.class(self.0).or_else(|error| self.beside_others(error))?;
        let class = self.1.get_or_init(|| class);
        if !class.0.is_permanent() {
            OF_OTHER_LOADERS.lock().push(class.clone());
        }
        Ok(class)
    }

    /// The class that the loaders of other bound types give, if they agree on it.
    fn beside_others(&self, error: Error) -> Result<Class> {
        if !is_simply_absent(&error) {
            return Err(error);
        }
        let others = OF_OTHER_LOADERS.lock().clone();
        let mut found = others.iter().filter_map(|other| other.loader().ok()??.class(self.0).ok());
        found.next().filter(|first| found.all(|class| class == *first)).ok_or(error)
    }
}

/// The class of `T`. If that is yet to be found, the loader of an object that is to become a `T` is asked.
#[inline(always)]
fn class_for<T: Bound>(object: &Object) -> Result<&'static Class> {
    match T::class() {
        Ok(class) => Ok(class),
        Err(error) => through_loader_of(object, T::class, error),
    }
}

#[cold]
fn through_loader_of(
    object: &Object,
    class: fn() -> Result<&'static Class>,
    error: Error,
) -> Result<&'static Class> {
    object.class()?.loader()?.map_or(Err(error), |loader| loader.as_context(class))
}

/// Java's checked cast.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn downcast<T: Bound>(object: Object) -> Result<T> {
    let class = class_for::<T>(&object)?;
    with_static_class(object, class).map(T::wrap)
}

/// [`downcast`], as the user's own call.
#[inline]
#[track_caller]
pub fn try_from<T: Bound>(object: Object) -> Result<T> {
    located(downcast(object))
}

/// A cast to a supertype. That can fail only if the jar has changed since the bindings were made.
/// The object then keeps its static type, and a call that this type lacks reports so.
pub fn upcast<T: Bound>(object: Object) -> T {
    T::wrap(class_for::<T>(&object).and_then(|class| object.cast(class)).unwrap_or(object))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn with_static_class(mut object: Object, class: &Class) -> Result<Object> {
    if object.0.known_class() == Some(&class.0)
        || object.0.cast_in_place(&Env::current()?, &class.0)
    {
        return Ok(object);
    }
    cast_shared(object, class)
}

/// For an object that has other handles, or is of another class.
#[cold]
fn cast_shared(object: Object, class: &Class) -> Result<Object> {
    // The handle remembers the answer, so an enum constant comes this way only once.
    if object.static_class()? == *class {
        return Ok(object);
    }
    if object.is_instance_of(class)? {
        return object.cast(class);
    }
    let given = object.class()?;
    let loader = if given.name() == class.name() { " of another class loader" } else { "" };
    Err(error!(Conversion, "{given} does not fit {class}{loader}"))
}

/// Whether an `Optional` may be a value of this class, and so must not be opened on the way to it.
pub const fn takes_optional(class: &str) -> bool {
    match class.as_bytes().split_at_checked(18) {
        Some((start, _)) => matches!(start, b"java.util.Optional"),
        None => matches!(class.as_bytes(), b"java.lang.Object"),
    }
}

impl<T: Bound> From<T> for Object {
    fn from(bound: T) -> Self {
        bound.into_object()
    }
}

/// Binds a struct that holds an [`Object`] to the Java class of this binary name.
///
/// The struct gets a function `class`, converts to and from `Object`, and derefs to it.
///
/// ```
/// #[derive(Clone)]
/// struct BitSet(jcall::Object);
/// jcall::binding::class!(BitSet = "java.util.BitSet");
///
/// let bits = BitSet::try_from(BitSet::class()?.construct(())?)?;
/// assert_eq!(bits.to_string(), "{}");
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// Rust has one namespace for a type's methods and its other functions, where Java can have a static
/// and an instance method of one name. With `through Inner`, the struct holds an `Inner` that holds
/// the `Object`, and such an instance method goes on `Inner`.
///
/// Edition 2 lists the type parameters, even if there are none: `Map<K, V>`, `BitSet<>`. The type can then
/// be the parameter of an [`Arg`](crate::binding::Arg). If it has any, a `PhantomData` follows the `Object`.
#[doc(hidden)]
#[macro_export]
macro_rules! __binding_class {
    (@deref $outer:ident [$($v:ident)*], $inner:ty) => {
        impl<$($v),*> ::core::ops::Deref for $outer<$($v),*> {
            type Target = $inner;

            #[inline]
            fn deref(&self) -> &$inner {
                &self.0
            }
        }
    };
    (@list) => { () };
    (@list $first:ident $($rest:ident)*) => { ($first, $crate::__binding_class!(@list $($rest)*)) };
    (@wrap $name:ident [], $held:expr) => { $name($held) };
    (@wrap $name:ident $variables:tt, $held:expr) => { $name($held, ::core::marker::PhantomData) };
    (@class $name:ident [$($v:ident)*], $java:literal, |$object:ident| $wrapped:expr, $($path:tt)+) => {
        impl $name {
            /// The Java class. It is loaded at the first call, which starts the JVM if need be.
            #[inline]
            #[track_caller]
            pub fn class() -> $crate::Result<&'static $crate::Class> {
                static CLASS: $crate::binding::private::LazyClass =
                    $crate::binding::private::LazyClass::new($java);
                CLASS.get()
            }
        }

        impl<$($v),*> $crate::binding::private::Bound for $name<$($v),*> {
            type Raw = $name;
            type Arguments = $crate::__binding_class!(@list $($v)*);

            #[inline]
            fn class() -> $crate::Result<&'static $crate::Class> {
                <$name>::class()
            }

            #[inline]
            fn wrap($object: $crate::Object) -> Self {
                $wrapped
            }

            #[inline]
            fn into_object(self) -> $crate::Object {
                self $($path)+
            }
        }

        impl<$($v),*> $crate::binding::Argument for $name<$($v),*> {
            type Java = Self;
        }

        impl<$($v),*> $crate::ToJava for $name<$($v),*> {
            const IS_PLAIN: ::core::primitive::bool = <$crate::Object as $crate::ToJava>::IS_PLAIN;

            #[inline(always)]
            fn operand<'a>(&'a self, env: &'a $crate::__private::Env) -> $crate::Result<$crate::__private::Operand<'a>> {
                <$crate::Object as $crate::ToJava>::operand(self, env)
            }

            #[inline]
            fn to_java(&self, jvm: &$crate::Jvm) -> $crate::Result<$crate::Value> {
                <$crate::Object as $crate::ToJava>::to_java(self, jvm)
            }

            #[inline]
            fn java_class(_: &$crate::Jvm) -> $crate::Result<::core::option::Option<$crate::Class>> {
                <$name>::class().cloned().map(::core::option::Option::Some)
            }
        }

        impl<$($v),*> $crate::FromJava for $name<$($v),*> {
            const TAKES: $crate::__private::Takes = match $crate::binding::private::takes_optional($java) {
                true => $crate::__private::Takes::ANY_OBJECT,
                false => $crate::__private::Takes::SOME_OBJECTS,
            };

            #[inline]
            fn from_java(value: $crate::Value) -> $crate::Result<Self> {
                $crate::FromJava::from_java(value).and_then($crate::binding::private::downcast)
            }
        }

        impl<$($v),*> ::core::convert::TryFrom<$crate::Object> for $name<$($v),*> {
            type Error = $crate::Error;

            #[inline]
            #[track_caller]
            fn try_from(object: $crate::Object) -> $crate::Result<Self> {
                $crate::binding::private::try_from(object)
            }
        }

        impl<$($v),*> ::core::convert::AsRef<$crate::Object> for $name<$($v),*> {
            #[inline]
            fn as_ref(&self) -> &$crate::Object {
                self
            }
        }

        impl<$($v),*> ::core::cmp::PartialEq for $name<$($v),*> {
            #[inline]
            fn eq(&self, other: &Self) -> ::core::primitive::bool {
                <$crate::Object as ::core::cmp::PartialEq>::eq(self, other)
            }
        }

        impl<$($v),*> ::core::fmt::Display for $name<$($v),*> {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                <$crate::Object as ::core::fmt::Display>::fmt(self, f)
            }
        }

        impl<$($v),*> ::core::fmt::Debug for $name<$($v),*> {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                <$crate::Object as ::core::fmt::Debug>::fmt(self, f)
            }
        }
    };
    (@parameter $name:ident [$($v:ident)*]) => {
        impl<$($v),*> $crate::binding::private::Extends<$name> for $name<$($v),*> {
            type As = Self;
        }

        impl<Java_: $crate::binding::private::Extends<$name>, $($v),*> $crate::binding::private::Admits<Java_>
            for $name<$($v),*>
        where
            $crate::__binding_class!(@list $($v)*):
                $crate::binding::private::AdmitsEach<<Java_::As as $crate::binding::private::Bound>::Arguments>,
        {
        }
    };
    ($name:ident $(<$($v:ident),*>)? = $java:literal) => {
        $crate::__binding_class!(@deref $name [$($($v)*)?], $crate::Object);
        $crate::__binding_class!(@class $name [$($($v)*)?], $java,
            |object| $crate::__binding_class!(@wrap $name [$($($v)*)?], object), .0);
        $($crate::__binding_class!(@parameter $name [$($v)*]);)?
    };
    ($name:ident $(<$($v:ident),*>)? = $java:literal through $inner:ident) => {
        $crate::__binding_class!(@deref $name [$($($v)*)?], $inner<$($($v),*)?>);
        $crate::__binding_class!(@deref $inner [$($($v)*)?], $crate::Object);
        $crate::__binding_class!(@class $name [$($($v)*)?], $java,
            |object| $name($crate::__binding_class!(@wrap $inner [$($($v)*)?], object)), .0 .0);
        $($crate::__binding_class!(@parameter $name [$($v)*]);)?
    };
}

/// Lets a bound type convert by `From` to each of the bound types after the colon.
#[doc(hidden)]
#[macro_export]
macro_rules! __binding_supertypes {
    ($name:ty: $($supertype:ty),+) => {$(
        impl ::core::convert::From<$name> for $supertype {
            #[inline]
            fn from(value: $name) -> Self {
                $crate::binding::private::upcast($crate::binding::private::Bound::into_object(value))
            }
        }
    )+};
}
