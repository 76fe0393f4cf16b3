//! A Java value whose type is known only at run time.

use std::fmt;

use super::{Class, Object};
use crate::error::{Result, error};
use crate::types::{Primitive, Scalar};
use crate::vm::{Env, KnownMethod, Operand, Outcome, Runtime};

/// Any Java value, for when its type is known only at run time.
///
/// As a result it takes whatever the method gave, unconverted. As an argument it has the type of
/// its variant, so `Value::Int` is an `int` and never an `Integer`.
///
/// ```
/// # use jcall::{Jvm, Value};
/// let result: Value = Jvm::shared()?.class("Math")?.call_static("max", (1, 2i64))?;
/// assert!(matches!(result, Value::Long(2)));
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// What a `void` method gives.
    Void,
    /// `null`, of the null type or of a class.
    Null(Option<Class>),
    /// A `boolean`.
    Boolean(bool),
    /// A `byte`.
    Byte(i8),
    /// A `short`.
    Short(i16),
    /// A `char`, which is one UTF-16 unit.
    Char(u16),
    /// An `int`.
    Int(i32),
    /// A `long`.
    Long(i64),
    /// A `float`.
    Float(f32),
    /// A `double`.
    Double(f64),
    /// An object. Strings, wrappers and arrays are objects too.
    Object(Object),
}

impl Value {
    /// Its type for overload resolution, which a cast sets. Only an untyped null has none.
    pub fn class(&self) -> Result<Option<Class>> {
        let runtime = Runtime::ready()?;
        Ok(match self {
            Self::Void => Some(Class(runtime.void.clone())),
            Self::Null(class) => class.clone(),
            Self::Object(object) => Some(object.static_class()?),
            _ => self.scalar().map(|value| Class(runtime.primitive(value.kind()).clone())),
        })
    }

    #[inline]
    pub(crate) fn scalar(&self) -> Option<Scalar> {
        Some(match *self {
            Self::Boolean(value) => value.into(),
            Self::Byte(value) => value.into(),
            Self::Short(value) => value.into(),
            Self::Char(value) => value.into(),
            Self::Int(value) => value.into(),
            Self::Long(value) => value.into(),
            Self::Float(value) => value.into(),
            Self::Double(value) => value.into(),
            Self::Void | Self::Null(_) | Self::Object(_) => return None,
        })
    }

    #[inline]
    pub(crate) fn from_scalar(value: Scalar) -> Self {
        let bits = value.bits();
        match value.kind() {
            Primitive::Boolean => Self::Boolean(bits != 0),
            Primitive::Byte => Self::Byte(bits as i8),
            Primitive::Short => Self::Short(bits as i16),
            Primitive::Char => Self::Char(bits as u16),
            Primitive::Int => Self::Int(bits as i32),
            Primitive::Long => Self::Long(bits),
            Primitive::Float => Self::Float(f32::from_bits(bits as u32)),
            Primitive::Double => Self::Double(f64::from_bits(bits as u64)),
        }
    }

    #[inline]
    pub(crate) fn of_outcome(outcome: Outcome<'_>) -> Result<Self> {
        Ok(match outcome {
            Outcome::Void => Self::Void,
            Outcome::Null => Self::Null(None),
            Outcome::Scalar(value) => Self::from_scalar(value),
            Outcome::Object(local) => Self::Object(Object::from_local(local)?),
            other => return Self::of_outcome(other.into_jni_form(&Env::current()?)?),
        })
    }

    pub(crate) fn to_outcome<'e>(&self, env: &'e Env) -> Result<Outcome<'e>> {
        Ok(match self {
            Self::Null(_) => Outcome::Null,
            Self::Object(object) => Outcome::Object(object.0.to_local(env)?),
            _ => self.scalar().map_or(Outcome::Void, Outcome::Scalar),
        })
    }

    pub(crate) fn into_operand<'a>(self) -> Result<Operand<'a>> {
        match self {
            Self::Null(None) => Ok(Operand::Null(None)),
            Self::Null(Some(class)) => Ok(Operand::Null(Some(class.expect_reference()?.clone()))),
            Self::Object(object) => Ok(Operand::Shared(object.0)),
            _ => self
                .scalar()
                .map(Operand::Scalar)
                .ok_or_else(|| error!(Conversion, "void is not a value")),
        }
    }

    pub(crate) fn of_operand<'a>(env: &'a Env, mut operand: Operand<'a>) -> Result<Self> {
        Ok(match operand {
            Operand::Scalar(value) => Self::from_scalar(value),
            Operand::Null(class) => Self::Null(class.map(Class)),
            Operand::Shared(instance) => Self::Object(Object(instance)),
            _ => match operand.as_object(env)? {
                Some(reference) => Self::Object(Object::from_global(reference.to_global(env)?)),
                None => Self::Null(None),
            },
        })
    }

    /// The primitive that it is, or is a box of.
    fn primitive(&self) -> Option<Self> {
        let scalar = match self {
            Self::Object(object) => Env::current().ok()?.unboxed(&object.0).ok()?,
            _ => self.scalar(),
        };
        scalar.map(Self::from_scalar)
    }

    /// Java's digits for a `float` or `double`, which are not always Rust's.
    fn java_text(value: Scalar) -> Result<String> {
        static VALUE_OF: KnownMethod = KnownMethod::of_class(
            "java.lang.String",
            "valueOf",
            "(Ljava/lang/Object;)Ljava/lang/String;",
        );
        let env = Env::current()?;
        let text = VALUE_OF.call_static(&env, [Operand::Local(env.boxed(value)?)])?.text(&env)?;
        Ok(text.unwrap_or_default())
    }
}

/// Writes what `String.valueOf` would, and `void` for [`Value::Void`].
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Void => f.pad("void"),
            Self::Null(_) => f.pad("null"),
            Self::Boolean(value) => value.fmt(f),
            Self::Byte(value) => value.fmt(f),
            Self::Short(value) => value.fmt(f),
            Self::Char(unit) => f.pad(&String::from_utf16_lossy(&[*unit])),
            Self::Int(value) => value.fmt(f),
            Self::Long(value) => value.fmt(f),
            Self::Float(value) => {
                f.pad(&Self::java_text((*value).into()).unwrap_or_else(|_| value.to_string()))
            }
            Self::Double(value) => {
                f.pad(&Self::java_text((*value).into()).unwrap_or_else(|_| value.to_string()))
            }
            Self::Object(object) => object.fmt(f),
        }
    }
}

/// Java's `Objects.equals`, with primitives boxed. So `Int(1)` equals an `Integer` of 1 but not
/// `Long(1)`, NaN equals NaN, and all nulls are equal.
impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Void, Self::Void) | (Self::Null(_), Self::Null(_)) => true,
            (Self::Object(one), Self::Object(other)) => one == other,
            _ => match (self.primitive(), other.primitive()) {
                (Some(Self::Float(one)), Some(Self::Float(other))) if one.is_nan() => {
                    other.is_nan()
                }
                (Some(Self::Double(one)), Some(Self::Double(other))) if one.is_nan() => {
                    other.is_nan()
                }
                (Some(one), Some(other)) => one.scalar() == other.scalar(),
                _ => false,
            },
        }
    }
}

macro_rules! values_from {
    ($($rust:ty => $variant:ident),*) => {$(
        impl From<$rust> for Value {
            #[inline]
            fn from(value: $rust) -> Self {
                Self::$variant(value)
            }
        }
    )*};
}
values_from!(bool => Boolean, i8 => Byte, i16 => Short, u16 => Char, i32 => Int, i64 => Long, f32 => Float, f64 => Double, Object => Object);
