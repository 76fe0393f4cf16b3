//! Annotations and their values.

use std::fmt;

use super::{Parameter, RecordComponent};
use crate::call::{Field, Method};
use crate::convert::FromJava;
use crate::error::{Result, error};
use crate::handle::{Class, Jvm, Object, Value};

/// One annotation, with its values. It displays as Java writes it.
///
/// ```
/// use jcall::reflect::Annotated;
///
/// let jvm = jcall::Jvm::shared()?;
/// let constructor = jvm.class("Integer")?.constructor("(int)")?;
/// let deprecated = constructor.annotation(&jvm.class("Deprecated")?)?.unwrap();
/// assert_eq!(deprecated.get::<String>("since")?, "9");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone)]
pub struct Annotation {
    class: Class,
    object: Object,
}

impl Annotation {
    /// Its annotation type.
    pub fn annotation_type(&self) -> &Class {
        &self.class
    }

    /// The value of one element, or else that element's default.
    ///
    /// It converts as any result does: an array to a `Vec`, a class to a [`Class`], an enum constant
    /// to an [`Object`], and a nested annotation to an `Annotation`.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if there is no such element, and
    /// [`Conversion`](crate::ErrorKind::Conversion) if its value does not fit `R`.
    pub fn get<R: FromJava>(&self, element: &str) -> Result<R> {
        self.class.lookup().declared().call(&self.object, element, ())
    }

    /// The name and value of each element, by name.
    ///
    /// # Errors
    ///
    /// [`Exception`](crate::ErrorKind::Exception) if a value names a class or constant that is absent.
    pub fn values(&self) -> Result<impl Iterator<Item = (String, Value)> + use<>> {
        let elements = self.class.lookup().declared().methods()?;
        let values = elements
            .map(|element| Ok((element.name().to_owned(), element.call(&self.object, ())?)));
        Ok(values.collect::<Result<Vec<_>>>()?.into_iter())
    }

    /// The `java.lang.annotation.Annotation` itself.
    pub fn as_object(&self) -> &Object {
        &self.object
    }
}

fn annotation_interface() -> Result<Class> {
    Jvm::ready()?.class("java.lang.annotation.Annotation")
}

impl FromJava for Annotation {
    fn from_java(value: Value) -> Result<Self> {
        let (object, interface) = (value.to::<Object>()?, annotation_interface()?);
        if !object.is_instance_of(&interface)? {
            return Err(error!(Conversion, "{} does not fit Annotation", object.class()?));
        }
        let class = object.cast(&interface)?.call("annotationType", ())?;
        Ok(Self { object: object.cast(&class)?, class })
    }
}

impl fmt::Display for Annotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.object.fmt(f)
    }
}

impl fmt::Debug for Annotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Annotation({})", self.class)
    }
}

mod sealed {
    pub trait Element {
        /// The `java.lang.reflect.AnnotatedElement`.
        fn element(&self) -> crate::Result<crate::Object>;
    }
}

/// What can bear annotations. A JVM knows only those with `@Retention(RUNTIME)`.
///
/// ```
/// use jcall::reflect::Annotated;
///
/// let jvm = jcall::Jvm::shared()?;
/// assert!(jvm.class("Runnable")?.has_annotation(&jvm.class("FunctionalInterface")?)?);
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// # Errors
///
/// Asking for a class that is not an annotation type is a
/// [`Conversion`](crate::ErrorKind::Conversion) error.
pub trait Annotated: sealed::Element {
    /// All of them. A class has those that it inherits too; repeated ones are in their container.
    fn annotations(&self) -> Result<std::vec::IntoIter<Annotation>> {
        self.element()?.call("getAnnotations", ()).map(Vec::into_iter)
    }

    /// Those of one type, of which a repeatable annotation may have several.
    fn annotations_of(&self, annotation_type: &Class) -> Result<std::vec::IntoIter<Annotation>> {
        expect_annotation_type(annotation_type)?;
        self.element()?.call("getAnnotationsByType", annotation_type).map(Vec::into_iter)
    }

    /// The first of this type.
    fn annotation(&self, annotation_type: &Class) -> Result<Option<Annotation>> {
        Ok(self.annotations_of(annotation_type)?.next())
    }

    /// Whether it has one of this type.
    fn has_annotation(&self, annotation_type: &Class) -> Result<bool> {
        Ok(self.annotation(annotation_type)?.is_some())
    }
}

pub(super) fn expect_annotation_type(class: &Class) -> Result<()> {
    if class.is_interface() && class.interfaces()? == [annotation_interface()?] {
        Ok(())
    } else {
        Err(error!(Conversion, "{} is not an annotation type", class.canonical_name()))
    }
}

macro_rules! annotated {
    ($($bearer:ty => $element:expr;)*) => {$(
        impl Annotated for $bearer {}

        impl sealed::Element for $bearer {
            fn element(&self) -> Result<Object> {
                $element(self)
            }
        }
    )*};
}

annotated! {
    Class => Class::to_object;
    Field => Field::to_object;
    Method => Method::to_object;
    Parameter => |parameter: &Parameter| Ok(parameter.object.clone());
    RecordComponent => |component: &RecordComponent| Ok(component.object.clone());
}
