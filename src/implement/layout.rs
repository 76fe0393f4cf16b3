//! A generated class, and the closure that each of its methods calls.

use std::sync::Arc;

use parking_lot::RwLock;
use rustc_hash::FxHashMap;

use super::class_file::{Bridge, ClassWriter, Forwarder, Header};
use super::overrides::{Override, Overrides, Request};
use super::parent::Parent;
use crate::call::Method;
use crate::class::remedy;
use crate::class::{Overload, Scope};
use crate::error::{Result, error};
use crate::handle::{Class, Jvm};
use crate::resolve::fits_loosely;
use crate::types::{CONSTRUCTOR, Primitive, Type};
use crate::vm::callback::{Body, Callback, MethodInfo, PeerClass, Upcall};
use crate::vm::{Env, Outcome};

pub(super) struct Layout {
    pub class: Arc<PeerClass>,
    base: Type,
    /// The overridden methods. Each is served by the closure at its position, if there is one.
    methods: Vec<Served>,
    /// The position among `methods` for each slot that the class's code passes.
    slots: Vec<usize>,
}

struct Served {
    overload: Arc<Overload>,
    /// As a member of the parent.
    result: Type,
    info: MethodInfo,
}

/// What has been made for one parent.
#[derive(Default)]
struct Layouts {
    requested: RwLock<FxHashMap<Request, Arc<Layout>>>,
    /// By the method in each slot, so that requests which are only worded or ordered
    /// differently share a class.
    classes: RwLock<FxHashMap<String, Arc<PeerClass>>>,
}

impl Layout {
    pub(super) fn of(env: &Env, parent: &Parent, request: &Request) -> Result<Arc<Self>> {
        let known = &parent.class.0.cache::<Layouts>().requested;
        if let Some(layout) = known.read().get(request) {
            return Ok(Arc::clone(layout));
        }
        let returns: Vec<_> = request.methods.iter().map(|method| method.returns).collect();
        let layout =
            Arc::new(Self::new(env, parent, &Overrides::of(env, parent, request)?, &returns)?);
        Ok(Arc::clone(known.write().entry(request.clone()).or_insert(layout)))
    }

    /// `returns` has the primitive that each closure returns, if it returns one.
    pub(super) fn new(
        env: &Env,
        parent: &Parent,
        overrides: &Overrides,
        returns: &[Option<Primitive>],
    ) -> Result<Self> {
        let (base, mut methods, mut slots) = (parent.base.0.ty().clone(), Vec::new(), Vec::new());
        for (position, Override { method, forms }) in overrides.methods.iter().enumerate() {
            let result = method.result(env, &parent.class.0)?;
            let boxes = returns.get(position).copied().flatten().filter(|_| result.is_reference());
            let info = MethodInfo {
                label: format!("{base}.{}", method.declaration.name),
                name: method.declaration.name.clone(),
                parameter_descriptor: method.declaration.parameter_descriptor().into(),
                parameters: method.parameters.clone(),
                result: boxes.map_or_else(|| result.clone(), Type::Primitive),
                parent: parent.class.0.downgrade(),
                is_native: false,
            };
            methods.push(Served { overload: Arc::clone(method), result, info });
            for (rank, form) in forms.iter().enumerate() {
                slots.push((position, Forwarder { form, is_bridge: rank > 0, boxes }));
            }
        }
        slots.sort_by_key(|(_, Forwarder { form, .. })| (&form.name, &form.descriptor));
        let (slots, forwarders): (Vec<_>, Vec<_>) = slots.into_iter().unzip();
        let class = class_for(env, parent, &forwarders, &overrides.bridges)?;
        Ok(Self { class, base, methods, slots })
    }

    pub(super) fn method_info(&self, position: usize) -> &MethodInfo {
        &self.methods[position].info
    }

    /// Refuses now a closure that would fail at every call of the method at `position`.
    #[inline]
    pub(super) fn check(&self, position: usize, arity: u8, result: Option<&Class>) -> Result<()> {
        let Served { overload: method, result: wanted, .. } = &self.methods[position];
        let refuse = |why: String| Err(error!(NoMatch, "{}.{method} {why}", self.base.name()));
        if method.parameters.len() != usize::from(arity) {
            let (wanted, given) = (method.parameters.len(), arity);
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
        match result.filter(|given| !fits(given)) {
            Some(given) => {
                let remedy = remedy(&Env::current()?, given.0.ty(), wanted);
                let remedy = remedy.map_or_else(String::new, |remedy| format!("; {remedy}"));
                refuse(format!("returns {wanted}, and the closure returns {given}{remedy}"))
            }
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

fn class_for(
    env: &Env,
    parent: &Parent,
    forwarders: &[Forwarder<'_>],
    bridges: &[Bridge],
) -> Result<Arc<PeerClass>> {
    let known = &parent.class.0.cache::<Layouts>().classes;
    let describe = |Forwarder { form, boxes, .. }: &Forwarder<'_>| {
        format!("{}{}{boxes:?}", form.name, form.descriptor)
    };
    let key: String = forwarders.iter().map(describe).collect();
    if let Some(class) = known.read().get(&key) {
        return Ok(Arc::clone(class));
    }
    let constructors = all_members().overloads(env, &parent.superclass.0, CONSTRUCTOR)?;
    let write = |header: &Header| {
        let mut writer = ClassWriter::new(header);
        for inherited in constructors.iter().filter(|inherited| !inherited.modifiers.is_private()) {
            writer.constructor(&inherited.declaration)?;
        }
        if parent.base.is_interface() {
            writer.batch_constructor();
        }
        for (slot, forwarder) in forwarders.iter().enumerate() {
            writer.forwarder(slot, forwarder)?;
        }
        for bridge in bridges {
            writer.bridge(bridge)?;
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
        let method = self.layout.method_info(position);
        match self.bodies.as_ref().get(position) {
            Some(body) => body(method, upcall),
            None => Err(upcall.env.exception(
                "java.lang.UnsupportedOperationException",
                &format!("{} has no Rust implementation", method.label),
            )),
        }
    }
}
