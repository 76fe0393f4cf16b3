//! Which Java method each entry serves.
//!
//! JNI does not tell a C function which method it was called for, and one Rust function may be
//! registered for several. So a call finds its binding by the type of its body, then by its receiver,
//! and only if those leave a choice by Java's stack.

use std::any::TypeId;
use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use parking_lot::RwLock;
use rustc_hash::FxBuildHasher;

use super::Entry;
use crate::error::{Result, error};
use crate::sync::{Trie, spread};
use crate::types::{MethodDescriptor, Type, TypeName};
use crate::vm::callback::{MethodInfo, register_natives};
use crate::vm::thread::resident;
use crate::vm::{ClassRef, Env, Operand, Reference, helper};

static BODIES: LazyLock<Trie<Bindings, { usize::MAX }>> = LazyLock::new(Trie::default);

/// A native method, and the entry that fits its descriptor.
#[derive(Debug)]
pub struct Binding {
    /// Its types are those of the descriptor.
    pub(super) method: MethodInfo,
    descriptor: Box<str>,
    entry: Entry,
}

/// Those of one body.
struct Bindings {
    first: Arc<Binding>,
    has_others: AtomicBool,
    others: RwLock<Vec<Arc<Binding>>>,
}

impl Binding {
    pub fn new(
        env: &Env,
        class: &ClassRef,
        name: &str,
        descriptor: &str,
        entry: Entry,
    ) -> Result<Self> {
        let label = format!("{}.{name}", class.ty());
        let misfit = || error!(NoMatch, "the closure for {label} does not fit {descriptor}");
        let declared = MethodDescriptor::parse(descriptor).ok_or_else(misfit)?;
        let resolve = |name: &TypeName| class.resolve_type(env, name);
        let parameters: Box<[Type]> =
            declared.parameters.iter().map(resolve).collect::<Result<_>>()?;
        let result = declared.result.as_ref().map_or(Ok(Type::Void), resolve)?;
        let fits = entry.types.len() == parameters.len() + 1
            && entry.returns(&result)
            && parameters.iter().enumerate().all(|(position, ty)| entry.takes(position, ty));
        if !fits {
            return Err(misfit());
        }
        let method = MethodInfo {
            label,
            name: name.into(),
            parameter_descriptor: descriptor.rsplit_once(')').map_or("", |it| it.0).into(),
            parameters,
            result,
            parent: class.downgrade(),
            is_native: true,
        };
        Ok(Self { method, descriptor: descriptor.into(), entry })
    }

    fn is_for_same_method(&self, other: &Self) -> bool {
        self.method.parent.key() == other.method.parent.key()
            && (&self.method.name, &self.descriptor) == (&other.method.name, &other.descriptor)
    }

    fn could_receive(&self, env: &Env, receiver: &Reference) -> bool {
        self.method.parent.class(env).is_ok_and(|class| {
            receiver.is_same(env, class.object()) || receiver.is_instance_of(env, &class)
        })
    }

    fn is_running(&self, env: &Env) -> Result<bool> {
        let class = self.method.parent.class(env)?;
        let (name, descriptor) =
            (Operand::Text(&self.method.name), Operand::Text(&self.descriptor));
        let answer =
            helper!(Callers::isInNative).call_static(env, [(&class).into(), name, descriptor]);
        Ok(answer?.bits() != 0)
    }
}

/// Makes each binding's entry the code of its method, which `class` declares as native.
pub fn register(env: &Env, class: &ClassRef, bindings: Vec<Binding>) -> Result<()> {
    // The JVM relies on what the JDK's native methods do.
    if class.info().is_jdk || !class.ty().is_reference() {
        return Err(error!(Inaccessible, "the JDK's native methods cannot be replaced"));
    }
    if bindings.iter().any(|binding| binding.method.parent.key() != class.key()) {
        return Err(error!(NoMatch, "a native method is not one of {}", class.name()));
    }
    resident::keep_this_library_loaded();
    let bindings: Vec<_> = bindings.into_iter().map(Arc::new).collect();
    bindings.iter().try_for_each(|binding| publish(env, binding))?;
    let methods = bindings.iter().map(|it| (&*it.method.name, &*it.descriptor, it.entry.function));
    // SAFETY: the class is not primitive, and `Binding::new` has held each function to its descriptor.
    unsafe { register_natives(env, class, methods) }
}

fn publish(env: &Env, binding: &Arc<Binding>) -> Result<()> {
    let body = binding.entry.body;
    let new = Bindings {
        first: Arc::clone(binding),
        has_others: false.into(),
        others: RwLock::default(),
    };
    let bindings = (BODIES.insert(hash(body), |known| known.first.entry.body == body, new, 0))
        .map_err(|_| error!(Limit, "there are too many native methods"))?;
    if !bindings.first.is_for_same_method(binding) {
        let mut others = bindings.others.write();
        others.retain(|it| !it.is_for_same_method(binding) && it.method.parent.class(env).is_ok());
        others.push(Arc::clone(binding));
        bindings.has_others.store(true, Ordering::SeqCst);
    }
    Ok(())
}

#[inline(always)]
fn hash(body: TypeId) -> u64 {
    spread(FxBuildHasher.hash_one(body))
}

/// The binding of the innermost native method of this thread, which runs `body` on `receiver`.
#[inline(always)]
pub(super) fn of_running(
    env: &Env,
    body: TypeId,
    receiver: &Reference,
) -> Result<Cow<'static, Arc<Binding>>> {
    match BODIES.get(hash(body), |known| known.first.entry.body == body) {
        Some(known) if !known.has_others.load(Ordering::SeqCst) => Ok(Cow::Borrowed(&known.first)),
        known => choose(env, known, receiver).map(Cow::Owned),
    }
}

#[cold]
fn choose(env: &Env, known: Option<&Bindings>, receiver: &Reference) -> Result<Arc<Binding>> {
    let mut candidates = known.map(|it| it.others.read().clone()).unwrap_or_default();
    candidates.extend(known.map(|it| Arc::clone(&it.first)));
    candidates.retain(|binding| binding.could_receive(env, receiver));
    let is_plain = candidates.len() == 1;
    for binding in candidates {
        if is_plain || binding.is_running(env)? {
            return Ok(binding);
        }
    }
    Err(error!(Jvm, "the native method that was called is not one that was registered"))
}
