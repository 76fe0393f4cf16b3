//! A class's supertypes, and how far code on the class path can reach into each.

use std::cmp::Reverse;

use super::memoized;
use crate::error::Result;
use crate::vm::{ClassRef, Env, Runtime, helper};

/// The class and everything above it, each before its own supertypes. Classes come before
/// interfaces, since a class's method wins over a default; but an interface's `Object` comes last.
pub fn supertypes(env: &Env, class: &ClassRef) -> Result<Vec<ClassRef>> {
    let mut all = vec![class.clone()];
    while let Some(superclass) = all.last().and_then(|last| last.info().superclass.clone()) {
        all.push(superclass.class(env)?);
    }
    let classes = all.len();
    let mut next = 0;
    while let Some(current) = all.get(next).cloned() {
        for interface in &current.info().interfaces {
            if !all.iter().any(|seen| seen.key() == interface.key()) {
                all.push(interface.class(env)?);
            }
        }
        next += 1;
    }
    // An interface has more ancestors than any that it extends.
    all[classes..].sort_by_key(|interface| {
        Reverse(interface.ty().class().map(|class| class.ancestors.len()))
    });
    if class.ty().is_interface() {
        all.push(Runtime::ready()?.object.clone());
    }
    Ok(all)
}

/// What code on the class path may do with a class's members.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    /// Nothing: the class is not public, or its package is not exported.
    Hidden,
    /// Use the public ones.
    Public,
    /// Use them all, as `setAccessible` would allow.
    Open,
}

pub fn access(env: &Env, class: &ClassRef) -> Result<Access> {
    let ask = |env: &Env, class: &ClassRef| {
        Ok(match helper!(Members::access).call_static(env, [class.into()])?.bits() {
            0 => Access::Hidden,
            1 => Access::Public,
            _ => Access::Open,
        })
    };
    memoized(env, class, ask).copied()
}
