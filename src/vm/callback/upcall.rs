//! What a call from Java looks like to the layers above.

use crate::error::{Result, error};
use crate::types::{Primitive, Scalar, Type};
use crate::vm::{ArrayRef, Env, Local, Outcome, Reference, WeakClass};

/// So many arguments cross as parameters of the native method. Any more cross in an `Object[]`.
pub const DIRECT_ARGUMENTS: usize = 3;

/// Rust code behind a Java object. An error or a panic becomes a Java exception.
pub trait Callback {
    fn call<'e>(&self, upcall: &mut Upcall<'e>) -> Result<Outcome<'e>>;
}

/// A closure, behind the conversion of its arguments and result.
pub type Body = dyn for<'e> Fn(&MethodInfo, &mut Upcall<'e>) -> Result<Outcome<'e>> + Send + Sync;

/// What a closure must know of the method that it is called for.
#[derive(Clone, Debug)]
pub struct MethodInfo {
    /// `Comparator.compare`, for messages.
    pub label: String,
    pub name: Box<str>,
    pub parameter_descriptor: Box<str>,
    /// As the override would declare them.
    pub parameters: Box<[Type]>,
    /// What Java expects back. It is a primitive too where the method's own code boxes that.
    pub result: Type,
    /// The class that has the members which the object inherits, or that declares a native method.
    pub parent: WeakClass,
    pub is_native: bool,
}

impl MethodInfo {
    /// With an origin of its own, the last argument's class is a good guess at this one's.
    #[inline]
    pub(in crate::vm) fn origin_of(&self, parameter: usize) -> u8 {
        (std::ptr::from_ref(self).addr() / align_of::<Self>() + parameter) as u8
    }
}

/// A call from Java, as a closure's conversions see it.
pub trait JavaCall<'e> {
    fn env(&self) -> &'e Env;
    fn receiver(&self) -> &Reference;
    fn method(&self) -> Result<&MethodInfo>;
    /// The method's [`result`](MethodInfo::result).
    fn result_type(&self) -> Result<&Type>;
    /// Each can be taken once.
    fn argument(&mut self, index: usize) -> Result<Outcome<'e>>;
}

impl<'e> JavaCall<'e> for (&MethodInfo, &mut Upcall<'e>) {
    #[inline]
    fn env(&self) -> &'e Env {
        self.1.env
    }

    #[inline]
    fn receiver(&self) -> &Reference {
        self.1.receiver
    }

    #[inline]
    fn method(&self) -> Result<&MethodInfo> {
        Ok(self.0)
    }

    #[inline]
    fn result_type(&self) -> Result<&Type> {
        Ok(&self.0.result)
    }

    #[inline]
    fn argument(&mut self, index: usize) -> Result<Outcome<'e>> {
        let (method, upcall) = self;
        Ok(match upcall.take(index, method.parameters.get(index).and_then(Type::primitive))? {
            Outcome::Object(object) => Outcome::Object(object.with_origin(method.origin_of(index))),
            other => other,
        })
    }
}

/// One call from Java. Each argument is either a reference or the bits of a primitive.
#[derive(Debug)]
pub struct Upcall<'e> {
    pub env: &'e Env,
    /// The object whose method was called.
    pub receiver: &'e Reference,
    /// Which of the object's methods was called.
    pub slot: usize,
    pub(super) bits: [i64; DIRECT_ARGUMENTS],
    pub(super) objects: [Option<Local<'e>>; DIRECT_ARGUMENTS],
    /// The further arguments, with each primitive's bits in a `Long`.
    pub(super) rest: Option<Local<'e>>,
}

impl<'e> Upcall<'e> {
    /// Takes the argument at `index`, which is a reference unless `kind` is given.
    #[inline]
    pub fn take(&mut self, index: usize, kind: Option<Primitive>) -> Result<Outcome<'e>> {
        match (index.checked_sub(DIRECT_ARGUMENTS), kind) {
            (None, None) => Ok(self.objects[index].take().into()),
            (None, Some(kind)) => Ok(Outcome::Scalar(Scalar::from_bits(kind, self.bits[index]))),
            (Some(index), _) => self.take_further(index, kind),
        }
    }

    fn take_further(&self, index: usize, kind: Option<Primitive>) -> Result<Outcome<'e>> {
        let missing = || error!(Conversion, "Java passed too few arguments to a callback");
        let rest = self.rest.as_ref().ok_or_else(missing)?;
        let Some(element) = ArrayRef::expect(self.env, rest)?.get(index)? else {
            return Ok(Outcome::Null);
        };
        Ok(match kind {
            None => Outcome::Object(element.to_local(self.env)?),
            Some(kind) => {
                let bits = self.env.unboxed(&element)?.ok_or_else(missing)?.bits();
                Outcome::Scalar(Scalar::from_bits(kind, bits))
            }
        })
    }
}
