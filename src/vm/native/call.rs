//! One call of a native method.

use std::any::TypeId;
use std::borrow::Cow;
use std::cell::OnceCell;
use std::marker::PhantomData;
use std::sync::Arc;

use super::binding::{self, Binding};
use crate::error::{Result, error};
use crate::types::{Type, TypeKey};
use crate::vm::callback::{JavaCall, MethodInfo};
use crate::vm::jni_type::{JniArgument, JniType};
use crate::vm::{Env, Local, Outcome, Reference, Runtime};

/// `R` is the C type of its result.
pub(super) struct NativeCall<'e, R, const N: usize> {
    env: &'e Env,
    /// The object, or the class of a static method.
    receiver: &'e Reference,
    arguments: [JniArgument; N],
    body: TypeId,
    result: PhantomData<R>,
    /// Found when it is first needed, which a call on primitives does only to report a failure.
    binding: OnceCell<Cow<'static, Arc<Binding>>>,
}

impl<'e, R: JniType, const N: usize> NativeCall<'e, R, N> {
    /// # Safety
    ///
    /// The JVM has called the entry of `body` with these, and that call outlasts `'e`.
    #[inline(always)]
    pub(super) unsafe fn new(
        env: &'e Env,
        receiver: &'e Reference,
        arguments: [JniArgument; N],
        body: TypeId,
    ) -> Self {
        Self { env, receiver, arguments, body, result: PhantomData, binding: OnceCell::new() }
    }

    #[inline(always)]
    fn binding(&self) -> Result<&Binding> {
        if let Some(binding) = self.binding.get() {
            return Ok(binding);
        }
        let found = binding::of_running(self.env, self.body, self.receiver)?;
        Ok(self.binding.get_or_init(|| found))
    }

    /// The JVM takes whatever a native method returns to be of its declared type.
    #[inline(always)]
    pub(super) fn check_result(&self, outcome: &Outcome<'_>) -> Result<()> {
        let Outcome::Object(object) = outcome else { return Ok(()) };
        let (class, method) = (object.static_class(self.env)?, self.method()?);
        if class.key() == method.result.key() || class.ty().is_subtype_of(&method.result) {
            return Ok(());
        }
        Err(error!(Conversion, "{} cannot return a {}", method.label, class.name()))
    }
}

impl<'e, R: JniType, const N: usize> JavaCall<'e> for NativeCall<'e, R, N> {
    #[inline(always)]
    fn env(&self) -> &'e Env {
        self.env
    }

    fn receiver(&self) -> &Reference {
        self.receiver
    }

    #[inline(always)]
    fn method(&self) -> Result<&MethodInfo> {
        self.binding().map(|binding| &binding.method)
    }

    #[inline(always)]
    fn result_type(&self) -> Result<&Type> {
        if R::TYPE.is_reference() { Ok(&self.method()?.result) } else { Ok(R::TYPE) }
    }

    #[inline(always)]
    fn argument(&mut self, index: usize) -> Result<Outcome<'e>> {
        let raw = match self.arguments.get(index) {
            Some(&JniArgument::Scalar(value)) => return Ok(Outcome::Scalar(value)),
            Some(&JniArgument::Reference(raw)) => raw,
            None => return Err(error!(Conversion, "Java passed too few arguments")),
        };
        let method = self.method()?;
        let is_string = method.parameters.get(index).map(Type::key) == Some(TypeKey::STRING);
        let class = if is_string { Some(Runtime::ready()?.string.clone()) } else { None };
        // SAFETY: the reference is an argument of the running native method, and no class extends
        // `String`.
        let argument = unsafe {
            Local::argument(self.env, raw, method.origin_of(index)).map(|it| it.of_class(class))
        };
        Ok(argument.into())
    }
}
