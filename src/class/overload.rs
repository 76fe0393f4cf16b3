//! One method or constructor, as a member of one class.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{Access, Declaration, Scope, access, caller_sensitive, generics};
use crate::error::Result;
use crate::resolve::Candidate;
use crate::types::{Modifiers, Type};
use crate::vm::{ClassRef, Env, WeakClass};

#[derive(Clone, Debug)]
pub struct Overload {
    pub declaration: Arc<Declaration>,
    /// The class that it is a member of, which may have inherited it.
    pub owner: WeakClass,
    /// The declaration's, except that an array's `clone` is public.
    pub modifiers: Modifiers,
    /// The parameter types of the descriptor.
    pub erased: Box<[Type]>,
    /// The parameter types with the type variables that the class has bound substituted.
    pub parameters: Box<[Type]>,
    /// Whether it needs a Java caller.
    pub is_caller_sensitive: bool,
    /// Whether Java's access rules keep it from being called. No lookup finds such an overload.
    pub is_locked: bool,
    /// Whether its name and parameters would not pin it, so that it is written with its result.
    pub has_lookalike: bool,
    /// Never the same for two overloads.
    pub serial: u64,
}

impl Overload {
    pub fn new(env: &Env, owner: &ClassRef, declaration: &Arc<Declaration>) -> Result<Self> {
        static NEXT_SERIAL: AtomicU64 = AtomicU64::new(0);
        let holder = declaration.holder.class(env)?;
        let names = declaration.parsed()?.parameters;
        let erased: Box<[Type]> =
            names.iter().map(|name| holder.resolve_type(env, name)).collect::<Result<_>>()?;
        let parameters =
            generics::parameters(env, owner, declaration)?.unwrap_or_else(|| erased.clone());
        let is_caller_sensitive =
            holder.info().is_jdk && caller_sensitive::is_listed(holder.name(), &declaration.name);
        Ok(Self {
            declaration: Arc::clone(declaration),
            owner: owner.downgrade(),
            modifiers: declaration.modifiers,
            erased,
            parameters,
            is_caller_sensitive,
            is_locked: false,
            has_lookalike: false,
            serial: NEXT_SERIAL.fetch_add(1, Ordering::Relaxed),
        })
    }

    /// Whether its parameters take all that their erased types take.
    pub(super) fn is_erased(&self) -> bool {
        self.parameters == self.erased
            && !self.parameters.iter().any(|ty| matches!(ty, Type::Intersection(_)))
    }

    /// As a member of a raw type.
    pub(super) fn into_erased(self) -> Self {
        Self { parameters: self.erased.clone(), ..self }
    }

    /// Any declaration as a member of its own class, locked unless a lookup could call it.
    pub fn inspected(
        env: &Env,
        holder: &ClassRef,
        declaration: &Arc<Declaration>,
        private: bool,
    ) -> Result<Arc<Self>> {
        let synthetic = declaration.modifiers.is_synthetic();
        let scope = Scope { private, synthetic, ..Scope::default() };
        let members = scope.overloads(env, holder, &declaration.name)?;
        if let Some(member) =
            members.iter().find(|member| Arc::ptr_eq(&member.declaration, declaration))
        {
            return Ok(Arc::clone(member));
        }
        let overload = Self::new(env, holder, declaration)?;
        let is_locked =
            !declaration.modifiers.is_public() || access(env, holder)? == Access::Hidden;
        Ok(Arc::new(Self { is_locked, ..overload }))
    }

    /// Marks each overload whose parameters read like those of another, or of one of `rivals`.
    pub(super) fn mark_lookalikes(overloads: &mut [Self], rivals: &[Arc<Self>]) {
        let read_alike =
            |a: &[Type], b: &[Type]| a.iter().map(Type::name).eq(b.iter().map(Type::name));
        for index in 0..overloads.len() {
            let own = &overloads[index];
            // A pin prefers a declared type to one that a variable stands for.
            let wins_the_pin = |other: &Self| {
                read_alike(&own.parameters, &other.erased)
                    || read_alike(&own.parameters, &other.parameters)
                        && own.parameters != own.erased
            };
            let all = overloads.iter().chain(rivals.iter().map(Arc::as_ref));
            let has_lookalike = &*own.declaration.name == "new"
                || own.modifiers.is_bridge() && !rivals.is_empty()
                || all.filter(|other| other.serial != own.serial).any(wins_the_pin);
            overloads[index].has_lookalike = has_lookalike;
        }
    }

    /// Whether the two are members of one class whose descriptors differ in the result alone.
    pub(super) fn differs_only_in_result(&self, other: &Self) -> bool {
        let (own, its) = (&self.declaration, &other.declaration);
        self.owner.key() == other.owner.key()
            && own.parameter_descriptor() == its.parameter_descriptor()
            && own.descriptor != its.descriptor
    }

    pub fn candidate(&self) -> Candidate<'_> {
        let is_of_interface =
            self.declaration.holder_type.is_interface() && !self.modifiers.is_static();
        Candidate {
            parameters: &self.parameters,
            is_varargs: self.modifiers.is_varargs(),
            yields: self.modifiers.is_abstract() || is_of_interface,
        }
    }

    /// The result type of the descriptor, or the class that a constructor makes.
    pub fn erased_result(&self, env: &Env) -> Result<Type> {
        match self.declaration.parsed()?.result {
            Some(name) if !self.declaration.is_constructor() => {
                self.declaration.holder.class(env)?.resolve_type(env, &name)
            }
            _ => Ok(self.declaration.holder_type.clone()),
        }
    }

    /// The result type as `owner` sees it.
    pub fn result(&self, env: &Env, owner: &ClassRef) -> Result<Type> {
        if owner.ty().component().is_some() && &*self.declaration.name == "clone" {
            return Ok(owner.ty().clone());
        }
        generics::result(env, owner, &self.declaration)?.map_or_else(|| self.erased_result(env), Ok)
    }

    /// Writes `name(int, String...)`, with each type as `name_of` gives it. One with a lookalike
    /// is written as its descriptor has it: `name(java.util.List): int`.
    pub fn signature(&self, name_of: impl Fn(&Type) -> &str) -> String {
        let parameters = if self.has_lookalike { &self.erased } else { &self.parameters };
        let mut names: Vec<String> = parameters.iter().map(|ty| name_of(ty).to_owned()).collect();
        if let Some(last) =
            names.last_mut().filter(|last| self.modifiers.is_varargs() && last.ends_with("[]"))
        {
            last.replace_range(last.len() - 2.., "...");
        }
        let name = if self.declaration.is_constructor() {
            name_of(&self.declaration.holder_type)
        } else {
            &self.declaration.name
        };
        let result = self.has_lookalike.then(|| self.declaration.parsed().ok()?.result).flatten();
        let result = result.map_or(String::new(), |result| format!(": {result}"));
        format!("{name}({}){result}", names.join(", "))
    }
}

impl fmt::Display for Overload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.signature(Type::short_name))
    }
}
