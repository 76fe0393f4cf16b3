//! Records and their components.

use std::fmt;

use super::GenericType;
use crate::call::Method;
use crate::convert::FromJava;
use crate::error::{Result, error};
use crate::handle::{Class, Object};

/// One component of a record. [`Class::record_components`] lists them.
///
/// ```no_run
/// // Records need Java 16.
/// let class = jcall::Jvm::shared()?.compile("public record Point(int x, int y) {}")?;
/// let point = class.lookup().canonical_constructor()?.construct((3, 4))?;
/// for component in class.record_components()? {
///     println!("{} = {}", component.name(), component.get::<i32>(&point)?);
/// }
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone)]
pub struct RecordComponent {
    record: Class,
    name: String,
    /// The `java.lang.reflect.RecordComponent`.
    pub(super) object: Object,
}

impl RecordComponent {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its erased type.
    pub fn component_type(&self) -> Result<Class> {
        self.object.call("getType", ())
    }

    /// Its type as the source wrote it.
    pub fn generic_type(&self) -> Result<GenericType> {
        self.object.call("getGenericType", ())
    }

    /// The method that reads it.
    pub fn accessor(&self) -> Result<Method> {
        self.record.lookup().choose(&self.name, ())
    }

    /// Reads it from `record`.
    ///
    /// # Errors
    ///
    /// As for [`Method::call`].
    pub fn get<R: FromJava>(&self, record: &Object) -> Result<R> {
        self.accessor()?.call(record, ())
    }
}

impl fmt::Debug for RecordComponent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RecordComponent({}.{})", self.record.canonical_name(), self.name)
    }
}

impl Class {
    /// Whether it was declared as a record.
    pub fn is_record(&self) -> bool {
        self.superclass()
            .is_ok_and(|above| above.is_some_and(|above| above.name() == "java.lang.Record"))
    }

    /// A record's components in the order of its header. Any other class has none.
    ///
    /// # Errors
    ///
    /// [`Exception`](crate::ErrorKind::Exception) if the class of a component is absent.
    #[doc(alias("getRecordComponents"))]
    pub fn record_components(&self) -> Result<impl Iterator<Item = RecordComponent> + use<>> {
        let objects: Option<Vec<Object>> = if self.is_record() {
            self.to_object()?.call("getRecordComponents", ())?
        } else {
            None
        };
        let component = |object: Object| {
            Ok(RecordComponent { record: self.clone(), name: object.call("getName", ())?, object })
        };
        Ok(objects.into_iter().flatten().map(component).collect::<Result<Vec<_>>>()?.into_iter())
    }
}

impl crate::call::Lookup {
    /// The constructor that takes a record's components in order.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch) if the class is not a record, or if the constructor is
    /// not public and the lookup not [`private`](Self::private).
    pub fn canonical_constructor(&self) -> Result<Method> {
        if !self.class.is_record() {
            return Err(error!(NoMatch, "{} is not a record", self.class.canonical_name()));
        }
        let types = self
            .class
            .record_components()?
            .map(|component| Ok(component.component_type()?.to_string()));
        self.method(&format!("new({})", types.collect::<Result<Vec<_>>>()?.join(", ")))
    }
}
