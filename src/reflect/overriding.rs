//! The declarations that a method overrides (JLS 8.4.8.1).

use super::annotation::{Annotated, Annotation};
use crate::call::Method;
use crate::class::{Access, Declaration, access, bridges};
use crate::error::Result;
use crate::handle::Class;
use crate::vm::Env;

impl Method {
    /// This method and then each that it overrides or implements: those of superclasses, nearest
    /// first, and then those of interfaces.
    ///
    /// Type variables count as the class that it was looked up on binds them.
    ///
    /// ```
    /// let string = jcall::Jvm::shared()?.class("String")?;
    /// let root = string.method("compareTo(String)")?.override_hierarchy()?.last().unwrap();
    /// assert_eq!(root.to_generic_string()?, "public abstract int java.lang.Comparable.compareTo(T)");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn override_hierarchy(&self) -> Result<impl Iterator<Item = Method> + use<>> {
        let (env, own) = (Env::current()?, self.overload());
        let mut hierarchy = vec![self.clone()];
        for declaration in own.overridden(&env)? {
            hierarchy.push(Method::inspected(&env, &declaration, !own.modifiers.is_public())?);
        }
        Ok(hierarchy.into_iter())
    }

    /// The nearest annotation of this type in its [override hierarchy](Self::override_hierarchy).
    /// Java itself never lets a method inherit one.
    ///
    /// # Errors
    ///
    /// [`Conversion`](crate::ErrorKind::Conversion) if `annotation_type` is not an annotation type.
    pub fn inherited_annotation(&self, annotation_type: &Class) -> Result<Option<Annotation>> {
        self.override_hierarchy()?
            .find_map(|method| method.annotation(annotation_type).transpose())
            .transpose()
    }

    /// The nearest public declaration of this method in a public class or interface of an exported
    /// package, which is the one that Java's `Method.invoke` would accept.
    ///
    /// This crate's own calls do not need it.
    ///
    /// ```
    /// let jvm = jcall::Jvm::shared()?;
    /// let list: jcall::Object = jvm.class("java.util.List")?.call_static("of", "pear")?;
    /// let get = list.class()?.method("get(int)")?.accessible_declaration()?.unwrap();
    /// assert_eq!(get.declaring_class()?.name(), "java.util.List");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn accessible_declaration(&self) -> Result<Option<Method>> {
        let env = Env::current()?;
        let is_accessible = |declaration: &Declaration| -> Result<bool> {
            let holder = declaration.holder.class(&env)?;
            let is_public =
                declaration.modifiers.is_public() && holder.info().modifiers.is_public();
            Ok(is_public && access(&env, &holder)? > Access::Hidden)
        };
        for method in self.override_hierarchy()? {
            if is_accessible(&method.overload().declaration)? {
                return Ok(Some(method));
            }
        }
        // javac gives a public class a bridge to each method that it inherits from a non-public one.
        for bridge in bridges(&env, &self.owner().0, &self.overload().declaration)? {
            if is_accessible(&bridge)? {
                return Method::inspected(&env, &bridge, false).map(Some);
            }
        }
        Ok(None)
    }
}
