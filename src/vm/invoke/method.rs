//! Calls through JNI method ids, each checked against the method's descriptor first.

use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicU8, AtomicU64, Ordering};

use jni::sys::{jmethodID, jobject, jvalue};

use crate::error::{Error, Result, error};
use crate::types::{
    CONSTRUCTOR, MAX_PARAMETERS, MethodDescriptor, Primitive, Scalar, Type, TypeKey,
};
use crate::vm::invoke::invoker::{IntoBits, Invoker, invoker};
use crate::vm::values::string::modified_utf8;
use crate::vm::{ClassRef, Env, Local, Operand, Outcome, Target};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::vm) enum Dispatch {
    Static,
    Virtual,
    Constructor,
}

/// A linked method or constructor. It does not keep its class loaded: the target of a call does.
#[derive(Debug)]
pub struct MethodId {
    id: jmethodID,
    invoker: Invoker,
    pub(in crate::vm) dispatch: Dispatch,
    origin: u8,
    holder_key: TypeKey,
    /// The key of the first subclass that it was called on, or until then the holder's. A call on that
    /// class needs no search of its ancestors.
    first_subclass: AtomicU64,
    pub(in crate::vm) holder: Type,
    /// Used only while a target shows the class to be loaded, since it may be weak.
    holder_raw: jobject,
    pub(in crate::vm) parameters: Box<[(TypeKey, Type)]>,
    pub(in crate::vm) result: Type,
    /// The class of every object that the method returns, if it is permanent and known.
    exact_result: Option<ClassRef>,
}

/// Enough of a method for another thread to reflect it, if its class is still loaded then.
#[derive(Debug)]
pub(in crate::vm) struct Reflector {
    holder: Type,
    id: jmethodID,
    is_static: bool,
}

// SAFETY: a method id is valid on every thread while its class is loaded.
unsafe impl Send for Reflector {}
// SAFETY: as for `Send`.
unsafe impl Sync for Reflector {}

impl Reflector {
    pub(in crate::vm) fn holder(&self, env: &Env) -> Result<ClassRef> {
        env.class_for(&self.holder)
    }

    /// The `java.lang.reflect.Executable`.
    pub(in crate::vm) fn reflect<'e>(&self, env: &'e Env) -> Result<Local<'e>> {
        let holder = self.holder(env)?;
        // SAFETY: the id is of this class, which `holder` keeps loaded.
        unsafe {
            Local::expect(env, jni!(env, ToReflectedMethod, holder.raw(), self.id, self.is_static))
        }
    }
}

// SAFETY: method ids and global references are valid on every thread.
unsafe impl Send for MethodId {}
// SAFETY: as for `Send`.
unsafe impl Sync for MethodId {}

impl MethodId {
    /// Links a method that `holder` declares. This initializes the class.
    pub fn link(
        env: &Env,
        holder: &ClassRef,
        name: &str,
        descriptor: &str,
        is_static: bool,
    ) -> Result<Self> {
        static NEXT_ORIGIN: AtomicU8 = AtomicU8::new(1);
        let parsed = MethodDescriptor::parse(descriptor)
            .filter(|_| holder.ty().is_reference() && name != "<clinit>");
        let Some(MethodDescriptor { parameters, result: Some(result) }) = parsed else {
            return Err(error!(NoMatch, "{} has no method {name}{descriptor}", holder.name()));
        };
        let (c_name, c_descriptor) = (modified_utf8(name), modified_utf8(descriptor));
        let (c_name, c_descriptor) = (c_name.as_ptr().cast(), c_descriptor.as_ptr().cast());
        // SAFETY: `holder` is a reference class, and both strings are terminated modified UTF-8.
        let id = unsafe {
            match is_static {
                true => jni!(env, GetStaticMethodID, holder.raw(), c_name, c_descriptor),
                false => jni!(env, GetMethodID, holder.raw(), c_name, c_descriptor),
            }
        };
        if id.is_null() {
            return Err(env.failure());
        }
        let dispatch = match name {
            CONSTRUCTOR => Dispatch::Constructor,
            _ if is_static => Dispatch::Static,
            _ => Dispatch::Virtual,
        };
        let parameter = |name| holder.resolve_type(env, name).map(|ty| (ty.key(), ty));
        let result_class = holder.resolve(env, &result)?;
        let result = result_class
            .as_ref()
            .map_or_else(|| Type::absent(&result.to_string()), |class| class.ty().clone());
        Ok(Self {
            id,
            invoker: invoker(dispatch, &result),
            dispatch,
            origin: NEXT_ORIGIN.fetch_add(1, Ordering::Relaxed),
            holder_key: holder.key(),
            first_subclass: AtomicU64::new(holder.key().bits()),
            holder: holder.ty().clone(),
            holder_raw: holder.raw(),
            parameters: parameters.iter().map(parameter).collect::<Result<_>>()?,
            result,
            exact_result: result_class
                .filter(|class| class.is_permanent() && class.info().is_exact),
        })
    }

    /// The result type of the descriptor.
    pub fn result(&self) -> &Type {
        &self.result
    }

    /// Whether the method can be given these operands with no conversion.
    #[inline(always)]
    fn accepts(&self, env: &Env, operands: &[Operand<'_>]) -> Result<bool> {
        if operands.len() != self.parameters.len() {
            return Ok(false);
        }
        for (operand, (key, parameter)) in operands.iter().zip(&self.parameters) {
            if !operand.passes_as(env, *key, parameter)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Calls through JNI, with operands that should need no conversion.
    #[inline(never)]
    pub fn call<'e: 'a, 'a>(
        &self,
        env: &'e Env,
        target: Target<'_>,
        operands: &mut [Operand<'a>],
    ) -> Result<Outcome<'e>> {
        self.call_inline(env, target, operands)
    }

    /// [`Self::call`], inlined, since each extra frame makes a call that throws slower.
    #[inline(always)]
    pub fn call_inline<'e: 'a, 'a>(
        &self,
        env: &'e Env,
        target: Target<'_>,
        operands: &mut [Operand<'a>],
    ) -> Result<Outcome<'e>> {
        let on = self.check(env, target, operands)?;
        let mut values = [MaybeUninit::uninit(); MAX_PARAMETERS];
        fill(env, &mut values, operands)?;
        // SAFETY: the invoker is the one for this method, and the target and operands were checked.
        unsafe { self.outcome(env, (self.invoker)(env.raw(), on, self.id, values.as_ptr().cast())) }
            .map(|outcome| self.with_class(target, outcome))
    }

    #[inline(always)]
    fn check(&self, env: &Env, target: Target<'_>, operands: &[Operand<'_>]) -> Result<jobject> {
        match self.raw_target(target.class(env)?, target) {
            Some(on) if self.accepts(env, operands)? => Ok(on),
            _ => Err(self.misfit()),
        }
    }

    /// Calls this very method and not an override, as `super.method()` does. It must have a body.
    pub fn call_nonvirtual<'e: 'a, 'a>(
        &self,
        env: &'e Env,
        target: Target<'_>,
        operands: &mut [Operand<'a>],
    ) -> Result<Outcome<'e>> {
        if self.dispatch != Dispatch::Virtual {
            return self.call(env, target, operands);
        }
        let on = self.check(env, target, operands)?;
        let mut values = [MaybeUninit::uninit(); MAX_PARAMETERS];
        fill(env, &mut values, operands)?;
        let (class, id, values) = (self.holder_raw, self.id, values.as_ptr().cast());
        macro_rules! call {
            ($function:ident) => {
                jni!(env, $function, on, class, id, values).into_bits()
            };
        }
        // SAFETY: the function is the one for the result, and the target and operands were checked.
        unsafe {
            let bits = match &self.result {
                Type::Void => call!(CallNonvirtualVoidMethodA),
                Type::Primitive(Primitive::Boolean) => call!(CallNonvirtualBooleanMethodA),
                Type::Primitive(Primitive::Byte) => call!(CallNonvirtualByteMethodA),
                Type::Primitive(Primitive::Short) => call!(CallNonvirtualShortMethodA),
                Type::Primitive(Primitive::Char) => call!(CallNonvirtualCharMethodA),
                Type::Primitive(Primitive::Int) => call!(CallNonvirtualIntMethodA),
                Type::Primitive(Primitive::Long) => call!(CallNonvirtualLongMethodA),
                Type::Primitive(Primitive::Float) => call!(CallNonvirtualFloatMethodA),
                Type::Primitive(Primitive::Double) => call!(CallNonvirtualDoubleMethodA),
                _ => call!(CallNonvirtualObjectMethodA),
            };
            self.outcome(env, bits).map(|outcome| self.with_class(target, outcome))
        }
    }

    /// The object or class to hand to JNI, if `target`, which is of `class`, suits the method.
    #[inline(always)]
    fn raw_target(&self, class: &ClassRef, target: Target<'_>) -> Option<jobject> {
        let is_holder = class.key() == self.holder_key;
        match (self.dispatch, target.receiver()) {
            _ if !(is_holder || self.is_inherited_by(class)) => None,
            (Dispatch::Virtual, Some(receiver)) => Some(receiver.raw()),
            (Dispatch::Static, _) => Some(self.holder_raw),
            (Dispatch::Constructor, None) if is_holder => Some(self.holder_raw),
            _ => None,
        }
    }

    #[inline(always)]
    fn is_inherited_by(&self, class: &ClassRef) -> bool {
        let first = self.first_subclass.load(Ordering::Relaxed);
        if first == class.key().bits() {
            return true;
        }
        let is_subclass = class.ty().has_ancestor(self.holder_key);
        if is_subclass && first == self.holder_key.bits() {
            self.first_subclass.store(class.key().bits(), Ordering::Relaxed);
        }
        is_subclass
    }

    /// # Safety
    ///
    /// `bits` is what this method has just returned.
    #[inline(always)]
    unsafe fn outcome<'e>(&self, env: &'e Env, bits: i64) -> Result<Outcome<'e>> {
        let raw = std::ptr::with_exposed_provenance_mut(bits as usize);
        if self.dispatch == Dispatch::Constructor {
            // SAFETY: a constructor's invoker returns a new local reference, or fails with null.
            return unsafe { Local::expect(env, raw) }.map(Outcome::Object);
        }
        env.check()?;
        Ok(match &self.result {
            Type::Void => Outcome::Void,
            Type::Primitive(kind) => Outcome::Scalar(Scalar::from_normal_bits(*kind, bits)),
            // SAFETY: the result is null or a new local reference.
            _ => unsafe { Local::adopt(env, raw) }.into(),
        })
    }

    /// Tells an object that this method has just returned what is known of its class.
    #[inline(always)]
    fn with_class<'e>(&self, target: Target<'_>, outcome: Outcome<'e>) -> Outcome<'e> {
        let Outcome::Object(local) = outcome else { return outcome };
        let class = match (self.dispatch, target) {
            (Dispatch::Constructor, Target::Class(class)) => Some(class.clone()),
            _ => self.exact_result.clone(),
        };
        // SAFETY: a constructor makes exactly its class, and an exact result has no subclass.
        Outcome::Object(unsafe { local.of_class(class) }.with_origin(self.origin))
    }

    #[cold]
    fn misfit(&self) -> Error {
        error!(NoMatch, "the receiver or arguments do not fit a method of {}", self.holder.name())
    }

    /// The `java.lang.reflect.Executable`, which JNI can make even where `getDeclaredMethods` fails.
    pub fn reflect<'e>(&self, env: &'e Env) -> Result<Local<'e>> {
        self.reflector().reflect(env)
    }

    pub(in crate::vm) fn reflector(&self) -> Reflector {
        let is_static = self.dispatch == Dispatch::Static;
        Reflector { holder: self.holder.clone(), id: self.id, is_static }
    }
}

#[inline(always)]
fn fill<'a>(
    env: &'a Env,
    values: &mut [MaybeUninit<jvalue>; MAX_PARAMETERS],
    operands: &mut [Operand<'a>],
) -> Result<()> {
    for (value, operand) in values.iter_mut().zip(operands) {
        value.write(operand.jvalue(env)?);
    }
    Ok(())
}
