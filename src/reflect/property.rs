//! Bean properties: listing, reading, writing and copying them.

use std::fmt;
use std::sync::Arc;

use super::Convention::Reflection;
use super::accessors::Accessors;
use crate::call::Method;
use crate::class::{Overload, did_you_mean, nearest};
use crate::convert::{FromJava, ToJava};
use crate::error::{Result, error, excerpt};
use crate::handle::{Class, Object, Value};
use crate::resolve::fits_loosely;
use crate::types::Type;
use crate::vm::Runtime;

/// A bean property, which is a public getter, a public setter or both; or a record's component.
///
/// ```
/// let class = jcall::Jvm::shared()?.class("java.util.Date")?;
/// let (date, time) = (class.construct(())?, class.property("time")?);
/// time.set(&date, 1000)?;
/// assert_eq!(time.get::<i64>(&date)?, 1000);
/// assert_eq!(time.property_type()?.name(), "long");
/// # Ok::<(), jcall::Error>(())
/// ```
#[derive(Clone)]
pub struct Property {
    owner: Class,
    accessors: Arc<Accessors>,
}

impl Property {
    /// Its name: `name` for `getName`, and `URL` for `getURL`.
    pub fn name(&self) -> &str {
        &self.accessors.name
    }

    /// The getter's type, or else the setter's, with inherited type variables substituted.
    ///
    /// # Errors
    ///
    /// [`ClassNotFound`](crate::ErrorKind::ClassNotFound) if that class is absent.
    pub fn property_type(&self) -> Result<Class> {
        Class::of_type(&self.accessors.ty)
    }

    /// The method that reads it, unless it is write-only.
    pub fn getter(&self) -> Option<Method> {
        self.accessors.getter.as_ref().map(|getter| self.method(getter))
    }

    /// The method that writes it, unless it is read-only. Of overloads, it is the one that takes
    /// the getter's type.
    pub fn setter(&self) -> Option<Method> {
        self.accessors.setter.as_ref().map(|setter| self.method(setter))
    }

    /// Reads it from `bean`.
    ///
    /// # Errors
    ///
    /// [`Inaccessible`](crate::ErrorKind::Inaccessible) if it is write-only, and otherwise as for
    /// [`Method::call`].
    pub fn get<R: FromJava>(&self, bean: &Object) -> Result<R> {
        self.getter().ok_or_else(|| error!(Inaccessible, "{self} is write-only"))?.call(bean, ())
    }

    /// Writes it in `bean`, through the overload of its setter that javac would choose.
    ///
    /// # Errors
    ///
    /// [`Inaccessible`](crate::ErrorKind::Inaccessible) if it is read-only, and otherwise as for
    /// [`Object::call`].
    pub fn set(&self, bean: &Object, value: impl ToJava) -> Result<()> {
        let setter = self.setter().ok_or_else(|| error!(Inaccessible, "{self} is read-only"))?;
        self.owner.lookup().call(bean, setter.name(), (value,))
    }

    fn new(owner: &Class, accessors: &Arc<Accessors>) -> Self {
        Self { owner: owner.clone(), accessors: Arc::clone(accessors) }
    }

    fn method(&self, overload: &Arc<Overload>) -> Method {
        Method::new(&self.owner, Arc::clone(overload))
    }

    /// Reads it, naming the property in any error.
    fn value_in(&self, bean: &Object) -> Result<Value> {
        self.get(bean).map_err(|error| error.context(self.to_string()))
    }
}

/// Writes the class and the name: `java.util.Date.time`.
impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}.{}", self.owner.canonical_name(), self.name()))
    }
}

impl fmt::Debug for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Property({self})")
    }
}

impl Class {
    /// Its bean properties and record components, by name. `class` is not among them.
    ///
    /// ```
    /// let entry = jcall::Jvm::shared()?.class("java.util.Map.Entry")?;
    /// let names: Vec<_> = entry.properties()?.map(|property| property.name().to_owned()).collect();
    /// assert_eq!(names, ["key", "value"]);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lookup::methods`](crate::Lookup::methods).
    #[doc(alias("Introspector", "getPropertyDescriptors"))]
    pub fn properties(&self) -> Result<impl Iterator<Item = Property> + use<>> {
        let properties =
            Reflection.properties(self)?.iter().map(|accessors| Property::new(self, accessors));
        Ok(properties.collect::<Vec<_>>().into_iter())
    }

    /// The bean property or record component of this name.
    ///
    /// # Errors
    ///
    /// [`NoMatch`](crate::ErrorKind::NoMatch), which suggests a similar name.
    pub fn property(&self, name: &str) -> Result<Property> {
        if let Some(property) = self.find_property(name)? {
            return Ok(property);
        }
        let names =
            Reflection.properties(self)?.iter().map(|accessors| accessors.name.as_str().into());
        let hint = did_you_mean(&nearest(name, names));
        Err(error!(
            NoMatch,
            "{} has no property named {}{hint}",
            self.canonical_name(),
            excerpt(name)
        ))
    }

    /// [`Class::property`], with `None` where there is none.
    pub fn find_property(&self, name: &str) -> Result<Option<Property>> {
        Ok(Reflection.property(self, name)?.map(|accessors| Property::new(self, accessors)))
    }
}

impl Object {
    /// Reads a bean property or record component, as [`Property::get`] does.
    ///
    /// # Errors
    ///
    /// As for [`Class::property`] and [`Property::get`].
    pub fn get_property<R: FromJava>(&self, name: &str) -> Result<R> {
        self.static_class()?.property(name)?.get(self)
    }

    /// Writes a bean property, as [`Property::set`] does.
    ///
    /// ```
    /// let thread = jcall::Jvm::shared()?.class("Thread")?.construct(())?;
    /// thread.set_property("name", "worker")?;
    /// assert_eq!(thread.get_property::<String>("name")?, "worker");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Class::property`] and [`Property::set`].
    pub fn set_property(&self, name: &str, value: impl ToJava) -> Result<()> {
        self.static_class()?.property(name)?.set(self, value)
    }

    /// The name and value of each readable property, by name.
    ///
    /// # Errors
    ///
    /// The first exception that a getter throws, with the property's name.
    pub fn read_properties(&self) -> Result<impl Iterator<Item = (String, Value)> + use<>> {
        let readable =
            self.static_class()?.properties()?.filter(|property| property.getter().is_some());
        let values =
            readable.map(|property| Ok((property.name().to_owned(), property.value_in(self)?)));
        Ok(values.collect::<Result<Vec<_>>>()?.into_iter())
    }

    /// Copies each readable property to the writable one of its name in `target`, which may be of
    /// another class. Returns the names of those copied.
    ///
    /// ```
    /// let class = jcall::Jvm::shared()?.class("java.util.zip.ZipEntry")?;
    /// let entry = class.construct("notes.txt")?;
    /// entry.set_property("time", 86_400_000)?;
    /// let date = jcall::Jvm::shared()?.class("java.util.Date")?.construct(())?;
    /// assert_eq!(entry.copy_properties_to(&date)?, ["time"]);
    /// assert_eq!(date.get_property::<i64>("time")?, 86_400_000);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Conversion`](crate::ErrorKind::Conversion) if a value does not fit. All are read and checked
    /// before any is written, so only a setter that throws can leave the copy half done.
    pub fn copy_properties_to(&self, target: &Object) -> Result<Vec<String>> {
        let source = self.static_class()?;
        let mut writes = Vec::new();
        for to in target.static_class()?.properties()? {
            let from = source.find_property(to.name())?.filter(|from| from.getter().is_some());
            let (Some(from), Some(setter)) = (from, to.setter()) else { continue };
            let value = from.value_in(self)?;
            let given = value.class()?.map_or(Type::Null, |class| class.0.ty().clone());
            let wanted = &setter.overload().parameters[0];
            if !fits_loosely(&given, wanted, &Runtime::ready()?.boxes) {
                return Err(error!(
                    Conversion,
                    "{to}: {} does not fit {}",
                    given.name(),
                    wanted.name()
                ));
            }
            writes.push((to, setter, value));
        }
        let write = |(to, setter, value): (Property, Method, Value)| match setter
            .call::<()>(target, (value,))
        {
            Ok(()) => Ok(to.name().to_owned()),
            Err(error) => Err(error.context(to.to_string())),
        };
        writes.into_iter().map(write).collect()
    }
}
