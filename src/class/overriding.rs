//! Which methods override which (JLS 8.4.8.1), and the descriptors that an override must answer to.

use std::slice;
use std::sync::Arc;

use super::generics::{returns_variable, type_arguments};
use super::{Declaration, Overload, declared_methods, supertypes};
use crate::error::Result;
use crate::vm::{ClassRef, Env};

impl Declaration {
    /// Whether it takes part in overriding at all. It may still be final.
    fn is_virtual(&self) -> bool {
        let modifiers = self.modifiers;
        !(self.is_constructor()
            || modifiers.is_static()
            || modifiers.is_private()
            || modifiers.is_synthetic())
    }

    fn is_inherited_everywhere(&self) -> bool {
        self.modifiers.is_public() || self.modifiers.is_protected()
    }
}

impl Overload {
    /// Whether it could override or hide `other`, a method of the same name (JLS 8.4.2).
    pub fn has_signature_of(&self, env: &Env, other: &Self) -> Result<bool> {
        let (own, its) = (&self.declaration, &other.declaration);
        if own.descriptor == its.descriptor {
            return Ok(true);
        }
        if own.parameter_descriptor() == its.parameter_descriptor() {
            return self.narrows_result_of(env, other);
        }
        let share_an_owner = self.owner.key() == other.owner.key();
        Ok(self.parameters == other.parameters
            && (!share_an_owner || type_arguments::is_subsignature(env, self, other)?))
    }

    /// For two methods whose descriptors differ in the result alone. In Java that is a covariant
    /// override, but Kotlin, Scala and obfuscators also write unrelated methods so.
    fn narrows_result_of(&self, env: &Env, other: &Self) -> Result<bool> {
        let (own, its) = (&self.declaration, &other.declaration);
        if own.holder_type == its.holder_type {
            return Ok(false);
        }
        let replaces_it =
            |bridge: &Arc<Declaration>| !its.holder_type.is_subtype_of(&bridge.holder_type);
        if !its.is_inherited_everywhere()
            || bridges(env, &self.owner.class(env)?, its)?.iter().any(replaces_it)
        {
            return Ok(true);
        }
        let (result, wider) = (self.erased_result(env)?, other.erased_result(env)?);
        // A compiler may leave out the bridge only where there is no body to replace.
        let needs_no_bridge = match its.modifiers.is_static() {
            true => result.is_subtype_of(&wider),
            false => its.modifiers.is_abstract() || its.holder_type.is_interface(),
        };
        let share_an_owner = self.owner.key() == other.owner.key();
        // Scala lets a type variable stand for a primitive.
        Ok(needs_no_bridge
            && wider.is_reference()
            && (result.is_reference() || returns_variable(env, its)?)
            && (!share_an_owner
                || type_arguments::is_subsignature(env, self, other)?
                || type_arguments::is_subsignature(env, other, self)?))
    }

    /// The declarations that it overrides or implements: those of superclasses, nearest first, and
    /// then those of interfaces. Type variables count as its owner binds them.
    pub fn overridden(&self, env: &Env) -> Result<Vec<Arc<Declaration>>> {
        let own = &self.declaration.holder_type;
        // An inherited method with a body can also implement an interface that its own class lacks.
        let implements_all = !own.is_interface() && !self.modifiers.is_abstract();
        let is_above = |holder: &ClassRef| {
            own != holder.ty()
                && (own.is_subtype_of(holder.ty()) || implements_all && holder.ty().is_interface())
        };
        let mut found =
            self.with_its_signature(env, slice::from_ref(&self.owner.class(env)?), is_above)?;
        found.remove(0);
        Ok(found)
    }

    /// What a class that extends all of `parents` must declare to override this member of one of
    /// them: a declaration for each descriptor, its own first. To the JVM, `compare(String, String)`
    /// and `compare(Object, Object)` are two methods.
    pub fn override_forms(&self, env: &Env, parents: &[ClassRef]) -> Result<Vec<Arc<Declaration>>> {
        let mut forms = Vec::<Arc<Declaration>>::new();
        for form in self.with_its_signature(env, parents, |_| true)? {
            let is_new = !forms.iter().any(|seen| seen.descriptor == form.descriptor);
            if forms.is_empty() || is_new && !has_final_bridge(env, parents, &form)? {
                forms.push(form);
            }
        }
        Ok(forms)
    }

    /// Its own declaration, and then those that share its signature in the wanted supertypes.
    fn with_its_signature(
        &self,
        env: &Env,
        owners: &[ClassRef],
        is_wanted: impl Fn(&ClassRef) -> bool,
    ) -> Result<Vec<Arc<Declaration>>> {
        let mut found = vec![Arc::clone(&self.declaration)];
        for owner in owners.iter().filter(|_| self.declaration.is_virtual()) {
            for other in namesakes(env, owner, &self.declaration.name)? {
                if other.is_virtual()
                    && is_wanted(&other.holder.class(env)?)
                    && self.has_signature_of(env, &Self::new(env, owner, &other)?)?
                    && is_visible_to_any(env, &other, &found)?
                {
                    found.push(other);
                }
            }
        }
        Ok(found)
    }
}

/// Every method called `name` that the class or a supertype declares, nearest first.
pub fn namesakes(env: &Env, class: &ClassRef, name: &str) -> Result<Vec<Arc<Declaration>>> {
    let mut found = Vec::new();
    for holder in supertypes(env, class)? {
        found.extend(declared_methods(env, &holder)?.get(name).into_iter().flatten().cloned());
    }
    Ok(found)
}

/// The bridges in `class` and its supertypes that have the descriptor of `method`, nearest first.
pub fn bridges(env: &Env, class: &ClassRef, method: &Declaration) -> Result<Vec<Arc<Declaration>>> {
    let mut found = namesakes(env, class, &method.name)?;
    found.retain(|other| other.modifiers.is_bridge() && other.descriptor == method.descriptor);
    Ok(found)
}

/// Kotlin and Scala make some bridges final. Such a one already leads to any override.
fn has_final_bridge(env: &Env, parents: &[ClassRef], method: &Declaration) -> Result<bool> {
    for parent in parents {
        if bridges(env, parent, method)?.iter().any(|bridge| bridge.modifiers.is_final()) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A package method is overridden only from its package, or through a method that is. An interface
/// sees only the public methods of `Object`.
fn is_visible_to_any(
    env: &Env,
    method: &Declaration,
    overriders: &[Arc<Declaration>],
) -> Result<bool> {
    if method.modifiers.is_public() {
        return Ok(true);
    }
    for overrider in overriders.iter().filter(|overrider| !overrider.holder_type.is_interface()) {
        if method.modifiers.is_protected()
            || share_a_package(env, &overrider.holder.class(env)?, &method.holder.class(env)?)?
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
