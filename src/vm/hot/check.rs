//! Tries the hot path out, to tell a user whether it works.

use std::sync::{Arc, OnceLock};

use super::maker::{Order, Setback};
use super::spans::Spans;
use super::{Heat, ResultHint, Shape, Stubs, policy, worker};
use crate::error::{Error, Result, error};
use crate::vm::{Env, MethodId, Operand, Target};

/// Makes one hot call of `Math.abs`, through a stub if `with_stub`. The error says what prevents it.
pub fn check_hot_path(env: &Env, with_stub: bool) -> Result<()> {
    static ORDERS: [OnceLock<Arc<Order>>; 2] = [const { OnceLock::new() }; 2];
    if policy::is_off() {
        return Err(error!(Jvm, "hot calls are turned off, by JCALL_HOT or by the builder"));
    }
    if with_stub && Stubs::Off.is_in_force() {
        return Err(error!(Jvm, "stubs are turned off, by JCALL_STUBS or by set_stubs"));
    }
    let (math, mut operands) =
        (env.load_class("java.lang.Math", None)?, [Operand::Scalar(1.into())]);
    let kept = &ORDERS[usize::from(with_stub)];
    if kept.get().is_none() {
        let method = MethodId::link(env, &math, "abs", "(I)I", true)?;
        let (shape, spans) = (Shape::of(&mut operands), Spans::default());
        let order = Arc::new(Order::new(&method, "abs", shape, None, spans, with_stub));
        worker::submit(&order).ok_or_else(|| error!(Jvm, "no adapter can be ordered for now"))?;
        let _ = kept.set(order);
    }
    let shortage = worker::wait().map(Setback::Shortage);
    let order = kept.get();
    let adapter = order.and_then(|order| order.adapter.get());
    let adapter = adapter.filter(|adapter| !with_stub || adapter.stub.get().is_some());
    let adapter = adapter
        .ok_or_else(|| why_not(order.and_then(|it| it.setback.lock().clone()).or(shortage)))?;
    let (heat, target) = (Heat::default(), Target::Class(&math));
    let reply = adapter.call(env, &heat, target, &mut operands, ResultHint::Nothing);
    reply
        .ok_or_else(|| error!(Jvm, "this thread is short of stack, or the JVM of memory"))?
        .map(drop)
}

fn why_not(setback: Option<Setback>) -> Error {
    match setback {
        Some(Setback::Refused(reason) | Setback::Failed(reason)) => error!(Jvm, "{reason}"),
        Some(Setback::Shortage(reason)) => error!(Jvm, "for now, {reason}"),
        None => error!(Jvm, "no adapter has been made in time"),
    }
}
