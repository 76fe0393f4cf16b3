//! Types as source code writes them, with their arguments and variables.

use std::fmt;

use crate::convert::FromJava;
use crate::error::{Result, error};
use crate::handle::{Class, Jvm, Object, Value};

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
const MAX_DEPTH: usize = 64;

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
        match self {
            Self::Class(class) => write!(f, "{class}"),
            Self::Array(component) => write!(f, "{component}[]"),
            Self::Variable(variable) => write!(f, "{variable}"),
            Self::Super(bound) => write!(f, "? super {bound}"),
            Self::Extends(bound) => match &**bound {
                Self::Class(class) if class.name() == "java.lang.Object" => f.write_str("?"),
                _ => write!(f, "? extends {bound}"),
            },
            Self::Parameterized { raw, arguments, owner } => {
                match owner.as_deref() {
                    Some(owner @ Self::Parameterized { raw: outer, .. }) => {
                        write!(
                            f,
                            "{owner}{}",
                            raw.name().strip_prefix(outer.name()).unwrap_or(raw.name())
                        )?;
                    }
                    _ => write!(f, "{raw}")?,
                }
                let arguments: Vec<String> = arguments.iter().map(Self::to_string).collect();
                if arguments.is_empty() { Ok(()) } else { write!(f, "<{}>", arguments.join(", ")) }
            }
        }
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
