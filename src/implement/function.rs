//! One closure as a functional interface, which programs may ask for millions of times.

use std::sync::{Arc, OnceLock};

use super::handler::Handler;
use super::layout::Layout;
use super::overrides::{Overrides, listing};
use super::parent::Parent;
use crate::class::functional::{abstract_methods, single_abstract_method};
use crate::error::{Result, error};
use crate::handle::Class;
use crate::types::Primitive;
use crate::vm::callback::{MethodInfo, constructing};
use crate::vm::{Env, Handle, Runtime};

/// An interface's layouts: one for closures that return each primitive, and one for all others.
#[derive(Default)]
struct Functions([OnceLock<Function>; Primitive::ALL.len() + 1]);

struct Function {
    layout: Arc<Layout>,
    /// Of an interface that is never unloaded. Only those have their objects made in batches.
    permanent_method: Option<&'static MethodInfo>,
    /// A clone must keep the closure too, and only the constructor sees to that.
    is_cloneable: bool,
}

pub(super) fn instantiate(interface: &Class, handler: &Handler) -> Result<Handle> {
    let env = &Env::current()?;
    let result = handler.ty.result_class()?;
    let kind = result.as_ref().and_then(|class| class.0.ty().primitive());
    let known = &interface.0.cache::<Functions>().0[kind.map_or(0, |kind| kind as usize + 1)];
    let Function { layout, permanent_method, is_cloneable } = match known.get() {
        Some(function) => function,
        None => {
            let layout = Arc::new(new_layout(env, interface, kind)?);
            let cloneable = env.load_class("java.lang.Cloneable", None)?;
            let is_cloneable = interface.0.ty().is_subtype_of(cloneable.ty());
            known.get_or_init(|| {
                let leaked = || &*Box::leak(Box::new(layout.method_info(0).clone()));
                let permanent_method = interface.0.is_permanent().then(leaked);
                Function { layout, permanent_method, is_cloneable }
            })
        }
    };
    layout.check(0, handler.ty.arity, result.as_ref())?;
    if *is_cloneable {
        return construct(env, layout, handler);
    }
    if let Some(method) = permanent_method
        && let Some(object) = layout.class.take_from_batch(env, &handler.body, method)
    {
        return Ok(object.into());
    }
    layout.class.allocate(env, layout.callback([Arc::clone(&handler.body)])).map(Handle::from)
}

#[cold]
fn construct(env: &Env, layout: &Arc<Layout>, handler: &Handler) -> Result<Handle> {
    let inherited = Class(Runtime::ready()?.object.clone()).constructor("()")?;
    let constructor = layout.constructor(env, &inherited)?;
    let callback = layout.callback([Arc::clone(&handler.body)]);
    constructing(callback, || constructor.construct(())).map(|object| object.0)
}

#[cold]
fn new_layout(env: &Env, interface: &Class, returns: Option<Primitive>) -> Result<Layout> {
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
    Layout::new(env, &parent, &overrides, &[returns])
}
