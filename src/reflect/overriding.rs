//! The declarations that a method overrides (JLS 8.4.8.1).

use super::annotation::{Annotated, Annotation};
use crate::call::Method;
use crate::class::{Access, Declaration, Overload, access, declared_methods, supertypes};
use crate::error::Result;
use crate::handle::Class;
use crate::vm::{ClassRef, Env};

impl Method {
    /// This method and then each that it overrides or implements: those of superclasses, nearest
    /// first, and then those of interfaces.
    ///
    /// Type variables count as the class that it was looked up on binds them.
    ///
    /// ```
    /// # let string = jcall::Jvm::shared()?.class("String")?;
    /// let root = string.method("compareTo(String)")?.override_hierarchy()?.last().unwrap();
    /// assert_eq!(root.to_generic_string()?, "public abstract int java.lang.Comparable.compareTo(T)");
    /// # Ok::<(), jcall::Error>(())
    /// ```
    pub fn override_hierarchy(&self) -> Result<impl Iterator<Item = Method> + use<>> {
        let (env, owner, own) = (Env::current()?, self.owner(), self.overload());
        let mut hierarchy = vec![self.clone()];
        if !can_be_overridden(&own.declaration) {
            return Ok(hierarchy.into_iter());
        }
        for holder in supertypes(&env, &owner.0)?.iter().filter(|holder| is_above(holder, own)) {
            let namesakes = declared_methods(&env, holder)?.get(self.name()).into_iter().flatten();
            for declaration in namesakes.filter(|declaration| can_be_overridden(declaration)) {
                if own.has_signature_of(&env, &Overload::new(&env, &owner.0, declaration)?)?
                    && is_visible_to_any(&env, declaration, &hierarchy)?
                {
                    hierarchy.push(Method::inspected(
                        &env,
                        declaration,
                        !own.modifiers.is_public(),
                    )?);
                }
            }
        }
        Ok(hierarchy.into_iter())
    }

    /// The nearest annotation of this type in its [override hierarchy](Self::override_hierarchy).
    /// Java itself never lets a method inherit one.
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
    /// # let jvm = jcall::Jvm::shared()?;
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
        for holder in supertypes(&env, &self.owner().0)? {
            for bridge in declared_methods(&env, &holder)?.get(self.name()).into_iter().flatten() {
                let leads_here = bridge.modifiers.is_bridge()
                    && bridge.descriptor == self.overload().declaration.descriptor;
                if leads_here && is_accessible(bridge)? {
                    return Method::inspected(&env, bridge, false).map(Some);
                }
            }
        }
        Ok(None)
    }
}

fn can_be_overridden(declaration: &Declaration) -> bool {
    let modifiers = declaration.modifiers;
    !(declaration.is_constructor()
        || modifiers.is_static()
        || modifiers.is_private()
        || modifiers.is_synthetic())
}

/// An inherited method with a body can also implement an interface that its own class lacks.
fn is_above(holder: &ClassRef, method: &Overload) -> bool {
    let own = &method.declaration.holder_type;
    let implements =
        holder.ty().is_interface() && !own.is_interface() && !method.modifiers.is_abstract();
    own != holder.ty() && (own.is_subtype_of(holder.ty()) || implements)
}

/// A package method is overridden only from its package, or through a method that is. An interface
/// sees only the public methods of `Object`.
fn is_visible_to_any(env: &Env, declaration: &Declaration, overriders: &[Method]) -> Result<bool> {
    if declaration.modifiers.is_public() {
        return Ok(true);
    }
    let holder = declaration.holder.class(env)?;
    for overrider in overriders {
        let class = overrider.declaring_class()?;
        if !class.is_interface()
            && (declaration.modifiers.is_protected() || share_a_package(env, &class.0, &holder)?)
        {
            return Ok(true);
        }
    }
    Ok(false)
}

fn share_a_package(env: &Env, one: &ClassRef, other: &ClassRef) -> Result<bool> {
    let [first, second] =
        [one, other].map(|class| class.name().rsplit_once('.').map(|(package, _)| package));
    let share_a_loader = match (one.loader(env)?, other.loader(env)?) {
        (Some(one), Some(other)) => one.is_same(env, &other),
        (one, other) => one.is_none() && other.is_none(),
    };
    Ok(first == second && share_a_loader)
}
