//! Generic signatures, read only where they can change a member's types.
//!
//! A signature that is malformed or names an absent class leaves the erased types in force.

pub(super) mod type_arguments;
mod varargs;

use std::sync::Arc;

use super::{Declaration, memoized};
use crate::error::{Error, Result};
use crate::types::{ClassType, Form, Type};
use crate::vm::{ArrayRef, ClassRef, Env, Local, Operand, Outcome, Raw, Reference, helper};

/// The parameter types as `owner` sees them, if they can differ from the erased ones.
pub(super) fn parameters(
    env: &Env,
    owner: &ClassRef,
    declaration: &Declaration,
) -> Result<Option<Box<[Type]>>> {
    let holder = declaration.holder.class(env)?;
    // No public method of the JDK has a parameter with several bounds that matter.
    let can_differ = declaration.parameter_descriptor().contains(';')
        && (!holder.info().is_jdk || is_substituted(env, owner, &holder)?);
    if !can_differ {
        return Ok(None);
    }
    let read = || {
        helper!(Generics::parameters)
            .call_static(env, [owner.into(), Operand::Local(declaration.find_executable(env)?)])
    };
    let Some(all) = leniently(read())? else { return Ok(None) };
    let parameter =
        |bounds: &Reference| Ok(intersection(elements(env, bounds, |bound| type_of(env, bound))?));
    Ok(Some(elements(env, &all, parameter)?.into()))
}

/// The type with all these bounds. That of a `T[]` has `T`'s bounds on its component too.
fn intersection(mut bounds: Vec<Type>) -> Type {
    if bounds.len() == 1 {
        return bounds.remove(0);
    }
    let components: Option<Vec<Type>> =
        bounds.iter().map(|bound| bound.component().cloned()).collect();
    if let (Some(erasure), Some(components)) = (bounds.first().and_then(Type::class), components) {
        bounds[0] = Type::Class(Arc::new(ClassType {
            key: erasure.key,
            name: erasure.name.clone(),
            canonical_name: erasure.canonical_name.clone(),
            form: Form::Array(intersection(components)),
            ancestors: erasure.ancestors.clone(),
        }));
    }
    Type::Intersection(bounds.into())
}

/// The result type as `owner` sees it, if it can differ from the erased one.
pub(super) fn result(
    env: &Env,
    owner: &ClassRef,
    declaration: &Declaration,
) -> Result<Option<Type>> {
    let read = || {
        helper!(Generics::result)
            .call_static(env, [owner.into(), Operand::Local(declaration.find_executable(env)?)])
    };
    substituted(env, owner, declaration, read)
}

/// A field's type as `owner` sees it, if it can differ from the erased one.
pub(super) fn field(
    env: &Env,
    owner: &ClassRef,
    declaration: &Declaration,
) -> Result<Option<Type>> {
    let holder = declaration.holder.class(env)?;
    let read = || {
        helper!(Generics::field)
            .call_static(env, [owner.into(), (&holder).into(), Operand::Text(&declaration.name)])
    };
    substituted(env, owner, declaration, read)
}

/// For `<T> m(T a, int b, T... c)`, which parameters are a `T`. `None` for other varargs methods.
pub(super) fn sharing_varargs_variable(
    env: &Env,
    owner: &ClassRef,
    declaration: &Declaration,
) -> Result<Option<Vec<bool>>> {
    let read = || {
        helper!(GenericOverloads::sharingVarargsVariable)
            .call_static(env, [owner.into(), Operand::Local(declaration.find_executable(env)?)])
    };
    let Some(flags) = leniently(read())? else { return Ok(None) };
    let flags = ArrayRef::expect(env, &flags)?;
    let mut sharing = vec![false; flags.len()];
    Raw::BOOLEAN.read(flags, 0, &mut sharing).map(|()| Some(sharing))
}

/// The result's type and then each parameter's, as the source wrote them: `E`, `T[]`.
pub(super) fn written_types(env: &Env, declaration: &Declaration) -> Result<Vec<String>> {
    let read = || {
        helper!(Generics::written)
            .call_static(env, [Operand::Local(declaration.find_executable(env)?)])
    };
    let text = Outcome::from(leniently(read())?).text(env)?.unwrap_or_default();
    Ok(text.split_terminator(';').map(str::to_owned).collect())
}

/// Whether the result is a type variable, or an array of one.
pub(super) fn returns_variable(env: &Env, declaration: &Declaration) -> Result<bool> {
    let ask = || {
        helper!(Generics::returnsVariable)
            .call_static(env, [Operand::Local(declaration.find_executable(env)?)])
    };
    is_confirmed(ask())
}

fn substituted<'e>(
    env: &'e Env,
    owner: &ClassRef,
    declaration: &Declaration,
    read: impl FnOnce() -> Result<Outcome<'e>>,
) -> Result<Option<Type>> {
    let can_differ = declaration.descriptor.ends_with(';') && !declaration.modifiers.is_static();
    if !(can_differ && is_substituted(env, owner, &declaration.holder.class(env)?)?) {
        return Ok(None);
    }
    leniently(read())?.map(|class| type_of(env, &class)).transpose()
}

fn is_substituted(env: &Env, owner: &ClassRef, holder: &ClassRef) -> Result<bool> {
    Ok(owner != holder && is_generic(env, holder)?)
}

/// Whether the class has type variables: its own, or those of a class that it is inner to.
pub(super) fn is_generic(env: &Env, class: &ClassRef) -> Result<bool> {
    let ask = |env: &Env, class: &ClassRef| {
        is_confirmed(helper!(Generics::hasVariables).call_static(env, [class.into()]))
    };
    memoized(env, class, ask).copied()
}

/// Java's answer, or no if the signature is unreadable.
fn is_confirmed(answer: Result<Outcome<'_>>) -> Result<bool> {
    match answer {
        Err(error) if is_unreadable(&error) => Ok(false),
        answer => Ok(answer?.bits() != 0),
    }
}

fn leniently(read: Result<Outcome<'_>>) -> Result<Option<Local<'_>>> {
    match read {
        Err(error) if is_unreadable(&error) => Ok(None),
        read => read.map(Outcome::into_local),
    }
}

pub(super) fn is_unreadable(error: &Error) -> bool {
    // A class of the JDK that failed to initialize says nothing about the signature.
    let message = error.exception().and_then(|thrown| thrown.message()).unwrap_or_default();
    let is_broken = message.starts_with("Could not initialize class")
        || error.is_thrown("java.lang.ExceptionInInitializerError");
    (error.is_class_missing() && !is_broken) || error.is_thrown("java.lang.Exception")
}

fn elements<T>(
    env: &Env,
    array: &Reference,
    read: impl Fn(&Reference) -> Result<T>,
) -> Result<Vec<T>> {
    let array = ArrayRef::expect(env, array)?;
    (0..array.len()).map(|index| read(&*Outcome::from(array.get(index)?).expect_local()?)).collect()
}

fn type_of(env: &Env, class: &Reference) -> Result<Type> {
    Ok(env.as_class(class)?.map_or(Type::Null, |class| class.ty().clone()))
}
