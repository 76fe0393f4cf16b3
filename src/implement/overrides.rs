//! Decides which methods a generated class declares, and refuses what javac would refuse.

use std::slice;
use std::sync::Arc;

use super::class_file::{Bridge, SCALA_UNIT};
use super::parent::{Parent, split};
use crate::class::functional::abstract_methods;
use crate::class::{Declaration, Overload, Scope, declared_methods, namesakes, pin, supertypes};
use crate::error::{Error, ErrorKind, Result, error, excerpt};
use crate::handle::Class;
use crate::types::{Modifiers, Primitive, TypeName};
use crate::vm::Env;

/// What an implementation asks for, apart from its supertypes and the closures themselves.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Request {
    pub methods: Vec<RequestedMethod>,
    pub is_partial: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct RequestedMethod {
    /// The name or signature that the closure was given for.
    pub text: String,
    pub arity: u8,
    /// The primitive that the closure returns, if it returns one.
    pub returns: Option<Primitive>,
}

/// An inherited method that the class replaces.
pub(super) struct Override {
    pub method: Arc<Overload>,
    /// A declaration for each descriptor that the method has, its own first.
    pub forms: Vec<Arc<Declaration>>,
}

#[derive(Default)]
pub(super) struct Overrides {
    /// One for each closure, in their order, and then those of a partial class that have none.
    pub methods: Vec<Override>,
    pub bridges: Vec<Bridge>,
}

impl Overrides {
    pub(super) fn of(env: &Env, parent: &Parent, request: &Request) -> Result<Self> {
        let (base, mut overrides) = (&parent.base, Self::default());
        let abstract_methods = abstract_methods(env, &parent.class.0)?;
        for RequestedMethod { text, arity, .. } in &request.methods {
            let method = find(env, parent, text, usize::from(*arity), &abstract_methods)?;
            check_overridable(env, parent, &method)?;
            if overrides.declares(&method.declaration) {
                return Err(error!(NoMatch, "{base}.{method} is given two closures"));
            }
            overrides.add(env, parent, method)?;
        }
        let closures = overrides.methods.len();
        for method in abstract_methods {
            let is_bridged = method.declaration.holder_type.is_interface()
                && is_implemented(env, parent, &method.declaration)?;
            if !is_bridged && !overrides.declares(&method.declaration) {
                check_overridable(env, parent, &method)?;
                overrides.add(env, parent, method)?;
            }
        }
        if overrides.methods.len() > closures && !request.is_partial {
            return Err(error!(
                NoMatch,
                "these methods of {base} need a closure, unless the implementation is partial:{}",
                listing(overrides.methods[closures..].iter().map(|missing| &missing.method))
            ));
        }
        if !request.is_partial {
            overrides.check_package_methods(env, parent)?;
        }
        if parent.class != parent.base {
            overrides.reconcile_interfaces(env, parent, request.is_partial)?;
        }
        Ok(overrides)
    }

    pub(super) fn add(&mut self, env: &Env, parent: &Parent, method: Arc<Overload>) -> Result<()> {
        let mut forms = method.override_forms(env, slice::from_ref(&parent.class.0))?;
        forms.retain(|form| !self.declares(form));
        let (mut forwarded, target) = (Vec::new(), &method.declaration);
        for form in forms {
            if has_bridge_to(env, parent, &form, target)? {
                continue;
            }
            let (wanted, returned) = (result_kind(&form), result_kind(target));
            if wanted == returned {
                forwarded.push(form);
                continue;
            }
            // Scala lets a type variable stand for a primitive or for void.
            let unit = TypeName { base: SCALA_UNIT.into(), dimensions: 0 };
            let returns_unit =
                returned == Some('V') && parent.class.0.resolve(env, &unit)?.is_some();
            self.bridges.push(Bridge { form, target: Arc::clone(target), returns_unit });
        }
        self.methods.push(Override { method, forms: forwarded });
        Ok(())
    }

    /// Refuses the abstract methods that no lookup finds, since their module keeps them closed.
    fn check_package_methods(&self, env: &Env, parent: &Parent) -> Result<()> {
        let mut nearer: Vec<Arc<Declaration>> = Vec::new();
        for class in supertypes(env, &parent.superclass.0)? {
            for method in declared_methods(env, &class)?.values().flatten() {
                let is_same = |other: &Arc<Declaration>| {
                    other.name == method.name && other.descriptor == method.descriptor
                };
                if method.modifiers.is_abstract()
                    && is_of_package(method.modifiers)
                    && !(self.declares(method) || nearer.iter().any(is_same))
                {
                    let (holder, name) = (class.name(), &method.name);
                    return Err(error!(
                        Inaccessible,
                        "{holder}.{name} is abstract and private to its package, so it cannot be overridden"
                    ));
                }
                nearer.push(Arc::clone(method));
            }
        }
        Ok(())
    }

    fn declares(&self, method: &Declaration) -> bool {
        let forms = self.methods.iter().flat_map(|method| &method.forms);
        (forms.chain(self.bridges.iter().map(|bridge| &bridge.form)))
            .any(|form| form.name == method.name && form.descriptor == method.descriptor)
    }

    /// No compiler has seen these supertypes together, so each method of an interface is checked
    /// against the inherited method that is left to implement it (JLS 8.4.8.3 and 8.4.8.4).
    fn reconcile_interfaces(&mut self, env: &Env, parent: &Parent, is_partial: bool) -> Result<()> {
        let class = &parent.class.0;
        for interface in supertypes(env, class)?.iter().filter(|class| class.ty().is_interface()) {
            for wanted in declared_methods(env, interface)?.values().flatten() {
                let modifiers = wanted.modifiers;
                let is_inherited = modifiers.is_public() && !modifiers.is_static();
                if is_inherited && !modifiers.is_synthetic() && !self.declares(wanted) {
                    self.reconcile(env, parent, wanted, is_partial)?;
                }
            }
        }
        Ok(())
    }

    fn reconcile(
        &mut self,
        env: &Env,
        parent: &Parent,
        wanted: &Arc<Declaration>,
        is_partial: bool,
    ) -> Result<()> {
        let class = &parent.class.0;
        let as_member = Overload::new(env, class, wanted)?;
        let refuse = |why: String| Err(error!(NoMatch, "{}.{as_member} {why}", wanted.holder_type));
        let members = scope().overloads(env, class, &wanted.name)?;
        let Some(member) = members.iter().find(|member| {
            member.parameters == as_member.parameters || member.erased == as_member.erased
        }) else {
            return Ok(());
        };
        let (target, holder) = (&member.declaration, &member.declaration.holder_type);
        if holder.is_interface() {
            // The JVM prefers a superclass's package method to a default one, and then refuses it.
            let is_preferred = |other: &Arc<Declaration>| {
                other.descriptor == wanted.descriptor
                    && is_of_package(other.modifiers)
                    && !(other.modifiers.is_private() || other.modifiers.is_static())
            };
            if let Some(other) = namesakes(env, class, &wanted.name)?.into_iter().find(is_preferred)
            {
                let holder = &other.holder_type;
                return match is_partial {
                    true => self.add(env, parent, Arc::clone(member)),
                    false => refuse(format!("is not public in {holder}, so it needs a closure")),
                };
            }
        }
        if holder.is_subtype_of(&wanted.holder_type) {
            return Ok(());
        }
        let (result, wanted_result) = (member.result(env, class)?, as_member.result(env, class)?);
        let result_fits = result == wanted_result
            || result.is_reference() && result.is_subtype_of(&wanted_result);
        if is_implemented(env, parent, wanted)? {
            Ok(())
        } else if !result_fits || member.modifiers.is_static() {
            refuse(format!("clashes with {holder}.{member}, so no class can have both"))
        } else if holder.is_interface() {
            refuse(format!("is also inherited from {holder}, so it needs a closure"))
        } else if !member.modifiers.is_public() && is_partial {
            check_overridable(env, parent, member)?;
            self.add(env, parent, Arc::clone(member))
        } else if !member.modifiers.is_public() {
            refuse(format!("is not public in {holder}, so it needs a closure"))
        } else {
            let (form, target) = (Arc::clone(wanted), Arc::clone(target));
            self.bridges.push(Bridge { form, target, returns_unit: false });
            Ok(())
        }
    }
}

/// Whether a superclass has a body for this method of an interface. It may be only a bridge, which a
/// compiler leaves wherever the method that it leads to has another descriptor.
fn is_implemented(env: &Env, parent: &Parent, wanted: &Declaration) -> Result<bool> {
    Ok(namesakes(env, &parent.class.0, &wanted.name)?.iter().any(|other| {
        other.descriptor == wanted.descriptor
            && !other.holder_type.is_interface()
            && other.modifiers.is_public()
            && !(other.modifiers.is_abstract() || other.modifiers.is_static())
    }))
}

/// Whether calls of `form` go to a bridge that stands beside `target`, and so reach any override of
/// that. Only its compiler knows how such a bridge converts: Scala's boxes a value class.
fn has_bridge_to(
    env: &Env,
    parent: &Parent,
    form: &Declaration,
    target: &Declaration,
) -> Result<bool> {
    let mut all = namesakes(env, &parent.class.0, &form.name)?;
    all.retain(|other| other.descriptor == form.descriptor);
    let Some((nearest, others)) = all.split_first() else { return Ok(false) };
    let (holder, modifiers) = (&nearest.holder_type, nearest.modifiers);
    Ok(form.descriptor != target.descriptor
        && *holder == target.holder_type
        && (modifiers.is_bridge() && modifiers.is_public() && !modifiers.is_abstract())
        && (!holder.is_interface()
            || others.iter().all(|other| holder.is_subtype_of(&other.holder_type))))
}

/// The descriptor of a primitive or void result, and `None` for a reference.
fn result_kind(method: &Declaration) -> Option<char> {
    let mut result = method.descriptor.rsplit(')').next()?.chars();
    result.next().filter(|_| result.next().is_none())
}

/// What a subclass sees.
fn scope() -> Scope {
    Scope { protected: true, ..Scope::default() }
}

/// A method of the class's package can be given a closure only if it needs one.
fn find(
    env: &Env,
    parent: &Parent,
    text: &str,
    arity: usize,
    abstract_methods: &[Arc<Overload>],
) -> Result<Arc<Overload>> {
    let (base, class) = (&parent.base, &parent.class.0);
    let hidden = || {
        let text = excerpt(text);
        error!(NoMatch, "{base}.{text} is not public or protected, so it cannot be overridden")
    };
    if text.contains('(') {
        return pin(env, class, text, scope()).or_else(|error| {
            // An interface lacks the protected methods of `Object`, which its class inherits.
            if parent.class.is_interface()
                && error.kind() == ErrorKind::NoMatch
                && let Ok(method) = pin(env, &parent.superclass.0, text, scope())
            {
                return Ok(method);
            }
            match pin(env, class, text, Scope { private: true, ..scope() }) {
                Ok(method) if method.modifiers.is_abstract() => Ok(method),
                Ok(_) => Err(hidden()),
                Err(_) => Err(renamed(parent, error)),
            }
        });
    }
    let mut named = scope().overloads(env, class, text)?;
    if parent.class.is_interface() && !named.iter().any(|method| method.parameters.is_empty()) {
        let of_object = scope().overloads(env, &parent.superclass.0, text)?;
        named.extend(of_object.into_iter().filter(|method| method.modifiers.is_protected()));
    }
    let is_unlisted = |method: &&Arc<Overload>| {
        *method.declaration.name == *text && is_of_package(method.modifiers)
    };
    named.extend(abstract_methods.iter().filter(is_unlisted).cloned());
    let mut fitting: Vec<_> =
        named.iter().filter(|method| method.parameters.len() == arity).collect();
    if !fitting.iter().all(|method| is_fixed(method)) {
        fitting.retain(|method| !is_fixed(method));
    }
    match (&fitting[..], &named[..]) {
        (&[only], _) | ([], [only]) => Ok(Arc::clone(only)),
        ([], []) if !namesakes(env, class, text)?.is_empty() => Err(hidden()),
        ([], []) => {
            // A lookup's own error suggests the nearest name.
            let error = parent.class.lookup().protected().choose(text, ()).err();
            let plain = || error!(NoMatch, "{base} has no method named {}", excerpt(text));
            Err(error.map_or_else(plain, |error| renamed(parent, error)))
        }
        ([], _) => Err(error!(
            NoMatch,
            "no {base}.{text} has the closure's arity of {arity}:{}",
            listing(&named)
        )),
        _ => Err(error!(
            Ambiguous,
            "{base}.{text} is overloaded; give one of these signatures:{}",
            listing(fitting)
        )),
    }
}

/// The error of a lookup in the parent's class, told of the class that the user named.
fn renamed(parent: &Parent, error: Error) -> Error {
    let message = error.to_string().replace(parent.class.name(), parent.base.canonical_name());
    if error.exception().is_some() { error } else { Error::new(error.kind(), message) }
}

fn is_fixed(method: &Overload) -> bool {
    method.modifiers.is_static() || method.modifiers.is_final()
}

fn is_of_package(modifiers: Modifiers) -> bool {
    !(modifiers.is_public() || modifiers.is_protected())
}

fn check_overridable(env: &Env, parent: &Parent, method: &Overload) -> Result<()> {
    let (kind, what) = match method.modifiers {
        _ if method.declaration.is_constructor() => (ErrorKind::NoMatch, "a constructor"),
        modifiers if modifiers.is_static() => (ErrorKind::NoMatch, "static"),
        modifiers if modifiers.is_final() => (ErrorKind::NoMatch, "final"),
        modifiers if is_of_package(modifiers) && !shares_package(env, &parent.class, method)? => {
            (ErrorKind::Inaccessible, "private to its package")
        }
        _ => return Ok(()),
    };
    Err(Error::new(kind, format!("{}.{method} is {what}, so it cannot be overridden", parent.base)))
}

/// Whether a class that is defined beside `host` is in the package that declares `method`.
fn shares_package(env: &Env, host: &Class, method: &Overload) -> Result<bool> {
    let holder = method.declaration.holder.class(env)?;
    let loaders = host.0.loader(env)?.zip(holder.loader(env)?);
    Ok(!host.0.info().is_jdk
        && split(host.name()).0 == split(holder.name()).0
        && loaders.is_some_and(|(one, other)| one.is_same(env, &other)))
}

pub(super) fn listing<'m>(methods: impl IntoIterator<Item = &'m Arc<Overload>>) -> String {
    let lines: String = methods.into_iter().map(|method| format!("\n  {method}")).collect();
    if lines.is_empty() { " it has none".into() } else { lines }
}
