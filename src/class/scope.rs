//! Which of a class's members a lookup considers.

use std::sync::Arc;

use super::method_map::{candidates, members};
use super::{Access, Declaration, Overload, access, synthetic};
use crate::error::Result;
use crate::vm::{ClassRef, Env};

/// Which members are considered. The default is what Java source on the class path would see.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scope {
    /// Adds those that are not public, where `setAccessible` would allow them.
    pub private: bool,
    /// Adds the protected ones, as a subclass sees them, whatever their module.
    pub protected: bool,
    /// Adds the public ones that a compiler made and hid from Java source.
    pub synthetic: bool,
    pub exact: bool,
    pub declared: bool,
    pub static_only: bool,
    /// Whether the caller drops a `NoMatch` unread, so that none need be explained.
    pub is_probe: bool,
}

impl Scope {
    /// How many values [`Self::reach`] has.
    pub(super) const REACHES: usize = 4;

    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.reach() as u64
            | u64::from(self.synthetic) << 2
            | u64::from(self.exact) << 3
            | u64::from(self.declared) << 4
            | u64::from(self.static_only) << 5
    }

    /// A number for the options that widen access, under which members are cached.
    #[inline(always)]
    pub(super) fn reach(self) -> usize {
        usize::from(self.private) | usize::from(self.protected) << 1
    }

    /// The methods called `name`, as the class binds their type variables.
    pub fn overloads(self, env: &Env, class: &ClassRef, name: &str) -> Result<Vec<Arc<Overload>>> {
        self.complete(env, class, name, &members(env, class, name, self)?)
    }

    /// The overloads that a call of `name` on the class chooses among.
    pub fn rivals(self, env: &Env, class: &ClassRef, name: &str) -> Result<Vec<Arc<Overload>>> {
        self.complete(env, class, name, &candidates(env, class, name, self)?)
    }

    /// Applies the options that do not concern access to the members called `name`.
    pub(super) fn complete(
        self,
        env: &Env,
        class: &ClassRef,
        name: &str,
        members: &[Arc<Overload>],
    ) -> Result<Vec<Arc<Overload>>> {
        let mut found = members.to_vec();
        if self.synthetic {
            found.extend(synthetic::listed(env, class, name)?);
        }
        found.retain(|overload| self.admits(class, &overload.declaration));
        Ok(found)
    }

    pub fn admits(self, class: &ClassRef, declaration: &Declaration) -> bool {
        (!self.declared || declaration.holder.key() == class.key())
            && (!self.static_only || declaration.modifiers.is_static())
    }

    /// Whether the access rules let this scope use `member` of the class whose supertypes are
    /// `family`. A member of a hidden class can be named through any subtype that is not hidden.
    pub(super) fn can_use(
        self,
        env: &Env,
        member: &Declaration,
        family: &[ClassRef],
    ) -> Result<bool> {
        if !(member.modifiers.is_public() || self.protected && member.modifiers.is_protected()) {
            return Ok(self.private && access(env, &member.holder.class(env)?)? == Access::Open);
        }
        for class in family.iter().filter(|class| class.ty().is_subtype_of(&member.holder_type)) {
            if access(env, class)? > Access::Hidden {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
