//! A value with what the compiler would know of it, and Java's conversions of one (JLS 5).

use std::sync::Arc;

use super::constants::{is_constant, may_be_constant};
use super::throw;
use crate::class::supertypes;
use crate::convert::assign;
use crate::error::{ErrorKind, Result, error};
use crate::reflect::GenericType;
use crate::types::{Primitive, Scalar, Type, TypeKey};
use crate::vm::{Env, Runtime};
use crate::{Class, Field, Method, Value};

#[derive(Clone, Debug)]
pub struct Typed {
    pub value: Value,
    pub source: Source,
}

/// Where a value came from, which tells its declared type. That is seldom needed, so it is found
/// only then.
#[derive(Clone, Debug)]
pub enum Source {
    /// The declared type is the value's own.
    Plain,
    /// A constant expression (JLS 15.29).
    Constant,
    /// An array with this component, which may be narrower than the array was declared with.
    Element(Class),
    Field(Field),
    Returned(Method),
    /// A `?:` whose values are of the classes `branches`, and have several supertypes in common.
    Bounded {
        bounds: Arc<[Class]>,
        branches: Arc<[Class]>,
    },
    /// Java would know the type, but here it is unknown.
    Erased,
}

impl From<Value> for Typed {
    fn from(value: Value) -> Self {
        Self { value, source: Source::Plain }
    }
}

impl Typed {
    /// A value that Java gave. A null takes its declared type.
    pub fn from_java(value: Value, source: Source) -> Result<Self> {
        let mut typed = Self { value, source };
        if let Value::Null(None) = typed.value {
            typed.value = Value::Null(typed.declared_type()?);
        }
        Ok(typed)
    }

    /// What an operator gave, which is a constant if all its operands are.
    pub fn computed<const N: usize>(value: Value, operands: [&Typed; N]) -> Result<Self> {
        let mut is_constant = operands.iter().all(|operand| operand.may_be_constant());
        for operand in operands {
            is_constant = is_constant && operand.is_constant()?;
        }
        Ok(Self { value, source: if is_constant { Source::Constant } else { Source::Plain } })
    }

    /// Itself as a value of type `class`, which leaves it a constant only if constants have that.
    pub fn constant_only_as(self, class: &Class) -> Self {
        let has_constants = class.is_primitive() || class.0.key() == TypeKey::STRING;
        if has_constants && self.may_be_constant() { self } else { self.value.into() }
    }

    pub fn is_constant(&self) -> Result<bool> {
        match &self.source {
            Source::Field(field) => is_constant(field),
            source => Ok(matches!(source, Source::Constant)),
        }
    }

    /// Whether it is a constant, or a field that only its class file tells from one.
    pub fn may_be_constant(&self) -> bool {
        match &self.source {
            Source::Field(field) => may_be_constant(field),
            source => matches!(source, Source::Constant),
        }
    }

    /// The erased type that javac would give it.
    pub fn declared_type(&self) -> Result<Option<Class>> {
        let declared = match &self.source {
            _ if self.value.scalar().is_some() => return self.value.class(),
            Source::Plain | Source::Constant => return self.value.class(),
            Source::Element(class) => Ok(class.clone()),
            Source::Field(field) => field.field_type(),
            Source::Returned(method) => Class::of_type(&method.seen_result()?),
            Source::Bounded { bounds, .. } => Ok(bounds[0].clone()),
            Source::Erased => Ok(Class(Runtime::ready()?.object.clone())),
        };
        match declared {
            // A member whose type's class is absent can still give null.
            Err(error) if error.kind() == ErrorKind::ClassNotFound => Ok(None),
            class => class.map(Some),
        }
    }

    /// The [declared type](Self::declared_type), with every bound of an intersection.
    pub fn declared_types(&self) -> Result<Vec<Class>> {
        match &self.source {
            Source::Bounded { bounds, .. } => Ok(bounds.to_vec()),
            _ => self.declared_type().map(Vec::from_iter),
        }
    }

    /// The types that javac is sure to know it has. A method was found on its receiver's run-time
    /// class, so javac may see one that it overrides, with a wider result.
    pub fn certain_types(&self) -> Result<Vec<Class>> {
        match &self.source {
            Source::Element(_) | Source::Erased => Ok(Vec::new()),
            Source::Returned(method) if is_covariant(method)? => Ok(Vec::new()),
            _ => self.declared_types(),
        }
    }

    /// Whether it is declared as a type variable, so that javac may know a narrower type.
    pub fn is_erased(&self) -> Result<bool> {
        let generic = match &self.source {
            Source::Erased => {
                let Value::Null(Some(class)) = &self.value else { return Ok(true) };
                return Ok(!is_exact(class));
            }
            _ if self.declared_type()?.is_none_or(|class| is_exact(&class)) => return Ok(false),
            Source::Field(field) => field.generic_type(),
            Source::Returned(method) => method.generic_result_type(),
            _ => return Ok(false),
        };
        // Reflection fails if the signature names an absent class.
        let Ok(mut generic) = generic else { return Ok(true) };
        while let GenericType::Array(component) = generic {
            generic = *component;
        }
        Ok(matches!(generic, GenericType::Variable(_)))
    }

    pub fn is_erased_null(&self) -> Result<bool> {
        Ok(matches!(self.value, Value::Null(_)) && self.is_erased()?)
    }

    /// The type that it counts as for overloads and operators.
    pub fn ty(&self) -> Result<Type> {
        Ok(match &self.source {
            Source::Bounded { bounds, .. } => {
                Type::Intersection(bounds.iter().map(|bound| bound.0.ty().clone()).collect())
            }
            _ => self.value.class()?.map_or(Type::Null, |class| class.0.ty().clone()),
        })
    }

    /// The primitive type that it has, or unboxes to.
    pub fn primitive(&self) -> Result<Option<Primitive>> {
        match self.value.scalar() {
            Some(value) => Ok(Some(value.kind())),
            None => Ok(self.ty()?.key().unboxed()),
        }
    }

    pub fn is_string(&self) -> Result<bool> {
        Ok(self.value.scalar().is_none() && self.ty()?.key() == TypeKey::STRING)
    }

    pub fn type_name(&self) -> Result<String> {
        Ok(match self.ty()? {
            several @ Type::Intersection(_) => several.to_string(),
            ty => ty.canonical_name().into(),
        })
    }

    /// Itself, unless it is what a `void` method gave.
    pub fn expect_value(self) -> Result<Self> {
        match (&self.value, &self.source) {
            (Value::Void, Source::Returned(method)) => {
                Err(error!(Conversion, "{method:#} is void, so it gives no value"))
            }
            (Value::Void, _) => Err(error!(Conversion, "void is not a value")),
            _ => Ok(self),
        }
    }

    /// JLS 5.5.
    pub fn cast(self, class: &Class) -> Result<Self> {
        let operand = match self.source {
            Source::Bounded { .. } => &self.value.cast(&Class(Runtime::ready()?.object.clone()))?,
            _ => &self.value,
        };
        let value = match operand.cast(class) {
            Err(error)
                if error.kind() == ErrorKind::Conversion && self.may_hold_wrapper_of(class)? =>
            {
                let message = format!("class {} cannot be cast to {class}", self.type_name()?);
                return Err(throw("java.lang.ClassCastException", &message));
            }
            value => value?,
        };
        Ok(Self { value, ..self }.constant_only_as(class))
    }

    /// Whether javac would accept a cast to this primitive type, and leave the check to run time.
    fn may_hold_wrapper_of(&self, class: &Class) -> Result<bool> {
        let (Some(kind), Some(declared)) = (class.0.ty().primitive(), self.declared_type()?) else {
            return Ok(false);
        };
        Ok(Runtime::ready()?.wrapper(kind).ty().is_subtype_of(declared.0.ty()))
    }

    /// The value as a variable, field or element of type `class` would hold it (JLS 5.2).
    pub fn assigned_to(&self, class: &Class) -> Result<Value> {
        let narrowed = || {
            let kind = class.0.ty().primitive().or_else(|| class.0.key().unboxed())?;
            self.narrowed_to(kind).filter(|_| self.may_be_constant())
        };
        let value = match (&self.value, &self.source) {
            // Type arguments are erased, so `list.get(0)` may be a null of any narrower type.
            (Value::Null(Some(declared)), Source::Returned(_) | Source::Erased)
                if class.is_subtype_of(declared) =>
            {
                class.null()
            }
            (_, Source::Bounded { bounds, .. })
                if bounds.iter().any(|bound| bound.is_subtype_of(class)) =>
            {
                return self.value.cast(class);
            }
            (_, Source::Bounded { .. }) => {
                return Err(error!(Conversion, "{} does not fit {class}", self.type_name()?));
            }
            _ => narrowed().map_or_else(|| self.value.clone(), Value::from_scalar),
        };
        let env = Env::current()?;
        let mut operand = value.into_operand()?;
        assign(&env, &mut operand, class.0.ty())?;
        Value::of_operand(&env, operand)
    }

    /// Itself as a `byte`, `short` or `char`, if it is at most an `int` and is in that range.
    pub fn narrowed_to(&self, kind: Primitive) -> Option<Scalar> {
        use Primitive::{Byte, Char, Int, Short};
        let value = self.value.scalar().filter(|value| value.kind().widens_to(Int))?;
        let narrowed = value.cast(kind).filter(|_| matches!(kind, Byte | Short | Char))?;
        (narrowed.bits() == value.bits()).then_some(narrowed)
    }
}

/// Whether the method overrides one that has another result type.
fn is_covariant(method: &Method) -> Result<bool> {
    let (erased, result) = (&method.overload().erased, method.seen_result()?);
    if method.modifiers().is_static() {
        return Ok(false);
    }
    for above in supertypes(&Env::current()?, &method.owner().0)? {
        for other in Class(above).lookup().methods_named(method.name())? {
            if other.overload().erased == *erased && other.seen_result()? != result {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Whether every value of this type has this very class.
pub fn is_exact(class: &Class) -> bool {
    class.is_primitive() || class.0.info().is_exact
}
