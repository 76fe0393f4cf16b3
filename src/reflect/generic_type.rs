//! Types as source code writes them, with their arguments and variables.

use std::fmt;

use crate::convert::FromJava;
use crate::error::{Result, error};
use crate::handle::{Class, Jvm, Object, Value};
use crate::types::generic::{ClassPart, Generic, MAX_GENERIC_DEPTH as MAX_DEPTH};

/// A type with its type arguments. Any `java.lang.reflect.Type` converts to one, and it displays as
/// `Type.getTypeName` does.
///
/// ```
/// use jcall::{Jvm, reflect::GenericType};
/// let keys = Jvm::shared()?.class("java.util.Map")?.method("keySet()")?.generic_result_type()?;
/// assert_eq!(keys.to_string(), "java.util.Set<K>");
/// let GenericType::Parameterized { arguments, .. } = keys else { unreachable!() };
/// assert_eq!(arguments[0].erasure()?.name(), "java.lang.Object");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum GenericType {
    /// A type without arguments or variables: `int`, `String[]`, a raw `List`.
    Class(Class),
    /// `List<String>`.
    #[non_exhaustive]
    Parameterized {
        /// `List`.
        raw: Class,
        /// `String`.
        arguments: Vec<GenericType>,
        /// The type that it is a member of: `Outer<T>` in `Outer<T>.Inner<U>`.
        owner: Option<Box<GenericType>>,
    },
    /// An array of the type held, which has arguments or is a variable: `T[]`.
    Array(Box<GenericType>),
    /// `T`.
    Variable(TypeVariable),
    /// `? extends Number`, with the type after the keyword. A lone `?` extends `Object`.
    Extends(Box<GenericType>),
    /// `? super Integer`, with the type after the keyword.
    Super(Box<GenericType>),
}

/// A type variable of a class, method or constructor. It displays as its name.
///
/// ```
/// let value_of = jcall::Jvm::shared()?.class("Enum")?.method("valueOf(Class, String)")?;
/// let variable = &value_of.type_parameters()?[0];
/// assert_eq!(format!("{variable} extends {}", variable.bounds()?[0]), "T extends java.lang.Enum<T>");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone)]
pub struct TypeVariable {
    name: String,
    object: Object,
}

impl TypeVariable {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The types that it extends, which is `Object` if it names none. They may mention it again.
    ///
    /// # Errors
    ///
    /// [`Exception`](crate::ErrorKind::Exception) if a bound names an absent class.
    pub fn bounds(&self) -> Result<Vec<GenericType>> {
        self.object.call("getBounds", ())
    }
}

impl GenericType {
    /// The class that stands for it at run time (JLS 4.6).
    ///
    /// # Errors
    ///
    /// As for [`TypeVariable::bounds`], and [`Limit`](crate::ErrorKind::Limit) for bounds that form a circle.
    pub fn erasure(&self) -> Result<Class> {
        match self {
            Self::Class(class) | Self::Parameterized { raw: class, .. } => Ok(class.clone()),
            Self::Array(component) => component.erasure()?.array_type(),
            Self::Extends(bound) => bound.erasure(),
            Self::Super(_) => Jvm::ready()?.class("java.lang.Object"),
            Self::Variable(variable) => {
                let mut bound = first(variable.bounds()?)?;
                for _ in 0..MAX_DEPTH {
                    let Self::Variable(next) = &bound else { return bound.erasure() };
                    bound = first(next.bounds()?)?;
                }
                Err(too_deep())
            }
        }
    }

    /// With binary names, or else with canonical ones and no arguments of enclosing classes.
    pub(super) fn to_tree(&self, is_canonical: bool) -> Generic {
        let tree = |ty: &Self| ty.to_tree(is_canonical);
        let name = |class: &Class| match is_canonical {
            true => class.canonical_name().to_owned(),
            false => class.name().to_owned(),
        };
        match self {
            Self::Class(class) => Generic::class(name(class), Vec::new()),
            Self::Array(component) => Generic::Array(tree(component).into(), 1),
            Self::Variable(variable) => Generic::Variable(variable.name.clone()),
            Self::Extends(bound) => Generic::extending(tree(bound)),
            Self::Super(bound) => Generic::Super(tree(bound).into()),
            Self::Parameterized { raw, arguments, owner } => {
                let (mut parts, mut name) = (Vec::new(), name(raw));
                if let Some(owner @ Self::Parameterized { raw: outer, .. }) = owner.as_deref()
                    && !is_canonical
                    && let Generic::Class(enclosing) = tree(owner)
                {
                    parts = enclosing;
                    name = name.strip_prefix(outer.name()).unwrap_or(&name).to_owned();
                }
                parts.push(ClassPart { name, arguments: arguments.iter().map(tree).collect() });
                Generic::Class(parts)
            }
        }
    }

    fn read(object: &Object, depth: usize) -> Result<Self> {
        if depth == MAX_DEPTH {
            return Err(too_deep());
        }
        let is = |name: &str| object.is_instance_of(&Jvm::ready()?.class(name)?);
        let nested = |part: Object| Self::read(&part, depth + 1);
        let all = |getter| {
            object
                .call::<Vec<Object>>(getter, ())?
                .into_iter()
                .map(nested)
                .collect::<Result<Vec<_>>>()
        };
        Ok(if is("java.lang.reflect.ParameterizedType")? {
            let owner: Option<Object> = object.call("getOwnerType", ())?;
            Self::Parameterized {
                raw: object.call("getRawType", ())?,
                arguments: all("getActualTypeArguments")?,
                owner: owner.map(nested).transpose()?.map(Box::new),
            }
        } else if is("java.lang.reflect.GenericArrayType")? {
            Self::Array(Box::new(nested(object.call("getGenericComponentType", ())?)?))
        } else if is("java.lang.reflect.WildcardType")? {
            match all("getLowerBounds")?.pop() {
                Some(lower) => Self::Super(Box::new(lower)),
                None => Self::Extends(Box::new(first(all("getUpperBounds")?)?)),
            }
        } else if is("java.lang.reflect.TypeVariable")? {
            Self::Variable(TypeVariable {
                name: object.call("getName", ())?,
                object: object.clone(),
            })
        } else {
            Self::Class(object.to()?)
        })
    }
}

/// Anyone may implement `Type`, so one can contain itself.
fn too_deep() -> crate::Error {
    error!(Limit, "a generic type is nested more than {MAX_DEPTH} deep")
}

fn first(bounds: Vec<GenericType>) -> Result<GenericType> {
    bounds
        .into_iter()
        .next()
        .ok_or_else(|| error!(Conversion, "a wildcard or type variable has no bound"))
}

impl FromJava for GenericType {
    fn from_java(value: Value) -> Result<Self> {
        Self::read(&value.to()?, 0)
    }
}

impl FromJava for TypeVariable {
    fn from_java(value: Value) -> Result<Self> {
        match value.to()? {
            GenericType::Variable(variable) => Ok(variable),
            other => Err(error!(Conversion, "{other} is not a type variable")),
        }
    }
}

impl fmt::Display for GenericType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_tree(false).to_source(str::to_owned))
    }
}

impl fmt::Display for TypeVariable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name)
    }
}

impl fmt::Debug for TypeVariable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "TypeVariable({self})")
    }
}
