//! Makes an adapter, and then its stub.

use std::ffi::CStr;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use parking_lot::Mutex;

use super::adapter::{LIVE_ADAPTERS, ResultKind};
use super::conditions::Conditions;
use super::shape::Form;
use super::spans::Spans;
use super::{Adapter, Shape, Stubs, budget, stub};
use crate::error::{Error, ErrorKind, Result, error};
use crate::types::Type;
use crate::vm::invoke::method::{Dispatch, Reflector};
use crate::vm::refs::table;
use crate::vm::{
    ArrayRef, ClassRef, Env, Local, MethodId, Operand, Runtime, WeakClass, helper, helpers,
};

/// Each takes some metaspace and code cache, until its method's class is unloaded.
pub(super) const MAX_ADAPTERS: usize = 4096;

/// What keeps an order from being met.
#[derive(Clone, Debug)]
pub(super) enum Setback {
    /// This JVM or this method rules it out.
    Refused(String),
    /// Something went wrong that would go wrong again.
    Failed(String),
    /// Memory is short, which may pass.
    Shortage(String),
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        let may_pass = match error.exception() {
            // On a full heap, the class of an exception may not be known.
            Some(thrown) => thrown.causes().chain([thrown]).any(|it| {
                matches!(it.class_name(), "java.lang.OutOfMemoryError" | "java.lang.Throwable")
            }),
            // A full heap refuses to attach the worker.
            None => error.kind() == ErrorKind::Jvm && Env::if_attached().is_none(),
        };
        if may_pass { Self::Shortage(error.to_string()) } else { Self::Failed(error.to_string()) }
    }
}

/// The wish for one adapter, and what has come of it. It keeps no class loaded.
#[derive(Debug)]
pub(super) struct Order {
    pub(super) adapter: OnceLock<Adapter>,
    /// Why the last try ended with no adapter, or with no stub.
    pub(super) setback: Mutex<Option<Setback>>,
    pub(super) is_urgent: AtomicBool,
    method: Reflector,
    name: Arc<str>,
    has_receiver: bool,
    result: ResultKind,
    shape: Shape,
    packed: Option<WeakClass>,
    spans: Spans,
    wants_stub: bool,
}

impl Order {
    /// For a varargs call, `packed` is the component of the array.
    pub(super) fn new(
        method: &MethodId,
        name: &str,
        shape: Shape,
        packed: Option<WeakClass>,
        spans: Spans,
        wants_stub: bool,
    ) -> Self {
        let result = match method.result {
            Type::Void if method.dispatch != Dispatch::Constructor => ResultKind::Void,
            Type::Primitive(kind) => ResultKind::Primitive(kind),
            _ => ResultKind::Reference,
        };
        Self {
            adapter: OnceLock::new(),
            setback: Mutex::new(None),
            is_urgent: AtomicBool::new(false),
            method: method.reflector(),
            name: format!("{}.{name}", method.holder.name()).into(),
            has_receiver: method.dispatch == Dispatch::Virtual,
            result,
            shape,
            packed,
            spans,
            wants_stub,
        }
    }

    pub(super) fn is_for(&self, shape: Shape, packed: Option<&WeakClass>, spans: &Spans) -> bool {
        (self.shape, &self.spans) == (shape, spans)
            && self.packed.as_ref().map(WeakClass::key) == packed.map(WeakClass::key)
    }

    /// How its calls are made while it is not met, for the log.
    pub(super) fn state(&self) -> String {
        let state = if self.adapter.get().is_some() { "without a stub" } else { "cold" };
        format!("calls of {} are {state}", self.name)
    }

    pub(super) fn is_met(&self) -> bool {
        self.adapter.get().is_some_and(|adapter| !self.wants_stub || adapter.stub.get().is_some())
    }

    pub(super) fn cost_of_next_step(&self) -> Duration {
        match self.adapter.get() {
            None if table::is_open() => budget::ADAPTER,
            None => budget::FIRST_ADAPTER,
            // That step only finds out why there is no stub.
            Some(_) if Conditions::get().is_ok_and(|it| it.version < stub::OLDEST_JAVA) => {
                Duration::ZERO
            }
            Some(_) if Stubs::count() > 0 => budget::STUB,
            Some(_) => budget::FIRST_STUB,
        }
    }

    /// Makes the adapter, or else its stub. Only the worker calls this, so nothing here races.
    pub(super) fn take_next_step(&self, is_retry: bool) -> Result<(), Setback> {
        let made = Env::current().map_err(Setback::from).and_then(|env| self.make(&env, is_retry));
        *self.setback.lock() = made.clone().err();
        made
    }

    fn make(&self, env: &Env, is_retry: bool) -> Result<(), Setback> {
        let conditions = Conditions::get()?;
        if !conditions.has_jit && !Stubs::Always.is_in_force() {
            let reason = "this JVM has no JIT compiler, without which a hot call would be slower";
            return Err(Setback::Refused(reason.into()));
        }
        conditions.require_room(env, is_retry)?;
        if let Some(adapter) = self.adapter.get() {
            let _ = adapter.stub.set(stub::make(env, conditions, adapter)?);
        } else {
            let _ = self.adapter.set(self.make_adapter(env, conditions)?);
        }
        Ok(())
    }

    fn make_adapter(&self, env: &Env, conditions: &Conditions) -> Result<Adapter> {
        open_table(env)?;
        let holder = self.method.holder(env)?;
        let class = self.define(env)?;
        let entry = |name: &CStr, descriptor: &CStr| {
            // SAFETY: `class` is a class, and both strings are ASCII.
            let id = unsafe {
                jni!(env, GetStaticMethodID, class.raw(), name.as_ptr(), descriptor.as_ptr())
            };
            env.check().map(|()| id)
        };
        helper!(Adapter::call is "(J)J");
        helper!(Adapter::callEach is "(JII)V");
        let (call, call_each) = (entry(c"call", c"(J)J")?, entry(c"callEach", c"(JII)V")?);
        // SAFETY: `class` is live.
        let kept = unsafe {
            match holder.is_permanent() {
                true => jni!(env, NewGlobalRef, class.raw()),
                false => jni!(env, NewWeakGlobalRef, class.raw()),
            }
        };
        if kept.is_null() {
            return Err(env.failure());
        }
        LIVE_ADAPTERS.fetch_add(1, Ordering::Relaxed);
        Ok(Adapter {
            shape: self.shape,
            spans: self.spans.clone(),
            has_receiver: self.has_receiver,
            result: self.result,
            stub: OnceLock::new(),
            is_jni_checked: conditions.is_jni_checked,
            class: kept,
            call,
            call_each,
            unloadable_holder: (!holder.is_permanent()).then(|| holder.ty().clone()),
            name: Arc::clone(&self.name),
        })
    }

    /// A new copy of the class `Adapter`. `Body.java` says what the arguments mean.
    fn define<'e>(&self, env: &'e Env) -> Result<Local<'e>> {
        let template = helpers::class_file("jcall.hot.Adapter")
            .ok_or_else(|| error!(Jvm, "this build of jcall lacks its adapter class"))?;
        let runtime = Runtime::ready()?;
        let sent = env.new_array(&runtime.class, self.shape.forms().count())?;
        let mut copied_back = 0_i32;
        for (index, form) in self.shape.forms().enumerate() {
            let class = match form {
                Form::Null => &env.load_class("java.lang.Void", None)?,
                Form::Object => &runtime.object,
                Form::Text => &runtime.string,
                Form::Scalar(kind) => runtime.primitive(kind),
                Form::Slice(kind) | Form::SliceMut(kind) => runtime.array_of(kind),
            };
            ArrayRef::expect(env, &sent)?.set(index, Some(class.object()))?;
            copied_back |= i32::from(matches!(form, Form::SliceMut(_))) << index;
        }
        let array_of = |component: &WeakClass| component.class(env)?.array_class(env);
        let packed = self.packed.as_ref().map(array_of).transpose()?;
        let operands = [
            Operand::slice(template),
            Operand::Local(self.method.reflect(env)?),
            Operand::Local(sent),
            Operand::Scalar(copied_back.into()),
            Operand::Scalar(self.spans.reused().map_or(-1, |index| index as i32).into()),
            packed.as_ref().map(ClassRef::object).into(),
        ];
        helper!(Adapters::make).call_static(env, operands)?.expect_local()
    }
}

fn open_table(env: &Env) -> Result<()> {
    if !table::is_open() {
        let mut empty_frame = [0_i64; 8];
        let frame = Operand::Scalar((empty_frame.as_mut_ptr().expose_provenance() as i64).into());
        let array = helper!(Internals::open)
            .call_static(env, [Operand::Borrowed(env.trusted_lookup()?), frame])?;
        table::open(env, array.expect_local()?.into_global()?)?;
    }
    Ok(())
}
