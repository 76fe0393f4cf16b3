//! Functional interfaces (JLS 9.8), which closures implement.

use std::sync::Arc;

use super::{Overload, Scope, declared_methods, memoized, method_names};
use crate::error::Result;
use crate::resolve::fits_loosely;
use crate::types::{ClosureShape, Primitive, Type, TypeKey};
use crate::vm::{ClassRef, Env, Runtime};

/// The methods that a concrete class must write to extend or implement `class`. It has those of
/// `Object` already, unless an abstract class declares them again.
pub fn abstract_methods(env: &Env, class: &ClassRef) -> Result<Vec<Arc<Overload>>> {
    let of_object = declared_methods(env, &Runtime::ready()?.object)?;
    let is_class = !class.ty().is_interface();
    // A private or package method hides an interface's from a wider scope, and does not implement it.
    let inherited = Scope { protected: is_class, ..Scope::default() };
    let of_package = is_class.then_some(Scope { private: true, ..inherited });
    let mut found = Vec::new();
    for name in method_names(env, class)? {
        let is_wanted = |overload: &Arc<Overload>| {
            let is_same = |own: &Arc<super::Declaration>| {
                own.modifiers.is_public() && own.descriptor == overload.declaration.descriptor
            };
            overload.modifiers.is_abstract()
                && (is_class || !of_object.get(&name).into_iter().flatten().any(is_same))
        };
        found.extend(inherited.overloads(env, class, &name)?.into_iter().filter(is_wanted));
        if let Some(scope) = of_package {
            let wider = scope.overloads(env, class, &name)?.into_iter().filter(is_wanted);
            found.extend(
                wider.filter(|it| !(it.modifiers.is_public() || it.modifiers.is_protected())),
            );
        }
    }
    Ok(found)
}

/// The one abstract method of a functional interface, or `None` for any other type.
pub fn single_abstract_method(env: &Env, interface: &ClassRef) -> Result<Option<Arc<Overload>>> {
    if !interface.ty().is_interface() {
        return Ok(None);
    }
    let find = |env: &Env, interface: &ClassRef| {
        let mut methods = abstract_methods(env, interface)?;
        Ok(methods.pop().filter(|_| methods.is_empty()))
    };
    memoized(env, interface, find).cloned()
}

/// The result type of `interface`'s one method, if a closure of this shape can implement it.
pub fn result_for(env: &Env, interface: &Type, shape: ClosureShape) -> Result<Option<Type>> {
    if !interface.is_interface() {
        return Ok(None);
    }
    let class = env.class_for(interface)?;
    let has_arity = |method: &Arc<Overload>| method.parameters.len() == usize::from(shape.arity);
    let Some(method) = single_abstract_method(env, &class)?.filter(has_arity) else {
        return Ok(None);
    };
    let wanted = method.result(env, &class)?;
    let runtime = Runtime::ready()?;
    let primitive =
        Primitive::ALL.into_iter().find(|&kind| TypeKey::primitive(kind) == shape.result);
    let fits = match (&wanted, primitive) {
        // A value is dropped, as that of a lambda's expression statement is.
        (Type::Void, _) => true,
        (_, Some(kind)) => fits_loosely(&Type::Primitive(kind), &wanted, &runtime.boxes),
        _ if shape.result == TypeKey::STRING => runtime.string.ty().is_subtype_of(&wanted),
        _ => shape.result != TypeKey::VOID || wanted.is_reference(),
    };
    Ok(fits.then_some(wanted))
}
