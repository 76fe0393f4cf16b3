//! What resolution decides for one call site, ready to run again.

use std::sync::{Arc, OnceLock};

use super::cold::Path;
use super::contracts::Contract;
use crate::class::{Overload, OverloadChoice, Scope};
use crate::error::{Result, error};
use crate::resolve::Phase;
use crate::sync::hash_text;
use crate::types::Type;
use crate::vm::{ClassRef, Env, Heat, Operand, WeakClass};

/// What a member is called on, which some members do not allow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ReceiverKind {
    Class,
    Object,
    /// Only chosen, not called.
    Unknown,
}

/// A method's name with its first and last eight bytes and its hash, which for a literal the
/// compiler works out.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    pub text: &'a str,
    pub ends: [u64; 2],
    pub hash: u64,
}

impl<'a> Name<'a> {
    #[inline(always)]
    pub fn new(text: &'a str) -> Self {
        let ends = match (text.as_bytes().first_chunk(), text.as_bytes().last_chunk()) {
            (Some(first), Some(last)) => [u64::from_le_bytes(*first), u64::from_le_bytes(*last)],
            _ => [text.bytes().fold(0, |word, byte| word << 8 | u64::from(byte)), 0],
        };
        Self { text, ends, hash: hash_text(text) }
    }

    /// Whether it is `other`, whose `ends` are given. A name of up to 16 bytes is fully compared by its
    /// first and last eight.
    #[inline(always)]
    pub fn is(self, other: &str, ends: &[u64; 2]) -> bool {
        (self.ends[0], self.ends[1], self.text.len()) == (ends[0], ends[1], other.len())
            && (other.len() <= size_of_val(ends) || self.text == other)
    }
}

/// One overload, and the class that it was found on.
#[derive(Clone, Debug)]
pub struct Pinned {
    pub class: ClassRef,
    pub overload: Arc<Overload>,
    /// Whether arguments must be of exactly the parameters' types.
    pub is_exact: bool,
}

/// What a call knows beyond the classes of its receiver and arguments.
pub trait Narrowing: std::fmt::Debug {
    /// Takes overloads out of the choice, and narrows parameters and arguments.
    fn apply(&self, rivals: &mut Vec<Arc<Overload>>, arguments: &mut [Type]) -> Result<()>;
}

/// Which member a call asks for.
#[derive(Clone, Copy, Debug)]
pub enum Selector<'a> {
    Named(Name<'a>, Scope, ReceiverKind),
    Pinned(&'a Pinned, Path, ReceiverKind),
    /// The number tells the narrowing from others for the same class and name, in 52 bits.
    Narrowed(Name<'a>, &'a dyn Narrowing, u64, ReceiverKind),
}

impl<'a> Selector<'a> {
    /// A name and a number that together tell this selector from all others.
    #[inline(always)]
    pub fn identity(self) -> (Name<'a>, u64) {
        match self {
            Self::Named(name, scope, kind) => (name, scope.bits() | (kind as u64) << 8),
            Self::Narrowed(name, _, serial, kind) => (name, 2 | (kind as u64) << 8 | serial << 12),
            Self::Pinned(pinned, path, kind) => {
                let flags = u64::from(pinned.is_exact) | (kind as u64) << 8 | (path as u64) << 10;
                (
                    Name { text: "", ends: [0; 2], hash: 0 },
                    flags | (pinned.overload.serial + 1) << 12,
                )
            }
        }
    }
}

#[derive(Debug)]
pub struct Plan {
    pub heat: Heat,
    pub overload: Arc<Overload>,
    /// For a varargs call, the component of the array that its last arguments go into.
    pub packed: Option<WeakClass>,
    pub path: Path,
    pub is_polymorphic: bool,
    /// Set if only parts of the slices need cross.
    pub contract: Option<Box<Contract>>,
    declared_result: OnceLock<WeakClass>,
}

impl Plan {
    /// `class` is the receiver's, or the one that a static method or constructor is called on.
    pub fn make(
        env: &Env,
        class: &ClassRef,
        selector: Selector<'_>,
        operands: &[Operand<'_>],
    ) -> Result<Self> {
        let mut arguments: Vec<Type> =
            operands.iter().map(|operand| operand.static_type(env)).collect::<Result<_>>()?;
        let (choice, path) = match selector {
            Selector::Named(name, scope, _) => {
                (OverloadChoice::by_name(env, class, name.text, scope, arguments)?, Path::Direct)
            }
            Selector::Narrowed(Name { text, .. }, narrowing, ..) => {
                let scope = Scope::default();
                let mut rivals = scope.rivals(env, class, text)?;
                narrowing.apply(&mut rivals, &mut arguments)?;
                (
                    OverloadChoice::with_generics(env, class, text, scope, rivals, arguments)?,
                    Path::Direct,
                )
            }
            Selector::Pinned(pinned, path, kind) => {
                pinned.check(class, path, kind)?;
                let Pinned { class, overload, is_exact } = pinned;
                let (name, only) = (&overload.declaration.name, vec![Arc::clone(overload)]);
                let scope = Scope { exact: *is_exact, ..Scope::default() };
                (OverloadChoice::erased(env, class, name, scope, only, arguments)?, path)
            }
        };
        let (overload, phase) = choice.winner(env)?;
        if let Selector::Named(_, _, kind) | Selector::Narrowed(.., kind) = selector {
            check_use(class, overload, kind)?;
        }
        let packed = (phase == Phase::Varargs)
            .then(|| overload.varargs_component(env, &choice.arguments))
            .transpose()?;
        let needs_caller = path == Path::Direct && overload.is_caller_sensitive;
        let contract = match path {
            Path::Reflective => None,
            _ => Contract::of(env, class, overload, operands)?.map(Box::new),
        };
        Ok(Self {
            contract,
            heat: Heat::default(),
            overload: Arc::clone(overload),
            packed: packed.as_ref().map(ClassRef::downgrade),
            path: if needs_caller { Path::Reflective } else { path },
            is_polymorphic: super::polymorphic::is_polymorphic(overload),
            declared_result: OnceLock::new(),
        })
    }

    /// The parameters that take one argument each: all but the array of a varargs call.
    #[inline(always)]
    pub fn fixed_parameters(&self) -> &[Type] {
        let all = &self.overload.parameters;
        &all[..all.len() - usize::from(self.packed.is_some())]
    }

    /// Why a call that does not take the direct path can have no adapter.
    pub fn why_cold(&self) -> &'static str {
        match self.path {
            Path::Direct => "its signature is polymorphic",
            Path::Reflective if self.overload.is_caller_sensitive => "it looks at its caller",
            Path::Reflective => "`invoke` goes through reflection",
            Path::Super => "it passes over an override",
        }
    }

    /// The class that javac gives the result of this call on `class`.
    #[inline]
    pub fn declared_result(&self, env: &Env, class: &ClassRef) -> Result<ClassRef> {
        if let Some(known) = self.declared_result.get() {
            return known.class(env);
        }
        let result = env.class_for(&self.overload.result(env, class)?)?;
        self.declared_result.get_or_init(|| result.downgrade());
        Ok(result)
    }
}

impl Pinned {
    /// Refuses a call on `given` that this overload cannot take, whatever the arguments.
    fn check(&self, given: &ClassRef, path: Path, kind: ReceiverKind) -> Result<()> {
        let (overload, holder) = (&self.overload, &self.overload.declaration.holder_type);
        let kind = if overload.modifiers.is_static() { ReceiverKind::Class } else { kind };
        check_use(&self.class, overload, kind)?;
        if !given.ty().is_subtype_of(holder) {
            let (given, holder) = (given.name(), holder.name());
            let loader =
                if given == holder { ", since it comes from another class loader" } else { "" };
            return Err(error!(
                NoMatch,
                "{given} is not a receiver for {holder}.{overload}{loader}"
            ));
        }
        if path == Path::Super && overload.modifiers.is_abstract() {
            let holder = holder.name();
            return Err(error!(
                NoMatch,
                "{holder}.{overload} is abstract, so it has no body to call"
            ));
        }
        Ok(())
    }
}

/// Refuses what javac refuses after it has chosen the method (JLS 15.9.1 and 15.12.3).
fn check_use(class: &ClassRef, overload: &Overload, kind: ReceiverKind) -> Result<()> {
    let (name, modifiers) = (class.ty().canonical_name(), class.info().modifiers);
    let is_constructor = overload.declaration.is_constructor();
    match kind {
        ReceiverKind::Object if is_constructor => {
            Err(error!(NoMatch, "{overload} is a constructor, so it takes no receiver"))
        }
        ReceiverKind::Class if is_constructor && modifiers.is_enum() => {
            Err(error!(Inaccessible, "{name} is an enum, so it cannot be constructed"))
        }
        ReceiverKind::Class if is_constructor && modifiers.is_abstract() => Err(error!(
            NoMatch,
            "{name} is abstract, so it cannot be constructed; extend it with Class::implementation"
        )),
        ReceiverKind::Class if !is_constructor && !overload.modifiers.is_static() => {
            Err(error!(NoMatch, "{name}.{overload} is not static; call it on an object"))
        }
        ReceiverKind::Object
            if overload.modifiers.is_static()
                && overload.declaration.holder_type.is_interface() =>
        {
            Err(error!(
                NoMatch,
                "{name}.{overload} is a static method of an interface; call it on the class"
            ))
        }
        _ => Ok(()),
    }
}
