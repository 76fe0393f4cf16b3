//! The class that implements some methods of an interface, made once for each such set.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use parking_lot::RwLock;

use super::class_file;
use super::handler::{Handler, Slot};
use crate::class::{Declaration, Overload, declared_methods, supertypes};
use crate::error::{ErrorKind, Result, error};
use crate::handle::Object;
use crate::types::Type;
use crate::vm::callback::{Callback, PeerClass, Upcall};
use crate::vm::{ClassRef, Env, Outcome};

/// Another copy of this crate in the process may have taken a class's name.
const NAMING_ATTEMPTS: usize = 8;

/// A method, and the closure for it. With none, it throws `UnsupportedOperationException`.
pub(super) type Binding = (Arc<Overload>, Option<Handler>);

struct Layout {
    class: PeerClass,
    /// Each generated method, with the position of its binding.
    slots: Vec<(Slot, usize)>,
}

/// An interface's layouts, by the serial numbers of their methods.
#[derive(Default)]
struct Layouts(RwLock<HashMap<Vec<u64>, Arc<Layout>>>);

struct Implementor {
    layout: Arc<Layout>,
    handlers: Vec<Option<Handler>>,
}

impl Callback for Implementor {
    fn call<'e>(&self, upcall: &mut Upcall<'e>) -> Result<Outcome<'e>> {
        let (slot, binding) = (self.layout.slots.get(upcall.slot))
            .ok_or_else(|| error!(NoMatch, "there is no method {}", upcall.slot))?;
        match &self.handlers[*binding] {
            Some(handler) => (handler.body)(slot, upcall),
            None => Err(upcall.env.exception(
                "java.lang.UnsupportedOperationException",
                &format!("{} has no Rust implementation", slot.label),
            )),
        }
    }
}

/// A new object of `interface` with these methods, no two the same.
pub(super) fn instantiate(
    env: &Env,
    interface: &ClassRef,
    mut bindings: Vec<Binding>,
) -> Result<Object> {
    bindings.sort_by_key(|(method, _)| method.serial);
    let (methods, handlers): (Vec<_>, Vec<_>) = bindings.into_iter().unzip();
    let serials: Vec<u64> = methods.iter().map(|method| method.serial).collect();
    let layouts = &interface.cache::<Layouts>().0;
    let known = layouts.read().get(&serials).cloned();
    let layout = match known {
        Some(layout) => layout,
        None => {
            let layout = Arc::new(Layout::define(env, interface, &methods)?);
            Arc::clone(layouts.write().entry(serials).or_insert(layout))
        }
    };
    let implementor = Arc::new(Implementor { layout: Arc::clone(&layout), handlers });
    Object::from_local(layout.class.instantiate(env, implementor)?)
}

impl Layout {
    fn define(env: &Env, interface: &ClassRef, methods: &[Arc<Overload>]) -> Result<Self> {
        let (mut slots, mut declarations) = (Vec::new(), Vec::<Arc<Declaration>>::new());
        for (binding, method) in methods.iter().enumerate() {
            for declaration in forms_of(env, interface, method)? {
                let is_same = |seen: &Arc<Declaration>| {
                    seen.name == declaration.name && seen.descriptor == declaration.descriptor
                };
                if !declarations.iter().any(is_same) {
                    let slot = Slot {
                        label: format!("{}.{}", interface.ty(), declaration.name),
                        parameters: method.erased.iter().map(Type::primitive).collect(),
                        result: method.result(env, interface)?,
                    };
                    slots.push((slot, binding));
                    declarations.push(declaration);
                }
            }
        }
        let forms: Vec<(&str, &str)> =
            declarations.iter().map(|form| (&*form.name, &*form.descriptor)).collect();
        Ok(Self { class: define_class(env, interface, &forms)?, slots })
    }
}

/// The declarations that one method overrides. The JVM sees a method for each descriptor:
/// `compare(String, String)` is also `compare(Object, Object)`.
fn forms_of(env: &Env, interface: &ClassRef, method: &Overload) -> Result<Vec<Arc<Declaration>>> {
    let mut forms = vec![Arc::clone(&method.declaration)];
    for holder in supertypes(env, interface)? {
        let same_name = declared_methods(env, &holder)?.get(&method.declaration.name);
        for other in same_name.into_iter().flatten() {
            let modifiers = other.modifiers;
            if modifiers.is_public()
                && !(modifiers.is_static() || modifiers.is_synthetic())
                && (other.parameter_descriptor() == method.declaration.parameter_descriptor()
                    || Overload::new(env, interface, other)?.parameters == method.parameters)
            {
                forms.push(Arc::clone(other));
            }
        }
    }
    Ok(forms)
}

fn define_class(env: &Env, interface: &ClassRef, methods: &[(&str, &str)]) -> Result<PeerClass> {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    // In its package the class can implement even an interface that is not public.
    let stem = match interface.name().rsplit_once('.') {
        Some((_, simple)) if interface.info().is_jdk => format!("jcall.{simple}"),
        _ => interface.name().to_owned(),
    };
    let mut attempts = 1;
    loop {
        let name = format!("{stem}$$Rust{}", NEXT.fetch_add(1, Ordering::Relaxed));
        let bytes = class_file::write(&name, interface.name(), methods)?;
        let error = match PeerClass::define(env, interface, &bytes) {
            Err(error) if error.is_class_missing() => error,
            defined => return defined,
        };
        let is_taken =
            error.exception().is_some_and(|e| e.class_name() == "java.lang.LinkageError");
        if !is_taken || attempts == NAMING_ATTEMPTS {
            let what = format!("{} cannot be implemented", interface.name());
            return Err(error.context_as(ErrorKind::Inaccessible, what));
        }
        attempts += 1;
    }
}
