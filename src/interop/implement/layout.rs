//! A generated class, and the closure that each of its methods calls.

use std::sync::{Arc, OnceLock};

use parking_lot::RwLock;
use rustc_hash::FxHashMap;

use super::class_file::{ClassWriter, Header};
use super::handler::{Body, Handler, Slot};
use super::overrides::{Overrides, Request, listing};
use super::parent::Parent;
use crate::call::Method;
use crate::class::functional::{abstract_methods, single_abstract_method};
use crate::class::{Declaration, Overload, Scope};
use crate::error::{Result, error};
use crate::handle::{Class, Jvm};
use crate::resolve::fits_loosely;
use crate::types::{CONSTRUCTOR, Type};
use crate::vm::callback::{Callback, PeerClass, Upcall};
use crate::vm::{Env, Outcome};

pub(super) struct Layout {
    pub class: Arc<PeerClass>,
    base: Type,
    /// The overridden methods. Each is served by the closure at its position, if there is one.
    methods: Vec<(Arc<Overload>, Slot)>,
    /// The position among `methods` for each slot that the class's code passes.
    slots: Vec<usize>,
}

/// What has been made for one parent.
#[derive(Default)]
struct Layouts {
    function: OnceLock<Arc<Layout>>,
    requested: RwLock<FxHashMap<Request, Arc<Layout>>>,
    /// By the name and descriptor in each slot, so that requests which are only worded or ordered
    /// differently share a class.
    classes: RwLock<FxHashMap<String, Arc<PeerClass>>>,
}

impl Layout {
    pub(super) fn of(env: &Env, parent: &Parent, request: &Request) -> Result<Arc<Self>> {
        let known = &parent.class.0.cache::<Layouts>().requested;
        if let Some(layout) = known.read().get(request) {
            return Ok(Arc::clone(layout));
        }
        let layout = Self::new(env, parent, &Overrides::of(env, parent, request)?)?;
        Ok(Arc::clone(known.write().entry(request.clone()).or_insert(layout)))
    }

    /// The layout of a functional interface, whose method `handler` has been checked against.
    #[inline]
    pub(super) fn of_function<'c>(
        env: &Env,
        interface: &'c Class,
        handler: &Handler,
    ) -> Result<&'c Arc<Self>> {
        let known = &interface.0.cache::<Layouts>().function;
        let layout = match known.get() {
            Some(layout) => layout,
            None => {
                let layout = Self::new_function(env, interface)?;
                known.get_or_init(|| layout)
            }
        };
        layout.check(0, handler).map(|()| layout)
    }

    #[cold]
    fn new_function(env: &Env, interface: &Class) -> Result<Arc<Self>> {
        if !interface.is_interface() {
            return Err(error!(
                NoMatch,
                "{interface} is not an interface, so no closure can implement it; \
                 Class::implementation extends a class, with a closure for each method"
            ));
        }
        let Some(method) = single_abstract_method(env, &interface.0)? else {
            return Err(error!(
                NoMatch,
                "{interface} is not a functional interface; Class::implementation takes a closure \
                 for each of its abstract methods:{}",
                listing(&abstract_methods(env, &interface.0)?)
            ));
        };
        let (parent, mut overrides) = (Parent::of(env, interface, &[], &[])?, Overrides::default());
        overrides.add(env, &parent, method)?;
        Self::new(env, &parent, &overrides)
    }

    fn new(env: &Env, parent: &Parent, overrides: &Overrides) -> Result<Arc<Self>> {
        let (base, mut methods, mut forms) = (parent.base.0.ty().clone(), Vec::new(), Vec::new());
        for (position, replaced) in overrides.methods.iter().enumerate() {
            let method = &replaced.method;
            let slot = Slot {
                label: format!("{base}.{}", method.declaration.name),
                parameters: method.erased.iter().map(Type::primitive).collect(),
                result: method.result(env, &parent.class.0)?,
                parent: parent.class.0.downgrade(),
            };
            methods.push((Arc::clone(method), slot));
            forms.extend(replaced.forms.iter().enumerate().map(|(rank, declaration)| Form {
                declaration,
                position,
                is_bridge: rank > 0,
            }));
        }
        forms.sort_by_key(|form| (&form.declaration.name, &form.declaration.descriptor));
        let class = class_for(env, parent, &forms, overrides)?;
        let slots = forms.iter().map(|form| form.position).collect();
        Ok(Arc::new(Self { class, base, methods, slots }))
    }

    /// Refuses now a closure that would fail at every call of the method at `position`.
    pub(super) fn check(&self, position: usize, handler: &Handler) -> Result<()> {
        let (method, Slot { result: wanted, .. }) = &self.methods[position];
        let refuse = |why: String| Err(error!(NoMatch, "{}.{method} {why}", self.base.name()));
        if method.parameters.len() != usize::from(handler.arity) {
            let (wanted, given) = (method.parameters.len(), handler.arity);
            let plural = if wanted == 1 { "" } else { "s" };
            return refuse(format!(
                "takes {wanted} argument{plural}, and the closure takes {given}"
            ));
        }
        let jvm = Jvm::ready()?;
        let fits = |given: &Class| match (given.0.ty(), wanted) {
            (_, Type::Void) => true,
            (Type::Void, _) => wanted.is_reference(),
            (given, _) => fits_loosely(given, wanted, &jvm.0.boxes),
        };
        match (handler.result)(&jvm)?.filter(|given| !fits(given)) {
            Some(given) => refuse(format!("returns {wanted}, and the closure returns {given}")),
            None => Ok(()),
        }
    }

    /// The generated class's constructor that calls `inherited`.
    pub(super) fn constructor(&self, env: &Env, inherited: &Method) -> Result<Method> {
        let class = Class(self.class.class(env)?);
        let own = all_members().overloads(env, &class.0, CONSTRUCTOR)?;
        let descriptor = &inherited.overload().declaration.descriptor;
        let found = own.into_iter().find(|own| own.declaration.descriptor == *descriptor);
        found
            .map(|own| Method::new(&class, own))
            .ok_or_else(|| error!(Inaccessible, "{inherited} cannot be called by a subclass"))
    }

    /// What an object of the class calls, given its closures in the order of the request.
    pub(super) fn callback(
        self: &Arc<Self>,
        bodies: impl AsRef<[Arc<Body>]> + Send + Sync + 'static,
    ) -> Arc<dyn Callback + Send + Sync> {
        Arc::new(Closures { layout: Arc::clone(self), bodies })
    }
}

/// One method of the generated class that calls Rust.
struct Form<'a> {
    declaration: &'a Declaration,
    position: usize,
    is_bridge: bool,
}

fn class_for(
    env: &Env,
    parent: &Parent,
    forms: &[Form<'_>],
    overrides: &Overrides,
) -> Result<Arc<PeerClass>> {
    let known = &parent.class.0.cache::<Layouts>().classes;
    let parts =
        forms.iter().flat_map(|form| [&form.declaration.name, &form.declaration.descriptor]);
    let key: String = parts.map(|part| &**part).collect();
    if let Some(class) = known.read().get(&key) {
        return Ok(Arc::clone(class));
    }
    let constructors = all_members().overloads(env, &parent.superclass.0, CONSTRUCTOR)?;
    let write = |header: &Header| {
        let mut writer = ClassWriter::new(header);
        for inherited in constructors.iter().filter(|inherited| !inherited.modifiers.is_private()) {
            writer.constructor(&inherited.declaration)?;
        }
        for (slot, form) in forms.iter().enumerate() {
            writer.forwarder(slot, form.declaration, form.is_bridge)?;
        }
        for bridge in &overrides.bridges {
            writer.bridge(&bridge.form, &bridge.target)?;
        }
        writer.finish()
    };
    let class = PeerClass::bind(env, &parent.define_beside(env, &parent.class.0, write)?)?;
    Ok(Arc::clone(known.write().entry(key).or_insert(Arc::new(class))))
}

fn all_members() -> Scope {
    Scope { private: true, protected: true, ..Scope::default() }
}

struct Closures<Bodies> {
    layout: Arc<Layout>,
    bodies: Bodies,
}

impl<Bodies: AsRef<[Arc<Body>]>> Callback for Closures<Bodies> {
    fn call<'e>(&self, upcall: &mut Upcall<'e>) -> Result<Outcome<'e>> {
        let &position = (self.layout.slots.get(upcall.slot))
            .ok_or_else(|| error!(NoMatch, "there is no method {}", upcall.slot))?;
        let slot = &self.layout.methods[position].1;
        match self.bodies.as_ref().get(position) {
            Some(body) => body(slot, upcall),
            None => Err(upcall.env.exception(
                "java.lang.UnsupportedOperationException",
                &format!("{} has no Rust implementation", slot.label),
            )),
        }
    }
}
