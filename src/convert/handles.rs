//! Conversions of the crate's own handles, and the methods that convert on request.

use super::{FromJava, Takes, ToJava, misfit, via_outcome};
use crate::error::{Result, error, located};
use crate::handle::{Class, Jvm, Object, Value};
use crate::types::Type;
use crate::vm::{Env, Operand, Outcome};

impl Jvm {
    /// Converts a Rust value as an argument would be converted.
    pub fn value(&self, value: impl ToJava) -> Result<Value> {
        value.to_java(self)
    }

    /// Makes an object of a Rust value, boxing a primitive.
    ///
    /// ```
    /// # let jvm = jcall::Jvm::shared()?;
    /// assert_eq!(jvm.object(7)?.class()?.name(), "java.lang.Integer");
    /// assert_eq!(jvm.object("pear")?.call::<String>("toUpperCase", ())?, "PEAR");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn object(&self, value: impl ToJava) -> Result<Object> {
        match Some(value).to_java(self)? {
            Value::Object(object) => Ok(object),
            _ => Err(error!(Conversion, "null is not an object")),
        }
    }
}

impl Object {
    /// Converts this object as a result would be converted.
    #[track_caller]
    pub fn to<T: FromJava>(&self) -> Result<T> {
        located(T::from_java(Value::Object(self.clone())))
    }
}

impl Value {
    /// Converts this value as a result would be converted.
    #[track_caller]
    pub fn to<T: FromJava>(&self) -> Result<T> {
        located(T::from_java(self.clone()))
    }

    /// Java's cast (JLS 5.5): it narrows or widens a number, boxes, unboxes, or gives a reference
    /// another static type.
    ///
    /// ```
    /// # use jcall::{Jvm, Value};
    /// let narrowed = Value::Double(300.7).cast(&Jvm::shared()?.class("byte")?)?;
    /// assert!(matches!(narrowed, Value::Byte(44)));
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`](crate::ErrorKind::Conversion) for a cast between a primitive and a
    /// type that javac would refuse, and otherwise the exception that Java would throw.
    pub fn cast(&self, class: &Class) -> Result<Value> {
        let (jvm, from) = (Jvm::ready()?, self.class()?);
        let from = from.as_ref().map_or(&Type::Null, |from| from.0.ty());
        let refused = || error!(Conversion, "{} cannot be cast to {class}", from.name());
        match (self, self.scalar(), class.0.ty()) {
            (Self::Void, ..) | (.., Type::Void) => Err(refused()),
            (_, Some(value), Type::Primitive(kind)) => {
                value.cast(*kind).map(Self::from_scalar).ok_or_else(refused)
            }
            (_, Some(value), to) if !jvm.0.wrapper(value.kind()).ty().is_subtype_of(to) => {
                Err(refused())
            }
            (_, None, Type::Primitive(kind)) => {
                // A wrapper may widen. Any other class is first cast to the wrapper.
                let held = from.key().unboxed().unwrap_or(*kind);
                let wrapper = Class(jvm.0.wrapper(held).clone());
                if !(held.widens_to(*kind) && wrapper.0.ty().is_subtype_of(from)) {
                    return Err(refused());
                }
                let env = Env::current()?;
                let mut operand = self.cast(&wrapper)?.into_operand()?;
                super::coerce(&env, &mut operand, class.0.ty())?;
                Self::of_operand(&env, operand)
            }
            (Self::Null(_), ..) => Ok(class.null()),
            _ => jvm.object(self)?.cast(class).map(Self::Object),
        }
    }
}

impl ToJava for Value {
    fn to_java(&self, _: &Jvm) -> Result<Value> {
        Ok(self.clone())
    }

    #[inline]
    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        if let Self::Object(object) = self {
            object.operand(env)
        } else {
            self.clone().into_operand()
        }
    }
}

impl FromJava for Value {
    const TAKES: Takes = Takes::ANY_OBJECT;

    #[inline]
    fn from_java(value: Value) -> Result<Self> {
        Ok(value)
    }
}

impl ToJava for Object {
    const IS_PLAIN: bool = true;

    fn to_java(&self, _: &Jvm) -> Result<Value> {
        Ok(Value::Object(self.clone()))
    }

    #[inline(always)]
    fn operand<'a>(&'a self, _: &'a Env) -> Result<Operand<'a>> {
        Ok(Operand::Instance(&self.0))
    }
}

impl FromJava for Object {
    const TAKES: Takes = Takes::ANY_OBJECT;

    #[inline(always)]
    fn from_java(value: Value) -> Result<Self> {
        if let Value::Object(object) = value { Ok(object) } else { via_outcome(&value) }
    }

    #[inline(always)]
    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        match outcome {
            Outcome::Object(local) => Self::from_local(local),
            other => Err(misfit(env, &other, "Object")),
        }
    }
}

impl ToJava for Class {
    const IS_PLAIN: bool = true;

    fn to_java(&self, _: &Jvm) -> Result<Value> {
        self.to_object().map(Value::Object)
    }

    fn java_class(jvm: &Jvm) -> Result<Option<Class>> {
        Ok(Some(Class(jvm.0.class.clone())))
    }

    #[inline]
    fn operand<'a>(&'a self, _: &'a Env) -> Result<Operand<'a>> {
        Ok((&self.0).into())
    }
}

impl FromJava for Class {
    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        let class =
            if let Outcome::Object(object) = &outcome { env.as_class(object)? } else { None };
        class.map(Self).ok_or_else(|| misfit(env, &outcome, "Class"))
    }
}
