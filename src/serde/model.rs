//! Tells the Java side of serde what [`crate::reflect`] knows of a class. It asks once for each.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::call::Method;
use crate::class::{Access, Overload, access};
use crate::error::Result;
use crate::handle::{Class, Jvm, Object};
use crate::reflect::{Convention, text_factory};
use crate::vm::{Env, Operand, helper};

/// Must come before any call that may use Bean.java or Scalars.java.
pub(super) fn connect(env: &Env) -> Result<()> {
    static IS_CONNECTED: AtomicBool = AtomicBool::new(false);
    if !IS_CONNECTED.load(Ordering::Acquire) {
        let function = Jvm::shared()?.class("java.util.function.Function")?;
        let properties = function.implement(|class: Class| properties(&class))?;
        let factory = function
            .implement(|class: Class| text_factory(&class)?.map(|it| it.to_object()).transpose())?;
        helper!(Model::connect)
            .call_static(env, [Operand::Instance(&properties.0), Operand::Instance(&factory.0)])?;
        IS_CONNECTED.store(true, Ordering::Release);
    }
    Ok(())
}

/// The name, getter and setter of each property in turn. A record has its components, in order.
fn properties(class: &Class) -> Result<Vec<Option<Object>>> {
    let mut chosen: Vec<_> = Convention::Serde.properties(class)?.iter().collect();
    if class.is_record() {
        let components = class.record_components()?;
        chosen = components
            .filter_map(|it| chosen.iter().copied().find(|one| one.name == it.name()))
            .collect();
    }
    let (jvm, mut row) = (Jvm::shared()?, Vec::new());
    for property in chosen {
        row.push(Some(jvm.object(&property.name)?));
        for accessor in [&property.getter, &property.setter] {
            row.push(accessor.as_ref().map_or(Ok(None), |it| invocable(class, it))?);
        }
    }
    Ok(row)
}

/// The method as reflection can call it, which for a hidden class is the one that it overrides.
fn invocable(class: &Class, overload: &Arc<Overload>) -> Result<Option<Object>> {
    let method = Method::new(class, Arc::clone(overload));
    match access(&Env::current()?, &method.declaring_class()?.0)? {
        Access::Hidden => method.accessible_declaration()?.map(|it| it.to_object()).transpose(),
        _ => method.to_object().map(Some),
    }
}
