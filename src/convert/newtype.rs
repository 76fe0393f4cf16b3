//! Conversions for a struct of one field.

/// Lets a struct of one field cross as that field does, and as quickly.
///
/// Name the traits that it is to have, and then the struct with its field's type. A slice of it is an
/// array of the field's Java type, and its `None` is a null of that type.
///
/// ```
/// use jcall::{Object, java};
///
/// #[derive(Debug, PartialEq)]
/// struct Millis(i64);
/// jcall::newtype!(ToJava, FromJava for Millis(i64));
///
/// struct Timeout { duration: Object }
/// jcall::newtype!(FromJava for Timeout { duration: Object });
///
/// let Timeout { duration } = java!(java::time::Duration::ofMillis(Millis(1500)))?;
/// assert_eq!(java!(duration.toMillis() as Millis)?, Millis(1500));
/// # Ok::<(), jcall::Error>(())
/// ```
#[macro_export]
#[doc(alias = "transparent")]
macro_rules! newtype {
    (@ToJava $name:ident $field:tt $held:ty) => {
        impl $crate::ToJava for $name {
            const IS_PLAIN: ::core::primitive::bool = <$held as $crate::ToJava>::IS_PLAIN;

            fn to_java(&self, jvm: &$crate::Jvm) -> $crate::Result<$crate::Value> {
                <$held as $crate::ToJava>::to_java(&self.$field, jvm)
            }

            fn java_class(jvm: &$crate::Jvm) -> $crate::Result<::core::option::Option<$crate::Class>> {
                <$held as $crate::ToJava>::java_class(jvm)
            }

            #[inline(always)]
            fn operand<'a>(&'a self, env: &'a $crate::__private::Env) -> $crate::Result<$crate::__private::Operand<'a>> {
                <$held as $crate::ToJava>::operand(&self.$field, env)
            }

            fn jni_result() -> impl $crate::__private::JniType {
                <$held as $crate::ToJava>::jni_result()
            }
        }
    };
    (@FromJava $name:ident $field:tt $held:ty) => {
        impl $crate::FromJava for $name {
            const TAKES: $crate::__private::Takes = <$held as $crate::FromJava>::TAKES;

            #[inline]
            fn from_java(value: $crate::Value) -> $crate::Result<Self> {
                <$held as $crate::FromJava>::from_java(value).map(|held| Self { $field: held })
            }

            #[inline(always)]
            fn from_outcome(env: &$crate::__private::Env, outcome: $crate::__private::Outcome<'_>) -> $crate::Result<Self> {
                <$held as $crate::FromJava>::from_outcome(env, outcome).map(|held| Self { $field: held })
            }

            fn jni_parameter() -> impl $crate::__private::JniType {
                <$held as $crate::FromJava>::jni_parameter()
            }
        }
    };
    ($($conversion:ident),+ for $name:ident($held:ty)) => {
        $($crate::newtype!(@$conversion $name 0 $held);)+
    };
    ($($conversion:ident),+ for $name:ident { $field:ident: $held:ty }) => {
        $($crate::newtype!(@$conversion $name $field $held);)+
    };
}
