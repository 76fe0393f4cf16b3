//! The methods of one name that are members of a class (JLS 8.4.8 and 9.4.1), each counted once.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use parking_lot::RwLock;

use super::declared::{Kind, declared};
use super::{Access, Declaration, Overload, Scope, access, generics, supertypes};
use crate::error::Result;
use crate::types::{CONSTRUCTOR, Modifiers, Type};
use crate::vm::{ClassRef, Env};

pub type Overloads = Arc<[Arc<Overload>]>;

/// The methods of one name, fewest parameters first.
#[derive(Clone)]
struct Namesakes {
    members: Overloads,
    /// What a call chooses among, which differs from the members only in a generic class.
    candidates: Overloads,
}

/// The methods of each name, for each reach of a scope.
#[derive(Default)]
struct MethodMap([RwLock<HashMap<Box<str>, Namesakes>>; Scope::REACHES]);

/// How a class's type variables and those of its supertypes are read.
#[derive(Clone, Copy, PartialEq)]
enum View {
    Substituted,
    Raw,
}

/// The members called `name`, each override counted once. `private` adds those that are not
/// public, where `setAccessible` would allow them.
pub fn overloads(env: &Env, class: &ClassRef, name: &str, private: bool) -> Result<Overloads> {
    members(env, class, name, Scope { private, ..Scope::default() })
}

/// The members called `name` that are within the scope's reach, before it filters them.
pub(super) fn members(env: &Env, class: &ClassRef, name: &str, scope: Scope) -> Result<Overloads> {
    Ok(namesakes(env, class, name, scope)?.members)
}

/// What a call of `name` chooses among. An object has no type arguments, so a generic class is a
/// raw type here, and all that it inherits is erased (JLS 4.8).
pub(super) fn candidates(
    env: &Env,
    class: &ClassRef,
    name: &str,
    scope: Scope,
) -> Result<Overloads> {
    Ok(namesakes(env, class, name, scope)?.candidates)
}

fn namesakes(env: &Env, class: &ClassRef, name: &str, scope: Scope) -> Result<Namesakes> {
    let map = &class.cache::<MethodMap>().0[scope.reach()];
    if let Some(namesakes) = map.read().get(name) {
        return Ok(namesakes.clone());
    }
    let (members, depends_on_view) = collect(env, class, name, scope, View::Substituted)?;
    let candidates = match depends_on_view && generics::is_generic(env, class)? {
        true => collect(env, class, name, scope, View::Raw)?.0,
        false => Arc::clone(&members),
    };
    let namesakes = Namesakes { members, candidates };
    // Names that the class lacks are not kept, since there is no end of them.
    if namesakes.members.is_empty() {
        return Ok(namesakes);
    }
    Ok(map.write().entry(name.into()).or_insert(namesakes).clone())
}

/// The name of each method that the class or a supertype declares, whether it can be called or not.
pub fn method_names(env: &Env, class: &ClassRef) -> Result<BTreeSet<Box<str>>> {
    let mut names = BTreeSet::new();
    for holder in supertypes(env, class)? {
        names.extend(declared(env, &holder, Kind::Methods)?.keys().cloned());
    }
    Ok(names)
}

/// What the class declares or could inherit under `name`, nearest first.
pub(super) fn declarations(
    env: &Env,
    class: &ClassRef,
    family: &[ClassRef],
    name: &str,
) -> Result<Vec<Arc<Declaration>>> {
    let (holders, kind) = if name == CONSTRUCTOR {
        (std::slice::from_ref(class), Kind::Constructors)
    } else {
        (family, Kind::Methods)
    };
    let mut found = Vec::new();
    for holder in holders {
        let is_member = |declaration: &&Arc<Declaration>| {
            let modifiers = declaration.modifiers;
            let stays_in_interface =
                holder.ty().is_interface() && modifiers.is_static() && holder != class;
            let is_not_for_interface =
                class.ty().is_interface() && !holder.ty().is_interface() && !modifiers.is_public();
            !(stays_in_interface || is_not_for_interface)
        };
        found.extend(
            declared(env, holder, kind)?.get(name).into_iter().flatten().filter(is_member).cloned(),
        );
    }
    Ok(found)
}

/// The overloads, and whether a type variable had any part in them.
fn collect(
    env: &Env,
    class: &ClassRef,
    name: &str,
    scope: Scope,
    view: View,
) -> Result<(Overloads, bool)> {
    let mut depends_on_view = false;
    let family = supertypes(env, class)?;
    let mut members: Vec<Overload> = Vec::new();
    for declaration in declarations(env, class, &family, name)? {
        // In the JDK, two methods that differ only in their results are always one.
        let is_repeat = |member: &Overload| match class.info().is_jdk {
            true => member.declaration.parameter_descriptor() == declaration.parameter_descriptor(),
            false => member.declaration.descriptor == declaration.descriptor,
        };
        // Bridges are synthetic. What a bridge leads to is found in its own right, and JNI can
        // call that even in a superclass that is not public.
        if declaration.modifiers.is_synthetic() || members.iter().any(is_repeat) {
            continue;
        }
        if name == "clone" && class.ty().component().is_some() {
            members.push(Overload {
                modifiers: Modifiers::PUBLIC,
                ..Overload::new(env, class, &declaration)?
            });
            continue;
        }
        if !scope.can_use(env, &declaration, &family)? {
            continue;
        }
        let holder = declaration.holder.class(env)?;
        let mut overload = Overload::new(env, class, &declaration)?;
        depends_on_view |= !overload.is_erased();
        if view == View::Raw
            && !declaration.modifiers.is_static()
            && generics::is_generic(env, &holder)?
        {
            overload = overload.into_erased();
        }
        if !is_overridden(env, &overload, &members)?
            && !is_passed_over(env, &family, &holder, &declaration)?
        {
            members.push(overload);
        }
    }
    Overload::mark_lookalikes(&mut members, &[]);
    members
        .sort_by_cached_key(|member| (member.parameters.len(), member.signature(Type::short_name)));
    Ok((members.into_iter().map(Arc::new).collect(), depends_on_view))
}

/// Two methods of one class stay two, even where substitution makes them alike.
fn is_overridden(env: &Env, overload: &Overload, nearer: &[Overload]) -> Result<bool> {
    for member in nearer {
        if member.declaration.holder_type != overload.declaration.holder_type
            && member.has_signature_of(env, overload)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// javac takes a concrete class to implement its interfaces, and looks only into those that have
/// default methods. That shows where a raw supertype makes an abstract method look unimplemented.
fn is_passed_over(
    env: &Env,
    family: &[ClassRef],
    holder: &ClassRef,
    declaration: &Declaration,
) -> Result<bool> {
    let class = &family[0];
    let is_unfinished = |class: &&ClassRef| {
        class.info().modifiers.is_abstract() || class.info().modifiers.is_enum()
    };
    if !holder.ty().is_interface()
        || !declaration.modifiers.is_abstract()
        || class.ty().is_interface()
    {
        return Ok(false);
    }
    for unfinished in family.iter().take_while(is_unfinished) {
        for interface in &unfinished.info().interfaces {
            if interface.class(env)?.ty().is_subtype_of(holder.ty()) {
                return Ok(false);
            }
        }
    }
    let is_default = |method: &Arc<Declaration>| {
        !(method.modifiers.is_abstract()
            || method.modifiers.is_static()
            || method.modifiers.is_private())
    };
    // A class that source code cannot name may have nothing but the interface to be called through.
    let can_be_named = class.info().modifiers.is_public() && access(env, class)? > Access::Hidden;
    Ok(can_be_named && !declared(env, holder, Kind::Methods)?.values().flatten().any(is_default))
}
