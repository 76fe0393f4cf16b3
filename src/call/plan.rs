//! What resolution decides for one call site, ready to run again.

use std::sync::Arc;

use crate::class::{Overload, OverloadChoice, Scope};
use crate::error::{Result, error};
use crate::resolve::Phase;
use crate::types::Type;
use crate::vm::{ClassRef, Env, Operand, WeakClass};

/// How a member is being used, which some members do not allow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Use {
    OnClass,
    OnObject,
    /// Only chosen, not called.
    Unknown,
}

/// A method's name with its first and last eight bytes, which for a literal the compiler works out.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    pub text: &'a str,
    pub words: [u64; 2],
}

impl<'a> Name<'a> {
    #[inline(always)]
    pub fn new(text: &'a str) -> Self {
        let words = match (text.as_bytes().first_chunk(), text.as_bytes().last_chunk()) {
            (Some(first), Some(last)) => [u64::from_le_bytes(*first), u64::from_le_bytes(*last)],
            _ => [text.bytes().fold(0, |word, byte| word << 8 | u64::from(byte)), 0],
        };
        Self { text, words }
    }
}

/// Which member a call asks for.
#[derive(Clone, Copy, Debug)]
pub enum Selector<'a> {
    Named(Name<'a>, Scope, Use),
    Pinned(&'a Arc<Overload>, Scope),
}

impl<'a> Selector<'a> {
    /// A name and a number that together tell this selector from all others.
    #[inline(always)]
    pub fn identity(self) -> (Name<'a>, u64) {
        match self {
            Self::Named(name, scope, usage) => (name, scope.bits() | (usage as u64) << 8),
            Self::Pinned(overload, scope) => {
                (Name::new(""), scope.bits() | (overload.serial + 1) << 12)
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub overload: Arc<Overload>,
    /// For a varargs call, the component of the array that its last arguments go into.
    pub packed: Option<WeakClass>,
    /// Whether the operands may be offered to JNI as they are.
    pub is_direct: bool,
    pub is_polymorphic: bool,
}

impl Plan {
    pub fn make(
        env: &Env,
        class: &ClassRef,
        selector: Selector<'_>,
        operands: &[Operand<'_>],
    ) -> Result<Self> {
        let arguments: Vec<Type> =
            operands.iter().map(|operand| operand.static_type(env)).collect::<Result<_>>()?;
        let choice = match selector {
            Selector::Named(name, scope, _) => {
                OverloadChoice::by_name(env, class, name.text, scope, arguments)?
            }
            Selector::Pinned(overload, scope) => OverloadChoice::erased(
                env,
                class,
                &overload.declaration.name,
                scope,
                vec![Arc::clone(overload)],
                arguments,
            )?,
        };
        let (overload, phase) = choice.winner(env)?;
        if let Selector::Named(_, _, usage) = selector {
            check_use(class, overload, usage)?;
        }
        let packed = (phase == Phase::Varargs)
            .then(|| overload.varargs_component(env, &choice.arguments))
            .transpose()?;
        let is_polymorphic = super::polymorphic::is_polymorphic(overload);
        Ok(Self {
            overload: Arc::clone(overload),
            is_direct: packed.is_none() && !overload.is_caller_sensitive && !is_polymorphic,
            is_polymorphic,
            packed: packed.as_ref().map(ClassRef::downgrade),
        })
    }
}

/// Refuses what javac refuses after it has chosen the method (JLS 15.9.1 and 15.12.3).
pub fn check_use(class: &ClassRef, overload: &Overload, usage: Use) -> Result<()> {
    let (name, modifiers) = (class.ty().canonical_name(), class.info().modifiers);
    let is_constructor = overload.declaration.is_constructor();
    match usage {
        Use::OnObject if is_constructor => {
            Err(error!(NoMatch, "{overload} is a constructor, so it takes no receiver"))
        }
        Use::OnClass if is_constructor && modifiers.is_enum() => {
            Err(error!(Inaccessible, "{name} is an enum, so it cannot be constructed"))
        }
        Use::OnClass if is_constructor && modifiers.is_abstract() => {
            Err(error!(NoMatch, "{name} is abstract, so it cannot be constructed"))
        }
        Use::OnClass if !is_constructor && !overload.modifiers.is_static() => {
            Err(error!(NoMatch, "{name}.{overload} is not static; call it on an object"))
        }
        Use::OnObject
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
